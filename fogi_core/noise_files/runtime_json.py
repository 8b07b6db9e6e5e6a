"""The wrappers that Qiskit's `RuntimeEncoder` puts around objects. No class is ever loaded."""

import base64
import zlib
from collections.abc import Mapping
from typing import Any, NamedTuple

from fogi_core.errors import FogiError
from fogi_core.importing.archives import read_npy
from fogi_core.importing.estimate import MAX_BYTES
from fogi_core.noise_files.shapes import as_text


class Qpy(NamedTuple):
    """A circuit that is still encoded."""

    text: str


def unwrapped(value: Any) -> Any:
    """The fields of a wrapped object, the numbers of an array, or else the value itself."""
    if not (isinstance(value, Mapping) and "__type__" in value):
        return value
    kind, inner = value["__type__"], value.get("__value__")
    if kind == "QuantumCircuit":
        return Qpy(as_text(inner, "A saved circuit"))
    if kind == "ndarray" and isinstance(inner, str):
        return read_npy(inflated(inner), "rates").tolist()
    return inner


def inflated(text: str) -> bytes:
    """The bytes that were compressed and written in base 64."""
    stream = zlib.decompressobj()
    try:
        content = stream.decompress(base64.b64decode(text), MAX_BYTES)
    except (ValueError, zlib.error):
        content = b""
    if not stream.eof:
        raise FogiError(f"A packed part of the file is damaged, or over {MAX_BYTES / 1e6:g} MB.")
    return content
