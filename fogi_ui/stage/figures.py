"""The stage's figures: spheres for one qubit, and maps of the rates for two."""

from collections.abc import Iterator

import numpy as np

from fogi_core import Scenario
from fogi_core.algebra.arrays import Real
from fogi_core.algebra.paulis import pauli_labels
from fogi_core.analysis import bloch
from fogi_core.gatesets.drives import drive
from fogi_core.notation.labels import MEASUREMENT, SPAM, STATE, Rate
from fogi_core.scenarios.scales import rate_units
from fogi_ui.palette import ACCENT, SECTORS, operation_colours
from fogi_ui.stage import Json
from fogi_ui.stage.frames import Frames

_SPAM_NOTE = "state and measurement"


def figures(scenario: Scenario, frames: Frames) -> Iterator[Json]:
    """The figures that the view's panels ask for."""
    panels, one_qubit = scenario.view.panels, scenario.target.qubits == 1
    if "spheres" in panels:
        yield from _spheres(scenario, frames) if one_qubit else _maps(scenario, frames)
    if "circuit" in panels and one_qubit:
        yield _circuit(scenario, frames)


def _heading(scenario: Scenario, operations: tuple[str, ...]) -> Json:
    if operations == SPAM:
        return {"title": "SPAM", "note": _SPAM_NOTE, "operations": SPAM}
    note = drive(scenario.ideal.gates[operations[0]]).description
    return {"title": operations[0], "note": note, "operations": operations}


def _spheres(scenario: Scenario, frames: Frames) -> Iterator[Json]:
    ideal = scenario.ideal
    for gate, ptm in ideal.gates.items():
        yield _heading(scenario, (gate,)) | {
            "kind": "gate",
            "target": drive(ptm).axis.tolist(),
            "ellipsoid": frames.places(f"ellipsoid {gate}"),
            "axis": frames.places(f"axis {gate}"),
        }
    if scenario.target.spam:
        yield _heading(scenario, SPAM) | {
            "kind": "spam",
            "target": bloch.bloch_vector(ideal.state).tolist(),
            "state": frames.places("state"),
            "effects": frames.places("effects"),
        }


def _circuit(scenario: Scenario, frames: Frames) -> Json:
    pulses = [(gate, drive(scenario.ideal.gates[gate])) for gate in scenario.circuit]
    return {
        "kind": "circuit",
        "title": "Circuit",
        "note": "",
        "operations": [],
        "colour": ACCENT,
        "steps": [{"gate": g, "axis": p.axis.tolist(), "angle": p.angle} for g, p in pulses],
        "path": frames.places("path0"),
        "gauge": frames.places("gauge"),
        "readouts": [frames.places("readout0"), frames.places("readout")],
    }


def _maps(scenario: Scenario, frames: Frames) -> Iterator[Json]:
    paulis, units = pauli_labels(2), rate_units(scenario)
    for gate in scenario.ideal.gates:
        cells = _cells(scenario, frames, gate, units)
        rows = ["h", *paulis[1:]]
        yield _heading(scenario, (gate,)) | {"kind": "map", "rows": rows, "cells": cells}
    if scenario.target.spam:
        cells = [cell for op in SPAM for cell in _cells(scenario, frames, op, units)]
        readouts = (r.indices[0] for r in scenario.space.rates if r.operation == MEASUREMENT)
        rows = ["ρ", *dict.fromkeys(readouts)]
        yield _heading(scenario, SPAM) | {"kind": "map", "rows": rows, "cells": cells}


def _cells(scenario: Scenario, frames: Frames, operation: str, units: Real) -> list[Json]:
    """The rates of one operation that some slider makes large enough to see."""
    colours, space = operation_colours(scenario.ideal), scenario.space
    visible = np.flatnonzero(frames.reach("rates") > 1e-3 * units).tolist()
    return [
        {
            "cell": _cell(rate),
            "at": frames.place("rates", i),
            "unit": units[i],
            "colour": SECTORS[rate.sector] if rate.gate else colours[operation],
        }
        for i in visible
        if (rate := space.rates[i]).operation == operation
    ]


def _cell(rate: Rate) -> tuple[int, int]:
    """Row and column: h along the top, s on the diagonal, c above it and a below it."""
    column = pauli_labels(2).index(rate.indices[-1])
    if rate.symbol in ("h", STATE):
        return 0, column
    if rate.symbol == MEASUREMENT:
        return pauli_labels(2, "IZ").index(rate.indices[0]), column
    row = pauli_labels(2).index(rate.indices[0])
    return (column, row) if rate.symbol == "a" else (row, column)
