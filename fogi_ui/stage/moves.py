"""What a slide does at each press of a clicker. hosts/moves.js plays it."""

import math
from collections.abc import Container, Sequence

from fogi_core import View
from fogi_core.notation import format_number
from fogi_core.scenarios import NO_MOVE, Move, parse_move
from fogi_ui.stage.panels import panel_class
from fogi_ui.state.subjects import Slider


def moves_of(view: View, sliders: Sequence[Slider], panels: Container[str]) -> list[Move]:
    """The view's moves, if it shows what they name. With none, the first gauge or slider swings."""
    if not view.moves:
        gauges = [slider for slider in sliders if slider.kind == "gauge"]
        return [Move("swing", slider.id) for slider in (gauges or sliders)[:1]]
    ids = [slider.id for slider in sliders]
    moves = (parse_move(written) for written in view.moves if written != NO_MOVE)
    return [move for move in moves if move.name in (panels if move.verb == "show" else ids)]


def in_words(move: Move, sliders: Sequence[Slider]) -> str:
    """A move as the editor and the speaker's notes call it."""
    if move.verb == "show":
        return f"Reveal “{panel_class(move.name).title}”"
    slider = next(slider for slider in sliders if slider.id == move.name)
    if move.verb == "swing":
        return f"Swing {slider_words(slider)}"
    if math.isinf(move.value):
        return f"Switch off {slider_words(slider)}"
    value = format_number(move.value * (slider.degrees or 1))
    unit = "°" if slider.degrees or slider.unit == "°" else f" {slider.unit}".rstrip()
    return f"Move {slider_words(slider)} to {value}{unit}"


def slider_words(slider: Slider) -> str:
    """A slider in a sentence, such as "the gauge “Rotation about Z”"."""
    if slider.kind == "gauge":
        return f"the gauge “{slider.title}”"
    return f"“{slider.name if slider.kind == 'noise' else slider.title}”"
