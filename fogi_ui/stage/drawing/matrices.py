"""A gate set's matrices, as `MatrixSpec` in assets/stage/drawing/matrix.js has them."""

import numpy as np

from fogi_core import GateSet, Scenario
from fogi_core.algebra import Real, flattened
from fogi_core.gauge import exponential
from fogi_core.notation import MEASUREMENT, STATE, shown
from fogi_core.scenarios import GAUGE_MATRIX
from fogi_ui.parts.palette import ACCENT, operation_colours
from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings
from fogi_ui.state.sweeps import Sweep

_PAULIS = list("IXYZ")


def why_no_matrices(scenario: Scenario) -> str:
    """Why a scenario's matrices cannot be written out, or "" if they can."""
    return "on two qubits each gate has 256 entries" if scenario.target.qubits > 1 else ""


def _by_name(gate_set: GateSet, gauge: Real) -> dict[str, Real]:
    spam = {STATE: gate_set.state[..., None], MEASUREMENT: gate_set.effects}
    return {GAUGE_MATRIX: gauge, **spam, **gate_set.gates}


def matrix_readings(sweep: Sweep) -> dict[str, Real]:
    """The entries of each operation's matrix, and of the gauge's."""
    every = _by_name(sweep.gate_set, exponential(sweep.gauge, 1))
    return {f"matrix {name}": flattened(entries) for name, entries in every.items()}


def matrix(scenario: Scenario, readings: Readings, name: str) -> Json:
    """One operation's matrix, or the gauge's, with as many decimals as show its errors."""
    ideal = scenario.ideal
    return {
        "name": "T" if name == GAUGE_MATRIX else shown(name),
        "colour": operation_colours(ideal).get(name, ACCENT),
        "rows": ideal.outcomes if name == MEASUREMENT else _PAULIS,
        "columns": [""] if name == STATE else _PAULIS,
        "target": flattened(_by_name(ideal, np.eye(4))[name]).round(12).tolist(),
        "entries": readings.places(f"matrix {name}"),
        "decimals": max(2, round(1 - np.log10(scenario.view.scale))),
    }
