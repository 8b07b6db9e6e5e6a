"""Whether the passes of an experiment agree, before their counts are summed.

Both tests ask only whether a circuit's shots could have been dealt to its passes at random. So they
hold for any number of shots, and whether or not a gate set explains the counts.
"""

from collections.abc import Sequence
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc, xlogy

from fogi_core.algebra.arrays import Real
from fogi_core.counts.fitter import NINETY_FIVE, Optimum
from fogi_core.counts.passes import Pass
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.words import word_text
from fogi_core.likelihood.deviance import curvature
from fogi_core.likelihood.goodness import UNLIKELY, Goodness
from fogi_core.notation.typeset import plus_minus

_SHUFFLED_COUNTS, _FEWEST_SHUFFLES, _MOST_SHUFFLES = 100_000, 30, 1000
_MOST_SHOTS = 10**9 - 1
"""NumPy deals out no more than this. With so many, the statistic is χ²-distributed."""
_CIRCUITS_A_VALUE = 3
"""The second test takes only a pass with this many repeated circuits for each value."""
_NOISY, _FEWEST_COPIES = 5, 12
_FEW_PASSES = 3
_CLEARLY = 9
"""A value is quoted for each pass only if its χ² about their mean is at least this."""


class PassFit(NamedTuple):
    """One pass of an experiment, fitted alone.

    Attributes:
        name: What warnings call the pass.
        values: Its FOGI values.
        standard_errors: Their standard errors; infinite for a value that the pass does not
            determine.
    """

    name: str
    values: Real
    standard_errors: Real


class Disagreement(NamedTuple):
    """Each pass's own fit, and the warning that says how they differ.

    Attributes:
        errors: Standard errors whose 95% intervals reach every pass's own error bar;
            0 for a value on which the passes agree.
    """

    fits: tuple[PassFit, ...]
    errors: Real
    warning: str


def disagreement(optimum: Optimum, passes: Sequence[Pass]) -> Disagreement | None:
    """How the passes differ; None if shot noise accounts for it.

    The rows of each pass are in the order in which the circuits were given.
    """
    if not passes:
        return None
    names = [own.name for own in passes]
    counts = np.array([own.counts[optimum.search.simulator.order] for own in passes])
    chance = _chance(optimum, counts)
    if len(passes) > _FEW_PASSES:  # a slow change is plainer between the two halves
        middle = len(passes) // 2
        halves = np.array([counts[:middle].sum(axis=0), counts[middle:].sum(axis=0)])
        in_halves, chance = 2 * _chance(optimum, halves), 2 * chance
        if in_halves < UNLIKELY <= chance:
            names = [f"{names[0]} to {names[middle - 1]}", f"{names[middle]} to {names[-1]}"]
            counts, chance = halves, in_halves
    if chance >= UNLIKELY:
        return None
    fits = tuple(_fitted(optimum, name, own) for name, own in zip(names, counts, strict=True))
    if values := _by_value(optimum, fits):
        said = (
            f"the same circuits gave different results at different times. {values} The values "
            "here are those of the summed counts."
        )
    else:
        said = (
            "some circuit is given more than once, with different results. "
            f"{_by_frequency(optimum, names, counts)} Either the device changed, or a row holds a "
            "slip. The counts were summed."
        )
    return Disagreement(fits, _reaching_errors(optimum, fits), f"The passes disagree: {said}")


def _chance(optimum: Optimum, counts: Real) -> float:
    """The chance that a steady device would give passes that differ so much, by either test."""
    is_repeated = counts.any(axis=2).sum(axis=0) > 1
    if not is_repeated.any():
        return 1.0
    chance = _by_circuit(counts[:, is_repeated])
    sizes = counts[:, is_repeated].any(axis=2).sum(axis=1) * (counts.shape[2] - 1)
    if len(large := counts[sizes >= _CIRCUITS_A_VALUE * optimum.fitted]):
        # The second of two passes is the mirror image of the first.
        return 2 * min(chance, _by_error(optimum, large[:1] if len(counts) == 2 else large))
    return chance


def copied_circuits(passes: Sequence[Pass]) -> int:
    """How many circuits have the very same counts in two passes, if chance cannot explain that."""
    for first, second in combinations((own.counts for own in passes), 2):
        is_shared = first.any(axis=1) & second.any(axis=1)
        # Two sets of counts that each scatter this much are the same about one time in five.
        is_noisy = is_shared & (first.sum(axis=1) - first.max(axis=1) >= _NOISY)
        same = int((first[is_noisy] == second[is_noisy]).all(axis=1).sum())
        if same >= max(_FEWEST_COPIES, 0.7 * is_noisy.sum()):
            return same
    return 0


def _spreads(counts: np.ndarray) -> Real:
    """Each circuit's 2 Σ n log(n / expected), from the shape (…, passes, circuits, outcomes)."""

    def term(*axes: int) -> Real:
        totals = counts.sum(axis=axes, keepdims=True)
        return np.asarray(xlogy(totals, totals).sum(axis=(-3, -1)))

    return 2 * (term() - term(-3) - term(-1) + term(-3, -1))


def _by_circuit(counts: Real) -> float:
    """The chance of so much spread between passes, judged against shots dealt at random."""
    whole = counts.round().astype(np.int64)
    if whole.sum(axis=(0, 2)).max() > _MOST_SHOTS:
        freedom = (counts.any(axis=2).sum(axis=0) - 1) @ (counts.any(axis=0).sum(axis=1) - 1)
        return Goodness.of_many_counts(float(_spreads(counts).sum()), float(freedom)).p_value
    shuffles = int(np.clip(_SHUFFLED_COUNTS // whole.size, _FEWEST_SHUFFLES, _MOST_SHUFFLES))
    rng = np.random.default_rng(0)
    if whole.size * shuffles <= _SHUFFLED_COUNTS:
        dealt = _spreads(_dealt(np.broadcast_to(whole, (shuffles, *whole.shape)), rng))
    else:
        dealt = np.array([_spreads(_dealt(whole, rng)) for _ in range(shuffles)])
    variance = dealt.var(axis=0, ddof=1).sum() * (1 + 1 / shuffles)
    # Even if no shuffle happens to differ from the others, a rare one may.
    mean = dealt.mean(axis=0).sum()
    return Goodness(float(_spreads(whole).sum()), float(mean), float(variance) + 1).p_value


def _dealt(counts: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Each circuit's shots, dealt out anew to passes of the same sizes."""
    left, found = counts.sum(axis=-3), np.zeros(counts.shape, dtype=np.int64)
    for k in range(counts.shape[-3]):
        wanted, others = counts[..., k, :, :].sum(axis=-1), left.sum(axis=-1)
        for outcome in range(counts.shape[-1]):
            others = others - left[..., outcome]
            found[..., k, :, outcome] = drawn = rng.hypergeometric(
                left[..., outcome], others, wanted
            )
            wanted = wanted - drawn
        left = left - found[..., k, :, :]
    return found


def _by_error(optimum: Optimum, passes: Real) -> float:
    """The chance that any pass would pull so hard on the gate set: a score test.

    It sees a small change in one error, which moves every circuit a little and none clearly.
    """
    run, totals, shots = (
        optimum.peak.run,
        optimum.search.tallies.counts,
        optimum.search.tallies.shots,
    )
    frequencies, scales = totals / shots, 1 / (np.maximum(run.chances, 0) + 3 / shots)
    chances = []
    for own in passes:
        part = own.sum(axis=1, keepdims=True)
        pull = run.gradient((own - part * frequencies) * scales)
        spread = part * (shots - part) / np.maximum(shots - 1, 1)
        variances, axes = np.linalg.eigh(curvature(run, spread * frequencies * scales**2 + 1e-30))
        is_seen = variances > 1e-12 * variances[-1] + 1e-12
        statistic = np.sum((pull @ axes[:, is_seen]) ** 2 / variances[is_seen])
        chances.append(float(chdtrc(is_seen.sum(), statistic)) if is_seen.any() else 1.0)
    return len(chances) * min(chances)


def _fitted(optimum: Optimum, name: str, counts: Real) -> PassFit:
    with suppress(FogiError):  # a pass of long circuits alone may not be fitted
        own = optimum.with_counts(counts)
        errors = own.standard_errors * max(own.goodness.scatter, optimum.goodness.scatter) ** 0.5
        return PassFit(name, own.values, np.where(own.is_disputed, np.inf, errors))
    return PassFit(name, np.zeros(len(optimum.basis)), np.full(len(optimum.basis), np.inf))


def _excess_spreads(fits: Sequence[PassFit]) -> Real:
    """For each value, by how much the passes' χ² about their mean is more than clear."""
    values, errors = (np.array([fit[i] for fit in fits]) for i in (1, 2))
    weights = np.where(errors > 0, errors, np.inf) ** -2
    means = (weights * values).sum(axis=0) / np.maximum(weights.sum(axis=0), 1e-300)
    return np.asarray((weights * (values - means) ** 2).sum(axis=0) - _CLEARLY - len(fits))


def _reaching_errors(optimum: Optimum, fits: Sequence[PassFit]) -> Real:
    # A pass that barely determines a value counts only for as far as it clearly lies out.
    shifts = [np.abs(fit.values - optimum.values) - fit.standard_errors for fit in fits]
    return np.where(_excess_spreads(fits) > 0, np.max(shifts, axis=0).clip(0) / NINETY_FIVE, 0)


def _by_value(optimum: Optimum, fits: Sequence[PassFit]) -> str:
    """Each pass's result for the value that differs most clearly; "" if none does."""
    excess = _excess_spreads(fits)
    if excess[i := int(excess.argmax())] < 0:
        return ""
    values, errors = (np.array([fit[k] for fit in fits]) for k in (1, 2))
    each = "; ".join(
        f"{plus_minus(value, error)} in {quoted(fit.name, 60)}"
        for fit, value, error in zip(fits, values[:, i], errors[:, i], strict=True)
        if np.isfinite(error)
    )
    return f"Fitted one by one, they give {quoted(optimum.basis[i].title, 80)} as {each}."


def _by_frequency(optimum: Optimum, names: Sequence[str], counts: Real) -> str:
    """Each pass's result for the circuit that differs most."""
    i = int(_spreads(counts).argmax())
    shots = counts[:, i].sum(axis=1)
    outcome = int(np.ptp(counts[shots > 0, i] / shots[shots > 0, None], axis=0).argmax())
    each = "; ".join(
        f"{n:.0f} of {total:.0f} shots in {quoted(name, 60)}"
        for name, n, total in zip(names, counts[:, i, outcome], shots, strict=True)
        if total
    )
    circuit = quoted(word_text(optimum.search.simulator.words[i]) or "no gates", 80)
    return f"The circuit {circuit} gave {optimum.basis.target.outcomes[outcome]} for {each}."
