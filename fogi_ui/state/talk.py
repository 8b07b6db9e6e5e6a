"""A visitor's list of slides, kept in step with the address bar."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import TypeAlias

import streamlit as st

from fogi_core import FogiError
from fogi_core.scenarios import (
    MAX_SLIDES,
    Scene,
    pack,
    read_json,
    talk_from_dict,
    talk_to_dict,
    unpack,
)
from fogi_ui.paths import asset_text
from fogi_ui.state import session
from fogi_ui.state.history import History

Slides: TypeAlias = tuple[Scene, ...]

TALK, SLIDE, READY = "talk", "slide", "ready"
"""The query parameters of the talk, the slide being presented, and whether it is a ready one."""

READY_TITLE = "Gauge freedom in five minutes"


@cache
def ready_talk() -> Slides:
    """The slides of the talk that comes with the app."""
    return tuple(talk_from_dict(read_json(asset_text("talks/gauge-freedom.json"))))


@dataclass
class Talk:
    """The slides with their past, and the one being presented, with what has been done to it."""

    history: History[Slides] = field(default_factory=lambda: History[Slides](()))
    index: int = 0
    shown: History[Scene] | None = None
    is_ready_talk: bool = False

    @property
    def slides(self) -> Slides:
        """As they now stand."""
        return self.history.now

    def load(self, read: Callable[[], object]) -> None:
        """Replace the slides with those of a file or a link, or keep them and record why not."""
        self.history.attempt(lambda _: tuple(talk_from_dict(read())))

    def splice(self, start: int, stop: int, *slides: Scene) -> None:
        """Put some slides in place of those from `start` up to `stop`, as one step."""

        def spliced(old: Slides) -> Slides:
            if len(new := (*old[:start], *slides, *old[stop:])) > MAX_SLIDES:
                raise FogiError(f"A talk can have at most {MAX_SLIDES} slides.")
            return new

        self.history.attempt(spliced)

    def running_order(self) -> Slides:
        """The slides to present. While there are none, the open scenario stands in."""
        if self.shown and self.is_ready_talk:
            return ready_talk()
        return self.slides or (session.history().now,)

    def present(self, index: int, is_ready_talk: bool = False) -> None:
        """Show a slide as it was saved. The ready talk leaves the visitor's own alone."""
        self.is_ready_talk = is_ready_talk
        slides = ready_talk() if is_ready_talk else self.slides or (session.history().now,)
        self.index = min(max(index, 0), len(slides) - 1)
        self.shown = History(slides[self.index])


def current_talk() -> Talk:
    """This visitor's talk. Every page keeps it in the address, so that no reload loses it."""
    talk, link = session.kept("talk", Talk), session.parameter(TALK)
    if token := link.news():
        talk.load(lambda: unpack(token))
        if not link.value:
            talk.history.past.clear()
    link.write(pack(talk_to_dict(talk.slides)) if talk.slides else "")
    return talk


def keep_place(talk: Talk) -> None:
    """Present the slide that the address names, then name the one being presented."""
    slide, ready = session.parameter(SLIDE), session.parameter(READY)
    if (number := slide.news()).isdecimal() and not talk.history.refusal:
        talk.present(int(number[:9]) - 1, bool(ready.news() or st.query_params.get(READY)))
    slide.write(str(talk.index + 1) if talk.shown else "")
    ready.write("1" if talk.shown and talk.is_ready_talk else "")
