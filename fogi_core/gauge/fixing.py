"""Choosing a gauge."""

import numpy as np

from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gauge.action import gauge_action
from fogi_core.gauge.orbits import exponential
from fogi_core.noise.rates import rate_vector
from fogi_core.noise.space import error_space, gauge_space

MAX_GAUGE = 0.5
"""The largest coefficient of a gauge generator that still counts as a nearby description."""

_WEAKEST_LEVER = 1e-2
"""A direction that moves an operation less than this would need a huge gauge to help at all."""

_STEPS = 60


@checked_arguments
def gauge_that_clears(noisy: GateSet, target: GateSet, operation: str) -> dict[str, float]:
    """The gauge that moves as much error as possible off one operation, onto the others.

    It cancels the operation's rates along its relational space, exactly and not just to first
    order. What is left is its intrinsic error.
    """
    if operation not in target.operations:
        raise FogiError(f"There is no operation {quoted(operation)}.")
    block = error_space(target).blocks[operation]
    left, strengths, right = np.linalg.svd(gauge_action(target)[operation], full_matrices=False)
    useful = strengths > _WEAKEST_LEVER
    undo = right[useful].T / strengths[useful] @ left[:, useful].T

    def correction(k: Real) -> Real:
        moved = noisy.transformed(exponential(k, target.qubits))
        return np.asarray(undo @ rate_vector(moved, target)[block])

    k = np.zeros(len(undo))
    for _ in range(_STEPS):
        step = correction(k)
        k = k - step
        if np.abs(k).max() > MAX_GAUGE:
            break
        if np.abs(step).max() < ROUNDOFF / 100:
            return gauge_space(target.qubits).labelled(k.round(14))
    raise FogiError(f"No small gauge clears {operation}: its error is too large.")
