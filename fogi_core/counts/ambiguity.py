"""What to say when the likelihood has rival peaks, and which circuits would decide between them."""

import numpy as np

from fogi_core.counts.fitter import APART, Optimum, Rival
from fogi_core.errors import quoted
from fogi_core.gatesets.words import Power, Word, length, word_text
from fogi_core.likelihood.phases import Matrices
from fogi_core.notation.labels import listed
from fogi_core.notation.typeset import format_number

_MOST_NAMED = 3
_TELLING = 0.7
"""A length decides if the peaks differ there by this share of the most that they differ by."""


def of_rivals(optimum: Optimum) -> list[str]:
    """A warning that gives the rivals and the lengths that would decide; none without rivals."""
    unsearched = _unsearched_lengths(optimum)
    if not (rivals := optimum.rivals):
        if not unsearched or optimum.goodness.is_poor:  # a poor fit has its own diagnosis
            return []
        return [
            "The fit may be ambiguous: the gap in the circuits' lengths is too wide to search in "
            "full, so another gate set may explain these counts as well as this one. The same "
            f"germs at {_lengths(unsearched)} would decide."
        ]
    errors = np.where(optimum.standard_errors > 0, optimum.standard_errors, np.inf)
    distances = np.abs([rival.values - optimum.values for rival in rivals]) / errors
    # The value that the likeliest rival disputes most is the one that is quoted.
    i = int(distances[0].argmax())
    named = [r for r, own in zip(rivals, distances, strict=True) if own[i] > APART][:_MOST_NAMED]
    others = " or ".join(
        f"{format_number(r.values[i])} (at a deviance {r.rise:.1f} higher)" for r in named
    )
    disputed = int((distances > APART).any(axis=0).sum())
    peaks = "another gate set explains" if len(rivals) == 1 else "other gate sets explain"
    said = (
        f"The fit is ambiguous: {peaks} these counts about as well. "
        f"{quoted(optimum.basis[i].title, 80)} is {format_number(optimum.values[i])} in the best "
        f"fit, but could be {others}. The error bars hold only if the best fit is the true one"
    )
    said += f", and {disputed} values are in doubt." if disputed > 1 else "."
    germs, lengths = deciding_circuits(optimum)
    if unsearched:
        return [
            f"{said} There may be more rivals than were found. The same germs at "
            f"{_lengths(unsearched)} would decide."
        ]
    if not germs:
        return [f"{said} More circuits, at {_lengths(lengths)}, would decide."]
    which = listed(quoted(word_text(germ), 60) for germ in germs)
    return [
        f"{said} Repeating {which} to {_lengths(lengths)}, between all fiducials, would decide."
    ]


def _lengths(lengths: list[int]) -> str:
    return f"{'lengths' if lengths[1:] else 'a length'} of {listed(map(str, lengths))} gates"


def _unsearched_lengths(optimum: Optimum) -> list[int]:
    """The powers of two in each gap whose search was still finding new peaks when it ended."""
    found, before = list[int](), 0
    for stage in optimum.stages:
        if not stage.is_thorough:
            powers = (2**power for power in range(stage.longest.bit_length()))
            found += [size for size in powers if before < size < stage.longest / 1.4]
        before = stage.longest
    return found


def deciding_circuits(optimum: Optimum) -> tuple[list[Word], list[int]]:
    """Germs, and doubling lengths at which the best fit and each rival send them far apart.

    There are no germs if the long circuits repeat none.
    """
    cores = optimum.stages[-1].scanned
    germs = list(dict.fromkeys(core[0].germ for core in cores if isinstance(core[0], Power)))
    tried = germs or [(gate,) for gate in optimum.basis.target.gates]
    lengths = [2**power for power in range(optimum.stages[-1].longest.bit_length() + 1)]
    chosen, steps = dict[Word, None](), list[int]()
    for rival in optimum.rivals:
        apart = _separations(optimum, rival, tried, lengths)
        steps.append(int((apart.max(axis=0) >= _TELLING * apart.max()).argmax()))
        there = apart[:, steps[-1]]
        telling = [tried[i] for i in np.flatnonzero(there >= _TELLING * there.max()).tolist()]
        chosen |= dict.fromkeys(sorted(telling, key=length)[:2])
    return list(chosen) if germs else [], lengths[min(steps) : max(steps) + 1]


def _separations(
    optimum: Optimum, rival: Rival, germs: list[Word], lengths: list[int]
) -> np.ndarray:
    """How far apart two gate sets' matrices are, for each germ at each length."""
    both = {
        g: np.array([ptm, rival.gate_set.gates[g]]) for g, ptm in optimum.gate_set.gates.items()
    }
    matrices, found = Matrices(both), np.zeros((len(germs), len(lengths)))
    for row, germ in zip(found, germs, strict=True):
        with np.errstate(all="ignore"):
            pairs = [matrices.of((Power(germ, size // length(germ)),)) for size in lengths]
            row[:] = [np.linalg.norm(first - second) for first, second in pairs]
    # Two rotations are never further apart than this. A fit that is not physical can be.
    return np.fmin(found, 2 * len(optimum.gate_set.state) ** 0.5)
