"""The scales and units of sliders, bars and pictures, and how the scales follow the errors."""

from dataclasses import replace
from typing import TypeVar, cast

import numpy as np

from fogi_core import FogiProperty, Scenario
from fogi_core.algebra import Real
from fogi_core.analysis import error_sizes, size, strengths
from fogi_core.basis import radians_per_unit
from fogi_core.scenarios import with_scales
from fogi_ui.state.sweeps import Sweep

T = TypeVar("T")

_IN_RATES = {
    *("spheres", "circuit", "matrices", "product", "decay"),
    *("blame", "rates", "infidelity", "fogi", "drift", "probabilities"),
}
"""Stored lessons quote rates beside these panels, so by themselves they show no degrees."""

_ROOM = 1.1
_OVERFLOW = 3
"""Errors may be this many times the scale before it grows, so that no drag changes it."""


def rate_units(scenario: Scenario) -> Real:
    """For each rate, the value that counts as large at the view's scales."""
    view = scenario.view
    scales = [view.scale if rate.gate else view.spam_scale for rate in scenario.space.rates]
    return np.array(scales) / strengths(scenario.space)


def fogi_units(scenario: Scenario) -> Real:
    """For each property, the value that counts as large at the view's scales."""
    return np.asarray((np.abs(scenario.basis.matrix) * rate_units(scenario)).max(axis=1))


def largest_property(scenario: Scenario) -> str:
    """The name of the property that holds the most error. Of equals, a relational one leads."""
    sizes = (np.abs(Sweep.of(scenario).first_order) / fogi_units(scenario)).round(6)
    ranked = zip(sizes.tolist(), scenario.basis, strict=True)
    return max(ranked, key=lambda pair: (pair[0], pair[1].order > 1))[1].name


def in_degrees(scenario: Scenario) -> bool:
    """Whether angles are shown in degrees. They are wherever a picture or a knob shows one.

    On two qubits the picture is of rates, and so are the numbers beside it.
    """
    view = scenario.view
    shows_one = not set(view.panels) <= _IN_RATES or any("_deg(" in s for s in view.sliders)
    return shows_one and scenario.target.qubits == 1


def degrees_per_unit(scenario: Scenario, fogi: FogiProperty) -> float:
    """What a property's value is multiplied by if it is shown in degrees, and otherwise 0."""
    return float(np.degrees(radians_per_unit(fogi))) if in_degrees(scenario) else 0.0


def _sizes(scenario: Scenario) -> tuple[float, float]:
    """The sizes of the gates' errors, with the gauge counted among them, and of SPAM's."""
    gates, spam = error_sizes(scenario.errors, scenario.space)
    gauge = size(scenario.gauge_space.vector(scenario.gauge), scenario.gauge_space)
    return max(gates, float(gauge)), spam


def _with_scales(scenario: Scenario, gates: float, spam: float) -> Scenario:
    view = with_scales(scenario.view, gates, spam)
    return scenario if view == scenario.view else replace(scenario, view=view)


def grown(scenario: Scenario) -> Scenario:
    """The scenario with a scale enlarged if its errors have far outgrown it."""
    scales = (scenario.view.scale, scenario.view.spam_scale)
    wanted = [
        s if s > _OVERFLOW * now else now for s, now in zip(_sizes(scenario), scales, strict=True)
    ]
    return scenario if tuple(wanted) == scales else _with_scales(scenario, *wanted)


def zoomed(scenario: Scenario, *, closer: bool) -> Scenario:
    """The scenario with both scales one round step smaller or larger."""
    factor = 0.39 if closer else 1.5
    return _with_scales(scenario, factor * scenario.view.scale, factor * scenario.view.spam_scale)


def fitted(scenario: Scenario) -> Scenario:
    """The scenario with the smallest scales that leave its errors some room."""
    return _with_scales(scenario, *(_ROOM * size for size in _sizes(scenario)))


def is_loose(scenario: Scenario) -> bool:
    """Whether there are errors, but so small on their sliders that `fitted` would help."""
    return 0 < _OVERFLOW * _ROOM * max(_sizes(scenario)) < scenario.view.scale


class Ranging:
    """Scales that grow for a large value, and come back once it is gone."""

    def __init__(self) -> None:
        self._outgrown: dict[tuple[float, float], tuple[float, float]] = {}

    def after(self, before: T, changed: T) -> T:
        """A changed scenario with scales that suit it. Any other value has none, and stays."""
        if not (isinstance(before, Scenario) and isinstance(changed, Scenario)):
            return changed
        if _scales(changed) != _scales(before):  # the visitor zoomed, or opened something else
            self._outgrown.clear()
        return cast(T, self._rescaled(changed))

    def _rescaled(self, scenario: Scenario) -> Scenario:
        usual = self._outgrown.get(_scales(scenario), _scales(scenario))
        if usual != _scales(scenario):
            view = replace(scenario.view, scale=usual[0], spam_scale=usual[1])
            if grown(back := replace(scenario, view=view)) is back:
                return back
        scenario = grown(scenario)
        self._outgrown[_scales(scenario)] = usual
        return scenario


def _scales(scenario: Scenario) -> tuple[float, float]:
    return scenario.view.scale, scenario.view.spam_scale
