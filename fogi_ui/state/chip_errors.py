"""A chip's model with its errors, and what a scene's gauge makes of them."""

import threading
from functools import cached_property, lru_cache

import numpy as np

from fogi_core import FogiError, LocalFogiBasis, PauliNoise
from fogi_core.algebra import ROUNDOFF, Real
from fogi_core.errors import quoted
from fogi_core.notation import MEASUREMENT, SPAM, STATE
from fogi_core.processors import ChipGauges, LocalRate, Register, basis_of, depolarising, model_of
from fogi_core.scenarios import CHIP_MODELS, MAX_CHIP_GAUGE, ChipScene

_BUILDING = threading.Lock()
_FLIPS = {STATE: 2.6e-3, MEASUREMENT: 3.5e-3}
_MOVED, _OTHER_FLIP, _TURN = 1.1 * MAX_CHIP_GAUGE, 1e-4, 5e-4
"""Made-up rates are 1 to 1.5 times these, so that no depolarising makes a flip's negative."""


class ChipErrors:
    """A model, its gauge and its FOGI basis.

    Attributes:
        rates: Each label of the basis, read.
        errors: The value of each, at zero gauge.
        spam: For rho and M, the places of their rates of flips.
        flips: For rho and M and then by qubit, the places of the rates that flip it alone.
        joint: For each link, the places of the two-qubit flips of the gates that act on it.
        on_links: For each link, those and the places of the same gates' flips of either qubit.
    """

    def __init__(self, register: Register, basis: LocalFogiBasis, errors: Real | None) -> None:
        self.basis, self.rates = basis, register.rates
        self.gauges = ChipGauges(basis.labels, basis.gauge_directions)
        self._places = register.places
        self.spam = {operation: list[int]() for operation in SPAM}
        self.flips = {op: {qubit: list[int]() for qubit in register.qubits} for op in SPAM}
        self.joint = dict[tuple[int, ...], list[int]]()
        for place, rate in enumerate(self.rates):
            first, *others = rate.qubits
            if rate.symbol == "s" and rate.operation in SPAM:
                self.spam[rate.operation].append(place)
                if not others:
                    self.flips[rate.operation][first].append(place)
            elif rate.symbol == "s" and len(others) == 1:
                layer = register.layers[rate.operation]
                if first in layer.widths and others[0] in layer.partners(first):
                    self.joint.setdefault(rate.qubits, []).append(place)
        self.on_links = {link: self._with_lone_flips(own) for link, own in self.joint.items()}
        self.errors = self._made_up() if errors is None else errors

    def _with_lone_flips(self, joint: list[int]) -> list[int]:
        rates = [self.rates[place] for place in joint]
        lone = {
            LocalRate("s", (letter,), rate.operation) for rate in rates for letter in rate.pauli
        }
        return [*joint, *sorted(self._places[rate] for rate in lone if rate in self._places)]

    def _made_up(self) -> Real:
        shifts = [self.gauges.shift({depolarising(qubit): 1}) for qubit in self.basis.qubits]
        is_moved = np.any(shifts, axis=0)
        sizes = [
            _FLIPS.get(r.operation, _MOVED) if moved else _TURN if r.symbol == "h" else _OTHER_FLIP
            for r, moved in zip(self.rates, is_moved, strict=True)
        ]
        drawn = sizes * np.random.default_rng(0).uniform(1, 1.5, len(sizes))
        # Those that make up the bars have only the digits that are shown, so that the sums add up.
        return np.where(is_moved, drawn.round(4), drawn.round(5))

    @cached_property
    def _clearing(self) -> dict[str, Real]:
        """For rho and for M, the shift that makes it perfect, as far as any gauge does."""
        return {op: self.gauges.clearing(self.errors, self.spam[op]) for op in SPAM}

    @cached_property
    def own_share(self) -> float | None:
        """The percentage of the SPAM error that is on the preparation at zero gauge.

        It is None unless gauges can put all of that error on the state, and all on the readout.
        """
        state, readout = (float(self.errors[self.spam[op]].sum()) for op in SPAM)
        left = [(self.errors + self._clearing[op])[self.spam[op]] for op in SPAM]
        if min(state, readout) < 0 or state + readout < ROUNDOFF:
            return None
        if np.abs(np.concatenate(left)).max() > 1e-6 * (state + readout):
            return None
        return round(100 * state / (state + readout), 9)

    def in_gauge(self, scene: ChipScene) -> Real:
        """The value of each rate, as a scene has it."""
        rates = self.errors + self.gauges.shift(scene.gauges)
        if scene.share is None and not scene.is_mixed:
            return rates
        if (own := self.own_share) is None:
            raise FogiError("No gauge of this model moves all SPAM error to the state or readout.")
        if scene.share is not None and scene.share < own:
            rates += (own - scene.share) / own * self._clearing[STATE]
        elif scene.share is not None and scene.share > own:
            rates += (scene.share - own) / (100 - own) * self._clearing[MEASUREMENT]
        if scene.is_mixed:
            spam = [*self.spam[STATE], *self.spam[MEASUREMENT]]
            rates[spam] = (self.errors + self._clearing[STATE])[spam]
        return np.where(np.abs(rates) < 1e-14, 0, rates)

    def columns(self, combinations: list[dict[str, float]]) -> Real:
        """The matrix that takes rates to these combinations of them."""
        found = np.zeros((len(self.rates), len(combinations)))
        for column, terms in zip(found.T, combinations, strict=True):
            column[list(map(self._place, terms))] = list(terms.values())
        return found

    def total(self, scene: ChipScene, labels: str) -> float:
        """A sum of rates in that gauge, such as "s_X0(rho) + s_X0(M)"."""
        return float(self.in_gauge(scene)[list(map(self._place, labels.split("+")))].sum())

    def _place(self, label: str) -> int:
        if (rate := LocalRate.parse(label)) not in self._places:
            raise FogiError(f"The model has no rate {quoted(rate.label)}.")
        return self._places[rate]


def totals(rates: Real, groups: list[list[int]]) -> Real:
    """The sum of the rates at each group of places."""
    sums = [rates[..., places].sum(axis=-1) for places in groups]
    return np.stack(sums, axis=-1) if sums else np.zeros((*rates.shape[:-1], 0))


def chip_errors(scene: ChipScene) -> ChipErrors:
    """A scene's model and errors, built once for all visitors."""
    with _BUILDING:
        if scene.noise:
            return _of_noise(scene.noise)
        return _of_model(scene.model, tuple(scene.chip.links))


@lru_cache(maxsize=4)
def _of_model(model: str, links: tuple[tuple[int, int], ...]) -> ChipErrors:
    register = Register(*CHIP_MODELS[model](links), spam=None)
    return ChipErrors(register, basis_of(register), None)


@lru_cache(maxsize=4)
def _of_noise(noise: PauliNoise) -> ChipErrors:
    return ChipErrors(model_of(noise).register, noise.basis, np.array(list(noise.rates.values())))
