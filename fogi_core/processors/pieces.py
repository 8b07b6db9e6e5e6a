"""The gauge generators that make no error outside a model, as the pieces of a graph of Paulis.

A layer G shifts its rate of P by k(P) ∓ k(G⁻¹PG). If the model lacks that rate, the two
coefficients are tied. So each connected piece of the graph of ties has one free coefficient.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from heapq import heappop, heappush
from itertools import product
from typing import NamedTuple

from fogi_core.algebra.paulis import AXES, SparsePauli
from fogi_core.errors import FogiError
from fogi_core.notation.labels import MEASUREMENT, SPAM, STATE
from fogi_core.processors.layers import Layer
from fogi_core.processors.rates import LocalRate, flipped, spam_effect
from fogi_core.processors.register import Register

EXHAUSTIVE_UP_TO = 6
"""On this many qubits, every Pauli is tried."""

LARGEST_PIECE = 1_000
"""On more, a piece with more Paulis than this is taken to have the coefficient zero."""

_MOST_FLIPS, _ROUNDS = 4, 3

_LEAST_WORK, _WORK_PER_RATE, _MOST_WORK = 4_000_000, 60, 30_000_000
"""The limit of a search, in steps: one takes one letter of a Pauli through one layer."""

_QUBITS_PER_STEP = 100
"""In a wide block even a light Pauli is slow, so it costs a step more for each so many qubits."""

_SUSPECT_SIZE, _SUSPECT_WEIGHT = 8, 8
"""A piece so large, with only such heavy Paulis left to follow, probably lies on a long orbit."""

_ORBIT_WORK, _PAIRS_PER_STEP = 1_500_000, 20_000
"""The steps for that shortcut. Taking a Pauli through n qubits costs 1 + n² / `_PAIRS_PER_STEP`."""


class Piece(NamedTuple):
    """Paulis whose coefficients are tied, and what they do together.

    Attributes:
        signs: Each one's coefficient.
        shifts: By place, the shift of each rate.
        strays: Effects on the state or the readout that the model lacks. Others may undo them.
    """

    signs: dict[SparsePauli, int]
    shifts: Counter[int]
    strays: Counter[Hashable]


def pieces(register: Register, symbol: str, *, exhaustive: bool) -> list[Piece]:
    """The pieces of one sector, "h" or "s", whose coefficient need not be zero, simplest first."""
    search = _Search(register, symbol, exhaustive)
    if exhaustive:
        search.start_from(_every_pauli(register.qubits))
    else:
        search.start_from(_beside_the_rates(register, symbol))
        search.complete_the_flips()
    return sorted(search.found, key=lambda piece: (sum(map(len, piece.signs)), min(piece.signs)))


def _every_pauli(qubits: list[int]) -> Iterator[SparsePauli]:
    for letters in product("I" + AXES, repeat=len(qubits)):
        if pauli := tuple(x for x in zip(qubits, letters, strict=True) if x[1] != "I"):
            yield pauli


def _beside_the_rates(register: Register, symbol: str) -> list[SparsePauli]:
    """Every Pauli that can shift a layer's rate, and those of SPAM; neighbours together."""
    found = set()
    for rate in register.rates:
        if rate.symbol == symbol and rate.operation in SPAM:
            found.add(rate.pauli)
        elif rate.symbol == symbol:
            _, (sign, before) = register.layers[rate.operation].images(rate.pauli)
            found |= set() if (sign, before) == (1, rate.pauli) else {rate.pauli, before}
    return sorted(found)


class _Search:
    def __init__(self, register: Register, symbol: str, exhaustive: bool) -> None:
        self._register, self._symbol = register, symbol
        self._work = self._orbit_work = 0
        self._is_bounded = not exhaustive
        self._is_zero: dict[SparsePauli, bool] = {}
        self._places: dict[str, dict[SparsePauli, int]] = {name: {} for name in register.layers}
        for rate, place in register.places.items():
            if rate.symbol == symbol and rate.operation not in SPAM:
                self._places[rate.operation][rate.pauli] = place
        self._heaviest = {name: max(map(len, own), default=0) for name, own in self._places.items()}
        self._limit = min(_LEAST_WORK + _WORK_PER_RATE * len(register.rates), _MOST_WORK)
        self.found: list[Piece] = []

    def start_from(self, paulis: Iterable[SparsePauli]) -> None:
        for pauli in paulis:
            if pauli not in self._is_zero:
                piece = Piece({pauli: 1}, Counter(), Counter())
                is_free = self._grow(piece)
                self._is_zero |= dict.fromkeys(piece.signs, not is_free)
                if is_free:
                    self._act_on_spam(piece)
                    self.found.append(piece)

    def complete_the_flips(self) -> None:
        """A piece far from every rate can still flip bits, and so undo another's stray flips."""
        if not self._register.spam or self._symbol == "h":
            return
        paulis = [rate.pauli for rate in self._register.rates if rate.operation in SPAM]
        tried, done = set[tuple[int, ...]]([()]), 0
        for _ in range(_ROUNDS):
            paulis += [pauli for piece in self.found[done:] for pauli in piece.signs]
            new, done = set(map(flipped, paulis)) - tried, len(self.found)
            tried, paulis = tried | new, []
            for flips in sorted(flips for flips in new if len(flips) <= _MOST_FLIPS):
                self.start_from(self._that_flip(flips))

    def _that_flip(self, flips: tuple[int, ...]) -> Iterator[SparsePauli]:
        """The Paulis with X or Y on each of these qubits, with or without Z on one neighbour."""
        on = self._register.layers_on
        near = {other for q in flips for layer in on[q] for other in layer.partners(q)} - {*flips}
        for letters in product("XY", repeat=len(flips)):
            pauli = tuple(zip(flips, letters, strict=True))
            yield pauli
            yield from (tuple(sorted((*pauli, (other, "Z")))) for other in sorted(near))

    def _grow(self, piece: Piece) -> bool:
        """Follow the ties, light Paulis first. False as soon as the coefficient must be zero."""
        signs, is_signed = piece.signs, self._symbol == "h"
        waiting, next_look = [(0, pauli) for pauli in signs], _SUSPECT_SIZE
        while waiting:
            _, pauli = heappop(waiting)
            if self._tilts_the_readout(pauli) or (self._is_bounded and len(signs) > LARGEST_PIECE):
                return False
            layers = {x.name: x for q, _ in pauli for x in self._register.layers_on[q]}
            if self._is_bounded and len(signs) >= next_look and len(pauli) >= _SUSPECT_WEIGHT:
                next_look = 4 * len(signs)
                if any(self._has_long_orbit(pauli, layer) for layer in layers.values()):
                    return False
            for name, layer in layers.items():
                self._spend(len(pauli) + layer.widths.get(pauli[0][0], 0) // _QUBITS_PER_STEP)
                after, before = layer.images(pauli)
                for (sign, other), is_after in ((after, True), (before, False)):
                    tied = signs[pauli] * (sign if is_signed else 1)
                    if (place := self._places[name].get(other if is_after else pauli)) is not None:
                        piece.shifts[place] += -tied if is_after else signs[pauli]
                    elif other in self._is_zero or signs.get(other, tied) != tied:
                        return False
                    elif other not in signs:
                        signs[other] = tied
                        heappush(waiting, (len(other), other))
        return True

    def _has_long_orbit(self, pauli: SparsePauli, layer: Layer) -> bool:
        """Whether this layer alone ties it to too many Paulis, all too heavy to be rates."""
        for block, part in layer.parts(pauli).items():
            if block and 4 ** len(block.qubits) > LARGEST_PIECE and self._orbit_work < _ORBIT_WORK:
                run = block.heavy_run(tuple(part), self._heaviest[layer.name], LARGEST_PIECE)
                self._orbit_work += run * (1 + len(block.qubits) ** 2 // _PAIRS_PER_STEP)
                if run == LARGEST_PIECE:
                    return True
        return False

    def _tilts_the_readout(self, pauli: SparsePauli) -> bool:
        """Whether a Pauli tilts the readout in a way that the model lacks, and no other undoes."""
        if self._symbol == "s" or not self._register.spam or not flipped(pauli):
            return False
        return LocalRate("h", pauli, MEASUREMENT) not in self._register.places

    def _act_on_spam(self, piece: Piece) -> None:
        for operation, way in ((STATE, 1), (MEASUREMENT, -1)) if self._register.spam else ():
            for pauli, sign in piece.signs.items():
                if not (effect := spam_effect(self._symbol, pauli, operation)):
                    continue
                if effect.key in self._register.spam_places:
                    place, own_sign = self._register.spam_places[effect.key]
                    piece.shifts[place] += way * sign * effect.sign * own_sign
                else:
                    piece.strays[effect.key] += sign * effect.sign

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work > self._limit:
            raise FogiError(
                f"The search for gauge directions passed its limit of {self._limit:,} steps. The "
                "layers spread a Pauli over too many qubits, or are too many. Split deep circuits "
                "into shallow ones, or take a part of the chip."
            )
