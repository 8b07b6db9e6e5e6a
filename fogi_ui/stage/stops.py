"""Where a slide's moves leave it, worked out beforehand for a film or an offline file."""

import math

from fogi_core.scenarios import Move, Slide
from fogi_ui.stage.moves import moves_of
from fogi_ui.stage.panels import drawn_panels
from fogi_ui.stage.scene import chosen_sliders
from fogi_ui.state.history import History
from fogi_ui.state.subjects import subject_of


def moves_on(slide: Slide) -> list[Move]:
    """What the presses of a clicker do on this slide."""
    subject = subject_of(slide)
    sliders = [subject.slider(slider) for slider in chosen_sliders(slide)]
    return moves_of(slide.view, sliders, drawn_panels(subject))


def stops_of(slide: Slide) -> list[Slide]:
    """The slide as the presenter holds it at first, and then after each "set" move."""
    history = History(slide)
    stops = [history.now]
    for move in moves_on(slide):
        if move.verb == "set":
            _set(history, move)
            stops.append(history.now)
    return stops


def _set(history: History[Slide], move: Move) -> None:
    value = "off" if math.isinf(move.value) else repr(move.value)
    action = {"type": "move", "id": move.name, "value": value}
    history.attempt(lambda slide: subject_of(slide).after(action))
