"""The picture of two qubits: each gate's rates, grouped by the cycles in which it moves them."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, groupby
from typing import NamedTuple

import numpy as np

from fogi_core import Scenario, Target
from fogi_core.algebra import Real
from fogi_core.analysis import spam_errors
from fogi_core.noise import error_space, with_rate_vector
from fogi_core.notation import SPAM, listed
from fogi_core.scenarios import named_rows
from fogi_core.structure import cycles
from fogi_ui.parts.palette import operation_colours
from fogi_ui.parts.text import counted
from fogi_ui.stage import Json
from fogi_ui.stage.drawing.bars import bar
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.ranges import rate_units
from fogi_ui.state.sweeps import Sweep

_KINDS = {"H": "wrong rotations", "S": "random flips", "C": "correlations", "A": "pulls, as by T₁"}
_LEAST = {"H": 3, "S": 10, "C": 10, "A": 20}
"""The bars of a sector have room for the view's scale divided by this."""

_MOST_BARS, _MOST_MIXED = 26, 6
_MOST_WITH_EMPTY = 14
"""Cards that only an error's slider could fill are drawn while there are fewer bars than this."""

_FAINT = 0.02
"""A cycle that never holds this share of the largest error is left out."""

_KEY = (
    "A card holds errors that its gate turns into one another. In XZ, X acts on qubit 0 and Z on "
    "qubit 1."
)
_HALF_ANGLES = "A rotation's rate is half its angle, in radians."
_NO_TOTAL = "Where the total varies, a gauge can move it all to other gates."
_MIXED = "Mixed: these rates have no cycles, since {} not Clifford."


class _Card(NamedTuple):
    """Rates of one gate, by their places in error space. `note` says why they have no total."""

    gate: str
    sector: str
    places: tuple[int, ...]
    signs: tuple[int, ...]
    note: str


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
        cards, left_out = _chosen(scenario, readings)
        named = named_rows(scenario, "cycles")
        return {
            "strips": [*_gate_strips(scenario, readings, cards), *_spam_strip(scenario, readings)],
            "key": _KEY,
            "notes": list(_notes(cards, left_out)),
            "gates": [{"name": gate, "isChosen": gate in named} for gate in scenario.ideal.gates],
        }


@lru_cache(maxsize=8)
def _cycles(target: Target) -> list[_Card]:
    space, cards = error_space(target.gate_set, spam=target.spam), []
    for gate in target.gate_set.gates:
        for own, signs, is_closed in cycles(target.gate_set, gate):
            places = tuple(space.blocks[gate].start + place for place in own)
            card = _Card(gate, space.rates[places[0]].sector, places, signs, "")
            cards.append(
                card if is_closed else card._replace(signs=(1,) * len(own), note="total varies")
            )
    return cards


def _mixed(scenario: Scenario, sizes: Real) -> Iterator[_Card]:
    """For each gate and sector, the largest rates that are in no cycle."""
    rates, cycled = scenario.space.rates, {i for c in _cycles(scenario.target) for i in c.places}
    left = (i for i, rate in enumerate(rates) if rate.gate and i not in cycled and sizes[i])
    for (gate, sector), own in groupby(left, lambda i: (rates[i].gate, rates[i].sector)):
        places = tuple(sorted(sorted(own, key=lambda i: -sizes[i])[:_MOST_MIXED]))
        yield _Card(gate, sector, places, (1,) * len(places), "mixed")


def _chosen(scenario: Scenario, readings: Readings) -> tuple[list[_Card], int]:
    """The cards on show, and the number that hold error but find no room.

    Error that is there comes before error that only a slider could bring. A gate that the view
    names shows all its cycles of rotations or flips, if it has any such error.
    """
    units, named = rate_units(scenario), named_rows(scenario, "cycles")
    sizes, present = readings.reach("linear") / units, np.abs(Sweep.of(scenario).linear) / units
    sizes[sizes < max(_FAINT * sizes.max(), 1e-6)] = 0
    every = [*_cycles(scenario.target), *_mixed(scenario, sizes)]
    every = [card for card in every if card.gate in named or not named]
    poured = readings.reach("linear moved") / units
    live = (sizes > 0) & (np.maximum(present, poured) > _FAINT * sizes)
    used = [card for card in every if sizes[list(card.places)].any()]
    claims = (present, live.astype(float), sizes)
    used.sort(key=lambda card: [-x[list(card.places)].max().round(2) for x in claims])
    wanted = {card for card in used if live[list(card.places)].any()}
    kept = {
        card
        for card, bars in zip(used, accumulate(len(card.places) for card in used), strict=True)
        if bars <= (_MOST_BARS if card in wanted else _MOST_WITH_EMPTY)
    }
    whole = {(card.gate, card.sector) for card in used if named and card.sector in "HS"}
    whole |= {(gate, "S") for gate in named if not any(card.gate == gate for card in used)}
    cards = [card for card in every if card in kept or (card.gate, card.sector) in whole]
    gates = list(scenario.ideal.gates)
    cards.sort(key=lambda c: ("HSCA".index(c.sector), gates.index(c.gate), len(c.places)))
    return cards, len(wanted - set(cards))


def _gate_strips(scenario: Scenario, readings: Readings, cards: list[_Card]) -> Iterator[Json]:
    """A strip of cards for each kind of error of each gate."""
    colours, rates = operation_colours(scenario.ideal), scenario.space.rates

    def bars(card: _Card) -> list[Json]:
        return [
            bar(readings, "linear", i, [*rates[i].indices], colours[card.gate], sign)
            | {"rates": [rates[i].label]}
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


def _notes(cards: list[_Card], left_out: int) -> Iterator[str]:
    if mixing := list(dict.fromkeys(card.gate for card in cards if card.note == "mixed")):
        yield _MIXED.format(f"{listed(mixing)} {'are' if mixing[1:] else 'is'}")
    if any(card.note == "total varies" for card in cards):
        yield _NO_TOTAL
    if any(card.sector == "H" for card in cards):
        yield _HALF_ANGLES
    if left_out:
        yield f"There is no room for {counted(left_out, 'more cycle')}."


def _spam_strip(scenario: Scenario, readings: Readings) -> Iterator[Json]:
    if readings.reach("linear spam").max() > _FAINT * scenario.view.scale**2:
        colours = operation_colours(scenario.ideal)
        bars: list[Json] = [
            bar(readings, "linear spam", i, [words], colours[SPAM[i]]) | {"rates": []}
            for i, words in enumerate(("state", "readout"))
        ]
        scale = {"scale": "SPAM", "least": scenario.view.scale / 10}
        yield {
            "title": "SPAM",
            "note": "either bit wrong",
            "cards": [{"note": "", "bars": bars}],
        } | scale


PANEL = Cycles
