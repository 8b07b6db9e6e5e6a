"""What is said about runs side by side. This module does not load Streamlit."""

import math
from collections.abc import Sequence

import numpy as np

from fogi_core.counts import FitSummary, Trend
from fogi_core.notation import listed
from fogi_ui.parts.sentences import counted, percent, reading

_MOST_NAMED = 5


def trend_findings(trend: Trend) -> list[str]:
    """The worst gate, why lines have gaps if they do, and what changed. A clear change leads."""
    worst, gaps, changes = _worst_gate(trend), " ".join(_gaps(trend)), _changes(trend)
    has_changed = trend.changed(trend.infidelities) or trend.changed(trend.values)
    if has_changed and not (trend.worst_gate and trend.worst_gate.is_clear):
        return list(filter(None, [changes, worst, gaps]))
    return list(filter(None, [worst, gaps, changes]))


def _worst_gate(trend: Trend) -> str:
    if not (change := trend.worst_gate):
        return "Fewer than two runs determine a gate's infidelity, so none can be compared."
    # The gates go unnamed, since shot noise may have decided which is the worst.
    first, last = (f"{percent(*end.infidelity)} ({end.run})" for end in change[:2])
    if change.is_clear is False:
        return f"No clear change in the worst gate's infidelity: {first}, then {last}."
    if percent(*change.first.infidelity) == percent(*change.last.infidelity):
        return f"The worst gate's infidelity is the same at both ends: {first}, then {last}."
    said = f"The worst gate's infidelity went from {first} to {last}."
    if change.is_clear is None:
        return f"{said} An estimate has no error bars, so that may be shot noise."
    return said


def _changes(trend: Trend) -> str:
    if not trend.tested:
        return "No value has an error bar in two runs, so none can be said to have changed."
    gates, values = trend.changed(trend.infidelities), trend.changed(trend.values)
    compared = sum(series.freedom > 0 for series in trend.values.values())
    if not gates and not values:
        if trend.tested == 1:
            return "Only one value can be compared, and it changed by no more than shot noise."
        return (
            f"Of the {trend.tested} values and infidelities that can be compared, none changed by "
            "more than shot noise."
        )
    parts = [f"the infidelity of {listed(sorted(gates))}"] if gates else []
    if values:
        parts.append(f"{len(values)} of {counted(compared, 'FOGI value')}")
    said = f"Changed by more than shot noise: {', and '.join(parts)}."
    if values:
        lead = "It is" if len(values) == 1 else "The clearest is"
        said += f" {lead} “{trend.properties[values[0]].title}”{_ends(trend, values[0])}."
    return said


def _ends(trend: Trend, name: str) -> str:
    """Its values in the two runs that lie furthest apart, allowing for their error bars."""
    p, series, runs = trend.properties[name], trend.values[name], list(trend.runs)
    lowest = int(np.nanargmin(series.values + 2 * series.errors))
    highest = int(np.nanargmax(series.values - 2 * series.errors))
    if lowest == highest:
        return ""
    first, last = (
        f"{reading(p, float(series.values[i]), float(series.errors[i]))} in {runs[i]}"
        for i in sorted((lowest, highest))
    )
    return f", at {first}, and {last}"


def _gaps(trend: Trend) -> list[str]:
    by_gates: dict[tuple[str, ...], list[str]] = {}
    for run, gates in trend.lacking.items():
        by_gates.setdefault(tuple(gates), []).append(run)
    said = [
        f"{_some(runs)} {'has' if len(runs) == 1 else 'have'} no {' or '.join(gates)}."
        for gates, runs in by_gates.items()
    ]
    if said and trend.worst_gate:
        said.append("Each run's worst gate is the worst of those that it has.")
    said += [
        f"The target of {gate} is not the same in all runs, so its line has gaps."
        for gate in trend.retargeted
    ]
    return said


def trend_doubts(trend: Trend) -> list[str]:
    """Which runs have a poor fit, which leave values undetermined, and which have other doubts."""
    fits = {name: run for name, run in trend.runs.items() if isinstance(run, FitSummary)}
    said = []
    if poor := [name for name, fit in fits.items() if fit.is_poor]:
        said.append(
            f"The fit is poor for {_some(poor)}. {'Its' if len(poor) == 1 else 'Their'} error bars "
            "are widened, and may still be too narrow."
        )
    if partial := [name for name, fit in fits.items() if math.isinf(fit.errors.max())]:
        said.append(f"What the circuits of {_some(partial)} do not determine is left out.")
    if doubted := [name for name, fit in fits.items() if fit.widening.any()]:
        said.append(f"The values of {_some(doubted)} are in doubt, and their bars are widened.")
    shared = shared_warnings(trend)
    others = [
        name
        for name, run in trend.runs.items()
        if set(run.warnings) - set(shared) and name not in (*poor, *partial, *doubted)
    ]
    if not said and any(set(fit.doubts) & set(shared) for fit in fits.values()):
        said.append("There is a warning about every run.")
    elif others:
        said.append(f"There are warnings about {_some(others)}.")
    return said


def shared_warnings(trend: Trend) -> list[str]:
    """Those that every run has."""
    first, *others = trend.runs.values()
    return [w for w in first.warnings if all(w in run.warnings for run in others)]


def _some(runs: Sequence[str]) -> str:
    if len(runs) > _MOST_NAMED + 1:
        return listed([*runs[:_MOST_NAMED], f"{len(runs) - _MOST_NAMED} more"])
    return listed(runs)
