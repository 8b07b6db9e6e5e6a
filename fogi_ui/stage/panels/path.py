"""The error path: the errors of a repeated gate or sequence, laid head to tail."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from fogi_core import FogiError
from fogi_core.algebra import Real, flattened
from fogi_core.analysis import ErrorPath
from fogi_core.basis import radians_per_unit
from fogi_core.gatesets import format_circuit
from fogi_core.notation import describe_axis
from fogi_core.scenarios import named_rows
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.repeats import (
    FIRST_STEP,
    STRENGTHS,
    advancing_property,
    featured_path,
    typed_sequence,
)
from fogi_ui.state.sweeps import UNRESOLVED, Sweep


class Path(GateSetPanel):
    """What lies along the axis adds up, and the rest goes round. See panels/path/types.js.

    Its option is such as "Gx^2 Gy^2; squeeze; first step". Any of the three may be left out.
    """

    title = "Error path"
    place = "picture"

    def why_not(self) -> str:
        try:
            _ = self._path
        except FogiError as error:
            reason = str(error).removesuffix(".")
            return reason[0].lower() + reason[1:]
        return ""

    @cached_property
    def _option(self) -> list[str]:
        rows = named_rows(self.scenario, "path")
        return [part.strip() for part in (rows[0] if rows else "").split(";")]

    @cached_property
    def _path(self) -> ErrorPath:
        typed, *words = self._option
        kind = "; ".join(word for word in words if word not in ("", FIRST_STEP))
        return featured_path(self.scenario, typed_sequence(self.scenario, typed), kind)

    @cached_property
    def _property(self) -> tuple[str, float]:
        """The title of the property that each repeat adds, and how many times; or "" and 1."""
        found = advancing_property(self.scenario, self._path)
        if not found:
            return "", 1.0
        p, multiple = found
        if self._path.kind == "turn":
            multiple /= radians_per_unit(p) or 1.0
        return p.title, multiple

    @cached_property
    def _units(self) -> Real:
        """Turns are in degrees, and the axis points the way in which its property is positive."""
        size = np.degrees(1.0) if self._path.kind == "turn" else 1.0
        return np.array([np.sign(self._property[1]), 1, 1]) * size

    def _shown(self, arrows: Real) -> Real:
        return np.where(np.abs(arrows) < UNRESOLVED, 0.0, arrows) * self._units

    def _points(self, rates: Real) -> Real:
        """The corners of the path about its centre, then those between the gates of one repeat."""
        path = self._path
        arrow = rates @ path.arrow.T
        between = np.einsum("gij,...j->...gi", path.shares[:-1], rates).cumsum(axis=-2)
        points = np.concatenate([path.corners(arrow), between], axis=-2)
        return flattened(self._shown(points - path.centre(arrow)[..., None, :]))

    def _first_step(self, gauge: Real) -> Real:
        """The arrows of K and of its carried copy."""
        arrow = gauge @ self._path.reading.T
        return flattened(self._shown(np.stack([arrow, arrow @ self._path.carried().T], axis=-2)))

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        rates = sweep.linear + sweep.shift
        if FIRST_STEP in self._option[1:]:
            points, ungauged = self._first_step(sweep.gauge), np.zeros(6)
        else:
            points, ungauged = self._points(rates), self._points(sweep.linear)
        return {
            "arrow": self._shown(rates @ self._path.arrow.T),
            "ungauged arrow": self._shown(sweep.linear @ self._path.arrow.T),
            "points": points,
            "ungauged": ungauged,
        }

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        path, (title, multiple) = self._path, self._property
        gauges = [s.id for s in setup.sliders if s.kind == "gauge" and s.id in setup.along]
        swept = [np.atleast_2d(readings.by_sweep[slider]["points"]) for slider in gauges]
        return {
            "name": format_circuit(path.sequence),
            "gates": path.sequence[::-1],
            "kind": path.kind,
            "isFirstStep": FIRST_STEP in self._option[1:],
            "sides": [describe_axis(side) for side in path.frame[1:]],
            "gateAngle": float(np.degrees(path.pulse.angle)),
            "angle": float(np.degrees(path.angle)),
            "lap": path.lap,
            "repeats": path.repeats,
            "goesRound": bool(path.goes_round),
            "unit": "°" if path.kind == "turn" else "",
            "usual": float(self.scenario.view.scale / STRENGTHS[path.kind] * self._units[1]),
            "property": {"title": title, "multiple": abs(multiple)},
            "arrow": readings.places("arrow"),
            "ungaugedArrow": readings.places("ungauged arrow"),
            "points": readings.places("points"),
            "ungauged": readings.places("ungauged"),
            "swings": [((points[-1] - points[0]) / 2).tolist() for points in swept],
        }

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        """The error so far, in the frame of the sequence's axis."""
        points, unit = (
            np.take(numbers, spec["points"]).reshape(-1, 3),
            spec["unit"] and " (degrees)",
        )
        columns = [f"{name}{unit}" for name in ("along the axis", "across, right", "across, up")]
        if spec["isFirstStep"]:
            for name, point in zip(("K", "K, turned by the gate"), points, strict=True):
                yield {"arrow": name} | dict(zip(columns, point, strict=True))
            return
        ungauged = np.take(numbers, spec["ungauged"]).reshape(-1, 3)
        for gauge, corners in (("this gauge", points), ("zero gauge", ungauged)):
            for repeats, corner in enumerate(corners[: spec["repeats"] + 1] - corners[0]):
                own = dict(zip(columns, corner.round(12), strict=True))
                yield {"in": gauge, f"repeats of {spec['name']}": repeats} | own


PANEL = Path
