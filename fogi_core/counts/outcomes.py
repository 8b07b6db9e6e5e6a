"""Which of the target's outcomes each column of counts is."""

import re
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.counts.datasets import Dataset
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.gateset import GateSet
from fogi_core.notation.labels import listed

_SIGNS = {"plus": "1", "minus": "0"}
_TWO_BITS = ("00", "01", "10", "11")
_NUMBERS = ("0", "1", "2", "3")


class UnknownMeasurementError(FogiError):
    """The outcomes cannot be those of the usual measurement, and no other was given."""


class OutcomeMap(NamedTuple):
    """One way to take a dataset's outcomes as a target's: counts @ matrix are in its order."""

    matrix: Real
    notes: list[str]


def outcome_bits(dataset: Dataset) -> int:
    """The most bits that an outcome has."""
    if nested := [outcome for outcome in dataset.outcomes if re.search("[:,]", outcome)]:
        raise FogiError(
            f"The outcome {quoted(nested[0])} has several parts, as those of an instrument do. "
            "Only a measurement at the end of a circuit can be fitted."
        )
    outcomes = _seen(dataset) if dataset.qubit_labels else dataset.outcomes
    return max([1, *(len(bits) for outcome in outcomes if (bits := _bits(outcome, 1)).isdigit())])


def are_of(dataset: Dataset, target: GateSet) -> bool:
    """Whether the dataset's outcomes are those of this target's own measurement."""
    names = dict(zip(dataset.outcomes, _names(dataset, target), strict=True))
    return all(names[outcome] in target.outcomes for outcome in _seen(dataset))


def outcome_maps(dataset: Dataset, target: GateSet, qubit_order: str | None) -> list[OutcomeMap]:
    """Each way to read the counts as the target's outcomes, the likeliest first."""
    names, outcomes = _names(dataset, target), target.outcomes
    used = dataset.counts.sum(axis=0)
    if unknown := [i for i, name in enumerate(names) if used[i] and name not in outcomes]:
        raise _unknown(dataset, unknown, outcomes)
    if outcomes == _TWO_BITS and set(dataset.outcomes) <= {"0", "1", *_SIGNS}:
        raise UnknownMeasurementError(
            "The gates are on two qubits, but the counts have only two outcomes. Give the "
            "measurement with the target: M = ZZ for the parity, or M = ZI or M = IZ for one qubit."
        )
    matrix = np.array([[name == x for x in outcomes] for name in names], dtype=float)
    if set(dataset.outcomes) <= set(_SIGNS):
        said = "The outcome “plus” was taken to be |{}⟩, which is what the short circuits show."
        return [OutcomeMap(matrix, [said.format(1)]), OutcomeMap(matrix[:, ::-1], [said.format(0)])]
    if len(outcomes) == 2:
        said = "The outcomes 0 and 1 fit only when exchanged, and so were."
        return [OutcomeMap(matrix, []), OutcomeMap(matrix[:, ::-1], [said])]
    if outcomes != _TWO_BITS:
        return [OutcomeMap(matrix, [])]
    swapped = matrix[:, [0, 2, 1, 3]]
    is_numbered = set(dataset.outcomes) <= set(_NUMBERS)  # so it was not written by pyGSTi
    own = None if is_numbered and dataset.qubit_order == "big-endian" else dataset.qubit_order
    if order := qubit_order or own:
        return [OutcomeMap(swapped if order == "little-endian" else matrix, [])]
    said = "From the short circuits, qubit 0 was taken to be the {} bit of an outcome{}."
    return [
        OutcomeMap(matrix, [said.format("left", "")]),
        OutcomeMap(swapped, [said.format("right", ", as in Qiskit")]),
    ]


def _seen(dataset: Dataset) -> list[str]:
    return [dataset.outcomes[i] for i in np.flatnonzero(dataset.counts.any(axis=0))]


def _names(dataset: Dataset, target: GateSet) -> list[str]:
    """Each outcome as the target would call it. Four outcomes may be numbered, or have two bits."""
    given = set(dataset.outcomes)
    if target.outcomes == _TWO_BITS and given <= set(_NUMBERS):
        return [_TWO_BITS[int(outcome)] for outcome in dataset.outcomes]
    if target.outcomes == _NUMBERS and given <= set(_TWO_BITS):
        return [str(int(outcome, 2)) for outcome in dataset.outcomes]
    return [_bits(outcome, len(target.outcomes[0])) for outcome in dataset.outcomes]


def _bits(outcome: str, width: int) -> str:
    if re.fullmatch("0x[0-9a-f]{1,9}", outcome):
        return f"{int(outcome, 16):0{width}b}"
    return _SIGNS.get(outcome, outcome.zfill(width))  # a spreadsheet drops the 0 of 01


def _unknown(dataset: Dataset, unknown: list[int], outcomes: tuple[str, ...]) -> FogiError:
    names = listed(quoted(dataset.outcomes[i]) for i in unknown)
    if not all(re.fullmatch("[0-3]*[23][0-3]*|.*leak.*", dataset.outcomes[i]) for i in unknown):
        return FogiError(
            f"The counts have the outcomes {names}, but the target has {listed(outcomes)}."
        )
    share = dataset.counts[:, unknown].sum() / dataset.counts.sum()
    message = (
        f"{share:.2%} of the counts are leakage outcomes: {names}. A gate set of qubits has no "
        "such level, and leaving them out would bias the fit."
    )
    if set(dataset.outcomes) <= set(_NUMBERS):
        message += " If they are a measurement's own, give it with the target, as in M = trine."
    return FogiError(message)
