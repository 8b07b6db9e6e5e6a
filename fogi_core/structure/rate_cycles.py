"""The cycles in which a Clifford gate permutes its error rates. A gauge moves error along each."""

from typing import NamedTuple

import numpy as np

from fogi_core.algebra.subspaces import RANK_TOLERANCE
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gauge.action import gauge_action


class Cycle(NamedTuple):
    """Rates that a gate takes to one another in turn, by their places among that gate's.

    Attributes:
        signs: With these, the gate takes each to the next.
        is_closed: Whether the last returns as the first, and not as its negative. Only then is the
            signed sum FOGI; otherwise a gauge can move all of the cycle's error to other gates.
    """

    places: tuple[int, ...]
    signs: tuple[int, ...]
    is_closed: bool


def cycles(target: GateSet, gate: str) -> list[Cycle]:
    """The cycles of a gate's rates.

    Every rate of a Clifford gate is in one. Another gate also mixes rates, and those are in none.
    """
    action = gauge_action(target, spam=False)[gate]
    images = np.eye(len(action)) - action
    nexts = np.abs(images).argmax(axis=0).tolist()
    is_plain = np.count_nonzero(np.abs(images) > RANK_TOLERANCE, axis=0) == 1
    found, seen = [], set[int]()
    for first in range(len(action)):
        places, signs, place, sign = [], [], first, 1
        while place not in seen and is_plain[place]:
            seen.add(place)
            places.append(place)
            signs.append(sign)
            place, sign = nexts[place], sign * round(images[nexts[place], place])
        if places and place == first:
            found.append(Cycle(tuple(places), tuple(signs), sign == 1))
    return found
