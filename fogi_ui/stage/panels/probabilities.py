"""What experiments give: the chance of the first outcome, after each of some circuits."""

import math
from functools import cached_property

from fogi_core import notation
from fogi_core.algebra import Real, stacked
from fogi_core.gatesets import Circuit, format_circuit, parse_circuit, probe_circuits
from fogi_core.scenarios import named_rows
from fogi_ui.stage import Json
from fogi_ui.stage.drawing import rows
from fogi_ui.stage.drawing.lens import lens
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.sweeps import Sweep

_MOST_CIRCUITS = 20


class Probabilities(GateSetPanel):
    """The circuits that the view names, or else its own and short ones that feel most errors."""

    title = "Probabilities"
    place = "rows"

    @cached_property
    def _circuits(self) -> list[Circuit]:
        scenario = self.scenario
        gates = list(scenario.ideal.gates)
        named = [parse_circuit(text, gates) for text in named_rows(scenario, "chance")]
        found = named or [scenario.circuit, *probe_circuits(gates)]
        return list(dict.fromkeys(found))[:_MOST_CIRCUITS]

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        chances = [sweep.gate_set.probabilities(circuit)[..., :1] for circuit in self._circuits]
        return {"chance": stacked(chances)}

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        most, decimals = 10, 6
        if setup.is_brief:
            most = 1 if {"device", "section", "cycles"} & set(setup.panels) else 4
        if setup.is_brief and {"device", "section"} & set(setup.panels):  # as the ball's label has
            decimals = 3 + round(math.log10(lens(setup).spam))
        found = [
            {"id": f"chance {i}", "at": readings.place("chance", i), "full": 1, "operations": []}
            | {"html": notation.circuit_html(format_circuit(circuit)), "decimals": decimals}
            for i, circuit in enumerate(self._circuits)
        ]
        outcome = self.scenario.ideal.outcomes[0]
        title = f"Experiment: the chance p of reading {outcome}, after these gates"
        section = rows.fixed_section("probabilities", title, found)
        if not named_rows(self.scenario, "chance"):
            section["most"] = most
        return rows.card({"kind": "probabilities", "title": "No gauge changes these"}, section)


PANEL = Probabilities
