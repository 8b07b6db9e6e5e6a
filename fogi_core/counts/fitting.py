"""`fit_counts`: from a laboratory's counts to FOGI values, with every reason for doubt."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.analysis.infidelities import InfidelityBudget, budget_errors
from fogi_core.basis.building import shared_basis
from fogi_core.basis.properties import FogiBasis
from fogi_core.basis.tables import FitRow, largest_first
from fogi_core.counts import verdicts
from fogi_core.counts.agreement import Disagreement, PassFit, copied_circuits, disagreement
from fogi_core.counts.ambiguity import ambiguous_errors, deciding_circuits, of_rivals
from fogi_core.counts.coverage import Coverage
from fogi_core.counts.datasets import Dataset
from fogi_core.counts.diagnosis import Cause, Diagnosis, Refit, diagnosis, far_from_target
from fogi_core.counts.experiments import Experiment, experiment
from fogi_core.counts.fitter import Optimum, Rival
from fogi_core.counts.passes import Pass
from fogi_core.counts.reading import read_counts
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.circuits import Circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.importing.analysis import Analysis, of_estimate
from fogi_core.importing.estimate import Estimate, gate_list, known_gates
from fogi_core.importing.matrices import QUBIT_ORDERS
from fogi_core.likelihood.goodness import Goodness
from fogi_core.likelihood.search import Progress
from fogi_core.likelihood.simulator import Simulator
from fogi_core.noise.space import whole
from fogi_core.notation.display import html_table
from fogi_core.notation.typeset import format_number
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
        """That of the values, with the undetermined ones held near zero."""
        return self.optimum.covariance


@dataclass(frozen=True, eq=False, repr=False)
class CountsFit:
    """FOGI values fitted to counts.

    Attributes:
        analysis: That of the fitted gate set, as `analyze` would give it.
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
        """What shot noise would give. With many counts, that is the degrees of freedom."""
        return self.workings.optimum.goodness.expected

    @property
    def cause(self) -> Cause | None:
        """The likeliest cause of a misfit, in a word or two; None if there is no misfit."""
        return self.workings.diagnosis.cause if self.workings.diagnosis else None

    @property
    def refit(self) -> Refit | None:
        """The `ideal` and `max_length` with which `fit_counts` would test that cause, if any."""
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
        """Short circuits that would determine what these do not."""
        return self.workings.coverage.missing

    @property
    def deciding_circuits(self) -> list[Circuit]:
        """Circuits that would decide between the rivals of an ambiguous fit."""
        return deciding_circuits(self.workings.optimum)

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

    def table(self) -> list[FitRow]:
        """Each property with its value and, in place of a drift, its standard error."""
        return list(map(FitRow, self.basis, self.values.tolist(), self.standard_errors.tolist()))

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
    max_length: int | None = None,
    run: str | None = None,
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
        max_length: Circuits of more gates than this are left out.
        run: Which of a multi-dataset's runs to fit, if `AmbiguityError` asks.

    Returns:
        The values, their error bars, the verdict on the fit, and its warnings.
    """
    if qubit_order not in (None, *QUBIT_ORDERS):
        raise FogiError(
            f"The qubit order is {' or '.join(QUBIT_ORDERS)}, not {quoted(qubit_order)}."
        )
    dataset = source if isinstance(source, Dataset) else read_counts(source, run)
    perfect, report = gate_list(ideal), progress or (lambda _: None)

    def fitted(*, whole_layers: bool) -> tuple[Experiment, Optimum]:
        own = experiment(dataset, target, qubit_order, whole_layers=whole_layers)
        own = own if max_length is None else _shortened(own, max_length)
        simulator = Simulator(own.target.gate_set, own.words, own.lengths)
        held = known_gates(perfect, own.target.gate_set.gates)
        return own, Optimum(shared_basis(own.target), simulator, own.counts, held, report)

    done, optimum = fitted(whole_layers=False)
    if done.layers and optimum.goodness.is_poor:
        # Gates may act otherwise at once than alone. Layers get errors of their own if that helps.
        with suppress(FogiError):  # more layers than a gate set can hold
            layered, other = fitted(whole_layers=True)
            gain = optimum.goodness.deviance - other.goodness.deviance
            if Goodness.of_many_counts(gain, other.fitted - optimum.fitted).is_poor:
                done, optimum = layered, other
    fit = _judged(done, optimum, max_length)
    report(1.0)
    return fit


def _shortened(done: Experiment, max_length: int) -> Experiment:
    longest = whole(max_length, "The greatest length", 0, 10**18)
    kept = [i for i, size in enumerate(done.lengths) if size <= longest]
    if not kept:
        raise FogiError(f"No circuit is that short: the shortest has {min(done.lengths):,} gates.")
    if len(kept) == len(done.words):
        return done
    note = (
        f"Circuits of over {longest:,} gates are left out: {len(done.words) - len(kept):,} of the "
        f"{len(done.words):,}."
    )
    return replace(
        done,
        words=[done.words[i] for i in kept],
        lengths=[done.lengths[i] for i in kept],
        counts=done.counts[kept],
        passes=tuple(Pass(name, counts[kept]) for name, counts in done.passes),
        notes=[note, *done.notes],
    )


def _judged(done: Experiment, optimum: Optimum, max_length: int | None) -> CountsFit:
    """The fit with its warnings, of which the gravest come first."""
    try:
        estimate = Estimate(optimum.gate_set, True)
        analysis = of_estimate(estimate, done.target, True, list(optimum.perfect))
    except FogiError as error:
        raise FogiError(far_from_target(optimum, error)) from None
    differing = disagreement(optimum, done.passes)
    copies = copied_circuits(done.passes)
    cause = diagnosis(optimum, passes_disagree=differing is not None, copies=copies)
    if cause and cause.refit and cause.refit.max_length is None:
        cause = cause._replace(refit=cause.refit._replace(max_length=max_length))
    doubts = (
        *(found.warning for found in (cause, differing) if found),
        *of_rivals(optimum),
        *verdicts.of_coverage(optimum),
        *verdicts.of_error_bars(optimum),
    )
    warnings = (
        *doubts,
        *done.notes,
        *verdicts.of_layers(done.layers),
        *analysis.warnings[1:],
    )
    return CountsFit(
        replace(analysis, warnings=warnings),
        optimum.goodness.deviance,
        optimum.degrees_of_freedom,
        Workings(done, optimum, differing, cause, doubts),
    )
