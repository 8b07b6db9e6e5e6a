"""What the commands print: FOGI values as text, JSON, CSV or LaTeX."""

import io
import json
import math
import shlex
import sys
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from fogi_core import (
    AmbiguityError,
    Analysis,
    FogiError,
    InfidelityBudget,
    Row,
    Scenario,
    infidelity_budget,
    scenario_to_json,
)
from fogi_core.analysis import has_sure_outcomes
from fogi_core.basis import grouped, largest_first, to_csv, to_latex
from fogi_core.importing import gate_to_text
from fogi_core.notation import format_number
from fogi_ui.commands.writing import write_file
from fogi_ui.parts.sentences import BETWEEN, percent, spam_parts

_BAR = 30


class Report(NamedTuple):
    """An analysis, and its rows, whose last number has this heading and this column in CSV.

    Attributes:
        findings: The sentences that lead it.
        extra: More fields of the JSON object, and `extra_columns` those of each property.
        budget_errors: The standard errors of the infidelity budget, if it is that of a fit.
        doubts: The warnings that come first, since the values may be wrong.
        advice: What to do about them.
    """

    analysis: Analysis
    rows: Sequence[Row]
    heading: str
    column: str
    findings: list[str]
    extra: Mapping[str, Any] = {}
    extra_columns: Mapping[str, list[Any]] = {}
    budget_errors: InfidelityBudget | None = None
    doubts: Sequence[str] = ()
    advice: Sequence[str] = ()


@contextmanager
def refusals() -> Iterator[None]:
    """Turn bad input into a message on standard error, and the exit status 1."""
    try:
        yield
    except AmbiguityError as error:
        flag = "--" + error.option.replace("_", "-")
        flags = " or ".join(f"{flag} {shlex.quote(choice)}" for choice in error.choices)
        sys.exit(f"fogi: {error} Use {flags}.")
    except BrokenPipeError:  # no fault of the input
        raise
    except (FogiError, OSError) as error:
        sys.exit(f"fogi: {error}")


def save(scenario: Scenario, path: Path | None) -> None:
    """Write a scenario to a new file, if one is named."""
    if path:
        write_file(path, scenario_to_json(scenario))


def print_as_utf8() -> None:
    """Print UTF-8 from now on, whatever the console's code page, and leave line ends alone."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")


def show(report: Report, form: str | None) -> None:
    """Print a report in this form. Beside CSV and LaTeX, warnings go to standard error."""
    print_as_utf8()
    if form in ("csv", "latex"):
        print(*report.analysis.warnings, sep="\n", file=sys.stderr)
        if form == "csv":
            sys.stdout.write(to_csv(report.rows, report.column))
        else:
            sys.stdout.write(to_latex(report.rows, report.heading, report.doubts))
    else:
        print(json.dumps(as_json(report), indent=2) if form else "\n".join(_lines(report)))


def as_json(report: Report) -> dict[str, Any]:
    """A report as one JSON object. docs/importing.md lists its fields."""
    analysis = report.analysis
    properties = [
        {
            "name": p.name,
            "title": p.title,
            "order": p.order,
            "operations": list(p.operations),
            "sector": p.sector,
            "coefficients": dict(p.coefficients),
            "value": value,
            "uncertainty": uncertainty,
        }
        | {key: column[i] for key, column in report.extra_columns.items()}
        for i, (p, value, uncertainty) in enumerate(analysis.table())
    ]
    return {
        "target": {gate.name: gate_to_text(gate) for gate in analysis.scenario.target.gates},
        "infidelity_budget": budget_json(infidelity_budget(analysis.basis, analysis.values)),
        "gate_error": analysis.gate_error,
        "spam_error": analysis.spam_error,
        **report.extra,
        "warnings": list(analysis.warnings),
        "properties": properties,
    }


def budget_json(budget: InfidelityBudget) -> dict[str, Any]:
    """The five parts of an infidelity budget, by name."""
    parts: dict[str, Any] = budget._asdict() | {"misread": budget.misread}
    return {
        name: {k: finite(x) for k, x in part.items()} if isinstance(part, dict) else finite(part)
        for name, part in parts.items()
    }


def finite(number: float) -> float | None:
    """JSON has no infinity and no NaN, so they become null."""
    return number if math.isfinite(number) else None


def columns(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Cells lined up: the first of each row to the left, and the others to the right."""
    first_width, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    for first, *cells in rows:
        yield "  ".join([first.ljust(first_width), *map(str.rjust, cells, widths)])


def _lines(report: Report) -> Iterator[str]:
    """For a terminal: the target, any doubts, what matters most, the notes, then every value."""
    analysis = report.analysis
    gates = analysis.scenario.target.gates
    yield "Target: " + "; ".join(f"{gate.name} = {gate_to_text(gate)}" for gate in gates)
    if report.doubts:
        yield from ("", *(f"Warning: {doubt}" for doubt in report.doubts), *report.advice)
    if analysis.basis.target.qubits == 1:
        yield from ("", *_budget(report), "", *report.findings)
        groups = {"Intrinsic": [row for row in report.rows if row.property.order == 1]}
        groups["Relational"] = [row for row in report.rows if row.property.order > 1]
    else:
        yield from ("", *report.findings, "", *_budget(report))
        groups = grouped(largest_first(report.rows, analysis.basis), "Kind")
    yield from ("", *(f"Note: {w}" for w in analysis.warnings if w not in report.doubts))
    width = max(len(p.title) for p in analysis.basis)
    for title, rows in groups.items():
        yield f"\n{title:{width}}  {'Value':>11}  {report.heading:>15}  Formula"
        for p, value, error in rows:
            yield (
                f"{p.title:{width}}  {format_number(value):>11}  {format_number(error):>15}  "
                f"{textwrap.shorten(p.formula, 90, placeholder=' …')}"
            )


def _budget(report: Report) -> Iterator[str]:
    basis = report.analysis.basis
    budget, errors = infidelity_budget(basis, report.analysis.values), report.budget_errors
    parts = _parts(budget)
    part_errors = _parts(errors) if errors else dict.fromkeys(parts, (math.nan, math.nan))
    known = {name: x for name, x in parts.items() if math.inf not in part_errors[name]}
    step = max([1e-12, *(max(s, 0) + h for s, h in known.values())]) / _BAR
    rows, bars = [["Process infidelity", "█ Stochastic", "░ Coherent"]], [""]
    for name, own in parts.items():
        rows.append([name, *map(percent, own, part_errors[name])])
        stochastic, coherent = known.get(name, (0, 0))
        bars.append("█" * round(stochastic / step) + "░" * round(coherent / step))
    yield from (f"{line}  {bar}".rstrip() for line, bar in zip(columns(rows), bars, strict=True))
    if basis.spam:
        spam = spam_parts(budget, basis.target)
        spam_errors = spam_parts(errors, basis.target) if errors else dict.fromkeys(spam, math.nan)
        rows = [[name, percent(x, spam_errors[name])] for name, x in spam.items()]
        heading = "Wrong results" if has_sure_outcomes(basis.target) else "Shortfall in chance"
        yield from ("", *columns([["SPAM, apart", heading], *rows]))


def _parts(budget: InfidelityBudget) -> dict[str, tuple[float, float]]:
    parts = {gate: (x, budget.coherent[gate]) for gate, x in budget.stochastic.items()}
    return parts | {BETWEEN: (0.0, budget.relational)}
