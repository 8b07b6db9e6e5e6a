"""A visitor's list of slides, kept in step with the address bar."""

from collections.abc import Callable
from dataclasses import dataclass, field

from fogi_core import FogiError, Scenario
from fogi_core.scenarios.files import pack, unpack
from fogi_core.scenarios.talks import talk_from_dict, talk_to_dict
from fogi_ui import session
from fogi_ui.history import History

TALK, SLIDE = "talk", "slide"
"""The query parameters that hold the list and, in the presenter view, the slide's number."""


@dataclass
class Talk:
    """The slides, and the one being presented, if one is, with what has been done to it."""

    slides: list[Scenario] = field(default_factory=list)
    index: int = 0
    shown: History | None = None
    refusal: str = ""

    def load(self, read: Callable[[], object]) -> None:
        """Replace the slides, or keep them and record why not."""
        try:
            self.slides, self.refusal = talk_from_dict(read()), ""
        except FogiError as error:
            self.refusal = f"{error} The list is as it was."

    def move_up(self, index: int) -> None:
        """Swap a slide with the one before it."""
        self.slides[index - 1 : index + 1] = reversed(self.slides[index - 1 : index + 1])

    def remove(self, index: int) -> None:
        """Take a slide out of the list."""
        del self.slides[index : index + 1]

    def running_order(self) -> list[Scenario]:
        """The list or, while that is empty, the open scenario alone."""
        return self.slides or [session.history().scenario]

    def present(self, index: int) -> None:
        """Show a slide as it was saved."""
        slides = self.running_order()
        self.index = min(max(index, 0), len(slides) - 1)
        self.shown = History(slides[self.index])


def current_talk() -> Talk:
    """This visitor's talk, after following and then rewriting the address."""
    talk, link, slide = (
        session.kept("talk", Talk),
        session.parameter(TALK),
        session.parameter(SLIDE),
    )
    if token := link.news():
        talk.load(lambda: unpack(token))
    if (number := slide.news()).isdecimal() and not talk.refusal:
        talk.present(int(number[:9]) - 1)
    link.write(pack(talk_to_dict(talk.slides)) if talk.slides else "")
    slide.write(str(talk.index + 1) if talk.shown else "")
    return talk
