"""The experiment that a chip's scene mitigates, and its numbers in any gauge."""

from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from fogi_core import FogiError, PauliNoise
from fogi_core.algebra import Real
from fogi_core.notation import MEASUREMENT, STATE, listed
from fogi_core.processors import cheapest_gauge, cost, model_of, showcase, signal
from fogi_core.scenarios import ChipScene
from fogi_ui.state.chip_errors import chip_errors

_MOST_NAMED = 4


class Mitigation:
    """Its methods take the model's rates, with any batch axes.

    Attributes:
        ideal: The parity without noise, or 0 if none is certain.
        measured: Its mean, as the model's own rates give it.
    """

    def __init__(self, noise: PauliNoise) -> None:
        self.showcase, self._device = showcase(noise), chip_errors(ChipScene.of(noise))
        _, circuit, observable = self.showcase
        model = model_of(noise)
        self._uses = model.uses(circuit)
        self.ideal, self._exposure = 0, np.zeros(len(self._uses))
        if observable:
            self.ideal, self._exposure = model.exposure(circuit, observable)
        self.measured = float(self.predicted(self._device.errors))

    @property
    def parity(self) -> str:
        """Whose parity it is, in a few words."""
        title, qubits = self.showcase.title, self.showcase.qubits
        if not qubits or title.startswith("a GHZ state"):
            return title
        if len(qubits) > _MOST_NAMED:
            return f"{len(qubits)} qubits after {title}"
        noun = "qubits" if len(qubits) > 1 else "qubit"
        return f"{noun} {listed(qubits)} after {title}"

    def predicted(self, rates: Real) -> Real:
        """The parity's mean, according to these rates."""
        return signal(self.ideal, self._exposure, rates)

    def mitigated(self, rates: Real) -> Real:
        """The size of what is measured, over that of what these rates predict. It should be 1."""
        return signal(1, self._exposure, self._device.errors - rates)

    def factors(self, rates: Real) -> Real:
        """What the preparation, the gates and the readout each multiply the parity by."""
        parts = np.ones(len(self._uses))
        parts[self._device.spam[STATE]], parts[self._device.spam[MEASUREMENT]] = 0, 2
        return np.stack([signal(1, self._exposure * (parts == i), rates) for i in range(3)], -1)

    def cost(self, rates: Real) -> Real:
        """The factor γ."""
        return cost(self._uses, rates)

    @cached_property
    def cheapest(self) -> dict[str, float]:
        """The amounts of the gauge with the least γ."""
        gauges = self._device.gauges
        amounts = cheapest_gauge(self._device.errors, gauges.shifts, self._uses).round(15)
        return dict(zip(gauges.directions, amounts.tolist(), strict=True))

    @property
    def least_cost(self) -> float:
        """γ in that gauge."""
        return float(self.cost(self._device.errors + self._device.gauges.shift(self.cheapest)))


def mitigation(scene: ChipScene) -> Mitigation:
    """That of a scene, built once for all visitors."""
    if not scene.noise:
        raise FogiError("A chip with made-up rates has no experiment to mitigate.")
    return _kept(scene.noise)


_kept = lru_cache(maxsize=4)(Mitigation)


def at_its_cheapest(scene: ChipScene) -> ChipScene:
    """The scene in the gauge with the least γ."""
    return replace(scene, gauges=mitigation(scene).cheapest, share=None)
