"""One stage of the search: from the peaks of shorter circuits to those with longer ones too."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Real
from fogi_core.gatesets.words import Word
from fogi_core.likelihood import phases
from fogi_core.likelihood.aliases import alias_shifts
from fogi_core.likelihood.descent import COSTLY, Objective, Peak, cholesky, minimise

CLOSE = 12
"""A peak within this deviance of the best one is a rival. The true one is rarely further behind."""
_IN_THE_RUNNING = 50
"""A peak within this deviance of the best one goes on to the next stage."""
_MOST_SCANS = 4
_CIRCUITS_FOLLOWED, _PEAKS_FOLLOWED = 20_000, (3, 12)
"""Peaks × circuits that go on to the next stage, and the fewest and the most peaks that do."""
_COMPARABLE = 0.3
"""The fall in deviance that may be left when peaks are compared. A lone peak needs less care."""
MOST_EARLY_STEPS = 25
_RISKY = 0.35
"""A phase that shorter circuits predict to worse than this, in radians, may have other peaks."""
_LEAP = 3.5
"""Doubling a length doubles the doubt in a phase. Where it grows by this factor, there is a gap."""
_SAME_PEAK = 0.3
"""Two gate sets are on one peak if none of their `landmarks` differ by more than this."""
_EXPLAINED = 3
"""Standard deviations by which a stage's rough χ² may be too large."""
_WORST_SCATTER = 100


class Stage(NamedTuple):
    """How the search fared with the circuits up to some length.

    Attributes:
        longest: The gates in the longest of them.
        groups: The circuits that were new at this stage, grouped by their long parts.
        is_explained: Whether the best peak fitted them all, by a rough test.
        is_after_gap: Whether the circuits before them were far from foretelling their phases.
        scanned: The long parts, up to this stage, whose phases were searched for other peaks.
        is_thorough: Whether that search had stopped finding new ones when it ended.
    """

    longest: int
    groups: list[phases.Group]
    is_explained: bool
    is_after_gap: bool
    scanned: list[Word]
    is_thorough: bool


class Advance:
    """The step to an objective's circuits, from the peaks of the `first` of them."""

    def __init__(
        self,
        objective: Objective,
        rotations: phases.Rotations,
        peaks: list[Peak],
        first: int,
        last: Stage | None,
    ) -> None:
        self._objective, self._rotations = objective, rotations
        self._peaks, self._last = peaks, last
        simulator, self._rng = objective.simulator, np.random.default_rng(0)
        self._longest = int(simulator.lengths[objective.count - 1])
        self._groups = phases.groups(simulator, range(first, objective.count))
        self._entries = [objective.family.entries(peak.parameters) for peak in peaks]
        self._old_scatter = self._scatter(peaks[0]) if first else 1.0
        self._spread = self._coherent_spread(peaks[0]) * self._old_scatter**0.5
        self._visited: list[Peak] = []
        is_costly = simulator.width >= COSTLY
        self._most_scans = 1 if is_costly else _MOST_SCANS
        affordable = int(np.clip(_CIRCUITS_FOLLOWED // len(simulator), *_PEAKS_FOLLOWED))
        self._most_peaks = 2 if is_costly else affordable

    def result(self) -> tuple[list[Peak], Stage]:
        """The new peaks, the best first, and how the stage went."""
        doubt, last = self._phase_doubt(self._groups), self._last
        is_gap = doubt > 1 and doubt > _LEAP * self._phase_doubt(last.groups if last else [])
        scanned, is_thorough = last.scanned if last else [], True
        if doubt >= _RISKY:
            scanned = [*scanned, *(group.core for group in self._groups)]
            peaks, is_thorough = self._scans(scanned, self._most_scans if is_gap else 1)
        elif self._peaks[1:]:
            peaks = self._contenders(self._descents([p.parameters for p in self._peaks]), scanned)
        else:
            start, kept = self._peaks[0].parameters, self._peaks[0].kept
            peaks = [minimise(self._objective, start, len(start), MOST_EARLY_STEPS, kept)]
        is_explained = self._is_explained(peaks[0])
        is_thorough = is_thorough or not is_gap
        return peaks, Stage(self._longest, self._groups, is_explained, is_gap, scanned, is_thorough)

    def _scans(self, cores: list[Word], most: int) -> tuple[list[Peak], bool]:
        """Scan the phases until that finds nothing new. It also says whether it came to that."""
        peaks, starts = list[Peak](), [peak.parameters for peak in self._peaks]
        for _ in range(most):
            known, new = peaks, self._descents([*starts, *self._other_starts()])
            peaks, starts = self._contenders([*known, *new], cores), []
            peaks, is_closed = self._with_aliases(peaks, cores)
            # False peaks that nearly fit come in crowds, so a lone peak that fits is the true one.
            is_lone = len(peaks) == 1 and self._is_explained(peaks[0])
            distinct = self._distinct([peak.parameters for peak in (*known, *peaks)], cores)
            if is_closed and (is_lone or len(distinct) == len(known)):
                return peaks, True
            is_crowded = not is_closed or len(peaks) == self._most_peaks
            if is_crowded and known and peaks[0].loss > known[0].loss - CLOSE:
                break  # it is plainly ambiguous, and the best peak has not become much better
        return peaks, False

    def _with_aliases(self, peaks: list[Peak], cores: list[Word]) -> tuple[list[Peak], bool]:
        """Go from each contender to its nearest aliases, and on from those that contend too.

        Returns:
            The contenders, and whether all their aliases were tried. On two qubits none is.
        """
        rotations, family, budget = self._rotations, self._objective.family, 4 * self._most_peaks
        if rotations.target.qubits > 1:
            return peaks, False
        while unvisited := [p for p in peaks if not any(p is seen for seen in self._visited)]:
            self._visited.append(unvisited[0])
            h = rotations.rates(entries := family.entries(unvisited[0].parameters))
            shifts = alias_shifts(rotations, h, self._spread, [g.core for g in self._groups])
            starts = [
                family.parameters(rotations.entries(entries, h + x, 0)) for x in shifts[:budget]
            ]
            known = [peak.parameters for peak in peaks]
            new = self._distinct([*known, *starts], cores)[len(known) :]
            found = self._descents([starts[i - len(known)] for i in new])
            peaks, budget = self._contenders([*peaks, *found], cores), budget - len(found)
            if budget <= 0:
                return peaks, False
        return peaks, len(peaks) < self._most_peaks

    def _descents(self, starts: Sequence[Real]) -> list[Peak]:
        return [minimise(self._objective, x, _COMPARABLE, MOST_EARLY_STEPS) for x in starts]

    def _other_starts(self) -> list[Real]:
        rotations, objective, peaks = self._rotations, self._objective, self._peaks
        known = phases.Guesses(
            np.array([rotations.rates(x) for x in self._entries]),
            np.array([peak.loss - peaks[0].loss for peak in peaks]) / self._old_scatter,
            np.arange(len(peaks)),
        )
        words, counts = objective.simulator.words, objective.tallies.counts
        new = phases.scanned(rotations, known, self._spread, self._groups, words, counts, self._rng)
        best = list(zip(new.rates, new.parents, strict=True))[: 2 * self._most_peaks]
        moved = (rotations.entries(self._entries[parent], h, self._longest) for h, parent in best)
        return [objective.family.parameters(x) for x in moved]

    def _contenders(self, peaks: list[Peak], cores: list[Word]) -> list[Peak]:
        """The best distinct peaks."""
        best, *others = sorted(peaks, key=lambda peak: peak.loss)
        worst = best.loss + _IN_THE_RUNNING * self._scatter(best)
        near = [best, *(peak for peak in others if peak.loss < worst)]
        kept = self._distinct([peak.parameters for peak in near], cores)
        return [near[i] for i in kept[: self._most_peaks]]

    def _distinct(self, points: list[Real], cores: list[Word]) -> list[int]:
        """The places of the parameters that are on another peak than all those before them."""
        entries = [self._objective.family.entries(x) for x in points]
        marks, kept = phases.landmarks(self._rotations.target, entries, cores), list[int]()
        for i, own in enumerate(np.clip(marks, -2, 2, out=marks)):
            if (np.abs(marks[kept] - own).max(axis=1) > _SAME_PEAK).all():
                kept.append(i)
        return kept

    def _scatter(self, peak: Peak) -> float:
        """The factor by which a peak's misfit widens what counts as near to it."""
        misfit = self._objective.tallies.rough_misfit(peak.run, self._objective.least)
        return float(np.clip(misfit, 1, _WORST_SCATTER))

    def _is_explained(self, peak: Peak) -> bool:
        freedom = peak.run.chances.size - len(peak.run.chances)
        return bool(self._scatter(peak) < 1 + _EXPLAINED * (2 / freedom) ** 0.5)

    def _coherent_spread(self, peak: Peak) -> Real:
        """S, where SSᵀ is the covariance of the coherent rates around a peak."""
        objective = self._objective
        slopes = objective.family.chain_rule(peak.parameters)(self._rotations.of_entries.T)
        bowl = objective.curvature(peak.parameters, peak.kept) if peak.kept else objective.penalty
        root = scipy.linalg.solve_triangular(cholesky(bowl), slopes, lower=True, check_finite=False)
        variances, axes = np.linalg.eigh(root.T @ root)
        return np.asarray(axes * np.sqrt(np.maximum(variances, 0)))

    def _phase_doubt(self, groups: Sequence[phases.Group]) -> float:
        """The largest standard deviation of any of these groups' phases, before this stage."""
        if not groups or np.isinf(self._peaks[0].loss):
            return 0.0
        h = self._rotations.rates(self._entries[0])
        slopes = self._rotations.phase_slopes([group.core for group in groups], h)
        return float(np.linalg.norm(slopes @ self._spread, 2, axis=(1, 2)).max())
