"""Bringing an estimate to its target, from any gauge."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.errors import FogiError
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.physicality import trace_defects
from fogi_core.gauge.frobenius import descend, frobenius_distance, intertwiner
from fogi_core.gauge.orbits import exponential
from fogi_core.importing.standard import gate_distance
from fogi_core.importing.targeting import NEAR
from fogi_core.noise.space import gauge_space

SPAM_WEIGHT = 1e-4
"""So small that SPAM decides only the gauge directions that the gates leave free."""

_ZERO = 1e-7


def distances(gate_set: GateSet, ideal: GateSet) -> dict[str, float]:
    """Each gate's `gate_distance` from its target."""
    return {name: gate_distance(gate_set.gates[name], ptm) for name, ptm in ideal.gates.items()}


def is_near(gate_set: GateSet, ideal: GateSet) -> bool:
    """Whether every gate is plainly an attempt at its target, in the present gauge."""
    return max(distances(gate_set, ideal).values()) < NEAR


def with_unit_trace(found: GateSet, *, spam: bool) -> GateSet:
    """The gauge, beyond the trace-preserving ones, in which the top rows are nearest (1, 0, …)."""
    size = len(found.state)
    identity, d = np.eye(size), size**0.5
    # The new top row t should solve t G = t, t ρ = 1/d and t = Σ E / d.
    weight, total = (
        (SPAM_WEIGHT**0.5, found.effects.sum(axis=0) / d) if spam else (0.1, identity[0])
    )
    rows = [*(ptm.T - identity for ptm in found.gates.values()), weight * identity]
    wanted = np.r_[np.zeros(size * len(found.gates)), weight * total]
    t = np.vstack([np.linalg.lstsq(np.vstack(rows), wanted)[0], identity[1:]])
    if np.linalg.cond(t) > 1e6:
        return found
    t[0] *= (
        np.linalg.norm(total) / np.linalg.norm(t[0]) if np.abs(t[0] - total).max() > _ZERO else 1
    )
    inverse = np.linalg.inv(t)
    gates = {name: t @ ptm @ inverse for name, ptm in found.gates.items()}
    return (
        GateSet(t @ found.state, found.effects @ inverse, gates)
        if spam
        else replace(found, gates=gates)
    )


def trace_preserving(found: GateSet) -> tuple[GateSet, float]:
    """The gate set with its top rows set to the ideal ones, and how far off they were."""
    top, d = np.eye(len(found.state))[0], 2**found.qubits
    gates = {name: np.vstack([top, ptm[1:]]) for name, ptm in found.gates.items()}
    effects = found.effects + (d * top - found.effects.sum(axis=0)) / len(found.effects)
    defect = max(float(defect) for defect in trace_defects(found).values())
    return GateSet(np.r_[1 / d, found.state[1:]], effects, gates), defect


def aligned(found: GateSet, ideal: GateSet, *, spam: bool) -> GateSet:
    """The gate set in the gauge nearest its target, however far away it began."""
    weight, results = SPAM_WEIGHT * spam, [found]
    for start in _starts(found, ideal, spam):
        with suppress(FogiError):  # a singular start
            results.append(
                moved := found.transformed(descend(found, ideal, weight, start, anchored=True))
            )
            if is_near(moved, ideal) and (not spam or spam_gap(moved, ideal) < NEAR):
                return moved
    return min(results, key=lambda g: frobenius_distance(g, ideal, spam_weight=float(spam)))


def _starts(found: GateSet, ideal: GateSet, spam: bool) -> Iterator[Real]:
    size = len(found.state)
    if is_near(found, ideal):
        yield np.eye(size)
    k = np.zeros(len(gauge_space(found.qubits)))
    k[: size - 1] = np.random.default_rng(0).normal(size=size - 1)
    solutions = []
    # Noise lifts the directions that the equations leave free, so small ones count as free first.
    for flat, turn in product((0.1, 0.02, 1e-9), (np.eye(size), exponential(k, found.qubits))):
        t = intertwiner(found.transformed(turn), ideal, spam_weight=float(spam), flat=flat) @ turn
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
