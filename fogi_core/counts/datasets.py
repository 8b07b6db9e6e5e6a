"""What every reader of counts gives, and the limits that every reader keeps."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.counts.circuit_text import CircuitReader
from fogi_core.counts.passes import Entries, Pass, passes, summed
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.spam import MAX_OUTCOMES
from fogi_core.gatesets.words import Fingerprint, Word
from fogi_core.importing.estimate import AmbiguityError
from fogi_core.notation.labels import listed

MAX_CIRCUITS = 200_000
MAX_COUNT = 1e12

When = float | str | None
"""A row's time, or the label of its pass, if the source gives one."""


@dataclass(frozen=True, eq=False)
class Dataset:
    """Distinct circuits with their counts, under the labels that the input used.

    Attributes:
        counts: Shape (circuits, outcomes).
        qubit_labels: What the circuits call the qubits, in order, if they say.
        qubit_order: That of an outcome's bits, if the source's kind settles it.
        passes: The parts that `counts` is the sum of; none if no circuit was given twice.
    """

    words: list[Word]
    lengths: list[int]
    outcomes: list[str]
    counts: Real
    qubit_labels: tuple[str, ...]
    qubit_order: str | None
    notes: list[str]
    passes: tuple[Pass, ...] = ()


class Collector:
    """Gathers a reader's rows. Those that are one circuit when written out are summed."""

    def __init__(self, *, free_names: bool = False, qubit_order: str | None = None) -> None:
        self.notes: list[str] = []
        self._reader, self._qubit_order = CircuitReader(free_names=free_names), qubit_order
        self._places: dict[Fingerprint, int] = {}
        self._words: list[Word] = []
        self._tally = _Tally()

    def add(
        self, circuit: str, outcomes: tuple[str, ...], counts: Sequence[float], when: When = None
    ) -> None:
        """One row. If it has one outcome, the circuit's other outcomes have rows of their own."""
        whens = [when] * len(counts)
        self._tally.add(self._place(circuit), outcomes, counts, whens, is_alone=len(outcomes) == 1)

    def add_named(self, circuit: str, counts: Mapping[str, float], when: When = None) -> None:
        """One row whose counts stand under their outcomes. Any other outcome was not seen."""
        whens = [when] * len(counts)
        self._tally.add(self._place(circuit), tuple(counts), list(counts.values()), whens)

    def add_series(
        self, circuit: str, outcomes: Sequence[str], counts: Sequence[float], times: Sequence[float]
    ) -> None:
        """One row whose counts each have a time. An outcome may come many times."""
        self._tally.add(self._place(circuit), outcomes, counts, times)

    def _place(self, circuit: str) -> int:
        word, mark = self._reader.read(circuit)
        if (place := self._places.setdefault(mark, len(self._words))) == len(self._words):
            self._words.append(word)
            check_circuit_count(len(self._words))
        return place

    def dataset(self) -> Dataset:
        """All that was added, without the circuits that have no counts."""
        if not self._words:
            raise FogiError("No circuit with counts was found in the input.")
        outcomes, entries = self._tally.gathered()
        counts = summed(entries, shape := (len(self._words), len(outcomes)))
        kept, lengths = np.flatnonzero(counts.any(axis=1)), [mark.length for mark in self._places]
        if not len(kept):
            raise FogiError(
                f"Every count of these {len(counts):,} circuits is 0. This is a template that has "
                "not been filled in."
            )
        _check_not_frequencies(counts[kept])
        words, lengths = [self._words[i] for i in kept], [lengths[i] for i in kept]
        notes = [*self.notes, *self._remarks(len(counts) - len(kept))]
        parts = tuple(Pass(name, own[kept]) for name, own in passes(entries, shape))
        return Dataset(
            words, lengths, outcomes, counts[kept], self._qubits(), self._qubit_order, notes, parts
        )

    def _remarks(self, empty: int) -> list[str]:
        for kind, start in (("states", "rho"), ("measurements", "M")):
            if len(named := sorted(x for x in self._reader.spam if x.startswith(start))) > 1:
                raise FogiError(
                    f"The circuits use the {kind} {quoted(named[0])} and {quoted(named[1])}. Only "
                    "one can be fitted."
                )
        notes = [f"{empty:,} circuit(s) with no counts are left out."] * bool(empty)
        return notes + ["The gates' times are left out."] * self._reader.has_times

    def _qubits(self) -> tuple[str, ...]:
        named = {tuple(re.findall(r"\w+", lines.partition("@")[0])) for lines in self._reader.lines}
        if len(named := named - {()}) > 1:
            first, second = (",".join(labels) for labels in sorted(named)[:2])
            raise FogiError(
                f"Some circuits are on the qubits {quoted(first)}, and some on {quoted(second)}. "
                "Fit each group on its own."
            )
        return next(iter(named), ())


class _Tally:
    """The numbers in a reader's rows."""

    def __init__(self) -> None:
        self._rows: list[tuple[int, int, bool]] = []
        self._outcomes: list[str] = []
        self._numbers: list[float] = []
        self._whens: list[When] = []

    def add(
        self,
        circuit: int,
        outcomes: Sequence[str],
        counts: Sequence[float],
        whens: Sequence[When],
        *,
        is_alone: bool = False,
    ) -> None:
        if counts and not 0 <= min(counts) <= sum(counts) < MAX_COUNT:
            raise FogiError(
                f"A count of {min(counts):g} is negative."
                if min(counts) < 0
                else f"Counts must be finite numbers below {MAX_COUNT:g}."
            )
        self._rows.append((circuit, len(counts), is_alone))
        self._outcomes += outcomes
        self._numbers += counts
        self._whens += whens

    def gathered(self) -> tuple[list[str], Entries]:
        """The outcomes, in the order in which they first came, and every count."""
        columns = {outcome: i for i, outcome in enumerate(dict.fromkeys(self._outcomes))}
        if len(columns) > MAX_OUTCOMES:
            raise FogiError(
                f"There are {len(columns)} outcomes, such as {quoted(self._outcomes[0])}; the "
                f"limit is {MAX_OUTCOMES}. One or two qubits can be fitted."
            )
        circuits, sizes, are_alone = map(np.array, zip(*self._rows, strict=True))
        row = np.repeat(np.arange(len(sizes)), sizes)
        outcome = np.fromiter(map(columns.__getitem__, self._outcomes), np.intp)
        numbers = np.array(self._numbers, dtype=float)
        return list(columns), Entries(
            circuits[row], outcome, numbers, row, are_alone[row], *self._moments()
        )

    def _moments(self) -> tuple[Real, list[str]]:
        """Each count's time, where none is 0 as in pyGSTi; or its place among the labels."""
        distinct = dict.fromkeys(self._whens)
        if not any(isinstance(when, str) for when in distinct):
            return np.array([when or 0 for when in self._whens], dtype=float), []
        places = {when: i for i, when in enumerate(distinct)}
        labels = ["no label" if when in (None, "") else str(when) for when in distinct]
        return np.array([places[when] for when in self._whens], dtype=float), labels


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


def _check_not_frequencies(counts: Real) -> None:
    if np.abs(counts.sum(axis=1) - 1).max() < 0.01 and (counts % 1).any():
        raise FogiError(
            "These are frequencies: each circuit's add up to 1. Error bars need the counts, so "
            "multiply by the shots."
        )
