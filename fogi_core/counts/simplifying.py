"""The few errors that the counts need: properties are set to zero while the likelihood allows."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import scipy.linalg
from scipy.special import chdtri

from fogi_core.algebra.arrays import Real
from fogi_core.basis.tables import FitRow, largest_first
from fogi_core.counts import verdicts
from fogi_core.counts.coordinates import ValueFamily
from fogi_core.counts.fitter import UNKNOWN
from fogi_core.counts.results import CountsFit
from fogi_core.likelihood.goodness import UNLIKELY
from fogi_core.likelihood.information import Information

_FIXED = 1e-9
"""A value whose variance has shrunk by this much was fixed by those that were dropped before it."""


class Simplest(NamedTuple):
    """A refit in which all other properties are zero.

    Attributes:
        rows: The properties that are left, largest first, each with its value and standard error.
        rise: How much the deviance rose.
        allowed: How much chance alone could have raised it.
    """

    rows: list[FitRow]
    rise: float
    allowed: float


def simplest(fit: CountsFit) -> Simplest:
    """Drop the least significant property, again and again; then confirm that by a refit.

    If the refit loses too much, the last ones to be dropped come back. After a poor fit, every
    threshold is widened by the deviance for each degree of freedom.
    """
    scatter = fit.scatter
    dropped = _droppable(fit, scatter)
    back = 1
    while True:
        found = _refit(fit, dropped, scatter)
        if found.rise <= found.allowed or not dropped:
            return found
        dropped, back = dropped[: max(len(dropped) - back, 0)], 2 * back


def _allowed(fit: CountsFit, dropped: int, scatter: float) -> float:
    free = len(fit.basis) - fit.workings.optimum.fitted
    return scatter * float(chdtri(max(dropped - free, 1), UNLIKELY))


def _droppable(fit: CountsFit, scatter: float) -> list[int]:
    """The properties that can be set to zero, in order, if the likelihood is Gaussian."""
    values, covariance = fit.values.copy(), fit.workings.covariance.copy()
    least = _FIXED * covariance.diagonal()
    dropped, total, most = list[int](), 0.0, scatter * verdicts.significant(len(values)) ** 2
    while len(dropped) < len(values):
        variances = covariance.diagonal()
        is_free = variances > least
        costs = np.divide(values**2, variances, out=np.zeros_like(values), where=is_free)
        costs[dropped] = np.inf
        i = int(costs.argmin())
        total += costs[i]
        if costs[i] > most or total > _allowed(fit, len(dropped) + 1, scatter):
            break
        if is_free[i]:
            gain = covariance[i] / variances[i]
            values, covariance = (
                values - gain * values[i],
                covariance - np.outer(gain, covariance[i]),
            )
        dropped.append(i)
    return dropped


def _refit(fit: CountsFit, dropped: list[int], scatter: float) -> Simplest:
    work, allowed = fit.workings.optimum, fit.workings.optimum.coordinates.allowed
    columns = allowed @ scipy.linalg.null_space(allowed[dropped], 1e-9) if dropped else allowed
    if not columns.size:  # every value is zero, so there is nothing to search
        run = work.search.simulator.run(work.coordinates.origin)
        rise = float(work.search.tallies.deviances(run).sum()) - fit.deviance
        return Simplest([], rise, _allowed(fit, len(dropped), scatter))
    held = work.coverage.unseen.T @ columns / UNKNOWN
    search = replace(
        work.search, family=ValueFamily(work.coordinates, columns), penalty=held.T @ held
    )
    best = search.from_near(columns.T @ _conditioned(fit, dropped))
    variances = Information(search, best, columns.shape[1]).covariance(columns).diagonal()
    values = columns @ best.parameters
    rows = [
        FitRow(p, float(values[i]), float(variances[i]) ** 0.5)
        for i, p in enumerate(fit.basis)
        if i not in dropped
    ]
    rise = search.deviance(best) - fit.deviance
    return Simplest(largest_first(rows, fit.basis), rise, _allowed(fit, len(dropped), scatter))


def _conditioned(fit: CountsFit, dropped: list[int]) -> Real:
    covariance = fit.workings.covariance
    dropped = [i for i in dropped if covariance[i, i] > 0]
    scales = covariance.diagonal()[dropped] ** -0.5
    among = covariance[np.ix_(dropped, dropped)] * np.outer(scales, scales)
    pull = scales * np.linalg.solve(
        among + _FIXED * np.eye(len(among)), scales * fit.values[dropped]
    )
    return np.asarray(fit.values - covariance[:, dropped] @ pull)
