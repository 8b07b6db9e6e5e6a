"""The matrices of a workbook, from all its sheets."""

from dataclasses import replace
from itertools import groupby
from typing import Any

from fogi_core.errors import FogiError, quoted
from fogi_core.importing.estimate import Arrays
from fogi_core.importing.kinds import USE_FIT, check_not_values_sheet, counts_sheet
from fogi_core.importing.matrix_tables import matrices_in_table, matrices_in_text
from fogi_core.importing.pasted import BRACKETED_MATRIX, unbracketed_rows
from fogi_core.importing.rows import check_lines, is_numeric, tidied
from fogi_core.importing.tables import SheetRow, Table, is_comment
from fogi_core.importing.workbooks import read_sheets

_ROW_WIDTHS = {width + slip for width in (2, 4, 16, 256) for slip in (-1, 0, 1)} - {1}
"""How many numbers a row of a matrix has, give or take a hole or an index."""


def matrices_in_workbook(content: bytes) -> Arrays:
    """The matrices of all sheets. Among several, one without a name is named for its sheet."""
    sheets, named, notes = read_sheets(content), dict[str, Any](), list[str]()
    if any(map(counts_sheet, sheets)):
        raise FogiError(USE_FIT)
    for sheet in sorted(sheets, key=lambda sheet: sheet.is_hidden):
        try:
            found = _matrices(sheet, str(sheet.sheet) if sheets[1:] else "")
            if twice := named.keys() & found.named:
                raise FogiError(f"Two sheets have a matrix named {quoted(min(twice))}.")
        except FogiError:
            if sheet.is_hidden and named:
                notes.append(f"The hidden sheet {quoted(sheet.sheet)} is left out.")
                continue
            if len(sheets) == 1 or _has_matrix_row(sheet):
                raise
            found = Arrays({})
        named |= found.named
        if found.named:
            notes += [*found.notes, *sheet.hidden_notes()]
        else:
            notes.append(f"The sheet {quoted(sheet.sheet)} holds no matrix.")
    return Arrays(named, notes)


def _has_matrix_row(sheet: Table) -> bool:
    if sheet.as_text() is not None:
        return any(is_numeric(row.cells[0]) or "[" in row.cells[0] for row in sheet.rows)
    return any(sum(map(is_numeric, row.cells)) in _ROW_WIDTHS for row in sheet.rows)


def _matrices(sheet: Table, unnamed: str) -> Arrays:
    check_not_values_sheet(sheet)
    check_lines(len(sheet.rows))
    if (text := sheet.as_text()) is not None:
        return matrices_in_text(text, sheet.sheet, unnamed)
    rows = list[SheetRow]()
    for is_pasted, run in groupby(filter(_has_content, map(_uncommented, sheet.rows)), _is_pasted):
        if is_pasted:
            lines = [(row.line, " ".join(cell.split())) for row in run for cell in row.cells]
            rows += unbracketed_rows(lines, sheet.sheet)
        else:
            rows += map(_tidied, run)
    return matrices_in_table(replace(sheet, rows=rows), unnamed)


def _uncommented(row: SheetRow) -> SheetRow:
    """The row, cut off at a comment. A # alone is no comment: it heads the rows' numbers."""
    starts = (
        i
        for i, cell in enumerate(row.cells)
        if cell.startswith("%") or (is_comment(cell) and cell.strip("#"))
    )
    return SheetRow(row.line, row.cells[: next(starts, None)])


def _has_content(row: SheetRow) -> bool:
    return any(row.cells)


def _is_pasted(row: SheetRow) -> bool:
    """Whether a cell of it holds a matrix in brackets, and none is a number of its own."""
    return any(map(BRACKETED_MATRIX.search, row.cells)) and not any(map(is_numeric, row.cells))


def _tidied(row: SheetRow) -> SheetRow:
    """The row with plain numbers, and without the = or : that leads from a name to its matrix."""
    cells = [tidied(" ".join(cell.split())) for cell in row.cells]
    first = next((i for i, cell in enumerate(cells) if cell), 0)
    cells[first] = cells[first].rstrip("=: ")
    return SheetRow(row.line, cells)
