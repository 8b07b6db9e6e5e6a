"""The picture of two qubits: each gate's rates, grouped by the cycles in which it moves them."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from fogi_core import Scenario
from fogi_core.algebra import Real
from fogi_core.analysis import spam_errors
from fogi_core.noise import with_rate_vector
from fogi_core.notation import SPAM, listed
from fogi_core.scenarios import named_rows
from fogi_ui.parts.palette import operation_colours
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.parts.text import counted
from fogi_ui.stage import Json
from fogi_ui.stage.drawing.bars import bar, bar_records
from fogi_ui.stage.drawing.cards import FAINT, Card, chosen_cards
from fogi_ui.stage.drawing.properties import featured
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.sweeps import Sweep

_KINDS = {"H": "wrong rotations", "S": "random flips", "C": "shears", "A": "shifts, as by T₁"}
_LEAST = {"H": 3, "S": 10, "C": 10, "A": 20}
"""The bars of a sector have room for the view's scale divided by this."""

_KEY = (
    "A card holds errors that its gate turns into one another. In XZ, X acts on qubit 0 and Z on "
    "qubit 1."
)
_HALF_ANGLES = "A rotation's rate is half its angle, in radians."
_NO_TOTAL = "Where the total varies, a gauge can move it all to other gates."
_MIXED = "Mixed: these rates have no cycles, since {} not Clifford."


class Cycles(GateSetPanel):
    """The rates are of first order, as their totals are."""

    title = "Cycles"
    place = "picture"

    def why_not(self) -> str:
        return "it is drawn for two qubits" if self.scenario.target.qubits == 1 else ""

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        scenario = self.scenario
        found = {"linear": sweep.linear + sweep.shift, "linear0": sweep.linear}
        is_of_spam = [not rate.gate for rate in scenario.space.rates]
        for mark in ("", "0"):
            rates = np.where(is_of_spam, found["linear" + mark], 0)
            noisy = with_rate_vector(scenario.ideal, rates)
            found["linear spam" + mark] = spam_errors(noisy, scenario.ideal)
        return found | {f"{x} moved": found[x] - found[x + "0"] for x in ("linear", "linear spam")}

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        scenario = self.scenario
        about = None
        if setup.is_brief:
            about = [int(x.removeprefix("fogi ")) for x in featured(self.subject, setup)["always"]]
        cards, left_out = chosen_cards(scenario, readings, about)
        named = named_rows(scenario, "cycles")
        return {
            "strips": [*_gate_strips(scenario, readings, cards), *_spam_strip(scenario, readings)],
            "key": _KEY,
            "notes": list(_notes(cards, left_out)),
            "gates": [{"name": gate, "isChosen": gate in named} for gate in scenario.ideal.gates],
        }

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        return bar_records(spec, numbers)


def _gate_strips(scenario: Scenario, readings: Readings, cards: list[Card]) -> Iterator[Json]:
    """A strip of cards for each kind of error of each gate."""
    colours, rates = operation_colours(scenario.ideal), scenario.space.rates

    def bars(card: Card) -> list[Json]:
        return [
            bar(readings, "linear", i, [*rates[i].indices], colours[card.gate], sign)
            | {"rates": [rates[i].label], "operation": card.gate}
            for i, sign in zip(card.places, card.signs, strict=True)
        ]

    for (sector, gate), own in groupby(cards, lambda card: (card.sector, card.gate)):
        yield {
            "title": gate,
            "note": _KINDS[sector],
            "scale": sector,
            "least": scenario.view.scale / _LEAST[sector],
            "cards": [{"note": card.note, "bars": bars(card)} for card in own],
        }


def _notes(cards: list[Card], left_out: list[Card]) -> Iterator[str]:
    if mixing := list(dict.fromkeys(card.gate for card in cards if card.note == "mixed")):
        yield _MIXED.format(f"{listed(mixing)} {'are' if mixing[1:] else 'is'}")
    if any(card.note == "total varies" for card in cards):
        yield _NO_TOTAL
    if any(card.sector == "H" for card in cards):
        yield _HALF_ANGLES
    if left_out:
        gates = listed(sorted({card.gate for card in left_out}))
        yield f"Not drawn: {counted(len(left_out), 'more cycle')} with error, in {gates}."


def _spam_strip(scenario: Scenario, readings: Readings) -> Iterator[Json]:
    if readings.reach("linear spam").max() > FAINT * scenario.view.scale**2:
        colours = operation_colours(scenario.ideal)
        bars: list[Json] = [
            bar(readings, "linear spam", i, [words], colours[SPAM[i]])
            | {"rates": [], "operation": SPAM[i]}
            for i, words in enumerate(("state", "readout"))
        ]
        scale = {"scale": "SPAM", "least": scenario.view.scale / 10}
        yield {
            "title": "SPAM",
            "note": "either bit wrong",
            "cards": [{"note": "", "bars": bars}],
        } | scale


PANEL = Cycles
