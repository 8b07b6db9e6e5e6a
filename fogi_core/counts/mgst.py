"""The data of mGST, the compressive gate set tomography of Brieger, Roth and Kliesch.

Its gates are numbers, and are called G0, G1, … here. In its table of sequences the first gate is
on the left. In its array `J`, which is padded with −1, the first gate is on the right.
"""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from fogi_core.algebra.arrays import Real, as_real
from fogi_core.counts.datasets import Collector, Dataset, check_circuit_count
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.spam import outcome_names
from fogi_core.importing.kinds import MgstFiles
from fogi_core.notation.labels import listed

_TOGETHER = "Give a folder or a zip that holds both files."
NO_SHOTS = (
    "This is mGST's table of sequences, which holds no outcomes. Those are in a .txt file with "
    f"lines such as “1: 0,1,1,0”. {_TOGETHER}"
)
NO_SEQUENCES = (
    "These are mGST's shots, which do not say what the circuits were. Those are in its table of "
    f"sequences, a .csv file. {_TOGETHER}"
)
_ORDER = "mGST's gates 0, 1, … are called G0, G1, … here. The {} of each sequence acts first."
_SHOTS_NAMES = ("meas_samples", "shots")
_INDEX_LIST = re.compile(r"[\[(]?(?:[ ,]*+(?:-1|\d\d?)\b)*+[ ,]*+[\])]?|\{\}")


def from_mgst_files(files: MgstFiles) -> Dataset:
    """A table of sequences, and files with a line of shots for each. Each file is a pass."""
    if len(files.sequences) > 1:
        raise FogiError(
            f"There are several tables of sequences: {listed(map(quoted, files.sequences))}. Keep "
            "the one that was run."
        )
    ((table_name, table),), collector = files.sequences.items(), Collector()
    lines = table.removesuffix("\n").split("\n")
    check_circuit_count(len(set(lines)))
    sequences = [_indices(text, table_name, line) for line, text in enumerate(lines, start=1)]
    circuits = _circuits(sequences, collector.notes, is_array=any(-1 in x for x in sequences))
    for name, text in files.shots.items():
        shots = text.rstrip().split("\n")
        if len(shots) > len(circuits) or any(sequences[len(shots) :]):
            raise FogiError(
                f"{quoted(name)} has shots for {len(shots):,} sequences, but {quoted(table_name)} "
                f"has {len(circuits):,}. An empty line there is the sequence of no gates."
            )
        for line, (circuit, content) in enumerate(zip(circuits, shots, strict=False), start=1):
            collector.add_named(circuit, _tallied(content, name, line), name)
    return collector.dataset()


def _indices(text: str, name: str, line: int) -> list[int]:
    cells = [cell.strip('"') for cell in re.split(r" *[,;\t] *| +", text.strip().rstrip(",;"))]
    if cells == [""]:
        return []
    for cell in cells:
        if not re.fullmatch(r"(?:-1|[0-9]{1,2})(?:\.0*(?:e\+00)?)?", cell):
            raise FogiError(f"Line {line} of {quoted(name)}: {quoted(cell)} is no gate's number.")
    return [int(float(cell)) for cell in cells]


def _tallied(content: str, name: str, line: int) -> dict[str, float]:
    """The counts in a line such as “7: 0,1,1,0”, which must be the file's seventh."""
    number, _, shots = content.partition(":")
    if number.strip() not in (str(line), str(line - 1)):
        raise FogiError(
            f"Line {line} of {quoted(name)} should start with “{line}:”. Is a line missing?"
        )
    counts = Counter(map(str.strip, shots.split(",")))
    if odd := [outcome for outcome in counts if not re.fullmatch("[0-9]+", outcome)]:
        raise FogiError(f"Line {line} of {quoted(name)}: {quoted(odd[0])} is no outcome.")
    return dict(sorted(counts.items()))


def from_mgst_arrays(arrays: Mapping[Any, Any]) -> Dataset:
    """`J` has a row for each sequence, and `y` a column of its frequencies or counts."""
    sequences, collector = as_real(arrays["J"], "mGST's J"), Collector()
    if sequences.ndim != 2 or (sequences % 1).any() or sequences.min(initial=0) < -1:
        raise FogiError(
            "mGST's J must have a row of gates' numbers for each sequence, padded with −1."
        )
    if len(sequences) > 1:
        check_circuit_count(len({row.tobytes() for row in sequences}))
    counts = _counts(arrays, len(sequences))
    outcomes = outcome_names(counts.shape[1], 2 if counts.shape[1] == 4 else 1)
    circuits = _circuits(sequences.tolist(), collector.notes, is_array=True)
    for row, (circuit, own) in enumerate(zip(circuits, counts.tolist(), strict=True)):
        try:
            collector.add(circuit, tuple(outcomes), own)
        except FogiError as error:
            raise FogiError(f"For row {row} of J: {error}") from None
    if others := [quoted(name) for name in arrays if name not in ("J", "y", *_SHOTS_NAMES)]:
        collector.notes.append(f"These are left out: {', '.join(others[:20])}.")
    return collector.dataset()


def _counts(arrays: Mapping[Any, Any], sequences: int) -> Real:
    """mGST's `y` as counts, with shape (sequences, outcomes)."""
    y = as_real(arrays["y"], "mGST's y")
    if y.ndim != 2 or sequences not in y.shape or min(y.shape) < 2:
        raise FogiError(
            f"mGST's y must have a row for each outcome and a column for each of the {sequences:,} "
            f"sequences, but has shape {y.shape}."
        )
    y = y.T if y.shape[1] == sequences else y
    if y.sum(axis=1).max() > 1.01:
        return y
    if not (name := next((name for name in _SHOTS_NAMES if name in arrays), None)):
        raise FogiError(
            "mGST's y holds frequencies, and error bars need the number of shots. Give that too, "
            "as in numpy.savez('data.npz', J=J, y=y, meas_samples=1000)."
        )
    shots = as_real(arrays[name], f"mGST's {name}").reshape(-1, 1)
    if len(shots) not in (1, sequences) or shots.min() < 1:
        raise FogiError(f"{name} must be the number of shots: one for all sequences, or for each.")
    return np.round(y * shots, 6)


def indexed_circuits(texts: list[str], notes: list[str]) -> list[str]:
    """A table's circuits. If all are lists of gates' numbers, those become G0, G1, …."""
    if not all(map(_INDEX_LIST.fullmatch, texts)):
        return texts
    sequences = [list(map(int, re.findall(r"-?\d+", text))) for text in texts]
    if max(map(len, sequences), default=0) < 2:  # rows' numbers, and not circuits
        return texts
    return _circuits(sequences, notes, is_array=any(-1 in own for own in sequences))


def _circuits(
    sequences: Sequence[Sequence[float]], notes: list[str], *, is_array: bool
) -> list[str]:
    notes.append(_ORDER.format("rightmost gate" if is_array else "leftmost gate"))
    ordered = (reversed(own) if is_array else own for own in sequences)
    return ["".join(f"G{int(gate)}" for gate in own if gate >= 0) or "{}" for own in ordered]
