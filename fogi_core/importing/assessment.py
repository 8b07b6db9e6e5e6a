"""An estimate's FOGI values and their doubts, from gate sets alone."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.analysis import validity
from fogi_core.basis.building import shared_basis
from fogi_core.basis.properties import FogiBasis
from fogi_core.errors import FogiError
from fogi_core.experiments.observability import shared_observability
from fogi_core.fixing import aligning, traces
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.targets import Target
from fogi_core.importing import checks, uncertainty
from fogi_core.importing.estimate import Estimate
from fogi_core.noise.rates import rate_vector, with_rate_vector
from fogi_core.noise.space import Space, error_space, strengths
from fogi_core.notation.labels import listed
from fogi_core.notation.typeset import format_number

_NOTABLE_DEFECT = 2e-7
"""Eight printed decimals leave less than this."""
_FROM_AFAR = "That took a large gauge transformation. Check that each gate has the right target."


class Assessment(NamedTuple):
    """An `Analysis` without its scenario. The attributes are described there."""

    values: Real
    uncertainties: Real
    gate_error: float
    spam_error: float
    warnings: tuple[str, ...]


def assess_estimate(
    estimate: Estimate, target: Target, *, fix_gauge: bool, perfect: Sequence[str] = ()
) -> tuple[dict[str, float], Assessment]:
    """The estimate's error rates in the gauge that is reported, and its assessment."""
    given, ideal, spam = estimate.gate_set, target.gate_set, target.spam
    # Top rows are dropped only near the target, or what is dropped would depend on the gauge.
    near = aligning.aligned(traces.with_unit_trace(given, spam=spam), ideal, spam=spam)
    checks.check_fit(given, near, target)
    near = traces.with_unit_trace(near if spam else replace(ideal, gates=near.gates), spam=spam)
    fixed, defect = traces.trace_preserving(near)
    fixed = aligning.aligned(fixed, ideal, spam=spam)
    result = fixed = aligning.clearing(fixed, ideal, perfect, spam=spam)
    was_far = not aligning.is_near(given, ideal)
    if was_far and not fix_gauge:
        raise FogiError(
            "The estimate is in a gauge far from its target, where FOGI values mean nothing. Let "
            "the gauge be fixed."
        )
    if not fix_gauge:
        result, defect = traces.trace_preserving(given)
    warnings = [_gauge_notice(fix_gauge, spam, perfect)]
    if was_far:
        warnings.append(_FROM_AFAR)
    warnings += estimate.warnings
    if defect > _NOTABLE_DEFECT:
        warnings.append(
            f"The estimate is not trace preserving, by up to {format_number(defect)}. Its top rows "
            "were set to the ideal ones, and that part of the error is left out."
        )
    if not spam:
        warnings.append("Without a state and a measurement, the analysis is of the gates alone.")
    basis, rates = shared_basis(target), rate_vector(result, ideal, spam=spam).round(12)
    noisy = with_rate_vector(ideal, rates)
    space = error_space(ideal, spam=spam)
    warnings += _imperfections(rates, space, perfect)
    return space.labelled(rates), assess(basis, rates, noisy, fixed, warnings)


def _gauge_notice(fix_gauge: bool, spam: bool, perfect: Sequence[str]) -> str:
    if not fix_gauge:
        return "The gauge was not fixed, so the values may hold large second-order terms."
    said = "The gauge was fixed first: the estimate was moved nearest to its target"
    if perfect:
        return f"{said}, favouring {listed(perfect)}."
    return f"{said}, favouring the gates." if spam else f"{said}."


def _imperfections(rates: Real, space: Space, perfect: Sequence[str]) -> list[str]:
    weighted = np.abs(rates * strengths(space))
    left = {gate: float(weighted[space.blocks[gate]].max()) for gate in perfect}
    return [
        f"No gauge makes {listed(perfect)} perfect: {gate} keeps an error of {format_number(size)}."
        for gate, size in left.items()
        if size > _NOTABLE_DEFECT
    ]


def assess(
    basis: FogiBasis, errors: Real, reported: GateSet, fixed: GateSet, warnings: list[str]
) -> Assessment:
    """The values in the `reported` gauge of a device with these errors, whose best is `fixed`."""
    gates, spam = validity.error_sizes(errors, error_space(basis.target, spam=basis.spam))
    values, seen = basis.values(reported), shared_observability(basis)
    # The drift from the best gauge, the freedom in what is best, and products of gate errors.
    uncertainties = (
        np.abs(values - basis.values(fixed)) + uncertainty.second_order(fixed, basis) + gates**2
    )
    loose = uncertainty.unfixable(fixed, basis)
    if count := int((loose > np.maximum(uncertainties, ROUNDOFF)).sum()):
        example = "" if basis.spam else ", such as the scale of the sphere,"
        warnings.append(
            f"Some gauge directions{example} leave this target as it is, so they cannot be fixed. "
            f"They change {count} of the values, which therefore have a large gauge ambiguity."
        )
    if max(gates, spam) > validity.SMALL:
        warnings.append(
            f"Errors of {format_number(max(gates, spam))} are too large for first order to be "
            "trusted."
        )
    if seen.hidden:
        warnings.append(
            "The gate set is not informationally complete: to first order, circuits determine only "
            f"{seen.observable} of its {len(basis)} FOGI directions."
        )
    return Assessment(values, uncertainties + loose, gates, spam, tuple(warnings))
