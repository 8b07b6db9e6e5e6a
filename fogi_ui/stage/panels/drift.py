"""The FOGI values with their formulas, and with how far the gauge has made each one drift."""

from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import Setup
from fogi_ui.stage.panels.fogi import Fogi
from fogi_ui.state.sweeps import Sweep


class Drift(Fogi):
    """It takes the place of the plain FOGI values."""

    title = "Drift"

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        return super().describe(readings, setup) | {"isDetailed": True}


PANEL = Drift
