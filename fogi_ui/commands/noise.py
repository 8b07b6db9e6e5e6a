"""`fogi noise`. It does not load Streamlit."""

import argparse
import csv
import json
import sys
import textwrap
from collections.abc import Iterator
from typing import Any, NamedTuple

from fogi_core import FogiError, FogiProperty, PauliNoise, read_pauli_noise
from fogi_core.noise_files import physical_ranges
from fogi_core.notation import format_number
from fogi_ui.commands import reports

_SHOWN = 20


class _Findings(NamedTuple):
    """What is printed of a model.

    Attributes:
        ranges: The physical range of each rate that a gauge can change.
        why_no_ranges: The reason, if they could not be found.
        costs: γ as read and at its cheapest, if the file holds a circuit.
    """

    noise: PauliNoise
    values: list[tuple[FogiProperty, float]]
    ranges: dict[str, tuple[float, float]]
    why_no_ranges: str | None
    costs: tuple[float, float] | None


def run(options: argparse.Namespace) -> None:
    """Print what a file of Pauli noise holds, or exit with the reason for refusing it."""
    with reports.refusals():
        found = _findings(read_pauli_noise(options.file))
    reports.print_as_utf8()
    if options.form == "csv":
        notes = [*found.noise.warnings, *filter(None, [found.why_no_ranges])]
        print(*notes, sep="\n", file=sys.stderr)
        csv.writer(sys.stdout).writerows(_csv_rows(found))
    elif options.form == "json":
        print(json.dumps(_as_json(found), indent=2))
    else:
        print("\n".join(_lines(found, None if options.all else _SHOWN)))


def _findings(noise: PauliNoise) -> _Findings:
    values = list(zip(noise.basis, noise.basis.values(noise.rates).tolist(), strict=True))
    costs = None
    if circuit := noise.circuit:
        costs = noise.mitigation_cost(circuit), noise.cheapest(circuit).mitigation_cost(circuit)
    try:
        return _Findings(noise, values, physical_ranges(noise), None, costs)
    except FogiError as error:
        return _Findings(noise, values, {}, str(error), costs)


def _counts(noise: PauliNoise) -> dict[str, int]:
    return {
        "qubits": len(noise.basis.qubits),
        "layers": len(noise.layers),
        "rates": len(noise.rates),
        "gauge_directions": len(noise.basis.gauge_directions),
        "properties": len(noise.basis),
    }


def _lines(found: _Findings, most: int | None) -> Iterator[str]:
    noise = found.noise
    names = ("Qubits", "Layers", "Rates", "Gauge directions", "FOGI properties")
    counts = zip(names, _counts(noise).values(), strict=True)
    yield from reports.columns([[name, f"{count:,}"] for name, count in counts])
    yield from ("", *(f"Note: {warning}" for warning in noise.warnings))
    if found.costs:
        as_read, least = found.costs
        yield (
            f"\nMitigating the circuit costs γ = {as_read:.5g} as read, and {least:.5g} in the "
            "cheapest gauge. The shots needed grow as γ²."
        )
    largest = sorted(found.values, key=lambda row: -abs(row[1]))[:most]
    yield "\nFOGI properties, the largest first"
    table = [["Property", "Value"], *([p.title, format_number(x)] for p, x in largest)]
    formulas = ["Formula", *(textwrap.shorten(p.formula, 90, placeholder=" …") for p, _ in largest)]
    yield from map("  ".join, zip(reports.columns(table), formulas, strict=True))
    yield from _rest(len(found.values) - len(largest))
    yield ""
    yield from _range_lines(found, most)


def _range_lines(found: _Findings, most: int | None) -> Iterator[str]:
    if not (ranges := found.ranges):
        yield found.why_no_ranges or "No gauge changes any rate, so each is its own range."
        return
    widest = sorted(ranges, key=lambda label: ranges[label][0] - ranges[label][1])[:most]
    yield "Ranges over the gauges in which no rate is negative, the widest first"
    rows = [[x, *map(format_number, (found.noise.rates[x], *ranges[x]))] for x in widest]
    yield from reports.columns([["Rate", "As read", "Least", "Greatest"], *rows])
    yield from _rest(len(ranges) - len(widest))


def _rest(count: int) -> list[str]:
    return [f"… and {count:,} more, which --all, --csv and --json print."] if count else []


def _csv_rows(found: _Findings) -> Iterator[list[object]]:
    """A formula's first term has a plus, so no text here begins as a spreadsheet's formulas do."""
    yield ["kind", "name", "title", "formula", "value", "least", "greatest"]
    for p, value in found.values:
        yield ["property", p.name, p.title, p.formula, value, "", ""]
    for label, (least, greatest) in found.ranges.items():
        yield ["rate", label, "", "", found.noise.rates[label], least, greatest]
    for name, cost in zip(("as read", "cheapest"), found.costs or (), strict=False):
        yield ["cost", name, "", "", cost, "", ""]


def _as_json(found: _Findings) -> dict[str, Any]:
    noise, costs = found.noise, list(map(reports.finite, found.costs or ()))
    return {
        "counts": _counts(noise),
        "warnings": list(noise.warnings),
        "layers": dict(noise.layers),
        "circuit": list(noise.circuit),
        "rates": dict(noise.rates),
        "cost": {"as_read": costs[0], "cheapest": costs[1]} if costs else None,
        "properties": [
            {"name": p.name, "title": p.title, "coefficients": dict(p.coefficients), "value": x}
            for p, x in found.values
        ],
        "ranges": found.ranges,
        "why_no_ranges": found.why_no_ranges,
    }
