"""What to say when the likelihood has rival peaks, and which circuits would decide between them."""

from itertools import takewhile

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.counts.fitter import APART, NINETY_FIVE, Optimum, Rival
from fogi_core.errors import FogiError, quoted
from fogi_core.experiments.designs import sandwiches
from fogi_core.experiments.fiducials import fiducials
from fogi_core.gatesets.circuits import Circuit
from fogi_core.gatesets.words import Power, Word, length, word_text, written_out
from fogi_core.likelihood.phases import WordMatrices
from fogi_core.notation.labels import listed
from fogi_core.notation.typeset import format_number

_MOST_NAMED, _MOST_GATES = 3, 10**7
_TELLING = 0.7
"""A length decides if the peaks differ there by this share of the most that they differ by."""


def of_rivals(optimum: Optimum) -> list[str]:
    """A warning that gives the rivals and the lengths that would decide; none without rivals."""
    if not is_ambiguous(optimum):
        return []
    germs, lengths = deciding_germs(optimum)
    sizes = f"{'lengths' if lengths[1:] else 'a length'} of {listed(map(str, lengths))} gates"
    if not germs:
        advice = f"To decide, run circuits with {sizes}, and fit their counts with these."
    else:
        names = [quoted(word_text(germ), 60) for germ in germs]
        which = "the same sequences" if names[_MOST_NAMED + 1 :] else listed(names)
        advice = f"To decide, repeat {which} to {sizes}, and fit those counts together with these."
    if not optimum.rivals:
        return [
            "The fit may be ambiguous: the gap in the circuits' lengths is too wide to search in "
            f"full, so another gate set may explain these counts as well. {advice}"
        ]
    if _unsearched_lengths(optimum):
        advice = f"There may be more rivals than were found. {advice}"
    return [
        f"The fit is ambiguous: rival gate sets explain these counts about as well. "
        f"{_disputed_value(optimum)} {advice}"
    ]


def is_ambiguous(optimum: Optimum) -> bool:
    """Whether there are rivals, or may be. A poor fit with none has a diagnosis of its own."""
    may_have_missed = bool(_unsearched_lengths(optimum)) and not optimum.goodness.is_poor
    return bool(optimum.rivals) or may_have_missed


def _disputed_value(optimum: Optimum) -> str:
    """The value that the likeliest rival disputes most, and what else it could be."""
    errors = np.where(optimum.standard_errors > 0, optimum.standard_errors, np.inf)
    i = int((np.abs(optimum.rivals[0].values - optimum.values) / errors).argmax())
    known, others = [optimum.values[i]], []
    for rival in optimum.rivals:
        if all(abs(rival.values[i] - value) > APART * errors[i] for value in known):
            known.append(rival.values[i])
            others.append(f"{format_number(rival.values[i])} (deviance {rival.rise:+.1f})")
    said = (
        f"{quoted(optimum.basis[i].title, 80)} is {format_number(optimum.values[i])} in the best "
        f"fit, but could be {' or '.join(others[:_MOST_NAMED])}."
    )
    disputed = int(optimum.is_disputed.sum())
    return f"{said} In all, {disputed} values are in doubt." if disputed > 1 else said


def ambiguous_errors(optimum: Optimum) -> Real:
    """Standard errors whose 95% intervals reach every rival; 0 for a value that none disputes.

    Where some rivals may have been missed, only the circuits before the gap can be relied on.
    """
    if not is_ambiguous(optimum):
        return np.zeros(len(optimum.basis))
    shifts = [np.abs(rival.values - optimum.values) / NINETY_FIVE for rival in optimum.rivals]
    found = np.where(optimum.is_disputed, np.max([0 * optimum.values, *shifts], axis=0), 0)
    if _unsearched_lengths(optimum):
        sound = takewhile(lambda stage: stage.is_thorough, optimum.stages)
        is_short = optimum.search.simulator.lengths <= max((s.longest for s in sound), default=-1)
        try:
            short = optimum.with_counts(optimum.search.tallies.counts * is_short[:, None])
            shift = np.abs(short.values - optimum.values) / NINETY_FIVE
            return np.maximum(found, short.standard_errors + shift)
        except FogiError:
            return np.full(len(found), np.inf)
    return found


def deciding_circuits(optimum: Optimum) -> list[Circuit]:
    """The deciding germs at their lengths, between fiducials; none if they are too long."""
    if not is_ambiguous(optimum):
        return []
    germs, lengths = deciding_germs(optimum)
    frame = fiducials(optimum.basis.target)
    if len(germs) * sum(lengths) * len(frame.preparations) * len(frame.measurements) > _MOST_GATES:
        return []
    powers = [
        written_out(germ) * max(size // length(germ), 1) for size in lengths for germ in germs
    ]
    return sandwiches(frame, powers)


def _unsearched_lengths(optimum: Optimum) -> list[int]:
    """The powers of two in each gap whose search was still finding new peaks when it ended.

    A gap may be in one germ alone, while the others double. Then every shorter power is given.
    """
    found, before = set[int](), 0
    for stage in optimum.stages:
        if not stage.is_thorough:
            below = [2**k for k in range(stage.longest.bit_length()) if 2**k < stage.longest / 1.4]
            found.update([size for size in below if size > before] or below)
        before = stage.longest
    return sorted(found)


def deciding_germs(optimum: Optimum) -> tuple[list[Word], list[int]]:
    """Germs, and doubling lengths at which the best fit and each rival send them far apart.

    There are no germs if the long circuits repeat none.
    """
    cores = optimum.stages[-1].scanned
    germs = list(dict.fromkeys(core[0].germ for core in cores if isinstance(core[0], Power)))
    if unsearched := _unsearched_lengths(optimum):
        return germs, unsearched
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
    matrices, found = WordMatrices(both), np.zeros((len(germs), len(lengths)))
    for row, germ in zip(found, germs, strict=True):
        with np.errstate(all="ignore"):
            pairs = [matrices.of((Power(germ, size // length(germ)),)) for size in lengths]
            row[:] = [np.linalg.norm(first - second) for first, second in pairs]
    # Two rotations are never further apart than this. A fit that is not physical can be.
    return np.fmin(found, 2 * len(optimum.gate_set.state) ** 0.5)
