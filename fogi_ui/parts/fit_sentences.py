"""What is said about a fit of counts. Every number has its error bar, and none is shot noise."""

import math
import re

import numpy as np

from fogi_core.counts import NINETY_FIVE, FitSummary, Measured, Simplest
from fogi_core.notation import listed
from fogi_ui.parts.sentences import (
    COHERENT,
    STOCHASTIC,
    largest_errors,
    likely_causes,
    misreading,
    percent,
    reading,
)

_KINDS = {"H": "Wrong rotations, which calibration can mend"}
_KINDS |= dict.fromkeys(["S", "C", "S+C", "A"], "Noise and decay in the gates")
_KINDS["SPAM"] = "The state and the measurement"
_MOST_NAMED = 4
_SLIGHT = 0.05


def fit_findings(fit: FitSummary) -> list[str]:
    """The few things that matter most, of those that stand out from shot noise."""
    firm = np.where(fit.is_significant, fit.values, 0)
    return [*likely_causes(fit.basis, firm), _infidelity(fit), _coherent(fit, firm), _spam(fit)]


def _infidelity(fit: FitSummary) -> str:
    known = {gate: x for gate, x in fit.infidelities.items() if math.isfinite(x.error)}
    unknown = [gate for gate in fit.infidelities if gate not in known]
    if not fit.infidelities:
        return "Every gate was taken to be perfect."
    if not known:
        return "These circuits determine no gate's infidelity."
    said = _largest_infidelity(fit, known, is_complete=not unknown)
    if unknown:
        return f"{said} These circuits do not determine the infidelity of {listed(unknown)}."
    return said


def _largest_infidelity(fit: FitSummary, gates: dict[str, Measured], *, is_complete: bool) -> str:
    """It is called the largest only if its 95% interval lies above those of all other gates."""
    ranked = sorted(gates, key=lambda gate: -gates[gate].value)
    gate = next((gate for gate in ranked if fit.stands_out(gates[gate])), None)
    between = Measured(fit.budget.relational, fit.budget_errors.relational)
    if fit.stands_out(between) and (gate is None or between.value > gates[gate].value):
        top = between
        said = (
            f"An infidelity of {percent(*between)} lies between the gates: their rotations "
            "disagree, and no one gate is to blame."
        )
        rivals = [other for other in ranked if _overlaps(top, gates[other])]
    elif gate is None:
        return (
            "No gate's infidelity stands out from shot noise. The largest fitted value is "
            f"{percent(*gates[ranked[0]])}."
        )
    else:
        top = gates[gate]
        rivals = [other for other in ranked if other != gate and _overlaps(top, gates[other])]
        is_largest = is_complete and not rivals and len(gates) > 1
        has = "the largest process infidelity," if is_largest else "a process infidelity of"
        said = f"{gate} has {has} {percent(*top)}{_kind(fit, gate)}."
    return f"{said} {listed(rivals)} may have as much." if rivals else said


def _overlaps(top: Measured, other: Measured) -> bool:
    return top.value - other.value < NINETY_FIVE * (top.error + other.error)


def _kind(fit: FitSummary, gate: str) -> str:
    """Which of its two parts is the larger, if the counts can tell."""
    parts = {
        STOCHASTIC: Measured(fit.budget.stochastic[gate], fit.budget_errors.stochastic[gate]),
        COHERENT: Measured(fit.budget.coherent[gate], fit.budget_errors.coherent[gate]),
    }
    (_, minor), (kind, major) = sorted(parts.items(), key=lambda item: item[1].value)
    if _overlaps(major, minor):
        return ""
    most_minor = abs(minor.value) + NINETY_FIVE * minor.error
    is_slight = most_minor < _SLIGHT * (major.value - NINETY_FIVE * major.error)
    return f", and it is {'almost all' if is_slight else 'mostly'} {kind}"


def _coherent(fit: FitSummary, firm: np.ndarray) -> str:
    is_coherent = np.array([p.sector == "H" for p in fit.basis])
    if said := largest_errors(
        fit.basis, np.where(is_coherent, firm, 0), "clear coherent", fit.errors
    ):
        return said
    if np.isinf(fit.errors[is_coherent]).all():
        return "These circuits determine no coherent error of the gates."
    if fit.widening[is_coherent].any():
        return "No coherent error of the gates is known well enough to be named."
    return "No coherent error of the gates stands out from shot noise."


def _spam(fit: FitSummary) -> str:
    errors = fit.budget_errors.misread
    every = {outcome: Measured(x, errors[outcome]) for outcome, x in fit.budget.misread.items()}
    known = {outcome: x for outcome, x in every.items() if math.isfinite(x.error)}
    if not known:
        return "These circuits do not determine how often results are misread."
    said = "No misreading of results stands out from shot noise."
    if any(map(fit.stands_out, known.values())):
        said = misreading(fit.basis.target, known)
    if unknown := [outcome for outcome in every if outcome not in known]:
        return f"{said} These circuits do not determine the misreading of {listed(unknown)}."
    return said


def fit_sentence(fit: FitSummary) -> str:
    """How well the counts are explained. Why a fit is poor is for its warnings to say."""
    numbers = (
        f"deviance {fit.deviance:.0f}, where about {fit.expected_deviance:.0f} is expected; "
        f"Nσ = {fit.n_sigma:z.1f}".replace("-", "−")
    )
    if fit.is_poor:
        return (
            f"The fit misses the counts by more than shot noise ({numbers}). So the error bars "
            f"here are widened {fit.scatter**0.5:.2f} times, and may still be too narrow."
        )
    if fit.expected_deviance <= 0:
        return "No circuit is left over to test the fit."
    if fit.widening.any():
        return (
            f"The best fit matches the counts ({numbers}), but see the warning above. The "
            "error bars here are widened to allow for it."
        )
    return f"The fit explains the counts to within shot noise ({numbers})."


def undetermined(fit: FitSummary) -> str:
    """How many values the circuits leave open; "" if none."""
    count = int(np.isinf(fit.standard_errors).sum())
    if not count:
        return ""
    return f"{count} of the {len(fit.basis)} values {'is' if count == 1 else 'are'} not determined."


def shot_noise_only(fit: FitSummary) -> str:
    """A reminder, if there is reason for doubt, that a table's errors are not widened."""
    said = []
    if fit.is_poor:
        said.append(f"As the fit is poor, multiply them by {fit.scatter**0.5:.2f} at the least.")
    if fit.widening.any():
        said.append("They leave out the doubt that the warning above describes.")
    return " ".join(["The table's standard errors count shot noise alone.", *said]) if said else ""


def significant_values(fit: FitSummary) -> str:
    """How many values differ from zero, of those that were fitted and are determined."""
    clear = int(fit.is_significant.sum())
    fitted = int((np.isfinite(fit.errors) & (fit.errors > 0)).sum())
    if not fitted:
        return "These circuits determine none of the values."
    if fitted == 1:
        return f"The one fitted value {'clearly differs' if clear else 'may not differ'} from zero."
    verb = "differ" if clear > 1 else "differs"
    return f"{clear or 'None'} of the {fitted} fitted values clearly {verb} from zero."


def needed_errors(found: Simplest, fit: FitSummary) -> list[str]:
    """What is left when all that the counts allow is set to zero, kind by kind."""
    kinds: dict[str, list[str]] = {kind: [] for kind in dict.fromkeys(_KINDS.values())}
    for p, value, error in found.rows:
        widened = max(error * fit.scatter**0.5, fit.widening[fit.basis.position(p.name)])
        kinds[_KINDS[p.sector]].append(f"{p.title}, {reading(p, value, widened)}")
    said = [f"The counts need {len(found.rows) or 'none'} of the {len(fit.basis)} errors."]
    if len(found.rows) < len(fit.basis):
        said[0] += (
            f" A refit without {'the others' if found.rows else 'them'} raises the deviance by "
            f"{max(found.rise, 0):.0f}, where chance allows {found.allowed:.0f}."
        )
    if fit.widening.any():
        said[0] += (
            " That holds for the best fit alone. Do not recalibrate until its doubt is settled."
        )
    for kind, names in kinds.items():
        if len(names) > _MOST_NAMED:
            names = [*names[:_MOST_NAMED], f"and {len(names) - _MOST_NAMED} more"]
        said.append(f"{kind}: {'; '.join(names) or 'none needed'}.")
    return said


def first_clause(warning: str) -> tuple[str, str]:
    """A warning's first clause, and the rest."""
    end = re.search(r"[.:,](?= )|$", warning)
    assert end is not None
    return warning[: end.end()], warning[end.end() :]
