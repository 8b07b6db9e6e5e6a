"""The order of runs, from their names: numbers and dates sort as such."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date

_MONTHS = "january february march april may june july august september october november december"
_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
_MONTH_NUMBERS = {
    word: number
    for number, month in enumerate(_MONTHS.split(), start=1)
    for word in (month, month[:3])
} | {"sept": 9}
_WORD_NUMBERS = _MONTH_NUMBERS | {
    word: number for number, day in enumerate(_WEEKDAYS.split()) for word in (day, day[:3])
}
_YEAR, _GAP = r"(?P<year>(?:19|20)\d\d)", r"[-_./ ]"
_DAY, _MONTH = r"(?P<day>\d\d?)", r"(?P<month>\d\d?)"
_MONTH_WORD = rf"(?<![a-z])(?P<month>{'|'.join(_MONTH_NUMBERS)})(?![a-z])"
_PLAIN_DATES = (
    f"{_YEAR}{_GAP}{_MONTH}{_GAP}{_DAY}",
    rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)",
    f"{_YEAR}{_GAP}?{_MONTH_WORD}{_GAP}?{_DAY}",
    f"{_DAY}{_GAP}?{_MONTH_WORD}{_GAP}?{_YEAR}",
    f"{_MONTH_WORD}{_GAP}?{_DAY},?{_GAP}{_YEAR}",
    f"{_MONTH_WORD}{_GAP}?{_YEAR}",
)
_DAY_FIRST = f"{_DAY}{_GAP}{_MONTH}{_GAP}{_YEAR}"
_MONTH_FIRST = f"{_MONTH}{_GAP}{_DAY}{_GAP}{_YEAR}"
_PIECE = r"((?:(?<![^\s_=])-)?[0-9]+(?:\.[0-9]+)?)|([^\W\d_]+)"
"""A number or a word. A hyphen is a minus sign only where it cannot be joining two pieces."""


def in_natural_order(names: Iterable[str]) -> list[str]:
    """The names sorted by date, if every one holds a date, and then piece by piece.

    >>> in_natural_order(["run_10.csv", "run_9.csv", "run_11.csv"])
    ['run_9.csv', 'run_10.csv', 'run_11.csv']
    >>> in_natural_order(["02.01.2026", "30.12.2025"])
    ['30.12.2025', '02.01.2026']
    """
    ordered = sorted(names, key=lambda name: (_pieces(name), name))
    dates = dates_in(ordered)
    return sorted(ordered, key=dates.__getitem__) if dates.keys() == set(ordered) else ordered


def dates_in(names: Iterable[str]) -> dict[str, date]:
    """The date of each name that holds one.

    02-03-2015 is in March, unless more of the names can be read with the month first.
    """
    every = list(names)
    readings = [
        {name: found for name in every if (found := _date(name, (*_PLAIN_DATES, either)))}
        for either in (_DAY_FIRST, _MONTH_FIRST)
    ]
    return max(readings, key=len)


def _date(name: str, patterns: Iterable[str]) -> date | None:
    for pattern in patterns:
        if found := re.search(rf"(?<!\d){pattern}(?!\d)", name.lower()):
            month, day = found["month"], found.groupdict().get("day", 1)
            with suppress(ValueError):
                return date(int(found["year"]), int(_MONTH_NUMBERS.get(month, month)), int(day))
    return None


def _pieces(name: str) -> list[tuple[str, float]]:
    """A sort key, in which numbers come before words, and months and weekdays are numbers."""
    stem = re.sub(r"\.[a-z]\w*$", "", name.lower())
    found: list[tuple[str, float]] = []
    for number, word in re.findall(_PIECE, stem):
        if number or word in _WORD_NUMBERS:
            found.append(("", float(number or _WORD_NUMBERS[word])))
        else:
            found.append((word, 0))
    return found
