"""The gauges that cancel error rates: those of one operation, or all that a gauge can make."""

import numpy as np

from fogi_core.errors import FogiError, quoted
from fogi_core.fixing.descent import descend
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gauge.action import gauge_action, gauge_action_matrix
from fogi_core.gauge.orbits import exponential
from fogi_core.noise.rates import rate_vector
from fogi_core.noise.space import error_space, gauge_space

MAX_GAUGE = 0.5
"""The largest coefficient of a gauge generator that still counts as a nearby description."""

_WEAKEST_LEVER = 1e-2
"""A direction that moves an operation less than this would need a huge gauge to help at all."""

_FLAT = 1e-4
"""A direction that moves the rates less than this, beside the strongest, is left alone."""


@checked_arguments
def gauge_that_clears(noisy: GateSet, target: GateSet, operation: str) -> dict[str, float]:
    """The gauge that moves as much error as possible off one operation, onto the others.

    It cancels the operation's rates along its relational space, exactly and not just to first
    order. What is left is its intrinsic error.

    Args:
        noisy: The gate set with its errors.
        target: The ideal gate set.
        operation: "rho", "M" or a gate's name.

    Returns:
        The coefficients of the gauge generator by label, for `gauge_transformation`.

    Raises:
        FogiError: If the operation's error is too large for a small gauge to clear.
    """
    if operation not in target.operations:
        raise FogiError(f"There is no operation {quoted(operation)}.")
    block = error_space(target).blocks[operation]
    left, strengths, right = np.linalg.svd(gauge_action(target)[operation], full_matrices=False)
    useful = strengths > _WEAKEST_LEVER
    undo = right[useful].T / strengths[useful] @ left[:, useful].T
    k, has_converged = descend(
        np.zeros(len(undo)),
        miss=lambda k: rate_vector(noisy.transformed(exponential(k, noisy.qubits)), target)[block],
        step=lambda _, rates: -undo @ rates,
        move=np.add,
    )
    if not has_converged or np.abs(k).max() > MAX_GAUGE:
        raise FogiError(f"No small gauge clears {operation}: its error is too large.")
    return gauge_space(target.qubits).labelled(k.round(14))


def without_gauge_part(noisy: GateSet, target: GateSet, *, spam: bool) -> GateSet:
    """The gate set in the gauge where its rates are orthogonal to every gauge shift."""
    undo = np.linalg.pinv(gauge_action_matrix(target, spam=spam), _FLAT)
    t, _ = descend(
        np.eye(len(noisy.state)),
        miss=lambda t: rate_vector(noisy.transformed(t), target, spam=spam),
        step=lambda _, rates: -undo @ rates,
        move=lambda t, k: exponential(k, noisy.qubits) @ t,
    )
    return noisy.transformed(t)
