"""The map of a chip, with each qubit's preparation and readout errors and each link's errors."""

from collections.abc import Iterator, Sequence

from fogi_core.algebra import Real
from fogi_core.notation import MEASUREMENT, SPAM, STATE
from fogi_core.scenarios import MAX_CHIP_GAUGE
from fogi_ui.parts.palette import LINKS, SPAM_COLOURS
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import ChipPanel, Setup
from fogi_ui.state.chip_errors import totals


class Chip(ChipPanel):
    """Sizes are drawn against the largest that any qubit's gauge can give."""

    title = "Chip"
    place = "picture"

    @property
    def _of_links(self) -> list[list[int]]:
        return [self.subject.gauge.device.joint[link] for link in self.subject.scene.chip.links]

    def read(self, sweep: Real, setup: Setup[Real]) -> dict[str, Real]:
        flips = self.subject.gauge.device.flips
        found = {operation: sweep[..., places] for operation, places in flips.items()}
        return found | {"links": totals(sweep, self._of_links)}

    def describe(self, readings: Readings, setup: Setup[Real]) -> Json:
        scene, device = self.subject.scene, self.subject.gauge.device
        places, links = scene.chip
        most = device.errors + MAX_CHIP_GAUGE * device.swings
        fulls = [most[device.flips[MEASUREMENT]].max(), totals(most, self._of_links).max()]
        return {
            "qubits": [
                {"id": str(q), "x": x, "y": y, "errors": [readings.place(op, q) for op in SPAM]}
                for q, (x, y) in enumerate(places)
            ],
            "links": [
                {"id": f"{a}-{b}", "ends": [a, b], "error": readings.place("links", i)}
                for i, (a, b) in enumerate(links)
            ],
            "chosen": scene.on,
            "gauged": scene.gauged,
            "colours": [SPAM_COLOURS[STATE], SPAM_COLOURS[MEASUREMENT], LINKS],
            "fulls": list(map(float, fulls)),
        }

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        for qubit in spec["qubits"]:
            preparation, readout = (numbers[place] for place in qubit["errors"])
            place = {"part": "qubit", "qubits": qubit["id"], "x": qubit["x"], "y": qubit["y"]}
            yield place | {"preparation error": preparation, "readout error": readout}
        for link in spec["links"]:
            ends = "{} and {}".format(*link["ends"])
            yield {"part": "link", "qubits": ends, "two-qubit error": numbers[link["error"]]}


PANEL = Chip
