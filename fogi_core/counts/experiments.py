"""From a dataset to an experiment: a target, and circuits and counts in that target's names."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.counts import outcomes
from fogi_core.counts.circuit_text import layer_parts
from fogi_core.counts.datasets import Dataset
from fogi_core.counts.passes import Pass
from fogi_core.errors import FogiError, quoted
from fogi_core.fixing.aligning import NEAR, gate_distance
from fogi_core.gatesets.gates import IDLE, MATRIX, Gate, matrix_text
from fogi_core.gatesets.targets import MAX_GATES, Target
from fogi_core.gatesets.words import Word, gate_names, length, substituted
from fogi_core.importing.estimate import check_count, usable_names
from fogi_core.importing.standard import gate_from_text, gate_to_text, ideal_ptm, suggested
from fogi_core.importing.targeting import read_target, snapped_target, typed_overrides
from fogi_core.likelihood.simulator import Simulator
from fogi_core.notation.labels import listed

_SHORT = 8
_MOST_JUDGED = 400
_UNLIKE = 0.14
"""The mean squared miss of short circuits' frequencies beyond which a target is the wrong one."""


@dataclass(frozen=True, eq=False)
class Experiment:
    """Circuits and counts, in the names and the order of a target.

    Attributes:
        layers: The labels of parallel layers that are taken as their gates, one after the other.
        passes: The parts that `counts` is the sum of; none if no circuit was given twice.
    """

    target: Target
    words: list[Word]
    lengths: list[int]
    counts: Real
    layers: list[str]
    notes: list[str]
    passes: tuple[Pass, ...] = ()


def experiment(
    dataset: Dataset, given: object, qubit_order: str | None, *, whole_layers: bool = False
) -> Experiment:
    """With `whole_layers`, each parallel layer is a gate with errors of its own."""
    items = dict.fromkeys(item for word in dataset.words for item in word)
    labels = list(dict.fromkeys(gate_names(tuple(items))))
    typed, notes = typed_overrides(given), list(dataset.notes)
    qubits, whole = outcomes.count_qubits(dataset), None
    if given is not None and typed is None:
        whole, more = read_target(given, qubits)
        notes += more
        if whole.qubits < qubits or (whole.qubits > qubits and len(dataset.outcomes) > 2):
            raise FogiError(
                f"The target is on {whole.qubits} qubit(s), but the counts on {qubits}."
            )
    names = _Names(labels, dataset.qubit_labels, whole.qubits if whole else qubits, notes)
    options = names.matched(whole) if whole else names.inferred(typed or {}, whole_layers)
    words, lengths = dataset.words, dataset.lengths
    if any(word != (label,) for label, word in names.words.items()):
        pieces = {item: substituted((item,), names.words) for item in items}
        words = [tuple(x for item in word for x in pieces[item]) for word in words]
        lengths = list(map(length, words)) if names.layers else lengths
    first = (
        replace(whole, gates=tuple(o[0] for o in options), spam=True)
        if whole
        else Target(tuple(o[0] for o in options), qubits)
    )
    ways = outcomes.readings(dataset, first.gate_set.outcomes, qubit_order)
    target, (matrix, more) = _likeliest(first, options, words, lengths, dataset.counts, ways)
    target, snaps = snapped_target(target)
    passes = tuple(Pass(name, counts @ matrix) for name, counts in dataset.passes)
    notes += [*more, *snaps]
    return Experiment(target, words, lengths, dataset.counts @ matrix, names.layers, notes, passes)


def guessed_targets(dataset: Dataset, qubit_order: str | None) -> dict[str, str]:
    """Each gate's inferred target as text; "" for all of them if one cannot be inferred."""
    try:
        return {
            g.name: gate_to_text(g) for g in experiment(dataset, None, qubit_order).target.gates
        }
    except FogiError:
        labels = dict.fromkeys(label for word in dataset.words for label in gate_names(word))
        alone = [label for label in labels if not layer_parts(label)][: MAX_GATES[1]]
        return dict.fromkeys(usable_names(alone, []), "")


class _Names:
    """What each label of a dataset stands for.

    Attributes:
        words: For each label, the target's gate, or the gates of a layer.
    """

    def __init__(
        self, labels: list[str], places: tuple[str, ...], qubits: int, notes: list[str]
    ) -> None:
        self._labels, self._qubits, self._notes = labels, qubits, notes
        endings = sorted({x for label in labels for x in re.findall(r":([QT]?[a-z0-9_]+)", label)})
        self._places = places or (tuple(endings) if len(endings) == qubits else ())
        self.words, self.layers = dict[str, Word](), list[str]()

    def _suggested(self, label: str, name: str) -> list[Gate]:
        if label in ("[]", "idle"):
            return [Gate(name, IDLE)]
        if parts := layer_parts(label):
            each = [self._suggested(part, name)[:1] for part in parts[: self._qubits + 1]]
            return [self._at_once(name, gates) for gates in product(*each)]
        if turn := re.fullmatch(r"G([xyz])r;([-+.\de]+)(.*)", label):
            axes = suggested(f"G{turn[1]}pi2{turn[3]}", self._qubits, self._places)
            return [replace(gate, name=name, angle=turn[2]) for gate in axes]
        return [replace(g, name=name) for g in suggested(label, self._qubits, self._places)]

    def _at_once(self, name: str, gates: tuple[Gate, ...]) -> Gate:
        unitary = np.linalg.multi_dot(
            [np.eye(2**self._qubits), *(g.unitary(self._qubits) for g in gates)]
        )
        return Gate(name, MATRIX, matrix=matrix_text(unitary))

    def inferred(self, typed: Mapping[str, str], whole_layers: bool) -> list[list[Gate]]:
        """For each gate, what its name could mean."""
        own = [
            label
            for label in self._labels
            if whole_layers or label in typed or not self._is_made_of(label, self._labels)
        ]
        own.sort(key=lambda label: (label.count(":"), label.partition(":")[2], label))
        check_count(len(own), self._qubits)
        names = dict(zip(own, usable_names(own, self._notes), strict=True))
        if unknown := set(typed) - {*names, *names.values()}:
            raise FogiError(
                f"There is no gate {quoted(min(unknown))}. They are {listed(names.values())}."
            )
        options = []
        for label, name in names.items():
            text = typed.get(label) or typed.get(name)
            options.append([gate_from_text(name, text)] if text else self._suggested(label, name))
            if not options[-1]:
                raise FogiError(
                    f"The name {quoted(label)} does not say what that gate should do. Give its "
                    f"target, such as {name} = {'X' + 'I' * (self._qubits - 1)}(pi/2)."
                )
        self._settle(names)
        return options

    def matched(self, whole: Target) -> list[list[Gate]]:
        """The target's gates, under the dataset's names: by name, or else by what they are."""
        usable = dict(zip(self._labels, usable_names(self._labels, []), strict=True))
        names, gates = dict[str, str](), {gate.name: gate for gate in whole.gates}
        for same in (str.__eq__, lambda a, b: _plain(a) == _plain(b)):
            for label, name in product(self._labels, gates):
                if same(usable[label], name) and label not in names and name not in names.values():
                    names[label] = name
        for label, name in product(self._labels, gates):
            if label not in names and name not in names.values():
                ptms = [ideal_ptm(gate, self._qubits) for gate in self._suggested(label, name)[:1]]
                if any(gate_distance(p, whole.gate_set.gates[name]) < NEAR for p in ptms):
                    names[label], gates[name] = name, replace(gates[name], name=usable[label])
        if left := [
            x for x in self._labels if x not in names and not self._is_made_of(x, list(names))
        ]:
            raise FogiError(
                f"The circuits use {quoted(left[0])}, but the target has no gate for it. Its gates "
                f"are {listed(gates)}."
            )
        self._settle({label: gates[name].name for label, name in names.items()})
        return [[gate] for gate in gates.values()]

    @staticmethod
    def _is_made_of(label: str, labels: list[str]) -> bool:
        return bool(parts := layer_parts(label)) and set(parts) <= set(labels)

    def _settle(self, names: dict[str, str]) -> None:
        self.layers = [label for label in self._labels if label not in names]
        self.words = {label: (name,) for label, name in names.items()}
        self.words |= {x: tuple(names[part] for part in layer_parts(x)) for x in self.layers}


def _plain(name: str) -> str:
    """A name as it comes back from a circuit file."""
    return re.sub("[^a-z0-9]", "_", name.lower()).removeprefix("g")


def _likeliest(
    target: Target,
    options: list[list[Gate]],
    words: list[Word],
    lengths: list[int],
    counts: Real,
    ways: list[outcomes.Reading],
) -> tuple[Target, outcomes.Reading]:
    """The meaning of each name, and of each outcome, that short circuits bear out best."""
    short = np.argsort(lengths, kind="stable")[: max(1, sum(n <= _SHORT for n in lengths))]
    short = short[:: 1 + len(short) // _MOST_JUDGED]
    simulator = Simulator(target.gate_set, [words[i] for i in short])
    shots = counts[short].sum(axis=1)
    seen = [counts[short] @ way.matrix / shots[:, None] for way in ways]

    def misses(gates: list[Gate]) -> list[float]:
        ptms = np.array([ideal_ptm(gate, target.qubits) for gate in gates])
        ideal = simulator.run_on(target.gate_set.state, target.gate_set.effects, ptms).chances
        noise = (ideal * (1 - ideal)).sum(axis=1) / shots
        return [round(float(np.mean(((x - ideal) ** 2).sum(axis=1) - noise)), 9) for x in seen]

    gates = list(target.gates)
    for i, choices in [*enumerate(options)] * 2:
        if choices[1:]:
            gates[i] = min(choices, key=lambda g: min(misses([*gates[:i], g, *gates[i + 1 :]])))
    found = misses(gates)
    if min(found) > _UNLIKE + 2 / shots.sum() ** 0.5 and min(lengths) <= _SHORT:
        meant = "; ".join(f"{gate.name} = {gate_to_text(gate)[:30]}" for gate in gates)
        raise FogiError(
            f"Even the shortest circuits are far from what the target predicts ({meant}). If that "
            "is the wrong target, give the right one."
        )
    return replace(target, gates=tuple(gates)), ways[found.index(min(found))]
