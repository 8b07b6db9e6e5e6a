"""The column of a table of counts that says in which pass, or at what time, each row was taken."""

import re
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from math import isfinite
from typing import NamedTuple

from fogi_core.counts.holes import Entry
from fogi_core.counts.layouts import Layout
from fogi_core.counts.passes import MAX_PASSES
from fogi_core.counts.records import When
from fogi_core.errors import quoted
from fogi_core.importing.tables import MISSING, SPREADSHEET_ERROR

_PASS_HEAD = re.compile(
    r"(?i)(?P<kind>pass|run|round|rep|repeat|repetition|batch|session|sweep|iteration|trial|job|day)"
    r"[ _]?(?:id|no\.?|number|num|index|name|label|#)?"
)
_DATE_HEAD = re.compile(r"(?i)date")
_TIME_HEAD = re.compile(
    r"(?i)(?:t|time|time[ _]?stamp|date[ _]?time)"
    r"(?:[ _]*[(\[/][^()]{1,9}[)\]]?|[ _](?:s|ms|min|h|utc))?"
)


class Timing(NamedTuple):
    """Each row's time or pass, and the columns that gave it."""

    whens: Sequence[When]
    columns: tuple[int, ...]


def timing(entries: list[Entry], layout: Layout, notes: list[str]) -> Timing:
    """Each row's time or pass, from the first column that tells a circuit's repeats apart."""
    keys = [(entry.circuit, entry.outcome) for entry in entries]
    distinct = len(set(keys))
    for columns in _candidates(layout) if distinct < len(keys) else ():
        cells = [[layout.table.label(entry.row, i) for entry in entries] for i in columns]
        labels = [" ".join(parts) for parts in zip(*cells, strict=True)]
        if len(set(zip(keys, labels, strict=True))) == distinct:
            continue
        head = layout.heads[columns[0]]
        if holes := [
            e.row.line for own in cells for e, x in zip(entries, own, strict=True) if _is_hole(x)
        ]:
            notes.append(
                f"{layout.table.places(holes)} has no {quoted(head)}, so that column cannot tell "
                "the passes apart."
            )
        elif whens := _whens(labels, head):
            return Timing(whens, columns)
    return Timing([None] * len(entries), ())


def _candidates(layout: Layout) -> Iterator[tuple[int, ...]]:
    passes, dates, times = (
        [i for i in layout.unused if pattern.fullmatch(layout.heads[i])]
        for pattern in (_PASS_HEAD, _DATE_HEAD, _TIME_HEAD)
    )
    yield from ((i,) for i in passes + dates)
    yield from zip(dates, times, strict=False)
    yield from ((i,) for i in times)


def _is_hole(cell: str) -> bool:
    return bool(MISSING.fullmatch(cell) or SPREADSHEET_ERROR.fullmatch(cell))


def _whens(labels: list[str], head: str) -> Sequence[When]:
    """Times for numbers or many dates, and otherwise labels; none if those group no rows."""
    distinct, is_pass = set(labels), _PASS_HEAD.fullmatch(head)
    are_groups = len(distinct) <= max(MAX_PASSES, len(labels) // 4)
    if is_pass and are_groups:
        return [f"{is_pass['kind'].lower()} {x}" if x.isdigit() else x for x in labels]
    try:
        times = [float(label.replace(",", ".")) for label in labels]
        return times if all(map(isfinite, times)) else []
    except ValueError:
        if len(distinct) > MAX_PASSES and (seconds := _seconds(labels)):
            return seconds
    return labels if are_groups else []


def _seconds(labels: list[str]) -> list[float]:
    """The seconds from the earliest of these ISO dates; none if one is not such a date."""
    try:
        dates = list(map(datetime.fromisoformat, labels))
    except ValueError:
        return []
    stamps = [date.replace(tzinfo=date.tzinfo or UTC).timestamp() for date in dates]
    start = min(stamps)
    return [stamp - start for stamp in stamps]
