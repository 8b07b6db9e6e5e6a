"""Whether shot noise can account for a fit's deviance."""

from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc

from fogi_core.algebra.arrays import Real
from fogi_core.likelihood.descent import Peak
from fogi_core.likelihood.deviance import Tallies
from fogi_core.likelihood.information import Information
from fogi_core.likelihood.moments import deviance_moments

UNLIKELY = 1e-3
"""Shot noise alone gives so large a deviance this rarely. For large datasets, Nσ is then 3.1."""
_LEAST_VARIANCE = 0.3
"""The share of the variance that is kept, however much of it a fit seems to remove."""


class Goodness(NamedTuple):
    """A deviance, with the mean and the variance that shot noise alone would give it."""

    deviance: float
    expected: float
    variance: float

    @classmethod
    def of_many_counts(cls, deviance: float, freedom: float) -> "Goodness":
        """The goodness of a fit with so many counts that its deviance is χ²-distributed."""
        return cls(deviance, freedom, 2 * freedom)

    @property
    def is_testable(self) -> bool:
        """Whether anything is left for the fit to miss."""
        return self.expected > 0 and self.variance > 0

    @property
    def n_sigma(self) -> float:
        """The excess of the deviance, in standard deviations; 0 if nothing is left to test."""
        return (self.deviance - self.expected) / self.variance**0.5 if self.is_testable else 0.0

    @property
    def p_value(self) -> float:
        """The chance of so large a deviance, from a χ² that is scaled to this mean and variance."""
        if not self.is_testable:
            return 1.0
        scale = max(self.variance / (2 * self.expected), 1)
        freedom = self.variance / (2 * scale**2)
        return float(chdtrc(freedom, max(freedom + self.n_sigma * (2 * freedom) ** 0.5, 0)))

    @property
    def is_poor(self) -> bool:
        """Whether shot noise cannot account for the deviance."""
        return self.p_value < UNLIKELY

    @property
    def scatter(self) -> float:
        """The factor by which a poor fit shows variances to be too small, at least; otherwise 1."""
        return self.deviance / self.expected if self.is_poor else 1.0


class Misfits(NamedTuple):
    """Each circuit's deviance with its mean and variance, in the order of the `Simulator`."""

    deviances: Real
    expected: Real
    variances: Real
    whole: Goodness

    def of(self, circuits: list[int] | slice | np.ndarray) -> Goodness:
        """The goodness of fit of some circuits together."""
        own = (self.deviances[circuits], self.expected[circuits], self.variances[circuits])
        return Goodness(*(float(part.sum()) for part in own))


def misfits(tallies: Tallies, peak: Peak, information: Information, fitted: int) -> Misfits:
    """The deviances at a peak, where the counts determine `fitted` parameters.

    Fitting lowers the mean by up to 1 for each parameter, and the variance by twice that. The mean
    is worked out from the fitted chances, so it follows the noise, which lowers the variance more.
    """
    chances = np.maximum(peak.run.chances, tallies.floor / 5)
    moments, deviances = deviance_moments(chances, tallies.shots), tallies.deviances(peak.run)
    taken = fitted * (information.leverages * moments.absorbed).sum(axis=1)
    expected, variances = moments.mean - taken, moments.variance - 2 * taken
    counts = chances * tallies.shots
    following = information.variance(moments.slopes * counts / (counts + information.hedge))
    variance = max(variances.sum() - following, _LEAST_VARIANCE * variances.sum())
    whole = Goodness(float(deviances.sum()), float(expected.sum()), float(variance))
    if tallies.counts.size - len(chances) <= fitted:
        whole = Goodness(whole.deviance, 0.0, 0.0)
    return Misfits(deviances, expected, np.maximum(variances, moments.variance / 2), whole)
