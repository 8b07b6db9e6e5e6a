"""What a fit says about its error bars, and about what it leaves open."""

from collections.abc import Sequence

from scipy.special import ndtri

from fogi_core.counts.fitter import Optimum
from fogi_core.errors import quoted
from fogi_core.gatesets.circuits import format_circuit

_MOST_NAMED = 4
FEW_SHOTS = 200
"""With fewer shots than this for each fitted value, 95% intervals cover about 90% of the time."""


def significant(count: int) -> float:
    """By how many standard errors a value must miss zero, when `count` values are tested.

    If all are truly zero, the chance that any misses by that much is 5%.
    """
    return float(-ndtri(0.025 / count))


def has_few_shots(optimum: Optimum) -> bool:
    """Whether the counts are too few to pin the values down. A shot of m outcomes counts m − 1."""
    counts = optimum.search.tallies.counts
    return bool(counts.sum() * (counts.shape[1] - 1) < FEW_SHOTS * optimum.fitted)


def few_shots(optimum: Optimum) -> str:
    """The shots and the values, in words."""
    values = f"{optimum.fitted:,} values" if optimum.fitted > 1 else "one value"
    return f"there are only {optimum.search.tallies.counts.sum():,.0f} shots in all for {values}"


def of_error_bars(optimum: Optimum) -> list[str]:
    """Warnings that the error bars, or the verdict on the fit, cannot be relied on."""
    found = []
    if not optimum.peak.has_settled and not optimum.goodness.is_poor:
        found.append("The search did not settle, so a better fit may exist.")
    if has_few_shots(optimum):
        found.append(
            f"The error bars are rough, and may be too small: {few_shots(optimum)}, which is too "
            "few for the likelihood to be Gaussian."
        )
    if not optimum.goodness.is_testable:
        found.append("There are no circuits to spare, so nothing tests whether the fit is good.")
    return found


def of_coverage(optimum: Optimum) -> list[str]:
    """Warnings about what the circuits do not determine."""
    basis, covered = optimum.basis, optimum.coverage
    names = [p.title for p, is_open in zip(basis, covered.is_open, strict=True) if is_open]
    if not names:
        return []
    first, them = quoted(names[0], 80), "them" if names[1:] else "it"
    if names[1:]:
        said = [
            f"These circuits do not determine {len(names)} of the {len(basis)} properties, such "
            f"as {first}. Those have no error bar, and their values mean nothing."
        ]
    else:
        said = [
            f"These circuits do not determine {first}. It has no error bar, and its value means "
            "nothing."
        ]
    if covered.missing:
        shown = [quoted(format_circuit(c), 60) if c else "no gates" for c in covered.missing]
        if more := shown[_MOST_NAMED:]:
            shown[_MOST_NAMED:] = [f"and {len(more)} more"]
        subject = "These circuits" if shown[1:] else "This circuit"
        which = them if covered.is_mendable else f"some of {them}"
        said.append(f"{subject} would determine {which}: {', '.join(shown)}.")
    if not covered.is_mendable:
        said.append(f"No circuit of these gates shows {'the rest' if covered.missing else them}.")
    return [" ".join(said)]


def of_layers(layers: Sequence[str]) -> list[str]:
    """A note that parallel gates have no errors of their own."""
    return [
        f"A parallel layer, such as {quoted(layer)}, is fitted as its gates one after the other."
        for layer in layers[:1]
    ]
