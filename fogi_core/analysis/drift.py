"""How far each kind of quantity moves under a gauge, and at what order."""

from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fogi_core.algebra.arrays import Real, as_real, stacked
from fogi_core.analysis.validity import size
from fogi_core.basis.properties import FogiBasis
from fogi_core.errors import FogiError
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.circuits import probe_circuits
from fogi_core.gatesets.drives import drive
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gauge.orbits import gauge_orbit
from fogi_core.noise.rates import rate_vector, with_rate_vector
from fogi_core.noise.space import error_space

FLOOR = 1e-13
"""A drift below this is round-off."""


class Drift(NamedTuple):
    """How one kind of quantity moves under a gauge.

    Attributes:
        changes: The largest change at each size of gauge.
        slope: The slope of those changes against the sizes, on log axes. It is None if they are
            only round-off.
    """

    changes: Real
    slope: float | None


@checked_arguments
def gauge_drift(
    noisy: GateSet,
    basis: FogiBasis,
    direction: Mapping[str, float],
    sizes: ArrayLike,
    *,
    scale_errors: bool = True,
) -> dict[str, Drift]:
    """How far each kind of quantity moves under gauges of several sizes.

    A FOGI value drifts by gauge × (gauge + error).

    Args:
        noisy: The gate set with its errors.
        basis: The target's FOGI basis.
        direction: The coefficients of the gauge generator K by label, such as {"h_Z": 1}.
        sizes: Positive numbers. Each gives the gauge T = exp(size × K).
        scale_errors: Whether to rescale the errors to the size of each gauge, which gives the FOGI
            drift a slope of 2. Otherwise the slope bends from 1 to 2.

    Returns:
        A `Drift` under each of "rates", "fogi", "eigenvalues" and "probabilities". If the target
        has an idle gate, the drift of its rates is under "idle".
    """
    target, amounts = basis.target, as_real(sizes, "The sizes")
    if amounts.ndim != 1 or not amounts.size or amounts.min() <= 0:
        raise FogiError("The sizes must be a list of positive numbers.")
    space = error_space(target, spam=basis.spam)
    errors = rate_vector(noisy, target, spam=basis.spam)
    if scale_errors and size(errors, space) > FLOOR:
        errors = np.multiply.outer(amounts, errors / size(errors, space))
    before = with_rate_vector(target, errors)
    after = gauge_orbit(before, direction, amounts)
    shifts = rate_vector(after, target, spam=basis.spam) - errors
    changes = {
        "rates": shifts,
        "fogi": shifts @ basis.matrix.T,
        "eigenvalues": _spectra(after) - _spectra(before),
        "probabilities": _chances(after) - _chances(before),
    }
    if idles := [space.blocks[g] for g, ptm in target.gates.items() if not drive(ptm).angle]:
        changes["idle"] = shifts[:, np.r_[tuple(idles)]]
    return {name: _fitted(amounts, np.abs(c).max(axis=-1)) for name, c in changes.items()}


def _spectra(gate_set: GateSet) -> Real:
    """Tr(Gᵏ) / (k d²): these fix the eigenvalues, and stay well conditioned where those meet."""
    count = gate_set.state.shape[-1]
    return stacked(
        [
            np.trace(power, axis1=-2, axis2=-1)[..., None] / (k * count)
            for ptm in gate_set.gates.values()
            for k, power in enumerate(accumulate([ptm] * count, np.matmul), start=1)
        ]
    )


def _chances(gate_set: GateSet) -> Real:
    return stacked([gate_set.probabilities(c) for c in probe_circuits(list(gate_set.gates))])


def _fitted(sizes: Real, changes: Real) -> Drift:
    seen = changes > FLOOR
    if len(set(sizes[seen])) < 2:
        return Drift(changes, None)
    return Drift(changes, float(np.polyfit(np.log(sizes[seen]), np.log(changes[seen]), 1)[0]))
