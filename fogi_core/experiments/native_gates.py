"""An ideal gate as the operations that devices offer, under the names that Qiskit gives them.

Each form is the one that a compiler turns into the fewest pulses even when it does not optimise.
So a Y90 is a `u2`, which is one pulse between two changes of frame, and not an `ry`.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy.linalg
from numpy.typing import ArrayLike

from fogi_core.algebra.arrays import Complex, Real
from fogi_core.algebra.channels import ptm_to_unitary, swap_qubits, unitary_to_ptm
from fogi_core.algebra.paulis import pauli
from fogi_core.gatesets.drives import drive, rotation
from fogi_core.gatesets.gates import ONE_QUBIT_GATES, TWO_QUBIT_GATES

_SAME = 1e-7
"""Two PTMs, or two angles, that differ by less are taken as one."""

_ONE_QUBIT = {"x": ONE_QUBIT_GATES["X"], "sx": (pauli("I") - 1j * pauli("X")) / np.sqrt(2)}
_TWO_QUBIT = {
    "cx": TWO_QUBIT_GATES["CNOT"],
    "cz": TWO_QUBIT_GATES["CZ"],
    "iswap": TWO_QUBIT_GATES["iSWAP"],
    "ecr": (pauli("XI") - pauli("YX")) / np.sqrt(2),
    "swap": np.eye(4, dtype=complex)[[0, 2, 1, 3]],
}
_PAIR_AXES = ("XX", "YY", "ZZ", "ZX")


class Operation(NamedTuple):
    """A gate of OpenQASM, with its qubits and its angles in radians."""

    name: str
    qubits: tuple[int, ...]
    angles: tuple[float, ...] = ()


def native_operations(ptm: Real) -> tuple[Operation, ...]:
    """The operations that make a unitary PTM, the first one first. An idle has none.

    >>> from fogi_core import preset
    >>> native_operations(preset("xycz").gates["Gix"])
    (Operation(name='sx', qubits=(1,), angles=()),)
    """
    return _native_operations(ptm.tobytes(), len(ptm))


@lru_cache(maxsize=256)
def _native_operations(data: bytes, size: int) -> tuple[Operation, ...]:
    ptm = np.frombuffer(data).reshape(size, size)
    if size == 4:
        return _on_one_qubit(ptm, 0)
    first, second = ptm[::4, ::4], ptm[:4, :4]
    if _is_same(ptm, np.kron(first, second)):
        return _on_one_qubit(first, 0) + _on_one_qubit(second, 1)
    swapped = swap_qubits() @ ptm @ swap_qubits()
    if named := _named_pair(ptm, (0, 1)) or _named_pair(swapped, (1, 0)):
        return (named,)
    return _turned_rxx(ptm) or tuple(_from_cnots(ptm_to_unitary(ptm)))


def _is_same(first: ArrayLike, second: ArrayLike) -> bool:
    return bool(np.allclose(first, second, rtol=0, atol=_SAME))


def _on_one_qubit(ptm: Real, qubit: int) -> tuple[Operation, ...]:
    on = (qubit,)
    if _is_same(ptm, np.eye(4)):
        return ()
    for name, unitary in _ONE_QUBIT.items():
        if _is_same(ptm, unitary_to_ptm(unitary)):
            return (Operation(name, on),)
    _, theta, phi, lam = _euler(ptm_to_unitary(ptm))
    if _is_same(theta, 0):
        return (Operation("rz", on, (phi + lam,)),)
    if _is_same(theta, np.pi / 2):
        return (Operation("u2", on, (phi, lam)),)
    if _is_same(theta, np.pi):
        phase = (phi - lam + np.pi) / 2  # the angle from X to the pulse's axis
        return Operation("rz", on, (-phase,)), Operation("x", on), Operation("rz", on, (phase,))
    pulse = drive(ptm)
    for name, sign in zip(("rx", "ry"), pulse.axis.tolist(), strict=False):
        if len(pulse.terms) == 1 and sign:
            return (Operation(name, on, (sign * pulse.angle,)),)
    return (Operation("u3", on, (theta, phi, lam)),)


def _named_pair(ptm: Real, qubits: tuple[int, int]) -> Operation | None:
    for name, unitary in _TWO_QUBIT.items():
        if _is_same(ptm, unitary_to_ptm(unitary)):
            return Operation(name, qubits)
    pulse = drive(ptm)
    for axis in _PAIR_AXES:
        if list(pulse.terms) == [axis]:
            return Operation(f"r{axis.lower()}", qubits, (pulse.terms[axis] * pulse.angle,))
    unitary = ptm_to_unitary(ptm)
    phase = float(np.angle(unitary[3, 3] * unitary[0, 0].conj()))
    if _is_same(ptm, unitary_to_ptm(np.diag([1, 1, 1, np.exp(1j * phase)]))):
        return Operation("cp", qubits, (phase,))
    return None


def _turned_rxx(ptm: Real) -> tuple[Operation, ...]:
    """A rotation about (u·σ)⊗(v·σ), such as an MS gate with phases, as one rxx. Else nothing."""
    pulse = drive(ptm)
    terms = np.r_[0, pulse.axis].reshape(4, 4)
    left, _, right = np.linalg.svd(terms[1:, 1:])
    axes = left[:, 0], right[0]
    if not _is_same(terms, np.pad(np.outer(*axes), (1, 0))):
        return ()
    before, after = list[Operation](), list[Operation]()
    for qubit, (x, y, z) in enumerate(axes):
        x_to_axis = unitary_to_ptm(
            rotation(np.array([0, 0, 1.0]), np.arctan2(y, x))
            @ rotation(np.array([0, 1.0, 0]), -np.arctan2(z, np.hypot(x, y)))
        )
        before += _on_one_qubit(x_to_axis.T, qubit)
        after += _on_one_qubit(x_to_axis, qubit)
    return (*before, Operation("rxx", (0, 1), (pulse.angle,)), *after)


def _euler(unitary: Complex) -> tuple[float, float, float, float]:
    """(α, θ, φ, λ) with U = exp(iα) Rz(φ) Ry(θ) Rz(λ)."""
    alpha = float(np.angle(np.linalg.det(unitary))) / 2
    below, corner = unitary[1] * np.exp(-1j * alpha)
    total, gap = (float(np.angle(z)) if abs(z) > 1e-12 else 0.0 for z in (corner, below))
    return alpha, 2 * float(np.arctan2(abs(below), abs(corner))), total + gap, total - gap


def _from_cnots(unitary: Complex) -> Iterator[Operation]:
    """The cosine–sine decomposition: three gates on one qubit, each chosen by the other."""
    after, angles, before = scipy.linalg.cossin(unitary, p=2, q=2, separate=True)
    turns = [np.array([[np.cos(t), -np.sin(t)], [np.sin(t), np.cos(t)]]) for t in angles]
    for pair, control, qubit in ((before, 0, 1), (turns, 1, 0), (after, 0, 1)):
        if_0, if_1 = np.array(pair, dtype=complex)
        # Barenco et al.: a controlled U is C, CNOT, B, CNOT, A, with ABC = 1, and a phase.
        alpha, theta, phi, lam = _euler(if_1 @ if_0.conj().T)
        yield Operation("u3", (qubit,), _euler(if_0)[1:])
        yield Operation("rz", (qubit,), ((lam - phi) / 2,))
        yield Operation("cx", (control, qubit))
        yield Operation("u3", (qubit,), (-theta / 2, 0, -(lam + phi) / 2))
        yield Operation("cx", (control, qubit))
        yield Operation("u3", (qubit,), (theta / 2, phi, 0))
        yield Operation("rz", (control,), (alpha,))
