"""A chip as a subject. Its sliders are the whole chip's gauge, and each direction of the gauge."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from fogi_core import FogiError
from fogi_core.algebra import Real
from fogi_core.notation import parse_real, round_up
from fogi_core.processors import depolarising
from fogi_core.scenarios import (
    CHIP_SLIDER,
    MAX_CHIP_GAUGE,
    SHARE_SLIDER,
    ChipScene,
    check_chip_slider,
)
from fogi_ui.state.chip_errors import ChipErrors, chip_errors
from fogi_ui.state.mitigating import at_its_cheapest
from fogi_ui.state.qubit_gauge import QubitGauge
from fogi_ui.state.subjects.base import Action, Subject

_MOST_APPLIED = 6


def gauge_title(name: str) -> str:
    """A direction in words, if it has any."""
    if lone := re.fullmatch(r"([hs])_([XYZ])(\d+)", name):
        what = f"Rotation about {lone[2]}" if lone[1] == "h" else f"Squeeze towards {lone[2]}"
        return f"{what} of qubit {lone[3]}"
    if pair := re.fullmatch(r"s_([XYZ])(\d+) \+ s_([XYZ])\2", name):
        return f"Random {pair[1]} and {pair[3]} flips of qubit {pair[2]}"
    qubit = re.match(r"s_X(\d+)", name)
    is_depolarising = qubit and name == depolarising(int(qubit[1]))
    return f"Depolarising of qubit {qubit[1]}" if qubit and is_depolarising else name


class DirectionSlider:
    """One direction of the gauge."""

    kind, operation, unit, degrees = "gauge", "", "", 0.0

    def __init__(self, scene: ChipScene, slider_id: str) -> None:
        is_chosen = slider_id == CHIP_SLIDER
        self.scene, self.id, self.terms = scene, slider_id, dict[str, float]()
        self.key = depolarising(scene.gauged) if is_chosen else slider_id.removeprefix("gauge:")
        self.name = "Gauge of the qubit" if is_chosen else f"Gauge {self.key}"
        self.title, self.value = gauge_title(self.key), scene.gauges.get(self.key, 0.0)
        self._shift = chip_errors(scene).gauges.shift({self.key: 1})

    def notches(self, count: int) -> Real:
        """With a file's rates, it reaches far enough to empty the largest rate that it moves."""
        reach, moved = MAX_CHIP_GAUGE, self._shift != 0
        if self.scene.noise:
            emptying = np.abs(chip_errors(self.scene).errors[moved] / self._shift[moved]).max()
            reach = round_up(max(float(emptying), abs(self.value)) or MAX_CHIP_GAUGE)
        return np.linspace(-reach, reach, count).round(15) + 0.0

    def moved(self, value: float) -> ChipScene:
        return self.scene.with_gauge(self.key, value)


class ShareSlider:
    """The gauge that moves every qubit's error between its preparation and its readout."""

    id, kind, name = SHARE_SLIDER, "gauge", "Gauge of the whole chip"
    title = "Blame on the preparation, not the readout"
    operation, unit, degrees = "", "%", 0.0

    def __init__(self, scene: ChipScene) -> None:
        if not scene.noise or (own := chip_errors(scene).own_share) is None:
            raise FogiError(f"This chip has no slider “{SHARE_SLIDER}”.")
        self.scene, self.terms = scene, dict[str, float]()
        self.value = own if scene.share is None else scene.share

    def notches(self, count: int) -> Real:
        return np.linspace(0, 100, count).round(9)

    def moved(self, value: float) -> ChipScene:
        return replace(self.scene, share=value)


class ChipSubject(Subject[ChipScene, Real]):
    """Many qubits. A sweep is all of its rates, with a row for each setting."""

    noun = "a chip"
    page = "pages/Processor.py"
    notches = 41

    @cached_property
    def device(self) -> ChipErrors:
        """Its model and its errors."""
        return chip_errors(self.scene)

    @cached_property
    def gauge(self) -> QubitGauge:
        """With made-up rates: those that depolarising the chosen qubit moves, and their sums."""
        return QubitGauge(self.device, self.scene)

    @property
    def has_share(self) -> bool:
        """Whether it has the whole chip's slider."""
        return self.scene.noise is not None and self.device.own_share is not None

    def slider(self, slider_id: str) -> DirectionSlider | ShareSlider:
        check_chip_slider(slider_id)
        if slider_id == SHARE_SLIDER:
            return ShareSlider(self.scene)
        return DirectionSlider(self.scene, slider_id)

    def own_sliders(self) -> dict[str, str]:
        """By id, the name of each direction that acts on the chosen qubit."""
        qubit = self.scene.gauged
        names = self.device.gauges.on(qubit)
        return {CHIP_SLIDER if x == depolarising(qubit) else f"gauge:{x}": x for x in names}

    def usual_sliders(self) -> tuple[str, ...]:
        """The whole chip's, then the chosen qubit's first, and its others that are applied."""
        own = self.own_sliders()
        applied = [slider for slider, name in own.items() if name in self.scene.gauges]
        whole = [SHARE_SLIDER] if self.has_share else []
        return tuple(dict.fromkeys([*whole, *list(own)[:1], *applied[:_MOST_APPLIED]]))

    def sweep(self, settings: Mapping[str, Real]) -> Real:
        """Gauges add, so each slider's shifts are found alone and then summed."""
        rates = self.device.in_gauge(self.scene)
        if not settings:
            return rates
        shifts = [
            [self.device.in_gauge(slider.moved(value)) - rates for value in values.tolist()]
            for slider, values in zip(map(self.slider, settings), settings.values(), strict=True)
        ]
        return np.array([rates + sum(together) for together in product(*shifts)])

    def after(self, action: Action) -> ChipScene:
        match action["type"]:
            case "choose":
                return replace(self.scene, on=action["id"])
            case "move":
                typed = action["value"].strip().removesuffix(self.slider(action["id"]).unit)
                return self.slider(action["id"]).moved(parse_real(typed))
            case "cheapest":
                return at_its_cheapest(self.scene)
            case "mix":
                return replace(self.scene, is_mixed=action["value"] == "true")
            case "zero gauge":
                return replace(self.scene, gauges={}, share=None)
        return self.scene
