"""The search for the greatest likelihood and for its rivals, on ever longer circuits."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.likelihood.descent import Kept, Objective, Peak, minimise
from fogi_core.likelihood.deviance import Tallies
from fogi_core.likelihood.families import Family
from fogi_core.likelihood.phases import Rotations
from fogi_core.likelihood.rivals import MOST_EARLY_STEPS, Advance, Stage
from fogi_core.likelihood.simulator import Simulator

Progress = Callable[[float], object]
"""A function that is called from time to time with the share of the work done, from 0 to 1."""

FIRST_LENGTH = 4
_SOFT_FLOOR, _LOWERING = 1e-2, 32
"""A low floor is a steep wall. It starts high, and comes down by at most this factor at a time."""
_SETTLED = 1e-3
"""The fall in deviance that a last step may still promise, for each hundred parameters."""
_MOST_STEPS = 100
_LOOSE = 0.05
"""Until the longest circuits are in, parameters are held to about this distance from zero."""


class Found(NamedTuple):
    """The peaks of the likelihood that were found, the best first, and the way to them."""

    peaks: list[Peak]
    stages: list[Stage]


@dataclass(frozen=True)
class Search:
    """Counts, and a family to fit to them.

    Attributes:
        penalty: Q, where xᵀQx is added to the deviance. It holds what the counts leave free.
    """

    simulator: Simulator
    tallies: Tallies
    family: Family
    penalty: Real

    def from_afar(self, start: Real, report: Progress = lambda _: None) -> Found:
        """Admit circuits by doubling length, so that no phase wraps around unnoticed."""
        lengths, stages = self.simulator.lengths, list[Stage]()
        limits = FIRST_LENGTH * 2 ** np.arange(int(lengths[-1]).bit_length() + 1)
        # Fiducials make circuits a little longer than their germs' powers, and they come along.
        counts = np.unique(lengths.searchsorted(np.where(limits < 16, limits, limits + 8), "right"))
        counts = counts[counts > 0].tolist()
        work, done = sum(counts) + 2 * len(lengths), 0
        rotations = Rotations(self.simulator.target)
        loose = self.penalty + np.eye(len(start)) / _LOOSE**2
        peaks = [Peak(*self._objective(1, _SOFT_FLOOR, loose).at(start), has_settled=True)]
        for first, count in pairwise([0, *counts]):
            report(done / work)
            objective, last = (
                self._objective(count, _SOFT_FLOOR, loose),
                stages[-1] if first else None,
            )
            peaks, stage = Advance(objective, rotations, peaks, first, last).result()
            stages.append(stage)
            done += count
        report(done / work)
        peaks = [self.from_near(peak.parameters, peak.kept) for peak in peaks]
        return Found(sorted(peaks, key=lambda peak: peak.loss), stages)

    def from_near(self, start: Real, kept: Kept | None = None) -> Peak:
        """The last steps, on all circuits."""
        count, lowest = len(self.simulator), self.tallies.floor.min()
        steps = math.ceil(math.log(_SOFT_FLOOR / lowest, _LOWERING))
        for floor in np.geomspace(_SOFT_FLOOR, lowest, steps + 1)[1:-1].tolist():
            objective = self._objective(count, floor, self.penalty)
            peak = minimise(objective, start, len(start) / 10, MOST_EARLY_STEPS, kept)
            start, kept = peak.parameters, peak.kept
        enough = _SETTLED * max(1, len(start) / 100)
        objective = self._objective(count, 0.0, self.penalty)
        return minimise(objective, start, enough, _MOST_STEPS, kept)._replace(kept=None)

    def deviance(self, peak: Peak) -> float:
        """The deviance, 2ΔlogL, at the end of a search."""
        with np.errstate(all="ignore"):
            return float(self.tallies.deviances(peak.run).sum())

    def _objective(self, count: int, least: float, penalty: Real) -> Objective:
        return Objective(self.simulator, self.tallies, self.family, penalty, count, least)
