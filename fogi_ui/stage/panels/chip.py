"""The map of a chip, with each qubit's preparation and readout errors and each link's errors."""

from collections.abc import Iterator, Sequence

import numpy as np

from fogi_core.algebra import Real
from fogi_core.notation import MEASUREMENT, SPAM, STATE
from fogi_core.processors import kingston_chain
from fogi_core.scenarios import MAX_CHIP_GAUGE, SHARE_SLIDER, ChipScene
from fogi_ui.parts.palette import LINKS, SPAM_COLOURS
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import ChipPanel, Setup
from fogi_ui.state.chip_errors import totals

_USUAL = 0.85


class Chip(ChipPanel):
    """As `ChipSpec` in panels/chip.js has it."""

    title = "Chip"
    place = "picture"

    def read(self, sweep: Real, setup: Setup[Real]) -> dict[str, Real]:
        device, links = self.subject.device, self.subject.scene.chip.links
        found = {op: totals(sweep, list(places.values())) for op, places in device.flips.items()}
        found["links"] = totals(sweep, [device.joint.get(link, []) for link in links])
        below_zero = np.minimum(sweep, 0)
        found["negative"] = totals(below_zero, [device.on_links.get(link, []) for link in links])
        return found

    def describe(self, readings: Readings, setup: Setup[Real]) -> Json:
        scene, directions = self.subject.scene, self.subject.device.gauges.directions
        places, links = scene.chip
        indices = {qubit: i for i, qubit in enumerate(places)}
        applied = {qubit for name in scene.gauges for qubit in directions[name].qubits}
        has_slider = any(slider.id != SHARE_SLIDER for slider in setup.sliders)
        return {
            "qubits": [
                {"id": str(q), "x": x, "y": y, "isGauged": q in applied}
                | {"errors": [readings.place(op, indices[q]) for op in SPAM]}
                for q, (x, y) in places.items()
            ],
            "links": [
                {"id": f"{a}-{b}", "ends": [indices[a], indices[b]]}
                | {"error": readings.place("links", i), "negative": readings.place("negative", i)}
                for i, (a, b) in enumerate(links)
            ],
            "chosen": scene.on,
            "gauged": indices[scene.gauged] if has_slider else -1,
            "colours": [SPAM_COLOURS[STATE], SPAM_COLOURS[MEASUREMENT], LINKS],
            "fulls": self._fulls(setup),
            "source": _source(scene),
        }

    def _fulls(self, setup: Setup[Real]) -> list[float]:
        """The errors that fill a half disc and a link. They hold still, whichever gauge is moved.

        A few very bad qubits overflow, so that the rest can be seen.
        """
        own = self.read(self.subject.device.errors, setup)
        spam = np.abs(own[STATE]) + np.abs(own[MEASUREMENT])
        disc = float(np.quantile(spam, _USUAL)) or 4 * MAX_CHIP_GAUGE
        link = float(np.quantile(np.abs(own["links"]), _USUAL)) if own["links"].size else 0.0
        return [disc, link + (disc if self.subject.scene.noise else 2 * MAX_CHIP_GAUGE)]

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        for qubit in spec["qubits"]:
            preparation, readout = (numbers[place] for place in qubit["errors"])
            place = {"part": "qubit", "qubits": qubit["id"], "x": qubit["x"], "y": qubit["y"]}
            yield place | {"preparation error": preparation, "readout error": readout}
        for link in spec["links"]:
            ends = link["id"].replace("-", " and ")
            yield {"part": "link", "qubits": ends, "two-qubit error": numbers[link["error"]]}


def _source(scene: ChipScene) -> str:
    """What the key says of rates that are not the visitor's own."""
    if not scene.noise:
        return "The rates are made up."
    is_example = scene.noise == kingston_chain()
    return "IBM's totals for ibm_kingston, in made-up shares." if is_example else ""


PANEL = Chip
