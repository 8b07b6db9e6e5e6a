"""What one qubit's depolarising gauge does on a chip with made-up rates."""

import numpy as np

from fogi_core.notation import SPAM
from fogi_core.processors import completed, depolarising
from fogi_core.scenarios import ChipScene
from fogi_ui.state.chip_errors import ChipErrors


class QubitGauge:
    """The rates that the depolarising of a made-up chip's chosen qubit moves.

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
        self.shifts, rates = device.gauges.shift({depolarising(self.qubit): 1}), device.rates
        self.moved = {rates[place].label for place in np.flatnonzero(self.shifts)}
        self.links = [link for link in scene.chip.links if self.qubit in link]
        self.bars = [device.flips[operation][self.qubit] for operation in SPAM]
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
