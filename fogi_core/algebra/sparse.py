"""Sparse solutions of x @ rows = wanted, where each row has a price."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import ROUNDOFF, Real

EXACT = 1e-7
_PATIENCE = 15
"""Seconds for one linear program. Only dense two-qubit problems ever need them."""

_WORK = 2.5e7
"""The greedy search tries as many first rows as keep one step under this many operations."""


def cheapest(rows: Real, wanted: Real, prices: Real, rounds: int) -> Iterator[Real]:
    """The least Σ price·|x|, by linear programming, then again with small entries made dearer."""
    from scipy.optimize import linprog  # noqa: PLC0415 (slow to import)
    from scipy.sparse import csc_array, hstack  # noqa: PLC0415

    signed: Any = hstack([csc_array(rows.T), csc_array(-rows.T)])  # the stubs omit sparse input
    costs = prices
    for _ in range(rounds):
        result = linprog(
            np.tile(costs, 2), A_eq=signed, b_eq=wanted, options={"time_limit": _PATIENCE}
        )
        if (
            result.x is None
            or (x := _polished(rows, wanted, np.subtract(*result.x.reshape(2, -1)))) is None
        ):
            return
        yield x
        costs = prices / (np.abs(x) / np.abs(x).max() + 0.05)


def shortest(rows: Real, wanted: Real, prices: Real, most: int, starts: int) -> Iterator[Real]:
    """Solutions of at most `most` rows, by orthogonal least squares from many first rows at once.

    Each step takes the row that leaves the least of `wanted`. Ties go to the lower price.
    """
    sizes = np.linalg.norm(rows, axis=1)
    units = rows / np.maximum(sizes, ROUNDOFF)[:, None]
    overlaps = units @ wanted
    first = np.argsort(-(np.abs(overlaps) / prices).round(9), kind="stable")
    picks = first[: max(starts, int(_WORK / rows.size))]
    # For each search: how much of each row, and of `wanted`, lies outside the rows taken so far.
    outside = np.tile(np.where(sizes > ROUNDOFF, 1.0, 0.0), (len(picks), 1))
    overlap = np.tile(overlaps, (len(picks), 1))
    left, taken = np.full(len(picks), wanted @ wanted), np.zeros((len(picks), 0), dtype=int)
    along = np.zeros((len(picks), 0, len(rows)))
    for _ in range(most):
        each = np.arange(len(picks))
        length = np.sqrt(np.maximum(outside[each, picks], ROUNDOFF))
        new = (units[picks] @ units.T - (along[each, :, picks][:, None] @ along)[:, 0]) / length[
            :, None
        ]
        share = overlap[each, picks] / length
        outside, overlap, left = outside - new**2, overlap - share[:, None] * new, left - share**2
        taken, along = np.c_[taken, picks], np.concatenate([along, new[:, None]], axis=1)
        if (done := left < 1e-10).any():
            for support in np.unique(np.sort(taken[done]), axis=0):
                if (x := _polished(rows, wanted, np.zeros(len(rows)), support)) is not None:
                    yield x
            return
        gains = overlap**2 / np.where(outside > 1e-8, outside, np.inf)
        picks = (gains * (1 - 1e-6 * prices)).argmax(axis=1)


def any_solution(rows: Real, wanted: Real, prices: Real) -> Real | None:
    """The least-squares answer, for when the others fail; None if there is no solution at all."""
    x = scipy.linalg.lstsq(rows.T / prices, wanted, cond=1e-11, lapack_driver="gelsy")[0]
    return _polished(rows, wanted, x / prices)


def _polished(rows: Real, wanted: Real, x: Real, support: np.ndarray | None = None) -> Real | None:
    """The solution on the same rows, exact to round-off and not just to a solver's tolerance."""
    x = np.where(np.abs(x) > 1e-9, x, 0)
    used = x.nonzero()[0] if support is None else support
    x[used] += np.linalg.lstsq(rows[used].T, wanted - x[used] @ rows[used], 1e-11)[0]
    x[np.abs(x) < 1e-10] = 0
    return x if np.abs(x[used] @ rows[used] - wanted).max() < EXACT else None
