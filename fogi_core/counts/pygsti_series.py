"""pyGSTi's two texts of timed outcomes: lines of times, and strings with a letter for each shot."""

import math
import re
from collections.abc import Mapping

from fogi_core.counts.columns import count
from fogi_core.counts.datasets import Collector, Dataset, check_circuit_count
from fogi_core.errors import FogiError, quoted

_MOST_TIMES = 1_000_000
"""Beyond this many shots in strings of outcomes, neighbouring shots share a time."""
_LETTER = re.compile(r"(?m)^## +(\S) *= *(\S+)\s*$")


def words_of(content: str) -> list[str]:
    """The words of a dataset's line, without its comment."""
    return content.partition("#")[0].replace("−", "-").split()


def add_series(collector: Collector, circuit: str, series: Mapping[str, list[str]]) -> None:
    """A circuit with the lines of times, outcomes and repetitions that follow it."""
    if "outcomes:" not in series:
        raise FogiError(f"{quoted(circuit)} has no counts. Is the input cut off?")
    outcomes = series["outcomes:"]
    numbers = []
    for key, default in (("repetitions", "1"), ("times", "0")):
        cells = series.get(f"{key}:", [default] * len(outcomes))
        if len(cells) != len(outcomes) or "--" in cells:
            given = len(cells) - cells.count("--")
            raise FogiError(f"It has {len(outcomes):,} outcomes, but {given:,} {key}.")
        numbers.append(list(map(count, cells)))
    if not all(map(math.isfinite, numbers[1])):
        raise FogiError("Its times must be finite numbers.")
    collector.add_series(circuit, outcomes, *numbers)


def outcome_letters(text: str) -> dict[str, str]:
    """The outcome of each letter, if lines such as “## a = 00” precede strings of those letters."""
    if len(letters := dict(_LETTER.findall(text))) < 2:
        return {}
    first = next(filter(None, map(words_of, text.split("\n"))), [])
    is_string = len(first) > 1 and first[-1][0] in letters and ":" not in first[-1]
    return letters if is_string and not re.fullmatch(r"[-+.\de]+", first[-2]) else {}


def read_strings(text: str, letters: dict[str, str]) -> Dataset:
    """Each circuit is followed by one letter for each shot, and the k-th shot has the time k."""
    collector, step = Collector(qubit_order="big-endian"), 1 + len(text) // _MOST_TIMES
    lines = text.split("\n")
    check_circuit_count(len({" ".join(words[:-1]) for words in map(words_of, lines)} - {""}))
    for line, content in enumerate(lines, start=1):
        if not (words := words_of(content)):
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
