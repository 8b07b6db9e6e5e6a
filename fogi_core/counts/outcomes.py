"""Which of the target's outcomes each column of counts is."""

import re
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.paulis import check_qubits
from fogi_core.counts.datasets import Dataset
from fogi_core.errors import FogiError, quoted
from fogi_core.notation.labels import listed

_SIGNS = {"plus": "1", "minus": "0"}


def count_qubits(dataset: Dataset) -> int:
    """As many as an outcome has bits."""
    if nested := [outcome for outcome in dataset.outcomes if re.search("[:,]", outcome)]:
        raise FogiError(
            f"The outcome {quoted(nested[0])} has several parts, as those of an instrument do. "
            "Only a measurement at the end of a circuit can be fitted."
        )
    widths = [len(bits) for outcome in dataset.outcomes if (bits := _bits(outcome, 1)).isdigit()]
    return check_qubits(max([1, len(dataset.qubit_labels), *widths]))


class Reading(NamedTuple):
    """One way to take a dataset's outcomes as a target's: counts @ matrix are in its order."""

    matrix: Real
    notes: list[str]


def readings(dataset: Dataset, outcomes: tuple[str, ...], qubit_order: str | None) -> list[Reading]:
    """Each way to read the counts as these outcomes, the likeliest first."""
    names = [_bits(outcome, len(outcomes[0])) for outcome in dataset.outcomes]
    used = dataset.counts.sum(axis=0)
    _check_known(
        dataset, [i for i, name in enumerate(names) if used[i] and name not in outcomes], outcomes
    )
    matrix = np.array([[name == x for x in outcomes] for name in names], dtype=float)
    if set(dataset.outcomes) <= set(_SIGNS):
        said = "The outcome “plus” was taken to be |{}⟩, which is what the short circuits show."
        return [Reading(matrix, [said.format(1)]), Reading(matrix[:, ::-1], [said.format(0)])]
    if len(outcomes) == 2:
        said = "The outcomes 0 and 1 fit only when exchanged, and so were."
        return [Reading(matrix, []), Reading(matrix[:, ::-1], [said])]
    if outcomes != ("00", "01", "10", "11"):
        return [Reading(matrix, [])]
    swapped = matrix[:, [0, 2, 1, 3]]
    if order := qubit_order or dataset.qubit_order:
        return [Reading(swapped if order == "little-endian" else matrix, [])]
    said = "From the short circuits, qubit 0 was taken to be the {} bit of an outcome{}."
    return [
        Reading(matrix, [said.format("left", "")]),
        Reading(swapped, [said.format("right", ", as in Qiskit")]),
    ]


def _bits(outcome: str, width: int) -> str:
    if re.fullmatch("0x[0-9a-f]{1,9}", outcome):
        return f"{int(outcome, 16):0{width}b}"
    return _SIGNS.get(outcome, outcome.zfill(width))  # a spreadsheet drops the 0 of 01


def _check_known(dataset: Dataset, unknown: list[int], outcomes: tuple[str, ...]) -> None:
    if not unknown:
        return
    names = listed(quoted(dataset.outcomes[i]) for i in unknown)
    if all(re.fullmatch("[0-3]*[23][0-3]*|.*leak.*", dataset.outcomes[i]) for i in unknown):
        share = dataset.counts[:, unknown].sum() / dataset.counts.sum()
        raise FogiError(
            f"{share:.2%} of the counts are leakage outcomes: {names}. A gate set of qubits has no "
            "such level, and leaving them out would bias the fit."
        )
    raise FogiError(f"The counts have the outcomes {names}, but the target has {listed(outcomes)}.")
