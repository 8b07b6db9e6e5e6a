"""The one table behind CSV, pasted text and workbooks: rows of cells that know where they stood.

A cell is text, as a spreadsheet would export it: a date in ISO form, TRUE, #REF!. So one reader
serves every source, and a fault has the same name in each.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from fogi_core.errors import FogiError, quoted

MAX_TABLE_ROWS = 1_000_000
MAX_COLUMNS = 16_384
MAX_CELLS = 10_000_000

SPREADSHEET_ERROR = re.compile(r"#(?:N/[AD]|NV|GETTING_DATA|[¡¿]?[A-Z][A-Z/0_]+[!?])|Err:5\d\d")
SUMMARY = re.compile(r"(?i)(?:(?:grand |sub-?)?totals?|sum|mean|average)(?: counts| shots)?:?|Σ")
"""The label of a row that sums up others."""

FORMULA = re.compile(r"(?s)=[^=].*")
MISSING = re.compile(r"(?i)|nan|nat|n/?a|<na>|none|null|missing")
"""An empty cell, and what programs write in its place."""

_UNIT = re.compile(r"(?i)|[-–—%]|[(\[][^\d()\[\]]+[)\]]|units?|counts?|shots|a\.u\.|[mµun]?s")
_FAULTS = {
    SPREADSHEET_ERROR: "is a spreadsheet's error value. Put the right value there",
    FORMULA: "is a formula that was never worked out. Put its value there",
    re.compile(r"(?i)true|false"): "is a truth value, and not a number",
    re.compile(
        r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d\d(?:\d\d)?)(?:[ T]\d\d?:.*)?"
        r"|\d\d?:\d\d(?::[\d.]+)?"
    ): "is a date or a time. If the spreadsheet made it one, format the cell as a number",
}


class Number(str):
    """A cell that a workbook holds as a number. Its point can only be a decimal point."""


class SheetRow(NamedTuple):
    """The cells of the row that starts on a line, which is counted from 1."""

    line: int
    cells: list[str]


@dataclass(frozen=True)
class Table:
    """The rows that are not empty.

    Attributes:
        sheet: Its name in a workbook, or None if it came from text.
        delimiter: What stood between the cells, if one character did throughout.
        merged: By line and column, the text of a merged cell that reaches down to there.
        hidden_lines: The rows that a spreadsheet does not show.
    """

    rows: list[SheetRow]
    sheet: str | None = None
    delimiter: str = ""
    merged: Mapping[tuple[int, int], str] = field(default_factory=dict)
    is_hidden: bool = False
    hidden_lines: tuple[int, ...] = ()

    def label(self, row: SheetRow, column: int) -> str:
        """A cell that describes its row, and so may be merged with those above it."""
        own = row.cells[column] if column < len(row.cells) else ""
        return own or self.merged.get((row.line, column), "")

    def place(self, line: int, column: int | None = None) -> str:
        """Where a row or a cell is, as the start of a sentence."""
        if column is None or self.sheet is None:
            return place(line, self.sheet)
        from openpyxl.utils import get_column_letter  # noqa: PLC0415 (slow to import)

        return f"{place(line, self.sheet)}, cell {get_column_letter(column + 1)}{line}"

    def places(self, lines: list[int]) -> str:
        """The first of these rows, and how many more there are."""
        first = self.place(lines[0])
        return f"{first} (and {len(lines) - 1:,} more)" if lines[1:] else first

    def hidden_notes(self) -> list[str]:
        """A note of whatever is read though the spreadsheet does not show it."""
        if self.is_hidden:
            return [f"The sheet {quoted(self.sheet)} is hidden, but was read."]
        if self.hidden_lines:
            return [f"{self.places(list(self.hidden_lines))} is hidden, but was read."]
        return []

    def as_text(self) -> str | None:
        """A sheet with a single column is lines of text that were pasted there. Others are None."""
        if any(any(row.cells[1:]) for row in self.rows):
            return None
        lines = {row.line: " ".join(row.cells[0].split("\n")) for row in self.rows}
        return "\n".join(lines.get(line, "") for line in range(1, max(lines, default=0) + 1))


def place(line: int, sheet: str | None, *, is_first: bool = True) -> str:
    """A line of text or a row of a sheet. It has a capital if it is first in its sentence."""
    found = f"line {line}" if sheet is None else f"row {line} of the sheet {quoted(sheet)}"
    return found[0].upper() + found[1:] if is_first else found


def fault(cell: str) -> str:
    """Why a cell is no number, if a spreadsheet is the likely cause. Otherwise it is empty."""
    causes = (cause for pattern, cause in _FAULTS.items() if pattern.fullmatch(cell))
    return next((f"{quoted(cell)} {cause}." for cause in causes), "")


def is_comment(cell: str) -> bool:
    """Whether a row that starts with this cell is commented out."""
    return cell.startswith("#") and not SPREADSHEET_ERROR.fullmatch(cell)


def holds_units(cells: list[str]) -> bool:
    """Whether a row that follows a header gives the columns' units, and no data."""
    return all(map(_UNIT.fullmatch, cells))


def check_size(rows: int, cells: int) -> None:
    """Refuse a table that is too large."""
    if rows > MAX_TABLE_ROWS or cells > MAX_CELLS:
        raise FogiError(
            f"The table is over the limit of {MAX_TABLE_ROWS:,} rows or {MAX_CELLS:,} cells."
        )
