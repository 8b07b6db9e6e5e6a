"""What each action that the stage reports does to a scenario."""

from collections.abc import Callable
from dataclasses import replace

from fogi_core import FogiError, Scenario
from fogi_core.errors import quoted
from fogi_core.notation import parse_real
from fogi_ui.stage import Json
from fogi_ui.state import edits, staging
from fogi_ui.state.controls import control
from fogi_ui.state.history import History
from fogi_ui.state.ranges import fitted, zoomed


def applied(scenario: Scenario, action: Json) -> Scenario:
    """The scenario after one action. Its `value` is text, whether it was typed or not."""
    return _ACTIONS[action["type"]](scenario, action.get("id", ""), action.get("value", "").strip())


def on(history: Callable[[], History[Scenario]]) -> Callable[[Json], None]:
    """A handler that applies each action to a history's scenario."""
    return lambda action: history().attempt(lambda scenario: applied(scenario, action))


def _moved(scenario: Scenario, slider_id: str, text: str) -> Scenario:
    slider = control(scenario, slider_id)
    if text.lower() in ("off", "inf", "∞"):
        return slider.moved(float("inf"))
    if text.endswith("%") and not slider.unit:
        return slider.moved(parse_real(text.removesuffix("%")) / 100)
    return slider.moved(parse_real(text.removesuffix(slider.unit)))


def _moved_in_degrees(scenario: Scenario, slider_id: str, text: str) -> Scenario:
    slider = control(edits.with_view(scenario, panels=("device",)), slider_id)
    value = parse_real(text.removesuffix("°")) / slider.degrees
    return control(scenario, slider_id).moved(value)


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
    "gauge": lambda scenario, slider_id, _: staging.with_only_gauge(scenario, slider_id),
    "random": _randomised,
    "direction": _with_direction,
    "zero gauge": lambda scenario, *_: replace(scenario, gauge={}),
    "no errors": lambda scenario, *_: edits.without_errors(scenario),
    "clear": lambda scenario, operation, _: edits.cleared(scenario, operation),
    "zoom": lambda scenario, _, way: zoomed(scenario, closer=way == "in"),
    "fit": lambda scenario, *_: fitted(scenario),
    "camera": lambda scenario, _, name: edits.with_view(scenario, camera=name),
    "cycles": lambda scenario, gate, _: staging.with_cycles(scenario, gate),
    "circuit": lambda scenario, _, text: edits.with_view(scenario, circuit=text),
}
