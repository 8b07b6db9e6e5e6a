"""The slide that is being edited: one of the talk's, or else the visitor's own scene."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from fogi_core.scenarios import Slide
from fogi_ui.stage import Json
from fogi_ui.state import fields, session
from fogi_ui.state.edits import with_view
from fogi_ui.state.talk import Talk


@dataclass(frozen=True)
class Editing:
    """A slide as it stands, and the way to change it, which can be undone.

    Attributes:
        name: It tells this slide's fields from another's. So text that was typed just before a
            click on another thumbnail still goes to the slide that it was typed for.
    """

    slide: Slide
    change: Callable[[Callable[[Any], Any]], None]
    name: str

    @classmethod
    def of(cls, talk: Talk) -> "Editing":
        """The slide that is chosen."""
        if (index := talk.chosen) is None:
            return cls(session.history().now, session.history().attempt, "own")
        slide = talk.slides[index]
        return cls(slide, talk.changer(index), str(index))

    def tied(self, field: str, value: object, change: Callable[[Any, Any], Any]) -> Json:
        """The arguments that make a widget show `value`, and pass what is entered to `change`."""
        key = f"slide {self.name} {field}"
        return fields.bound(key, value, lambda given: self.change(lambda old: change(old, given)))

    def view_field(self, field: str, value: object = None) -> Json:
        """The same for a field of the slide's view."""
        value = getattr(self.slide.view, field) if value is None else value
        return self.tied(field, value, lambda old, given: with_view(old, **{field: given}))
