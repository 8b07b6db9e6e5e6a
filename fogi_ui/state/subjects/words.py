"""A slide of text as a subject. It has no sliders."""

from collections.abc import Mapping

from fogi_core import FogiError
from fogi_core.algebra import Real
from fogi_core.errors import quoted
from fogi_core.scenarios import TextSlide
from fogi_ui.state.subjects.base import Action, Slider, Subject


class TextSubject(Subject[TextSlide, None]):
    """A title, or a few lines."""

    noun = "a slide of text"
    page = "pages/Present.py"
    notches = 3

    def slider(self, slider_id: str) -> Slider:
        raise FogiError(f"A slide of text has no slider {quoted(slider_id)}.")

    def usual_sliders(self) -> tuple[str, ...]:
        return ()

    def sweep(self, settings: Mapping[str, Real]) -> None:
        return None

    def after(self, action: Action) -> TextSlide:
        return self.scene
