"""Whether what a recipe gives on a device is still the property, as first order says it is.

Two things take it away. Errors of the state and the measurement scale the whole signal. And the
gates' errors add terms of second order, which grow with the circuits: under n repeats, an
over-rotation h looks like a dephasing of n h².
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.errors import FogiError
from fogi_core.fixing.cancelling import without_gauge_part
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.rates import rate_vector
from fogi_core.noise.space import error_space
from fogi_core.notation.labels import SPAM
from fogi_core.notation.typeset import format_number

DEPARTURE = 0.1
"""A value has departed from the property when it is off by this share."""

_SHARE_OF_ITS_KIND, _NEGLIGIBLE = 0.01, 1e-7
"""A property near zero may be off by this share of the largest rate of its kind, or by so much."""

_MOST_EXAMINED = 8


def departure(
    values: Real, measure: Callable[[GateSet], Real], target: GateSet, row: Real, noisy: GateSet
) -> str:
    """Why `values`, which are `measure(noisy)`, are not the property `row`; "" if they are.

    Of a batch, the members that are furthest off are examined.
    """
    gates = {name: noisy.gates.get(name, ptm) for name, ptm in target.gates.items()}
    noisy = replace(noisy, gates=gates)
    try:
        misses = _misses(values, target, row, rate_vector(noisy, target)).ravel()
        for place in misses.argsort()[::-1][: min(np.sum(misses > 1), _MOST_EXAMINED)]:
            device = _member(noisy, np.unravel_index(place, noisy.batch_shape))
            if reason := _reason(measure, target, row, device):
                return reason
    except FogiError as error:
        return f"This recipe holds to first order, and the device is too far off for that. {error}"
    return ""


def _member(batch: GateSet, index: tuple[np.intp, ...]) -> GateSet:
    def own(array: Real, axes: int) -> Real:
        return np.asarray(np.broadcast_to(array, batch.batch_shape + array.shape[-axes:])[index])

    gates = {name: own(ptm, 2) for name, ptm in batch.gates.items()}
    return GateSet(own(batch.state, 1), own(batch.effects, 2), gates)


def _misses(values: Real, target: GateSet, row: Real, rates: Real) -> Real:
    """How far the values are from the property, in units of what is tolerated."""
    sectors = np.array([rate.sector for rate in error_space(target).rates])
    of_its_kind = np.abs(rates[..., np.isin(sectors, sectors[row != 0])]).max(axis=-1)
    floor = np.abs(row).max() * np.maximum(_SHARE_OF_ITS_KIND * of_its_kind, _NEGLIGIBLE)
    truth = rates @ row
    return np.asarray(np.abs(values - truth) / np.maximum(DEPARTURE * np.abs(truth), floor))


def _reason(measure: Callable[[GateSet], Real], target: GateSet, row: Real, device: GateSet) -> str:
    device = _in_a_near_gauge(device, target, row)
    value, rates = measure(device), rate_vector(device, target)
    if _misses(value, target, row, rates) <= 1:
        return ""
    gates_alone = replace(target, gates=device.gates)
    if _misses(measure(gates_alone), target, row, rate_vector(gates_alone, target)) <= 1:
        cause = "errors of the state and the measurement scale the signal"
    else:
        cause = "the gates' errors enter at second order, and more so in longer circuits"
    return (
        f"This recipe gives {format_number(float(value))}, but the property is "
        f"{format_number(float(rates @ row))}: {cause}."
    )


def _in_a_near_gauge(device: GateSet, target: GateSet, row: Real) -> GateSet:
    """The device as it is, unless its rates are mostly gauge, and so are a poor standard."""
    spam = any(row[error_space(target).blocks[operation]].any() for operation in SPAM)
    fixed = without_gauge_part(device, target, spam=spam)
    before, after = (np.linalg.norm(rate_vector(g, target, spam=spam)) for g in (device, fixed))
    return fixed if after < before / 2 else device
