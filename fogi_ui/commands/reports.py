"""What the commands print: FOGI values as text, JSON, CSV or LaTeX."""

import io
import json
import shlex
import sys
import textwrap
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from fogi_core import AmbiguityError, Analysis, FogiError, infidelity_budget, scenario_to_json
from fogi_core.basis import Row, grouped, largest_first, to_csv, to_latex
from fogi_core.importing import gate_to_text
from fogi_core.notation import format_number
from fogi_ui.commands.writing import write_file
from fogi_ui.parts.sentences import BETWEEN, size_sentence

_BAR = 30


class Report(NamedTuple):
    """An analysis, and its rows, whose last number has this heading and this column in CSV.

    Attributes:
        findings: The sentences that lead it.
        extra: More fields of the JSON object, and `extra_columns` those of each property.
    """

    analysis: Analysis
    rows: list[Row]
    heading: str
    column: str
    findings: list[str]
    extra: Mapping[str, Any] = {}
    extra_columns: Mapping[str, list[Any]] = {}


@contextmanager
def refusals() -> Iterator[None]:
    """Turn bad input into a message on standard error, and the exit status 1."""
    try:
        yield
    except AmbiguityError as error:
        flag = "--" + error.option.replace("_", "-")
        flags = " or ".join(f"{flag} {shlex.quote(choice)}" for choice in error.choices)
        sys.exit(f"fogi: {error} Use {flags}.")
    except (FogiError, OSError) as error:
        sys.exit(f"fogi: {error}")


def save(analysis: Analysis, path: Path | None) -> None:
    """Write its scenario to a new file, if one is named."""
    if path:
        write_file(path, scenario_to_json(analysis.scenario))


def show(report: Report, form: str | None) -> None:
    """Print it. Beside CSV and LaTeX, warnings go to standard error."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    if form in ("csv", "latex"):
        print(*report.analysis.warnings, sep="\n", file=sys.stderr)
        rows, is_csv = report.rows, form == "csv"
        sys.stdout.write(to_csv(rows, report.column) if is_csv else to_latex(rows, report.heading))
    else:
        print(json.dumps(_as_json(report), indent=2) if form else "\n".join(_lines(report)))


def _as_json(report: Report) -> dict[str, Any]:
    """One object. docs/importing.md lists its fields."""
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
        "infidelity_budget": infidelity_budget(analysis.basis, analysis.values)._asdict(),
        "gate_error": analysis.gate_error,
        "spam_error": analysis.spam_error,
        **report.extra,
        "warnings": list(analysis.warnings),
        "properties": properties,
    }


def _lines(report: Report) -> Iterator[str]:
    """For a terminal: the target, what matters most, the warnings, then every value."""
    analysis = report.analysis
    gates = analysis.scenario.target.gates
    yield "Target: " + "; ".join(f"{gate.name} = {gate_to_text(gate)}" for gate in gates)
    if analysis.basis.target.qubits == 1:
        yield from ("", *_budget(analysis), "", *report.findings)
        groups = {"Intrinsic": [row for row in report.rows if row.property.order == 1]}
        groups["Relational"] = [row for row in report.rows if row.property.order > 1]
    else:
        yield from ("", *report.findings, "", *_budget(analysis), "")
        groups = grouped(largest_first(report.rows, analysis.basis), "Kind")
    yield from (size_sentence(analysis), "", *(f"Note: {w}" for w in analysis.warnings))
    width = max(len(p.title) for p in analysis.basis)
    for title, rows in groups.items():
        yield f"\n{title:{width}}  {'Value':>11}  {report.heading:>15}  Formula"
        for p, value, doubt in rows:
            yield (
                f"{p.title:{width}}  {format_number(value):>11}  {format_number(doubt):>15}  "
                f"{textwrap.shorten(p.formula, 90, placeholder=' …')}"
            )


def _budget(analysis: Analysis) -> Iterator[str]:
    budget = infidelity_budget(analysis.basis, analysis.values)
    parts = {gate: (x, budget.coherent[gate]) for gate, x in budget.stochastic.items()}
    parts[BETWEEN] = (0.0, budget.relational)
    longest = max(max(stochastic, 0) + coherent for stochastic, coherent in parts.values())
    width, step = max(map(len, ["Process infidelity", *parts])), max(longest, 1e-12) / _BAR
    yield f"{'Process infidelity':{width}}  █ Stochastic  ░ Coherent"
    for name, (stochastic, coherent) in parts.items():
        bar = "█" * round(stochastic / step) + "░" * round(coherent / step)
        numbers = f"{format_number(stochastic):>12}  {format_number(coherent):>10}"
        yield f"{name:{width}}  {numbers}  {bar}".rstrip()
    if analysis.basis.spam:
        yield f"{'SPAM, apart':{width}}  {format_number(budget.spam):>12}"
