"""Where a fit fails: its deviance, by germ and by length."""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.counts.results import CountsFit
from fogi_core.gatesets.words import Power, Word, length, word_text


class Residuals(NamedTuple):
    """A table with a row for each germ, the worst first, and a column for each length.

    Attributes:
        germs: As text; "" for the circuits that repeat nothing.
        lengths: Powers of two. A column holds the repeats that are this long, or over half as long.
        n_sigmas: By how many standard deviations each cell's deviance is too large; NaN if empty.
    """

    germs: list[str]
    lengths: list[int]
    n_sigmas: Real


def residuals(fit: CountsFit) -> Residuals:
    """A fit's deviance by germ and by length.

    A circuit's germ is that of its longest power. Rotations of one germ count as the same.
    """
    optimum = fit.workings.optimum
    cells = defaultdict[tuple[str, int], list[int]](list)
    spellings = defaultdict[str, Counter[Word]](Counter)
    for i, word in enumerate(optimum.search.simulator.words):
        germ, size = _germ(word)
        key = min((word_text(germ[j:] + germ[:j]) for j in range(len(germ[:16]))), default="")
        spellings[key][germ] += 1
        cells[key, 2 ** max(size - 1, 0).bit_length()].append(i)
    found = {cell: optimum.misfits.of(own).n_sigma for cell, own in cells.items()}
    lengths = sorted({size for _, size in found})
    table = {key: [found.get((key, size), np.nan) for size in lengths] for key in spellings}
    ranked = sorted(table, key=lambda key: -np.nanmax(table[key]))
    germs = [word_text(spellings[key].most_common(1)[0][0]) for key in ranked]
    return Residuals(germs, lengths, np.array([table[key] for key in ranked]))


def _germ(word: Word) -> tuple[Word, int]:
    powers = {item: length((item,)) for item in word if isinstance(item, Power)}
    if not powers:
        return (), len(word)
    longest = max(powers, key=powers.__getitem__)
    return longest.germ, powers[longest]
