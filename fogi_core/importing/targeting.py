"""Inferring a target from the labels of a source's gates, or matching them to a given one.

This serves estimates and counts alike. Where a label has several meanings, the source's evidence
chooses: an estimate's matrices (`matrix_evidence`), or short circuits (`counts.circuit_evidence`).
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from fogi_core.errors import FogiError, quoted
from fogi_core.experiments.pygsti_labels import pygsti_labels
from fogi_core.fixing.aligning import NEAR, gate_distance
from fogi_core.gatesets.gate_text import gate_from_text, ideal_ptm
from fogi_core.gatesets.gates import Gate
from fogi_core.gatesets.grammar import CircuitReader
from fogi_core.gatesets.meanings import meanings, qubits_in
from fogi_core.gatesets.targets import Target
from fogi_core.importing.estimate import usable_names
from fogi_core.notation.labels import MEASUREMENT, SPAM, STATE, listed, usable_name


class Typed(NamedTuple):
    """What a user typed of a target: gates by their labels, and perhaps a state or measurement."""

    gates: dict[str, Gate]
    spam: dict[str, str]

    def with_spam(self, target: Target) -> Target:
        """The target with the typed state and measurement."""
        state = self.spam.get(STATE, target.state)
        return replace(
            target, state=state, measurement=self.spam.get(MEASUREMENT, target.measurement)
        )


class Match(NamedTuple):
    """The name of the target's gate that a label stands for, and whether its name told that."""

    gate: str
    is_by_name: bool


class Labels:
    """The labels that a source gives its gates.

    Attributes:
        names: For each label, the name of its gate here.
    """

    def __init__(self, labels: Sequence[str], qubits: int, qubit_labels: Sequence[str]) -> None:
        """Where the source does not list its qubits, its labels may: Gx:1 and Gx:2, say."""
        self.names = dict(zip(labels, usable_names(labels, []), strict=True))
        self.qubits, self._listed, named = qubits, qubit_labels, qubits_in(labels)
        self._qubit_labels = qubit_labels or (named if len(named) == qubits else ())

    def meanings(self, label: str) -> list[Gate]:
        """The gates that a label may stand for, the likeliest first."""
        found = meanings(label, self.qubits, self._qubit_labels)
        return [replace(gate, name=self.names[label]) for gate in found]

    def typed(self, texts: Mapping[str, str]) -> Typed:
        """Targets that are given as text, under a gate's label or name, or under rho or M."""
        labels = {name: label for label, name in self.names.items()} | {x: x for x in self.names}
        found = Typed({}, {})
        for key, text in texts.items():
            if key in SPAM and key not in labels:
                found.spam[key] = text.strip()
            elif not (label := labels.get(key) or labels.get(usable_name(key))):
                raise FogiError(
                    f"There is no gate {quoted(key)}. The gates are {listed(self.names.values())}."
                )
            elif text:
                found.gates[label] = gate_from_text(self.names[label], text)
        return found

    def matched(self, whole: Target, guess: Callable[[str], list[Gate]]) -> dict[str, Match]:
        """The target's gate for each label that has one. `guess` says what a label may be."""
        if exported := exported_names(list(self.names), whole, self._listed):
            return {label: Match(name, True) for label, name in exported.items()}
        found, free = dict[str, Match](), {gate.name for gate in whole.gates}
        for label, match in self._candidates(whole, cache(guess), found):
            if label not in found and match.gate in free:
                found[label] = match
                free.remove(match.gate)
        return found

    def _candidates(
        self, whole: Target, guess: Callable[[str], list[Gate]], found: Mapping[str, Match]
    ) -> Iterator[tuple[str, Match]]:
        """Possible matches, the surest first. Labels that are `found` by then are passed over."""
        gates = whole.gate_set.gates
        yield from ((label, Match(label, True)) for label in self.names if label in gates)
        for form in (str, str.lower):
            for label, name in self.names.items():
                yield from ((label, Match(g, True)) for g in gates if form(g) == form(name))
        left = [label for label in self.names if label not in found]
        alike = {x: [g for g in gates if _plain(g) == _plain(self.names[x])] for x in left}
        doing = {x: self._gates_doing(guess(x), whole) for x in left}
        unclear = [label for label in left if len(guess(label)) != 1]
        for labels in ([label for label in left if label not in unclear], unclear):
            yield from ((x, Match(g, True)) for x in labels for g in alike[x] if g in doing[x])
            yield from ((x, Match(g, False)) for x in labels for g in doing[x])
        yield from ((x, Match(g, True)) for x in unclear for g in alike[x])

    def _gates_doing(self, guesses: list[Gate], whole: Target) -> list[str]:
        """For each guess in turn, the target's gates that are near it, the nearest first."""
        names = list[str]()
        for guess in guesses:
            ptm = ideal_ptm(guess, self.qubits)
            gaps = {name: gate_distance(ptm, own) for name, own in whole.gate_set.gates.items()}
            near = [name for name in gaps if gaps[name] < NEAR]
            names += sorted(near, key=lambda name: round(gaps[name], 9))
        return names


def exported_names(
    labels: Sequence[str], whole: Target, qubit_labels: Sequence[str]
) -> dict[str, str]:
    """Each label's gate, if these are the labels under which the target is exported to pyGSTi.

    With gates GX and Gx, the label Gx stands for GX. Only the export's qubits, such as @(Q0), can
    then tell a source that has no other label from one that uses the names themselves.
    """
    exported, reader, names = pygsti_labels(whole.gate_set), CircuitReader(), dict[str, str]()
    for name, label in exported.gates.items():
        word, _ = reader.read(label)  # which puts a layer's gates in order
        names[str(word[0])] = name
    names = dict(zip(usable_names(names, []), names.values(), strict=True)) | names
    has_own_names = set(labels) <= set(exported.gates) and list(qubit_labels) != exported.qubits
    if has_own_names or len({names[x] for x in labels if x in names}) < len(labels):
        return {}
    return {label: names[label] for label in labels}


def _plain(name: str) -> str:
    """A name without its capitals, its marks and its leading G."""
    return re.sub("[^a-z0-9]", "_", name.lower()).removeprefix("g")
