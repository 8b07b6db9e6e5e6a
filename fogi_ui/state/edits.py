"""The changes that people make to a scenario. Each returns a new one."""

import re
from collections.abc import Container, Mapping
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from fogi_core import (
    ErrorBars,
    FogiError,
    Scenario,
    Target,
    gauge_action,
    gauge_that_clears,
    random_errors,
)
from fogi_core.analysis import NearMiss, exact_target, strengths
from fogi_core.gatesets import format_circuit
from fogi_core.noise import available_knobs, error_space, rate_vector, scaled_noise
from fogi_core.notation import shown
from fogi_core.scenarios import MAX_SLIDERS, Slide, with_scales

SceneT = TypeVar("SceneT", bound=Slide)

SHRINKING = 10
"""Where first order fails, a page offers to make the errors this many times smaller."""

_DECIMALS = 15


def retargeted(
    scenario: Scenario, target: Target, renamed: Mapping[str, str] | None = None
) -> Scenario:
    """The scenario on another target, keeping every error that still has a place.

    `renamed` maps the old name of each gate that stays to its new one; by default, names stay.
    """
    if target == scenario.target:
        return scenario
    ideal, same_size = target.gate_set, target.qubits == scenario.target.qubits
    names = {g: g for g in ideal.gates} if renamed is None else renamed

    def carried(values: Mapping[str, float], places: Container[str]) -> dict[str, float]:
        moved = {_relabelled(label, names): value for label, value in values.items()}
        return {label: value for label, value in moved.items() if label in places}

    circuit = format_circuit([names[g] for g in scenario.circuit if g in names])
    return Scenario(
        target,
        carried(scenario.noise, available_knobs(ideal, spam=target.spam)),
        carried(scenario.rates, error_space(ideal, spam=target.spam)),
        scenario.gauge if same_size else {},
        replace(
            scenario.view, title="", caption="", circuit=circuit, sliders=(), rows=(), chart=""
        ),
        scenario.error_bars and _renamed_bars(scenario.error_bars, names),
    )


def _renamed_bars(bars: ErrorBars, names: Mapping[str, str]) -> ErrorBars:
    """A fit's error bars, with its gates' new names in those of its properties."""
    values = {
        re.sub(r"(?<= )[^\s,]+", lambda word: names.get(word[0], word[0]), name): pair
        for name, pair in bars.values.items()
    }
    return replace(bars, values=values)


def _relabelled(label: str, names: Mapping[str, str]) -> str:
    return re.sub(r"\((.*)\)", lambda gate: f"({names.get(gate[1], '')})", label)


def made_exact(scenario: Scenario, miss: NearMiss) -> Scenario:
    """The same noisy gate set, with a near miss read as the exact gate plus an error."""
    moved = retargeted(scenario, exact_target(scenario.target, miss))
    wanted = rate_vector(scenario.noisy, moved.ideal, spam=scenario.target.spam)
    return with_added_rates(moved, wanted - moved.errors)


def with_view(scene: SceneT, **changes: Any) -> SceneT:
    """The same physics, shown differently."""
    return replace(scene, view=replace(scene.view, **changes))


def featuring(scenario: Scenario, direction: str) -> Scenario:
    """The scenario with a gauge direction, such as "s_Y - s_Z", as its first slider."""
    scenario.gauge_space.parse(direction)  # raises if it is not a direction
    sliders = (f"gauge:{direction}", *scenario.view.sliders)[:MAX_SLIDERS]
    return with_view(scenario, sliders=sliders, caption="")


def in_random_gauge(scenario: Scenario, seed: int) -> Scenario:
    """The same device in a seeded random gauge, of a size that suits the view."""
    space = scenario.gauge_space
    k = np.random.default_rng(seed).uniform(-0.5, 0.5, len(space)) / strengths(space)
    return replace(scenario, gauge=space.labelled(k.round(2) * scenario.view.scale))


def with_added_rates(scenario: Scenario, shift: np.ndarray) -> Scenario:
    """The scenario with a vector added to its injected rates."""
    rates = (scenario.space.vector(scenario.rates) + shift).round(_DECIMALS)
    return replace(scenario, rates=scenario.space.labelled(rates))


def shrunk(scenario: Scenario, share: float) -> Scenario:
    """The scenario with a share of each of its errors, and of its gauge."""
    rates, gauge = ({k: share * x for k, x in v.items()} for v in (scenario.rates, scenario.gauge))
    view = with_scales(scenario.view, share * scenario.view.scale, share * scenario.view.spam_scale)
    noise = scaled_noise(scenario.noise, share)
    return replace(scenario, noise=noise, rates=rates, gauge=gauge, view=view)


def without_errors(scenario: Scenario) -> Scenario:
    """The target alone: no errors, and zero gauge."""
    return Scenario(scenario.target, view=replace(scenario.view, title="", caption=""))


def with_random_errors(scenario: Scenario, seed: int) -> Scenario:
    """The target with a seeded random error, of a size that suits the view."""
    size, spam = scenario.view.scale / 2, scenario.target.spam
    rates = random_errors(scenario.ideal, seed, size=size, spam=spam)
    view = replace(scenario.view, title=f"Random error, seed {seed}", caption="", sliders=())
    return Scenario(scenario.target, rates=rates, view=view)


def cleared(scenario: Scenario, operation: str) -> Scenario:
    """The scenario in the gauge that moves as much error as possible off one operation."""
    gauge = gauge_that_clears(scenario.noisy, scenario.ideal, operation)
    if not gauge_action(scenario.ideal)[operation].any():
        raise FogiError(f"No gauge moves an error off {operation}: all of an idle's are intrinsic.")
    if not gauge and not scenario.gauge:
        raise FogiError(
            f"A gauge can move nothing off {shown(operation)}: any error on it is intrinsic."
        )
    return replace(scenario, gauge=gauge)
