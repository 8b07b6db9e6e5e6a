"""Is a given combination of rates FOGI?"""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

import numpy as np

from fogi_core.algebra.arrays import Real, snapped
from fogi_core.algebra.subspaces import RANK_TOLERANCE
from fogi_core.basis.properties import FogiBasis, FogiProperty
from fogi_core.errors import FogiError
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gauge.action import gauge_action_matrix
from fogi_core.noise.space import error_space, gauge_space

Combination: TypeAlias = FogiProperty | str | Mapping[str, float]
"""A property, a typed combination of rates, or the coefficients of one."""

_STILL = 1e-7


class Verdict(NamedTuple):
    """Whether a combination of rates is FOGI, with the proof. It is true if so.

    Attributes:
        coefficients: The combination, as rate label → coefficient.
        expansion: If it is FOGI, property name → weight; otherwise empty.
        direction: If it is not, the gauge direction that raises it fastest, with largest entry ±1.
        slope: How much it changes for each unit along `direction`.
    """

    is_fogi: bool
    coefficients: dict[str, float]
    expansion: dict[str, float]
    direction: dict[str, float]
    slope: float

    def __bool__(self) -> bool:
        return self.is_fogi


def combination(target: GateSet, given: Combination, *, spam: bool = True) -> Real:
    """A combination as a row over the target's rates."""
    space = error_space(target, spam=spam)
    terms = given.coefficients if isinstance(given, FogiProperty) else given
    row = space.parse(terms) if isinstance(terms, str) else space.vector(terms)
    if not row.any():
        raise FogiError("The combination is zero: its terms cancel.")
    if not 1e-9 < np.abs(row).max() < 1e9:
        raise FogiError("The combination's largest coefficient must lie between 1e-9 and 1e9.")
    return row


def steepest_gauge(
    target: GateSet, row: Real, *, spam: bool = True
) -> tuple[dict[str, float], float]:
    """The gauge direction that raises a combination fastest, and how fast; none if it is FOGI."""
    k = row @ gauge_action_matrix(target, spam=spam)
    if np.abs(k).max() < _STILL * np.abs(row).max():
        return {}, 0.0
    direction = snapped(k / np.abs(k).max())
    return gauge_space(target.qubits).labelled(direction), float(k @ direction)


@checked_arguments
def is_fogi(basis: FogiBasis, given: Combination) -> Verdict:
    """Expand a combination in the basis, or find the gauge direction that changes it.

    Args:
        basis: The target's FOGI basis.
        given: A `FogiProperty` or its name, text such as "s_Y(Gx) + s_Z(Gx)", or coefficients by
            label.

    Returns:
        A `Verdict`, which is true if the combination is FOGI.

    >>> from fogi_core import fogi_basis, preset
    >>> is_fogi(fogi_basis(preset("xy")), "s_Y(Gx) - s_Z(Gx)").direction
    {'s_Y': 1.0, 's_Z': -1.0}
    """
    row = combination(
        basis.target, next((p for p in basis if p.name == given), given), spam=basis.spam
    )
    terms, size = error_space(basis.target, spam=basis.spam).labelled(row), np.abs(row).max()
    direction, slope = steepest_gauge(basis.target, row, spam=basis.spam)
    if direction:
        return Verdict(False, terms, {}, direction, slope)
    weights = size * snapped(basis.directions @ row / size)
    used = np.flatnonzero(np.abs(weights) > RANK_TOLERANCE * size).tolist()
    return Verdict(True, terms, {basis[i].name: float(weights[i]) for i in used}, {}, 0.0)
