"""A chip's model with made-up errors, and what one qubit's gauge does to them."""

import threading
from collections import defaultdict
from functools import lru_cache
from itertools import compress

import numpy as np

from fogi_core import FogiError, couplings, local_fogi_basis
from fogi_core.algebra import Real
from fogi_core.errors import quoted
from fogi_core.notation import MEASUREMENT, SPAM, STATE
from fogi_core.processors import LocalRate, completed
from fogi_core.scenarios import CHIP_MODELS, MAX_CHIP_GAUGE, ChipScene

_BUILDING = threading.Lock()
_FLIPS = {STATE: 2.6e-3, MEASUREMENT: 3.5e-3}
_MOVED, _OTHER_FLIP, _TURN = 1.1 * MAX_CHIP_GAUGE, 1e-4, 5e-4
"""Made-up rates are 1 to 1.5 times these, so that no gauge on show makes a flip's negative."""


class ChipErrors:
    """A model, its FOGI basis and seeded rates.

    Attributes:
        rates: Each label of the basis, read.
        errors: The value of each, at zero gauge.
        swings: The most that a unit of any qubit's gauge moves each.
        flips: For rho and M, the place of each qubit's rate of flips.
        joint: For each link, the places of the two-qubit flips of the gate that acts on it.
    """

    def __init__(self, layout: str, qubits: int, model: str) -> None:
        layers, labels = CHIP_MODELS[model](couplings(layout, qubits))
        self.basis = local_fogi_basis(layers, labels)
        self.rates = [LocalRate.parse(label) for label in labels]
        self._places = {label: place for place, label in enumerate(labels)}
        self.flips = {op: [self._places[f"s_X{q}({op})"] for q in range(qubits)] for op in SPAM}
        self.swings: Real = np.abs([self.shifts(qubit) for qubit in range(qubits)]).max(axis=0)
        is_moved = self.swings > 0
        gates = {(r.operation, r.qubits) for r in compress(self.rates, is_moved) if r.qubits[1:]}
        self.joint = defaultdict[tuple[int, ...], list[int]](list)
        for place, rate in enumerate(self.rates):
            if rate.symbol == "s" and (rate.operation, rate.qubits) in gates:
                self.joint[rate.qubits].append(place)
        sizes = [
            _FLIPS.get(r.operation, _MOVED) if moved else _TURN if r.symbol == "h" else _OTHER_FLIP
            for r, moved in zip(self.rates, is_moved, strict=True)
        ]
        drawn = sizes * np.random.default_rng(0).uniform(1, 1.5, len(sizes))
        # Those that make up the bars have only the digits that are shown, so that the sums add up.
        self.errors: Real = np.where(is_moved, drawn.round(4), drawn.round(5))

    def shifts(self, qubit: int) -> Real:
        """What a unit of the qubit's depolarising gauge, s_X + s_Y + s_Z, adds to each rate."""
        wanted, found = {f"s_{axis}{qubit}" for axis in "XYZ"}, np.zeros(len(self.rates))
        for direction in self.basis.gauge_directions:
            if set(direction.generators) <= wanted:
                found[[self._places[x] for x in direction.shifts]] += [*direction.shifts.values()]
        return found

    def in_gauge(self, scene: ChipScene) -> Real:
        """The value of each rate, in a scene's gauge."""
        return self.errors + scene.gauge * self.shifts(scene.gauged)

    def columns(self, combinations: list[dict[str, float]]) -> Real:
        """The matrix that takes rates to these combinations of them."""
        found = np.zeros((len(self.rates), len(combinations)))
        for column, terms in zip(found.T, combinations, strict=True):
            column[[self._places[label] for label in terms]] = list(terms.values())
        return found

    def total(self, scene: ChipScene, labels: str) -> float:
        """A sum of rates in that gauge, such as "s_X0(rho) + s_X0(M)"."""
        wanted = [LocalRate.parse(label).label for label in labels.split("+")]
        if missing := [label for label in wanted if label not in self._places]:
            raise FogiError(f"The model has no rate {quoted(missing[0])}.")
        return float(self.in_gauge(scene)[[self._places[label] for label in wanted]].sum())


class QubitGauge:
    """The rates that the gauge of a scene's chosen qubit moves.

    Attributes:
        shifts: What a unit of that gauge adds to each rate.
        moved: The labels of the rates that it moves.
        links: Those of the qubit.
        bars: The places of the rates in each bar: the preparation and the readout, then for each of
            its links the gate's errors on that qubit alone, and on both.
        sums: By link, the FOGI property that holds the preparation's bar and that of the errors on
            both, as coefficients by label. Other gauges may call for terms that this one leaves be.
    """

    def __init__(self, device: ChipErrors, scene: ChipScene) -> None:
        self.device, self.qubit = device, scene.gauged
        self.shifts, rates = device.shifts(self.qubit), device.rates
        self.moved = {rates[place].label for place in np.flatnonzero(self.shifts)}
        self.links = [link for link in scene.chip.links if self.qubit in link]
        self.bars = [[device.flips[operation][self.qubit]] for operation in SPAM]
        for link in self.links:
            both = [place for place in device.joint[link] if self.shifts[place]]
            gate, risen = rates[both[0]].operation, np.flatnonzero(self.shifts > 0).tolist()
            self.bars += [[place for place in risen if rates[place].operation == gate], both]
        self.sums = {
            link: terms
            for link, both in zip(self.links, self.bars[3::2], strict=True)
            if (terms := self._property(link, self.bars[0] + both))
        }

    def _property(self, link: tuple[int, int], places: list[int]) -> dict[str, float] | None:
        near = [
            rate
            for rate, shift in zip(self.device.rates, self.shifts, strict=True)
            if rate.symbol == "s" and not shift and rate.pauli[0][0] in link
        ]
        spare = [rate.label for rate in sorted(near, key=lambda rate: len(rate.pauli))]
        basis = self.device.basis
        return completed(basis, {basis.labels[place]: 1.0 for place in places}, spare)


def totals(rates: Real, groups: list[list[int]]) -> Real:
    """The sum of the rates at each group of places."""
    return np.stack([rates[..., places].sum(axis=-1) for places in groups], axis=-1)


def chip_errors(scene: ChipScene) -> ChipErrors:
    """A scene's model and errors, built once for all visitors."""
    with _BUILDING:
        return _kept(scene.layout, scene.qubits, scene.model)


_kept = lru_cache(maxsize=4)(ChipErrors)
