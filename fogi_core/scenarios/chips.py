"""A chip as a scene. chip_files.py stores it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from fogi_core.errors import FogiError, quoted
from fogi_core.frozenmap import FrozenMap
from fogi_core.noise.space import finite
from fogi_core.notation.labels import listed
from fogi_core.processors.chips import chip
from fogi_core.processors.maps import ChipMap, map_of
from fogi_core.processors.models import (
    LocalModel,
    crosstalk_free_model,
    neighbour_crosstalk_model,
    pauli_lindblad_model,
)
from fogi_core.processors.pauli_noise import PauliNoise, model_of
from fogi_core.processors.sliding import depolarising
from fogi_core.scenarios.view import View

MAX_DRAWN_QUBITS, MAX_DRAWN_OF_A_FILE = 150, 500
MAX_CHIP_GAUGE, MAX_GAUGE_OF_A_FILE = 1e-3, 1.0

CHIP_SLIDER, SHARE_SLIDER = "gauge", "share"
"""The chosen qubit's depolarising, and the whole chip's gauge. Any other is "gauge:" and a name."""

CHIP_MODELS: dict[str, Callable[..., LocalModel]] = {
    "pauli-lindblad": pauli_lindblad_model,
    "crosstalk-free": crosstalk_free_model,
    "neighbour-crosstalk": neighbour_crosstalk_model,
}
CHIP_VIEW = View(panels=("chip", "flips", "links"))
NOISE_VIEW = View(panels=("chip", "mitigation"))


@dataclass(frozen=True)
class ChipScene:
    """A chip's noise, and a gauge of it.

    Attributes:
        layout: With `qubits` and `model`, a chip with made-up rates. `noise` overrules them.
        on: The qubit or the link that is chosen, such as "5" or "5-6".
        gauges: The amount of each gauge direction that is applied, by its name in `ChipGauges`.
        view: How it is shown.
        noise: A model with rates of its own, such as one from a file.
        share: For such a model, the percentage of its SPAM error that the whole chip's gauge puts
            on the preparation. None leaves the error where the model has it.
        is_mixed: Whether the state and the readout are taken from another gauge than the gates:
            that in which the state is perfect. That is a mistake, and describes another device.
    """

    layout: str = "grid"
    qubits: int = 12
    model: str = "pauli-lindblad"
    on: str = "1"
    gauges: Mapping[str, float] = field(default_factory=dict)
    view: View = CHIP_VIEW
    noise: PauliNoise | None = None
    share: float | None = None
    is_mixed: bool = False

    def __post_init__(self) -> None:
        self._check_size()
        if self.on not in self.parts:
            raise FogiError(f"This chip has no qubit or link {quoted(self.on)}.")
        amounts = {name: finite(x, "The gauge") for name, x in self.gauges.items()}
        object.__setattr__(self, "gauges", FrozenMap({k: x for k, x in amounts.items() if x}))
        most = MAX_GAUGE_OF_A_FILE if self.noise else MAX_CHIP_GAUGE
        if any(abs(amount) > most for amount in amounts.values()):
            raise FogiError(f"The gauge must lie between −{most:g} and {most:g}.")
        if not self.noise and (self.share is not None or self.is_mixed):
            raise FogiError("A chip with made-up rates has no share to set, and no gauges to mix.")
        if self.share is not None and not 0 <= finite(self.share, "The share") <= 100:
            raise FogiError(f"The share must lie between 0% and 100%, but is {self.share:g}%.")
        for slider_id in self.view.sliders:
            check_chip_slider(slider_id)

    def _check_size(self) -> None:
        if not 2 <= self.qubits <= MAX_DRAWN_QUBITS:
            raise FogiError(
                f"A chip is drawn with 2 to {MAX_DRAWN_QUBITS} qubits, not {self.qubits}."
            )
        if self.model not in CHIP_MODELS:
            raise FogiError(
                f"There is no model {quoted(self.model)}. They are {listed(CHIP_MODELS)}."
            )
        if self.noise and (n := len(model_of(self.noise).register.qubits)) > MAX_DRAWN_OF_A_FILE:
            raise FogiError(
                f"This model has {n} qubits, and {MAX_DRAWN_OF_A_FILE} can be drawn. The command "
                "“fogi noise” and the library take more."
            )

    @classmethod
    def of(cls, noise: PauliNoise, **fields: Any) -> "ChipScene":
        """A model with rates of its own, with its first qubit chosen unless `on` names another."""
        fields.setdefault("on", str(model_of(noise).register.qubits[0]))
        fields.setdefault("view", NOISE_VIEW)
        return cls(noise=noise, **fields)

    @property
    def chip(self) -> ChipMap:
        """Its qubits' places, and its links."""
        if self.noise:
            return map_of(self.noise)
        places, links = chip(self.layout, self.qubits)
        return ChipMap(dict(enumerate(places)), links)

    @property
    def parts(self) -> dict[str, tuple[int, ...]]:
        """The qubits of each thing that can be chosen, by its id."""
        places, links = self.chip
        return {"-".join(map(str, part)): part for part in (*zip(places), *links)}

    @property
    def gauged(self) -> int:
        """The qubit that is chosen, or the first of the link that is."""
        return self.parts[self.on][0]

    def with_gauge(self, name: str, amount: float) -> "ChipScene":
        """With one direction at another amount, and the others as they are."""
        return replace(self, gauges={**self.gauges, name: amount})

    def changed(self, **changes: Any) -> "ChipScene":
        """With another made-up chip or model. Each qubit that stays keeps its depolarising."""
        plain = replace(self, on="1", gauges={}, **changes)
        names = set(map(depolarising, plain.chip.places))
        gauges = {name: amount for name, amount in self.gauges.items() if name in names}
        return replace(plain, on=self.on if self.on in plain.parts else "1", gauges=gauges)


def check_chip_slider(slider_id: str) -> None:
    """Refuse an id that no chip's slider has."""
    if slider_id not in (CHIP_SLIDER, SHARE_SLIDER) and not slider_id.startswith("gauge:"):
        raise FogiError(
            f"A chip's sliders are “{CHIP_SLIDER}”, “{SHARE_SLIDER}”, and “gauge:” with the name "
            f"of a direction. It has no {quoted(slider_id)}."
        )
