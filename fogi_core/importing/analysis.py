"""An honest FOGI analysis of an estimate."""

from dataclasses import dataclass, replace

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.analysis import validity
from fogi_core.basis.properties import FogiBasis
from fogi_core.basis.tables import Row
from fogi_core.errors import FogiError
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.targets import Target
from fogi_core.gauge import aligning
from fogi_core.importing import checks, targeting, traces, uncertainty
from fogi_core.importing.estimate import AmbiguityError, Estimate
from fogi_core.importing.reading import read_source
from fogi_core.noise.rates import rate_vector
from fogi_core.noise.space import error_space
from fogi_core.notation.typeset import format_number
from fogi_core.scenarios.scales import error_sizes, fitted
from fogi_core.scenarios.scenario import Scenario

_NOTABLE_DEFECT = 2e-7
"""Eight printed decimals leave less than this."""


@dataclass(frozen=True, eq=False)
class Analysis:
    """An estimate's FOGI values, and how far to trust them.

    Attributes:
        scenario: The estimate as an ordinary scenario, with its target.
        values: The value of each property of `basis`.
        uncertainties: For each, an estimate of the second-order terms. Not a statistical error.
        gate_error: The size of the gates' largest error, on the footing of h.
        spam_error: The same for the state and the measurement.
        warnings: Everything that was done to the estimate, and every reason for doubt.
    """

    scenario: Scenario
    values: Real
    uncertainties: Real
    gate_error: float
    spam_error: float
    warnings: tuple[str, ...]

    @property
    def basis(self) -> FogiBasis:
        """The target's FOGI basis."""
        return self.scenario.basis

    def table(self) -> list[Row]:
        """Each property with its value and, in place of a drift, its uncertainty."""
        return list(map(Row, self.basis, self.values.tolist(), self.uncertainties.tolist()))


def analyze(
    source: object,
    target: object = None,
    *,
    fix_gauge: bool = True,
    representation: str | None = None,
    qubit_order: str | None = None,
) -> Analysis:
    """Read an estimate, find its target, fix its gauge, and give its FOGI values.

    Args:
        source: A path; a file's bytes; a `GateSet`, `Scenario` or pyGSTi model; or a mapping from
            names to arrays, QuTiP objects or Qiskit channels, with "rho" and "effects" for SPAM.
        target: A preset's name, a `Target`, another source, or text such as "Gx = X(pi)". By
            default it is inferred from the gates' names and the nearest standard gates.
        fix_gauge: Whether to move to the gauge nearest the target first, favouring the gates.
        representation: What plain arrays are, if `AmbiguityError` asks.
        qubit_order: "big-endian" or "little-endian", if `AmbiguityError` asks.
    """
    overrides = targeting.typed_overrides(target)
    is_whole = target is not None and overrides is None
    try:
        found = read_source(source, representation, qubit_order)
    except AmbiguityError:
        if not is_whole:
            raise
        qubits = targeting.read_target(target)[0].qubits  # which may settle what the arrays are
        found = read_source(source, representation, qubit_order, qubits)
    if isinstance(found, Scenario) and target is None:
        return _of_scenario(found, fix_gauge)
    estimate = Estimate(found.gate_set, found.target.spam) if isinstance(found, Scenario) else found
    choice = (
        targeting.given_target(target, estimate)
        if is_whole
        else targeting.inferred_target(estimate, overrides or {})
    )
    return _of_estimate(*_prepared(estimate, choice), fix_gauge)


def _prepared(estimate: Estimate, choice: targeting.Choice) -> tuple[Estimate, Target]:
    """The exact target, and the estimate's operations that it covers, checked against it."""
    target, snaps = targeting.snapped_target(choice.target)
    ideal = target.gate_set
    gates = {name: estimate.gate_set.gates[name] for name in ideal.gates}
    kept, reorderings = checks.with_outcomes_in_order(
        replace(estimate.gate_set if target.spam else ideal, gates=gates), ideal
    )
    estimate = replace(estimate, gate_set=kept).noting(*choice.notices, *snaps, *reorderings)
    estimate = estimate.noting(*checks.check_transposition(estimate, ideal))
    if target.qubits > 1:
        checks.check_qubit_order(estimate, ideal, choice.named)
    return estimate, target


def _of_scenario(scenario: Scenario, fix_gauge: bool) -> Analysis:
    """A scenario knows its own zero gauge, and keeps its knobs and its view."""
    at_zero = replace(scenario, gauge={})
    if fix_gauge:
        return _reported(
            at_zero, at_zero.noisy, ["The gauge was fixed by setting the scenario's to zero."]
        )
    return _reported(
        scenario, at_zero.noisy, ["The gauge was not fixed: the values are in the scenario's own."]
    )


def _of_estimate(estimate: Estimate, target: Target, fix_gauge: bool) -> Analysis:
    given, ideal, spam = estimate.gate_set, target.gate_set, target.spam
    # Top rows are dropped only near the target, or what is dropped would depend on the gauge.
    near = aligning.aligned(traces.with_unit_trace(given, spam=spam), ideal, spam=spam)
    checks.check_fit(given, near, target)
    near = traces.with_unit_trace(near if spam else replace(ideal, gates=near.gates), spam=spam)
    fixed, defect = traces.trace_preserving(near)
    result = fixed = aligning.aligned(fixed, ideal, spam=spam)
    was_far = not aligning.is_near(given, ideal)
    if was_far and not fix_gauge:
        raise FogiError(
            "The estimate is in a gauge far from its target, where FOGI values mean nothing. Let "
            "the gauge be fixed."
        )
    if not fix_gauge:
        result, defect = traces.trace_preserving(given)
    warnings = [_gauge_notice(fix_gauge, spam), *estimate.warnings]
    if defect > _NOTABLE_DEFECT:
        warnings.append(
            f"The estimate is not trace preserving, by up to {format_number(defect)}. Its top rows "
            "were set to the ideal ones, and that part of the error is left out."
        )
    if not spam:
        warnings.append("Without a state and a measurement, the analysis is of the gates alone.")
    rates = error_space(ideal, spam=spam).labelled(rate_vector(result, ideal, spam=spam).round(12))
    analysis = _reported(fitted(Scenario(target, rates=rates)), fixed, warnings)
    return _from_afar(analysis) if was_far else analysis


def _gauge_notice(fix_gauge: bool, spam: bool) -> str:
    if not fix_gauge:
        return "The gauge was not fixed, so the values may hold large second-order terms."
    favour = ", favouring the gates" if spam else ""
    return f"The gauge was fixed first: the estimate was moved nearest to its target{favour}."


def _from_afar(analysis: Analysis) -> Analysis:
    """With the doubts that come of a large gauge transformation."""
    spread = uncertainty.unfixable(analysis.scenario.noisy, analysis.basis)
    notices = ["That took a large gauge transformation. Check that each gate has the right target."]
    is_loose = spread > analysis.uncertainties
    spread = np.maximum(spread, np.abs(analysis.values) * is_loose)
    if loose := int(is_loose.sum()):
        notices.append(
            "Some gauge directions leave this target as it is, so they cannot be fixed. They "
            f"change {loose} of the values, which depend on the gauge that the estimate came in, "
            "even in sign. Those have large uncertainties."
        )
    first, *rest = analysis.warnings
    return replace(
        analysis, uncertainties=analysis.uncertainties + spread, warnings=(first, *notices, *rest)
    )


def _reported(scenario: Scenario, fixed: GateSet, warnings: list[str]) -> Analysis:
    basis, (gates, spam) = scenario.basis, error_sizes(scenario)
    values = basis.values(scenario.gate_set)
    # The drift from the best gauge, the freedom in what is best, and products of gate errors.
    uncertainties = (
        np.abs(values - basis.values(fixed)) + uncertainty.second_order(fixed, basis) + gates**2
    )
    if max(gates, spam) > validity.SMALL:
        warnings.append(
            f"Errors of {format_number(max(gates, spam))} are too large for first order to be "
            "trusted."
        )
    if scenario.observability.hidden:
        warnings.append(
            "The gate set is not informationally complete: to first order, circuits determine only "
            f"{scenario.observability.observable} of its {len(basis)} FOGI directions."
        )
    return Analysis(scenario, values, uncertainties, gates, spam, tuple(warnings))
