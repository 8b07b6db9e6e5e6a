"""What each action that the stage reports does to a scenario."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from fogi_core import FogiError, Scenario
from fogi_core.errors import quoted
from fogi_core.notation import format_number, parse_real
from fogi_ui.state import edits, staging
from fogi_ui.state.controls import control
from fogi_ui.state.ranges import fitted, zoomed


def applied(scenario: Scenario, action: Mapping[str, Any]) -> Scenario:
    """The scenario after one action. Its `value` is text, whether it was typed or not."""
    scenario = _ACTIONS[action["type"]](
        scenario, action.get("id", ""), action.get("value", "").strip()
    )
    return applied(scenario, action["with"]) if "with" in action else scenario


def _moved(scenario: Scenario, slider_id: str, text: str) -> Scenario:
    slider = control(scenario, slider_id)
    if text.lower() in ("off", "inf", "∞"):
        return slider.moved(float("inf"))
    if text.endswith("%") and not slider.unit:
        return slider.moved(parse_real(text.removesuffix("%")) / 100)
    return slider.moved(parse_real(text.removesuffix(slider.unit)))


def _moved_in_degrees(scenario: Scenario, slider_id: str, text: str) -> Scenario:
    slider = control(edits.with_view(scenario, panels=("device",)), slider_id)
    typed = parse_real(text.removesuffix("°"))
    low, high = sorted(slider.degrees * limit for limit in slider.limits)
    if not low <= typed <= high:
        low, high = math.ceil(10 * low) / 10, math.floor(10 * high) / 10  # so that both are allowed
        raise FogiError(
            f"{slider.title} must lie between {format_number(low)}° and {format_number(high)}°, "
            f"but is {format_number(typed)}°. The theory is one of small errors."
        )
    return control(scenario, slider_id).moved(typed / slider.degrees)


def _randomised(scenario: Scenario, _: str, seed: str) -> Scenario:
    if not (seed.isdecimal() and len(seed) < 10):
        raise FogiError(f"The seed must be a whole number of up to 9 digits, not {quoted(seed)}.")
    return edits.with_random_errors(scenario, int(seed))


def _with_direction(scenario: Scenario, _: str, text: str) -> Scenario:
    return edits.featuring(scenario, control(scenario, f"gauge:{text}").key)


_ACTIONS: dict[str, Callable[[Scenario, str, str], Scenario]] = {
    "move": _moved,
    "turn": _moved_in_degrees,
    "add": lambda scenario, slider_id, _: staging.with_slider(scenario, slider_id),
    "remove": lambda scenario, slider_id, _: staging.without_slider(scenario, slider_id),
    "gauge": lambda scenario, slider_id, _: staging.with_gauge_first(scenario, slider_id),
    "random": _randomised,
    "direction": _with_direction,
    "zero gauge": lambda scenario, *_: replace(scenario, gauge={}),
    "no errors": lambda scenario, *_: edits.without_errors(scenario),
    "clear": lambda scenario, operation, _: edits.cleared(scenario, operation),
    "zoom": lambda scenario, _, way: zoomed(scenario, closer=way == "in"),
    "shrink": lambda scenario, *_: edits.shrunk(scenario, 1 / edits.SHRINKING),
    "fit": lambda scenario, *_: fitted(scenario),
    "camera": lambda scenario, _, name: edits.with_view(scenario, camera=name),
    "cycles": lambda scenario, gate, _: staging.with_cycles(scenario, gate),
    "option": staging.with_option,
    "circuit": lambda scenario, _, text: edits.with_view(scenario, circuit=text),
}
