"""A talk's slides as thumbnails. hosts/sorter.js draws them."""

from functools import lru_cache

from fogi_core import Scenario
from fogi_core.scenarios import MAX_SLIDES, Slide
from fogi_ui.stage import Json, live
from fogi_ui.stage.scene import build, chosen_sliders
from fogi_ui.state.subjects import Action, subject_of
from fogi_ui.state.talk import Talk

_NOTCHES = 3
"""A thumbnail does not move, but its pictures are scaled for the ends of its sliders."""


def sorter(talk: Talk, own: Scenario) -> None:
    """The slides and, after them, the visitor's own scene. A click chooses one to edit."""
    tiles = [_tile(slide) for slide in (*talk.slides, own)]
    chosen = len(talk.slides) if talk.chosen is None else talk.chosen
    panels = {panel["name"] for tile in tiles for panel in tile["scene"]["panels"]}
    scene = {
        "tiles": tiles,
        "chosen": chosen,
        "panels": [{"name": name} for name in sorted(panels)],
    }
    live.mount(scene, key="sorter", on_action=lambda action: _apply(talk, action))


@lru_cache(maxsize=3 * MAX_SLIDES)
def _tile(slide: Slide) -> Json:
    scene = build(subject_of(slide), chosen_sliders(slide), _NOTCHES, brief=True)
    return {"key": _key(slide), "scene": scene}


def _key(slide: Slide) -> str:
    return str(hash(slide))


def _apply(talk: Talk, action: Action) -> None:
    """An action names its slide by place and by key, so one on a list that has changed is void."""
    place, _, key = action["id"].partition(" ")
    index, slides = int(place), talk.slides
    if action["type"] == "choose":
        talk.choose(index)
    elif index < len(slides) and _key(slides[index]) == key:
        if action["type"] == "delete":
            talk.delete(index)
        elif action["type"] == "duplicate":
            talk.insert(index + 1, slides[index])
        else:
            talk.reorder(index, int(action["value"]))
