"""The elementary error generators H, S, C and A, and their duals.

    H_P(ρ)   = −i[P, ρ]
    S_P(ρ)   = PρP − ρ
    C_P,Q(ρ) = PρQ + QρP − ½{{P, Q}, ρ}
    A_P,Q(ρ) = i(PρQ − QρP + ½{[P, Q], ρ})

They are a basis of the PTMs whose top row is zero, so they span both errors and gauge generators.
"""

from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Complex, Real, flattened, frozen, snapped
from fogi_core.algebra.channels import images_to_ptm
from fogi_core.algebra.paulis import count_qubits, pauli_labels, paulis

SECTORS = ("H", "S", "C", "A")


class Generator(NamedTuple):
    """One elementary generator: its sector, and the one or two Paulis that index it."""

    sector: str
    paulis: tuple[str, ...]

    @property
    def label(self) -> str:
        """The label of its rate, such as "h_X" or "c_X,Y"."""
        return f"{self.sector.lower()}_{','.join(self.paulis)}"


@cache
def generators(qubits: int) -> tuple[Generator, ...]:
    """All d²(d² − 1) generators, in the order that every rate vector uses."""
    labels = pauli_labels(qubits)[1:]
    singles = [Generator(sector, (p,)) for sector in "HS" for p in labels]
    pairs = [Generator(sector, pair) for sector in "CA" for pair in combinations(labels, 2)]
    return (*singles, *pairs)


def _image(sector: str, p: Complex, q: Complex, rho: Complex) -> Complex:
    if sector == "H":
        return -1j * (p @ rho - rho @ p)
    if sector == "S":
        return p @ rho @ p - rho
    sign, phase = (1, 1) if sector == "C" else (-1, 1j)
    product = q @ p + sign * p @ q
    return phase * (p @ rho @ q + sign * q @ rho @ p - (product @ rho + rho @ product) / 2)


@cache
def generator_ptms(qubits: int) -> Real:
    """The PTM of each generator, shape (d²(d² − 1), d², d²).

    >>> float(generator_ptms(1)[9][3, 0])  # A_X,Y has the one entry [Z, I]
    -4.0
    """
    basis = paulis(qubits)
    matrix = dict(zip(pauli_labels(qubits), basis, strict=True))
    images = [_image(s, matrix[ps[0]], matrix[ps[-1]], basis) for s, ps in generators(qubits)]
    return frozen(images_to_ptm(np.array(images)))


@cache
def dual_ptms(qubits: int) -> Real:
    """The dual generators L*ᵢ, with Tr(L*ᵢᵀ Lⱼ) = δᵢⱼ and a zero top row."""
    ptms = generator_ptms(qubits)
    duals = np.zeros_like(ptms)
    inverse = np.asarray(np.linalg.inv(flattened(ptms[:, 1:])), dtype=float)
    duals[:, 1:] = snapped(inverse.T).reshape(ptms[:, 1:].shape)
    return frozen(duals)


def rates_to_generator(rates: Real, qubits: int) -> Real:
    """L = Σ εᵢ Lᵢ. Batched."""
    size = 4**qubits
    return (rates @ flattened(generator_ptms(qubits))).reshape(*rates.shape[:-1], size, size)


def generator_to_rates(generator: Real) -> Real:
    """εᵢ = Tr(L*ᵢᵀ L). Batched. The top row of L, which breaks trace preservation, is ignored."""
    duals = dual_ptms(count_qubits(generator.shape[-1], 4, "The generator"))
    return flattened(generator) @ flattened(duals).T


@cache
def sector_slice(sector: str, qubits: int) -> slice:
    """Where one sector lies in a vector of generator rates."""
    indices = [i for i, g in enumerate(generators(qubits)) if g.sector == sector]
    return slice(indices[0], indices[-1] + 1)
