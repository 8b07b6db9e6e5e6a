"""MATLAB's .mat files, of versions 4 to 7. SciPy trusts their sizes, so those are checked first."""

import json
import math
import re
import struct
import subprocess
import sys
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from fogi_core.errors import FogiError, quoted
from fogi_core.importing import matlab_process
from fogi_core.importing.estimate import MAX_BYTES, MAX_NESTING, AmbiguityError, Arrays
from fogi_core.importing.structs import Value, gate_sets
from fogi_core.notation.labels import listed

MAX_VALUES = 10_000
"""Variables, fields and cells, in all."""

_PATIENCE = 20
_DAMAGED = "The .mat file is damaged or cut off."
_HEADER_SIZE = 128
_INT32, _MATRIX, _COMPRESSED = 5, 14, 15
_SPARSE_CLASS = 5
_VERSION_4 = re.compile(
    rb"(?s)(?:[\0-\x34]\0{3}.{8}[\0\1]\0{3}[\2-\x40]\0{3}"  # type, shape, is complex, name's length
    rb"|\0\0[\3\4].{9}\0{3}[\0\1]\0{3}[\2-\x40])"  # the same, big-endian
    rb"[A-Za-z]\w*\0"
)


def is_matlab(content: bytes) -> bool:
    """Whether it is a .mat file. Version 4 has no mark, and is known by its first variable."""
    return content.startswith(b"MATLAB") or bool(_VERSION_4.match(content))


def read_matlab(content: bytes, estimate: str | None = None) -> Arrays:
    """The matrices of the file's only gate set, or of the one that `estimate` names."""
    sets, others = gate_sets(_variables(content))
    notes = []
    if others:
        notes.append(f"What is not a matrix is left out: {', '.join(map(quoted, others))}.")
    if list(sets) == [""]:
        if estimate is not None:
            raise FogiError("The .mat file holds only one gate set, so no estimate can be named.")
        if not sets[""]:
            raise FogiError(" ".join(["No gate was found in the input.", *notes]))
        return Arrays(sets[""], notes)
    if estimate not in sets:
        fault = "Say which." if estimate is None else f"None is {quoted(estimate)}."
        message = f"The .mat file holds the gate sets {listed(map(quoted, sets))}. {fault}"
        raise AmbiguityError(message, "estimate", sets)
    return Arrays(
        sets[estimate], [f"Of the file's gate sets, {quoted(estimate)} was read.", *notes]
    )


def _variables(content: bytes) -> dict[str, Value]:
    if content.startswith(b"MATLAB"):
        try:
            _check_sizes(content)
        except (struct.error, zlib.error):
            raise FogiError(_DAMAGED) from None
    command = [sys.executable, "-P", matlab_process.__file__]
    try:
        done = subprocess.run(
            command, input=content, capture_output=True, timeout=_PATIENCE, check=True
        )
    except subprocess.SubprocessError:
        raise FogiError(_DAMAGED) from None
    return {name: _decoded(name, x) for name, x in json.loads(done.stdout)["fields"].items()}


def _decoded(name: str, sent: Any) -> Value:
    if isinstance(sent, list):
        return [_decoded(name, cell) for cell in sent]
    if not isinstance(sent, dict):
        return sent if isinstance(sent, str) else None
    if "fields" in sent:
        return {field: _decoded(field, inner) for field, inner in sent["fields"].items()}
    if "real" in sent:
        array = np.array(sent["real"], dtype=complex)
        array.imag = sent["imag"]
        return array
    if len(set(sent["shape"])) < len(sent["shape"]):
        raise FogiError(
            f"The variable {quoted(name)} is {'×'.join(map(str, sent['shape']))}, which is over "
            "the limit: the largest gate is 16×16. Save the file without it."
        )
    return None


def _check_sizes(content: bytes) -> None:
    """Refuse a file that unpacks to too much, or that claims more entries than it holds."""
    order = "<" if content[_HEADER_SIZE - 2 : _HEADER_SIZE] == b"IM" else ">"
    waiting = [(memoryview(content)[_HEADER_SIZE:], 0)]
    room, count = MAX_BYTES, 0
    while waiting:
        data, depth = waiting.pop()
        for kind, body in _elements(data, order):
            count += kind in (_MATRIX, _COMPRESSED)
            if count > MAX_VALUES or depth > MAX_NESTING:
                raise FogiError(
                    f"The .mat file is over the limit of {MAX_VALUES:,} variables, fields and "
                    f"cells, nested {MAX_NESTING} deep."
                )
            if kind == _COMPRESSED:
                unpacked = zlib.decompressobj().decompress(body, room + 1)
                if (room := room - len(unpacked)) < 0:
                    raise FogiError(
                        f"Unpacked, the .mat file is over the limit of {MAX_BYTES / 1e6:g} MB."
                    )
                waiting.append((memoryview(unpacked), depth))
            elif kind == _MATRIX and len(body):
                _check_shape(body, order)
                waiting.append((body, depth + 1))


def _elements(data: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    """The kind and the bytes of each data element, as version 5 lays them out."""
    start = 0
    while start + 8 <= len(data):
        kind, size = struct.unpack_from(f"{order}II", data, start)
        if kind >> 16:  # a small element, whose size and data share these eight bytes
            yield kind & 0xFFFF, data[start + 4 : start + 8]
            start += 8
            continue
        if not kind or start + 8 + size > len(data):
            raise FogiError(_DAMAGED)
        yield kind, data[start + 8 : start + 8 + size]
        start += 8 + size + (0 if kind == _COMPRESSED else -size % 8)


def _check_shape(matrix: memoryview, order: str) -> None:
    parts, missing = _elements(matrix, order), (0, matrix[:0])
    (_, flags), (kind, shape) = next(parts, missing), next(parts, missing)
    is_sparse = struct.unpack_from(f"{order}I", flags)[0] & 0xFF == _SPARSE_CLASS
    if kind == _INT32 and not is_sparse:
        sides = struct.unpack_from(f"{order}{min(len(shape) // 4, 32)}I", shape)
        if math.prod(sides) > len(matrix):
            raise FogiError(_DAMAGED)
