"""Matrices as they are pasted, from a spreadsheet, NumPy or MATLAB, taken apart into a table.

Unlike CSV, each line may part its cells in its own way, and brackets may hold a matrix.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from fogi_core.errors import FogiError, quoted
from fogi_core.importing.delimited import delimited_table
from fogi_core.importing.rows import cells, numbered_lines, tidied
from fogi_core.importing.tables import SheetRow, Table, place

BRACKETED_MATRIX = re.compile(r"\[(?!\d+\])\s*[-+−.\d\[]")
_DECIMAL = re.compile(r"[-+−]?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?")
_LINES_JUDGED = 50
_WRAPPER = re.compile(r"\b(?:np\.|numpy\.)?(?:array|matrix)\(|,\s*dtype=[\w.]+|(?<=\])\s*\)")
_ASSIGNMENT = re.compile(r"""[{\s]*["']?([^=\[\]"']+?)["']?\s*(?:=|:(?=\s*(?:\[|$)))\s*(.*)""")
_NEXT_KEY = re.compile(r"""(?<=\]),\s*(?=["'])""")


def column_tables(text: str, sheet: str | None = None) -> Iterator[Table]:
    """The ways to give each cell its column: as CSV if it seems to be that, then line by line."""
    lines = dict(numbered_lines(text, " "))
    if delimiter := _delimiter(list(islice(lines.values(), _LINES_JUDGED))):
        uncommented = "\n".join(lines.get(line, "") for line in range(1, max(lines) + 1))
        rows = delimited_table(uncommented, delimiter).rows
        yield Table([SheetRow(line, list(map(tidied, own))) for line, own in rows], sheet)
    yield Table([SheetRow(line, cells(content)) for line, content in lines.items()], sheet)


def _delimiter(lines: list[str]) -> str | None:
    """The character that sets the most numbers apart, unless spaces do that better."""

    def numbers_between(delimiter: str | None) -> int:
        found = (cell.strip(' "') for line in lines for cell in line.split(delimiter))
        return sum(bool(_DECIMAL.fullmatch(cell)) for cell in found)

    best = max(("\t", ";", "|", ",", None), key=numbers_between)
    return best if numbers_between(best) else None


def unbracketed_table(text: str, sheet: str | None = None) -> Table:
    """A row for each name, and for each row of a matrix, however they are spread over lines."""
    return Table(unbracketed_rows(numbered_lines(_WRAPPER.sub("", text)), sheet), sheet)


def unbracketed_rows(lines: Iterable[tuple[int, str]], sheet: str | None) -> list[SheetRow]:
    """A row for each name, and for each row of a matrix, from these numbered lines."""
    parts = [
        (line, part) for line, whole in lines for part in _NEXT_KEY.split(_WRAPPER.sub("", whole))
    ]
    return [SheetRow(line, cells(content)) for line, content in _taken_apart(parts, sheet)]


def _taken_apart(parts: list[tuple[int, str]], sheet: str | None) -> Iterator[tuple[int, str]]:
    """Lines, with "name = […]" taken apart. In NumPy's brackets, a row may run over lines."""
    depth, pending, opened = 0, "", 0
    is_python = any("[[" in content for _, content in parts)
    for line, content in parts:
        if not depth and (assigned := _ASSIGNMENT.fullmatch(content)):
            yield line, f'"{assigned[1].strip()}"'
            content = assigned[2]
        if not depth and "[" not in content:
            if content := content.strip(" \t,;{}"):
                yield line, content
            continue
        opened = opened if depth else line
        for piece in re.split(r"([\[\];])", content):
            if piece not in ("[", "]", ";"):
                if not depth and (stray := piece.strip(" \t,{}")):
                    _check_name(stray, place(line, sheet), is_before=content.startswith(piece))
                    yield line, stray
                    continue
                pending += f" {piece.strip(', ')}," if "," in content else f" {piece}"
                continue
            depth += piece.count("[") - piece.count("]")
            if row := pending.strip(" \t,{}"):
                yield line, row
            pending = ""
        ends_row = depth == 1 and not is_python  # MATLAB ends a row with the line
        if ends_row and (row := pending.strip(" \t,")):
            yield line, row
            pending = ""
    if depth:
        raise FogiError(
            f"The bracket opened on {place(opened, sheet, is_first=False)} is not closed. Is the "
            "input cut off?"
        )


def _check_name(text: str, where: str, *, is_before: bool) -> None:
    """Only a name may stand beside brackets. A factor or a transpose would change the numbers."""
    if not (is_before and re.fullmatch(r"[^\W\d][\w:. ]*", text)):
        raise FogiError(
            f"{where}: {quoted(text)} stands outside the brackets, and is not worked out. Give "
            "the matrix itself."
        )
