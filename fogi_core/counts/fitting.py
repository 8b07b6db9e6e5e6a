"""The gate set of greatest likelihood, read as FOGI values with their covariance."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.analysis.infidelities import InfidelityBudget, budget_errors
from fogi_core.basis.building import shared_basis
from fogi_core.basis.properties import FogiBasis
from fogi_core.basis.tables import Row, largest_first
from fogi_core.counts import verdicts
from fogi_core.counts.coordinates import Coordinates
from fogi_core.counts.coverage import Coverage, coverage
from fogi_core.counts.datasets import Dataset
from fogi_core.counts.experiments import Experiment, experiment
from fogi_core.counts.reading import read_counts
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.circuits import Circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.importing.analysis import Analysis, of_estimate
from fogi_core.importing.estimate import Estimate, gate_list, known_gates
from fogi_core.importing.matrices import QUBIT_ORDERS
from fogi_core.likelihood.charts import EntryChart
from fogi_core.likelihood.deviance import Tallies
from fogi_core.likelihood.entries import entries_of, gate_set_of
from fogi_core.likelihood.search import Best, Search
from fogi_core.likelihood.simulator import Simulator
from fogi_core.notation.display import html_table
from fogi_core.notation.typeset import format_number
from fogi_core.scenarios.scenario import Scenario

Progress = Callable[[float], object]

_GAUGE_HOLD = 1e4
"""The weight that keeps the search in one gauge. The likelihood does not pull against it."""
UNKNOWN = 0.02
"""A value that the circuits leave open is taken to lie about this near to zero."""
_RUNAWAY = 100
"""No gate set whose chances are chances has this deviance for each shot."""
_START = 0.01
"""The state and the measurement start this much depolarised, so that no chance is zero."""


@dataclass(frozen=True, eq=False)
class Workings:
    """What a fit was made from, for those who look further into it.

    Attributes:
        covariance: That of the values, with the undetermined ones held near zero.
    """

    experiment: Experiment
    search: Search
    best: Best
    coordinates: Coordinates
    coverage: Coverage
    covariance: Real


@dataclass(frozen=True, eq=False, repr=False)
class CountsFit:
    """FOGI values fitted to counts.

    Attributes:
        analysis: That of the fitted gate set, as `analyze` would give it.
        deviance: Twice the log-likelihood that the fit loses against the frequencies themselves.
        degrees_of_freedom: What the deviance should be near.
    """

    analysis: Analysis
    deviance: float
    degrees_of_freedom: int
    workings: Workings = field(compare=False)

    @property
    def basis(self) -> FogiBasis:
        """The target's FOGI basis."""
        return self.analysis.basis

    @property
    def values(self) -> Real:
        """The value of each property, in the gauge that favours the gates."""
        return self.analysis.values

    @cached_property
    def covariance(self) -> Real:
        """That of the values. An undetermined one has an infinite variance."""
        found, is_open = self.workings.covariance.copy(), self.workings.coverage.is_open
        found[is_open, is_open] = np.inf
        return found

    @property
    def standard_errors(self) -> Real:
        """One standard deviation of each value; infinite if the circuits do not determine it."""
        return np.sqrt(self.covariance.diagonal())

    @property
    def is_significant(self) -> np.ndarray:
        """Whether each value differs from zero, allowing for their number and for a poor fit."""
        return np.abs(self.values) > self.threshold * self.standard_errors + ROUNDOFF

    @property
    def threshold(self) -> float:
        """The standard errors by which a value must miss zero to be significant."""
        return float(verdicts.significant(len(self.basis)) * self.scatter**0.5)

    @property
    def scatter(self) -> float:
        """The factor by which a poor fit shows the variances to be too small; 1 for a good fit."""
        return verdicts.scatter(self.deviance, self.degrees_of_freedom)

    @property
    def is_poor(self) -> bool:
        """Whether shot noise cannot account for the deviance."""
        return verdicts.is_poor(self.deviance, self.degrees_of_freedom)

    @property
    def n_sigma(self) -> float:
        """By how many of its standard deviations the deviance exceeds what shot noise gives."""
        return verdicts.n_sigma(self.deviance, self.degrees_of_freedom)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Everything that was done to the counts, and every reason for doubt."""
        return self.analysis.warnings

    @property
    def missing_circuits(self) -> list[Circuit]:
        """Short circuits that would determine what these do not."""
        return self.workings.coverage.missing

    @property
    def scenario(self) -> Scenario:
        """The fitted gate set as an ordinary scenario."""
        return self.analysis.scenario

    @property
    def gate_set(self) -> GateSet:
        """The fitted gate set."""
        return self.scenario.gate_set

    @cached_property
    def budget_errors(self) -> InfidelityBudget:
        """The standard deviation of each part of the values' `infidelity_budget`."""
        return budget_errors(self.basis, self.values, self.workings.covariance)

    def table(self) -> list[Row]:
        """Each property with its value and, in place of a drift, its standard error."""
        return list(map(Row, self.basis, self.values.tolist(), self.standard_errors.tolist()))

    def __repr__(self) -> str:
        return f"<CountsFit of {len(self.basis)} FOGI values, with Nσ = {self.n_sigma:.1f}>"

    def _repr_html_(self) -> str:
        ranked = largest_first(self.table(), self.basis)
        rows = [[*p.cells, *map(format_number, numbers)] for p, *numbers in ranked]
        headings = ["Name", "Kind", "Formula", "Value", "Standard error"]
        return html_table(f"Fitted with Nσ = {self.n_sigma:.1f}", headings, rows, self.warnings)


def fit_counts(
    source: object,
    target: object = None,
    *,
    ideal: Iterable[str] = (),
    qubit_order: str | None = None,
    progress: Progress | None = None,
) -> CountsFit:
    """Fit a gate set to counts, and give its FOGI values with error bars.

    Args:
        source: A path or a file's bytes: a pyGSTi dataset, or a table of circuits and counts. Or a
            pyGSTi `DataSet`; or circuits with their counts, as a mapping or as pairs.
        target: As for `analyze`. By default it is inferred from the gates' names.
        ideal: Gates known to be perfect, such as a virtual Z. They are not fitted.
        qubit_order: "little-endian" if qubit 0 is an outcome's right bit. By default the source or
            the short circuits tell.
        progress: It hears what share of the work is done.
    """
    if qubit_order not in (None, *QUBIT_ORDERS):
        raise FogiError(
            f"The qubit order is {' or '.join(QUBIT_ORDERS)}, not {quoted(qubit_order)}."
        )
    dataset = source if isinstance(source, Dataset) else read_counts(source)
    perfect, report = gate_list(ideal), progress or (lambda _: None)
    run = experiment(dataset, target, qubit_order)
    fit = _fitted(run, perfect, report)
    if not (run.layers and fit.is_poor):
        return fit
    # Gates may act otherwise at once than alone. Layers get errors of their own if that helps.
    try:
        other = _fitted(
            experiment(dataset, target, qubit_order, whole_layers=True), perfect, report
        )
    except FogiError:  # more layers than a gate set can hold
        return fit
    gained = fit.deviance - other.deviance, fit.degrees_of_freedom - other.degrees_of_freedom
    return other if verdicts.is_poor(*gained) else fit


def _fitted(run: Experiment, ideal: list[str], report: Progress) -> CountsFit:
    target, basis = run.target.gate_set, shared_basis(run.target)
    perfect = known_gates(ideal, target.gates)
    simulator, coordinates = Simulator(target, run.words, run.lengths), Coordinates(basis, perfect)
    covered, is_free = coverage(simulator, coordinates), coordinates.is_free
    holds = [_GAUGE_HOLD**0.5 * coordinates.conditions]
    if covered.unseen.size:
        holds.append(covered.unseen.T @ coordinates.linear_values / UNKNOWN)
    hold = np.vstack(holds)[:, is_free]
    chart = EntryChart(coordinates.origin, is_free)
    search = Search(simulator, Tallies(run.counts[simulator.order]), chart, hold.T @ hold)
    best = search.from_afar(_start(target)[is_free], report)
    if not (deviance := search.deviance(best)) < _RUNAWAY * run.counts.sum():
        raise FogiError(
            "The fit ran away: the long circuits have no shorter ones to lead up to them."
        )
    found = gate_set_of(chart.entries(best.parameters), target)
    analysis = of_estimate(Estimate(found, True), run.target, True, perfect)
    information = search.information(best)
    covariance = _covariance(coordinates, covered, analysis.scenario.errors, information)
    freedom = (
        run.counts.size - len(run.counts) - coordinates.allowed.shape[1] + covered.unseen.shape[1]
    )
    warnings = (
        *verdicts.of_fit(deviance, freedom, best.has_settled, perfect),
        *verdicts.of_coverage(basis, covered),
        *run.notes,
        *verdicts.of_layers(run.layers),
        *analysis.warnings[1:],
    )
    report(1.0)
    workings = Workings(run, search, best, coordinates, covered, covariance)
    return CountsFit(replace(analysis, warnings=warnings), deviance, freedom, workings)


def _start(target: GateSet) -> Real:
    """As a change from the target's entries."""
    shrink = np.where(np.arange(len(target.state)), 1 - _START, 1)
    start = GateSet(target.state * shrink, target.effects * shrink, target.gates)
    return entries_of(start) - entries_of(target)


def _covariance(
    coordinates: Coordinates, covered: Coverage, rates: Real, information: Real
) -> Real:
    """The inverse of the Fisher information, carried through the gauge fix to the values."""
    allowed = coordinates.allowed
    slopes = coordinates.slopes(rates, allowed)
    unseen = covered.unseen.T @ allowed / UNKNOWN
    known = slopes.T @ information @ slopes + unseen.T @ unseen
    scales = np.outer(*[known.diagonal() ** -0.5] * 2)
    inverse = scipy.linalg.inv(known * scales + 1e-14 * np.eye(len(known))) * scales
    found = inverse if coordinates.is_free.all() else allowed @ inverse @ allowed.T
    return np.asarray(found + found.T) / 2
