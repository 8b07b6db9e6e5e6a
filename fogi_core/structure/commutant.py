"""Properties as matrices: the paper's Proposition 1, and intrinsic properties as a commutant."""

import numpy as np

from fogi_core.algebra.arrays import Real, as_real, snapped
from fogi_core.algebra.generators import dual_ptms
from fogi_core.algebra.paulis import count_qubits
from fogi_core.algebra.subspaces import kernel
from fogi_core.errors import FogiError
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.space import error_space
from fogi_core.notation.labels import MEASUREMENT, STATE
from fogi_core.structure.membership import Combination, combination


@checked_arguments
def ptm_form(target: GateSet, coefficients: Combination) -> dict[str, Real]:
    """Write a combination of rates as Σ Tr(Φ_g δ_g), where δ_g is the change in operation g.

    The two agree to first order.

    Args:
        target: The ideal gate set.
        coefficients: A `FogiProperty`, text such as "s_Y(Gx) + s_Z(Gx)", or coefficients by label.

    Returns:
        Each operation's Φ, by name. Its shape is (d²,) for the state, (d², outcomes) for the
        measurement and (d², d²) for a gate.
    """
    space, duals = error_space(target), dual_ptms(target.qubits)
    row = combination(target, coefficients)
    part = {operation: row[block] for operation, block in space.blocks.items()}
    readout = part[MEASUREMENT].reshape(-1, len(target.state))
    spam = {STATE: np.r_[0, part[STATE]], MEASUREMENT: np.pad(readout, [(1, 0), (0, 0)]).T}
    gates = target.gates.items()
    return spam | {name: (np.tensordot(part[name], duals, axes=1) @ ptm).T for name, ptm in gates}


@checked_arguments
def ptm_criterion(target: GateSet, coefficients: Combination) -> Real:
    """The paper's Proposition 1: a matrix that is zero exactly when a combination is FOGI.

    Args:
        target: The ideal gate set.
        coefficients: A `FogiProperty`, text such as "s_Y(Gx) + s_Z(Gx)", or coefficients by label.

    Returns:
        |ρ̄⟩⟨Φ_ρ| − Φ_M M̄ + Σ [Ḡ, Φ_G], with shape (d², d²). Its left column is set to zero, since
        only the top row of K would meet it, and that row is zero.
    """
    phi = ptm_form(target, coefficients)
    total = np.outer(target.state, phi[STATE]) - phi[MEASUREMENT] @ target.measurement
    total += sum(ptm @ phi[name] - phi[name] @ ptm for name, ptm in target.gates.items())
    total[:, 0] = 0
    return snapped(total)


def commutator_map(ptm: Real) -> Real:
    """The matrix of Φ → [Ḡ, Φ], on the row-major entries of Φ outside its left column."""
    size = len(ptm)
    whole = np.kron(ptm, np.eye(size)) - np.kron(np.eye(size), ptm.T)
    return np.asarray(whole[:, np.arange(size * size) % size > 0], dtype=float)


def commutant(ptm: Real) -> Real:
    """A gate's intrinsic properties, as the matrices Φ that commute with its PTM.

    Args:
        ptm: The ideal gate's PTM, with shape (d², d²).

    Returns:
        A basis of those Φ whose left column is zero, with shape (properties, d², d²).

    >>> [len(commutant(np.diag(d))) for d in ([1, 1, 1, 1], [1, 1, -1, -1])]
    [12, 6]
    """
    matrix = as_real(ptm, "The PTM")
    if matrix.ndim != 2 or len(matrix) != matrix.shape[1]:
        raise FogiError(f"The PTM must be a square matrix, but has shape {matrix.shape}.")
    size = 4 ** count_qubits(len(matrix), 4, "The PTM")
    found = kernel(commutator_map(matrix)).reshape(-1, size, size - 1)
    return snapped(np.pad(found, [(0, 0), (0, 0), (1, 0)]))
