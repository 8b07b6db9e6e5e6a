"""Conversions between unitaries, Pauli transfer matrices (PTMs) and Choi matrices."""

from functools import cache

import numpy as np

from fogi_core.algebra.arrays import Complex, Real, as_complex, flattened, frozen, snapped
from fogi_core.algebra.paulis import count_qubits, paulis, traces
from fogi_core.errors import FogiError

UNITARY_TOLERANCE = 1e-8


def as_unitary(value: object, what: str) -> Complex:
    """The unitary that `value` holds, polished so that U†U = 1 to round-off."""
    if getattr(value, "issuper", False):
        raise FogiError(f"{what} is a superoperator, not a unitary. Read channels with analyze.")
    matrix = as_complex(value, what)
    if type(value).__module__.startswith("qiskit.") and matrix.size > 4:
        raise FogiError(
            f"{what} is from Qiskit, which orders qubits the other way. Give the unitary's "
            "reverse_qargs().data, or read it with analyze."
        )
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise FogiError(f"{what} must be a square matrix, but has shape {matrix.shape}.")
    count_qubits(len(matrix), 2, what)
    left, stretches, right = np.linalg.svd(matrix)
    if (defect := np.abs(stretches - 1).max()) > UNITARY_TOLERANCE:
        raise FogiError(
            f"{what} is not unitary: a singular value differs from 1 by {defect:.2g}. "
            "Write entries exactly, such as 1/sqrt(2)."
        )
    return np.asarray(left @ right, dtype=complex)


def images_to_ptm(images: Complex) -> Real:
    """G[i, j] = Tr(Pᵢ G(Pⱼ)) / d, from the images G(Pⱼ): shape (…, d², d, d) → (…, d², d²)."""
    return np.swapaxes(traces(images).real, -1, -2) / int(images.shape[-1])


def unitary_to_ptm(unitary: Complex) -> Real:
    """The PTM of ρ → UρU†.

    >>> x90 = np.array([[1, -1j], [-1j, 1]]) / np.sqrt(2)
    >>> float(unitary_to_ptm(x90)[3, 2])  # Y goes to Z
    1.0
    """
    return snapped(kraus_to_ptm(unitary[None]))


def kraus_to_ptm(operators: Complex) -> Real:
    """The PTM of ρ → Σ KρK†, for a stack of operators K."""
    basis = paulis(count_qubits(operators.shape[-1], 2, "The operator"))
    return images_to_ptm(
        (operators[:, None] @ basis @ operators.conj().swapaxes(1, 2)[:, None]).sum(axis=0)
    )


def swap_qubits() -> Real:
    """The PTM that exchanges two qubits."""
    return np.eye(16).reshape(4, 4, 16).swapaxes(0, 1).reshape(16, 16)


@cache
def _choi_basis(qubits: int) -> Complex:
    basis = paulis(qubits)
    return frozen(np.array([np.kron(p, q.T) for p in basis for q in basis]) / 4**qubits)


def ptm_to_choi(ptm: Real) -> Complex:
    """The unit-trace Choi matrix Σ G[i, j] Pᵢ ⊗ Pⱼᵀ / d², output factor first. Batched."""
    qubits = count_qubits(ptm.shape[-1], 4, "The PTM")
    return np.tensordot(flattened(ptm), _choi_basis(qubits), axes=1)


def ptm_to_superoperator(ptm: Real) -> Complex:
    """The matrix that acts on column-stacked density matrices, as in QuTiP."""
    basis = paulis(count_qubits(len(ptm), 4, "The PTM"))
    columns = basis.transpose(0, 2, 1).reshape(len(ptm), -1).T
    return columns @ ptm @ columns.conj().T / basis.shape[-1]


def ptm_to_unitary(ptm: Real) -> Complex:
    """The unitary of a unitary PTM. It is unique up to a global phase."""
    _, vectors = np.linalg.eigh(ptm_to_choi(ptm))
    d = round(len(ptm) ** 0.5)
    return np.asarray(vectors[:, -1].reshape(d, d) * np.sqrt(d), dtype=complex)


def vector_to_operator(vector: Real) -> Complex:
    """Σ vᵢ Pᵢ. Batched."""
    return np.tensordot(vector, paulis(count_qubits(vector.shape[-1], 4, "The vector")), axes=1)
