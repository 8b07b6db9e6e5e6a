"""The rates of a chip that the gauge directions on show move."""

import numpy as np

from fogi_core import notation
from fogi_core.algebra import Real
from fogi_core.scenarios import SHARE_SLIDER
from fogi_ui.stage import Json
from fogi_ui.stage.drawing import rows
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import ChipPanel, Setup

_MOST_SHOWN = 6


class Shifted(ChipPanel):
    """It shows what the map cannot: rotations, and the errors of one-qubit gates."""

    title = "Rates that move"
    place = "rows"

    def read(self, sweep: Real, setup: Setup[Real]) -> dict[str, Real]:
        return {"rates": sweep, "rates0": self.subject.device.errors}

    def describe(self, readings: Readings, setup: Setup[Real]) -> Json:
        device, reach = self.subject.device, readings.reach("rates")
        sweeps = [sweep for name, sweep in setup.along.items() if name != SHARE_SLIDER]
        travel = np.ptp((sweeps or list(setup.along.values()) or [reach[None]])[-1], axis=0)
        moved = rows.largest(travel, np.flatnonzero(travel > 1e-14).tolist())
        found = [
            rows.row(readings, "rates", i, reach[moved].max())
            | {"html": notation.formula({device.basis.labels[i]: 1}, notation.HTML)}
            | {"operations": [device.rates[i].operation], "rates": [device.basis.labels[i]]}
            for i in moved
        ]
        title = "Rates that the last slider moves"
        return rows.card(rows.MOVING_CARD, rows.section("rates", title, found, _MOST_SHOWN))


PANEL = Shifted
