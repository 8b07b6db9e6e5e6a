"""A visitor's list of slides, kept in step with the address bar."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

import streamlit as st

from fogi_core import FogiError, Scenario
from fogi_core.scenarios import MAX_SLIDES, pack, read_json, talk_from_dict, talk_to_dict, unpack
from fogi_ui.paths import asset_text
from fogi_ui.state import session
from fogi_ui.state.history import History

TALK, SLIDE, READY = "talk", "slide", "ready"
"""The query parameters of the talk, the slide being presented, and whether it is a ready one."""

READY_TITLE = "Gauge freedom in five minutes"


@cache
def ready_talk() -> tuple[Scenario, ...]:
    """The slides of the talk that comes with the app."""
    return tuple(talk_from_dict(read_json(asset_text("talks/gauge-freedom.json"))))


@dataclass
class Talk:
    """The slides, and the one being presented, if one is, with what has been done to it."""

    slides: list[Scenario] = field(default_factory=list)
    index: int = 0
    shown: History[Scenario] | None = None
    is_ready_talk: bool = False
    refusal: str = ""
    before: list[Scenario] | None = None

    def load(self, read: Callable[[], object]) -> None:
        """Replace the slides, or keep them and record why not."""
        try:
            self.change(talk_from_dict(read()))
        except FogiError as error:
            self.refusal = f"{error} The talk is as it was."

    def change(self, slides: list[Scenario]) -> None:
        """Make these the slides, as one step that can be taken back."""
        self.before, self.slides, self.refusal = self.slides or None, slides, ""

    @property
    def is_full(self) -> bool:
        """Whether there is no room for another slide."""
        return len(self.slides) >= MAX_SLIDES

    def add(self, slide: Scenario) -> None:
        """Put a slide after the last."""
        self.change([*self.slides, slide])

    def put(self, index: int) -> None:
        """Put the open scenario in a slide's place or, past the last, after it."""
        self.change([*self.slides[:index], session.history().now, *self.slides[index + 1 :]])

    def move_up(self, index: int) -> None:
        """Swap a slide with the one before it."""
        slides = self.slides
        self.change(
            [*slides[: index - 1], *slides[index - 1 : index + 1][::-1], *slides[index + 1 :]]
        )

    def remove(self, index: int) -> None:
        """Take a slide out of the list."""
        self.change([*self.slides[:index], *self.slides[index + 1 :]])

    def running_order(self) -> list[Scenario]:
        """The slides to present. While there are none, the open scenario stands in."""
        if self.shown and self.is_ready_talk:
            return list(ready_talk())
        return self.slides or [session.history().now]

    def present(self, index: int, is_ready_talk: bool = False) -> None:
        """Show a slide as it was saved. The ready talk leaves the visitor's own alone."""
        self.is_ready_talk = is_ready_talk
        slides = ready_talk() if is_ready_talk else self.slides or [session.history().now]
        self.index = min(max(index, 0), len(slides) - 1)
        self.shown = History(slides[self.index])


def current_talk() -> Talk:
    """This visitor's talk. Every page keeps it in the address, so that no reload loses it."""
    talk, link = session.kept("talk", Talk), session.parameter(TALK)
    if token := link.news():
        talk.load(lambda: unpack(token))
    link.write(pack(talk_to_dict(talk.slides)) if talk.slides else "")
    return talk


def keep_place(talk: Talk) -> None:
    """Present the slide that the address names, then name the one being presented."""
    slide, ready = session.parameter(SLIDE), session.parameter(READY)
    if (number := slide.news()).isdecimal() and not talk.refusal:
        talk.present(int(number[:9]) - 1, bool(st.query_params.get(READY)))
    slide.write(str(talk.index + 1) if talk.shown else "")
    ready.write("1" if talk.shown and talk.is_ready_talk else "")
