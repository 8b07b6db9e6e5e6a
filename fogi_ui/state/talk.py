"""A visitor's list of slides, kept in step with the address bar."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeAlias

import streamlit as st

from fogi_core import FogiError, Scenario
from fogi_core.scenarios import (
    MAX_SLIDES,
    MAX_TALK_BYTES,
    Slide,
    pack,
    read_json,
    talk_from_dict,
    talk_to_dict,
    unpack,
)
from fogi_ui.paths import asset_text
from fogi_ui.state import long_values, session
from fogi_ui.state.history import History
from fogi_ui.state.ranges import grown

Slides: TypeAlias = tuple[Slide, ...]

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
    shown: History[Slide] | None = None
    is_ready_talk: bool = False
    is_too_long: bool = False
    _chosen: int | None = None

    @property
    def chosen(self) -> int | None:
        """The place of the slide that is being edited, or None for the visitor's own scene."""
        if self._chosen is None or not self.slides:
            return None
        return min(self._chosen, len(self.slides) - 1)

    def choose(self, index: int) -> None:
        """Edit a slide. The place after the last one is that of the visitor's own scene."""
        self._chosen = index if 0 <= index < len(self.slides) else None

    @property
    def slides(self) -> Slides:
        """As they now stand."""
        return self.history.now

    def load(self, read: Callable[[], object]) -> None:
        """Replace the slides with those of a file or a link, or keep them and record why not."""
        self.history.attempt(lambda _: tuple(talk_from_dict(read())))
        if not self.history.refusal:
            self.choose(0)

    def splice(self, start: int, stop: int, *slides: Slide) -> None:
        """Put some slides in place of those from `start` up to `stop`, as one step."""

        def spliced(old: Slides) -> Slides:
            if len(new := (*old[:start], *slides, *old[stop:])) > MAX_SLIDES:
                raise FogiError(f"A talk can have at most {MAX_SLIDES} slides.")
            return new

        self.history.attempt(spliced)

    def insert(self, index: int, slide: Slide) -> None:
        """Put in a slide, and choose it."""
        self.splice(index, index, slide)
        if not self.history.refusal:
            self.choose(index)

    def delete(self, index: int) -> None:
        """Take out a slide, and choose the one that takes its place."""
        self.splice(index, index + 1)
        self._chosen = index

    def reorder(self, index: int, place: int) -> None:
        """Move a slide to another place, and choose it."""
        slides = list(self.slides)
        place = min(max(place, 0), len(slides) - 1)
        slides.insert(place, slides.pop(index))
        self.splice(0, len(slides), *slides)
        self.choose(place)

    def changer(self, index: int) -> Callable[[Callable[[Any], Slide]], None]:
        """A way to change the slide now at this place, even once another step has moved it."""
        last = self.slides[index]

        def changed(slides: Slides, change: Callable[[Any], Slide]) -> Slides:
            nonlocal last
            places = [i for i, slide in enumerate(slides) if slide is last]
            place = min(places, key=lambda i: abs(i - index), default=None)
            if place is None:
                return slides
            new = change(last)
            last = last if new == last else grown(new) if isinstance(new, Scenario) else new
            return (*slides[:place], last, *slides[place + 1 :])

        return lambda change: self.history.attempt(lambda slides: changed(slides, change))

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
        talk.load(lambda: unpack(long_values.restored(token, "talk"), max_bytes=MAX_TALK_BYTES))
        if not link.value:
            talk.history.past.clear()
    slides = talk.slides
    token = session.latest("packed talk", slides, lambda: pack(talk_to_dict(slides)))
    talk.is_too_long = len(token) > session.LONGEST_PARAMETER
    link.write(long_values.shortened(token) if slides else "")
    return talk


def keep_place(talk: Talk) -> None:
    """Present the slide that the address names, then name the one being presented."""
    slide, ready = session.parameter(SLIDE), session.parameter(READY)
    if (number := slide.news()).isdecimal() and not talk.history.refusal:
        talk.present(int(number[:9]) - 1, bool(ready.news() or st.query_params.get(READY)))
    slide.write(str(talk.index + 1) if talk.shown else "")
    ready.write("1" if talk.shown and talk.is_ready_talk else "")
