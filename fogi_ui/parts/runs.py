"""Working through several runs, for the page and the command. A run that fails stops no other."""

import csv
import io
import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field

from fogi_core import Analysis, CountsFit, FogiError
from fogi_core.counts import FitSummary, Run, Trend, summarise
from fogi_core.importing import typed_overrides
from fogi_ui.parts.spreadsheets import inert

_COLUMNS = "run kind name value standard_error widened_error has_changed n_sigma is_poor warnings"


@dataclass
class Results:
    """What became of each run, by name.

    Attributes:
        runs: Those that have values.
        fits: The whole fits, of those among them that were counts.
        failures: Why the others have none.
    """

    runs: dict[str, Run] = field(default_factory=dict)
    fits: dict[str, CountsFit] = field(default_factory=dict)
    failures: dict[str, FogiError] = field(default_factory=dict)


def worked_out(
    gates: Mapping[str, Collection[str]],
    target: object,
    ideal: Sequence[str],
    work: Callable[[str, object, list[str]], CountsFit | Analysis],
) -> Results:
    """Call `work` with each run's name, its target and its perfect gates.

    A run is told nothing about a gate that only the other runs have.

    Args:
        gates: For each run, the names of its gates.
    """
    results, typed = Results(), typed_overrides(target)
    for name, own in gates.items():
        foreign = {gate for names in gates.values() for gate in names if gate not in own}
        if typed is not None:
            target = {gate: text for gate, text in typed.items() if gate not in foreign} or None
        try:
            found = work(name, target, [gate for gate in ideal if gate not in foreign])
        except FogiError as error:
            results.failures[name] = error
            continue
        if isinstance(found, CountsFit):
            results.fits[name] = found
        results.runs[name] = summarise(found) if isinstance(found, CountsFit) else found
    return results


def trend_csv(trend: Trend) -> str:
    """A line for each number of each run. A gap has none. docs/trends.md lists the columns."""
    writer = csv.DictWriter(text := io.StringIO(), _COLUMNS.split())
    writer.writeheader()
    kinds = {"infidelity": trend.infidelities, "fogi": trend.values}
    changed = {kind: set(trend.changed(lines)) for kind, lines in kinds.items()}
    for i, (run_name, run) in enumerate(trend.runs.items()):
        warnings = " ".join(run.warnings)
        for kind, lines in kinds.items():
            for name, series in lines.items():
                value, error = float(series.values[i]), float(series.errors[i])
                if math.isnan(value):
                    continue
                row = {"run": inert(run_name), "kind": kind, "name": inert(name), "value": value}
                if isinstance(run, FitSummary):
                    row |= {"standard_error": _plain_error(run, kind, name), "widened_error": error}
                    row |= {"n_sigma": run.n_sigma, "is_poor": run.is_poor}
                if series.freedom:
                    row["has_changed"] = name in changed[kind]
                writer.writerow(row | {"warnings": inert(warnings)})
                warnings = ""
    return text.getvalue()


def _plain_error(run: FitSummary, kind: str, name: str) -> float:
    if kind == "fogi":
        return float(run.standard_errors[run.basis.position(name)])
    return float(run.infidelities[name].error / run.scatter**0.5)
