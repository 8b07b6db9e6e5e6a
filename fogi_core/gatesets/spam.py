"""State preparation and measurement, as Pauli vectors."""

from collections.abc import Sequence

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Complex, Real, as_complex, snapped
from fogi_core.algebra.channels import UNITARY_TOLERANCE
from fogi_core.algebra.paulis import pauli_labels, traces
from fogi_core.errors import FogiError

MAX_OUTCOMES = 16


def _operator(value: object, d: int, what: str) -> Complex:
    """A positive d × d operator, from itself or from a ket."""
    array = as_complex(value, what)
    if array.shape in ((d,), (d, 1)):
        return np.outer(array, array.conj())
    if array.shape != (d, d):
        raise FogiError(f"{what} must be a ket or a {d}×{d} matrix, but has shape {array.shape}.")
    hermitian = np.abs(array - array.conj().T).max() < UNITARY_TOLERANCE
    if not hermitian or np.linalg.eigvalsh(array)[0] < -UNITARY_TOLERANCE:
        raise FogiError(f"{what} must be Hermitian, with no negative eigenvalue.")
    return array


def state_vector(state: object | None, d: int) -> Real:
    """ρ[i] = Tr(Pᵢ ρ) / d for a ket or a density matrix; |0…0⟩ by default."""
    vector = traces(_operator(np.eye(d)[0] if state is None else state, d, "The state")).real
    if abs(vector[0] - 1) > UNITARY_TOLERANCE:
        raise FogiError(f"The state must have trace 1, but has trace {vector[0]:.9g}.")
    return snapped(vector / vector[0] / d)


def effect_vectors(effects: Sequence[object] | None, d: int) -> Real:
    """E[k, j] = Tr(Eₖ Pⱼ) for a POVM; the computational measurement by default."""
    given = list(np.eye(d)) if effects is None else list(effects)
    if not 2 <= len(given) <= MAX_OUTCOMES:
        raise FogiError(f"A measurement needs two to {MAX_OUTCOMES} effects, but has {len(given)}.")
    operators = np.array([_operator(e, d, f"Effect {k}") for k, e in enumerate(given)])
    if np.abs(operators.sum(axis=0) - np.eye(d)).max() > UNITARY_TOLERANCE:
        raise FogiError("The measurement's effects must add up to the identity.")
    if np.abs(operators).max(axis=(1, 2)).min() < UNITARY_TOLERANCE:
        raise FogiError("One of the measurement's effects is zero: leave it out.")
    return snapped(traces(operators).real)


def outcome_mixing(outcomes: int, qubits: int) -> Real:
    """The matrix that turns effects into the rows of M, of which the first is their sum.

    With one outcome for each bit string, the rows are the Z-type Paulis: E₀ ± E₁ for one qubit.
    With any other number, the rows after the first are the effects after the first.
    """
    if outcomes == 2**qubits:
        return scipy.linalg.hadamard(outcomes).astype(float)
    mixing = np.eye(outcomes)
    mixing[0] = 1
    return mixing


def outcome_unmixing(outcomes: int, qubits: int) -> Real:
    """The matrix that turns changes in M, below its top row, into changes in the effects."""
    return np.asarray(np.linalg.inv(outcome_mixing(outcomes, qubits))[:, 1:], dtype=float)


def measurement_rows(outcomes: int, qubits: int) -> tuple[str, ...]:
    """The names of the rows of M, in the order of `outcome_mixing`."""
    return pauli_labels(qubits, "IZ") if outcomes == 2**qubits else outcome_names(outcomes, qubits)


def outcome_names(outcomes: int, qubits: int) -> tuple[str, ...]:
    """Bit strings where there is one outcome for each; otherwise numbers from 0."""
    return pauli_labels(qubits, "01") if outcomes == 2**qubits else tuple(map(str, range(outcomes)))
