"""What the header of a table of counts says about its columns, and whether a row fits it."""

import re
from itertools import islice

from fogi_core.counts.columns import Columns
from fogi_core.errors import FogiError, quoted
from fogi_core.importing.kinds import CIRCUIT_HEAD, HEADER_ROWS, header_cells
from fogi_core.importing.rows import is_numeric
from fogi_core.importing.tables import SheetRow, Table, check_size

NO_CIRCUITS = "No column is headed “circuit”. Put that above the circuits."
_MOST_TITLES = 10
_OUTCOME_HEAD = re.compile(r"(?i)outcome|result|bitstring|bits")
_COUNT_HEAD = re.compile(r"(?i)counts?|n")
_UNREMARKABLE = re.compile(r"(?i)|file|index|unnamed: ?0|(ideal|weight) [01]+")


class Layout:
    """The places of a table's columns.

    Attributes:
        above: The rows before the header, and `body` those after it.
        outcome: In a table with a row for each outcome, the column that names it. Otherwise None.
        results: The columns of counts or frequencies.
        numbers: The columns in `results`, and the column of shots.
        unused: The other columns.
    """

    def __init__(self, table: Table, start: int) -> None:
        self.table, self.heads = table, header_cells(table.rows[start])
        self.above, self.body = table.rows[:start], table.rows[start + 1 :]
        check_size(len(self.body), len(self.body) * len(self.heads))
        circuits = self._headed(CIRCUIT_HEAD)
        self.circuit = next((i for i in circuits if not self._holds_numbers(i)), circuits[0])
        outcomes, counts = self._headed(_OUTCOME_HEAD), self._headed(_COUNT_HEAD)
        self.outcome = outcomes[0] if outcomes and counts else None
        self.columns = Columns(self.heads if self.outcome is None else [])
        self.results = self.columns.places if self.outcome is None else counts[:1]
        self.numbers = self.columns.used if self.outcome is None else counts[:1]
        if self.outcome is None and len(self.columns.outcomes) < 2:
            raise FogiError(
                "The table has no counts. Beside “circuit”, head a column for each outcome, such "
                "as “count 0” and “count 1”, or have the columns “outcome” and “count”."
            )
        used = {self.circuit, self.outcome, *self.numbers}
        self.unused = [i for i in range(len(self.heads)) if i not in used]
        self._numeric = {i for i in self.unused if self._holds_numbers(i)}

    def _headed(self, pattern: re.Pattern[str]) -> list[int]:
        return [i for i, head in enumerate(self.heads) if pattern.fullmatch(head)]

    def _holds_numbers(self, column: int) -> bool:
        """Whether the first rows of a column are mostly numbers."""
        cells = [cell for row in self.body[:10] for cell in row.cells[column : column + 1]]
        return 2 * sum(bool(re.fullmatch(r"[-+]?\d[\d.,e+-]*", x)) for x in cells) > len(cells)

    def remarkable(self, columns: list[int]) -> list[str]:
        """The heads of the columns that deserve a warning if they are left out."""
        return [
            quoted(self.heads[i]) for i in columns if not _UNREMARKABLE.fullmatch(self.heads[i])
        ]

    def fitted(self, row: SheetRow) -> SheetRow:
        """The row, with a cell for each column. In text, one that may have slipped is refused."""
        cells, width = row.cells, len(self.heads)
        if self.table.delimiter == "," and len(cells) > self.circuit + 1:
            cells = _with_qubits_rejoined(cells, self.circuit)
        if len(cells) != width and self.table.delimiter and self._may_have_slipped(cells):
            raise FogiError(
                f"{self.table.place(row.line)}: It has {len(cells)} cells, but the header has "
                f"{width}. " + _advice(cells, width)
            )
        return SheetRow(row.line, cells + [""] * (width - len(cells)))

    def _may_have_slipped(self, cells: list[str]) -> bool:
        """Whether more than a note can be missing, or left over."""
        width = len(self.heads)
        if len(cells) < width:
            has_number = any(map(is_numeric, cells[self.circuit + 1 :]))
            lacking = set(range(len(cells), width))
            return has_number and bool(lacking & (self._numeric | {*self.numbers}))
        notes = cells[width - 1 :] if width - 1 in self.unused else cells[width:]
        return any(cells[width:]) and any(re.fullmatch(r"[-+]?[\d.]+", cell) for cell in notes)


def find_layout(table: Table) -> Layout:
    """The layout under the first row that heads circuits and counts. A title may name circuits."""
    refusals = []
    starts = (i for i, row in enumerate(table.rows[:HEADER_ROWS]) if header_cells(row))
    for start in islice(starts, _MOST_TITLES):
        try:
            return Layout(table, start)
        except FogiError as error:
            refusals.append(f"{table.place(table.rows[start].line)}: {error}")
    raise FogiError(refusals[-1] if refusals else NO_CIRCUITS)


def has_layout(table: Table) -> bool:
    """Whether a row of it heads circuits and counts."""
    try:
        find_layout(table)
    except FogiError:
        return False
    return True


def _with_qubits_rejoined(cells: list[str], at: int) -> list[str]:
    """A circuit that ends in @(0,1), and is not in quotes, has come apart at its comma."""
    if "@(" in cells[at] and ")" not in cells[at].rpartition("@")[2]:
        return [*cells[:at], f"{cells[at]},{cells[at + 1]}", *cells[at + 2 :]]
    return cells


def _advice(cells: list[str], width: int) -> str:
    if any(cell.startswith('"') for cell in cells):
        return "A quote in it is not closed."
    if len(cells) < width:
        return "Fill in the missing one. Is the input cut off?"
    return "Put a cell that holds the separator in double quotes."
