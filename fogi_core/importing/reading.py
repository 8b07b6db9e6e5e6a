"""Telling what an input is, and handing it to its reader."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace

from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.gateset import GateSet
from fogi_core.importing.archives import Zip, read_npy, read_npz
from fogi_core.importing.containers import ZIP, is_workbook, unpacked
from fogi_core.importing.estimate import MAX_BYTES, MAX_NESTING, Arrays, Estimate, assembled
from fogi_core.importing.kinds import (
    USE_FIT,
    check_not_values,
    is_counts_text,
    is_mgst_arrays,
    mgst_files,
)
from fogi_core.importing.matlab import is_matlab, read_matlab
from fogi_core.importing.matrices import QUBIT_ORDERS, with_qubits_swapped
from fogi_core.importing.matrix_sheets import matrices_in_workbook
from fogi_core.importing.matrix_tables import matrices_in_text
from fogi_core.importing.objects import from_objects, from_pygsti, library_of
from fogi_core.importing.pygsti_json import read_pygsti_json
from fogi_core.importing.pygsti_text import is_pygsti_text, read_pygsti_text
from fogi_core.importing.representations import REPRESENTATIONS
from fogi_core.importing.results import final_model, is_results
from fogi_core.notation.decoding import decode_text
from fogi_core.scenarios.files import read_json, scenario_from_dict, without_comments
from fogi_core.scenarios.scenario import Scenario

_JSON = re.compile(r'\s*\{\s*("|\}|$)')
_OLD_CODEC = (
    "This is pyGSTi's old JSON encoding, which holds Python objects as a pickle does. If you trust "
    "it, load it with pygsti.serialization.jsoncodec.decode_obj(json.load(file), False) in the "
    "environment that wrote it, and save it with pygsti.io.write_model."
)


def read_source(
    source: object,
    representation: str | None = None,
    qubit_order: str | None = None,
    qubits: int | None = None,
    estimate: str | None = None,
) -> Estimate | Scenario:
    """What a path, a file's bytes, a mapping of names to gates or a model holds."""
    _check_choice("representation", representation, REPRESENTATIONS)
    _check_choice("qubit order", qubit_order, QUBIT_ORDERS)
    notes: list[str] = []
    if isinstance(source, str | os.PathLike | bytes):
        content, notes = unpacked(source, lambda paths: _in_results(paths, estimate))
        if is_matlab(content):
            source, estimate = read_matlab(content, estimate), None
        else:
            source = _decoded(content)
    if estimate is not None and not notes:
        raise FogiError("An estimate can be named only for a pyGSTi results folder or a .mat file.")
    if isinstance(source, Mapping):
        source = Arrays({str(name): value for name, value in source.items()})
    if isinstance(source, Arrays):
        if is_mgst_arrays(source.named):
            raise FogiError(USE_FIT)
        found = from_objects(source.named, representation, qubit_order, qubits)
        return found.noting(*notes, *source.notes)
    if isinstance(source, Scenario):
        if representation or qubit_order:
            raise FogiError("A scenario takes no representation and no qubit order.")
        return source
    return _as_told(_model(source), representation, qubit_order).noting(*notes)


def _check_choice(option: str, given: object, choices: Mapping[str, str]) -> None:
    if given is not None and given not in list(choices):
        raise FogiError(f"There is no {option} {quoted(given)}. They are {', '.join(choices)}.")


def _in_results(paths: list[str], estimate: str | None) -> str | None:
    return final_model(paths, estimate) if is_results(paths) else None


def _model(source: object) -> Estimate:
    if isinstance(source, Estimate):
        return source
    if isinstance(source, GateSet):
        if source.batch_shape:
            raise FogiError("An estimate must be one gate set, not a batch.")
        effects = dict(zip(source.outcomes, source.effects, strict=True))
        return assembled(source.gates, {"rho": source.state}, {"M": effects})
    if library_of(source) == "pygsti":
        if hasattr(source, "outcome_labels"):
            raise FogiError(USE_FIT)
        return from_pygsti(source)
    raise FogiError(
        f"A {type(source).__name__} cannot be read. Give a file, a pyGSTi model, or a mapping "
        "of names to gates."
    )


def _as_told(model: Estimate, representation: str | None, qubit_order: str | None) -> Estimate:
    """A model holds PTMs, but its author may have transposed them or swapped the qubits."""
    gate_set = model.gate_set
    if representation == "ptm-transposed":
        gate_set = replace(gate_set, gates={name: ptm.T for name, ptm in gate_set.gates.items()})
    elif representation not in (None, "ptm"):
        model = model.noting(f"A model holds PTMs, so “{representation}” is not used.")
    if qubit_order == "little-endian":
        gate_set = with_qubits_swapped(gate_set)
    return replace(model, gate_set=gate_set)


def _decoded(content: bytes) -> object:
    if content.startswith(ZIP):
        archive = Zip(content)
        if is_workbook(archive):
            return matrices_in_workbook(content)
        if mgst_files(content):
            raise FogiError(USE_FIT)
        return read_npz(archive)
    if content.startswith(b"\x93NUMPY"):
        return {"G1": read_npy(content, "G1")}
    text = decode_text(content)
    if not text.strip():
        raise FogiError("The input is empty.")
    check_not_values(text)
    if is_counts_text(text) and not is_pygsti_text(text) and "modelmembers" not in text:
        raise FogiError(USE_FIT)
    if _JSON.match(without_comments(text[:10_000])) and "array(" not in text:
        return _from_json(read_json(text, max_bytes=MAX_BYTES))
    return read_pygsti_text(text) if is_pygsti_text(text) else matrices_in_text(text)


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
    if "__pygstiobj__" in data:
        raise FogiError(_OLD_CODEC)
    if "module" in data or "type" in data:
        raise FogiError("This JSON file is not a model. Give the whole results folder, or its zip.")
    return data
