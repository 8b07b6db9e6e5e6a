"""Why a fit is poor: the likeliest cause, and the refit that would test it.

Causes that can be shown come first. That the errors are not Markovian is only what is left over.
"""

from typing import Literal, NamedTuple

import numpy as np
from scipy.special import chdtrc

from fogi_core.counts.fitter import Optimum
from fogi_core.counts.verdicts import few_shots, has_few_shots, significant
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.words import word_text
from fogi_core.likelihood.goodness import UNLIKELY, Goodness
from fogi_core.notation.labels import listed

Cause = Literal[
    "copies", "assumption", "passes", "circuits", "search", "hidden errors", "not Markovian"
]

_FEW, _FEW_SHARE = 3, 0.02
"""Up to this many circuits, or this share of them, count as a few."""
_GROSS, _APART = 50, 4
"""A slip in a row gives at least this deviance, and this many times that of any sound row.

Errors that are not Markovian also hit some circuits hardest, but they leave no such gap. Leaving
out the worst of those would only hide them.
"""
_OUTSIZED = 30
_MOST_NAMED = 3
_TOO_SMALL = "Error bars from shot noise alone are then too small."


class Refit(NamedTuple):
    """The arguments of `fit_counts` that would test a cause.

    Attributes:
        title: What it changes, in words.
        ideal: The gates that are still taken as perfect.
        max_length: The gates in the longest circuit that is kept; None to keep all.
    """

    title: str
    ideal: tuple[str, ...]
    max_length: int | None = None


class Diagnosis(NamedTuple):
    """The likeliest cause of a misfit, the warning that says so, and a refit if one would help."""

    cause: Cause
    warning: str
    refit: Refit | None = None


def diagnosis(optimum: Optimum, *, passes_disagree: bool, copies: int) -> Diagnosis | None:
    """Why the fit is poor; None if it is good, its assumptions hold and no circuit stands out.

    `copies` is the number of circuits whose counts seem to have been given twice.
    """
    if copies:
        return Diagnosis(
            "copies",
            f"Some rows seem to be copies: {copies:,} circuits are each given twice with the very "
            "same counts. They were summed, so the error bars are too small, and the fit looks "
            "worse than it is. Delete the copies.",
        )
    if found := _assumption(optimum):
        return found
    if not optimum.goodness.is_poor:
        return None if passes_disagree else _lone_circuits(optimum)
    poor = f"The fit is poor ({_n_sigma(optimum)})."
    found = _bad_circuits(optimum) or _bad_outsized_circuit(optimum)
    if passes_disagree and not found:
        said = "The likeliest cause is that the device changed between the passes."
        found = Diagnosis("passes", f"{said} {_TOO_SMALL}")
    found = found or _search(optimum) or _not_markovian(optimum)
    return found._replace(warning=f"{poor} {found.warning}")


def far_from_target(optimum: Optimum, error: FogiError) -> str:
    """Why a fit ended too far from its target to have FOGI values, given that refusal."""
    if has_few_shots(optimum):
        return (
            f"The counts are too few to fix a gate set: {few_shots(optimum)}, and the best fit "
            "has errors that are not small. Take more shots."
        )
    if (outsized := _outsized(optimum)) is not None:
        return f"The fit ended far from the target. {_check_shots(optimum, outsized)}"
    if gap := _before_gap(optimum):
        return (
            "The search failed at a gap in the circuits' lengths, and ended far from the target. "
            f"Refit {_shortened(optimum, gap).title}, or fill the gap."
        )
    return str(error)


def _assumption(optimum: Optimum) -> Diagnosis | None:
    """A diagnosis, if the fit is clearly better when no gate is taken as perfect."""
    if not optimum.perfect:
        return None
    try:
        free = optimum.without_assumptions()
    except FogiError:
        return None
    gain = (optimum.goodness.deviance - free.goodness.deviance) / free.goodness.scatter
    if not Goodness.of_many_counts(gain, free.fitted - optimum.fitted).is_poor:
        return None
    threshold = significant(len(free.basis)) * free.goodness.scatter**0.5
    is_firm = np.abs(free.values) > threshold * free.standard_errors
    own = {p.operations for p, firm in zip(free.basis, is_firm, strict=True) if firm}
    faulty = [gate for gate in optimum.perfect if (gate,) in own] or list(optimum.perfect)
    claim = f"{listed(faulty)} {'are' if faulty[1:] else 'is'} perfect"
    lead = f"The fit is poor ({_n_sigma(optimum)}). " if optimum.goodness.is_poor else ""
    result = "better, though still poor" if free.goodness.is_poor else "good"
    return Diagnosis(
        "assumption",
        f"{lead}The counts contradict the assumption that {claim}. With no gate taken as perfect, "
        f"the deviance falls by {optimum.goodness.deviance - free.goodness.deviance:.0f} and the "
        f"fit is {result} ({_n_sigma(free)}). These values are bent by that "
        "assumption, so refit without it.",
        Refit(
            f"without assuming that {claim}",
            tuple(gate for gate in optimum.perfect if gate not in faulty),
        ),
    )


def _lone_circuits(optimum: Optimum) -> Diagnosis | None:
    """A few circuits can be far out without spoiling the verdict on thousands."""
    deviances, outcomes = optimum.misfits.deviances, len(optimum.basis.target.outcomes)
    is_out = chdtrc(outcomes - 1, deviances) < UNLIKELY / 10 / len(deviances)
    if not is_out.any():
        return None
    worst = sorted(np.flatnonzero(is_out).tolist(), key=lambda i: -deviances[i])
    return Diagnosis(
        "circuits",
        f"The fit is good as a whole, but it is far from the counts of {_named(optimum, worst)}. "
        f"Check {'those rows' if worst[1:] else 'that row'} for a slip.",
    )


def _bad_circuits(optimum: Optimum) -> Diagnosis | None:
    """A diagnosis, if the fit is good without a few circuits that stand apart from the others."""
    counts, rest = optimum.search.tallies.counts.copy(), optimum
    most, suspects, mildest = int(max(_FEW, _FEW_SHARE * len(counts))), list[int](), np.inf
    while rest.goodness.is_poor:
        deviances, room = rest.misfits.deviances, most - len(suspects)
        # A bad row drags its neighbours with it, so only those nearly as bad go with it at first.
        worst = np.flatnonzero(deviances > deviances.max() / 2)
        largest, excess = -np.sort(-deviances)[:room], deviances.sum() - rest.goodness.expected
        stands_out = largest[largest > _GROSS].sum() > excess / 3
        if not stands_out or len(worst) > room:
            return None
        suspects += np.flatnonzero(counts.any(axis=1))[worst].tolist()
        counts[suspects], mildest = 0, min(mildest, deviances[worst].min())
        try:
            rest = optimum.with_counts(counts)
        except FogiError:
            return None
    gap = _before_gap(optimum)
    is_beyond_gap = gap is not None and min(optimum.search.simulator.lengths[suspects]) > gap
    if is_beyond_gap or mildest < _APART * rest.misfits.deviances.max():
        return None
    it = "them" if suspects[1:] else "it"
    return Diagnosis(
        "circuits",
        f"The likeliest cause is a slip in the counts of {_named(optimum, suspects)}: without "
        f"{it}, the fit is good ({_n_sigma(rest)}). Until you mend or delete {it}, "
        "the values may be bent.",
    )


def _bad_outsized_circuit(optimum: Optimum) -> Diagnosis | None:
    """A count with extra digits bends the whole fit to itself, and so does not stand out."""
    if (outsized := _outsized(optimum)) is None:
        return None
    counts = optimum.search.tallies.counts.copy()
    counts[outsized] = 0
    try:
        rest = optimum.with_counts(counts)
    except FogiError:
        return None
    if rest.goodness.is_poor:
        return None
    said = f"{_check_shots(optimum, outsized)} Without it, the fit is good ({_n_sigma(rest)})."
    return Diagnosis("circuits", said)


def _outsized(optimum: Optimum) -> int | None:
    """The circuit with the most shots, if it has far more than is usual."""
    shots = optimum.search.tallies.shots
    return int(shots.argmax()) if shots.max() > _OUTSIZED * np.median(shots) else None


def _check_shots(optimum: Optimum, circuit: int) -> str:
    shots = optimum.search.tallies.shots.ravel()
    return (
        f"Check {_named(optimum, [circuit])} for a slip: it has {shots[circuit]:,.0f} shots, where "
        f"{np.median(shots):,.0f} are usual."
    )


def _search(optimum: Optimum) -> Diagnosis | None:
    """A diagnosis of a failed search, if there is reason to think that a better peak was missed."""
    if (gap := _before_gap(optimum)) is not None:
        longer = next(stage.longest for stage in optimum.stages if stage.longest > gap)
        said = (
            f"The search may have failed: no shorter circuits lead up to those of {longer:,} "
            "gates, so a better fit may lie at another number of whole turns. Do not trust these "
            "values."
        )
        if not gap:
            return Diagnosis("search", f"{said} Add circuits of doubling lengths from 1.")
        refit = _shortened(optimum, gap)
        return Diagnosis("search", f"{said} Refit {refit.title}, or fill the gap.", refit)
    if not optimum.peak.has_settled:
        said = "The search may have failed: it did not settle, so a better fit may exist."
        return _with_shorter_refit(optimum, "search", said)
    if optimum.coverage.unseen.size:
        said = (
            "The search may have failed: these circuits hide some errors to first order, and "
            "those still move the counts. Errors that change with time would look the same. Do "
            "not trust these error bars."
        )
        return Diagnosis("hidden errors", said)
    return None


def _not_markovian(optimum: Optimum) -> Diagnosis:
    said = (
        "No fixed gate set was found that explains these counts. The likeliest cause is that the "
        f"errors are not Markovian: they drift, or remember earlier gates. {_TOO_SMALL}"
    )
    return _with_shorter_refit(optimum, "not Markovian", said)


def _with_shorter_refit(optimum: Optimum, cause: Cause, said: str) -> Diagnosis:
    """The refit keeps the longest circuits that were still explained when the search met them."""
    if len(optimum.stages) < 2:
        return Diagnosis(cause, said)
    explained = [stage for stage in optimum.stages[:-1] if stage.is_explained]
    kept = explained[-1] if explained else optimum.stages[0]
    refit = _shortened(optimum, kept.longest)
    return Diagnosis(
        cause, f"{said} To see if only long circuits fail, refit {refit.title}.", refit
    )


def _shortened(optimum: Optimum, longest: int) -> Refit:
    return Refit(f"without the circuits of over {longest:,} gates", optimum.perfect, longest)


def _before_gap(optimum: Optimum) -> int | None:
    """The longest circuit before the first gap after which the fit went wrong; 0 if none is."""
    longest = 0
    for i, stage in enumerate(optimum.stages):
        if stage.is_after_gap and not all(later.is_explained for later in optimum.stages[i:]):
            return longest
        longest = stage.longest
    return None


def _named(optimum: Optimum, circuits: list[int]) -> str:
    words = optimum.search.simulator.words
    names = [quoted(word_text(words[i]), 80) if words[i] else "no gates" for i in circuits]
    if len(names) == 1:
        return f"the circuit {names[0]}" if words[circuits[0]] else "the circuit with no gates"
    more = [f"{len(names) - _MOST_NAMED} more"] if names[_MOST_NAMED:] else []
    return f"the circuits {listed([*names[:_MOST_NAMED], *more])}"


def _n_sigma(optimum: Optimum) -> str:
    return f"Nσ = {optimum.goodness.n_sigma:z.1f}".replace("-", "−")
