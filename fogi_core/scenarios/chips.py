"""A chip as a scene, and its link. docs/formats.md lists its fields."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from fogi_core.errors import FogiError, quoted
from fogi_core.notation.expressions import parse_real
from fogi_core.notation.labels import listed
from fogi_core.processors.chips import Chip, chip
from fogi_core.processors.models import (
    LocalModel,
    crosstalk_free_model,
    neighbour_crosstalk_model,
    pauli_lindblad_model,
)
from fogi_core.scenarios.view import View

MAX_DRAWN_QUBITS = 150
MAX_CHIP_GAUGE = 1e-3
CHIP_SLIDER = "gauge"
CHIP_FIELDS = ("layout", "qubits", "model", "on", "gauge")
"""What a link, a lesson or a slide says of a chip."""

CHIP_MODELS: dict[str, Callable[..., LocalModel]] = {
    "pauli-lindblad": pauli_lindblad_model,
    "crosstalk-free": crosstalk_free_model,
    "neighbour-crosstalk": neighbour_crosstalk_model,
}
CHIP_VIEW = View(panels=("chip", "flips", "links"))


@dataclass(frozen=True)
class ChipScene:
    """A chip, a model of it, and the one gauge that is being moved. Every one that exists is valid.

    Attributes:
        on: The qubit or the link that is chosen, such as "5" or "5-6".
        gauge: The depolarising gauge of that qubit, or of the link's first.
        view: How it is shown.
    """

    layout: str = "grid"
    qubits: int = 12
    model: str = "pauli-lindblad"
    on: str = "1"
    gauge: float = 0.0
    view: View = CHIP_VIEW

    def __post_init__(self) -> None:
        if not 2 <= self.qubits <= MAX_DRAWN_QUBITS:
            raise FogiError(
                f"A chip is drawn with 2 to {MAX_DRAWN_QUBITS} qubits, not {self.qubits}."
            )
        if self.model not in CHIP_MODELS:
            raise FogiError(
                f"There is no model {quoted(self.model)}. They are {listed(CHIP_MODELS)}."
            )
        if self.on not in self.parts:
            raise FogiError(f"This chip has no qubit or link {quoted(self.on)}.")
        if not abs(self.gauge) <= MAX_CHIP_GAUGE:
            raise FogiError(
                f"The gauge must lie between −{MAX_CHIP_GAUGE:g} and {MAX_CHIP_GAUGE:g}."
            )
        for slider_id in self.view.sliders:
            check_chip_slider(slider_id)

    @property
    def chip(self) -> Chip:
        """Its qubits' places, and its links."""
        return chip(self.layout, self.qubits)

    @property
    def parts(self) -> dict[str, tuple[int, ...]]:
        """The qubits of each thing that can be chosen, by its id."""
        every = [*zip(range(self.qubits)), *self.chip.links]
        return {"-".join(map(str, part)): part for part in every}

    @property
    def gauged(self) -> int:
        """The qubit whose gauge the slider moves."""
        return self.parts[self.on][0]

    @property
    def link(self) -> dict[str, str]:
        """Its query parameters."""
        return {name: str(getattr(self, name)) for name in CHIP_FIELDS}

    def changed(self, **changes: Any) -> "ChipScene":
        """With another chip or model. A choice that the new chip lacks gives way to qubit 1."""
        plain = replace(self, on="1", gauge=0.0, **changes)
        return replace(self, **changes) if self.on in plain.parts else plain

    def choosing(self, part: str) -> "ChipScene":
        """The gauge is one qubit's, and returns to zero when that is another."""
        chosen = replace(self, on=part)
        return chosen if chosen.gauged == self.gauged else replace(chosen, gauge=0.0)


def check_chip_slider(slider_id: str) -> None:
    """Refuse any id but that of a chip's one slider."""
    if slider_id != CHIP_SLIDER:
        raise FogiError(f"A chip's one slider is “{CHIP_SLIDER}”, not {quoted(slider_id)}.")


def chip_from_link(link: Mapping[str, str]) -> ChipScene:
    """The chip in some query parameters. Those that are missing have their defaults."""
    given: dict[str, Any] = {name: link[name] for name in CHIP_FIELDS if link.get(name)}
    if (size := given.get("qubits")) is not None:
        if not (size.isdecimal() and len(size) < 10):
            raise FogiError(f"The number of qubits must be a whole number, not {quoted(size)}.")
        given["qubits"] = int(size)
    if "gauge" in given:
        given["gauge"] = parse_real(given["gauge"])
    return ChipScene(**given)
