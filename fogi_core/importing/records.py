"""One table that holds every gate, as a data frame is saved: a line for each row of each matrix.

Beside the matrices' own columns it may have a name anywhere, an index, the rows' Paulis, and notes.
"""

import re
import unicodedata
from collections import defaultdict
from itertools import groupby
from typing import NamedTuple

from fogi_core.algebra.paulis import pauli_labels
from fogi_core.errors import FogiError, quoted
from fogi_core.importing.rows import MOST_CELLS, is_numeric, numbers, skipped_lines
from fogi_core.importing.tables import (
    FORMULA,
    SPREADSHEET_ERROR,
    SUMMARY,
    SheetRow,
    Table,
    fault,
    holds_units,
)
from fogi_core.notation.labels import listed

_NAME_HEAD = re.compile(r"(?i)(gate|op|operation|matrix)([ _]?(name|label))?|name|label")
_INDEX_HEAD = re.compile(r"(?i)|unnamed: ?0|index|idx|id|row|n|no\.?|#")
_WIDTHS = (2, 4, 16, 256)
_MOST_TITLES = 5


class MatrixRows(NamedTuple):
    """Each name's rows with their line numbers, and what was left out."""

    rows: dict[str, list[tuple[int, list[complex]]]]
    notes: list[str]


class _Column(NamedTuple):
    position: int
    head: str
    cells: tuple[str, ...]

    @property
    def is_numeric(self) -> bool:
        return 2 * sum(map(is_numeric, self.cells)) > len(self.cells)

    def __str__(self) -> str:
        return quoted(self.head) if self.head else f"number {self.position + 1}"


def read_records(table: Table) -> MatrixRows | None:
    """The rows, if it is such a table. Names above their matrices make it something else."""
    lines, asides = _without_asides(table)
    if any(len(row.cells) > MOST_CELLS for row in lines):
        return None
    for skipped in range(min(_MOST_TITLES, len(lines))):
        if any(_is_data(row) for _, row in lines[:skipped]):
            break
        if (columns := _columns([row for _, row in lines[skipped:]])) and (
            found := _roles(columns)
        ):
            numbering = [line for line, _ in lines[-len(columns[0].cells) :]]
            titles = [(line, " ".join(row)) for line, row in lines[:skipped]]
            notes = skipped_lines(titles, table.sheet) + asides + _left_out(columns, *found)
            _check_names(found[1], numbering, table)
            return MatrixRows(_grouped(*found, numbering, table.sheet), notes)
    return None


def _without_asides(table: Table) -> tuple[list[SheetRow], list[str]]:
    """The rows but for one of units under the header and a last one of totals, and their notes."""
    rows, notes = list(table.rows), list[str]()
    if rows[1:] and holds_units(rows[1].cells):
        notes.append(f"{table.place(rows.pop(1).line)} was taken for the columns' units.")
    if rows[1:] and _is_summary(rows[-1]) and not _is_summary(rows[-2]):
        notes.append(f"{table.place(rows.pop().line)} sums up other rows, and is left out.")
    return rows, notes


def _is_summary(row: SheetRow) -> bool:
    """Whether a row is labelled as a total, and is too short to be a whole matrix of that name."""
    label = next(filter(None, row.cells), "")
    return bool(SUMMARY.fullmatch(label)) and sum(map(is_numeric, row.cells)) < 16


def _check_names(names: _Column, lines: list[int], table: Table) -> None:
    for line, name in zip(lines, names.cells, strict=True):
        if SPREADSHEET_ERROR.fullmatch(name) or FORMULA.fullmatch(name):
            raise FogiError(f"{table.place(line, names.position)}: {fault(name)}")


def _is_data(row: list[str]) -> bool:
    return (
        sum(map(is_numeric, row)) > 1
        and sum(map(is_numeric, row)) >= len(list(filter(None, row))) / 2
    )


def _columns(rows: list[list[str]]) -> list[_Column]:
    """The table by columns, if every row after a header is one of numbers. A note may be absent."""
    counted = [cell for cell in rows[0] if is_numeric(cell)]
    is_numbered = len(counted) > 3 and counted == list(map(str, range(len(counted))))
    has_header = is_numbered or len(counted) < 2
    heads, body = (rows[0], rows[1:]) if has_header else ([], rows)
    if not body or 0 < len(heads) < 3 or any(sum(map(is_numeric, row)) < 2 for row in body):
        return []
    width = max(map(len, rows))
    heads, *body = ([*row, *[""] * (width - len(row))] for row in (heads, *body))
    return [_Column(i, heads[i], column) for i, column in enumerate(zip(*body, strict=True))]


def _roles(columns: list[_Column]) -> tuple[list[_Column], _Column, _Column | None] | None:
    """The columns of the entries, in order; that of the names; and that of the rows' Paulis."""
    if not (entries := _entries(columns)):
        return None
    paulis = set(pauli_labels(1 if len(entries) == 4 else 2))
    others = [c for c in columns if c not in entries and any(c.cells)]
    rows = next((c for c in others if {cell.upper() for cell in c.cells} == paulis), None)
    rows = None if rows and _NAME_HEAD.fullmatch(rows.head) else rows
    names = [c for c in others if _NAME_HEAD.fullmatch(c.head)]
    names = names or [c for c in others if c != rows and not c.is_numeric and c.cells[0]]
    if not names:
        return (entries, _Column(-1, "", ("",) * len(entries[0].cells)), rows) if others else None
    return entries, max(names, key=lambda c: _how_name_like(c, len(entries))), rows


def _how_name_like(column: _Column, width: int) -> tuple[bool, int]:
    """A name stays the same over a whole matrix, and tells more matrices apart than a note does."""
    runs = [len(list(run)) for _, run in groupby(_filled(column.cells))]
    return any(size % width == 0 for size in runs), len(runs)


def _filled(names: tuple[str, ...]) -> list[str]:
    """Each name as it was first spelt. Merged cells hold theirs only once."""
    spellings, filled = dict[str, str](), [""]
    for name in names:
        key = unicodedata.normalize("NFC", name)
        filled.append(spellings.setdefault(key, name) or filled[-1])
    return filled[1:]


def _entries(columns: list[_Column]) -> list[_Column]:
    by_head = {c.head.upper(): c for c in columns if c.is_numeric}
    for heads in (pauli_labels(2), pauli_labels(1), *(list(map(str, range(n))) for n in (16, 4))):
        if set(heads) <= set(by_head) and str(len(heads)) not in by_head:
            return [by_head[head] for head in heads]
    numeric = groupby(columns, lambda column: column.is_numeric)
    run = max((list(run) for is_run, run in numeric if is_run), key=len, default=[])
    if len(run) - 1 in _WIDTHS and _INDEX_HEAD.fullmatch(run[0].head) and _counts(run[0].cells):
        run = run[1:]
    return run if len(run) in _WIDTHS else []


def _counts(column: tuple[str, ...]) -> bool:
    """Whether it runs 0, 1, 2, … or 1, 2, 3, …, perhaps starting again."""
    if column[0] not in ("0", "1") or not all(cell.isascii() and cell.isdigit() for cell in column):
        return False
    period = len(set(column))
    return period > 1 and all(c == str(int(column[0]) + i % period) for i, c in enumerate(column))


def _grouped(
    entries: list[_Column],
    names: _Column,
    paulis: _Column | None,
    lines: list[int],
    sheet: str | None,
) -> dict[str, list[tuple[int, list[complex]]]]:
    places = defaultdict[str, list[int]](list)
    last = ""
    for i, name in enumerate(_filled(names.cells)):
        is_midway = len(places.get(last, ())) % len(entries)
        last = last if is_midway and name.lower() == last.lower() else name
        places[last].append(i)
    for own in places.values():
        if paulis and len({paulis.cells[i] for i in own}) == len(own):
            own.sort(key=[cell.upper() for cell in paulis.cells].__getitem__)
    return {
        name: [
            (
                lines[i],
                numbers([c.cells[i] for c in entries], lines[i], name or "the matrix", sheet),
            )
            for i in own
        ]
        for name, own in places.items()
    }


def _left_out(
    columns: list[_Column], entries: list[_Column], names: _Column, paulis: _Column | None
) -> list[str]:
    rest = [c for c in columns if c not in (*entries, names, paulis) and any(c.cells)]
    if not (rest := [c for c in rest if not _counts(c.cells)]):
        return []
    subject = f"columns {listed(map(str, rest[:5]))} are" if rest[1:] else f"column {rest[0]} is"
    return [f"The {subject} left out."]
