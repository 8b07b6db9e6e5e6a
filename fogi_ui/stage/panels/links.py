"""For each link of a chip's chosen qubit, a FOGI property: a bar that rises plus one that falls."""

from fogi_core import notation
from fogi_core.algebra import Real
from fogi_core.processors import LocalRate
from fogi_ui.stage import Json
from fogi_ui.stage.drawing import rows
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import ChipPanel, Setup

_CARD = {"kind": "fogi", "title": "No gauge changes these either"}
_TITLE = "Relational FOGI errors: one bar rises as another falls"


class Links(ChipPanel):
    """Each value is computed from the rates in the present gauge."""

    title = "FOGI values of the links"
    place = "rows"

    def why_not(self) -> str:
        return "it is drawn for the chips with made-up rates" if self.subject.scene.noise else ""

    def read(self, sweep: Real, setup: Setup[Real]) -> dict[str, Real]:
        gauge = self.subject.gauge
        return {"sums": sweep @ gauge.device.columns(list(gauge.sums.values()))}

    def describe(self, readings: Readings, setup: Setup[Real]) -> Json:
        gauge, found = self.subject.gauge, []
        full = 1.2 * float(readings.reach("sums").max())
        for i, ((a, b), terms) in enumerate(gauge.sums.items()):
            words = f"Preparation error + flips of both qubits on link {a}–{b}"
            if not set(terms) <= gauge.moved:
                words += ", and other terms"
            operations = dict.fromkeys(LocalRate.parse(label).operation for label in terms)
            found.append(
                {
                    "id": f"sum {i}",
                    "at": readings.place("sums", i),
                    "full": full,
                    "html": words,
                    "rates": list(terms),
                    "operations": list(operations)[:2],
                    "formula": notation.formula(terms, notation.HTML),
                }
            )
        return rows.card(_CARD, rows.fixed_section("fogi", _TITLE, found))


PANEL = Links
