"""What every reader of counts gives, and the limits that every reader keeps."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.counts.passes import Pass, passes
from fogi_core.counts.records import Recorder, Records, When
from fogi_core.counts.registers import shared_qubits
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.grammar import MAX_CIRCUIT_LENGTH, CircuitReader, Parsed
from fogi_core.gatesets.splitting import pygsti_gates
from fogi_core.gatesets.words import Fingerprint, Word, gate_names
from fogi_core.importing.estimate import AmbiguityError
from fogi_core.notation.labels import listed

MAX_CIRCUITS = 200_000


class Written(NamedTuple):
    """A source's rows as they were written, and the reader that has read their circuits.

    Attributes:
        records: Their circuits are places among `circuits`, and their outcomes among `outcomes`.
    """

    circuits: list[str]
    outcomes: list[str]
    records: Records
    reader: CircuitReader


@dataclass(frozen=True, eq=False)
class Dataset:
    """Distinct circuits with their counts, under the labels that the input used.

    Attributes:
        counts: Shape (circuits, outcomes).
        qubit_labels: What the circuits call the qubits, in order, if they say.
        qubit_order: The order of an outcome's bits, if the source's kind settles it.
        passes: The parts that `counts` is the sum of; none if no circuit was given twice.
        written: What it was made from. Leave this out of a dataset with other words or counts.
    """

    words: list[Word]
    lengths: list[int]
    outcomes: list[str]
    counts: Real
    qubit_labels: tuple[str, ...]
    qubit_order: str | None
    notes: list[str]
    passes: tuple[Pass, ...] = ()
    written: Written | None = field(default=None, repr=False)

    @cached_property
    def labels(self) -> list[str]:
        """The labels of its gates and layers, in the order in which they first come."""
        items = dict.fromkeys(chain.from_iterable(self.words))
        return list(dict.fromkeys(gate_names(tuple(items))))

    def with_gates(self, gates: Collection[str]) -> "Dataset":
        """The same rows, with their circuits split at these names wherever they can be."""
        if (written := self.written) is None:
            return self
        free_names = written.reader.free_names
        if not free_names and not any(" " in text for text in written.circuits):
            gates = [name for name in gates if len(pygsti_gates(name)) < 2]  # pyGSTi wrote these
        reader = CircuitReader(gates, free_names=free_names)
        if reader.agrees_with(written.reader):
            return self
        parsed = [_read(reader, text) for text in written.circuits]
        found = _summed(written._replace(reader=reader), parsed, self.qubit_order)
        return replace(found, notes=self.notes)

    def check_spam(self) -> None:
        """Refuse circuits that begin with several states, or end with several measurements."""
        labels = sorted(self.written.reader.spam) if self.written else []
        for kind, start in (("states", "rho"), ("measurements", "M")):
            if len(named := [label for label in labels if label.startswith(start)]) > 1:
                raise FogiError(
                    f"The circuits use the {kind} {quoted(named[0])} and {quoted(named[1])}. Only "
                    "one can be fitted."
                )


class Collector:
    """Gathers a reader's rows. Those that are one circuit when written out are summed."""

    def __init__(self, *, free_names: bool = False, qubit_order: str | None = None) -> None:
        """Without `free_names`, the letters that pyGSTi reserves have their meaning there."""
        self.notes: list[str] = []
        self._reader, self._qubit_order = CircuitReader(free_names=free_names), qubit_order
        self._places: dict[str, int] = {}
        self._parsed: list[Parsed] = []
        self._recorder = Recorder()

    def add(
        self, circuit: str, outcomes: tuple[str, ...], counts: Sequence[float], when: When = None
    ) -> None:
        """One row. If it has one outcome, the circuit's other outcomes have rows of their own."""
        whens = [when] * len(counts)
        self._recorder.add(
            self._place(circuit), outcomes, counts, whens, is_alone=len(outcomes) == 1
        )

    def add_named(self, circuit: str, counts: Mapping[str, float], when: When = None) -> None:
        """One row whose counts stand under their outcomes. Any other outcome was not seen."""
        whens = [when] * len(counts)
        self._recorder.add(self._place(circuit), tuple(counts), list(counts.values()), whens)

    def add_series(
        self, circuit: str, outcomes: Sequence[str], counts: Sequence[float], times: Sequence[float]
    ) -> None:
        """One row whose counts each have a time. An outcome may come many times."""
        self._recorder.add(self._place(circuit), outcomes, counts, times)

    def add_table(self, circuits: Sequence[str], outcomes: Sequence[str], counts: Real) -> None:
        """Many rows at once, which is quicker. A refusal does not tell which row it is about."""
        self._recorder.add_table(list(map(self._place, circuits)), outcomes, counts)

    def _place(self, circuit: str) -> int:
        if (place := self._places.get(circuit)) is None:
            self._parsed.append(_read(self._reader, circuit))
            place = self._places[circuit] = len(self._places)
            check_circuit_count(len(self._places))
        return place

    def dataset(self) -> Dataset:
        """All that was added, without the circuits that have no counts."""
        if not self._places:
            raise FogiError("No circuit with counts was found in the input.")
        written = Written(list(self._places), *self._recorder.gathered(), self._reader)
        found = _summed(written, self._parsed, self._qubit_order)
        return replace(found, notes=[*self.notes, *found.notes])


def one_run(runs: Mapping[str, Dataset], run: str | None) -> Dataset:
    """The run of this name or, if none is named, the only one."""
    if run is None and len(runs) == 1:
        return next(iter(runs.values()))
    if run is not None and run in runs:
        return runs[run]
    if "" in runs:
        raise FogiError(f"There is no run {quoted(run)}: these counts are not split into runs.")
    problem = "The counts hold several runs" if run is None else f"There is no run {quoted(run)}"
    raise AmbiguityError(f"{problem}. Name one of {listed(map(quoted, runs))}.", "run", runs)


def check_circuit_count(circuits: int) -> None:
    """Refuse more circuits than the limit."""
    if circuits > MAX_CIRCUITS:
        raise FogiError(f"There are more circuits than the limit of {MAX_CIRCUITS:,}.")


def _read(reader: CircuitReader, text: str) -> Parsed:
    _, mark = parsed = reader.read(text)
    if mark.length > MAX_CIRCUIT_LENGTH:
        raise FogiError(f"{quoted(text)} is over the limit of {MAX_CIRCUIT_LENGTH:,} gates.")
    return parsed


def _summed(written: Written, parsed: list[Parsed], qubit_order: str | None) -> Dataset:
    """The rows, with those of one circuit summed under the form in which it was first written."""
    texts, outcomes, records, reader = written
    distinct: dict[Fingerprint, int] = {}
    places = np.array([distinct.setdefault(mark, len(distinct)) for _, mark in parsed])
    merged, shape = (
        records._replace(circuit=places[records.circuit]),
        (len(distinct), len(outcomes)),
    )
    counts = merged.totals((1, *shape))[0]
    if not len(kept := np.flatnonzero(counts.any(axis=1))):
        raise FogiError(
            f"Every count of these {len(counts):,} circuits is 0. This is a template that has "
            "not been filled in."
        )
    _check_not_frequencies(counts[kept], records.number)
    firsts = [parsed[i] for i in np.unique(places, return_index=True)[1][kept].tolist()]
    notes = _of_percentages(counts[kept])
    if empty := len(counts) - len(kept):
        example = texts[int(np.flatnonzero(~counts.any(axis=1)[places])[0])]
        notes.append(
            f"{empty:,} circuit(s) with no counts are left out, such as {quoted(example)}."
        )
    if any("!" in run for run in reader.runs):
        notes.append("The gates' times are left out.")
    return Dataset(
        words=[word for word, _ in firsts],
        lengths=[mark.length for _, mark in firsts],
        outcomes=outcomes,
        counts=counts[kept],
        qubit_labels=shared_qubits(
            reader.lines, texts, [word for word, _ in parsed], outcomes, records
        ),
        qubit_order=qubit_order,
        notes=notes,
        passes=tuple(Pass(name, own[kept]) for name, own in passes(merged, shape)),
        written=written,
    )


def _check_not_frequencies(counts: Real, numbers: Real) -> None:
    """Refuse frequencies that were given as counts.

    `counts` are sums of the `numbers`, so a circuit that is given twice adds up to 2.
    """
    if numbers.max() < 1.01 and (numbers % 1).any() and _add_up_to_multiples(counts, 1):
        raise FogiError(
            "These are frequencies: each circuit's add up to 1. Error bars need the counts, so "
            "multiply by the shots."
        )


def _of_percentages(counts: Real) -> list[str]:
    """A note if the counts look like percentages. They may be expected counts of 100 shots."""
    is_usual = abs(np.median(counts.sum(axis=1)) - 100) < 1
    is_whole = np.abs(counts - counts.round()).max() < 0.05
    if is_whole or not is_usual or not _add_up_to_multiples(counts, 100):
        return []
    return [
        "The counts are not whole numbers, and a circuit's add up to 100. If they are percentages, "
        "the error bars and the verdict are wrong: give the counts themselves."
    ]


def _add_up_to_multiples(counts: Real, unit: int) -> bool:
    totals = counts.sum(axis=1) / unit
    return bool((np.abs(totals - totals.round()) < 0.01 * totals.round()).all())
