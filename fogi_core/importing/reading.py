"""Telling what an input is, and handing it to its reader."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.gateset import GateSet
from fogi_core.importing.archives import PICKLE_ADVICE, read_npy, read_npz
from fogi_core.importing.estimate import MAX_BYTES, MAX_NESTING, Estimate, assembled
from fogi_core.importing.matrices import with_qubits_swapped
from fogi_core.importing.objects import from_objects, from_pygsti, library_of
from fogi_core.importing.pygsti_json import read_pygsti_json
from fogi_core.importing.pygsti_text import is_pygsti_text, read_pygsti_text
from fogi_core.importing.tables import read_tables
from fogi_core.notation.decoding import decode_text
from fogi_core.scenarios.files import read_json, scenario_from_dict
from fogi_core.scenarios.scenario import Scenario

_PICKLE = re.compile(
    rb"\x80[\x02-\x05]|\([dl]p\d+\n|[}\]]q[\0\1]|c(copy_?reg|numpy|pygsti|os|posix|__builtin__)[\w.]*\n\w+\n"
)
_UNREAD = {
    b"MATLAB": "A .mat file cannot be read. Save the matrices with writematrix, or paste them.",
    b"\x1f\x8b": "The file is compressed with gzip. Unpack it first.",
    b"\xd0\xcf\x11\xe0": "A spreadsheet cannot be read as it is. Save it as CSV.",
}


def read_source(
    source: object,
    representation: str | None = None,
    qubit_order: str | None = None,
    qubits: int | None = None,
) -> Estimate | Scenario:
    """What a path, a file's bytes, a mapping of names to gates or a model holds."""
    if isinstance(source, str | os.PathLike):
        source = _file(Path(source))
    if isinstance(source, bytes):
        source = _decoded(source)
    if isinstance(source, Mapping):
        return from_objects(
            {str(k): v for k, v in source.items()}, representation, qubit_order, qubits
        )
    if isinstance(source, GateSet):
        if source.batch_shape:
            raise FogiError("An estimate must be one gate set, not a batch.")
        effects = dict(zip(source.outcomes, source.effects, strict=True))
        source = assembled(source.gates, {"rho": source.state}, {"M": effects})
    elif library_of(source) == "pygsti":
        source = from_pygsti(source)
    if not isinstance(source, Estimate | Scenario):
        raise FogiError(
            f"A {type(source).__name__} cannot be read. Give a file, a pyGSTi model, or a mapping "
            "of names to gates."
        )
    if isinstance(source, Scenario):
        return source
    gate_set = source.gate_set
    if representation == "ptm-transposed":
        gate_set = replace(gate_set, gates={name: ptm.T for name, ptm in gate_set.gates.items()})
    return replace(
        source,
        gate_set=with_qubits_swapped(gate_set) if qubit_order == "little-endian" else gate_set,
    )


def _file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise FogiError(
            f"Cannot open {quoted(path, 200)}: {getattr(error, 'strerror', error)}."
        ) from None


def _decoded(content: bytes) -> object:
    if len(content) > MAX_BYTES:
        raise FogiError(f"The file is over the limit of {MAX_BYTES / 1e6:g} MB.")
    if _PICKLE.match(content):
        raise FogiError(f"The file is a pickle. {PICKLE_ADVICE}")
    for mark, advice in _UNREAD.items():
        if content.startswith(mark):
            raise FogiError(advice)
    if content.startswith(b"PK\x03\x04"):
        return read_npz(content)
    if content.startswith(b"\x93NUMPY"):
        return {"G1": read_npy(content, "G1")}
    text = decode_text(content)
    if not text.strip():
        raise FogiError("The input is empty.")
    if re.match(r'\s*\{\s*("|\}|$)', text) and "array(" not in text:
        return _from_json(read_json(text, max_bytes=MAX_BYTES))
    return read_pygsti_text(text) if is_pygsti_text(text) else read_tables(text)


def _from_json(data: object) -> object:
    level = [data]
    for _ in range(MAX_NESTING):
        containers = [
            x.values() if isinstance(x, dict) else x for x in level if isinstance(x, dict | list)
        ]
        level = [item for container in containers for item in container]
    if level:
        raise FogiError(f"The file's brackets are nested more than {MAX_NESTING} deep.")
    if not isinstance(data, dict) or "format" in data:
        return scenario_from_dict(data)
    if "modelmembers" in data:
        return read_pygsti_json(data)
    if "module" in data or "type" in data:
        raise FogiError(
            "This JSON file is not a model. In a results directory, models are under "
            "results/…/models."
        )
    return data
