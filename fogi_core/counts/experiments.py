"""From a dataset to an experiment: a target, and circuits and counts in that target's names."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from difflib import get_close_matches
from itertools import chain
from typing import NamedTuple

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.paulis import check_qubits
from fogi_core.counts import outcomes
from fogi_core.counts.circuit_evidence import ShortCircuits
from fogi_core.counts.datasets import Dataset
from fogi_core.counts.passes import Pass
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.gate_text import gate_from_text, gate_to_text
from fogi_core.gatesets.gates import Gate
from fogi_core.gatesets.grammar import layer_parts
from fogi_core.gatesets.meanings import meanings, qubits_in
from fogi_core.gatesets.povms import PARITIES, POVMS
from fogi_core.gatesets.targets import MAX_TARGET_GATES, Target
from fogi_core.gatesets.words import Word, gate_names, length, substituted, word_text
from fogi_core.importing.estimate import check_count, usable_names
from fogi_core.importing.given_targets import read_target, snapped_target, typed_overrides
from fogi_core.importing.targeting import Labels, exported_names
from fogi_core.notation.labels import MEASUREMENT, SPAM, listed, usable_name
from fogi_core.notation.qubits import by_qubits

_MOST_LABELS = 1000
"""Far more gates and layers than a target can have. They are refused before they are named."""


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


class _Candidates(NamedTuple):
    """What a dataset's labels may stand for.

    Attributes:
        dataset: With its circuits split at the names that were given.
        target: With the likeliest of each gate's `options`.
        names: The gate of each label, but for layers that are taken as their gates.
    """

    dataset: Dataset
    target: Target
    options: list[list[Gate]]
    names: dict[str, str]
    notes: list[str]


def experiment(
    dataset: Dataset, given: object, qubit_order: str | None, *, whole_layers: bool = False
) -> Experiment:
    """Put a dataset in the names and the order of its target, which is given or inferred.

    With `whole_layers`, each parallel layer is a gate with errors of its own.
    """
    typed = {} if given is None else typed_overrides(given)
    dataset, target, options, names, notes = (
        _matched(dataset, given) if typed is None else _inferred(dataset, typed, whole_layers)
    )
    layers = [label for label in dataset.labels if label not in names]
    words = _renamed(dataset.words, names, layers)
    lengths = list(map(length, words)) if layers else dataset.lengths
    ways = outcomes.outcome_maps(dataset, target.gate_set, qubit_order)
    evidence = ShortCircuits(target.gate_set, words, lengths, dataset.counts, ways)
    gates, way = evidence.likeliest(options)
    target, snaps = snapped_target(replace(target, gates=gates))
    notes = [*dataset.notes, *notes, *way.notes, *snaps]
    passes = tuple(Pass(name, counts @ way.matrix) for name, counts in dataset.passes)
    return Experiment(target, words, lengths, dataset.counts @ way.matrix, layers, notes, passes)


def guessed_targets(dataset: Dataset, qubit_order: str | None) -> dict[str, str]:
    """Each gate's inferred target as text; "" for all of them if one cannot be inferred.

    If it is the measurement that must be given, there is a "" for that too, under M.
    """
    try:
        return {
            g.name: gate_to_text(g) for g in experiment(dataset, None, qubit_order).target.gates
        }
    except FogiError as error:
        alone = [label for label in dataset.labels if not layer_parts(label)][: MAX_TARGET_GATES[1]]
        names = usable_names(alone, [])
        if isinstance(error, outcomes.UnknownMeasurementError):
            names.append(MEASUREMENT)
        return dict.fromkeys(names, "")


def _inferred(dataset: Dataset, texts: Mapping[str, str], whole_layers: bool) -> _Candidates:
    """Each gate is as it was typed, or else one of the things that its label means."""
    if texts and not _is_split_as_typed(dataset.labels[:_MOST_LABELS], texts):
        dataset = dataset.with_gates([name for name in texts if name not in SPAM])
    dataset.check_spam()
    present, typed_names = set(dataset.labels), set(map(usable_name, texts))
    own = [
        label
        for label in dataset.labels
        if whole_layers or usable_name(label) in typed_names or not _is_made_of(label, present)
    ]
    own.sort(key=lambda label: (label.count(":"), by_qubits(label), label))
    check_count(len(own))
    check_count(len(own), qubits := check_qubits(_count_qubits(dataset, texts)))
    labels, notes = Labels(own, qubits, dataset.qubit_labels), list[str]()
    typed = labels.typed(texts)
    options = [[typed.gates[x]] if x in typed.gates else labels.meanings(x) for x in own]
    if unknown := [label for label, choices in zip(own, options, strict=True) if not choices]:
        raise FogiError(
            f"{_as_slip(dataset, unknown[0])}"
            f"The name {quoted(unknown[0])} does not say what that gate should do. Give its "
            f"target, such as {labels.names[unknown[0]]} = {'X'.ljust(qubits, 'I')}(pi/2)."
        )
    usable_names(own, notes)
    target = typed.with_spam(Target(tuple(choices[0] for choices in options), qubits))
    return _Candidates(dataset, target, options, labels.names, notes)


def _as_slip(dataset: Dataset, label: str) -> str:
    """A hint, if hardly any circuit holds this label and it is nearly another one; else ""."""
    holders = [word for word in dataset.words if label in gate_names(word)]
    others = [other for other in dataset.labels[:_MOST_LABELS] if other != label]
    near = get_close_matches(label, others, 1)
    if not near or not 0 < len(holders) < len(dataset.words) / 50:
        return ""
    circuit = quoted(word_text(holders[0]), 80)
    return f"Is {quoted(label)} a slip for {quoted(near[0])}, in {circuit}? "


def _is_split_as_typed(labels: list[str], typed: Collection[str]) -> bool:
    """Whether every typed name is a label, and every other label means something of its own."""
    untyped = [x for x in labels if x not in typed and usable_name(x) not in typed]
    are_labels = {*labels, *map(usable_name, labels), *SPAM}.issuperset(typed)
    return are_labels and all(meanings(x, 1) or meanings(x, 2) for x in untyped)


def _matched(dataset: Dataset, given: object) -> _Candidates:
    """A whole target. A gate that is told by what it does takes the dataset's name for it."""
    qubits = _count_qubits(dataset, {})
    whole, notes = read_target(given, qubits if qubits in MAX_TARGET_GATES else None)
    _check_qubits(dataset, whole)
    if not exported_names(dataset.labels, whole, dataset.qubit_labels):
        dataset = dataset.with_gates(whole.gate_set.gates)
    dataset.check_spam()
    labels = Labels(dataset.labels[:_MOST_LABELS], whole.qubits, dataset.qubit_labels)
    gates, names = {gate.name: gate for gate in whole.gates}, dict[str, str]()
    for label, (gate, is_by_name) in labels.matched(whole, labels.meanings).items():
        if not is_by_name and labels.names[label] not in gates:
            gates[gate] = replace(gates[gate], name=labels.names[label])
        names[label] = gates[gate].name
    if left := [x for x in dataset.labels if x not in names and not _is_made_of(x, names)]:
        raise FogiError(
            f"The circuits use {quoted(left[0])}, but the target has no gate for it. Its gates "
            f"are {listed(gates)}."
        )
    target = replace(whole, gates=tuple(gates.values()), spam=True)
    return _Candidates(dataset, target, [[gate] for gate in target.gates], names, notes)


def _check_qubits(dataset: Dataset, whole: Target) -> None:
    qubits = len(dataset.qubit_labels)
    if qubits <= whole.qubits and not outcomes.are_of(dataset, whole.gate_set):
        qubits = outcomes.outcome_bits(dataset)
    if qubits > whole.qubits:
        raise FogiError(f"The target is on {whole.qubits} qubit(s), but the counts on {qubits}.")


def _count_qubits(dataset: Dataset, texts: Mapping[str, str]) -> int:
    """As many as a typed measurement, the outcomes, the circuits' lists or the gates show."""
    qubits = max(outcomes.outcome_bits(dataset), len(dataset.qubit_labels))
    measurement = "" if MEASUREMENT in dataset.labels else texts.get(MEASUREMENT, "").strip()
    if measurement.lower() in map(str.lower, POVMS):
        return 1
    if measurement.upper() in PARITIES:
        return 2
    if qubits > 1 or dataset.qubit_labels:
        return qubits
    typed = {usable_name(name): text for name, text in texts.items() if text and name not in SPAM}
    untyped = [x for x in dataset.labels[:_MOST_LABELS] if usable_name(x) not in typed]
    register = qubits_in(untyped)
    if len(register) == 2 or any(meanings(x, 2) and not meanings(x, 1) for x in untyped):
        return 2
    return 2 if any(map(_needs_two_qubits, typed.values())) else 1


def _needs_two_qubits(text: str) -> bool:
    for qubits in (1, 2):
        with suppress(FogiError):
            return len(gate_from_text("G", text).unitary(qubits)) == 4
    return False


def _is_made_of(label: str, labels: Collection[str]) -> bool:
    return bool(parts := layer_parts(label)) and all(part in labels for part in parts)


def _renamed(words: list[Word], names: Mapping[str, str], layers: list[str]) -> list[Word]:
    """The words in the target's names, with each of these layers as its gates in turn."""
    if not layers and all(label == name for label, name in names.items()):
        return words
    gates: dict[str, Word] = {label: (name,) for label, name in names.items()}
    gates |= {layer: tuple(names[part] for part in layer_parts(layer)) for layer in layers}
    pieces = {item: substituted((item,), gates) for item in set(chain.from_iterable(words))}
    if not layers:
        renamed = {item: piece[0] for item, piece in pieces.items()}
        return [tuple(map(renamed.__getitem__, word)) for word in words]
    return [tuple(chain.from_iterable(map(pieces.__getitem__, word))) for word in words]
