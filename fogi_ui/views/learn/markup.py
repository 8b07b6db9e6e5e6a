"""A lesson's Markdown as HTML, with its numbers, cues, equations and terms."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

from markdown_it import MarkdownIt

from fogi_core import FogiError, Scenario
from fogi_core.errors import quoted
from fogi_core.scenarios import Scene
from fogi_ui.parts import text
from fogi_ui.parts.palette import SPAM_COLOURS, operation_colours
from fogi_ui.views.learn.equations import equation
from fogi_ui.views.learn.quantities import Quantity, moved, quantity

# Raw HTML stays text, and there are no images, since the app asks nothing of other hosts.
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).disable("image")
_SPECIAL = re.compile(
    r"```math\n(?P<display>[^`]+)```|\$`(?P<inline>[^`]+)`\$"
    r"|`(?P<code>[^`]+)`"
    r"|\{\{(?P<number>[^{}]*)\}\}"
    r"|\[\[(?P<term>[^\[\]|]+)(?:\|(?P<words>[^\[\]]+))?\]\]"
    r"|\[(?P<cue>[^\[\]]+)\]\{(?P<moves>[^{}]*)\}"
    r"|(?P<open>\{\{|\[\[)|(?P<stray>\{(?:gauge|rate|noise|fogi):|\{gauge\s*=)"
)
_SLOT = "\ue000"
"""Stands in for finished HTML while Markdown is rendered."""


class MistakeError(FogiError):
    """A mistake at a line of a lesson file."""

    def __init__(self, line: int, message: object) -> None:
        super().__init__(f"line {line}: {message}")


class Passage(NamedTuple):
    """Some Markdown, and the number of its first line in its file."""

    line: int
    source: str


@dataclass
class Typesetter:
    """Renders the passages of one step, and notes their terms, their numbers and their cues.

    Attributes:
        stops: For each cue so far, the scene after it and after all those before it.
    """

    scene: Scene
    glossary: Mapping[str, str]
    terms: list[str] = field(default_factory=list)
    quantities: list[Quantity] = field(default_factory=list)
    stops: list[Scene] = field(default_factory=list)

    def html(self, passage: Passage) -> str:
        """The passage as HTML."""
        finished: list[str] = []

        def reserve(match: re.Match[str]) -> str:
            try:
                finished.append(self._special(match))
            except FogiError as error:
                line = passage.line + match.string.count("\n", 0, match.start())
                raise MistakeError(line, error) from None
            return _SLOT

        rendered = _MARKDOWN.render(_SPECIAL.sub(reserve, passage.source.replace(_SLOT, "")))
        if re.search(f"<[^>]*{_SLOT}", rendered) or rendered.count(_SLOT) != len(finished):
            raise MistakeError(passage.line, "A link's address cannot hold a number, cue or term.")
        parts = iter(finished)
        return re.sub(_SLOT, lambda _: next(parts), rendered)

    def _special(self, match: re.Match[str]) -> str:
        if match["open"]:
            raise FogiError(f"The {match['open']} is not closed.")
        if match["stray"]:
            raise FogiError("Moves must follow their words at once: [words]{gauge:h_Z = 0.005}.")
        if latex := match["display"] or match["inline"]:
            s = self.scene
            colours = operation_colours(s.ideal) if isinstance(s, Scenario) else SPAM_COLOURS
            return equation(latex, colours, is_display=bool(match["display"]))
        if match["code"]:
            return self._formula(match["code"])
        if match["term"]:
            term = " ".join(match["term"].lower().split())
            if term not in self.glossary:
                raise FogiError(f"The glossary has no term {quoted(term)}.")
            self.terms.append(term)
            return f"<dfn>{escape(match['words'] or match['term'])}</dfn>"
        if match["cue"]:
            self.stops.append(moved([self.scene, *self.stops][-1], match["moves"]))
            words = escape(match["cue"])
            return f'<button class="cue" data-stop="{len(self.stops) - 1}">{words}</button>'
        self.quantities.append(quantity(self.scene, match["number"]))
        return f'<b class="formula">{self.quantities[-1].html}</b>'

    def _formula(self, code: str) -> str:
        """Code that is a combination of rates or gauge generators is typeset."""
        s = self.scene
        for space in (s.space, s.gauge_space) if isinstance(s, Scenario) else ():
            with suppress(FogiError):
                formula = text.formula(space.labelled(space.parse(code)))
                return f'<span class="formula">{formula}</span>'
        return f"<code>{escape(code)}</code>"
