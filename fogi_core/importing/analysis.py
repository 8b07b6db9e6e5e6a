"""An honest FOGI analysis of an estimate."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.analysis import validity
from fogi_core.basis.properties import FogiBasis
from fogi_core.basis.tables import Row
from fogi_core.errors import FogiError
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.targets import Target
from fogi_core.gauge.action import gauge_action_matrix
from fogi_core.gauge.orbits import exponential
from fogi_core.importing import aligning, targeting
from fogi_core.importing.estimate import AmbiguityError, Estimate
from fogi_core.importing.reading import read_source
from fogi_core.noise.rates import rate_vector
from fogi_core.noise.space import error_space
from fogi_core.notation.typeset import format_number
from fogi_core.scenarios.scales import error_sizes, fitted
from fogi_core.scenarios.scenario import Scenario

_NOTABLE_DEFECT = 2e-7
"""Eight printed decimals leave less than this."""

_SAMPLES = 48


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
    given, notices = None, list[str]()
    try:
        found = read_source(source, representation, qubit_order)
    except AmbiguityError:
        if target is None or overrides is not None:
            raise
        given, notices = targeting.read_target(target)  # its size may settle what the arrays are
        found = read_source(source, representation, qubit_order, given.qubits)
    if isinstance(found, Scenario) and target is None:
        return _of_scenario(found, fix_gauge)
    estimate = Estimate(found.gate_set, found.target.spam) if isinstance(found, Scenario) else found
    if target is None or overrides is not None:
        chosen = targeting.infer_target(estimate, overrides)
    else:
        if given is None:
            given, notices = targeting.read_target(target, estimate.gate_set.qubits)
        chosen, more = targeting.matched(given, estimate)
        notices += more
    chosen, snaps = targeting.snapped_target(chosen)
    kept = {name: estimate.gate_set.gates[name] for name in chosen.gate_set.gates}
    spam = estimate.gate_set if chosen.spam else chosen.gate_set
    estimate = replace(estimate, gate_set=replace(spam, gates=kept)).noting(*notices, *snaps)
    doubts = aligning.check_conventions(estimate, chosen, is_inferred=target is None)
    return _of_estimate(estimate.noting(*doubts), chosen, fix_gauge)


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
    ideal, spam = target.gate_set, target.spam
    given, warnings = aligning.with_outcomes_in_order(estimate.gate_set, ideal)
    # Top rows are dropped only near the target, or what is dropped would depend on the gauge.
    near = aligning.aligned(aligning.with_unit_trace(given, spam=spam), ideal, spam=spam)
    aligning.check_fit(given, near, target)
    near = aligning.with_unit_trace(near if spam else replace(ideal, gates=near.gates), spam=spam)
    fixed, defect = aligning.trace_preserving(near)
    result = fixed = aligning.aligned(fixed, ideal, spam=spam)
    was_near = aligning.is_near(given, ideal)
    if fix_gauge:
        favour = ", favouring the gates" if spam else ""
        notes = [
            f"The gauge was fixed first: the estimate was moved nearest to its target{favour}."
        ]
        if not was_near:
            notes.append(
                "That took a large gauge transformation. Check that each gate has the right target."
            )
        if not (was_near or spam):
            notes.append(
                "Gates alone do not fix the scale or sign of the sphere, nor so of the A sector's "
                "values."
            )
    elif was_near:
        result, defect = aligning.trace_preserving(given)
        notes = ["The gauge was not fixed, so the values may hold large second-order terms."]
    else:
        raise FogiError(
            "The estimate is in a gauge far from its target, where FOGI values mean nothing. Let "
            "the gauge be fixed."
        )
    if defect > _NOTABLE_DEFECT:
        warnings.append(
            f"The estimate is not trace preserving, by up to {format_number(defect)}. Its top rows "
            "were set to the ideal ones, and that part of the error is left out."
        )
    if not spam:
        warnings.append("Without a state and a measurement, the analysis is of the gates alone.")
    rates = error_space(ideal, spam=spam).labelled(rate_vector(result, ideal, spam=spam).round(12))
    return _reported(
        fitted(Scenario(target, rates=rates)), fixed, [*notes, *estimate.warnings, *warnings]
    )


def _reported(scenario: Scenario, fixed: GateSet, warnings: list[str]) -> Analysis:
    basis, (gates, spam) = scenario.basis, error_sizes(scenario)
    values = basis.values(scenario.gate_set)
    # The drift from the best gauge, the freedom in what is best, and products of gate errors.
    uncertainties = np.abs(values - basis.values(fixed)) + second_order(fixed, basis) + gates**2
    if max(gates, spam) > validity.SMALL:
        warnings.append(
            f"Errors of {format_number(max(gates, spam))} are too large for first order to be "
            "trusted."
        )
    if scenario.observability.hidden:
        warnings.append(
            "The gate set is not informationally complete: circuits determine only "
            f"{scenario.observability.observable} of its {len(basis)} FOGI directions."
        )
    return Analysis(scenario, values, uncertainties, gates, spam, tuple(warnings))


def second_order(noisy: GateSet, basis: FogiBasis) -> Real:
    """How far each value drifts, as a root mean square, over the gauges that are about as good.

    Each sampled gauge is the one that would fix a random error of the same size on each operation.
    """
    space = error_space(basis.target, spam=basis.spam)
    rates, strengths = rate_vector(noisy, basis.target, spam=basis.spam), validity.strengths(space)
    weights = strengths * [1 if rate.gate else aligning.SPAM_WEIGHT**0.5 for rate in space.rates]
    errors = np.random.default_rng(0).normal(size=(_SAMPLES, len(space)))
    for block in space.blocks.values():
        errors[:, block] *= np.sqrt(np.mean((rates * weights)[block] ** 2))
    action = weights[:, None] * gauge_action_matrix(basis.target, spam=basis.spam)
    gauges = errors @ np.linalg.pinv(action, 1e-4).T
    with suppress(FogiError):
        moved = noisy.transformed(exponential(gauges, noisy.qubits))
        return np.asarray(
            np.sqrt(np.mean((basis.values(moved) - basis.values(noisy)) ** 2, axis=0))
        )
    return np.full(len(basis), validity.size(rates, space))  # so large that nothing is known
