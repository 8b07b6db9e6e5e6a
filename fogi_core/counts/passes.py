"""Counts that were taken more than once, split into the passes that a fit can compare."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fogi_core.algebra.arrays import Real

Indices = NDArray[np.intp]

MAX_PASSES = 8
_STRETCHES = 4


class Pass(NamedTuple):
    """A part of the counts, in their shape. A circuit that is not in it has a row of zeros."""

    name: str
    counts: Real


class Entries(NamedTuple):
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


def summed(entries: Entries, shape: tuple[int, int]) -> Real:
    """The counts of each circuit and outcome."""
    return _totals(entries, np.zeros_like(entries.circuit), (1, *shape))[0]  # type: ignore[no-any-return]


def passes(entries: Entries, shape: tuple[int, int]) -> tuple[Pass, ...]:
    """The passes, which add up to the counts; none if no circuit was given more than once."""
    moments, moment = np.unique(entries.when, return_inverse=True)
    if not _repeated_circuits(entries, moment):
        names, part = _by_repetition(entries)
    elif entries.labels:
        names, part = _joined([entries.labels[int(i)] for i in moments], moment)
    elif len(moments) <= MAX_PASSES:
        names, part = [_span(time, time) for time in moments], moment
    else:
        names, part = _by_stretch(entries, moments, moment)
    if not _repeated_circuits(entries, part):
        return ()
    totals = _totals(entries, part, (len(names), *shape))
    return tuple(Pass(name, own) for name, own in zip(names, totals, strict=True) if own.any())


def _totals(entries: Entries, part: Indices, shape: tuple[int, int, int]) -> Real:
    cells = np.ravel_multi_index((part, entries.circuit, entries.outcome), shape)
    return np.bincount(cells, entries.number, int(np.prod(shape))).astype(float).reshape(shape)


def _repeated_circuits(entries: Entries, part: Indices) -> int:
    """How many circuits have counts in more than one part."""
    circuit, part = entries.circuit[entries.number > 0], part[entries.number > 0]
    one_part = np.zeros(entries.circuit.max() + 1, dtype=int)
    one_part[circuit] = part
    return len(np.unique(circuit[one_part[circuit] != part]))


def _by_repetition(entries: Entries) -> tuple[list[str], Indices]:
    """A circuit's k-th row is in pass k. A row of one outcome is counted among that outcome's."""
    _, first, row = np.unique(entries.row, return_index=True, return_inverse=True)
    group = entries.circuit[first]
    if not np.all(entries.number == 1):  # otherwise each row is one shot, whatever its outcome
        outcome = np.where(entries.is_alone[first], 1 + entries.outcome[first], 0)
        group = group * (outcome.max() + 1) + outcome
    order = np.argsort(group, kind="stable")
    earlier = np.empty_like(group)
    earlier[order] = np.arange(len(group)) - np.searchsorted(group[order], group[order])
    names, part = _joined([str(k + 1) for k in range(earlier.max() + 1)], earlier[row])
    return [f"passes {name}" if " to " in name else f"pass {name}" for name in names], part


def _joined(names: list[str], part: Indices) -> tuple[list[str], Indices]:
    """At most `MAX_PASSES` parts: where there are more, neighbours are joined."""
    groups = np.array_split(np.arange(len(names)), min(len(names), MAX_PASSES))
    joined = [f"{names[g[0]]} to {names[g[-1]]}" if len(g) > 1 else names[g[0]] for g in groups]
    return joined, np.repeat(np.arange(len(groups)), list(map(len, groups)))[part]


def _by_stretch(entries: Entries, times: Real, moment: Indices) -> tuple[list[str], Indices]:
    """Consecutive stretches of time with about equal shots, if most circuits span several."""
    shots = np.bincount(moment, entries.number)
    middles = (shots.cumsum() - shots / 2) / shots.sum()
    _, stretch = np.unique(
        np.minimum(middles * _STRETCHES // 1, _STRETCHES - 1), return_inverse=True
    )
    if 2 * _repeated_circuits(entries, stretch[moment]) < _repeated_circuits(entries, moment):
        names = ["each circuit's earlier shots", "each circuit's later shots"]
        return names, _by_half(entries, moment)
    spans = [times[stretch == k] for k in range(stretch.max() + 1)]
    return [_span(span[0], span[-1]) for span in spans], stretch[moment]


def _by_half(entries: Entries, moment: Indices) -> Indices:
    """1 for the later half of each circuit's own shots. Shots of one time stay together."""
    moments = moment.max() + 1
    visits, visit = np.unique(entries.circuit * moments + moment, return_inverse=True)
    circuit, shots = visits // moments, np.bincount(visit, entries.number)
    totals = np.bincount(circuit, shots)
    middles = shots.cumsum() - shots / 2 - (totals.cumsum() - totals)[circuit]
    return np.asarray(middles > totals[circuit] / 2, dtype=np.intp)[visit]


def _span(start: float, end: float) -> str:
    return f"time {start:.12g}" if start == end else f"times {start:.12g} to {end:.12g}"
