"""`CountsFit`: the FOGI values that a fit gives, with their error bars and its verdict."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.analysis.infidelities import InfidelityBudget, budget_errors
from fogi_core.basis.properties import FogiBasis
from fogi_core.basis.tables import FitRow, largest_first
from fogi_core.counts import verdicts
from fogi_core.counts.agreement import Disagreement, PassFit
from fogi_core.counts.ambiguity import ambiguous_errors, deciding_circuits
from fogi_core.counts.coverage import Coverage
from fogi_core.counts.diagnosis import Cause, Diagnosis, Refit
from fogi_core.counts.experiments import Experiment
from fogi_core.counts.fitter import Optimum, Rival
from fogi_core.gatesets.circuits import Circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.importing.analysis import Analysis
from fogi_core.notation.display import html_table
from fogi_core.notation.typeset import format_number
from fogi_core.scenarios.error_bars import fitted_error_bars
from fogi_core.scenarios.scenario import Scenario


@dataclass(frozen=True, eq=False)
class Workings:
    """What a fit was made from, for those who look further into it.

    Attributes:
        doubts: The warnings which say that the values, or their error bars, may be wrong.
    """

    experiment: Experiment
    optimum: Optimum
    disagreement: Disagreement | None
    diagnosis: Diagnosis | None
    doubts: tuple[str, ...]

    @cached_property
    def widening(self) -> Real:
        """Standard errors that allow for rival peaks and for passes that disagree; otherwise 0."""
        errors = ambiguous_errors(self.optimum)
        return np.maximum(errors, self.disagreement.errors) if self.disagreement else errors

    @property
    def coverage(self) -> Coverage:
        """What the circuits leave open."""
        return self.optimum.coverage

    @property
    def covariance(self) -> Real:
        """The covariance of the values, with the undetermined ones held near zero."""
        return self.optimum.covariance


@dataclass(frozen=True, eq=False, repr=False)
class CountsFit:
    """FOGI values fitted to counts.

    Attributes:
        analysis: The analysis of the fitted gate set, as `analyze` would give it.
        deviance: Twice the log-likelihood that the fit loses against the frequencies themselves.
        degrees_of_freedom: The independent frequencies, less the values that were fitted.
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
        """The covariance of the values. An undetermined value has an infinite variance."""
        found, is_open = self.workings.covariance.copy(), self.workings.coverage.is_open
        found[is_open, is_open] = np.inf
        return found

    @property
    def standard_errors(self) -> Real:
        """One standard deviation of each value; infinite if the circuits do not determine it."""
        return np.sqrt(self.covariance.diagonal())

    @property
    def is_significant(self) -> np.ndarray:
        """Whether each value differs from zero, allowing for their number and for every doubt."""
        errors = np.maximum(self.standard_errors, self.workings.widening / self.scatter**0.5)
        return np.abs(self.values) > self.threshold * errors + ROUNDOFF

    @property
    def threshold(self) -> float:
        """The standard errors by which a value must miss zero to be significant."""
        return float(verdicts.significant(len(self.basis)) * self.scatter**0.5)

    @property
    def scatter(self) -> float:
        """The factor by which a poor fit shows the variances to be too small; 1 for a good fit."""
        return self.workings.optimum.goodness.scatter

    @property
    def is_poor(self) -> bool:
        """Whether shot noise cannot account for the deviance."""
        return self.workings.optimum.goodness.is_poor

    @property
    def n_sigma(self) -> float:
        """By how many of its standard deviations the deviance exceeds what shot noise gives."""
        return self.workings.optimum.goodness.n_sigma

    @property
    def expected_deviance(self) -> float:
        """The deviance that shot noise would give: with many counts, the degrees of freedom."""
        return self.workings.optimum.goodness.expected

    @property
    def cause(self) -> Cause | None:
        """The likeliest cause of a misfit, in a word or two; None if there is no misfit."""
        return self.workings.diagnosis.cause if self.workings.diagnosis else None

    @property
    def refit(self) -> Refit | None:
        """The `ideal` and `max_length` with which `fit_counts` would test the `cause`, if any."""
        return self.workings.diagnosis.refit if self.workings.diagnosis else None

    @property
    def rivals(self) -> tuple[Rival, ...]:
        """Other peaks of the likelihood that the counts cannot rule out, the likeliest first."""
        return tuple(self.workings.optimum.rivals)

    @property
    def passes(self) -> tuple[PassFit, ...]:
        """Each pass's own values, if the passes disagree; otherwise none."""
        return self.workings.disagreement.fits if self.workings.disagreement else ()

    @property
    def warnings(self) -> tuple[str, ...]:
        """Everything that was done to the counts, and every reason for doubt."""
        return self.analysis.warnings

    @property
    def missing_circuits(self) -> list[Circuit]:
        """Short circuits that would determine the values which the experiment leaves open."""
        return self.workings.coverage.missing

    @property
    def deciding_circuits(self) -> list[Circuit]:
        """Circuits that would decide between the rivals of an ambiguous fit."""
        return deciding_circuits(self.workings.optimum)

    @cached_property
    def scenario(self) -> Scenario:
        """The fitted gate set as a scenario, with error bars that are widened for every doubt."""
        errors = np.maximum(self.standard_errors * self.scatter**0.5, self.workings.widening)
        bars = fitted_error_bars(self.basis, self.values, errors, self.workings.doubts)
        return replace(self.analysis.scenario, error_bars=bars)

    @property
    def gate_set(self) -> GateSet:
        """The fitted gate set."""
        return self.analysis.scenario.gate_set

    @cached_property
    def budget_errors(self) -> InfidelityBudget:
        """The standard deviation of each part of the values' `infidelity_budget`."""
        return budget_errors(self.basis, self.values, self.workings.covariance)

    def table(self) -> list[FitRow]:
        """The results of the fit, one property at a time.

        Returns:
            A row for each property of `basis`, with its value and its standard error.
        """
        return list(map(FitRow, self.basis, self.values.tolist(), self.standard_errors.tolist()))

    def __repr__(self) -> str:
        return f"<CountsFit of {len(self.basis)} FOGI values, with Nσ = {self.n_sigma:.1f}>"

    def _repr_html_(self) -> str:
        ranked = largest_first(self.table(), self.basis)
        rows = [[*p.cells, *map(format_number, numbers)] for p, *numbers in ranked]
        headings = ["Name", "Kind", "Formula", "Value", "Standard error"]
        return html_table(f"Fitted with Nσ = {self.n_sigma:.1f}", headings, rows, self.warnings)
