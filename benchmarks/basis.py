"""How long a FOGI basis takes, beside pyGSTi's."""

import subprocess
import sys
from collections.abc import Iterator

import scipy.linalg

from benchmarks.pygsti_reference import pygsti_basis, pygsti_model
from benchmarks.report import Result, seconds
from fogi_core import Gate, GateSet, Target, fogi_basis, preset, preset_target
from fogi_core.gauge.action import gauge_action_matrix

_TEN_GATES = (
    *preset_target("xycnot").gates[::-1],
    *(Gate(f"G{kind}", kind) for kind in ("CZ", "iSWAP", "MS")),
    *(Gate(f"Gs{qubit}", "S", qubit=qubit) for qubit in (0, 1)),
)
_PEAK = """import re, pathlib, fogi_core
fogi_core.fogi_basis(fogi_core.preset("xycnot"))
print(re.search(r"VmHWM:\\s*(\\d+)", pathlib.Path("/proc/self/status").read_text())[1])"""


def one_qubit() -> Iterator[Result]:
    """Building pyGSTi's model is not counted against it."""
    for name in ("xy", "xyi", "ht"):
        yield _beside_pygsti(name, repeats=9, target="≥ 10×")


def two_qubits() -> Iterator[Result]:
    """The whole named basis, beside one dense null space of the same matrix."""
    for name in ("xycnot", "xycz"):
        ours, dense = _beside_null_space(preset(name))
        measured = f"{ours:.2f} s against {dense:.2f} s: {ours / dense:.1f}×"
        yield Result(f"Basis of `{name}`, against one `null_space`", measured, "≈ 1 s, ≤ 8×")
    for count in (3, 5, 7, 10):
        target = Target(_TEN_GATES[:count], qubits=2).gate_set
        ours, dense = _beside_null_space(target)
        measured = f"{len(fogi_basis(target))} properties in {ours:.2f} s: {ours / dense:.1f}×"
        yield Result(f"Basis of {count} two-qubit gates, against one `null_space`", measured)
    peak = subprocess.run([sys.executable, "-c", _PEAK], capture_output=True, check=True).stdout
    yield Result(
        "Peak memory of a process that builds `xycnot`", f"{int(peak) / 1e3:.0f} MB", "< 1 GB"
    )


def two_qubits_in_pygsti() -> Iterator[Result]:
    """This takes pyGSTi many minutes."""
    yield _beside_pygsti("xycnot", repeats=1)


def _beside_null_space(target: GateSet) -> tuple[float, float]:
    matrix = gauge_action_matrix(target).T
    dense = seconds(lambda: scipy.linalg.null_space(matrix), repeats=5)
    return seconds(lambda: fogi_basis(target), repeats=5), dense


def _beside_pygsti(name: str, *, repeats: int, target: str = "") -> Result:
    gates = preset(name)
    models = [pygsti_model(gates) for _ in range(repeats)]
    ours = seconds(lambda: fogi_basis(gates), repeats=max(repeats, 3))
    theirs = seconds(lambda: pygsti_basis(models.pop()), repeats=repeats)
    measured = f"{1e3 * ours:.0f} ms against {1e3 * theirs:.0f} ms: {theirs / ours:.0f}×"
    return Result(f"Basis of `{name}`, against pyGSTi's", measured, target)
