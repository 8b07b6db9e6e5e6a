"""What a scene is about: a gate set, a fit, a chip, or mere words. The stage treats all alike."""

from typing import Any

from fogi_core import Scenario
from fogi_core.scenarios import Slide, TextSlide
from fogi_ui.state.subjects.base import Action, Slider, Subject
from fogi_ui.state.subjects.chips import ChipSubject
from fogi_ui.state.subjects.gate_sets import FitSubject, GateSetSubject
from fogi_ui.state.subjects.words import TextSubject

__all__ = [
    "Action",
    "ChipSubject",
    "FitSubject",
    "GateSetSubject",
    "Slider",
    "Subject",
    "subject_of",
]


def subject_of(scene: Slide) -> Subject[Any, Any]:
    """The subject of a scene."""
    if isinstance(scene, TextSlide):
        return TextSubject(scene)
    if not isinstance(scene, Scenario):
        return ChipSubject(scene)
    return FitSubject(scene) if scene.error_bars else GateSetSubject(scene)
