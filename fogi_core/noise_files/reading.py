"""Telling what a source of Pauli noise is, and handing it to its reader."""

import os
from collections.abc import Mapping
from typing import Any

from fogi_core.errors import FogiError
from fogi_core.importing.containers import unpacked
from fogi_core.importing.estimate import MAX_BYTES
from fogi_core.noise_files import google, ibm
from fogi_core.noise_files.snapshots import noise_of
from fogi_core.processors.pauli_noise import PauliNoise
from fogi_core.scenarios.files import read_json


def read_pauli_noise(source: Any) -> PauliNoise:
    """A chip's Pauli noise, from a calibration. docs/mitigation.md describes the files.

    Args:
        source: A path or a file's bytes.

    Returns:
        The model. Its `warnings` say what was assumed, and what was left out.
    """
    if isinstance(source, str | os.PathLike | bytes):
        source = read_json(unpacked(source, lambda _: None)[0], max_bytes=MAX_BYTES)
    if isinstance(source, Mapping) and "metrics" in source:
        return noise_of(google.from_calibration(source))
    if isinstance(source, Mapping) and "gates" in source:
        return noise_of(ibm.from_properties(source))
    raise FogiError("This is not a calibration of IBM's or Google's.")
