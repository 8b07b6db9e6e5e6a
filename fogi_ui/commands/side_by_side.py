"""What `fogi fit` prints for a file of several runs."""

import json
import math
import sys
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from fogi_core.counts import Series, Trend
from fogi_core.notation import plus_minus
from fogi_ui.commands import reports
from fogi_ui.parts.runs import Results, trend_csv
from fogi_ui.parts.sentences import percent
from fogi_ui.parts.trend_sentences import trend_doubts, trend_findings


def show(results: Results, own: Mapping[str, reports.Report], form: str | None) -> None:
    """Print the runs. `own` is what each would print alone."""
    reports.print_as_utf8()
    trend = Trend(results.runs)
    if form == "json":
        print(json.dumps(_as_json(trend, results, own), indent=2))
    elif form == "csv":
        print(*_notes(results), sep="\n", file=sys.stderr)
        sys.stdout.write(trend_csv(trend))
    else:
        print(*_lines(trend, results), sep="\n")


def _as_json(trend: Trend, results: Results, own: Mapping[str, reports.Report]) -> dict[str, Any]:
    """All the runs as one JSON object. docs/trends.md lists its fields."""
    worst = None
    if change := trend.worst_gate:
        first, last = (
            {"run": end.run, "gate": end.gate, **end.infidelity._asdict()}
            for end in (change.first, change.last)
        )
        worst = {"first": first, "last": last, "is_clear": change.is_clear}
    return {
        "runs": {name: reports.as_json(report) for name, report in own.items()},
        "failures": {name: str(error) for name, error in results.failures.items()},
        "worst_gate": worst,
        "changed_infidelities": trend.changed(trend.infidelities),
        "changed_values": trend.changed(trend.values),
        "warnings": list(_notes(results)),
    }


def _lines(trend: Trend, results: Results) -> Iterator[str]:
    yield from (*trend_findings(trend), *trend_doubts(trend), "")
    if notes := [f"Note: {note}" for note in _notes(results)]:
        yield from (*notes, "")
    names = list(trend.runs)
    blank = [""] * (len(names) + 2)
    n_sigmas = [f"{results.fits[name].n_sigma:z.1f}".replace("-", "−") for name in names]
    titles = {name: p.title for name, p in trend.properties.items()}
    rows = [
        ["Process infidelity", *names, ""],
        *_rows(trend, trend.infidelities, {}, percent),
        blank,
    ]
    rows += [["FOGI value", *names, ""], *_rows(trend, trend.values, titles, plus_minus), blank]
    rows.append(["Nσ of the fit", *n_sigmas, ""])
    yield from map(str.rstrip, reports.columns(rows))


def _rows(
    trend: Trend,
    lines: Mapping[str, Series],
    titles: Mapping[str, str],
    written: Callable[[float, float], str],
) -> list[list[str]]:
    changed, rows = trend.changed(lines), []
    for name, series in lines.items():
        cells = [
            "—" if math.isnan(value) else written(value, error)
            for value, error in zip(series.values.tolist(), series.errors.tolist(), strict=True)
        ]
        rows.append([titles.get(name, name), *cells, "changed" if name in changed else ""])
    return rows


def _notes(results: Results) -> Iterator[str]:
    for name, error in results.failures.items():
        yield f"{name} is left out. {error}"
    for name, run in results.runs.items():
        yield from (f"{name}: {warning}" for warning in run.warnings)
