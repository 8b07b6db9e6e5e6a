"""The gaps in a table of counts: empty counts, empty circuits, and rows of totals.

A gap is filled only if the rest of the table leaves one meaning for it, and then with a note.
"""

import math
import re
from collections import Counter
from dataclasses import dataclass

from fogi_core.counts.layouts import Layout
from fogi_core.errors import FogiError, quoted
from fogi_core.importing.tables import SUMMARY, SheetRow

NO_GATES = "{}"
_WRITTEN_EMPTY = re.compile(r"(?:\{\}|\(\))(?:@.*)?")
_AS_PREPARED = re.compile(r"(?:0x)?0+|plus|minus")
_MOSTLY = 2 / 3
_FEWEST_SUMMED = 3


@dataclass(slots=True)
class Entry:
    """A row of the table, as it has been read so far.

    Attributes:
        outcome: Its outcome if it has a single one, and otherwise empty.
        numbers: What it holds in the layout's columns of numbers, with None for an empty cell.
    """

    row: SheetRow
    circuit: str
    outcome: str
    numbers: list[float | None]


def without_totals(entries: list[Entry], layout: Layout, notes: list[str]) -> list[Entry]:
    """The entries, less any that sums all the rows above it, or those since the last sum.

    Sums are looked for where no circuit is named, under a name such as “total” that is also a
    gate's, and in the last row, whatever that is called.
    """
    kept, lines = list[Entry](), list[int]()
    whole, part = [0.0] * len(layout.numbers), [0.0] * len(layout.numbers)
    for entry in entries:
        is_marked = not entry.circuit or SUMMARY.fullmatch(entry.circuit)
        is_candidate = len(kept) >= _FEWEST_SUMMED and (is_marked or entry is entries[-1])
        if is_candidate and (_holds_sums(entry, whole) or _holds_sums(entry, part)):
            lines.append(entry.row.line)
            part = [0.0] * len(part)
            continue
        kept.append(entry)
        for i, number in enumerate(entry.numbers):
            whole[i] += number or 0
            part[i] += number or 0
    if lines:
        notes.append(f"{layout.table.places(lines)} holds the columns' totals, and is left out.")
    return kept


def _holds_sums(entry: Entry, sums: list[float]) -> bool:
    pairs = [(x, total) for x, total in zip(entry.numbers, sums, strict=True) if x is not None]
    if entry.circuit and entry.outcome:
        return False
    return any(x for x, _ in pairs) and all(math.isclose(x, total) for x, total in pairs)


def without_unmeasured(entries: list[Entry], layout: Layout, notes: list[str]) -> list[Entry]:
    """The entries, less those with no number at all, as in a template that is partly filled in."""
    measured = {entry.circuit for entry in entries if entry.outcome and any(entry.numbers)}
    kept, lines = list[Entry](), list[int]()
    for entry in entries:
        if entry.circuit in measured or any(number is not None for number in entry.numbers):
            kept.append(entry)
        else:
            lines.append(entry.row.line)
    if lines and not kept:
        raise FogiError(
            f"None of these {len(lines):,} rows has a count. This is a template that has not been "
            "filled in."
        )
    if lines:
        notes.append(f"{layout.table.places(lines)} has no counts, and is left out.")
    return kept


def fill_counts(entries: list[Entry], layout: Layout, notes: list[str]) -> None:
    """Put 0 in an empty cell if the row has all its shots without it. Refuse any other.

    pandas leaves such cells for the outcomes that never came up.
    """
    size, lines = len(layout.results), list[int]()
    holed = [entry for entry in entries if None in entry.numbers[:size]]
    usual = _usual_shots(entries) if holed and layout.outcome is None else None
    for entry in holed:
        results, shots = entry.numbers[:size], entry.numbers[size:]
        found = sum(filter(None, results))
        is_whole = found == (shots[0] if shots else usual)
        if not is_whole or layout.columns.has_frequencies:
            raise FogiError(_no_count(entry, layout.results[results.index(None)], layout))
        entry.numbers[:size] = [number or 0.0 for number in results]
        lines.append(entry.row.line)
    if lines:
        notes.append(
            f"{layout.table.places(lines)} has an empty count. It is read as 0, since the row has "
            "all its shots without it."
        )


def _usual_shots(entries: list[Entry]) -> float | None:
    """The largest number of shots that a quarter of the rows have, if there is one."""
    shots = Counter(sum(filter(None, entry.numbers)) for entry in entries)
    usual = [total for total, rows in shots.items() if rows >= max(2, len(entries) / 4)]
    return max(usual, default=None)


def _no_count(entry: Entry, column: int, layout: Layout) -> str:
    where, cell = layout.table.place(entry.row.line, column), entry.row.cells[column]
    state = f"holds {quoted(cell)}" if cell else "is empty"
    has_only_shots = entry.numbers[-1] and len(layout.numbers) > len(layout.results) == 1
    start = "It has shots, but no result: the" if has_only_shots else "The"
    return (
        f"{where}: {start} cell under {quoted(layout.heads[column])} {state}. Fill it in, with 0 "
        "if that outcome never came up."
    )


def fill_circuits(entries: list[Entry], layout: Layout, notes: list[str]) -> None:
    """Give each row without a circuit the one above it, or that of no gates. Refuse any other."""
    if all(entry.circuit for entry in entries):
        return
    if layout.outcome is not None and (lines := _continue_circuits(entries)):
        notes.append(
            f"{layout.table.places(lines)} names no circuit, and is read as another outcome of "
            "the circuit above it."
        )
    if not (blank := [entry for entry in entries if not entry.circuit]):
        return
    if doubted := _doubted(blank, entries, layout):
        raise FogiError(
            f"{layout.table.place(doubted.row.line, layout.circuit)}: It has counts, but no "
            f"circuit. Fill that in; the circuit of no gates is written {NO_GATES}."
        )
    for entry in blank:
        entry.circuit = NO_GATES
    where = layout.table.places([entry.row.line for entry in blank])
    notes.append(f"{where} has an empty circuit, which is read as the circuit of no gates.")


def _continue_circuits(entries: list[Entry]) -> list[int]:
    """Copy circuits downwards, if the table names each only beside its first outcome."""
    named = [entry for entry in entries if entry.circuit]
    first_outcomes = {entry.circuit: entry.outcome for entry in named}
    if 4 * len(named) > 3 * len(entries) or any(
        entry.outcome != first_outcomes[entry.circuit] for entry in named
    ):
        return []
    lines, circuit, seen = list[int](), "", set[str]()
    for entry in entries:
        if entry.circuit or entry.outcome in seen:
            circuit, seen = entry.circuit, set()
        elif circuit:
            entry.circuit = circuit
            lines.append(entry.row.line)
        seen.add(entry.outcome)
    return lines


def _doubted(blank: list[Entry], entries: list[Entry], layout: Layout) -> Entry | None:
    """A row that cannot be taken for the circuit of no gates, which pandas writes as nothing.

    That circuit is not also written out, and comes no more often than another. It is the first,
    or else leaves the state mostly as it was prepared.
    """
    if any(_WRITTEN_EMPTY.fullmatch(entry.circuit) for entry in entries):
        return blank[0]
    repeats = Counter((entry.circuit, entry.outcome) for entry in entries if entry.circuit)
    most, seen = max(repeats.values(), default=1), Counter[str]()
    for entry in sorted(blank, key=lambda entry: -_share_as_prepared([entry], layout)):
        seen[entry.outcome] += 1
        if seen[entry.outcome] > most:
            return entry
    is_likely = blank[0] is entries[0] or _share_as_prepared(blank, layout) > _MOSTLY
    return None if is_likely else blank[0]


def _share_as_prepared(entries: list[Entry], layout: Layout) -> float:
    counts = Counter[str]()
    for entry in entries:
        counts.update(dict(zip(*outcomes_and_counts(entry, layout), strict=True)))
    prepared = [n for outcome, n in counts.items() if _AS_PREPARED.fullmatch(outcome)]
    return max(prepared, default=0) / (sum(counts.values()) or 1)


def outcomes_and_counts(entry: Entry, layout: Layout) -> tuple[tuple[str, ...], list[float]]:
    """The outcomes and the counts of a row whose empty cells have been filled in."""
    if layout.outcome is not None:
        return (entry.outcome,), [entry.numbers[0] or 0.0]
    size = len(layout.results)
    results, shots = entry.numbers[:size], entry.numbers[size:]
    try:
        counts = layout.columns.completed([x or 0.0 for x in results], shots[0] if shots else None)
    except FogiError as error:
        raise FogiError(f"{layout.table.place(entry.row.line)}: {error}") from None
    return layout.columns.outcomes, counts
