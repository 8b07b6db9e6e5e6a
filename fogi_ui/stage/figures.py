"""The stage's figures: spheres for one qubit, and bars of the rates for two."""

from collections.abc import Iterator

import numpy as np

from fogi_core import Scenario
from fogi_core.analysis import bloch
from fogi_core.gatesets.drives import drive
from fogi_core.notation.labels import SPAM, shown
from fogi_core.scenarios.scales import rate_units
from fogi_ui.palette import ACCENT, SECTORS, operation_colours
from fogi_ui.stage import Json
from fogi_ui.stage.frames import Frames

_SPAM_NOTE = "state, readout"
_MOST_BARS = 60


def figures(scenario: Scenario, frames: Frames) -> Iterator[Json]:
    """The figures that the view's panels ask for."""
    panels, one_qubit = scenario.view.panels, scenario.target.qubits == 1
    if "spheres" in panels:
        yield from _spheres(scenario, frames) if one_qubit else _charts(scenario, frames)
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


def _charts(scenario: Scenario, frames: Frames) -> Iterator[Json]:
    """For each operation, the rates that some slider makes largest."""
    colours, space, units = operation_colours(scenario.ideal), scenario.space, rate_units(scenario)
    ranked = np.argsort(-(frames.reach("rates") / units).round(9), kind="stable").tolist()
    for operations in [(gate,) for gate in scenario.ideal.gates] + [SPAM] * scenario.target.spam:
        own = [i for i in ranked if space.rates[i].operation in operations][:_MOST_BARS]
        bars = [
            {
                "symbol": shown(rate.symbol),
                "paulis": ",".join(rate.indices),
                "at": frames.place("rates", i),
                "ghost": frames.place("rates0", i),
                "unit": units[i],
                "colour": SECTORS[rate.sector] if rate.gate else colours[rate.operation],
            }
            for i in sorted(own)
            for rate in [space.rates[i]]
        ]
        yield _heading(scenario, operations) | {"kind": "bars", "bars": bars}
