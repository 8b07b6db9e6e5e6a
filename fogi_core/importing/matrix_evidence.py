"""The target of an estimate: its matrices choose among the meanings of its names."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fogi_core.errors import FogiError
from fogi_core.fixing.aligning import NEAR, gate_distance
from fogi_core.gatesets.gate_text import ideal_ptm
from fogi_core.gatesets.gates import Gate
from fogi_core.gatesets.meanings import is_firm
from fogi_core.gatesets.targets import Target
from fogi_core.importing.estimate import Estimate
from fogi_core.importing.given_targets import read_target, with_nearest_spam
from fogi_core.importing.matrices import with_qubits_swapped
from fogi_core.importing.standard import nearest_standard
from fogi_core.importing.targeting import Labels


class Choice(NamedTuple):
    """A target under the estimate's names, the gates whose qubits are no guess, and notices."""

    target: Target
    named: list[str]
    notices: list[str]


def inferred_target(estimate: Estimate, overrides: Mapping[str, str]) -> Choice:
    """What each gate's name suggests or, if it suggests nothing, the nearest standard gate.

    `overrides` gives some gates' targets as text, such as {"Gx": "X(pi)"}.
    """
    labels = _labels(estimate)
    typed = labels.typed(overrides)
    gates = tuple(typed.gates.get(n) or _likeliest(estimate, labels, n) for n in labels.names)
    target = with_nearest_spam(Target(gates, labels.qubits, estimate.has_spam), estimate)
    named = [n for n in labels.names if n in typed.gates or _names_its_qubit(labels, n)]
    return Choice(typed.with_spam(target), named, [])


def given_target(given: object, estimate: Estimate) -> Choice:
    """A whole target, matched to the estimate: Gxpi2:0 may stand for a preset's Gx."""
    labels = _labels(estimate)
    whole, notices = read_target(given, labels.qubits)
    target = _matched(whole, estimate, labels)
    if left_out := [name for name in labels.names if name not in target.gate_set.gates]:
        notices.append(f"The target has no gate for {', '.join(left_out)}, which is left out.")
    ptms = list(target.gate_set.gates.values())
    mirrored = with_qubits_swapped(target.gate_set).gates.values()
    is_lopsided = any(min(gate_distance(m, ptm) for ptm in ptms) > NEAR for m in mirrored)
    own = {gate.name.lower() for gate in whole.gates}
    named = [
        n
        for n in target.gate_set.gates
        if is_lopsided or n.lower() in own or _names_its_qubit(labels, n)
    ]
    return Choice(target, named, notices)


def _labels(estimate: Estimate) -> Labels:
    return Labels(list(estimate.gate_set.gates), estimate.gate_set.qubits, estimate.qubit_labels)


def _names_its_qubit(labels: Labels, name: str) -> bool:
    return len({(gate.qubit, gate.axis.find("I")) for gate in labels.meanings(name)}) == 1


def _likeliest(estimate: Estimate, labels: Labels, name: str) -> Gate:
    ptm, qubits = estimate.gate_set.gates[name], labels.qubits

    def misfit(gate: Gate) -> tuple[float, float]:
        """A sort key: first the trace, which no gauge changes; then distance, if it is small."""
        ideal = ideal_ptm(gate, qubits)
        return round(abs(np.trace(ptm - ideal)) / qubits**2), min(gate_distance(ptm, ideal), NEAR)

    options = labels.meanings(name)
    if not options or not is_firm(name, qubits):
        options.append(nearest_standard(name, ptm)[0])
    return min(options, key=misfit)


def _matched(whole: Target, estimate: Estimate, labels: Labels) -> Target:
    """Every gate of the target, under the estimate's name for it."""
    if whole.qubits != labels.qubits:
        raise FogiError(
            f"The target is on {whole.qubits} qubit(s), but the estimate is on {labels.qubits}."
        )
    matches = labels.matched(whole, lambda name: [_likeliest(estimate, labels, name)])
    names = {match.gate: name for name, match in matches.items()}
    if missing := [gate.name for gate in whole.gates if gate.name not in names]:
        raise FogiError(
            f"The target has {missing[0]}, but none of the estimate's gates "
            f"({', '.join(labels.names)}) matches it."
        )
    gates = tuple(replace(gate, name=names[gate.name]) for gate in whole.gates)
    return replace(whole, gates=gates, spam=whole.spam and estimate.has_spam)
