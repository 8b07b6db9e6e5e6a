"""Inner products on errors. The theory needs one to say "orthogonal", and none is canonical."""

from collections.abc import Mapping
from typing import Literal, TypeAlias

import numpy as np

from fogi_core.algebra.arrays import Real, flattened
from fogi_core.algebra.generators import SECTORS, generator_ptms
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.spam import outcome_unmixing
from fogi_core.noise.space import error_space, finite
from fogi_core.notation.labels import MEASUREMENT, STATE

InnerProduct: TypeAlias = Literal["rates", "ptm"] | Mapping[str, float]
"""The dot product of rates, that of PTM entries, or that of rates with a weight for each of the
sectors H, S, C, A and SPAM (1 where none is given)."""

WEIGHTED = (*SECTORS, "SPAM")
_MOST_WEIGHT = 1e3


def entry_maps(target: GateSet) -> dict[str, Real]:
    """For each operation, the matrix from its rates to the first-order change in its entries.

    Entries are in the orthonormal Pauli basis, and row-major for effects and gates.
    """
    (outcomes, size), root = target.effects.shape, 2 ** (target.qubits / 2)
    unmixing = outcome_unmixing(outcomes, target.qubits)
    spam = {STATE: root * np.eye(size)[:, 1:], MEASUREMENT: np.kron(unmixing, np.eye(size)) / root}
    ptms = generator_ptms(target.qubits)
    return spam | {name: flattened(ptms @ ideal).T for name, ideal in target.gates.items()}


def gram_matrices(target: GateSet, product: InnerProduct) -> dict[str, Real]:
    """For each operation, the matrix W with ⟨δ, δ′⟩ = δᵀ W δ′ on its rates."""
    if product == "ptm":
        return {operation: entries.T @ entries for operation, entries in entry_maps(target).items()}
    if isinstance(product, str) and product != "rates":
        raise FogiError(f'An inner product is "rates", "ptm" or weights, not {quoted(product)}.')
    weights = {} if isinstance(product, str) else product
    for sector, weight in weights.items():
        if sector not in WEIGHTED:
            raise FogiError(f"There is no sector {quoted(sector)}. They are {', '.join(WEIGHTED)}.")
        if not 1 / _MOST_WEIGHT <= finite(weight, f"The weight of {sector}") <= _MOST_WEIGHT:
            raise FogiError(f"A weight must lie between {1 / _MOST_WEIGHT:g} and {_MOST_WEIGHT:g}.")
    space = error_space(target)
    diagonal = np.array([weights.get(rate.sector, 1.0) for rate in space.rates], dtype=float)
    return {operation: np.diag(diagonal[block]) for operation, block in space.blocks.items()}
