"""What a gauge does to error mitigation: not to its result, but to its cost."""

from collections.abc import Iterator, Sequence

import numpy as np

from fogi_core.algebra import Real
from fogi_core.notation import MEASUREMENT, STATE
from fogi_ui.parts.palette import LINKS, SPAM_COLOURS
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import ChipPanel, Setup
from fogi_ui.state.mitigating import mitigation

_PARTS = {"Preparation": SPAM_COLOURS[STATE], "Gates": LINKS, "Readout": SPAM_COLOURS[MEASUREMENT]}
_LARGEST = 1e30
"""The browser is sent 32-bit numbers."""


class Mitigation(ChipPanel):
    """As `MitigationSpec` in panels/mitigation.js has it."""

    title = "Mitigation"
    place = "board"

    def why_not(self) -> str:
        return "" if self.subject.scene.noise else "it needs a chip with rates of its own"

    def read(self, sweep: Real, setup: Setup[Real]) -> dict[str, Real]:
        run = mitigation(self.subject.scene)
        results = np.stack([run.predicted(sweep), run.mitigated(sweep), run.cost(sweep)], axis=-1)
        return {
            "factors": np.clip(run.factors(sweep), 1 / _LARGEST, _LARGEST),
            "results": np.clip(results, -_LARGEST, _LARGEST),
        }

    def describe(self, readings: Readings, setup: Setup[Real]) -> Json:
        scene = self.subject.scene
        run = mitigation(scene)
        predicted, mitigated, cost = readings.places("results")
        _, most_mitigated, most_cost = readings.reach("results").tolist()
        parts = zip(_PARTS.items(), readings.places("factors"), strict=True)
        return {
            "experiment": run.parity,
            "ideal": run.ideal,
            "parts": [{"name": name, "colour": colour, "at": at} for (name, colour), at in parts],
            "widestLoss": float(np.abs(np.log(readings.span("factors"))).max()),
            "measured": run.measured,
            "predicted": predicted,
            "mitigated": mitigated,
            "mostMitigated": most_mitigated,
            "cost": cost,
            "costs": [min(run.least_cost, _LARGEST), most_cost],
            "isMixed": scene.is_mixed,
            "canMix": self.subject.has_share,
        }

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        found = {f"{part['name']}'s factor": numbers[part["at"]] for part in spec["parts"]}
        found |= {
            "measured parity": spec["measured"],
            "predicted parity": numbers[spec["predicted"]],
        }
        found |= {"mitigated value": numbers[spec["mitigated"]]}
        found = found if spec["ideal"] else {}
        found |= {"cost gamma": numbers[spec["cost"]], "least cost gamma": spec["costs"][0]}
        return ({"quantity": name, "value": value} for name, value in found.items())


PANEL = Mitigation
