"""The flips that one qubit's gauge moves on a chip, as pairs of bars whose totals hold still."""

from collections.abc import Iterator, Sequence

from fogi_core.algebra import Real
from fogi_core.notation import MEASUREMENT, STATE
from fogi_core.scenarios import MAX_CHIP_GAUGE
from fogi_ui.parts.palette import LINKS, SPAM_COLOURS
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.stage import Json
from fogi_ui.stage.drawing.bars import bar, bar_records
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import ChipPanel, Setup
from fogi_ui.state.chip_errors import totals


class Flips(ChipPanel):
    """One card for the qubit, and one for each of its links."""

    title = "Flips"
    place = "board"

    def why_not(self) -> str:
        return "it is drawn for the chips with made-up rates" if self.subject.scene.noise else ""

    def read(self, sweep: Real, setup: Setup[Real]) -> dict[str, Real]:
        gauge = self.subject.gauge
        now, before = totals(sweep, gauge.bars), totals(gauge.device.errors, gauge.bars)
        return {"bars": now, "bars0": before, "bars moved": now - before}

    def describe(self, readings: Readings, setup: Setup[Real]) -> Json:
        gauge, strips = self.subject.gauge, []
        labels = gauge.device.basis.labels
        spam = [("prep.", SPAM_COLOURS[STATE]), ("readout", SPAM_COLOURS[MEASUREMENT])]
        cards = {f"Qubit {gauge.qubit}": spam}
        cards |= {f"Link {a}–{b}": [("alone", LINKS), ("both", LINKS)] for a, b in gauge.links}
        for i, (title, pair) in enumerate(cards.items()):
            bars = [
                bar(readings, "bars", j, [words], colour)
                | {"rates": [labels[place] for place in gauge.bars[j]]}
                for j, (words, colour) in enumerate(pair, 2 * i)
            ]
            scale = {"note": "chances of a flip", "scale": "S", "least": MAX_CHIP_GAUGE}
            strips.append({"title": title, "cards": [{"note": "", "bars": bars}]} | scale)
        key = (
            f"The bars hold only the flips that qubit {gauge.qubit}'s gauge moves: of that qubit "
            "alone, or of both qubits of a link."
        )
        return {"strips": strips, "key": key, "notes": []}

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        return bar_records(spec, numbers)


PANEL = Flips
