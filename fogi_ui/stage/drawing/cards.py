"""The cycles of two qubits as cards of rates, and the choice of those that a scene is about."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, groupby
from typing import NamedTuple

import numpy as np

from fogi_core import Scenario, Target
from fogi_core.algebra import Real
from fogi_core.noise import error_space
from fogi_core.scenarios import named_rows
from fogi_core.structure import cycles
from fogi_ui.stage.packing import Readings
from fogi_ui.state.ranges import rate_units
from fogi_ui.state.sweeps import Sweep

FAINT = 0.02
"""A cycle that never holds this share of the largest error is left out."""

_MOST_BARS, _MOST_MIXED = 26, 6
_MOST_WITH_EMPTY = 14
"""Cards that only an error's slider could fill are drawn while there are fewer bars than this."""

_MOST_CALM, _MOST_OF_A_STORY = 14, 9
"""A brief scene that has more bars than the first number is cut down to the second."""


class Card(NamedTuple):
    """Rates of one gate, by their places in error space. `note` says why they have no total."""

    gate: str
    sector: str
    places: tuple[int, ...]
    signs: tuple[int, ...]
    note: str

    def largest(self, sizes: Real) -> float:
        """The largest of its own entries among those of all rates."""
        return float(sizes[list(self.places)].max())


@lru_cache(maxsize=8)
def _cycles(target: Target) -> list[Card]:
    space, cards = error_space(target.gate_set, spam=target.spam), []
    for gate in target.gate_set.gates:
        for own, signs, is_closed in cycles(target.gate_set, gate):
            places = tuple(space.blocks[gate].start + place for place in own)
            card = Card(gate, space.rates[places[0]].sector, places, signs, "")
            cards.append(
                card if is_closed else card._replace(signs=(1,) * len(own), note="total varies")
            )
    return cards


def _mixed(scenario: Scenario, sizes: Real) -> Iterator[Card]:
    """For each gate and sector, the largest rates that are in no cycle."""
    rates, cycled = scenario.space.rates, {i for c in _cycles(scenario.target) for i in c.places}
    left = (i for i, rate in enumerate(rates) if rate.gate and i not in cycled and sizes[i])
    for (gate, sector), own in groupby(left, lambda i: (rates[i].gate, rates[i].sector)):
        places = tuple(sorted(sorted(own, key=lambda i: -sizes[i])[:_MOST_MIXED]))
        yield Card(gate, sector, places, (1,) * len(places), "mixed")


def chosen_cards(
    scenario: Scenario, readings: Readings, featured: list[int] | None
) -> tuple[list[Card], list[Card]]:
    """The cards on show, and those that hold error but are left out.

    Error that is there comes before error that only a slider could bring. A gate that the view
    names shows all its cycles of rotations or flips, if it has any such error. A brief scene gives
    the positions of its `featured` properties, and a crowded one then keeps to those and the gauge.
    """
    units, named = rate_units(scenario), named_rows(scenario, "cycles")
    sizes, present = readings.reach("linear") / units, np.abs(Sweep.of(scenario).linear) / units
    sizes[sizes < max(FAINT * sizes.max(), 1e-6)] = 0
    every = [*_cycles(scenario.target), *_mixed(scenario, sizes)]
    every = [card for card in every if card.gate in named or not named]
    poured = readings.reach("linear moved") / units
    present, poured = (np.where((sizes > 0) & (x > FAINT * sizes), x, 0) for x in (present, poured))
    live = np.sign(present + poured)
    used = [card for card in every if card.largest(sizes)]
    used.sort(key=lambda card: [-round(card.largest(x), 2) for x in (present, live, sizes)])
    wanted = [card for card in used if card.largest(live)]
    if featured is not None and not named and _bars(wanted) > _MOST_CALM:
        kept = _story(wanted, _shares(scenario, featured), present, poured)
    else:
        counts = accumulate(len(card.places) for card in used)
        kept = [
            card
            for card, bars in zip(used, counts, strict=True)
            if bars <= (_MOST_BARS if card in wanted else _MOST_WITH_EMPTY)
        ]
    whole = {(card.gate, card.sector) for card in used if named and card.sector in "HS"}
    whole |= {(gate, "S") for gate in named if not any(card.gate == gate for card in used)}
    cards = [card for card in every if card in kept or (card.gate, card.sector) in whole]
    gates = list(scenario.ideal.gates)
    cards.sort(key=lambda c: ("HSCA".index(c.sector), gates.index(c.gate), len(c.places)))
    return cards, [card for card in used if card.largest(present) and card not in cards]


def _bars(cards: list[Card]) -> int:
    return sum(len(card.places) for card in cards)


def _shares(scenario: Scenario, featured: list[int]) -> Real:
    """How much each rate adds to these properties, as the scenario stands."""
    weights = np.abs(scenario.basis.matrix[featured]).sum(axis=0)
    return np.asarray(weights * np.abs(Sweep.of(scenario).linear) / rate_units(scenario))


def _story(cards: list[Card], shares: Real, present: Real, poured: Real) -> list[Card]:
    """The card of the featured error, one that the gauge moves, and then their like.

    Cards come a strip at a time, so that no gate shows an empty card while it hides a full one of
    the same kind. Only the first two strips may be cut short, and they keep their best cards.
    """

    def share(card: Card) -> float:
        return round(card.largest(shares), 2)

    def motion(card: Card) -> tuple[bool, bool]:
        return bool(card.largest(poured)), bool(card.largest(present))

    leads = list(dict.fromkeys([max(cards, key=share), max(cards, key=motion)]))
    sectors = {card.sector for card in leads}
    others = [card for card in cards if card.sector in sectors and card not in leads]
    strips: dict[tuple[str, str], list[Card]] = {(card.gate, card.sector): [] for card in leads}
    for card in others:
        strips.setdefault((card.gate, card.sector), []).append(card)
    kept = list(leads)
    for lead in leads:
        for card in strips.pop((lead.gate, lead.sector), []):
            if _bars([*kept, card]) > _MOST_OF_A_STORY:
                break
            kept.append(card)
    for strip in strips.values():
        if any(card.largest(poured) for card in strip) and _bars(kept + strip) <= _MOST_OF_A_STORY:
            kept += strip
    return kept
