"""Controls: the ways to move one number of a scenario, and the sweep that each one traces."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np

from fogi_core import Scenario, Target
from fogi_core.algebra import ROUNDOFF, Real
from fogi_core.analysis import strengths
from fogi_core.noise import (
    GATE_TIME,
    T1,
    T2,
    available_knobs,
    finite,
    first_order_rates,
    rate_vector,
    with_noise_batch,
)
from fogi_core.notation import SPAM, describe_direction, describe_rate, round_up
from fogi_core.scenarios import MAX_GAUGE, MAX_RATE, largest_allowed, parse_slider_id
from fogi_ui.state.edits import with_added_rates
from fogi_ui.state.ranges import degrees_per_unit, in_degrees, rate_units
from fogi_ui.state.sweeps import UNRESOLVED, Sweep, gauge_shifts

NO_GAUGE = 1e-11
"""A coefficient of the gauge that is below this is round-off."""

_LONGEST_KEY = 60
_SPANS = (1, 2, 2.5, 5)
_SPANS_IN_DEGREES = (1.2, 1.6, 2, 2.4, 3, 4, 6, 8)
_DECADE = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)


class Control(ABC):
    """One adjustable number of one scenario. `subjects.Slider` describes its attributes.

    Its id is such as "gauge:h_Z", "rate:h_X(Gx)", "noise:T1_us" or "fogi:Over-rotation of Gx".
    """

    title: str
    value: float
    terms: dict[str, float]
    operation = ""
    unit = ""
    degrees = 0.0
    limits = (-np.inf, np.inf)
    """Beyond these values, a rate or a gauge would be too large for a scenario."""

    def __init__(self, scenario: Scenario, kind: str, key: str) -> None:
        self.scenario, self.kind, self.key, self.id = scenario, kind, key, f"{kind}:{key}"

    @abstractmethod
    def notches(self, count: int) -> Real:
        """About `count` values for a slider, in order. They do not depend on where it stands."""

    @abstractmethod
    def sweep(self, values: Real) -> Sweep:
        """The scenario at each of these values."""

    @abstractmethod
    def moved(self, value: float) -> Scenario:
        """The scenario at one value."""

    @property
    def name(self) -> str:
        """What a screen reader calls it."""
        if self.kind == "gauge" and len(self.key) > _LONGEST_KEY:
            return "Gauge along a combined direction"
        return {"gauge": "Gauge ", "rate": "Rate ", "fogi": "FOGI "}[self.kind] + self.key

    def _evenly(self, reach: float, count: int, *, signed: bool = True) -> Real:
        reach = max(reach, abs(self.value))
        if self.degrees:
            span = round_up(reach * self.degrees, _SPANS_IN_DEGREES) / self.degrees
        else:
            span = round_up(reach, _SPANS)
        values = np.linspace(-span if signed else 0, span, count).round(15) + 0.0
        return values[(self.limits[0] <= values) & (values <= self.limits[1])]


def _limits(value: float, vector: Real, direction: Real, most: Real) -> tuple[float, float]:
    """The values between which a move along a direction keeps each entry within its `most`."""
    moving = np.abs(direction) > ROUNDOFF
    ends = (np.array([-most, most]) - vector)[:, moving] / direction[moving]
    return value + float(ends.min(axis=0).max()), value + float(ends.max(axis=0).min())


class GaugeControl(Control):
    """The gauge's component along one generator, or along a combination such as "s_Y - s_Z".

    The sliders that a view names share the gauge out among them, so that none moves another.
    """

    def __init__(self, scenario: Scenario, key: str) -> None:
        super().__init__(scenario, "gauge", key)
        space = scenario.gauge_space
        self._direction, self._gauge = space.parse(key), space.vector(scenario.gauge)
        self.terms = space.labelled(self._direction)
        self.title = describe_direction(self.terms)
        named = [s.removeprefix("gauge:") for s in scenario.view.sliders if s.startswith("gauge:")]
        keys = named if key in named else [key]
        directions = np.array([space.parse(other) for other in keys]).T
        value = np.linalg.lstsq(directions, self._gauge)[0][keys.index(key)]
        self.value = float(np.round(value, 15)) + 0.0
        self.limits = _limits(
            self.value, self._gauge, self._direction, largest_allowed(MAX_GAUGE, space)
        )
        if in_degrees(scenario) and len(self.terms) == 1 and next(iter(self.terms))[0] == "h":
            self.degrees = float(np.degrees(2 * np.abs(self._direction).max()))

    def notches(self, count: int) -> Real:
        strength = np.abs(self._direction * strengths(self.scenario.gauge_space)).max()
        return self._evenly(self.scenario.view.scale / strength, count)

    def sweep(self, values: Real) -> Sweep:
        gauge = self._gauge + np.multiply.outer(values - self.value, self._direction)
        return replace(Sweep.of(self.scenario), gauge=gauge.round(15))

    def moved(self, value: float) -> Scenario:
        gauge = self.sweep(np.array(finite(value, "The gauge"))).gauge
        gauge = np.where(np.abs(gauge) < NO_GAUGE, 0, gauge)
        return replace(self.scenario, gauge=self.scenario.gauge_space.labelled(gauge))


class _LinearControl(Control):
    """A linear reading of the errors at zero gauge, and the direction that changes it alone."""

    def __init__(self, scenario: Scenario, kind: str, key: str, row: Real, direction: Real) -> None:
        super().__init__(scenario, kind, key)
        self._direction, self.terms = direction, scenario.space.labelled(row)
        self.value = float(np.round(row @ scenario.errors, 14)) + 0.0
        added, most = (
            scenario.space.vector(scenario.rates),
            largest_allowed(MAX_RATE, scenario.space),
        )
        self.limits = _limits(self.value, added, direction, most)

    def notches(self, count: int) -> Real:
        steepness = np.abs(self._direction / rate_units(self.scenario)).max()
        return self._evenly(1 / steepness / min(len(self.terms), 2), count)

    def sweep(self, values: Real) -> Sweep:
        now, step = Sweep.of(self.scenario), np.multiply.outer(values - self.value, self._direction)
        return replace(now, errors=now.errors + step, linear=now.linear + step)

    def moved(self, value: float) -> Scenario:
        shift = (finite(value, self.title) - self.value) * self._direction
        return with_added_rates(self.scenario, shift)


class RateControl(_LinearControl):
    """One error rate at zero gauge, physical noise included."""

    def __init__(self, scenario: Scenario, label: str) -> None:
        row = scenario.space.vector({label: 1.0})
        super().__init__(scenario, "rate", label, row, row)
        rate = scenario.space.rates[scenario.space.locate(label)[0]]
        self.title, self.operation = describe_rate(rate), rate.operation


class FogiControl(_LinearControl):
    """One FOGI value. Moving it leaves every other FOGI value exactly as it was."""

    def __init__(self, scenario: Scenario, name: str) -> None:
        basis = scenario.basis
        index = basis.position(name)
        super().__init__(scenario, "fogi", name, basis.matrix[index], basis.directions[index])
        self.title, self.degrees = basis[index].title, degrees_per_unit(scenario, basis[index])
        # It reads the first-order value, as the property's row does.
        shift = float(basis.matrix[index] @ Sweep.of(scenario).linear) - self.value
        if abs(shift) > UNRESOLVED:
            self.value += shift
            self.limits = (self.limits[0] + shift, self.limits[1] + shift)


class NoiseControl(Control):
    """One physical knob."""

    def __init__(self, scenario: Scenario, label: str) -> None:
        super().__init__(scenario, "noise", label)
        self._knobs = available_knobs(scenario.ideal, spam=scenario.target.spam)
        self.knob, self.terms = self._knobs[label], {}
        self.title, self.unit, self.operation = self.knob.title, self.knob.unit, self.knob.operation
        self.value = self._setting(label)

    @property
    def name(self) -> str:
        return self.knob.name

    def _setting(self, label: str) -> float:
        return self.scenario.noise.get(label, self._knobs[label].off)

    def notches(self, count: int) -> Real:
        view, knob = self.scenario.view, self.knob
        scale = view.spam_scale if knob.operation in SPAM else view.scale
        if knob.key in (T1, T2, GATE_TIME):
            values = self._times(scale)
        else:
            per_unit = {"°": np.radians(1), "kHz": 2 * np.pi * 1e-6 * self._setting(GATE_TIME)}
            reach = 1.5 * scale / per_unit.get(knob.unit, 1)
            values = self._evenly(reach, count, signed=knob.low < 0)
        return values[(values >= knob.low) & ((values <= knob.high) | (values == knob.off))]

    def _times(self, scale: float) -> Real:
        """Three decades on a logarithmic scale; for T₁ and T₂, then "off"."""
        is_gate_time = self.key == GATE_TIME
        shortest = 1.0 if is_gate_time else 1e-3 * self._setting(GATE_TIME) / (2 * scale)
        if np.isfinite(self.value):
            shortest = min(max(shortest, self.value / 1000), self.value)
        first = int(np.floor(np.log10(shortest)))
        times = np.array([float(f"{m}e{e}") for e in range(first, first + 5) for m in _DECADE])
        times = times[times >= shortest][: 3 * len(_DECADE) + 1]
        if self.key == T2:
            times = times[times <= 2 * self._setting(T1)]
        elif self.key == T1 and np.isfinite(self._setting(T2)):
            times = times[2 * times >= self._setting(T2)]
        return times if is_gate_time else np.append(times, np.inf)

    def sweep(self, values: Real) -> Sweep:
        scenario = self.scenario
        exact, linear = _noise_rates(scenario.target, scenario.noise, self.key, tuple(values))
        added = scenario.space.vector(scenario.rates)
        return replace(Sweep.of(scenario), errors=added + exact, linear=added + linear)

    def moved(self, value: float) -> Scenario:
        return replace(self.scenario, noise={**self.scenario.noise, self.key: value})


@lru_cache(maxsize=16)
def _noise_rates(
    target: Target, noise: Mapping[str, float], knob: str, values: tuple[float, ...]
) -> tuple[Real, Real]:
    """The rates along one knob, exact and to first order. A move of the gauge changes neither."""
    swept: dict[str, float | Real] = {**noise, knob: np.array(values)}
    ideal, spam = target.gate_set, target.spam
    exact = rate_vector(with_noise_batch(ideal, swept), ideal, spam=spam)
    return exact, first_order_rates(ideal, swept, spam=spam)


_KINDS: dict[str, Callable[[Scenario, str], Control]] = {
    "gauge": GaugeControl,
    "rate": RateControl,
    "fogi": FogiControl,
    "noise": NoiseControl,
}


def control(scenario: Scenario, control_id: str) -> Control:
    """The control with this id."""
    kind, key = parse_slider_id(scenario, control_id)
    return _KINDS[kind](scenario, key)


def leverage(scenario: Scenario, directions: Real) -> Real:
    """For each gauge direction, given as a column, the share of the present error it can move."""
    shifts = (gauge_shifts(scenario.target) @ directions) * strengths(scenario.space)[:, None]
    errors = scenario.errors * strengths(scenario.space)
    moved = np.abs(errors @ shifts) / np.maximum(np.linalg.norm(shifts, axis=0), ROUNDOFF)
    return (moved / max(float(np.linalg.norm(errors)), ROUNDOFF)).round(2)


def gauge_directions(scenario: Scenario) -> list[str]:
    """Every gauge generator's label, led by those that can move the most of the present error."""
    shares = leverage(scenario, np.eye(len(scenario.gauge_space)))
    return [scenario.gauge_space.labels[i] for i in np.argsort(-shares, kind="stable")]
