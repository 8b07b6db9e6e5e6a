"""Circuits with their powers kept, so that a long one is never written out."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeAlias

LONG_RUN = 16
"""Fewer repeated gates than this are quicker to simulate one by one than as a power."""
_LONGEST_GERM = 16
_PRIME, _BASE = 2**127 - 1, 0x9E3779B97F4A7C15F39CC0605CEDC835


class Power(NamedTuple):
    """A germ, repeated."""

    germ: "Word"
    times: int


Word: TypeAlias = tuple[str | Power, ...]
"""Gates and powers, of which the first acts first."""


def length(word: Word) -> int:
    """The number of gates in a word, once it is written out."""
    return sum(1 if isinstance(item, str) else item.times * length(item.germ) for item in word)


def written_out(word: Word) -> tuple[str, ...]:
    """A word's gates one by one. Check its `length` first, since it may be huge."""
    gates = list[str]()
    for item in word:
        if isinstance(item, str):
            gates.append(item)
        elif item.times:
            gates += written_out(item.germ) * item.times
    return tuple(gates)


def gate_names(word: Word) -> Iterator[str]:
    """The gates in a word, with each germ taken once and not repeated."""
    for item in word:
        yield from (item,) if isinstance(item, str) else gate_names(item.germ)


def substituted(word: Word, words: Mapping[str, Word]) -> Word:
    """The word with each gate replaced by a word of its own."""
    found = list[str | Power]()
    for item in word:
        if isinstance(item, str):
            found += words[item]
        else:
            found.append(Power(substituted(item.germ, words), item.times))
    return tuple(found)


def word_text(word: Word, names: Mapping[str, str] | None = None, between: str = " ") -> str:
    """A word as it is typed, perhaps with other names for its gates.

    >>> word_text(("Gx", Power(("Gx", "Gy"), 8)))
    'Gx (Gx Gy)^8'
    """
    return between.join(
        (names[item] if names else item)
        if isinstance(item, str)
        else f"({word_text(item.germ, names, between)})^{item.times}"
        for item in word
    )


def with_powers(circuit: tuple[str, ...], shortest: int = 4) -> Word:
    """A written-out circuit with the repeats that run through its middle made a power again.

    >>> word_text(with_powers(("Gy", "Gy", *("Gx", "Gx", "Gy") * 5)))
    'Gy (Gy Gx Gx)^5 Gy'
    """
    if len(circuit) < shortest:
        return circuit
    letters = {name: chr(0x100 + i) for i, name in enumerate(dict.fromkeys(circuit))}
    text, best = "".join(map(letters.__getitem__, circuit)), (0, 0, 0)
    for period in range(1, min(_LONGEST_GERM, len(text) // 2) + 1):
        middle = (len(text) - period) // 2
        unit = text[middle : middle + period]
        start = middle - _agreeing(text[:middle][::-1], unit[::-1])
        covered = (middle - start + _agreeing(text[middle:], unit)) // period * period
        if covered > max(best[0], 2 * period - 1):
            best = covered, start, period
    covered, start, period = best
    if covered < shortest:
        return circuit
    before, after = circuit[:start], circuit[start + covered :]
    power = Power(circuit[start : start + period], covered // period)
    return (*with_powers(before, 6 * shortest), power, *with_powers(after, 6 * shortest))


def _agreeing(text: str, unit: str) -> int:
    """How far a text goes on as the unit, repeated, does."""
    whole = _repeats(unit).match(text).end()  # type: ignore[union-attr]
    rest = text[whole : whole + len(unit)]
    return whole + next((i for i, letter in enumerate(rest) if letter != unit[i]), len(rest))


@lru_cache(maxsize=4096)
def _repeats(unit: str) -> re.Pattern[str]:
    return re.compile(f"(?:{unit})*+")


class Fingerprint(NamedTuple):
    """A polynomial hash of a word's gates. Words that write out as one circuit share it."""

    value: int = 0
    shift: int = 1
    length: int = 0

    def then(self, other: "Fingerprint") -> "Fingerprint":
        """The fingerprint of this circuit followed by another."""
        (value, shift, gates), (next_value, next_shift, next_gates) = self, other
        value, shift = (value * next_shift + next_value) % _PRIME, shift * next_shift % _PRIME
        return Fingerprint(value, shift, gates + next_gates)


@lru_cache(maxsize=4096)
def fingerprint(word: Word) -> Fingerprint:
    """A word's fingerprint, at a cost that grows with the logarithm of its powers."""
    return in_sequence(map(_marked, word))[1]


def in_sequence(parts: Iterable[tuple[Word, Fingerprint]]) -> tuple[Word, Fingerprint]:
    """Words with their fingerprints, one after the other."""
    items, value, shift, gates = list[str | Power](), 0, 1, 0
    for word, (own_value, own_shift, own_gates) in parts:
        items += word
        value, shift = (value * own_shift + own_value) % _PRIME, shift * own_shift % _PRIME
        gates += own_gates
    return tuple(items), Fingerprint(value, shift, gates)


@lru_cache(maxsize=4096)
def _marked(item: str | Power) -> tuple[Word, Fingerprint]:
    """One gate or power as a word, with its fingerprint."""
    if isinstance(item, str):
        return (item,), Fingerprint(pow(int.from_bytes(item.encode()), 5, _PRIME), _BASE, 1)
    found, square, times = Fingerprint(), fingerprint(item.germ), item.times
    while times:
        found = found.then(square) if times % 2 else found
        square, times = square.then(square), times // 2
    return (item,), found
