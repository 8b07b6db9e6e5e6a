"""Bringing a gate set to its target, from any gauge."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import product

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.generators import generator_to_rates
from fogi_core.errors import FogiError
from fogi_core.fixing.descent import descend
from fogi_core.fixing.frobenius import frobenius_distance, gauge_part, intertwiner, nearest_gauge
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gauge.action import gauge_action_matrix
from fogi_core.gauge.orbits import exponential
from fogi_core.noise.rates import with_rate_vector
from fogi_core.noise.space import gauge_space

SPAM_WEIGHT = 1e-4
"""So small that SPAM decides only the gauge directions that the gates leave free."""

NEAR = 0.25
"""A gate within this `gate_distance` of a target is plainly an attempt at it."""


def gate_distance(ptm: Real, ideal: Real) -> float:
    """The Frobenius distance, scaled so that depolarisation by p gives p."""
    return float(np.linalg.norm(ptm - ideal) / (len(ptm) - 1) ** 0.5)


def distances(gate_set: GateSet, ideal: GateSet) -> dict[str, float]:
    """Each gate's `gate_distance` from its target."""
    return {name: gate_distance(gate_set.gates[name], ptm) for name, ptm in ideal.gates.items()}


def is_near(gate_set: GateSet, ideal: GateSet) -> bool:
    """Whether every gate is plainly an attempt at its target, in the present gauge."""
    return max(distances(gate_set, ideal).values()) < NEAR


def aligned(found: GateSet, ideal: GateSet, *, spam: bool) -> GateSet:
    """The gate set in the gauge nearest its target, however far away it began."""
    weight, results = SPAM_WEIGHT if spam else 0.0, [found]
    for start in _starts(found, ideal, spam):
        with suppress(FogiError):  # a singular start
            t = nearest_gauge(found, ideal, weight, start, anchored=True)
            results.append(moved := found.transformed(t))
            if is_near(moved, ideal) and (not spam or spam_gap(moved, ideal) < NEAR):
                return moved
    full_weight = 1.0 if spam else 0.0
    return min(results, key=lambda g: frobenius_distance(g, ideal, spam_weight=full_weight))


def clearing(near: GateSet, ideal: GateSet, perfect: Collection[str], *, spam: bool) -> GateSet:
    """Move an `aligned` gate set to the gauge with the least error on its `perfect` gates."""
    if not perfect:
        return near
    start, weight = np.eye(len(near.state)), SPAM_WEIGHT if spam else 0.0
    t = nearest_gauge(near, ideal, weight, start, anchored=True, perfect=perfect)
    return near.transformed(t)


def favouring_gates(
    rates: Real, ideal: GateSet, *, spam: bool, perfect: Collection[str] = ()
) -> Real:
    """The rates with the same FOGI values whose gate set `aligned` and `clearing` leave alone.

    Near a special target there may be none close by, and the rates then come back as they are.
    """
    action = gauge_action_matrix(ideal, spam=spam)
    weight = SPAM_WEIGHT if spam else 0.0

    def miss(at: Real) -> Real:
        k = gauge_part(with_rate_vector(ideal, at), ideal, weight, perfect)
        return np.asarray(action @ generator_to_rates(k))

    found, has_converged = descend(rates, miss, step=lambda _, shift: -shift, move=np.add)
    return found if has_converged else rates


def centred(found: GateSet, ideal: GateSet, *, spam: bool) -> GateSet:
    """Like `aligned`, but with the state and the measurement weighing as much as the gates."""
    near, start = aligned(found, ideal, spam=spam), np.eye(len(found.state))
    weight = 1.0 if spam else 0.0
    return near.transformed(nearest_gauge(near, ideal, weight, start, anchored=True))


def _starts(found: GateSet, ideal: GateSet, spam: bool) -> Iterator[Real]:
    size = len(found.state)
    if is_near(found, ideal):
        yield np.eye(size)
    k = np.zeros(len(gauge_space(found.qubits)))
    k[: size - 1] = np.random.default_rng(0).normal(size=size - 1)
    solutions = []
    # Noise lifts the directions that the equations leave free, so small ones count as free first.
    for flat, turn in product((0.1, 0.02, 1e-9), (np.eye(size), exponential(k, found.qubits))):
        weight = 1.0 if spam else 0.0
        t = intertwiner(found.transformed(turn), ideal, spam_weight=weight, flat=flat) @ turn
        solutions.append(t)
        # Where the target leaves a choice, a rotation is taken rather than a stretch.
        left, stretches, right = np.linalg.svd(t[1:, 1:])
        if stretches[-1] > 0.02:
            rigid = np.eye(size)
            rigid[1:, 1:] = left @ right * (1 if spam else np.sign(np.linalg.det(left @ right)))
            if is_near(found.transformed(rigid), ideal):
                yield rigid
    for t in solutions:
        if not spam and abs(volume := np.linalg.det(t)) > 1e-200:
            t[1:] /= np.sign(volume) * abs(volume) ** (1 / (size - 1))  # gates fix no scale
        yield t


def spam_gap(found: GateSet, ideal: GateSet) -> float:
    """The largest error of the state or of an effect."""
    return float(
        max(
            np.abs(found.state - ideal.state).max(),
            np.abs(found.effects - ideal.effects).max() / 2**found.qubits,
        )
    )
