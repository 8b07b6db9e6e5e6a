"""The orbit map: in the plane of a property's two shares, a point is a description of a device."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from fogi_core import FogiError, Scenario, View
from fogi_core.algebra import Real
from fogi_core.analysis import Shares
from fogi_core.errors import quoted
from fogi_core.notation import MEASUREMENT, STATE, describe_rate, listed, rate_title, shown
from fogi_core.scenarios import named_rows
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.stage import Json
from fogi_ui.stage.drawing import orbit_layers as layers
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.controls import control
from fogi_ui.state.orbit_sliders import along, shares_of
from fogi_ui.state.ranges import degrees_per_unit, largest_property
from fogi_ui.state.subjects import FitSubject
from fogi_ui.state.sweeps import Sweep

LAYERS = ("lines", "fidelity", "fixing", "zoom", "physical", "fits")
_EXACT_LAYERS = ("zoom", "physical", "fits")
"""These place a description by its exact rates. The others use the first-order ones."""

_WEIGHTS = [float(f"{x:.2g}") for x in np.logspace(-1.5, 1.5, 31)]
_MARGIN = 1.3
_SPAM_NAMES = {STATE: "the state", MEASUREMENT: "the measurement"}


class Orbits(GateSetPanel):
    """It maps the view's first named property, or else the largest. Its option is a layer."""

    title = "Orbit map"
    place = "picture"

    @cached_property
    def _name(self) -> str:
        return (named_rows(self.scenario, "fogi") or [largest_property(self.scenario)])[0]

    @property
    def _shares(self) -> Shares:
        return shares_of(self.scenario.target, self._name)

    @property
    def _layer(self) -> str:
        return (named_rows(self.scenario, "orbits") or LAYERS)[0].partition(" ")[0]

    @property
    def _setting(self) -> float | None:
        """The layer's weight or zoom, as in the option "fixing 3"."""
        for option in named_rows(self.scenario, "orbits"):
            with suppress(ValueError):
                if 0 < (number := float(option.removeprefix(f"{self._layer} "))) < np.inf:
                    return number
        return None

    def why_not(self) -> str:
        if self._layer not in LAYERS:
            return f"it has no layer {quoted(self._layer)}. They are {listed(LAYERS)}"
        if self._layer in _EXACT_LAYERS and self.scenario.target.qubits > 1:
            return "this layer is computed for one qubit only"
        if self._layer == "fits" and not self.scenario.target.spam:
            return "fits need a state and a measurement, which this target leaves out"
        try:
            _ = self._shares
        except FogiError:
            return "no gauge moves any error of this gate set, so each orbit is a point"
        return ""

    @cached_property
    def _plane(self) -> layers.Plane:
        """It is the same wherever the gauge's slider stands, so its layers are computed once."""
        scenario, rows = self.scenario, self._shares.rows
        gauge = control(scenario, along(scenario, self._name))
        view = View(scale=scenario.view.scale, spam_scale=scenario.view.spam_scale)
        orbit = gauge.sweep(gauge.notches(3))
        points = np.vstack([(orbit.linear + orbit.shift) @ rows.T, np.zeros(2)]).round(12)
        middle, half = (points.max(axis=0) + points.min(axis=0)) / 2, np.ptp(points, axis=0) / 2
        if self._shares.is_sum:
            half = np.full(2, half.max())
        else:
            slider = control(scenario, f"fogi:{self._name}")
            half[0] = max(half[0], slider.notches(3)[-1] / 2)
        # The layers reach twice as far as the first frame, which grows if a slider leaves it.
        low, high = (tuple((middle + way * 2 * _MARGIN * half).tolist()) for way in (-1, 1))
        return layers.Plane(replace(gauge.moved(0), view=view), self._name, gauge.key, (low, high))

    @cached_property
    def _blamed(self) -> str:
        return layers.blamed(self._plane)

    def point_of(self, other: Scenario) -> list[float]:
        """Where another description of the same target lies on this map."""
        sweep = Sweep.of(other)
        rates = sweep.rates if self._layer in _EXACT_LAYERS else sweep.linear + sweep.shift
        return list(map(float, self._shares.rows @ rates))

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        rows, index = self._shares.rows, self.scenario.basis.position(self._name)
        found = {
            "value": sweep.first_order[..., index, None],
            "point": (sweep.linear + sweep.shift) @ rows.T,
            "home": sweep.linear @ rows.T,
        }
        if self._layer in _EXACT_LAYERS:
            plane = self._plane
            reach = plane.reach * (plane.widest if self._layer == "zoom" else min(2, plane.widest))
            found["orbit"] = layers.exact_orbits(plane, sweep.errors, max(reach, plane.reach))
            found |= {"point": sweep.rates @ rows.T, "home": sweep.errors @ rows.T}
        if self._layer == "fidelity":
            found["infidelity"] = layers.infidelity(sweep, self._blamed)[..., None]
        return found

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        fogi, (low, high) = self.scenario.basis[self._name], np.array(self._plane.corners)
        spec = {
            "property": fogi.title if len(fogi.title) <= 26 else fogi.kind,
            "key": f"{self._name}, {self._layer}",
            "isSum": self._shares.is_sum,
            "axes": [self._axis(0), self._axis(1)],
            "frame": {"centre": ((low + high) / 2).tolist(), "half": ((high - low) / 4).tolist()},
            "value": readings.place("value"),
            "errorBar": self._error_bar(),
            "point": readings.places("point"),
            "home": readings.places("home"),
            "layer": {"kind": self._layer} | self._layer_spec(readings),
        }
        if self._layer in _EXACT_LAYERS:
            spec["orbit"] = readings.places("orbit")
        return spec

    def _error_bar(self) -> float:
        """The property's standard error, if it stands where a fit put it; or else 0."""
        if not isinstance(self.subject, FitSubject):
            return 0.0
        index = self.scenario.basis.position(self._name)
        error = float(self.subject.measured[index, 1])
        is_kept = self.subject.is_as_fitted(Sweep.of(self.scenario).first_order)[index]
        return error if is_kept and np.isfinite(error) else 0.0

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        """Points of the map's plane, each with the part of the picture that it belongs to."""
        first, second = (
            (axis["name"] + (" (degrees)" if axis["degrees"] else ""), axis["degrees"] or 1)
            for axis in spec["axes"]
        )
        for part, points in self._parts(spec, numbers):
            for x, y in points:
                yield {"part": part, first[0]: first[1] * x, second[0]: second[1] * y}

    def _parts(self, spec: Json, numbers: Sequence[float]) -> Iterator[tuple[str, Any]]:
        def points(name: str) -> Real:
            return np.take(numbers, spec[name]).reshape(-1, 2)

        layer, gauge = spec["layer"], self._plane.gauge
        yield from (("in this gauge", points("point")), ("at zero gauge", points("home")))
        orbit = gauge.sweep(gauge.notches(21))
        yield "orbit, to first order", (orbit.linear + orbit.shift) @ self._shares.rows.T
        if "orbit" in spec:
            yield "exact orbit", points("orbit")
        for contour in layer.get("contours", []):
            yield f"{layer['name']} = {contour['level']:g}", contour["points"]
        if "nearest" in layer:
            nearest = numbers[spec["value"]] * self._shares.nearest(layer["setting"])
            yield f"nearest point, with a weight of {layer['setting']:g}", [nearest]
        yield "edge of what is physical", layer.get("outline", [])
        for cloud in layer.get("clouds", []):
            yield f"fit with {cloud['shots']} shots", cloud["points"]

    def _axis(self, index: int) -> Json:
        """Its name, the operation whose colour it takes, and its degrees per unit or 0."""
        shares, fogi = self._shares, self.scenario.basis[self._name]
        rates = [shares.space.rates[i] for i in np.flatnonzero(shares.rows[index])]
        operations = list(dict.fromkeys(rate.operation for rate in rates))
        degrees = degrees_per_unit(self.scenario, fogi)
        if shares.is_sum and fogi.order > 1:
            alone = {STATE: "State", MEASUREMENT: "Measurement"}.get(operations[0], operations[0])
            name = f"{listed(map(shown, operations)) if operations[1:] else alone}'s share"
        elif shares.is_sum:
            name = "The other terms" if rates[1:] else describe_rate(rates[0])
        elif index == 0:
            name = f"{fogi.title}, by its formula" if self._layer == "zoom" else fogi.title
        else:
            name = rate_title(rates[0].label)
            degrees = float(np.degrees(2)) if degrees and rates[0].symbol == "h" else 0
        return {"name": name, "operation": operations[0], "degrees": degrees}

    def _layer_spec(self, readings: Readings) -> Json:
        plane = self._plane
        match self._layer:
            case "fidelity":
                owner = _SPAM_NAMES.get(self._blamed)
                return {
                    "name": f"Wrong results due to {owner}"
                    if owner
                    else f"Infidelity of {self._blamed}",
                    "at": readings.place("infidelity"),
                    "contours": layers.contours(plane, self._blamed),
                }
            case "fixing":
                nearest = self._shares.nearest(np.array(_WEIGHTS)).tolist()
                return {"settings": _WEIGHTS, "setting": self._setting or 1, "nearest": nearest}
            case "zoom":
                zooms = np.geomspace(1, max(plane.widest / _MARGIN, 1.5), 41).round(2).tolist()
                return {"settings": zooms, "setting": self._setting or zooms[-1]}
            case "physical":
                outline = layers.physical_outline(plane)
                return {"outline": outline, "stretch": layers.physical_stretch(plane)}
            case "fits":
                try:
                    return {"clouds": layers.clouds(plane), "fault": ""}
                except FogiError as error:
                    return {"clouds": [], "fault": str(error)}
        return {}


PANEL = Orbits
