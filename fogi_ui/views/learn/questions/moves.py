"""Move: a question that is answered by dragging the picture, or its slider, to a goal."""

import numpy as np

from fogi_core import FogiError
from fogi_core.algebra import ROUNDOFF
from fogi_core.noise import finite
from fogi_core.scenarios import read_json
from fogi_ui.stage import Json
from fogi_ui.stage.scene import chosen_sliders, json_value
from fogi_ui.state.subjects import Slider, subject_of
from fogi_ui.views.learn.markup import MistakeError, Passage, Typesetter

_NOTCHES, _LEEWAY = 81, 2.5
"""A slider is at its goal within this many of so many notches, which is 3% of its length."""


def movement(passage: Passage, setter: Typesetter) -> Json:
    """The task, and the stretch of each slider that fulfils it. The last cue of Try is its goal."""
    if not setter.stops:
        raise MistakeError(
            passage.line - 1,
            "Move needs a Try whose last cue is the goal, as in [See it]{gauge:h_Z = 0.005}.",
        )
    start, goal = subject_of(setter.scene), subject_of(setter.stops[-1])
    sliders = [start.slider(name) for name in chosen_sliders(setter.scene)]
    for slider in sliders:
        _check_reach(slider, goal.slider(slider.id).value, passage.line - 1)
    stretches = {s.id: _stretch(s, goal.slider(s.id).value) for s in sliders}
    if all(stretches[s.id][0] <= s.value <= stretches[s.id][1] for s in sliders):
        raise MistakeError(
            passage.line - 1, "The goal is where the step's sliders already are, or very near."
        )
    goals = {name: list(map(json_value, ends)) for name, ends in stretches.items()}
    return {"prompt": setter.html(passage), "goals": goals}


def _check_reach(slider: Slider, goal: float, line: int) -> None:
    notches = slider.notches(_NOTCHES)
    if not notches.min() - ROUNDOFF <= goal <= notches.max() + ROUNDOFF:
        factor, unit = (slider.degrees, "°") if slider.degrees else (1, slider.unit)
        low, high, wanted = (f"{factor * x:.3g}{unit}" for x in (notches[0], notches[-1], goal))
        raise MistakeError(
            line,
            f"The goal, {wanted}, is off the slider {slider.id}, which runs from {low} to {high}. "
            "Give the step's view a larger scale.",
        )


def read_position(question: Json, answer: str) -> tuple[bool, dict[str, float | None]]:
    """Whether a stored answer is at the goal, and where it has each slider. None is "off"."""
    stored, goals = read_json(answer), question["goals"]
    if not isinstance(stored, dict) or not set(goals) <= set(stored):
        raise FogiError("The answer does not say where this step's sliders stand.")
    values = {
        s: None if stored[s] is None else finite(stored[s], "A slider's value") for s in goals
    }
    return all(is_within(goals[s], value) for s, value in values.items()), values


def is_within(stretch: list[float | None], value: float | None) -> bool:
    """Whether a slider's value fulfils its goal. None is "off"."""
    low, high, found = (np.inf if x is None else x for x in (*stretch, value))
    return low <= found <= high


def _stretch(slider: Slider, goal: float) -> tuple[float, float]:
    """The least and the greatest value that count as the goal. A slider that is off is infinite."""
    notches = np.sort(slider.notches(_NOTCHES))
    notches = notches[np.isfinite(notches)]
    if not np.isfinite(goal):
        return goal, goal
    places = np.arange(len(notches))
    middle = np.interp(goal, notches, places)
    low, high = np.interp([middle - _LEEWAY, middle + _LEEWAY], places, notches)
    return min(float(low), goal), max(float(high), goal)
