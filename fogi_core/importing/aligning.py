"""Bringing an estimate to its target, from any gauge, or saying why it cannot be done."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.errors import FogiError
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.physicality import trace_defects
from fogi_core.gatesets.targets import Target
from fogi_core.gauge.frobenius import descend, frobenius_distance, intertwiner
from fogi_core.gauge.orbits import exponential
from fogi_core.importing.estimate import AmbiguityError, Estimate
from fogi_core.importing.matrices import QUBIT_ORDERS, with_qubits_swapped
from fogi_core.importing.standard import gate_distance, gate_to_text, nearest_standard, suggested
from fogi_core.importing.targeting import NEAR
from fogi_core.noise.space import gauge_space

SPAM_WEIGHT = 1e-4
"""So small that SPAM decides only the gauge directions that the gates leave free."""

_FAR = 0.5
_ZERO = 1e-7


def distances(gate_set: GateSet, ideal: GateSet) -> dict[str, float]:
    """Each gate's `gate_distance` from its target."""
    return {name: gate_distance(gate_set.gates[name], ptm) for name, ptm in ideal.gates.items()}


def is_near(gate_set: GateSet, ideal: GateSet) -> bool:
    """Whether every gate is plainly an attempt at its target, in the present gauge."""
    return max(distances(gate_set, ideal).values()) < NEAR


def check_conventions(estimate: Estimate, target: Target, *, is_inferred: bool) -> list[str]:
    """Catch transposed PTMs and swapped qubits, which a large gauge would otherwise hide."""
    found, ideal = estimate.gate_set, target.gate_set
    ptms, choices = np.array(list(found.gates.values())), ("ptm-transposed", "ptm")
    top, left = np.abs(ptms[:, 0, 1:]).max(), np.abs(ptms[:, 1:, 0]).max()
    flipped = replace(found, gates={name: ptm.T for name, ptm in found.gates.items()})
    warnings = []
    if left < _ZERO < top or (
        left < _ZERO and is_near(flipped, ideal) and not is_near(found, ideal)
    ):
        sign = (
            "their first column is (1, 0, …), and their top row is not"
            if top > _ZERO
            else "they match their targets only when transposed"
        )
        if "representation" in estimate.unstated:
            raise AmbiguityError(
                f"The PTMs look transposed: {sign}. Say whether they are.",
                "representation",
                choices,
            )
        warnings.append(f"The PTMs look transposed ({sign}), but are read as they stand.")
    if found.qubits > 1:
        _check_order(estimate, ideal, is_inferred)
    return warnings


def _check_order(estimate: Estimate, ideal: GateSet, is_inferred: bool) -> None:
    found = estimate.gate_set
    swapped = with_qubits_swapped(found)
    now, other = distances(found, ideal), distances(swapped, ideal)
    reversed_gates = [name for name in now if other[name] < NEAR < now[name]]
    if reversed_gates and is_near(swapped, ideal):
        message = f"Only in the other qubit order do {', '.join(reversed_gates)} match the target."
        raise AmbiguityError(
            f"{message} Say which order the input has.", "qubit_order", reversed(QUBIT_ORDERS)
        )
    if reversed_gates and sum(gap < NEAR for gap in now.values()) + len(reversed_gates) == len(now):
        raise FogiError(
            f"Gate {reversed_gates[0]} is in the other qubit order than the rest. Mend it, or name "
            "its target, such as CNOT on 1."
        )
    # Only a name that fits one order and not the other can settle it.
    named = [
        name for name in now if not is_inferred or len({g.qubit for g in suggested(name, 2)}) == 1
    ]
    if (
        "qubit_order" in estimate.unstated
        and is_inferred
        and not any(other[n] > NEAR for n in named)
    ):
        if (
            all(gate_distance(found.gates[n], swapped.gates[n]) < _ZERO for n in now)
            and not estimate.has_spam
        ):
            return
        raise AmbiguityError(
            "Nothing in the input says which qubit is which. Say which order it has.",
            "qubit_order",
            QUBIT_ORDERS,
        )


def with_outcomes_in_order(found: GateSet, ideal: GateSet) -> tuple[GateSet, list[str]]:
    """The effects reversed, if that is what the empty circuit shows. No gauge changes that."""
    if found.outcomes != ideal.outcomes:
        raise FogiError(
            f"The estimate's measurement has {len(found.outcomes)} outcomes, but the target's has "
            f"{len(ideal.outcomes)}."
        )
    seen, expected = found.probabilities([]), ideal.probabilities([])
    if np.abs(seen[::-1] - expected).max() < NEAR < np.abs(seen - expected).max():
        return replace(found, effects=found.effects[::-1]), [
            "The effects were listed last outcome first, and are put in order."
        ]
    return found, []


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
            if is_near(moved, ideal) and (not spam or _spam_gap(moved, ideal) < NEAR):
                return moved
    return min(results, key=lambda g: frobenius_distance(g, ideal, spam_weight=float(spam)))


def _starts(found: GateSet, ideal: GateSet, spam: bool) -> Iterator[Real]:
    size = len(found.state)
    if is_near(found, ideal):
        yield np.eye(size)
    k = np.zeros(len(gauge_space(found.qubits)))
    k[: size - 1] = np.random.default_rng(0).normal(size=size - 1)
    # Noise lifts the directions that the equations leave free, so small ones are tried as free too.
    for turn in (np.eye(size), exponential(k, found.qubits)):
        for flat in (1e-9, 0.1) if spam else (0.1, 0.02):
            t = (
                intertwiner(found.transformed(turn), ideal, spam_weight=float(spam), flat=flat)
                @ turn
            )
            if not spam and abs(volume := np.linalg.det(t)) > 1e-200:
                t[1:] /= np.sign(volume) * abs(volume) ** (1 / (size - 1))  # gates fix no scale
            yield t


def _spam_gap(found: GateSet, ideal: GateSet) -> float:
    return float(
        max(
            np.abs(found.state - ideal.state).max(),
            np.abs(found.effects - ideal.effects).max() / 2**found.qubits,
        )
    )


def check_fit(given: GateSet, moved: GateSet, target: Target) -> None:
    """Refuse a gate set that is no small error away from its target, naming the operation."""
    ideal = target.gate_set
    for name, ptm in given.gates.items():
        if np.abs(np.linalg.eigvals(ptm)).min() < 1 - _FAR:
            raise FogiError(
                f"Gate {name} loses most or all of the state, so it has no small error rates."
            )
    # A wrong gate drags the best gauge with it, and the right ones then look wrong too.
    gaps = {id(g): distances(g, ideal) for g in (given, moved)}
    if max(gaps[id(moved)].values()) > NEAR:
        clearer = min((given, moved), key=lambda g: min(gaps[id(g)].values()))
        name = max(gaps[id(clearer)], key=gaps[id(clearer)].__getitem__)
        own = next(gate_to_text(gate) for gate in target.gates if gate.name == name)
        other, gap = nearest_standard(name, clearer.gates[name])
        if gap < gaps[id(clearer)][name] - _ZERO:
            raise FogiError(
                f"Gate {name} is nearer to {gate_to_text(other)} than to its target, {own[:60]}. "
                "Name the right target."
            )
        if gaps[id(clearer)][name] > _FAR:
            raise FogiError(
                f"Gate {name} is too far from its target, {own[:60]}, for a theory of small errors."
            )
    if target.spam and _spam_gap(moved, ideal) > NEAR:
        raise FogiError(
            "The state or the measurement is far from its target. Check the order of the effects, "
            "or give a target with the right ones."
        )
