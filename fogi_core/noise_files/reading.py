"""Telling what a source of Pauli noise is, and handing it to its reader."""

import os
import re
from collections.abc import Mapping
from typing import Any

import stim

from fogi_core.errors import FogiError
from fogi_core.importing.containers import file_content
from fogi_core.importing.estimate import MAX_BYTES
from fogi_core.noise_files import google, ibm
from fogi_core.noise_files.learnt import from_maps, holds_maps
from fogi_core.noise_files.snapshots import noise_of
from fogi_core.noise_files.stim_lines import in_full
from fogi_core.noise_files.stim_noise import from_stim
from fogi_core.notation.decoding import decode_text
from fogi_core.processors.pauli_noise import PauliNoise
from fogi_core.scenarios.files import read_json, without_comments

_START = 20_000
_INSTRUCTION = re.compile(
    r"(?m)^[ \t]*(\w+)(?:\[[^\]\n]*\])?(?:\([^)\n]*\))?(?:[ \t]+!?[XYZ]?[0-9]+\b(?![.,/])|[ \t]*$)"
)
_KINDS = (
    "Give a noisy Stim circuit, a calibration of IBM's or Google's, or Qiskit's Pauli–Lindblad "
    "maps with their layers."
)
_UNKNOWN = (
    f"This is not a kind of Pauli noise that can be read. {_KINDS} For a gate set or counts, use "
    "fogi analyze, fogi fit or the Import page."
)


def read_pauli_noise(source: Any) -> PauliNoise:
    """A chip's Pauli noise, from a Stim circuit, a calibration, or maps that Qiskit has learnt.

    docs/mitigation.md describes each kind, and its limits.

    Args:
        source: A path, a file's bytes or its text, or an object: a `stim.Circuit`, a Qiskit
            backend, `Target` or `BackendProperties`, a `cirq_google.Calibration`, `LayerError`s,
            or pairs of a layer and its `PauliLindbladMap`.

    Returns:
        The model. Its `warnings` say what was assumed, and what was left out.

    >>> noise = read_pauli_noise("X 0 \\n X_ERROR(0.1) 0 \\n M 0")
    >>> round(noise.expectation(noise.circuit, "Z0"), 6)
    -0.8
    """
    if isinstance(source, stim.Circuit):
        return from_stim(in_full(source))
    if isinstance(source, str) and _is_content(source):
        source = source.encode(errors="replace")
    if isinstance(source, bytearray | memoryview):
        source = bytes(source)
    if not isinstance(source, str | os.PathLike | bytes):
        return _from_object(source)
    text = decode_text(file_content(source)).replace("\N{NO-BREAK SPACE}", " ")
    if not text.strip():
        raise FogiError("The input is empty.")
    if _is_json(text):
        return _from_object(read_json(text, max_bytes=MAX_BYTES))
    if not _is_stim(text):
        raise FogiError(_UNKNOWN)
    return from_stim(text)


def _is_content(text: str) -> bool:
    """Whether a string is a file's text, and not its name."""
    if os.path.exists(text):  # noqa: PTH110 (`Path.exists` raises on a name that is too long)
        return False
    return "\n" in text or _is_json(text) or (_is_stim(text) and len(text.split()) > 1)


def _is_json(text: str) -> bool:
    return without_comments(text[:_START]).lstrip().startswith(("{", "["))


def _is_stim(text: str) -> bool:
    """Whether any early line begins as an instruction does. The reader names any that does not."""
    known = {alias for gate in stim.gate_data().values() for alias in gate.aliases}
    lines = [line[:200] for line in text.split("\n", _START) if not line.startswith("#")]
    return any((x := _INSTRUCTION.match(line)) and x[1].upper() in known for line in lines)


def _from_object(source: Any) -> PauliNoise:
    # This comes first, since IBM's backends also answer to their configuration's attributes.
    if hasattr(target := getattr(source, "target", source), "operation_names"):
        return noise_of(ibm.from_target(target))
    if hasattr(source, "_json_dict_"):  # Cirq's objects
        source = source._json_dict_()
    elif hasattr(source, "gates") and hasattr(source, "to_dict"):
        source = source.to_dict()
    if isinstance(source, Mapping):
        if "metrics" in source:
            return noise_of(google.from_calibration(source))
        if "gates" in source and isinstance(source.get("qubits"), list):
            return noise_of(ibm.from_properties(source))
        if "backend_name" in source and "basis_gates" in source:
            raise FogiError(
                "This is a backend's configuration, with no errors. Give its properties."
            )
    if holds_maps(source):
        return from_maps(source)
    if isinstance(source, Mapping | list):
        raise FogiError(_UNKNOWN)
    raise FogiError(f"A {type(source).__name__} cannot be read as Pauli noise. {_KINDS}")
