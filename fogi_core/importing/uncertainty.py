"""How far FOGI values could move in other gauges that are just as good."""

from contextlib import suppress

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.generators import rates_to_generator
from fogi_core.basis.properties import FogiBasis
from fogi_core.errors import FogiError
from fogi_core.fixing.aligning import SPAM_WEIGHT
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gauge.action import gauge_action_matrix
from fogi_core.gauge.orbits import exponential
from fogi_core.noise.rates import rate_vector
from fogi_core.noise.space import error_space, strengths

_SAMPLES = 48
_LARGE_GAUGE = 0.5
_TELLING = 20
"""A value that such gauges move by one part in this many can be moved by all of itself."""


def second_order(noisy: GateSet, basis: FogiBasis) -> Real:
    """Each value's spread over the gauges that would fix other errors of the same sizes."""
    space = error_space(basis.target, spam=basis.spam)
    weights = strengths(space) * [1 if rate.gate else SPAM_WEIGHT**0.5 for rate in space.rates]
    weighted = weights * rate_vector(noisy, basis.target, spam=basis.spam)
    errors = np.random.default_rng(0).normal(size=(_SAMPLES, len(space)))
    for block in space.blocks.values():
        errors[:, block] *= np.sqrt(np.mean(weighted[block] ** 2))
    action = weights[:, None] * gauge_action_matrix(basis.target, spam=basis.spam)
    return _spread(noisy, basis, errors @ np.linalg.pinv(action, 1e-4).T)


def unfixable(noisy: GateSet, basis: FogiBasis) -> Real:
    """How far each value could be moved by the gauges that leave the target as it is.

    Nothing bounds those gauges, so a value that depends on them at all is in doubt by its own size.
    """
    action = gauge_action_matrix(basis.target, spam=basis.spam)
    free = scipy.linalg.null_space(np.linalg.qr(action, mode="r"), 1e-9).T  # R is far smaller
    if not len(free):
        return np.zeros(len(basis))
    gauges = np.random.default_rng(0).normal(size=(_SAMPLES, len(free))) @ free
    lengths = np.linalg.norm(rates_to_generator(gauges, noisy.qubits), 2, axis=(-2, -1))
    spread = _spread(noisy, basis, _LARGE_GAUGE * gauges / lengths[:, None])
    return spread + np.minimum(np.abs(basis.values(noisy)), _TELLING * spread)


def _spread(noisy: GateSet, basis: FogiBasis, gauges: Real) -> Real:
    """The root mean square of the drift."""
    with suppress(FogiError):
        drifts = basis.values(noisy.transformed(exponential(gauges, noisy.qubits))) - basis.values(
            noisy
        )
        return np.asarray(np.sqrt(np.mean(drifts**2, axis=0)))
    return np.full(len(basis), np.abs(basis.values(noisy)).max())  # so large that nothing is known
