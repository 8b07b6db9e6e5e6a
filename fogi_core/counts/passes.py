"""Counts that were taken more than once, split into the passes that a fit can compare."""

from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Indices, Real
from fogi_core.counts.records import Records

MAX_PASSES = 8
_MAX_SMALL_PASSES, _SMALL = 32, 20_000
"""Up to this many circuits of two outcomes are quick to fit, and so keep more passes apart."""
_STRETCHES = 4


class Pass(NamedTuple):
    """A part of the counts, in their shape. A circuit that is not in it has a row of zeros."""

    name: str
    counts: Real


def passes(records: Records, shape: tuple[int, int]) -> tuple[Pass, ...]:
    """The passes, which add up to the counts; none if no circuit was given more than once."""
    if records.row[-1] < shape[0] and not records.when.any():  # one row for each circuit
        return ()
    moments, moment = np.unique(records.when, return_inverse=True)
    most = _MAX_SMALL_PASSES if shape[0] <= _SMALL and shape[1] <= 2 else MAX_PASSES
    if not _repeated_circuits(records, moment):
        names, part = _by_repetition(records, most)
    elif records.labels:
        names, part = _joined([records.labels[int(i)] for i in moments], moment, most)
    elif len(moments) <= MAX_PASSES:
        names, part = [_span(time, time) for time in moments], moment
    else:
        names, part = _by_stretch(records, moments, moment)
    if not _repeated_circuits(records, part):
        return ()
    totals = records.totals((len(names), *shape), part)
    return tuple(Pass(name, own) for name, own in zip(names, totals, strict=True) if own.any())


def _repeated_circuits(records: Records, part: Indices) -> int:
    """How many circuits have counts in more than one part."""
    circuit, part = records.circuit[records.number > 0], part[records.number > 0]
    one_part = np.zeros(records.circuit.max() + 1, dtype=int)
    one_part[circuit] = part
    return len(np.unique(circuit[one_part[circuit] != part]))


def _by_repetition(records: Records, most: int) -> tuple[list[str], Indices]:
    """A circuit's k-th row is in pass k. A row of one outcome is counted among that outcome's."""
    records = _with_whole_rows(records)
    _, first, row = np.unique(records.row, return_index=True, return_inverse=True)
    outcome = np.where(records.is_alone[first], 1 + records.outcome[first], 0)
    group = records.circuit[first] * (outcome.max() + 1) + outcome
    order = np.argsort(group, kind="stable")
    earlier = np.empty_like(group)
    earlier[order] = np.arange(len(group)) - np.searchsorted(group[order], group[order])
    names, part = _joined([str(k + 1) for k in range(earlier.max() + 1)], earlier[row], most)
    return [f"passes {name}" if " to " in name else f"pass {name}" for name in names], part


def _with_whole_rows(records: Records) -> Records:
    """Rows of one outcome, joined where it is plain which of them were taken together.

    To count an outcome's rows alone would move a rare outcome to the first passes, since it has no
    row in a pass that never saw it.
    """
    if not records.is_alone.all():
        return records
    whole = records._replace(is_alone=~records.is_alone)
    if np.all(records.number == 1):  # each row is one shot
        return whole
    block = np.cumsum(np.diff(records.circuit, prepend=-1) != 0) - 1  # neighbours of one circuit
    cells = block * (records.outcome.max() + 1) + records.outcome
    has_repeats = len(np.unique(cells)) < len(cells)
    has_several_outcomes = np.mean(np.bincount(block) > 1) > 1 / 3
    return whole._replace(row=block) if has_several_outcomes and not has_repeats else records


def _joined(names: list[str], part: Indices, most: int) -> tuple[list[str], Indices]:
    """The parts, with neighbours joined until there are no more than `most`."""
    groups = np.array_split(np.arange(len(names)), min(len(names), most))
    joined = [f"{names[g[0]]} to {names[g[-1]]}" if len(g) > 1 else names[g[0]] for g in groups]
    return joined, np.repeat(np.arange(len(groups)), list(map(len, groups)))[part]


def _by_stretch(records: Records, times: Real, moment: Indices) -> tuple[list[str], Indices]:
    """Consecutive stretches of time with about equal shots, if most circuits span several."""
    shots = np.bincount(moment, records.number)
    middles = (shots.cumsum() - shots / 2) / shots.sum()
    _, stretch = np.unique(
        np.minimum(middles * _STRETCHES // 1, _STRETCHES - 1), return_inverse=True
    )
    if 2 * _repeated_circuits(records, stretch[moment]) < _repeated_circuits(records, moment):
        names = ["each circuit's earlier shots", "each circuit's later shots"]
        return names, _by_half(records, moment)
    spans = [times[stretch == k] for k in range(stretch.max() + 1)]
    return [_span(span[0], span[-1]) for span in spans], stretch[moment]


def _by_half(records: Records, moment: Indices) -> Indices:
    """1 for the later half of each circuit's own shots. Shots of one time stay together."""
    moments = moment.max() + 1
    visits, visit = np.unique(records.circuit * moments + moment, return_inverse=True)
    circuit, shots = visits // moments, np.bincount(visit, records.number)
    totals = np.bincount(circuit, shots)
    middles = shots.cumsum() - shots / 2 - (totals.cumsum() - totals)[circuit]
    return np.asarray(middles > totals[circuit] / 2, dtype=np.intp)[visit]


def _span(start: float, end: float) -> str:
    return f"time {start:.12g}" if start == end else f"times {start:.12g} to {end:.12g}"
