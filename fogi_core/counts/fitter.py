"""The one fitter: the gate set of greatest likelihood, as FOGI values with their covariance."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.basis.properties import FogiBasis
from fogi_core.counts.coordinates import Coordinates
from fogi_core.counts.coverage import coverage
from fogi_core.errors import FogiError
from fogi_core.fixing.aligning import aligned, clearing
from fogi_core.gatesets.gateset import GateSet
from fogi_core.likelihood.descent import Peak
from fogi_core.likelihood.deviance import Tallies
from fogi_core.likelihood.entries import entries_of, gate_set_of
from fogi_core.likelihood.families import EntryFamily
from fogi_core.likelihood.goodness import Goodness, Misfits, misfits
from fogi_core.likelihood.information import Information
from fogi_core.likelihood.rivals import CLOSE
from fogi_core.likelihood.search import Progress, Search
from fogi_core.likelihood.simulator import Simulator
from fogi_core.noise.rates import rate_vector

UNKNOWN = 0.02
"""A value that the circuits leave open is taken to lie about this near to zero."""
_GAUGE_HOLD = 10
"""For each shot, the weight that keeps the search in one gauge. The counts do not pull on it."""
_RUNAWAY = 100
"""No gate set whose chances are chances has this deviance for each shot."""
_START = 0.01
"""The state and the measurement start this much depolarised, so that no chance is zero."""
NINETY_FIVE = 1.96
"""Standard errors on either side of a 95% interval."""
APART = 4
"""A rival differs from the best peak by at least this many standard errors, in some value."""


class Rival(NamedTuple):
    """Another peak of the likelihood, which explains the counts about as well as the best one.

    Attributes:
        values: Its FOGI values.
        rise: By how much its deviance is larger.
        gate_set: Its gate set.
    """

    values: Real
    rise: float
    gate_set: GateSet


class Optimum:
    """The best fit of a target's gate set to some counts.

    Attributes:
        perfect: The gates that were held at their targets.
        peak: The best peak of the likelihood.
        stages: How the search fared on the way there.
        fitted: The number of values that the counts determine.
    """

    def __init__(
        self,
        basis: FogiBasis,
        simulator: Simulator,
        counts: Real,
        perfect: Sequence[str] = (),
        report: Progress = lambda _: None,
    ) -> None:
        """`counts` has a row for each of the words that the simulator was given."""
        self.basis, self.perfect, self._counts = basis, tuple(perfect), counts
        self.coordinates = coordinates = Coordinates(basis, perfect)
        self.coverage, is_free = coverage(simulator, coordinates), coordinates.is_free
        holds = [(_GAUGE_HOLD * max(counts.sum(), 1000)) ** 0.5 * coordinates.conditions]
        if self.coverage.unseen.size:
            at_target = coordinates.value_slopes(0 * coordinates.origin)
            holds.append(self.coverage.unseen.T @ at_target / UNKNOWN)
        hold, family = np.vstack(holds)[:, is_free], EntryFamily(coordinates.origin, is_free)
        self.search = Search(simulator, Tallies(counts[simulator.order]), family, hold.T @ hold)
        (self.peak, *self._others), self.stages = self.search.from_afar(
            family.parameters(entries_of(_dimmed(basis.target))), report
        )
        if not self.search.deviance(self.peak) < _RUNAWAY * counts.sum():
            raise FogiError(
                "The fit ran away: the long circuits have no shorter ones to lead up to them."
            )
        self.fitted = coordinates.allowed.shape[1] - self.coverage.unseen.shape[1]
        self.degrees_of_freedom = counts.size - len(counts) - self.fitted

    def with_counts(self, counts: Real) -> "Optimum":
        """Fit other counts in the same way. Their rows are in the simulator's order.

        Rows of zeros are left out.
        """
        old, kept = self.search.simulator, np.flatnonzero(counts.any(axis=1))
        if not len(kept):
            raise FogiError("There are no circuits to fit.")
        words = [old.words[i] for i in kept.tolist()]
        simulator = Simulator(old.target, words, old.lengths[kept].tolist())
        return Optimum(self.basis, simulator, counts[kept], self.perfect)

    def without_assumptions(self) -> "Optimum":
        """Fit the counts again, with no gate taken as perfect."""
        return Optimum(self.basis, self.search.simulator, self._counts)

    @cached_property
    def gate_set(self) -> GateSet:
        """The fitted gate set, in the gauge that favours the gates."""
        return self._gate_set_at(self.peak)

    @cached_property
    def values(self) -> Real:
        """The value of each property."""
        return self.basis.values(self.gate_set)

    @cached_property
    def information(self) -> Information:
        """The Fisher information about the free entries."""
        return Information(self.search, self.peak, self.fitted)

    @cached_property
    def covariance(self) -> Real:
        """The covariance of the values, with the undetermined ones held near zero."""
        coordinates, is_free = self.coordinates, self.coordinates.is_free
        slopes = coordinates.value_slopes(rate_vector(self.gate_set, self.basis.target))
        conditions = coordinates.conditions
        if not is_free.all():
            conditions = scipy.linalg.orth(conditions[:, is_free].T, 1e-9).T
        return self.information.covariance(slopes[:, is_free], conditions)

    @cached_property
    def standard_errors(self) -> Real:
        """One standard deviation of each value; infinite if the circuits do not determine it."""
        return np.where(self.coverage.is_open, np.inf, np.sqrt(self.covariance.diagonal()))

    @cached_property
    def misfits(self) -> Misfits:
        """Each circuit's deviance, beside what shot noise would give."""
        return misfits(self.search.tallies, self.peak, self.information, self.fitted)

    @property
    def goodness(self) -> Goodness:
        """The deviance of all the circuits together, beside what shot noise would give."""
        return self.misfits.whole

    @cached_property
    def rivals(self) -> list[Rival]:
        """The other peaks that the counts cannot rule out, the likeliest first."""
        found, scatter = list[Rival](), self.goodness.scatter
        for peak in self._others:
            if (rise := peak.loss - self.peak.loss) < CLOSE * scatter:
                values = self.basis.values(gate_set := self._gate_set_at(peak))
                known = [self.values, *(rival.values for rival in found)]
                if all((np.abs(values - other) > self._margins).any() for other in known):
                    found.append(Rival(values, rise, gate_set))
        return found

    @property
    def is_disputed(self) -> np.ndarray:
        """For each value, whether a rival puts it far outside its error bar."""
        shifts = np.abs([rival.values - self.values for rival in self.rivals])
        return np.asarray((shifts.reshape(-1, len(self.basis)) > self._margins).any(axis=0))

    @property
    def _margins(self) -> Real:
        return APART * self.goodness.scatter**0.5 * self.standard_errors + ROUNDOFF

    def _gate_set_at(self, peak: Peak) -> GateSet:
        target = self.basis.target
        found = gate_set_of(self.search.family.entries(peak.parameters), target)
        return clearing(aligned(found, target, spam=True), target, self.perfect, spam=True)


def _dimmed(target: GateSet) -> GateSet:
    shrink = np.where(np.arange(len(target.state)), 1 - _START, 1)
    return GateSet(target.state * shrink, target.effects * shrink, target.gates)
