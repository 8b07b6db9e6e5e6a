"""CSV and its kin: text with one character between all its cells.

The `csv` module will not do. Its limit on a cell is shorter than a long circuit, and is shared by
the whole process. And it lets two stray quotes swallow every row between them.
"""

import re

from fogi_core.errors import FogiError
from fogi_core.importing.tables import MAX_COLUMNS, SheetRow, Table, check_size, place

_QUOTED = r' *+"((?:[^"]++|"")*+)" *+'


def delimited_table(text: str, delimiter: str, sheet: str | None = None) -> Table:
    """The rows of the text. A quoted cell may run over lines, but not over other rows."""
    check_size(text.count("\n"), text.count(delimiter))
    splitter, rows = _Splitter(text, delimiter), list[SheetRow]()
    start, line = 0, 1
    while start < len(text):
        cells, end = splitter.row(start)
        if len(cells) > MAX_COLUMNS:
            raise FogiError(f"{place(line, sheet)} is over the limit of {MAX_COLUMNS:,} columns.")
        if any(cells):
            rows.append(SheetRow(line, cells))
        start, line = end + 1, line + 1 + text.count("\n", start, end)
    return Table(rows, sheet, delimiter)


class _Splitter:
    def __init__(self, text: str, delimiter: str) -> None:
        self._text, self._delimiter, mark = text, delimiter, re.escape(delimiter)
        self._quoted = re.compile(rf"{_QUOTED}(?={mark}|\n|\Z)")
        self._bare = re.compile(rf"[^{mark}\n]*")
        self._number = re.compile(rf"(?:^|{mark}) *+\d[\d.]*+ *+(?:{mark}|$)")

    def row(self, start: int) -> tuple[list[str], int]:
        """The cells of the row that starts here, and where it ends."""
        text, cells = self._text, list[str]()
        end = self._line_end(start)
        if '"' not in (line := text[start:end]):
            return [cell.strip() for cell in line.split(self._delimiter, MAX_COLUMNS)], end
        while True:
            found = self._quoted.match(text, start)
            if found and not self._swallows_rows(found):
                cells.append(found[1].replace('""', '"').strip())
            else:
                found = self._bare.match(text, start)
                assert found is not None
                cells.append(found[0].strip())
            if len(cells) > MAX_COLUMNS or not text.startswith(self._delimiter, found.end()):
                return cells, found.end()
            start = found.end() + 1

    def _line_end(self, start: int) -> int:
        end = self._text.find("\n", start)
        return len(self._text) if end < 0 else end

    def _swallows_rows(self, quoted: re.Match[str]) -> bool:
        """Whether the quotes are strays, such as ditto marks, that stand in different rows."""
        if "\n" not in quoted[1] or not any(map(self._is_row, quoted[1].split("\n"))):
            return False
        start = self._text.rfind("\n", 0, quoted.start()) + 1
        lines = self._text[start : self._line_end(quoted.end())].split("\n")
        return sum(map(self._is_row, lines)) > 1

    def _is_row(self, line: str) -> bool:
        return line.count(self._delimiter) > 1 and bool(self._number.search(line))
