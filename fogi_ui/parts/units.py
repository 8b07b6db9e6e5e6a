"""Properties in groups that can share an axis."""

from collections.abc import Iterable

import numpy as np

from fogi_core import FogiBasis
from fogi_core.algebra import Real
from fogi_ui.parts.sentences import degrees_in

_ANGLES = "Angles of the gates"
_RATES = "Other errors of the gates"
_SPAM = "Errors that involve the state or the measurement"


def by_unit(basis: FogiBasis, positions: Iterable[int]) -> dict[str, list[int]]:
    """Some properties' positions under the titles of their groups, of which none is empty."""
    groups: dict[str, list[int]] = {_ANGLES: [], _RATES: [], _SPAM: []}
    for i in positions:
        if degrees_in(basis[i]):
            groups[_ANGLES].append(i)
        else:
            groups[_SPAM if basis[i].sector == "SPAM" else _RATES].append(i)
    return {title: own for title, own in groups.items() if own}


def unit_of(basis: FogiBasis, group: list[int]) -> tuple[Real, str]:
    """What each value of a group is multiplied by to be drawn, and the title of their axis."""
    degrees = np.array([degrees_in(basis[i]) for i in group])
    if degrees.all():
        return degrees, "FOGI value, in degrees"
    return np.ones(len(group)), "FOGI value"
