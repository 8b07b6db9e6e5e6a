"""Round numbers for ranges, and fitting a view's scales to its errors."""

from dataclasses import replace

import numpy as np

from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.analysis.validity import size, strengths
from fogi_core.scenarios.scenario import MAX_SCALE, MIN_SCALE, Scenario

_OVERFLOW = 3
"""Errors may be this many times the scale before it grows, so that no drag changes it."""


def round_up(value: float, steps: tuple[float, ...] = (1, 2, 5)) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is at least `value`.

    >>> round_up(0.011), round_up(0.05)
    (0.02, 0.05)
    """
    exponent = int(np.floor(np.log10(value)))
    candidates = (float(f"{step}e{exponent}") for step in (*steps, 10))
    return next(candidate for candidate in candidates if candidate >= value * (1 - 1e-9))


def rate_units(scenario: Scenario) -> Real:
    """For each rate, the value that counts as large at the view's scales."""
    view = scenario.view
    scales = [view.scale if rate.gate else view.spam_scale for rate in scenario.space.rates]
    return np.array(scales) / strengths(scenario.space)


def error_sizes(scenario: Scenario) -> tuple[float, float]:
    """The size of the gates' errors, and that of the SPAM errors."""
    is_gate = np.array([bool(rate.gate) for rate in scenario.space.rates])
    gates, spam = (size(scenario.errors * part, scenario.space) for part in (is_gate, ~is_gate))
    return float(gates), float(spam)


def _sizes(scenario: Scenario) -> tuple[float, float]:
    """The same, with the gauge counted among the gates' errors."""
    gates, spam = error_sizes(scenario)
    gauge = size(scenario.gauge_space.vector(scenario.gauge), scenario.gauge_space)
    return max(gates, float(gauge)), spam


def _with_scales(scenario: Scenario, gates: float, spam: float) -> Scenario:
    gates, spam = (round_up(min(max(s, MIN_SCALE), MAX_SCALE)) for s in (gates, max(gates, spam)))
    view = replace(scenario.view, scale=gates, spam_scale=spam)
    return scenario if view == scenario.view else replace(scenario, view=view)


def fitted(scenario: Scenario) -> Scenario:
    """The scenario with scales at which its errors are plain to see."""
    gates, spam = _sizes(scenario)
    fallback = spam if spam > ROUNDOFF else scenario.view.scale
    return _with_scales(scenario, gates if gates > ROUNDOFF else fallback, spam)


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
