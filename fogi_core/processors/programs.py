"""The linear programs over a Pauli model's gauges. In the gauge k, its rates are r + A k."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import chain, zip_longest

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import connected_components

from fogi_core.algebra.arrays import Real
from fogi_core.errors import FogiError

_TOLERANCES = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
_INFEASIBLE = 2

_RELUCTANCE = 1e-6
"""The cost of a unit of gauge. Of equally cheap gauges, it picks the nearest."""

_SLACK = 1e-9
"""A rate that is below zero by less than this share of the largest is round-off."""

_Slope = tuple[tuple[int, float], ...]
"""Some directions, each with its weight in a rate."""


def cheapest_gauge(rates: Real, shifts: scipy.sparse.csr_array, uses: Real) -> Real:
    """The k that minimises Σ uses × max(0, r + A k), where `uses` counts each rate's occurrences.

    The variables are k⁺, k⁻ ≥ 0 with k = k⁺ − k⁻, and t ≥ max(0, r + A k) for each counted rate.
    """
    counted = np.flatnonzero((uses > 0) & (np.diff(shifts.indptr) > 0))
    directions, unit = shifts.shape[1], np.abs(rates).max()
    if not (len(counted) and unit):
        return np.zeros(directions)
    moves = shifts[counted]
    bounds = scipy.sparse.hstack([moves, -moves, -scipy.sparse.eye_array(len(counted))], "csr")
    costs = np.concatenate([np.full(2 * directions, _RELUCTANCE), uses[counted]])
    found = _minimum(costs, bounds, -rates[counted] / unit, least=0)
    assert found is not None  # t can always be large enough
    return unit * (found[:directions] - found[directions : 2 * directions])


class PhysicalGauges:
    """The gauges in which no rate is negative: A k ≥ −r."""

    def __init__(self, rates: Real, shifts: scipy.sparse.csr_array) -> None:
        self._unit = float(np.abs(rates).max()) or 1.0
        self._rates, self._shifts = rates / self._unit, shifts
        self._reaches: dict[_Slope, tuple[float, float]] = {(): (0.0, 0.0)}

    @cached_property
    def exist(self) -> bool:
        """Whether there is any."""
        if self._rates.min() >= -_SLACK:
            return True
        if not (directions := self._shifts.shape[1]):
            return False
        limits = self._rates + _SLACK
        return _minimum(np.zeros(directions), -self._shifts, limits, least=None) is not None

    def range_of(self, place: int) -> tuple[float, float]:
        """The least and the greatest value of one rate. There must be such a gauge."""
        return self.ranges_of([place])[0]

    def ranges_of(self, places: Sequence[int]) -> list[tuple[float, float]]:
        """The same for many rates. One program serves a rate from each group of directions."""
        moves = [self._move(place) for place in places]
        waiting = defaultdict[int, list[_Slope]](list)
        for slope in dict.fromkeys(slope for slope, _ in moves if slope not in self._reaches):
            waiting[self._groups[slope[0][0]]].append(slope)
        for slopes in zip_longest(*waiting.values()):
            self._reach([slope for slope in slopes if slope])
        ranges = []
        for place, (slope, scale) in zip(places, moves, strict=True):
            ends = (max(0.0, self._rates[place] + scale * x) for x in self._reaches[slope])
            low, high = sorted(float(self._unit * end) for end in ends)
            ranges.append((low, high))
        return ranges

    def _move(self, place: int) -> tuple[_Slope, float]:
        """A row of A, as a slope that it shares with its multiples, and its own scale."""
        span = slice(*self._shifts.indptr[place : place + 2])
        directions, sizes = self._shifts.indices[span].tolist(), self._shifts.data[span].tolist()
        scale = sizes[0] if sizes else 0.0
        return tuple((i, x / scale) for i, x in zip(directions, sizes, strict=True)), scale

    @cached_property
    def _groups(self) -> np.ndarray:
        """For each direction, a number that it shares with those that move a rate with it."""
        sizes = abs(self._shifts)
        return connected_components(sizes.T @ sizes, directed=False)[1]

    def _reach(self, slopes: list[_Slope]) -> None:
        """Find the extremes of slopes from different groups. Only its own group limits each."""
        own = np.flatnonzero(np.isin(self._groups, [self._groups[slope[0][0]] for slope in slopes]))
        moves = self._shifts[:, own]
        moved = np.flatnonzero(np.diff(moves.indptr))
        costs, gauges = np.zeros(len(self._groups)), np.zeros((2, len(self._groups)))
        for direction, x in chain.from_iterable(slopes):
            costs[direction] = x
        for gauge, way in zip(gauges, (1, -1), strict=True):
            for slack in (0, 2 * _SLACK):  # a rate that is zero may be a hair below it
                limits = self._rates[moved] + slack
                found = _minimum(way * costs[own], -moves[moved], limits, least=None)
                if found is not None:
                    gauge[own] = found
                    break
            else:
                raise FogiError("The search over gauges failed: it found no physical one.")
        for slope in slopes:
            low, high = sum((x * gauges[:, direction] for direction, x in slope), np.zeros(2))
            self._reaches[slope] = low, high


def _minimum(
    costs: Real, matrix: scipy.sparse.csr_array, limits: Real, *, least: float | None
) -> Real | None:
    """The x ≥ `least` that minimises costs · x with matrix x ≤ limits, or None if none can."""
    from scipy.optimize import linprog  # noqa: PLC0415 (it is slow to load, and seldom needed)

    found = linprog(costs, matrix, limits, bounds=(least, None), options=_TOLERANCES)  # type: ignore[call-overload]
    if found.status == _INFEASIBLE:
        return None
    if not found.success:
        raise FogiError(f"The search over gauges failed: {found.message}")
    return np.asarray(found.x)
