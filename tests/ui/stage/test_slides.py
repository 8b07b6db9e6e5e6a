"""Slides of text, and a slide's moves."""

import pytest

from fogi_core import FogiError, View
from fogi_core.scenarios import TextSlide, talk_from_dict, talk_to_dict
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.edits import with_view
from fogi_ui.state.examples import opening_example
from fogi_ui.state.long_values import restored
from fogi_ui.state.talk import ready_talk
from tests.ui.stage.scenes import spec_of


def typeset(text):
    return spec_of(scene_data(with_view(TextSlide(), text=text)), "text")


def moves(**view):
    return [move["words"] for move in scene_data(with_view(opening_example(), **view))["moves"]]


def test_text_stays_text_and_equations_are_paths():
    first, second = typeset("- <b>Pay</b> $5 and $10\n\n**So** $\\frac{a}{b}$")["lines"]
    assert first == {"isBullet": True, "html": "&lt;b&gt;Pay&lt;/b&gt; $5 and $10"}
    assert second["html"].startswith("<b>So</b> <svg")
    assert second["html"].count("<path") >= 2
    assert "<text" not in second["html"]


@pytest.mark.parametrize(
    ("latex", "fault"), [(r"\frac{", "cannot be typeset"), (r"\nonsense x", r"“\nonsense”")]
)
def test_a_bad_equation_is_shown_as_typed_with_the_reason(latex, fault):
    spec = typeset(f"${latex}$")
    assert spec["lines"][0]["html"] == f"<code>{latex}</code>"
    assert fault in spec["faults"]


def test_a_gauge_swings_unless_the_view_says_otherwise():
    assert moves() == ["Swing the gauge “Rotation about Z”"]
    assert moves(sliders=("noise:tilt_X_deg(Gy)",)) == ["Swing “Axis tilt towards X of Gy”"]
    assert moves(moves=("none",)) == []
    assert moves(moves=("show decay", "set gauge:h_Z = pi/36", "swing gauge:h_X")) == [
        "Move the gauge “Rotation about Z” to 10.0°"
    ]


@pytest.mark.parametrize("move", ["", "swing", "set gauge:h_Z", "show fogi = 1", "jump fogi"])
def test_a_bad_move_is_refused(move):
    with pytest.raises(FogiError, match="is no move"):
        View(moves=(move,))


def test_the_ready_talk_plays_all_of_its_moves_and_is_stored_whole():
    for slide in ready_talk():
        shown = scene_data(slide)
        assert len(shown["moves"]) == len(slide.view.moves)
        assert not shown["excuses"]
        assert slide.view.notes
    assert tuple(talk_from_dict(talk_to_dict(ready_talk()))) == ready_talk()


def test_a_long_talk_that_the_server_lacks_is_named():
    with pytest.raises(FogiError, match="too long for a link"):
        restored(".kept-0123", "talk")
