"""The device picture: where its parts stand in the numbers, and how each property is drawn."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from fogi_core import FogiBasis, Scenario
from fogi_core.algebra import Real, unit
from fogi_core.analysis import bloch_vector, probe, tilt
from fogi_core.gatesets import drive, format_circuit
from fogi_core.noise import error_space
from fogi_core.notation import SPAM
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.stage import Json
from fogi_ui.stage.drawing.geometry import ARROW, RULER, geometry, ruler_ends, wedges
from fogi_ui.stage.drawing.lens import lens
from fogi_ui.stage.drawing.properties import featured, property_readings, readouts
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.subjects import FitSubject
from fogi_ui.state.sweeps import Sweep

_LONGEST_NAME = 34
_STAGGER = 0.86
"""Of gates that share an axis, each has an arrow this much shorter than the last."""


class Device(GateSetPanel):
    """One ball with the whole gate set on it, as `DeviceSpec` in panels/device/types.js has it."""

    title = "Device"
    place = "picture"

    def stand_in(self) -> str:
        return "cycles" if self.scenario.target.qubits > 1 else ""

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        return geometry(sweep, lens(setup)) | property_readings(sweep)

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        scenario = self.scenario
        return {
            "camera": scenario.view.camera,
            "lens": lens(setup)._asdict(),
            "extent": readings.bound("extent"),
            "gauge": readings.places("gauge"),
            "gates": dict(zip(scenario.ideal.gates, _gates(scenario, readings), strict=True)),
            "state": _state(scenario, readings),
            "ruler": _ruler(scenario, readings),
            "circuit": _circuit(scenario, readings),
            "featured": featured(self.subject, setup),
            "marks": self._marks(readings),
        }

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        """Vectors in the Bloch ball, in the present gauge."""
        scenario, sweep = self.scenario, Sweep.of(self.scenario)
        now, ideal = sweep.gate_set, scenario.ideal
        for gate, turn in sweep.turns.items():
            yield _vector("axis", gate, turn.axis) | {
                "turn (degrees)": float(np.degrees(turn.angle)),
                "off target (degrees)": numbers[spec["gates"][gate]["off"]],
            }
        off_target = {"off target (degrees)": numbers[spec["state"]["off"]]}
        yield _vector("state", "ρ", bloch_vector(now.state)) | off_target
        for outcome, effect, target in zip(ideal.outcomes, now.effects, ideal.effects, strict=True):
            yield _vector("effect", f"outcome {outcome}", effect[1:] / target[0])
        for count, state in enumerate(now.trajectory(scenario.circuit)[1:], start=1):
            name = f"after {format_circuit(scenario.circuit[:count])}"
            yield _vector("path", name, bloch_vector(state))

    def _marks(self, readings: Readings) -> list[Json]:
        """A drawing of each property. In a fit, what may be shot noise gets none."""
        drawings = _drawings(self.scenario.basis)
        drawn = list(range(len(drawings)))
        if isinstance(self.subject, FitSubject):
            drawn = np.flatnonzero(~self.subject.may_be_noise).tolist()
        values = readouts(self.scenario, readings, drawn)
        return [_placed(drawings[i], readings) | x for i, x in zip(drawn, values, strict=True)]


def _state(scenario: Scenario, readings: Readings) -> Json:
    return {
        "target": bloch_vector(scenario.ideal.state).tolist(),
        "off": readings.place("off state"),
        "length": readings.place("state length"),
        "chance": readings.place("chance at once"),
    }


def _ruler(scenario: Scenario, readings: Readings) -> Json:
    return {
        "target": unit(scenario.ideal.effects[0, 1:]).tolist(),
        "off": readings.place("off ruler"),
        "length": readings.place("ruler length"),
        "effects": readings.places("body effects"),
        "outcomes": scenario.ideal.outcomes,
        "ends": readings.places("body ruler"),
        "chances": ruler_ends(scenario.ideal),
        "longest": RULER,
    }


def _circuit(scenario: Scenario, readings: Readings) -> Json:
    pulses = [(gate, drive(scenario.ideal.gates[gate])) for gate in scenario.circuit]
    return {
        "name": format_circuit(scenario.circuit),
        "steps": [{"gate": gate, "angle": pulse.angle} for gate, pulse in pulses],
        "path": readings.places("body path"),
        "chance": readings.place("chance"),
    }


def _gates(scenario: Scenario, readings: Readings) -> Iterator[Json]:
    seen: list[list[float]] = []
    for gate, ptm in scenario.ideal.gates.items():
        pulse = drive(ptm)
        axis = pulse.axis.round(9).tolist()
        yield {
            "target": axis,
            "angle": pulse.angle,
            "reach": ARROW * _STAGGER ** seen.count(axis),
            "axis": readings.places(f"body axis {gate}"),
            "image": readings.places(f"body image {gate}"),
            "drawnExcess": readings.place(f"body excess {gate}"),
            "excess": readings.place(f"excess {gate}"),
            "off": readings.place(f"off {gate}"),
        }
        seen.append(axis)


def _placed(drawing: Json, readings: Readings) -> Json:
    if drawing["drawing"] != "wedge":
        return drawing
    return drawing | {"excess": readings.place(" ".join(["excess", *drawing["operations"]]))}


@lru_cache(maxsize=32)
def _drawings(basis: FogiBasis) -> list[Json]:
    """For each property, the kind of its drawing, with what that needs to know of the target."""
    blocks, gates = error_space(basis.target, spam=basis.spam).blocks, basis.target.gates
    drawings = []
    for p, row in zip(basis, basis.matrix, strict=True):
        drawing: Json = {
            "name": p.name if len(p.name) <= _LONGEST_NAME else p.kind,
            "operations": p.operations,
        }
        if p.sector == "H" and p.order == 1:
            drawing |= {"drawing": "ring", "about": unit(row[blocks[p.operations[0]]][:3]).tolist()}
        elif p.sector == "H" and p.operations in wedges(basis):
            angle = np.degrees(tilt(*(drive(gates[gate]).axis for gate in p.operations)))
            drawing |= {"drawing": "wedge", "angle": float(angle)}
        elif set(p.operations) == set(SPAM):
            drawing |= {"drawing": "gap"}
        else:
            probes = {gate: probe(row[blocks[gate]]) for gate in p.operations if gate in gates}
            directions = [
                {"gate": gate, "narrowings": x.narrowings.tolist(), "shift": x.shift.tolist()}
                for gate, x in probes.items()
                if x.narrowings.size or x.shift.any()
            ]
            drawing |= {"drawing": "arrows", "probes": directions}
        drawings.append(drawing)
    return drawings


def _vector(part: str, name: str, vector: Real) -> dict[str, object]:
    return {"part": part, "name": name} | dict(zip("XYZ", vector.round(12).tolist(), strict=True))


PANEL = Device
