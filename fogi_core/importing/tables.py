"""Named matrices in text: CSV, or pasted from a spreadsheet, NumPy or MATLAB."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from fogi_core.algebra.arrays import Complex
from fogi_core.errors import FogiError, quoted
from fogi_core.importing.matrices import spam_role
from fogi_core.importing.rows import cells, is_numeric, numbered_lines, numbers

_WRAPPER = re.compile(r"\b(?:np\.|numpy\.)?(?:array|matrix)\(|,\s*dtype=[\w.]+|(?<=\])\s*\)")
_ASSIGNMENT = re.compile(r"""[{\s]*["']?([^=\[\]"']+?)["']?\s*(?:=|:(?=\s*(?:\[|$)))\s*(.*)""")
_AXIS_LABEL = re.compile("[IXYZ]{1,2}")


@dataclass
class _Block:
    name: str
    rows: list[tuple[int, list[complex]]] = field(default_factory=list)


def read_tables(text: str) -> dict[str, Complex]:
    """Each name's matrix, or its stack of Kraus operators. Unnamed matrices are G1, G2, …"""
    blocks = [_Block("")]
    for line, content in _rows(_WRAPPER.sub("", text)):
        entries = cells(content)
        start = next((i for i, cell in enumerate(entries) if is_numeric(cell)), len(entries))
        labels = [cell for cell in entries[:start] if cell]
        if start == len(entries):
            _heading(blocks, labels, line)
            continue
        if len(entries) == 2 and re.fullmatch(r"\w{3,} \d+", content):  # a name such as "Gate 1"
            blocks.append(_Block(content))
            continue
        if labels and not _is_row(entries[start:]) and not any(block.rows for block in blocks[-2:]):
            continue  # a title
        is_row_label = len(labels) == 1 and _AXIS_LABEL.fullmatch(labels[0]) and blocks[-1].name
        if labels and labels[0].lower() != blocks[-1].name.lower() and not is_row_label:
            blocks.append(_Block(labels[0]))
        blocks[-1].rows.append(
            (line, numbers(entries[start:], line, blocks[-1].name or "the matrix"))
        )
    if blocks[1:] and not blocks[-1].rows and len(blocks[-1].name.split()) == 1:
        raise FogiError(f"{quoted(blocks[-1].name)} has no numbers after it. Is the input cut off?")
    found: dict[str, Complex] = {}
    for name, array in (pair for block in blocks if block.rows for pair in _arrays(block)):
        if name in found:
            raise FogiError(f"Two matrices are named {quoted(name)}.")
        found[name] = array
    return found


def _is_row(entries: list[str]) -> bool:
    return len(entries) in (2, 4, 16, 256) and sum(map(is_numeric, entries)) > len(entries) / 2


def _heading(blocks: list[_Block], labels: list[str], line: int) -> None:
    """A name, a title or the heads of columns. Only a name comes to have rows."""
    if len(labels) > 2 and all(map(_AXIS_LABEL.fullmatch, labels)):
        return
    if blocks[-1].rows and len(blocks[-1].rows[0][1]) == len(labels) > len(blocks[-1].rows) > 1:
        numbers(labels, line, blocks[-1].name)  # it stands where a row should, so say what is wrong
    is_name = len(labels) == 1 or all(map(_AXIS_LABEL.fullmatch, labels[1:]))
    if labels and (is_name or blocks[-1].rows or not blocks[-1].name):
        blocks.append(_Block(labels[0] if is_name else ""))


def _rows(text: str) -> Iterator[tuple[int, str]]:
    """Lines, with "name = […]" taken apart. In NumPy's brackets, a row may run over lines."""
    depth, pending, opened = 0, "", 0
    for line, content in numbered_lines(text.replace(",\n", ",\0\n")):
        content = content.replace("\0", "")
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
                pending += f" {piece}"
                continue
            depth += (piece == "[") - (piece == "]")
            if row := pending.strip(" \t,{}"):
                yield line, row
            pending = ""
        if depth == 1 and (row := pending.strip(" \t,")):  # MATLAB ends a row with the line
            yield line, row
            pending = ""
    if depth:
        raise FogiError(f"The bracket opened on line {opened} is not closed. Is the input cut off?")


def _arrays(block: _Block) -> Iterator[tuple[str, Complex]]:
    (first_line, first), name = block.rows[0], block.name
    for line, row in block.rows:
        if len(row) != len(first):
            raise FogiError(
                f"Line {line}, in {quoted(name or 'the matrix')}, has {len(row)} entries, but line "
                f"{first_line} has {len(first)}."
            )
    array, width = np.array([row for _, row in block.rows]), len(first)
    if spam_role(name):
        yield name, np.squeeze(array)
    elif name and len(array) == 1 and width in (16, 256):
        yield name, array.reshape(-1, round(width**0.5))
    elif len(array) % width:
        raise FogiError(
            f"{quoted(name or 'The matrix')}, from line {first_line}, has {len(array)} row(s) of "
            f"{width} entries, and so is not square. Is it cut off?"
        )
    elif name:
        yield name, array if len(array) == width else array.reshape(-1, width, width)
    else:
        yield from ((f"G{i}", m) for i, m in enumerate(array.reshape(-1, width, width), start=1))
