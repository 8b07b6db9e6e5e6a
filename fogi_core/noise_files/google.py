"""Google's calibrations: a `cirq_google.Calibration`, or the JSON that Cirq writes of it.

Its errors are Pauli errors. A cycle is a CZ and a one-qubit gate on each of its two qubits.
"""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from fogi_core.errors import FogiError, quoted
from fogi_core.noise_files.shapes import as_list, as_record, as_text, naming
from fogi_core.noise_files.snapshots import Snapshot, chance, mean
from fogi_core.processors.chips import Link

Cell = tuple[int, int]
"""A qubit's row and column."""

Metrics = dict[str, dict[tuple[Cell, ...], object]]

_CELL = re.compile(r"q?(-?[0-9]{1,6})_(-?[0-9]{1,6})")
_PULSE = ("single_qubit_rb_pauli_error_per_gate",)
_MISREAD_0 = ("single_qubit_p00_error", "parallel_p00_error")
_MISREAD_1 = ("single_qubit_p11_error", "parallel_p11_error")
_CYCLE = (
    "two_qubit_parallel_cz_gate_xeb_pauli_error_per_cycle",
    "two_qubit_cz_gate_xeb_pauli_error_per_cycle",
)
_MEANING = (
    "Google's errors are Pauli errors, and a link's is for a cycle: a CZ and a one-qubit gate on "
    "each qubit. A CZ's rates add up to that, less the two one-qubit errors. Its coherent part is "
    "counted as Pauli noise, as twirling would make it."
)


def from_calibration(data: Mapping[str, Any]) -> Snapshot:
    """The calibration in Cirq's JSON, or in the `MetricsSnapshot` inside that."""
    metrics = _metrics(data)
    cells = sorted({cell for own in metrics.values() for on in own for cell in on})
    if not cells:
        raise FogiError("The calibration has no figures for any qubit.")
    readout, pulses = {}, {}
    for qubit, cell in enumerate(cells):
        halves = [_figure(metrics, names, cell) for names in (_MISREAD_0, _MISREAD_1)]
        readout[qubit] = None if None in halves else mean(halves)
        pulses[qubit] = _figure(metrics, _PULSE, cell)
    gates, notes = _gates(metrics, cells, pulses)
    numbering = (
        f"The qubits are numbered row by row, from 0 for Google's {_name(cells[0])} to "
        f"{len(cells) - 1} for {_name(cells[-1])}. Each one's place is its column and its row."
    )
    places = {qubit: (column, row) for qubit, (row, column) in enumerate(cells)}
    return Snapshot(readout, pulses, gates, places, [_MEANING, numbering, *notes])


def _metrics(data: Mapping[str, Any]) -> Metrics:
    entries = data.get("metrics")
    if isinstance(entries, Mapping):
        entries = entries.get("metrics")
    metrics: Metrics = defaultdict(dict)
    for number, entry in enumerate(as_list(entries, "The calibration's “metrics”"), 1):
        what = f"metric {number} of the calibration"
        name = as_text(as_record(entry, what.capitalize()).get("name"), f"The name of {what}")
        if name in (*_PULSE, *_MISREAD_0, *_MISREAD_1) or name.startswith(("single_", "two_")):
            on = sorted(map(_cell, as_list(entry.get("targets", []), f"The targets of {what}")))
            values = as_list(entry.get("values", []), f"The values of {what}")
            first = as_record(values[0], f"The value of {what}") if values else {}
            metrics[name][tuple(on)] = first.get("doubleVal", first.get("double_val"))
    return metrics


def _cell(target: object) -> Cell:
    if not (found := _CELL.fullmatch(as_text(target, "A qubit's name"))):
        raise FogiError(f"{quoted(target)} is not a qubit's row and column, such as 4_7.")
    return int(found[1]), int(found[2])


def _name(cell: Cell) -> str:
    return f"{cell[0]}_{cell[1]}"


def _figure(metrics: Metrics, names: tuple[str, ...], *on: Cell) -> float | None:
    """The first of these metrics that the qubit or the link has."""
    for name in names:
        value, what = metrics.get(name, {}).get(on), f"The {name} of {'–'.join(map(_name, on))}"
        if value != "NaN" and (figure := chance(value, what)) is not None:
            return figure
    return None


def _gates(
    metrics: Metrics, cells: list[Cell], pulses: Mapping[int, float | None]
) -> tuple[dict[Link, tuple[str, float | None]], list[str]]:
    numbers = {cell: qubit for qubit, cell in enumerate(cells)}
    pairs = {on for own in metrics.values() for on in own if len(on) == 2 and on[0] != on[1]}
    if pairs and not metrics.keys() & _CYCLE:
        raise FogiError(
            f"The calibration has no {_CYCLE[0]}. Only CZ gates are read: Sycamore and √iSWAP "
            "are not Clifford gates, so their noise cannot be twirled into Pauli noise."
        )
    gates: dict[Link, tuple[str, float | None]] = {}
    too_low = []
    for pair in sorted(pairs):
        link, error = (numbers[pair[0]], numbers[pair[1]]), _figure(metrics, _CYCLE, *pair)
        if error is not None and error < 1:
            error -= sum(pulses[qubit] or 0 for qubit in link)
            if error < 0:
                too_low.append(link)
        gates[link] = "CZ", None if error is None else max(error, 0.0)
    sentence = "Links whose cycle has less error than its one-qubit gates are given a perfect CZ"
    return gates, naming(sentence, too_low)
