"""Lines of numbers as people write them, in a spreadsheet, in NumPy or in MATLAB."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from fogi_core.errors import FogiError, quoted
from fogi_core.importing.estimate import MAX_LINES
from fogi_core.importing.tables import SPREADSHEET_ERROR, fault, place
from fogi_core.notation.expressions import parse_complex

MOST_CELLS = 1024
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_LOOSE_SIGN = re.compile(r"(?<=\S) ([+−-]) +(?=\S)")
_NUMPY_GAP = re.compile(r"(?<=[\d.]) +(?=[+-][\d.]+(?:e[+-]\d+)?j)")
_UNCERTAINTY = re.compile(r"(?<=\d)\([\d.]+\)")
"""As in 0.0020(3). It is dropped, and not taken for a product."""

_NOT_FINITE = re.compile(r"(?i)[+−-]?(nan|inf|infinity|n/?a|null|#\S+)")
_COMMENT = re.compile(
    rf"(?:^|\s)(?:#(?![A-Z/]{{3}})|%)|^(?!(?:{SPREADSHEET_ERROR.pattern})(?:[,;\t|]| +[-\d]))#"
)
"""It starts with # or %. A spreadsheet's error value in a row of cells is none."""


def check_lines(lines: int) -> None:
    """Refuse an estimate that is too long."""
    if lines > MAX_LINES:
        raise FogiError(f"The input has more than the limit of {MAX_LINES:,} lines.")


def numbered_lines(text: str, edges: str = " \t,;") -> Iterator[tuple[int, str]]:
    """The lines that are neither blank, nor comments, nor a spreadsheet's empty rows.

    The characters in `edges` are stripped from their ends.
    """
    check_lines(text.removesuffix("\n").count("\n") + 1)
    lines = text.replace("\u00a0", " ").split("\n")
    for number, line in enumerate(lines, start=1):
        content = _COMMENT.split(line)[0].strip(edges)
        if content.strip("\"' \t,;") and not re.match(r"(?i)```|sep=", content):
            yield number, content


def skipped_lines(lines: Iterable[tuple[int, str]], sheet: str | None = None) -> list[str]:
    """A note of the titles and remarks that were passed over, if a number stands in any."""
    found = [(line, content) for line, content in lines if re.search(r"\d", content)]
    if not found:
        return []
    (line, content), more = found[0], f", and {len(found) - 1} more," if found[1:] else ","
    return [f"{place(line, sheet)}, {quoted(content)}{more} was taken for a remark."]


def dropped_uncertainties(text: str) -> list[str]:
    """A note that `number` has dropped some, if it has."""
    found = re.search(r"\.\d{1,20}\([\d.]{1,20}\)", text)
    return [f"Uncertainties, as in “…{found[0]}”, are left out."] if found else []


def cells(line: str) -> list[str]:
    """A line's cells. Semicolons, tabs or spaces between them leave commas to mark decimals."""
    if len(line) > 60 * MOST_CELLS:
        raise FogiError(
            f"The line {quoted(line)} is over the limit of {60 * MOST_CELLS:,} characters."
        )
    words = line.split()
    has_decimals = len(words) > 1 and all(
        re.fullmatch(r"[^,]+(?:(?<=\d),\d[^,]*)?", w) for w in words
    )
    delimiter = next(
        (d for d in ";\t|" if d in line), "," if "," in line and not has_decimals else " "
    )
    if delimiter == " ":
        line = _LOOSE_SIGN.sub(r"\1", " ".join(words))
        line = _NUMPY_GAP.sub("", line) if "." in line else line
    try:
        found = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        raise FogiError(f"The line {quoted(line)} cannot be split into cells.") from None
    return list(map(tidied, found))


def tidied(cell: str) -> str:
    """A cell without the quotes that mark it as text, and with a point for its decimal comma."""
    return _DECIMAL_COMMA.sub(".", cell.strip(" '"))


def number(cell: str) -> complex:
    """One entry: a decimal, or arithmetic such as 1/sqrt(2), which is parsed and never run."""
    if cause := fault(cell):
        raise FogiError(cause)
    if _NOT_FINITE.fullmatch(cell) or not cell:
        raise FogiError(f"{quoted(cell)} is not a finite number." if cell else "A cell is empty.")
    if re.fullmatch(r"\([\d.]+\)", cell):
        raise FogiError(f"{quoted(cell)} may be a spreadsheet's way to write a minus. Use a sign.")
    cell = _UNCERTAINTY.sub("", cell)
    with suppress(ValueError):
        if "_" not in cell and abs(value := complex(cell)) < 1e300:
            return value
    return parse_complex(re.sub(r"\b(?:np|numpy|math)\.", "", cell))


def is_numeric(cell: str) -> bool:
    """Whether a cell is meant as a number, even one that cannot be read."""
    return bool(
        re.match(r"(?i)[\d.+−–(√-]|(np\.)?(sqrt|exp|cos|sin) *\(", cell)
        or _NOT_FINITE.fullmatch(cell)
    ) or cell in ("i", "j", "pi")


def numbers(entries: list[str], line: int, owner: str, sheet: str | None = None) -> list[complex]:
    """A row of entries. A refusal names the line and the operation."""
    try:
        if len(entries) > MOST_CELLS:
            raise FogiError(f"It has more than the limit of {MOST_CELLS} entries.")
        return [number(cell) for cell in entries]
    except FogiError as error:
        raise FogiError(f"{place(line, sheet)}, in {quoted(owner)}: {error}") from None
