"""Qiskit's saved circuits, read in a process of their own, since a damaged one can crash Qiskit."""

import io
import json
import subprocess
import sys
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from fogi_core.errors import FogiError
from fogi_core.noise_files.operations import CliffordGate
from fogi_core.noise_files.qiskit_circuits import LayerCircuit, layer_circuit
from fogi_core.noise_files.runtime_json import inflated

_SECONDS = 60
_FIRST_SAFE_QISKIT = 2
"""Some earlier releases would run code that a QPY file holds."""

_OR_STIM = "write each layer as Stim text, such as “CZ 0 1 2 3”"


def read_qpy(encoded: list[str]) -> list[LayerCircuit]:
    """The circuits that `RuntimeEncoder` wrote as these texts."""
    if _qiskit_release() < _FIRST_SAFE_QISKIT:
        raise FogiError(
            "This file's layers are in QPY, which only Qiskit reads. Install Qiskit "
            f"{_FIRST_SAFE_QISKIT} or later with “pip install -U qiskit”, or {_OR_STIM}."
        )
    try:
        done = subprocess.run(
            [sys.executable, "-m", __name__],
            input=json.dumps(encoded).encode(),
            capture_output=True,
            timeout=_SECONDS,
            check=True,
            cwd=Path(__file__).parents[2],
        )
    except subprocess.SubprocessError:
        raise FogiError(
            "Qiskit cannot read this file's circuits. They may be damaged, annotated, or from a "
            f"later Qiskit. Give the objects themselves, or {_OR_STIM}."
        ) from None
    if isinstance(answer := json.loads(done.stdout), str):
        raise FogiError(answer)
    return [
        LayerCircuit([CliffordGate(name, tuple(on)) for name, on, _ in gates], *rest)
        for gates, *rest in answer
    ]


def _qiskit_release() -> int:
    try:
        return int(version("qiskit").partition(".")[0])
    except PackageNotFoundError:
        return 0


def _answer(encoded: list[str]) -> list[LayerCircuit] | str:
    from qiskit import qpy  # noqa: PLC0415 (only this process needs it)

    circuits = []
    for number, text in enumerate(encoded, 1):
        try:
            circuits.append(layer_circuit(qpy.load(io.BytesIO(inflated(text)))[0]))
        except FogiError as error:
            return f"Circuit {number}: {error}"
    return circuits


if __name__ == "__main__":
    json.dump(_answer(json.load(sys.stdin)), sys.stdout)
