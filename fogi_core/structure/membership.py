"""Is a given combination of rates FOGI?"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Real, snapped
from fogi_core.algebra.subspaces import RANK_TOLERANCE
from fogi_core.basis.properties import FogiBasis
from fogi_core.errors import FogiError
from fogi_core.gauge.action import gauge_action_matrix
from fogi_core.noise.space import error_space, gauge_space


class Verdict(NamedTuple):
    """Whether a combination of rates is FOGI, with the proof.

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


def combination(basis: FogiBasis, given: str | Mapping[str, float]) -> Real:
    """A combination that is typed or given by label, as a row over the basis's rates."""
    space = error_space(basis.target, spam=basis.spam)
    row = space.parse(given) if isinstance(given, str) else space.vector(given)
    if not row.any():
        raise FogiError("The combination is zero: its terms cancel.")
    if not 1e-9 < np.abs(row).max() < 1e9:
        raise FogiError("The combination's largest coefficient must lie between 1e-9 and 1e9.")
    return row


def is_fogi(basis: FogiBasis, given: str | Mapping[str, float]) -> Verdict:
    """Expand a combination in the basis, or find the gauge direction that changes it.

    >>> from fogi_core import fogi_basis, preset
    >>> is_fogi(fogi_basis(preset("xy")), "s_Y(Gx) - s_Z(Gx)").direction
    {'s_Y': 1.0, 's_Z': -1.0}
    """
    row = combination(basis, given)
    terms, size = error_space(basis.target, spam=basis.spam).labelled(row), np.abs(row).max()
    k = row @ gauge_action_matrix(basis.target, spam=basis.spam)
    if np.abs(k).max() > RANK_TOLERANCE * size:
        direction = snapped(k / np.abs(k).max())
        named = gauge_space(basis.target.qubits).labelled(direction)
        return Verdict(False, terms, {}, named, float(k @ direction))
    weights = size * snapped(basis.directions @ row / size)
    used = np.flatnonzero(np.abs(weights) > RANK_TOLERANCE * size).tolist()
    return Verdict(True, terms, {basis[i].name: float(weights[i]) for i in used}, {}, 0.0)
