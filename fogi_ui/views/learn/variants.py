"""A problem set's numbers: how they are declared, drawn, filled in, and given to a student."""

import hashlib
import math
import re
import unicodedata
from collections.abc import Mapping
from itertools import count
from typing import NamedTuple

import numpy as np

from fogi_core import FogiError
from fogi_core.errors import quoted
from fogi_core.noise import finite
from fogi_core.notation import parse_real
from fogi_ui.views.learn.blocks import culprit_line, json_object
from fogi_ui.views.learn.markup import MistakeError, Passage

_OPENING = re.compile(r"(?im)^[ \t]*(?:`{3,}|~{3,})[ \t]*problem[-_ ]?set[ \t]*$")
_CLOSING = re.compile(r"(?m)^[ \t]*(?:`{3,}|~{3,})[ \t]*$")
_SLOT = re.compile(r"<<(?!\s)([^<>\n]+)(?<!\s)>>")
_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")
_FIELDS = ("name", "numbers", "variants", "worked")
_USUAL_VARIANTS, _MOST_VARIANTS = 12, 100
_MOST_VALUES = 10_000


class Declaration(NamedTuple):
    """What a ```problem-set block says.

    Attributes:
        name: It ties handed-in files to the set, whatever its own file is called.
        draws: The numbers of each variant, by name. No two are the same.
        is_worked: Whether it is shown as an ordinary lesson, with its solutions.
    """

    name: str
    draws: list[dict[str, float]]
    is_worked: bool


def declared(source: str) -> tuple[Declaration | None, str]:
    """A lesson's declaration, if it has one, and its text with blank lines in place of that."""
    openings = list(_OPENING.finditer(source))
    if not openings:
        return None, source
    line = _line_at(source, openings[-1].start())
    if len(openings) > 1:
        raise MistakeError(line, "This lesson already has a problem-set block.")
    (opening,) = openings
    if not (closing := _CLOSING.search(source, opening.end())):
        raise MistakeError(line, "This block is not closed with ```.")
    block = Passage(line, source[opening.end() : closing.start()])
    fields = json_object(block)
    try:
        declaration = _declaration(fields)
    except FogiError as error:
        raise MistakeError(culprit_line(block, error), error) from None
    blank = "\n" * block.source.count("\n")
    return declaration, source[: opening.start()] + blank + source[closing.end() :]


def _line_at(source: str, index: int) -> int:
    return source.count("\n", 0, index) + 1


def _declaration(fields: Mapping[str, object]) -> Declaration:
    if unknown := [field for field in fields if field not in _FIELDS]:
        known = ", ".join(_FIELDS)
        raise FogiError(f"A problem set has no field {quoted(unknown[0])}. It has {known}.")
    name, numbers = fields.get("name"), fields.get("numbers", {})
    if not isinstance(name, str) or not re.fullmatch(r"\w[\w .-]{0,59}", name):
        raise FogiError('A problem set needs a “name” of letters and digits, such as "week-3".')
    if not isinstance(numbers, dict):
        raise FogiError('Give the “numbers” by name, as in {"tilt": [2, 4, 6]}.')
    if not isinstance(is_worked := fields.get("worked", False), bool):
        raise FogiError("The field “worked” is true or false.")
    most = fields.get("variants", _USUAL_VARIANTS)
    if type(most) is not int or not 1 <= most <= _MOST_VARIANTS:
        raise FogiError(f"The field “variants” is a whole number from 1 to {_MOST_VARIANTS}.")
    choices = {key: _values(key, given) for key, given in numbers.items()}
    return Declaration(name, _draws(name, choices, most), is_worked)


def _values(name: str, given: object) -> list[float]:
    """The different values that a list or a range offers."""
    if not _NAME.fullmatch(name):
        raise FogiError(f"{quoted(name)} cannot name a number: use letters, digits and _.")
    what = f"Each value of {quoted(name)}"
    if isinstance(given, list) and given:
        return list(dict.fromkeys(finite(value, what) for value in given))
    if not isinstance(given, dict) or set(given) != {"from", "to", "step"}:
        raise FogiError(
            f'{quoted(name)} must be a list, or a range such as {{"from": 2, "to": 9, "step": 1}}.'
        )
    first, last, step = (finite(given[key], what) for key in ("from", "to", "step"))
    if step <= 0 or not 0 <= (last - first) / step < _MOST_VALUES:
        raise FogiError(f"{quoted(name)} must go upwards, in fewer than {_MOST_VALUES:,} steps.")
    steps = range(math.floor((last - first) / step + 1e-9) + 1)
    return list(dict.fromkeys(round(first + k * step, 12) for k in steps))


def _draws(name: str, choices: Mapping[str, list[float]], most: int) -> list[dict[str, float]]:
    """They come from a hash, since a library's random numbers may change with its version."""

    def pick(attempt: int, key: str) -> float:
        digest = hashlib.sha256(f"{name}\n{attempt}\n{key}".encode()).digest()
        return choices[key][int.from_bytes(digest) % len(choices[key])]

    wanted = min(most, math.prod(map(len, choices.values())))
    draws: list[dict[str, float]] = []
    attempts = count()
    while len(draws) < wanted:
        attempt = next(attempts)
        if (draw := {key: pick(attempt, key) for key in choices}) not in draws:
            draws.append(draw)
    return draws


def filled(source: str, numbers: Mapping[str, float]) -> str:
    """The text with a number for each <<name>>, or for arithmetic on names. Its lines stay.

    >>> filled("<<tilt>>° is <<tilt/2>>° twice.", {"tilt": -5.0})
    '-5° is -2.5° twice.'
    """

    def value(name: re.Match[str]) -> str:
        return f"({numbers[name[0]]!r})" if name[0] in numbers else name[0]

    def number(slot: re.Match[str]) -> str:
        try:
            return _written(parse_real(_NAME.sub(value, slot[1])))
        except FogiError as error:
            message = f"{quoted(slot[0])} cannot be worked out from the set's numbers. {error}"
            raise MistakeError(_line_at(source, slot.start()), message) from None

    return _SLOT.sub(number, source)


def _written(value: float) -> str:
    return np.format_float_positional(value + 0.0, 10, fractional=False, trim="-")


def described(numbers: Mapping[str, float]) -> str:
    """A variant's numbers, as in "tilt = 4, turn = 2.5"."""
    return ", ".join(f"{name} = {_written(value)}" for name, value in numbers.items())


def student_key(student: str) -> str:
    """What counts of a name: its letters and digits, in one case. hosts/seed.js agrees.

    >>> student_key(" Student  No. 17")
    'studentno17'
    """
    letters = unicodedata.normalize("NFKC", student)
    return "".join(c for c in letters if unicodedata.category(c)[0] in "LMN").upper().lower()


def variant_of(student: str, set_name: str, variants: int) -> int:
    """The index of a student's variant. Handed-in files rely on this rule, so it never changes.

    The hash is FNV-1a, with one more mixing of its bits. A browser offers SHA-256 only over HTTPS.
    """
    state = 0x811C9DC5
    for byte in f"{set_name}\n{student_key(student)}".encode():
        state = (state ^ byte) * 0x01000193 % 2**32
    state = (state ^ state >> 16) * 0x85EBCA6B % 2**32
    return (state ^ state >> 13) % variants
