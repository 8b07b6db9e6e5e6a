"""The numbers in a source's rows, before they are summed."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fogi_core.algebra.arrays import Indices, Real
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.spam import MAX_OUTCOMES

MAX_COUNT = 1e12

When = float | str | None
"""A row's time, or the label of its pass, if the source gives one."""


class Records(NamedTuple):
    """Every count as the source gave it. Each array has one element for each count.

    Attributes:
        row: The source's row, counted from 0.
        is_alone: Whether that row can hold only one outcome, as in a table with a row for each.
        when: A time or, if there are `labels`, the place of its label among them.
    """

    circuit: Indices
    outcome: Indices
    number: Real
    row: Indices
    is_alone: NDArray[np.bool_]
    when: Real
    labels: Sequence[str]

    def totals(self, shape: tuple[int, int, int], part: Indices | int = 0) -> Real:
        """The counts by part, circuit and outcome."""
        _, circuits, outcomes = shape
        cells = (part * circuits + self.circuit) * outcomes + self.outcome
        return np.bincount(cells, self.number, int(np.prod(shape))).astype(float).reshape(shape)


class Recorder:
    """Checks a reader's rows as they come, and keeps them."""

    def __init__(self) -> None:
        self._rows: list[int] = []  # for each, its circuit, its size and whether it is alone
        self._outcomes: list[str] = []
        self._numbers: list[float] = []
        self._whens: list[When] = []

    def add(
        self,
        circuit: int,
        outcomes: Sequence[str],
        counts: Sequence[float],
        whens: Sequence[When],
        *,
        is_alone: bool = False,
    ) -> None:
        """One row, with an outcome and a `when` for each of its counts."""
        if counts and not 0 <= min(counts) <= sum(counts) < MAX_COUNT:
            raise FogiError(
                f"A count of {min(counts):g} is negative."
                if min(counts) < 0
                else f"Counts must be finite numbers below {MAX_COUNT:g}."
            )
        self._rows += circuit, len(counts), is_alone
        self._outcomes += outcomes
        self._numbers += counts
        self._whens += whens

    def add_table(self, circuits: list[int], outcomes: Sequence[str], counts: Real) -> None:
        """Many rows with no time, all at once. `counts` has the shape (circuits, outcomes)."""
        if not (counts.min() >= 0 and counts.sum(axis=1).max() < MAX_COUNT):
            raise FogiError(f"Counts must be numbers from 0 to {MAX_COUNT:g}.")
        self._rows += [x for circuit in circuits for x in (circuit, len(outcomes), False)]
        self._outcomes += list(outcomes) * len(circuits)
        self._numbers += counts.ravel().tolist()
        self._whens += [None] * counts.size

    def gathered(self) -> tuple[list[str], Records]:
        """The outcomes, in the order in which they first came, and every count."""
        columns = {outcome: i for i, outcome in enumerate(dict.fromkeys(self._outcomes))}
        if len(columns) > MAX_OUTCOMES:
            raise FogiError(
                f"There are {len(columns)} outcomes, such as {quoted(self._outcomes[0])}; the "
                f"limit is {MAX_OUTCOMES}. One or two qubits can be fitted."
            )
        circuits, sizes, are_alone = np.array(self._rows, dtype=np.intp).reshape(-1, 3).T
        row = np.repeat(np.arange(len(sizes)), sizes)
        outcome = np.fromiter(map(columns.__getitem__, self._outcomes), np.intp)
        numbers = np.array(self._numbers, dtype=float)
        return list(columns), Records(
            circuits[row], outcome, numbers, row, are_alone[row] > 0, *self._moments()
        )

    def _moments(self) -> tuple[Real, list[str]]:
        """Each count's time, where none is 0 as in pyGSTi; or its place among the labels."""
        distinct = dict.fromkeys(self._whens)
        if not any(distinct):
            return np.zeros(len(self._whens)), []
        if not any(isinstance(when, str) for when in distinct):
            return np.array([when or 0 for when in self._whens], dtype=float), []
        places = {when: i for i, when in enumerate(distinct)}
        labels = ["no label" if when in (None, "") else str(when) for when in distinct]
        return np.array([places[when] for when in self._whens], dtype=float), labels
