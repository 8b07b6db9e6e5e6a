"""The linear programs over a Pauli model's gauges. In the gauge k, its rates are r + A k."""

from functools import cached_property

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
        self._reaches: dict[tuple[bytes, bytes], tuple[float, float]] = {}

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
        row = self._shifts[[place]]
        if (key := (row.indices.tobytes(), row.data.tobytes())) not in self._reaches:
            self._reaches[key] = self._reach(row) if row.nnz else (0.0, 0.0)
        low, high = (max(0.0, self._rates[place] + shift) for shift in self._reaches[key])
        return float(self._unit * low), float(self._unit * high)

    @cached_property
    def _groups(self) -> np.ndarray:
        """For each direction, a number that it shares with those that move a rate with it."""
        sizes = abs(self._shifts)
        return connected_components(sizes.T @ sizes, directed=False)[1]

    def _reach(self, row: scipy.sparse.csr_array) -> tuple[float, float]:
        """The extremes of one row of A k. Only its own group of directions can limit them."""
        own = np.flatnonzero(self._groups == self._groups[row.indices[0]])
        moves = self._shifts[:, own]
        moved = np.flatnonzero(np.diff(moves.indptr))
        slope, ends = row[:, own].toarray()[0], []
        for way in (1, -1):
            for slack in (0, 2 * _SLACK):  # a rate that is zero may be a hair below it
                limits = self._rates[moved] + slack
                if (found := _minimum(way * slope, -moves[moved], limits, least=None)) is not None:
                    ends.append(float(slope @ found))
                    break
        return ends[0], ends[1]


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
