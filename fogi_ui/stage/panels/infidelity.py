"""Each gate's process infidelity."""

from html import escape

from fogi_core.algebra import Real
from fogi_ui.stage import Json
from fogi_ui.stage.drawing import rows
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.sweeps import Sweep


class Infidelity(GateSetPanel):
    """The bars share one scale, and every gate that is or can become faulty has its row."""

    title = "Infidelity"
    place = "rows"

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        return {"infidelity": sweep.infidelities, "infidelity0": sweep.infidelities_at_zero_gauge}

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        full = max(float(readings.reach("infidelity").max()), self.scenario.view.scale**2)
        found = [
            rows.row(readings, "infidelity", i, full) | {"html": escape(gate), "operations": [gate]}
            for i, gate in enumerate(self.scenario.ideal.gates)
        ]
        section = rows.section("infidelity", "Process infidelity", found, len(found))
        return rows.card(rows.MOVING_CARD, section)


PANEL = Infidelity
