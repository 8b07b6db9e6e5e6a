"""Telling counts from an estimate, and both from our own results, by the start of an input."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from fogi_core.errors import FogiError
from fogi_core.importing.containers import files_in
from fogi_core.importing.delimited import delimited_table
from fogi_core.importing.tables import SheetRow, Table, is_comment
from fogi_core.notation.decoding import decode_text

CIRCUIT_HEAD = re.compile(r"(?i)circuits?|sequences?|gate[ _]?(?:string|sequence)s?")
USE_FIT = "These are counts, and not an estimate of a gate set. Use fogi fit, or fit_counts."
HEADER_ROWS = 1000
"""A sheet's header must stand within so many rows."""

_START = 20_000
_HEAD = CIRCUIT_HEAD.pattern.removeprefix("(?i)")
_HEADER = re.compile(
    rf'(?im)^(?:[^\n]{{0,2000}}?([,;\t|])|#)? *+"? *+(?:{_HEAD}) *+"? *+(?:([,;\t|]).*)?$'
)
_DATASET = re.compile(
    r"(?m)^## *(?:(?i:Columns)|Lookup|Outcomes) *=|^## +\S *= *\S+\n## +\S *=|"
    r"^outcomes:|^\{\}(?:@\S+)?[ \t]+[-\d]"
    r"|^[^\s,;=]*(?:\)\^\d|@\(|G[a-z0-9_:]+G[a-z])"
    r"[^\s;=]*[ \t]+(?:[-+.\de:]++[ \t]*+){1,8}(?:#.*)?$"
)
_JSON = re.compile(
    r'"\s*:\s*\{\s*"(?:[01 ]+|0x[0-3])"\s*:\s*"?-?\d|"J"\s*:\s*\[\s*\[\s*-?\d+\s*[],]'
)
_VALUE_HEADS = ["name", "formula", "operations", "order", "sector", "value"]
_VALUES = re.compile("(?i)" + r'"?[,;\t] *"?'.join(_VALUE_HEADS) + r'|"infidelity_budget"\s*:\s*\{')
_ONLY_VALUES = (
    "This is a table of FOGI values, as this program writes them. It is a result, and holds "
    "neither counts nor a gate set. Give the file that it came from, or a saved scenario."
)
_PAULI_NOISE = re.compile(
    r"(?m)^[ \t]*(?:DEPOLARIZE[12]|[XYZ]_ERROR|PAULI_CHANNEL_[12])\(|"
    r'"name"\s*:\s*"(?:readout_error|gate_error|single_qubit_\w+)"|'
    r'"(?:PauliLindbladMap|LayerError)"|"paulis"\s*:\s*\[\s*\[\s*"'
)
_USE_NOISE = (
    "This is a chip's Pauli noise, and holds neither counts nor a gate set. Open it on the "
    "Processor page, or use fogi noise or read_pauli_noise."
)
_COUNTS_HEAD = re.compile(r"(?i)counts?(?:[ _]?[01]+)?|outcome")
_SHOTS = re.compile(r"\s*\d+: *[01]+(?:, *[01]+){2}")
_INDICES = re.compile(r'(?:"?(?:-1|\d\d?)(?:\.0*(?:e\+00)?)?"?(?:[,; \t]++|$))++')
_FEWEST_SEQUENCES = 8


def counts_delimiter(text: str) -> str | None:
    """What stands between the cells, if the text is a table with a column of circuits."""
    headers = []
    for found in _HEADER.finditer(start := text[:_START]):
        if not (delimiter := found[2] or found[1]):
            continue
        following = start[found.end() :].lstrip("\n").partition("\n")[0]
        width = found[0].count(delimiter)
        is_commented = found[0].startswith("#") and not found[0].startswith(f"#{delimiter}")
        if not is_commented or _continues_comment(following, delimiter, width):
            headers.append((width, delimiter))
    return max(headers, key=lambda header: header[0])[1] if headers else None


def _continues_comment(line: str, delimiter: str, width: int) -> bool:
    """Whether a row follows a header that is a comment, as `numpy.savetxt` writes it."""
    return delimiter != "\t" and not line.startswith("#") and line.count(delimiter) >= max(width, 2)


def header_cells(row: SheetRow) -> list[str]:
    """The row's cells, if it could head a table of counts. Otherwise there are none."""
    heads = list(row.cells)
    if is_comment(heads[0]):
        heads[0] = heads[0].lstrip("# ")
    return heads if len(heads) > 1 and any(map(CIRCUIT_HEAD.fullmatch, heads)) else []


def counts_sheet(sheet: Table) -> Table | None:
    """The sheet, if it has a column of circuits. CSV that was pasted into one column is split."""
    if (text := sheet.as_text()) is None:
        return sheet if any(map(header_cells, sheet.rows[:HEADER_ROWS])) else None
    delimiter = counts_delimiter(text)
    if delimiter is None:
        return None
    return replace(delimited_table(text, delimiter, sheet.sheet), is_hidden=sheet.is_hidden)


def is_counts_json(text: str) -> bool:
    """Whether it is a JSON object of counts by outcome for each circuit, or of mGST's arrays."""
    if not text.lstrip().startswith("{"):
        return False
    found = _JSON.search(text[:_START])
    return bool(found and (not found[0].startswith('"J"') or '"y"' in text))


def is_counts_text(text: str) -> bool:
    """Whether the text holds counts, or a part of them, in any form that is read."""
    short = "\n".join(line[:300] for line in text[:_START].split("\n"))
    return bool(
        _DATASET.search(short)
        or counts_delimiter(text)
        or text_lacks_circuit_head(text)
        or is_counts_json(text)
        or is_mgst_shots(text)
        or is_mgst_sequences(text)
    )


def is_mgst_shots(text: str) -> bool:
    """Whether its lines are of the form “1: 0,1,1,0”."""
    return bool(_SHOTS.match(text[:_START]))


def is_mgst_sequences(text: str) -> bool:
    """Whether it is rows of gates' indices, of many lengths. Those of a matrix have one or two."""
    lines = [line.strip(" \t,;") for line in text[:_START].split("\n")[:-1]]
    lines = list(filter(None, lines))
    if len(lines) < _FEWEST_SEQUENCES or not all(map(_INDICES.fullmatch, lines)):
        return False
    rows = ["".join("-" if "-" in x else "g" for x in re.split(r"[,; \t]+", row)) for row in lines]
    return not any("-" in row.strip("-") for row in rows) and (
        len({row.count("g") for row in rows}) > 2
    )


def is_mgst_arrays(arrays: Mapping[Any, Any]) -> bool:
    """Whether they are mGST's sequences and their outcomes, and not two gates of those names."""
    if "J" not in arrays or "y" not in arrays:
        return False
    try:
        return np.ndim(arrays["J"]) == 2 and np.shape(arrays["J"]) != np.shape(arrays["y"])
    except ValueError:  # rows of many lengths
        return True


def lacks_circuit_head(cells: list[str]) -> bool:
    """Whether a first row that has no column of circuits heads counts all the same."""
    return sum(bool(_COUNTS_HEAD.fullmatch(cell.strip(' "'))) for cell in cells) > 1


def text_lacks_circuit_head(text: str) -> bool:
    """Whether the first line of a text heads counts, but no column of circuits."""
    first = text[:_START].partition("\n")[0]
    return not first.startswith("#") and lacks_circuit_head(re.split("[,;\t|]", first))


class MgstFiles(NamedTuple):
    """The texts of an mGST project's tables of sequences and of its files of shots, by name."""

    sequences: dict[str, str]
    shots: dict[str, str]


def mgst_files(source: str | os.PathLike[str] | bytes) -> MgstFiles | None:
    """The files of a folder or a zip, if it has both kinds."""
    found = MgstFiles({}, {})
    for name, content in files_in(source, (".csv", ".txt")).items():
        try:
            text = decode_text(content)
        except FogiError:  # a file that is not text is not mGST's
            continue
        if ".ipynb_checkpoints" in name:
            continue
        if is_mgst_shots(text):
            found.shots[name] = text
        elif is_mgst_sequences(text):
            found.sequences[name] = text
    return found if found.sequences and found.shots else None


def check_not_values(text: str) -> None:
    """Refuse our own table of results, or a chip's noise, and say what it is."""
    if _VALUES.search(text[:_START]):
        raise FogiError(_ONLY_VALUES)
    if _PAULI_NOISE.search(text[:_START]):
        raise FogiError(_USE_NOISE)


def check_not_values_sheet(sheet: Table) -> None:
    """Refuse our own table of results when it has been saved as a workbook."""
    if any(row.cells[: len(_VALUE_HEADS)] == _VALUE_HEADS for row in sheet.rows[:HEADER_ROWS]):
        raise FogiError(_ONLY_VALUES)
