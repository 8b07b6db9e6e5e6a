"""The gauge that brings a gate set nearest to its target, in weighted Frobenius distance."""

from collections.abc import Collection
from functools import lru_cache

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.matfuncs import expm
from fogi_core.errors import FogiError
from fogi_core.fixing.descent import descend
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.rates import check_comparable
from fogi_core.noise.space import finite

_CONVERGED = 1e-13
_FLAT = 1e-7
"""A gauge direction that moves the gate set less than this, beside the strongest, is left alone."""


def _entries(state: Real, effects: Real, gates: list[Real], spam_weight: float) -> Real:
    """All entries in the orthonormal Pauli basis, as one vector for each of a batch."""
    root_d, root_w = state.shape[-1] ** 0.25, spam_weight**0.5
    spam = [root_w * root_d * state, root_w / root_d * effects]
    return np.concatenate([x.reshape(*state.shape[:-1], -1) for x in (*spam, *gates)], axis=-1)


def _difference(gate_set: GateSet, target: GateSet, spam_weight: float) -> Real:
    gates = [gate_set.gates[name] - ideal for name, ideal in target.gates.items()]
    state, effects = gate_set.state - target.state, gate_set.effects - target.effects
    return _entries(state, effects, gates, spam_weight)


def _response(before: GateSet, after: GateSet, spam_weight: float) -> Real:
    """The matrix of K → (Kρ, −M′K, KG − G′K), on the entries of K below its top row."""
    size = len(before.state)
    k = np.eye(size * size)[size:].reshape(-1, size, size)
    gates = [k @ before.gates[name] - ptm @ k for name, ptm in after.gates.items()]
    return _entries(k @ before.state, -after.effects @ k, gates, spam_weight).T


def _generator(entries: Real, size: int) -> Real:
    return np.pad(entries.reshape(size - 1, size), [(1, 0), (0, 0)])


@checked_arguments
def frobenius_distance(gate_set: GateSet, target: GateSet, *, spam_weight: float = 1.0) -> float:
    """The weighted Frobenius distance of a gate set from its target. It changes with the gauge.

    Args:
        gate_set: The gate set with its errors.
        target: The ideal gate set.
        spam_weight: The weight of the state and the measurement, where each gate has the weight 1.

    Returns:
        √(Σ ‖G − Ḡ‖² + spam_weight · (‖ρ − ρ̄‖² + Σ ‖E − Ē‖²)), in the orthonormal Pauli basis.
    """
    check_comparable(gate_set, target)
    return float(np.linalg.norm(_difference(gate_set, target, _checked(spam_weight))))


def operation_distances(gate_set: GateSet, target: GateSet) -> dict[str, float]:
    """Each operation's own part of `frobenius_distance`, unweighted."""
    sizes = [target.state.size, target.effects.size, *(ptm.size for ptm in target.gates.values())]
    parts = np.split(_difference(gate_set, target, 1.0), np.cumsum(sizes)[:-1])
    return {op: float(np.linalg.norm(x)) for op, x in zip(target.operations, parts, strict=True)}


def _checked(spam_weight: float) -> float:
    if finite(spam_weight, "The SPAM weight") < 0:
        raise FogiError(f"The SPAM weight cannot be negative, but is {spam_weight:g}.")
    return spam_weight


def intertwiner(
    first: GateSet, second: GateSet, *, spam_weight: float = 1.0, flat: float = _FLAT
) -> Real:
    """The T nearest to 1 that best solves Tρ = ρ′, M = M′T and TG = G′T, which are linear in T.

    It needs no starting point, so it finds a gauge however far away. It may be singular.
    """
    response = _response(first, second, spam_weight)
    entries = np.linalg.lstsq(response, -_difference(first, second, spam_weight), flat)[0]
    return np.eye(len(first.state)) + _generator(entries.astype(float), len(first.state))


@checked_arguments
def fixing_gauge(gate_set: GateSet, target: GateSet, *, spam_weight: float = 1.0) -> Real:
    """Find the gauge that brings a gate set nearest to its target.

    It descends from the present gauge. For a gate set in a far-away gauge, see `analyze`.

    Args:
        gate_set: The gate set to move.
        target: The ideal gate set.
        spam_weight: The weight of the state and the measurement, where each gate has the weight 1.
            It must be above 0.

    Returns:
        The T for which `gate_set.transformed(T)` has the least `frobenius_distance`, with shape
        (d², d²).
    """
    check_comparable(gate_set, target)
    if _checked(spam_weight) == 0:
        raise FogiError("The SPAM weight must be above 0, or the sphere would shrink to a point.")
    return nearest_gauge(gate_set, target, spam_weight, np.eye(len(target.state)), anchored=False)


def nearest_gauge(
    gate_set: GateSet,
    target: GateSet,
    spam_weight: float,
    start: Real,
    *,
    anchored: bool,
    perfect: Collection[str] = (),
) -> Real:
    """The T that Gauss–Newton steps reach from `start`.

    If `anchored`, the gauge directions are those at the target. It then ends where the error is
    orthogonal to them: the same point to second order, but with no reward for shrinking the sphere.
    The `perfect` gates come first: the others only choose among the gauges that are best for those.
    """

    def undoing(at: GateSet) -> Real:
        return _undoing(at, spam_weight, perfect)

    fixed = _undoing_at_target(target, spam_weight, frozenset(perfect)) if anchored else None
    return descend(
        start,
        miss=lambda t: _difference(gate_set.transformed(t), target, spam_weight),
        step=lambda t, miss: -(undoing(gate_set.transformed(t)) if fixed is None else fixed) @ miss,
        move=lambda t, step: expm(_generator(step, len(t))) @ t,
        slack=np.inf if perfect else 1.5 if anchored else 1 + 1e-9,
        tolerance=_CONVERGED,
    ).gauge


def gauge_part(
    gate_set: GateSet, target: GateSet, spam_weight: float, perfect: Collection[str]
) -> Real:
    """The generator K that best imitates the errors. An anchored `nearest_gauge` makes it zero."""
    undoing = _undoing_at_target(target, spam_weight, frozenset(perfect))
    return _generator(undoing @ _difference(gate_set, target, spam_weight), len(target.state))


def anchored_conditions(target: GateSet, spam_weight: float, perfect: Collection[str]) -> Real:
    """Rows U for which an anchored `nearest_gauge` ends where U · (change in entries) = 0.

    Entries are those of the state, the effects and the gates, whole and row-major.
    """
    ones = [np.ones_like(ptm) for ptm in target.gates.values()]
    weights = _entries(np.ones_like(target.state), np.ones_like(target.effects), ones, spam_weight)
    return _undoing_at_target(target, spam_weight, frozenset(perfect)) * weights


def _undoing(at: GateSet, spam_weight: float, perfect: Collection[str]) -> Real:
    """The matrix from a change in all entries to the generator that best imitates it."""
    response = _response(at, at, spam_weight)
    if not perfect:
        return np.asarray(np.linalg.pinv(response, _FLAT), dtype=float)
    marks = [np.full(ptm.shape, name in perfect) for name, ptm in at.gates.items()]
    is_first = _entries(0 * at.state, 0 * at.effects, marks, 0.0) > 0
    first = scipy.linalg.pinv(response * is_first[:, None], atol=_FLAT)
    free = scipy.linalg.null_space(first.T)
    then = free @ scipy.linalg.pinv(response @ free, atol=_FLAT)
    return np.asarray(first + then - then @ response @ first)


_undoing_at_target = lru_cache(maxsize=2)(_undoing)
"""A fit and its analysis ask for the same one several times."""
