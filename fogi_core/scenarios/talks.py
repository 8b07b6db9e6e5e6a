"""A talk: a list of scenarios with captions, as a file or a link. docs/formats.md describes it."""

from collections.abc import Sequence
from typing import Any

from fogi_core.errors import FogiError
from fogi_core.scenarios.files import checked_document, scenario_from_dict, scenario_to_dict
from fogi_core.scenarios.scenario import Scenario

VERSION = 1
MAX_SLIDES = 40


def talk_to_dict(slides: Sequence[Scenario]) -> dict[str, Any]:
    """The talk as plain JSON values."""
    return {
        "format": "fogi-talk",
        "version": VERSION,
        "slides": list(map(scenario_to_dict, slides)),
    }


def talk_from_dict(data: object) -> list[Scenario]:
    """The inverse of `talk_to_dict`."""
    entries = checked_document(data, "talk", VERSION, ["slides"]).get("slides")
    if not isinstance(entries, list) or not 1 <= len(entries) <= MAX_SLIDES:
        raise FogiError(f"A talk's slides must be a list of 1 to {MAX_SLIDES} scenarios.")
    slides = []
    for number, entry in enumerate(entries, start=1):
        try:
            slides.append(scenario_from_dict(entry))
        except FogiError as error:
            raise FogiError(f"Slide {number}: {error}") from None
    return slides
