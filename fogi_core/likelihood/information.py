"""The Fisher information at a peak, which gives the error bars."""

from functools import cached_property

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Real
from fogi_core.likelihood.descent import COSTLY, Peak, cholesky
from fogi_core.likelihood.deviance import curvature
from fogi_core.likelihood.families import pulled_back
from fogi_core.likelihood.search import Search

RARE = 2
"""An outcome is rare if fewer counts than this are expected."""
_SHARED_COUNTS = 3
"""Counts that are shared out among the rare outcomes, in case none of them ever came."""
_LEAST_PIVOT = 1e-3
_PROBES, _NUDGE = 6, 1e-3


class Information:
    """What the counts tell about a search's parameters, near one peak.

    The weight of an outcome is shots / chance. A fit follows the noise, so it puts some rare
    outcomes too near zero, and that would overstate what they tell. So every outcome's expected
    count is raised by a hedge. To first order, that error is undone by a hedge as large as the rare
    outcomes' leverage: the parameters for each of them. When they expect fewer counts than that,
    zero is a true limit to the noise, and the hedge falls away.

    Attributes:
        weights: Each outcome's weight.
        factor: L, where LLᵀ is the information plus the search's penalty.
    """

    def __init__(self, search: Search, peak: Peak, fitted: int) -> None:
        """`fitted` is the number of parameters that the counts determine."""
        self._search, self._peak = search, peak
        self._chain_rule = search.family.chain_rule(peak.parameters)
        shots = search.tallies.shots
        expected = np.maximum(peak.run.chances, 0) * shots
        self.hedge = _hedge(expected[expected < np.minimum(RARE, shots / 20)], fitted)
        self.weights = shots**2 / (expected + self.hedge)
        self.factor = self._factor()

    def _factor(self) -> Real:
        """The Cholesky factor of the Fisher information.

        A large gate set tries single precision first, which serves unless a pivot is very small.
        """
        is_costly = self._search.simulator.width >= COSTLY
        for precision in (np.float32, np.float64) if is_costly else (np.float64,):
            summed = curvature(self._peak.run, self.weights, precision)
            information = pulled_back(summed, self._chain_rule)
            factor = cholesky(information + self._search.penalty)
            if (factor.diagonal() ** 2 > _LEAST_PIVOT * information.diagonal()).all():
                break
        return factor

    def covariance(self, slopes: Real, conditions: Real | None = None) -> Real:
        """The covariance of slopes @ parameters, with conditions @ parameters held at zero."""
        root = self._whitened(slopes.T)
        if conditions is not None and len(conditions):
            held = np.linalg.qr(self._whitened(conditions.T))[0]
            root -= held @ (held.T @ root)
        return np.asarray(root.T @ root)

    def variance(self, slopes: Real) -> float:
        """The variance of Σ slope × fitted chance, over all circuits and outcomes."""
        gradient = self._chain_rule(self._peak.run.gradient(slopes))
        return float(np.sum(self._whitened(gradient) ** 2))

    @cached_property
    def leverages(self) -> Real:
        """Roughly, each outcome's share of the fitted parameters. They add up to 1.

        They are found from a few random changes, each as large as the error bars.
        """
        search, peak = self._search, self._peak
        draws = np.random.default_rng(0).normal(size=(len(self.factor), _PROBES))
        changes = scipy.linalg.solve_triangular(
            self.factor, _NUDGE * draws, "T", lower=True, check_finite=False
        )
        runs = (search.simulator.run(search.family.entries(peak.parameters + x)) for x in changes.T)
        found = self.weights * sum((run.chances - peak.run.chances) ** 2 for run in runs)
        return np.asarray(found / max(found.sum(), 1e-300))

    def _whitened(self, columns: Real) -> Real:
        found = scipy.linalg.solve_triangular(self.factor, columns, lower=True, check_finite=False)
        return np.asarray(found, dtype=float)


def _hedge(rare: Real, fitted: int) -> float:
    """The counts to add, given what each rare outcome expects."""
    if not len(rare):
        return 0.0
    leverage, usual = min(1, fitted / len(rare)), float(rare.mean())
    shared = min(0.5, _SHARED_COUNTS / len(rare))
    return max(leverage * usual**2 / (usual**2 + leverage / 2), shared)
