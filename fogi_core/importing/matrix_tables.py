"""Named matrices in a table: CSV, a workbook, or pasted text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from fogi_core.algebra.arrays import Complex
from fogi_core.algebra.paulis import pauli_labels
from fogi_core.errors import FogiError, quoted
from fogi_core.importing.estimate import Arrays
from fogi_core.importing.matrices import spam_role
from fogi_core.importing.pasted import BRACKETED_MATRIX, column_tables, unbracketed_table
from fogi_core.importing.records import MatrixRows, read_records
from fogi_core.importing.rows import (
    dropped_uncertainties,
    is_numeric,
    numbered_lines,
    numbers,
    skipped_lines,
)
from fogi_core.importing.tables import MISSING, Table, fault, place

MAX_ENTRIES = 250_000
_WORD = re.compile(r"[^\s,;|]+")
_AXIS_LABEL = re.compile("[IXYZ]{1,2}")


@dataclass
class _Block:
    name: str
    rows: list[tuple[int, list[complex]]] = field(default_factory=list)
    line: int = 0

    def lacks_row_of(self, width: int) -> bool:
        """Whether it is a matrix of this width that has been begun, and is not yet whole."""
        return bool(self.rows) and len(self.rows[0][1]) == width > len(self.rows)


def matrices_in_text(text: str, sheet: str | None = None, unnamed: str = "") -> Arrays:
    """Each name's matrix, or its stack of Kraus operators.

    Matrices without a name are G1, G2, …; if there is only one, it is `unnamed`.
    """
    words = (word for _, line in numbered_lines(text) for word in _WORD.finditer(line))
    _check_entries(words)
    for table in () if BRACKETED_MATRIX.search(text) else column_tables(text, sheet):
        if records := read_records(table):
            return _from_records(records, table, unnamed)
    return _from_blocks(unbracketed_table(text, sheet), unnamed)


def matrices_in_table(table: Table, unnamed: str = "") -> Arrays:
    """Each name's matrix, or its stack of Kraus operators, from a table of cells."""
    _check_entries(cell for row in table.rows for cell in row.cells if cell)
    if records := read_records(table):
        return _from_records(records, table, unnamed)
    return _from_blocks(table, unnamed)


def _check_entries(entries: Iterator[object]) -> None:
    if next(islice(entries, MAX_ENTRIES, None), None):
        raise FogiError(f"The table is over the limit of {MAX_ENTRIES:,} entries.")


def _from_records(records: MatrixRows, table: Table, unnamed: str) -> Arrays:
    blocks = [_Block(name, rows) for name, rows in records.rows.items()]
    return _named(blocks, records.notes, table, unnamed)


def _from_blocks(table: Table, unnamed: str) -> Arrays:
    """A table in which each name stands above its matrix, or before its rows."""
    blocks, skipped = [_Block("")], list[tuple[int, str]]()
    for line, cells in table.rows:
        filled = [i for i, cell in enumerate(cells) if cell]
        entries = cells[filled[0] : filled[-1] + 1] if filled else []
        if not _take(blocks, line, entries, table.sheet):
            skipped.append((line, " ".join(entries)))
    skipped += [(block.line, block.name) for block in blocks[:-1] if not block.rows]
    return _named(blocks, skipped_lines(sorted(skipped), table.sheet), table, unnamed)


def _named(blocks: list[_Block], notes: list[str], table: Table, unnamed: str) -> Arrays:
    if blocks[1:] and not (last := blocks[-1]).rows and len(last.name.split()) == 1:
        raise FogiError(
            f"{place(last.line, table.sheet)}: {quoted(last.name)} has no numbers after it. Is "
            "the input cut off?"
        )
    found: dict[str, Complex] = {}
    for block in (block for block in blocks if block.rows):
        for name, array in _arrays(block, table.sheet):
            if name in found:
                where = place(block.rows[0][0], table.sheet)
                raise FogiError(f"{where}: Two matrices are named {quoted(name)}.")
            found[name] = array
    if unnamed and list(found) == ["G1"] and not any(b.name for b in blocks if b.rows):
        found = {unnamed: found["G1"]}
    doubts = (dropped_uncertainties(cell) for _, row in table.rows for cell in row if "(" in cell)
    return Arrays(found, [*notes, *next(filter(None, doubts), [])])


def _take(blocks: list[_Block], line: int, entries: list[str], sheet: str | None) -> bool:
    """Add a name, the heads of columns, or a row that may begin with a label. A title is not."""
    start = next((i for i, cell in enumerate(entries) if is_numeric(cell)), len(entries))
    labels, row, block = [cell for cell in entries[:start] if cell], entries[start:], blocks[-1]
    if labels and _hides_hole(labels[-1], len(row), block):
        numbers(entries[start - 1 :], line, block.name or "the matrix", sheet)  # says what is wrong
    if _is_name(entries):
        blocks.append(_Block(" ".join(entries), line=line))
    elif not row:
        _heading(blocks, labels, line, sheet)
    elif not labels or _is_row(row) or any(b.rows for b in blocks[-2:]):
        if labels and not _continues(block, labels[0], len(row)):
            blocks.append(block := _Block(labels[0]))
        if labels[1:] and _AXIS_LABEL.fullmatch(last := labels[-1]):
            _check_order([last], len(block.rows), place(line, sheet))
        block.rows.append((line, numbers(row, line, block.name or "the matrix", sheet)))
    else:
        return False
    return True


def _hides_hole(label: str, entries: int, block: _Block) -> bool:
    """Whether what looks like a row's label stands where its first entry should."""
    if fault(label) or MISSING.fullmatch(label):
        return entries + 1 in (2, 4, 16)
    return entries > 2 and block.lacks_row_of(entries + 1) and not spam_role(block.name)


def _check_order(labels: list[str], start: int, where: str) -> None:
    usual = pauli_labels(len(labels[0]))
    if labels != [usual[(start + i) % len(usual)] for i in range(len(labels))]:
        raise FogiError(f"{where}: the Paulis must stand in the order {', '.join(usual[:4])}, …")


def _continues(block: _Block, label: str, width: int) -> bool:
    """Whether a row with this label is the block's next: it has its name, or the next Pauli's."""
    paulis = pauli_labels(1 if width == 4 else 2)
    own = [block.name]
    if block.name and len(block.rows) < len(paulis):
        own.append(paulis[len(block.rows)])
    return label.lower() in map(str.lower, own)


def _is_name(entries: list[str]) -> bool:
    """Whether it is a name that could pass for something else: "Gate 1", "-Y90" or "sqrt(X)"."""
    if len(entries) == 2:
        return not is_numeric(entries[0]) and entries[1].isalnum()
    return len(entries) == 1 and bool(re.search("[XYZxyzGH]", entries[0].replace("exp", "")))


def _is_row(entries: list[str]) -> bool:
    return len(entries) in (2, 4, 16, 256) and sum(map(is_numeric, entries)) > len(entries) / 2


def _heading(blocks: list[_Block], labels: list[str], line: int, sheet: str | None) -> None:
    """A name, a title or the heads of columns. Only a name comes to have rows."""
    heads = labels[-16:] if len(labels) > 15 else labels[-4:]
    if len(heads) > 3 and all(map(_AXIS_LABEL.fullmatch, heads)):
        _check_order(heads, 0, place(line, sheet))
    if len(labels) > 2 and all(map(_AXIS_LABEL.fullmatch, labels)):
        return
    if blocks[-1].lacks_row_of(len(labels)) and len(blocks[-1].rows) > 1:
        numbers(labels, line, blocks[-1].name, sheet)  # it stands where a row should
    is_name = len(labels) == 1 or all(map(_AXIS_LABEL.fullmatch, labels[1:]))
    if labels and (is_name or blocks[-1].rows or not blocks[-1].name):
        blocks.append(_Block(labels[0] if is_name else "", line=line))


def _without_numbering(block: _Block) -> _Block:
    """The block, less the numbers 0, 1, 2, 3 with which pandas heads columns and rows."""
    (_, heads), *rows = block.rows
    if len(heads) < 4 or heads != list(range(len(heads))) or not rows:
        return block
    is_indexed = all(row[: len(row) - len(heads)] == [i] for i, (_, row) in enumerate(rows))
    return _Block(block.name, [(line, row[1:] if is_indexed else row) for line, row in rows])


def _arrays(block: _Block, sheet: str | None) -> Iterator[tuple[str, Complex]]:
    block = _without_numbering(block)
    (first_line, first), name = block.rows[0], block.name
    for line, row in block.rows:
        if len(row) != len(first):
            raise FogiError(
                f"{place(line, sheet)}, in {quoted(name or 'the matrix')}, has {len(row)} entries, "
                f"but {'line' if sheet is None else 'row'} {first_line} has {len(first)}."
            )
    array, width = np.array([row for _, row in block.rows]), len(first)
    if spam_role(name):
        yield name, np.squeeze(array)
    elif name and len(array) == 1 and width in (16, 256):
        yield name, array.reshape(-1, round(width**0.5))
    elif len(array) % width:
        raise FogiError(
            f"{quoted(name or 'The matrix')}, from {place(first_line, sheet, is_first=False)}, has "
            f"{len(array)} row(s) of {width} entries, and so is not square. Is it cut off?"
        )
    elif name:
        yield name, array if len(array) == width else array.reshape(-1, width, width)
    else:
        yield from ((f"G{i}", m) for i, m in enumerate(array.reshape(-1, width, width), start=1))
