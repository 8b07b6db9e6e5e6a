"""Excel workbooks, through openpyxl: a table for each sheet.

openpyxl's read-only sheets tell neither merged cells nor hidden rows, and its ordinary ones build
every cell of a merged range, however large. So this uses the parser that is beneath both.
"""

import io
import warnings
from bisect import bisect_right
from collections.abc import Iterator
from datetime import datetime, time
from itertools import islice
from typing import Any

from fogi_core.errors import FogiError
from fogi_core.importing.tables import Number, SheetRow, Table, check_size


def read_sheets(content: bytes, most_rows: int | None = None) -> list[Table]:
    """Each sheet that is not empty, or only its first rows."""
    import openpyxl  # noqa: PLC0415 (slow to import)

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, keep_links=False)
            size = _Size()
            tables = [_table(sheet, most_rows, size) for sheet in book.worksheets]
    except FogiError:
        raise
    except Exception:  # zip and XML readers raise a dozen unrelated kinds
        raise FogiError("The workbook is damaged or cut off.") from None
    return [table for table in tables if table.rows]


class _Size:
    """The cells of a workbook so far, with the empty ones that stand before them in their rows."""

    def __init__(self) -> None:
        self._cells = 0

    def add(self, line: int, cells: int) -> None:
        self._cells += cells
        check_size(line, self._cells)


def _table(sheet: Any, most_rows: int | None, size: _Size) -> Table:
    rows = list[SheetRow]()
    with sheet._get_source() as source:
        parser = _parser(sheet, source)
        for line, cells in islice(parser.parse(), most_rows):
            texts = {cell["column"]: text for cell in cells if (text := _text(cell["value"]))}
            if texts:
                size.add(line, width := max(texts))
                rows.append(
                    SheetRow(line, [texts.get(column, "") for column in range(1, width + 1)])
                )
    hidden = {
        int(line)
        for line, style in parser.row_dimensions.items()
        if style.get("hidden") in ("1", "true")
    }
    spans = parser.merged_cells.mergeCell if parser.merged_cells else ()
    return Table(
        rows,
        sheet.title,
        merged=dict(_merged(rows, spans, size)),
        is_hidden=sheet.sheet_state != "visible",
        hidden_lines=tuple(row.line for row in rows if row.line in hidden),
    )


def _parser(sheet: Any, source: Any) -> Any:
    """It gives each cell's stored value, or else its formula."""
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser  # noqa: PLC0415 (slow)

    class Parser(WorkSheetParser):
        def parse_cell(self, element: Any) -> Any:
            cell: Any = super().parse_cell(element)
            is_empty_text = cell["data_type"] == "str"
            if cell["value"] is None and not is_empty_text:
                formula = element.find(FORMULA_TAG)
                cell["value"] = None if formula is None else f"={formula.text or '…'}"
            return cell

    book = sheet.parent
    return Parser(
        source,
        sheet._shared_strings,
        data_only=True,
        epoch=book.epoch,
        date_formats=book._date_formats,
    )


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return Number(value)
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    return str(value).replace("\u00a0", " ").strip()


def _merged(rows: list[SheetRow], spans: Any, size: _Size) -> Iterator[tuple[tuple[int, int], str]]:
    """The places beneath the first cell of each merged range, with that cell's text."""
    lines, cells = [row.line for row in rows], dict(rows)
    for span in spans:
        column = span.min_col - 1
        for text in cells.get(span.min_row, [])[column : column + 1]:
            below = lines[bisect_right(lines, span.min_row) : bisect_right(lines, span.max_row)]
            size.add(span.min_row, len(below))
            yield from (((line, column), text) for line in below)
