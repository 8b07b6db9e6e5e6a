"""A chip as a subject. Its one slider is the depolarising gauge of the chosen qubit."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from fogi_core.algebra import Real
from fogi_core.notation import parse_real
from fogi_core.scenarios import CHIP_SLIDER, MAX_CHIP_GAUGE, ChipScene, check_chip_slider
from fogi_ui.state.chip_errors import QubitGauge, chip_errors
from fogi_ui.state.subjects.base import Action, Subject


class ChipSlider:
    """The gauge of the chosen qubit."""

    id, kind, name = CHIP_SLIDER, "gauge", "Gauge of the qubit"
    operation, unit, degrees = "", "", 0.0

    def __init__(self, scene: ChipScene) -> None:
        self.scene, self.value = scene, scene.gauge
        self.title = f"depolarising of qubit {scene.gauged}. It changes only the description"
        self.terms: dict[str, float] = {}

    def notches(self, count: int) -> Real:
        return np.linspace(-MAX_CHIP_GAUGE, MAX_CHIP_GAUGE, count).round(12) + 0.0

    def moved(self, value: float) -> ChipScene:
        return replace(self.scene, gauge=value)


class ChipSubject(Subject[ChipScene, Real]):
    """Many qubits, with made-up errors. A sweep is all of its rates, a row for each gauge."""

    noun = "a chip"
    page = "pages/Processor.py"
    notches = 41

    @cached_property
    def gauge(self) -> QubitGauge:
        """The rates that the slider moves, and the sums of them that hold still."""
        return QubitGauge(chip_errors(self.scene), self.scene)

    def slider(self, slider_id: str) -> ChipSlider:
        check_chip_slider(slider_id)
        return ChipSlider(self.scene)

    def usual_sliders(self) -> tuple[str, ...]:
        return (CHIP_SLIDER,)

    def sweep(self, settings: Mapping[str, Real]) -> Real:
        amounts = settings.get(CHIP_SLIDER, np.array(self.scene.gauge))
        return self.gauge.device.errors + np.multiply.outer(amounts, self.gauge.shifts)

    def after(self, action: Action) -> ChipScene:
        if action["type"] == "choose":
            return self.scene.choosing(action["id"])
        if action["type"] == "move":
            return self.slider(action["id"]).moved(parse_real(action["value"]))
        return self.scene
