"""One disc of the cross-section: its readings, and the few words and numbers that label it."""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from fogi_core import Target
from fogi_core.algebra import Real, flattened
from fogi_core.analysis import averaging, distortion, ellipse
from fogi_core.gatesets import drive
from fogi_ui.stage import Json
from fogi_ui.stage.drawing.cuts import RIM, Cut, largest, notable
from fogi_ui.stage.packing import PRESENT, Readings
from fogi_ui.state.sweeps import UNRESOLVED, Sweep

_MOST_LINES = 2
_STEPS = 50
"""Bounds are rounded outwards to this many steps a radius, clear of a sweep's own rounding."""

_CENTRED = 0.02
"""An image whose centre is drawn within this many radii of the ball's gets no arrow there."""


def disc_readings(cut: Cut, sweep: Sweep, factor: float) -> dict[str, Real]:
    """The error "now", in the present gauge, and its "mean" over repeats, each with its sizes."""
    block = sweep.scenario.space.blocks[cut.gate]
    errors, found = sweep.errors[..., block], {}
    now = cut.error(errors + sweep.shift[..., block])
    mean = cut.error(errors @ _averaging(sweep.scenario.target, cut.gate).T)
    for part, error in {"now": now, "mean": mean}.items():
        image = ellipse(error, factor)
        radii = np.linalg.norm(image @ RIM, axis=-2)
        found[part] = flattened(image)
        found[f"{part} unmagnified"] = flattened(ellipse(error))
        found[f"{part} radii"] = np.stack([radii.min(axis=-1), radii.max(axis=-1)], axis=-1)
        for name, size in distortion(error)._asdict().items():
            found[f"{part} {name}"] = np.where(np.abs(size) < UNRESOLVED, 0, size)[..., None]
    return found


@lru_cache(maxsize=64)
def _averaging(target: Target, gate: str) -> Real:
    return averaging(target.gate_set.gates[gate])


class Disc:
    """Describes one cut, as `DiscSpec` in panels/section/types.js has it.

    Args:
        cut: What it shows.
        target: The ideal gates.
        readings: The panel's, in which the names of this disc's begin with `prefix`.
        gauges: The ids of the gauge sliders on show.
    """

    def __init__(
        self, cut: Cut, target: Target, readings: Readings, prefix: str, gauges: list[str]
    ) -> None:
        self._cut, self._readings, self._prefix = cut, readings, prefix
        self._pulse = drive(target.gate_set.gates[cut.gate])
        self._gauges = [gauge for gauge in gauges if gauge in readings.by_sweep]

    def described(self) -> Json:
        """Its geometry and its words."""
        cut, pulse, readings, prefix = self._cut, self._pulse, self._readings, self._prefix
        moving, steady = self._moving(), self._steady()
        names = [f"{part} radii" for part in ("now", "mean")]
        radii = np.concatenate([self._values(name, [PRESENT, *self._gauges]) for name in names])
        return {
            "gate": cut.gate,
            "kind": cut.kind,
            "where": self._where(),
            "sides": [_letter(direction) for direction in cut.plane],
            "axis": (cut.plane @ pulse.axis).round(9).tolist(),
            "angle": pulse.angle * float(np.cross(*cut.plane) @ pulse.axis),
            "image": readings.places(f"{prefix}now"),
            "mean": readings.places(f"{prefix}mean"),
            "unmagnified": {
                x: readings.places(f"{prefix}{x} unmagnified") for x in ("now", "mean")
            },
            "radii": [place for name in names for place in readings.places(prefix + name)],
            "nearest": math.floor(_STEPS * radii.min()) / _STEPS,
            "farthest": math.ceil(_STEPS * radii.max() + 1e-3) / _STEPS,
            "isCentred": largest(readings.span(f"{prefix}now")[:, [0, 3]]) < _CENTRED,
            "isRotated": "turn" in (*moving, *steady),
            "moving": [self._line("now", name) for name in moving],
            "steady": [self._line("mean", name) for name in steady],
            "why": self._why(moving),
        }

    def _values(self, name: str, sweeps: Iterable[str]) -> Real:
        found = (self._readings.by_sweep[key][self._prefix + name] for key in sweeps)
        return np.concatenate([np.ravel(values) for values in found])

    def _parts(self, part: str, sweeps: list[str]) -> dict[str, Real]:
        """The values that each part of the error takes in some sweeps, in comparable units."""
        names = ("width", "height", "area", "offset", "shear", "turn")
        values = {name: self._values(f"{part} {name}", sweeps) for name in names}
        shape = (values.pop("width") - values.pop("height")) / 2
        return {"shape": shape} | values | {"area": values["area"] / 4}

    def _moving(self) -> list[str]:
        """The parts that the gauges on show change, or else those that another gauge could."""
        if changed := notable(self._changes("now", [PRESENT, *self._gauges])):
            return changed[:_MOST_LINES]
        now, mean = self._parts("now", [PRESENT]), self._parts("mean", [PRESENT])
        loose = {name: largest(now[name] - mean[name]) for name in now}
        parts = notable(loose | {"area": largest(now["area"])})
        return [name for name in parts if name != "area"][:_MOST_LINES]

    def _changes(self, part: str, sweeps: list[str]) -> dict[str, float]:
        return {name: float(np.ptp(values)) for name, values in self._parts(part, sweeps).items()}

    def _steady(self) -> list[str]:
        """The parts that no gauge changes. With no gauge on show, those that the sliders move."""
        present = notable({name: largest(x) for name, x in self._parts("mean", [PRESENT]).items()})
        moved = notable(self._changes("mean", list(self._readings.by_sweep)))
        parts = (present or moved) if self._gauges else (moved or present)
        others = [name for name in parts if name != "area"][:_MOST_LINES]
        if self._cut.kind == "along":
            return ["axis", "offset"] if "offset" in parts else ["axis"]
        if self._cut.kind == "across":
            return ["area", *(others or (["shape"] if self._pulse.is_half_turn else []))]
        if "area" in parts and "shape" not in others and not self._gauges:
            return [*others, "area"]
        return others or ["area"]

    def _line(self, part: str, name: str) -> list[Json]:
        """The words and the numbers of one part."""
        right, up = (_letter(direction) for direction in self._cut.plane)
        is_axis_upright = abs(self._cut.plane[1] @ self._pulse.axis) > 0.5
        is_on_axis = self._cut.kind == "along" and part == "mean"
        facts = {
            "area": [("area {}", "area", "change")],
            "axis": [("axis length {}", "height" if is_axis_upright else "width", "change")],
            "shape": [
                ((right or "width") + " {}", "width", "change"),
                ((up or "height") + " {}", "height", "change"),
            ],
            "offset": [
                ("shifted {} along it" if is_on_axis else "{} off centre", "offset", "share")
            ],
            "shear": [("shear {}", "shear", "change")],
            "turn": [("rotated {}", "turn", "angle")],
        }[name]
        start = f"{self._prefix}{part} "
        return [
            {"words": words, "at": self._readings.place(start + field), "unit": unit}
            for words, field, unit in facts
        ]

    def _where(self) -> str:
        if self._cut.kind == "idle":
            return "an idle"
        return f"cut {self._cut.kind} its axis"

    def _why(self, moving: list[str]) -> list[str]:
        """Why the green holds while the rest does not, in two short lines."""
        if self._cut.kind == "idle":
            return ["Repeats never turn it,", "so all of it adds up."]
        if self._cut.kind == "along":
            return ["Repeats turn all but the axis,", "so only that part adds up."]
        if self._pulse.is_half_turn:
            return ["A half turn brings it back,", "so its shape adds up too."]
        lost = "shift" if moving[:1] == ["offset"] else "shape"
        return ["Each repeat turns the ellipse,", f"so its {lost} averages out."]


def _letter(direction: Real) -> str:
    """The coordinate that a unit vector lies along, or "" if it is skew."""
    return "XYZ"[int(np.abs(direction).argmax())] if largest(direction) > 1 - UNRESOLVED else ""
