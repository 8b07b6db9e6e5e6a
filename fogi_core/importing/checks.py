"""The mistakes that a large gauge would hide, and estimates that fit no target."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from fogi_core.errors import FogiError
from fogi_core.fixing.aligning import NEAR, distances, is_near, spam_gap
from fogi_core.gatesets.gate_text import gate_to_text
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.targets import Target
from fogi_core.importing.estimate import AmbiguityError, Estimate
from fogi_core.importing.matrices import QUBIT_ORDERS, with_qubits_swapped
from fogi_core.importing.standard import nearest_standard

_FAR = 0.5
_ZERO = 1e-7
_PLAINLY = 20
"""One number is plainly larger than another when it is this many times as large."""


def check_transposition(estimate: Estimate, ideal: GateSet) -> list[str]:
    """Ask, or if the format is certain warn, when PTMs look transposed."""
    found = estimate.gate_set
    ptms = np.array(list(found.gates.values()))
    top, left = np.abs(ptms[:, 0, 1:]).max() + _ZERO, np.abs(ptms[:, 1:, 0]).max() + _ZERO
    flipped = replace(found, gates={name: ptm.T for name, ptm in found.gates.items()})
    if top > _PLAINLY * left and not _is_gauge(found):
        sign = "their first column is (1, 0, …), and their top row is not"
    elif left < _PLAINLY * top and is_near(flipped, ideal) and not is_near(found, ideal):
        sign = "they match their targets only when transposed"
    else:
        return []
    if "representation" in estimate.unstated:
        message = f"The PTMs look transposed: {sign}. Say whether they are."
        raise AmbiguityError(message, "representation", ("ptm-transposed", "ptm"))
    return [f"The PTMs look transposed ({sign}), but are read as they stand."]


def _is_gauge(found: GateSet) -> bool:
    """Whether the top rows are only those of a gauge: all gates keep the sum of the effects."""
    total = found.effects.sum(axis=0)
    return max(np.abs(total @ ptm - total).max() for ptm in found.gates.values()) < _PLAINLY * _ZERO


def check_qubit_order(estimate: Estimate, ideal: GateSet, named: Collection[str]) -> None:
    """Ask unless a gate fits one order alone. Only those `named` have a target that is no guess."""
    found, is_open = estimate.gate_set, "qubit_order" in estimate.unstated
    swapped = with_qubits_swapped(found)
    now, other = distances(found, ideal), distances(swapped, ideal)
    backwards = [name for name in now if other[name] < NEAR < now[name]]
    if backwards and is_open and is_near(swapped, ideal):
        message = f"Only in the other qubit order do {', '.join(backwards)} match the target."
        raise AmbiguityError(f"{message} Say which it has.", "qubit_order", reversed(QUBIT_ORDERS))
    if backwards and all(gap < NEAR or name in backwards for name, gap in now.items()):
        better = gate_to_text(nearest_standard(backwards[0], found.gates[backwards[0]])[0])
        raise FogiError(
            f"Gate {backwards[0]} is in the other qubit order than its target. If it is right as "
            f"it stands, give it the target {better}."
        )
    matters = estimate.has_spam or max(distances(found, swapped).values()) > _ZERO
    if is_open and matters and not any(other[name] > NEAR for name in named):
        message = "Nothing in the input says which qubit is which. Say which order it has."
        raise AmbiguityError(message, "qubit_order", QUBIT_ORDERS)


def with_outcomes_in_order(found: GateSet, ideal: GateSet) -> tuple[GateSet, list[str]]:
    """The effects reversed, if that is what the empty circuit shows. No gauge changes that."""
    if found.outcomes != ideal.outcomes:
        if abs(found.effects[:, 0].sum() / 2**found.qubits - 1) > NEAR:
            raise FogiError(
                "The measurement's effects do not add up to the identity. Is one missing?"
            )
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


def check_fit(given: GateSet, moved: GateSet, target: Target) -> None:
    """Refuse a gate set that is no small error away from its target, naming the operation."""
    ideal = target.gate_set
    for name, ptm in given.gates.items():
        if np.abs(np.linalg.eigvals(ptm)).min() < 1 - _FAR:
            raise FogiError(
                f"Gate {name} loses most or all of the state, so it has no small error rates."
            )
    if not is_near(moved, ideal):
        # A wrong gate drags the best gauge with it, and the right ones then look wrong too.
        _check_worst_gate(
            min((given, moved), key=lambda g: min(distances(g, ideal).values())), target
        )
    if target.spam and spam_gap(moved, ideal) > NEAR:
        raise FogiError(
            "The state or the measurement is far from its target. Check the order of the effects, "
            "or give a target with the right ones."
        )


def _check_worst_gate(found: GateSet, target: Target) -> None:
    gaps = distances(found, target.gate_set)
    gate = max(target.gates, key=lambda gate: gaps[gate.name])
    name, own = gate.name, gate_to_text(gate)[:60]
    other, gap = nearest_standard(name, found.gates[name])
    advice = f"If that is the wrong target, give the right one, as in {name} = X(pi/3)."
    if gap < gaps[name] - _ZERO:
        raise FogiError(
            f"Gate {name} is nearer to {gate_to_text(other)} than to its target, {own}. {advice}"
        )
    if gaps[name] > _FAR:
        raise FogiError(
            f"Gate {name} is too far from its target, {own}, to have small errors. {advice}"
        )
