"""Scenes and slides of text as plain JSON, and a talk as a list of them. See docs/formats.md."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from fogi_core.errors import FogiError, quoted
from fogi_core.scenarios.chip_files import CHIP_FORMAT, chip_from_dict, chip_to_dict
from fogi_core.scenarios.chips import ChipScene
from fogi_core.scenarios.files import scenario_from_dict, scenario_to_dict
from fogi_core.scenarios.records import checked_document, expect
from fogi_core.scenarios.scenario import Scenario
from fogi_core.scenarios.view import View

Scene: TypeAlias = Scenario | ChipScene
"""A subject and a view: whatever a page, a lesson's step or a slide can show."""

VERSION = 1
MAX_SLIDES = 40
MAX_TALK_BYTES = 20_000_000
_TEXT_FORMAT = "fogi-text"
_TEXT_FIELDS = ("caption", "text", "notes")
_LAYOUTS = ("lines", "title")


@dataclass(frozen=True)
class TextSlide:
    """A slide of words alone. Its view holds its heading as the caption, its text and its notes.

    Attributes:
        layout: "lines" for a heading above some lines, or "title" for a title slide.
    """

    layout: str = _LAYOUTS[0]
    view: View = View(panels=("text",))

    def __post_init__(self) -> None:
        if self.layout not in _LAYOUTS:
            raise FogiError(f"There is no layout {quoted(self.layout)}. Use lines or title.")


Slide: TypeAlias = Scene | TextSlide


def scene_to_dict(scene: Scene) -> dict[str, Any]:
    """A scenario or a chip as plain JSON values."""
    return scenario_to_dict(scene) if isinstance(scene, Scenario) else chip_to_dict(scene)


def scene_from_dict(data: object) -> Scene:
    """The inverse of `scene_to_dict`."""
    is_chip = isinstance(data, dict) and data.get("format") == CHIP_FORMAT
    return chip_from_dict(data) if is_chip else scenario_from_dict(data)


def slide_to_dict(slide: Slide) -> dict[str, Any]:
    """Any slide as plain JSON values."""
    if not isinstance(slide, TextSlide):
        return scene_to_dict(slide)
    words = {name: text for name in _TEXT_FIELDS if (text := getattr(slide.view, name))}
    return {"format": _TEXT_FORMAT, "version": VERSION, "layout": slide.layout} | words


def _slide_from_dict(data: object) -> Slide:
    if not isinstance(data, dict) or data.get("format") != _TEXT_FORMAT:
        return scene_from_dict(data)
    checked_document(data, "text", VERSION, ["layout", *_TEXT_FIELDS])
    words = {name: expect(data.get(name, ""), str, name) for name in _TEXT_FIELDS}
    return TextSlide(data.get("layout", _LAYOUTS[0]), replace(TextSlide().view, **words))


def talk_to_dict(slides: Sequence[Slide]) -> dict[str, Any]:
    """The talk as plain JSON values."""
    return {"format": "fogi-talk", "version": VERSION, "slides": list(map(slide_to_dict, slides))}


def talk_from_dict(data: object) -> list[Slide]:
    """The inverse of `talk_to_dict`."""
    entries = checked_document(data, "talk", VERSION, ["slides"]).get("slides")
    if not isinstance(entries, list) or not 1 <= len(entries) <= MAX_SLIDES:
        raise FogiError(f"A talk's slides must be a list of 1 to {MAX_SLIDES} scenarios.")
    slides = []
    for number, entry in enumerate(entries, start=1):
        try:
            slides.append(_slide_from_dict(entry))
        except FogiError as error:
            raise FogiError(f"Slide {number}: {error}") from None
    return slides
