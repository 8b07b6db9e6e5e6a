"""Tables of circuits and counts: a column for each outcome, or a row for each."""

import re
from collections.abc import Iterator

from fogi_core.counts import holes
from fogi_core.counts.columns import count
from fogi_core.counts.datasets import Collector, Dataset, check_circuit_count
from fogi_core.counts.holes import Entry
from fogi_core.counts.layouts import Layout, find_layout
from fogi_core.counts.mgst import indexed_circuits
from fogi_core.counts.timing import timing
from fogi_core.errors import FogiError, quoted
from fogi_core.importing.kinds import header_cells
from fogi_core.importing.tables import (
    FORMULA,
    MISSING,
    SPREADSHEET_ERROR,
    SUMMARY,
    Number,
    SheetRow,
    Table,
    fault,
    holds_units,
    is_comment,
)

_RULE = re.compile(r":?-{3,}:?|")
_POINTED = re.compile(r"[1-9]\d{0,2}(\.\d{3})+")
_GROUPED = re.compile(r"[1-9]\d{0,2}([,'’ \u00a0\u202f]\d{3})+(?P<decimals>[.,]\d\d?)?")
_AS_FLOAT = re.compile(r"[0-9]+(?:[.,][0-9]+)?[eE][-+]?[0-9]+|[0-9]+[.,]0+")
_MOST_LISTED = 8


def read_counts_table(table: Table) -> Dataset:
    """The table under the first row that heads circuits and counts."""
    layout, collector = find_layout(table), Collector(free_names=True)
    notes = collector.notes
    notes += table.hidden_notes()
    rows = list(_data_rows(layout, notes))
    check_circuit_count(len({row.cells[layout.circuit] for row in rows} - {""}))
    if table.delimiter != "," and (example := _drop_points(rows, layout.numbers)):
        notes.append(f"Points were taken to mark thousands, as in {example}.")
    entries = holes.without_totals([_entry(row, layout) for row in rows], layout, notes)
    entries = holes.without_unmeasured(entries, layout, notes)
    holes.fill_counts(entries, layout, notes)
    if lines := [e.row.line for e in entries if "--" in (e.row.cells[i] for i in layout.results)]:
        notes.append(f"{table.places(lines)} has “--” for a count, which is read as 0.")
    _check_labels(entries, layout)
    holes.fill_circuits(entries, layout, notes)
    whens, timed = timing(entries, layout, notes)
    circuits = indexed_circuits([entry.circuit for entry in entries], notes)
    for entry, circuit, when in zip(entries, circuits, whens, strict=True):
        outcomes, counts = holes.outcomes_and_counts(entry, layout)
        try:
            collector.add(circuit, outcomes, counts, when)
        except FogiError as error:
            raise FogiError(f"{table.place(entry.row.line)}: {error}") from None
    notes += _cells_left_out(entries, layout, timed)
    return collector.dataset()


def _data_rows(layout: Layout, notes: list[str]) -> Iterator[SheetRow]:
    """The rows that are neither comments, nor the header again, nor labelled as totals."""
    table, first = layout.table, layout.body[:10]
    numbers_rows = layout.circuit > 0 and all(re.match(r"#\d+$", row.cells[0]) for row in first)
    commented, summaries = list[int](), list[int]()
    gate_names = _words_in_circuits(layout)
    for row in layout.body:
        if is_comment(row.cells[0]) and not numbers_rows:
            if _has_counts(row, layout):
                commented.append(row.line)
        elif all(map(_RULE.fullmatch, row.cells)):
            continue
        elif row is first[0] and holds_units(row.cells):
            notes.append(f"{table.place(row.line)} was taken for the columns' units.")
        elif row.cells[layout.circuit : layout.circuit + 1] == [layout.heads[layout.circuit]]:
            if header_cells(row) != layout.heads:
                raise FogiError(f"{table.place(row.line)}: A second header has other columns.")
        elif _is_summary(row := layout.fitted(row), layout, gate_names):
            summaries.append(row.line)
        else:
            yield row
    above = [row.line for row in layout.above if _has_counts(row, layout)]
    for lines, cause in (
        (above, "stands above the header"),
        (commented, "starts with #"),
        (summaries, "sums up other rows"),
    ):
        if lines:
            notes.append(f"{table.places(lines)} {cause}, and is left out.")


def _has_counts(row: SheetRow, layout: Layout) -> bool:
    return any(i < len(row.cells) and row.cells[i][:1].isdigit() for i in layout.results)


def _words_in_circuits(layout: Layout) -> set[str]:
    """The words in the column of circuits, outside comments and labels such as “total”."""
    rows = (row for row in layout.body if not is_comment(row.cells[0]))
    cells = {row.cells[layout.circuit] for row in rows if layout.circuit < len(row.cells)}
    return set(re.findall(r"\w+", " ".join(c for c in cells if not SUMMARY.fullmatch(c))))


def _is_summary(row: SheetRow, layout: Layout, gate_names: set[str]) -> bool:
    """Whether the row is labelled as a total or a mean, or has formulas and no circuit.

    A gate may be named “total” too. The word is taken for a gate if other circuits use it.
    """
    if circuit := layout.table.label(row, layout.circuit):
        return bool(SUMMARY.fullmatch(circuit)) and circuit not in gate_names
    return any(map(SUMMARY.fullmatch, row.cells)) or any(
        row.cells[i].upper().startswith(("=SUM(", "=SUBTOTAL(")) for i in layout.numbers
    )


def _drop_points(rows: list[SheetRow], columns: list[int]) -> str:
    """Take the points out if they mark thousands, and then return one such number.

    They do if every number with a point could be so read, and some number has none.
    """
    numbers = [row.cells[i] for row in rows for i in columns if row.cells[i]]
    pointed = [cell for cell in numbers if "." in cell]
    if not 0 < len(pointed) < len(numbers) or any(
        isinstance(cell, Number) or not _POINTED.fullmatch(cell) for cell in pointed
    ):
        return ""
    for row in rows:
        for i in columns:
            row.cells[i] = row.cells[i].replace(".", "")
    return pointed[0]


def _entry(row: SheetRow, layout: Layout) -> Entry:
    table, numbers = layout.table, list[float | None]()
    for column in layout.numbers:
        cell = row.cells[column] if column in layout.results else table.label(row, column)
        is_frequency = layout.columns.has_frequencies and column in layout.results
        try:
            numbers.append(_number(cell, may_be_large=not is_frequency))
        except FogiError as error:
            raise FogiError(f"{table.place(row.line, column)}: {error}") from None
    outcome = "" if layout.outcome is None else table.label(row, layout.outcome).strip("'")
    if _AS_FLOAT.fullmatch(outcome):
        outcome = f"{float(outcome.replace(',', '.')):g}"
    return Entry(row, table.label(row, layout.circuit), outcome, numbers)


def _number(cell: str, *, may_be_large: bool) -> float | None:
    """A count with or without thousands' marks, a decimal comma, or the quote that marks text."""
    if cell.isascii() and cell.isdigit():
        return float(cell)
    if MISSING.fullmatch(cell := cell.strip("'")):
        return None
    if may_be_large and (grouped := _GROUPED.fullmatch(cell)):
        decimals = grouped["decimals"] or ""
        cell = re.sub(r"\D", "", cell.removesuffix(decimals)) + decimals
    return count(cell if FORMULA.fullmatch(cell) else cell.replace(",", "."))


def _check_labels(entries: list[Entry], layout: Layout) -> None:
    """Refuse a circuit or an outcome that is a spreadsheet's error, or a sign of a missing one."""
    for entry in entries:
        circuit, column = entry.circuit, layout.circuit
        if SPREADSHEET_ERROR.fullmatch(circuit) or FORMULA.fullmatch(circuit):
            cause = fault(circuit)
        elif circuit and MISSING.fullmatch(circuit):
            cause = (
                f"{quoted(circuit)} stands where a circuit should. Fill that in; the circuit of no "
                f"gates is written {holes.NO_GATES}."
            )
        elif layout.outcome is None or entry.outcome.isdigit():
            continue
        elif MISSING.fullmatch(entry.outcome) or fault(entry.outcome):
            cause, column = fault(entry.outcome) or "It names no outcome.", layout.outcome
        else:
            continue
        raise FogiError(f"{layout.table.place(entry.row.line, column)}: {cause}")


def _cells_left_out(entries: list[Entry], layout: Layout, timed: tuple[int, ...]) -> Iterator[str]:
    if heads := layout.remarkable([i for i in layout.unused if i not in timed]):
        more = f" and {len(heads) - _MOST_LISTED} more" if heads[_MOST_LISTED:] else ""
        yield f"These columns are left out: {', '.join(heads[:_MOST_LISTED])}{more}."
    width = len(layout.heads)
    unheaded = [i for i in layout.unused if i > layout.circuit and not layout.heads[i]]
    lines = [
        row.line
        for row in (entry.row for entry in entries)
        if any(row.cells[width:]) or any(row.cells[i] for i in unheaded)
    ]
    if lines:
        yield f"{layout.table.places(lines)} has a cell under no heading, which is left out."
