"""pyGSTi's text datasets: today's, those from before 0.9.10, timed ones and multi-datasets."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from operator import itemgetter

import numpy as np

from fogi_core.counts.columns import Columns, count
from fogi_core.counts.datasets import Collector, Dataset, check_circuit_count
from fogi_core.counts.pygsti_series import add_series, outcome_letters, read_strings, words_of
from fogi_core.errors import FogiError, quoted

MAX_RUNS = 100
_OLDEST_HEADS = ["plus count", "count total"]
_SERIES = {"times:", "outcomes:", "repetitions:", "aux:"}
_ABSENT = "--"
_NUMBER = re.compile(r"[-+]?[.\d]|--|BAD$|-?nan$|-?inf$")
_PAIR = re.compile(r"[^\sG(\[{^@]\S*:(?:[-+.\d]|$)")
_COLUMNS = re.compile(r"(?im)^##[# ]*columns *=(.*)")
_RUN_HEAD = re.compile(r"(?P<run>\S+) (?P<head>\S+ (?:count|frequency)|count total)")


_Series = dict[str, list[str]]
"""The lines of a time series, by their keys."""
_Row = tuple[int, str, Sequence[str], _Series | None, tuple[str, ...]]
"""A line's number, its circuit, its values or else its time series, and the columns' heads."""


def read_dataset_runs(text: str) -> dict[str, Dataset]:
    """Each run of a multi-dataset by its name, or an ordinary dataset under ""."""
    header = _COLUMNS.search(text)
    if not header and (letters := outcome_letters(text)):
        return {"": read_strings(text, letters)}
    rows = _rows(text)
    check_circuit_count(len(set(map(itemgetter(1), rows))))
    if not (runs := _run_names(_heads(header[1]) if header else ())):
        return {"": _read_run(rows, "")}
    if len(runs) > MAX_RUNS:
        raise FogiError(f"There are {len(runs):,} runs; the limit is {MAX_RUNS}.")
    found = {}
    for run in runs:
        try:
            found[run] = _read_run(rows, run)
        except FogiError as error:
            raise FogiError(f"In the run {quoted(run)}: {error}") from None
    return found


def _heads(text: str) -> tuple[str, ...]:
    return tuple(" ".join(head.split()) for head in re.split(r",(?!\))", text))


def _run_names(heads: tuple[str, ...]) -> list[str]:
    """A multi-dataset heads two or more columns with each run's name, as in “monday 0 count”."""
    named = Counter(found["run"] for head in heads if (found := _RUN_HEAD.fullmatch(head)))
    is_ordinary = any(re.fullmatch(r"\S+ (count|frequency)", head) for head in heads)
    return [] if is_ordinary else [run for run, columns in named.items() if columns > 1]


def _rows(text: str) -> list[_Row]:
    heads: tuple[str, ...] = ()
    series: _Series | None = None
    rows: list[_Row] = []
    for line, content in enumerate(text.split("\n"), start=1):
        if content.startswith("##"):
            heads = _setting(content, line) or heads
        if not (words := words_of(content)):
            continue
        if words[0] not in _SERIES:
            start = _first_value(words, has_columns=bool(heads))
            series = {} if start == len(words) else None
            rows.append((line, " ".join(words[:start]), words[start:], series, heads))
        elif series is not None and words[0] not in series:
            series[words[0]] = words[1:]
        elif words[0] != "aux:":
            raise FogiError(f"Line {line}: No circuit stands above these {words[0][:-1]}.")
    return rows


def _setting(content: str, line: int) -> tuple[str, ...]:
    """The columns' heads, if this line gives them."""
    key, _, value = content.lstrip("# ").partition("=")
    if key.strip().lower() == "lookup":
        raise FogiError(
            f"Line {line}: Its circuits stand in another file, under Lookup. Write them out."
        )
    return _heads(value) if key.strip().lower() == "columns" else ()


def _first_value(words: list[str], *, has_columns: bool) -> int:
    """Where the values begin, since a circuit may hold spaces."""
    for i in range(1, len(words)):
        if words[i - 1][-1] == "^":
            continue
        if words[i][0].isdigit() or _NUMBER.match(words[i]):
            return i
        if (not has_columns or ":" in words[-1]) and _PAIR.match(words[i]):
            return i
    return len(words)


def _read_run(rows: list[_Row], run: str) -> Dataset:
    return (_all_at_once(rows, run) or _one_by_one(rows, run)).dataset()


def _all_at_once(rows: list[_Row], run: str) -> Collector | None:
    """Read the usual file of plain counts quickly; None for any other, or at any fault."""
    collector = Collector(qubit_order="big-endian")
    try:
        _, circuits, values, _, layouts = zip(*rows, strict=True)
        (heads,) = set(layouts)
        columns = _columns(heads, run)
        counts = np.array([list(map(float, map(itemgetter(i), values))) for i in columns.used]).T
        if len(columns.places) == 1 and not columns.has_frequencies:  # one count, and the total
            counts[:, 1] -= counts[:, 0]
        elif columns.used != columns.places:
            return None
        collector.add_table(circuits, columns.outcomes, counts)
    except (ValueError, IndexError):
        return None
    collector.notes += _left_out([columns])
    return collector


def _one_by_one(rows: list[_Row], run: str) -> Collector:
    collector, layouts = Collector(qubit_order="big-endian"), dict[tuple[str, ...], Columns]()
    bad, holes = list[int](), list[int]()
    for line, circuit, values, series, heads in rows:
        try:
            if series is not None:
                add_series(collector, circuit, series)
            elif values[0] == "BAD":
                bad.append(line)
            elif ":" in values[0]:
                collector.add_named(circuit, _pairs(values))
            else:
                columns = layouts.get(heads) or layouts.setdefault(heads, _columns(heads, run))
                collector.add(circuit, columns.outcomes, counts := columns.counts(values))
                if any(counts) and _ABSENT in map(values.__getitem__, columns.used):
                    holes.append(line)
        except FogiError as error:
            raise FogiError(f"Line {line}: {error}") from None
    collector.notes += _left_out(layouts.values())
    if bad:
        collector.notes.append(f"{len(bad)} row(s) marked BAD are left out, from line {bad[0]} on.")
    if holes:
        collector.notes.append(
            f"Line {holes[0]} has “--” for a count, which pyGSTi writes for an outcome that was "
            f"never seen. It was read as 0, in {len(holes):,} row(s). If a count was lost, remove "
            "its row."
        )
    return collector


def _left_out(layouts: Iterable[Columns]) -> list[str]:
    unused = dict.fromkeys(quoted(head) for columns in layouts for head in columns.unused)
    return [f"These columns are left out: {', '.join(unused)}."] if unused else []


def _columns(heads: tuple[str, ...], run: str) -> Columns:
    """What the values mean. Other runs' columns are passed over."""
    own = list(heads or _OLDEST_HEADS)
    for i, head in enumerate(heads):
        if run and (found := _RUN_HEAD.fullmatch(head)):
            own[i] = found["head"] if found["run"] == run else ""
    if len((columns := Columns(own)).outcomes) < 2:
        raise FogiError(
            f"The columns {quoted(', '.join(heads), 80)} do not give two outcomes' counts."
        )
    return columns


def _pairs(values: Sequence[str]) -> dict[str, float]:
    counts = dict[str, float]()
    for value in values:
        outcome, _, number = value.rpartition(":")
        if not outcome or number in ("", _ABSENT):
            raise FogiError(f"{quoted(value)} is not of the form outcome:count.")
        if outcome in counts:
            raise FogiError(f"It has two counts for the outcome {quoted(outcome)}.")
        counts[outcome] = count(number)
    return counts
