"""Runs side by side: what they have in common, and what changed by more than shot noise."""

from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc, chdtri

from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.analysis.infidelities import infidelity_budget
from fogi_core.basis.properties import FogiProperty
from fogi_core.counts import verdicts
from fogi_core.counts.summaries import FitSummary, Measured
from fogi_core.importing.analysis import Analysis

Run = FitSummary | Analysis
"""A fit of counts, or an estimate, which has no error bars."""

FALSE_ALARMS = 0.05
"""How often a device that did not change has any number that is said to have changed."""
_SAME_TARGET = 6
"""Two targets are the same if their matrices agree to this many decimals."""


@dataclass(frozen=True, eq=False)
class Series:
    """One number, from run to run.

    Attributes:
        values: NaN for a gap, where a run lacks the number or does not determine it.
        errors: Standard errors, widened after a poor fit. NaN for a gap, and for an estimate.
    """

    values: Real
    errors: Real

    @cached_property
    def freedom(self) -> int:
        """The degrees of freedom: the runs that have an error bar, less one for their mean."""
        return max(int((self.errors > ROUNDOFF).sum()) - 1, 0)

    @cached_property
    def chi_squared(self) -> float:
        """Σ (value − mean)² / error², about the weighted mean of the runs with an error bar."""
        if not self.freedom:
            return 0.0
        has_bar = self.errors > ROUNDOFF
        values, weights = self.values[has_bar], self.errors[has_bar] ** -2
        return float(weights @ (values - np.average(values, weights=weights)) ** 2)

    def has_changed(self, among: int) -> bool:
        """Whether its runs disagree, allowing for its being one of so many that were looked at."""
        if not self.freedom:
            return False
        return self.chi_squared > float(chdtri(self.freedom, FALSE_ALARMS / among))


class WorstGate(NamedTuple):
    """The gate with the largest infidelity in one run, of those that the run determines."""

    run: str
    gate: str
    infidelity: Measured


class WorstGateChange(NamedTuple):
    """The worst gates of the first and the last run that determine any gate's infidelity.

    Attributes:
        is_clear: Whether they differ by more than shot noise; None if either has no error bar.
    """

    first: WorstGate
    last: WorstGate
    is_clear: bool | None


class Trend:
    """Two or more runs, in order.

    A name means what it means in most runs. A run that gives a gate another target, or a property
    another formula, is a gap in that line.

    Attributes:
        runs: Each run, by name.
        infidelities: A series for each gate that is not perfect in every run.
        properties: The properties that some run determines, by name.
        values: A series for each of those properties.
    """

    def __init__(self, runs: Mapping[str, Run]) -> None:
        self.runs = dict(runs)
        self._gates = {name: _infidelities(run) for name, run in runs.items()}
        self.infidelities = _lined_up(
            [
                {gate: (_targets(runs[name])[gate], total) for gate, total in own.items()}
                for name, own in self._gates.items()
            ]
        )
        self.values = _lined_up([_values(run) for run in runs.values()])
        self.properties: dict[str, FogiProperty] = {}
        for name, series in self.values.items():
            first = np.flatnonzero(~np.isnan(series.values))[0]
            self.properties[name] = list(runs.values())[first].basis[name]

    @cached_property
    def tested(self) -> int:
        """How many infidelities and values have an error bar in two runs or more."""
        return sum(s.freedom > 0 for s in (*self.infidelities.values(), *self.values.values()))

    def changed(self, lines: Mapping[str, Series]) -> list[str]:
        """The names of the `lines` that changed clearly, the clearest first."""
        among = self.tested
        found = {name: series for name, series in lines.items() if series.has_changed(among)}
        return sorted(found, key=lambda name: _clearness(found[name]))

    @property
    def lacking(self) -> dict[str, list[str]]:
        """For each run that has any, the other runs' gates that it does not have."""
        every = dict.fromkeys(gate for run in self.runs.values() for gate in _targets(run))
        found = {
            name: [gate for gate in every if gate not in run.basis.target.gates]
            for name, run in self.runs.items()
        }
        return {name: gates for name, gates in found.items() if gates}

    @property
    def retargeted(self) -> list[str]:
        """The gates whose target is not the same in all runs."""
        pairs = dict.fromkeys(x for run in self.runs.values() for x in _targets(run).items())
        return [gate for gate, count in Counter(gate for gate, _ in pairs).items() if count > 1]

    @property
    def worst_gate(self) -> WorstGateChange | None:
        """The worst gates of the first and last runs; None unless two runs determine one."""
        known = {
            name: {gate: total for gate, total in own.items() if total.error != np.inf}
            for name, own in self._gates.items()
        }
        if len(names := [name for name, own in known.items() if own]) < 2:
            return None
        first, last = (_worst(name, known[name]) for name in (names[0], names[-1]))
        if np.isnan(first.infidelity.error + last.infidelity.error):
            return WorstGateChange(first, last, None)
        # The higher must be clear of all the other run's gates, since any may truly be its worst.
        lower, higher = sorted((first, last), key=lambda worst: worst.infidelity.value)
        (top, top_error), threshold = higher.infidelity, verdicts.significant(max(self.tested, 1))
        is_clear = all(
            top - value > threshold * np.hypot(top_error, error)
            for value, error in known[lower.run].values()
        )
        return WorstGateChange(first, last, is_clear)


def _worst(run: str, infidelities: dict[str, Measured]) -> WorstGate:
    gate = max(infidelities, key=lambda gate: infidelities[gate].value)
    return WorstGate(run, gate, infidelities[gate])


def _clearness(series: Series) -> tuple[float, float]:
    """The chance of such a scatter, and where that has underflowed to 0, its size."""
    return float(chdtrc(series.freedom, series.chi_squared)), -series.chi_squared / series.freedom


def _targets(run: Run) -> dict[str, bytes]:
    """Each gate's target as bytes that can be compared. Adding 0 turns −0 into 0."""
    gates = run.basis.target.gates
    return {gate: (ptm.round(_SAME_TARGET) + 0).tobytes() for gate, ptm in gates.items()}


def _infidelities(run: Run) -> dict[str, Measured]:
    if isinstance(run, FitSummary):
        return run.infidelities
    budget = infidelity_budget(run.basis, run.values)
    return {gate: Measured(x + budget.coherent[gate]) for gate, x in budget.stochastic.items()}


def _values(run: Run) -> dict[str, tuple[Hashable, Measured]]:
    """Each value with its definition: its formula, and the targets of its gates."""
    errors = run.errors if isinstance(run, FitSummary) else np.full(len(run.basis), np.nan)
    targets, found = _targets(run), {}
    for p, value, error in zip(run.basis, run.values.tolist(), errors.tolist(), strict=True):
        formula = frozenset((rate, round(x, _SAME_TARGET)) for rate, x in p.coefficients.items())
        definition: Hashable = formula, frozenset(targets.get(op) for op in p.operations)
        found[p.name] = definition, Measured(value, error)
    return found


def _lined_up(runs: list[dict[str, tuple[Hashable, Measured]]]) -> dict[str, Series]:
    """A series for each name that some run determines, under its commonest definition."""
    found = {}
    for name in dict.fromkeys(name for run in runs for name in run):
        known = {i: run[name] for i, run in enumerate(runs) if name in run}
        known = {i: (kind, number) for i, (kind, number) in known.items() if number.error != np.inf}
        if not known:
            continue
        ((usual, _),) = Counter(kind for kind, _ in known.values()).most_common(1)
        values, errors = np.full((2, len(runs)), np.nan)
        for i, (kind, number) in known.items():
            if kind == usual:
                values[i], errors[i] = number
        found[name] = Series(values, errors)
    return found
