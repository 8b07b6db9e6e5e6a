"""pyGSTi's text datasets: today's, those from before 0.9.10, timed ones and multi-datasets."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from fogi_core.counts.columns import Columns, count
from fogi_core.counts.datasets import Collector, Dataset
from fogi_core.errors import FogiError, quoted

MAX_RUNS = 100
_MOST_TIMES = 1_000_000
"""Beyond this many shots in strings of outcomes, neighbouring shots share a time."""
_OLDEST_HEADS = ["plus count", "count total"]
_SERIES = ("times:", "outcomes:", "repetitions:", "aux:")
_ABSENT = "--"
_NUMBER = re.compile(r"[-+]?[.\d]|--|BAD$|-?nan$|-?inf$")
_PAIR = re.compile(r"[^\sG(\[{^@]\S*:(?:[-+.\d]|$)")
_COLUMNS = re.compile(r"(?im)^##[# ]*columns *=(.*)")
_RUN_HEAD = re.compile(r"(?P<run>\S+) (?P<head>\S+ (?:count|frequency)|count total)")
_LETTER = re.compile(r"(?m)^## +(\S) *= *(\S+)\s*$")


class _Row(NamedTuple):
    """A circuit and its values, with the lines of a time series that follow it, by their keys."""

    line: int
    circuit: str
    values: list[str]
    heads: tuple[str, ...]
    series: dict[str, list[str]]


def read_dataset_runs(text: str) -> dict[str, Dataset]:
    """Each run of a multi-dataset by its name, or an ordinary dataset under ""."""
    header = _COLUMNS.search(text)
    if not header and (letters := _outcome_letters(text)):
        return {"": _read_strings(text, letters)}
    rows, runs = list(_rows(text)), _run_names(_heads(header[1]) if header else ())
    if len(runs) > MAX_RUNS:
        raise FogiError(f"There are {len(runs):,} runs; the limit is {MAX_RUNS}.")
    found = {}
    for run in runs:
        try:
            found[run] = _read_run(rows, run)
        except FogiError as error:
            raise FogiError(f"In the run {quoted(run)}: {error}") from None
    return found or {"": _read_run(rows, "")}


def _heads(text: str) -> tuple[str, ...]:
    return tuple(" ".join(head.split()) for head in re.split(r",(?!\))", text))


def _run_names(heads: tuple[str, ...]) -> list[str]:
    """A multi-dataset heads two or more columns with each run's name, as in “monday 0 count”."""
    named = Counter(found["run"] for head in heads if (found := _RUN_HEAD.fullmatch(head)))
    is_ordinary = any(re.fullmatch(r"\S+ (count|frequency)", head) for head in heads)
    return [] if is_ordinary else [run for run, columns in named.items() if columns > 1]


def _words(content: str) -> list[str]:
    return content.partition("#")[0].replace("−", "-").split()


def _rows(text: str) -> Iterator[_Row]:
    heads: tuple[str, ...] = ()
    row = None
    for line, content in enumerate(text.split("\n"), start=1):
        if content.startswith("##"):
            heads = _setting(content, line) or heads
        if not (words := _words(content)):
            continue
        if words[0] not in _SERIES:
            start = _first_value(words, has_columns=bool(heads))
            yield (row := _Row(line, " ".join(words[:start]), words[start:], heads, {}))
        elif row and words[0] not in row.series:
            row.series[words[0]] = words[1:]
        else:
            raise FogiError(f"Line {line}: No circuit stands above these {words[0][:-1]}.")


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
    may_be_pairs = not has_columns or ":" in words[-1]
    for i in range(1, len(words)):
        if _NUMBER.match(words[i]) or (may_be_pairs and _PAIR.match(words[i])):
            return i
    return len(words)


def _read_run(rows: list[_Row], run: str) -> Dataset:
    collector, layouts = Collector(qubit_order="big-endian"), dict[tuple[str, ...], Columns]()
    bad, holes = list[int](), list[int]()
    for line, circuit, values, heads, series in rows:
        try:
            if not values:
                _add_series(collector, circuit, series)
            elif values[0] == "BAD":
                bad.append(line)
            elif ":" in values[0]:
                collector.add_named(circuit, _pairs(values))
            else:
                columns = layouts.get(heads) or layouts.setdefault(heads, _columns(heads, run))
                counts = columns.counts(["0" if x == _ABSENT else x for x in values])
                collector.add(circuit, columns.outcomes, counts)
                if (
                    _ABSENT in values
                    and any(counts)
                    and _ABSENT in [values[i] for i in columns.used]
                ):
                    holes.append(line)
        except FogiError as error:
            raise FogiError(f"Line {line}: {error}") from None
    if unused := dict.fromkeys(head for own in layouts.values() for head in own.unused):
        collector.notes.append(f"These columns are left out: {', '.join(map(quoted, unused))}.")
    if bad:
        collector.notes.append(f"{len(bad)} row(s) marked BAD are left out, from line {bad[0]} on.")
    if holes:
        collector.notes.append(
            f"Line {holes[0]} has “--” for a count, which pyGSTi writes for an outcome that was "
            f"never seen. It was read as 0, in {len(holes):,} row(s). If a count was lost, remove "
            "its row."
        )
    return collector.dataset()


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


def _pairs(values: list[str]) -> dict[str, float]:
    counts = dict[str, float]()
    for value in values:
        outcome, _, number = value.rpartition(":")
        if not outcome or number in ("", _ABSENT):
            raise FogiError(f"{quoted(value)} is not of the form outcome:count.")
        if outcome in counts:
            raise FogiError(f"It has two counts for the outcome {quoted(outcome)}.")
        counts[outcome] = count(number)
    return counts


def _add_series(collector: Collector, circuit: str, series: dict[str, list[str]]) -> None:
    """A circuit with the lines of times, outcomes and repetitions that follow it."""
    if "outcomes:" not in series:
        raise FogiError(f"{quoted(circuit)} has no counts. Is the input cut off?")
    outcomes = series["outcomes:"]
    numbers = []
    for key, default in (("repetitions", "1"), ("times", "0")):
        cells = series.get(f"{key}:", [default] * len(outcomes))
        if len(cells) != len(outcomes) or _ABSENT in cells:
            given = len(cells) - cells.count(_ABSENT)
            raise FogiError(f"It has {len(outcomes):,} outcomes, but {given:,} {key}.")
        numbers.append(list(map(count, cells)))
    if not all(map(math.isfinite, numbers[1])):
        raise FogiError("Its times must be finite numbers.")
    collector.add_series(circuit, outcomes, *numbers)


def _outcome_letters(text: str) -> dict[str, str]:
    """The outcome of each letter, if lines such as “## a = 00” precede strings of those letters."""
    if len(letters := dict(_LETTER.findall(text))) < 2:
        return {}
    first = next(filter(None, map(_words, text.split("\n"))), [])
    is_string = len(first) > 1 and first[-1][0] in letters and ":" not in first[-1]
    return letters if is_string and not _NUMBER.match(first[-2]) else {}


def _read_strings(text: str, letters: dict[str, str]) -> Dataset:
    """Each circuit is followed by one letter for each shot, and the k-th shot has the time k."""
    collector, step = Collector(qubit_order="big-endian"), 1 + len(text) // _MOST_TIMES
    for line, content in enumerate(text.split("\n"), start=1):
        if not (words := _words(content)):
            continue
        try:
            if len(words) < 2:
                raise FogiError(f"{quoted(words[0])} has no outcomes. Is the input cut off?")
            if unknown := set(shots := words[-1]) - set(letters):
                raise FogiError(f"No line at the top says which outcome {quoted(min(unknown))} is.")
            seen = [
                (letters[letter], shots.count(letter, time, time + step), time)
                for time in range(0, len(shots), step)
                for letter in sorted(set(shots[time : time + step]))
            ]
            collector.add_series(" ".join(words[:-1]), *zip(*seen, strict=True))
        except FogiError as error:
            raise FogiError(f"Line {line}: {error}") from None
    return collector.dataset()
