"""A lesson's Markdown as HTML, with its numbers, cues, equations and terms."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

from markdown_it.token import Token

from fogi_core import FogiError, Scenario
from fogi_core.errors import quoted
from fogi_core.scenarios import Scene
from fogi_ui.parts import text
from fogi_ui.parts.palette import SPAM_COLOURS, operation_colours
from fogi_ui.views.learn.equations import equation_html
from fogi_ui.views.learn.latex import Converter, was_accepted
from fogi_ui.views.learn.quantities import Quantity, moved, quantity
from fogi_ui.views.learn.syntax import MARKDOWN, NUMBER

_LONGEST_EQUATION = 2000
_SLOT = "\ue001"
"""Stands in for a computed number while its equation is typeset."""


class MistakeError(FogiError):
    """A mistake at a line of a lesson file."""

    def __init__(self, line: int, message: object) -> None:
        super().__init__(f"line {line}: {message}")


class Passage(NamedTuple):
    """Some Markdown, the number of its first line, and the addresses that its file names."""

    line: int
    source: str
    references: Mapping[str, object] = {}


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
    converter: Converter = field(default_factory=Converter)

    def html(self, passage: Passage) -> str:
        """The passage as HTML."""
        tokens = MARKDOWN.parse(passage.source, {"references": dict(passage.references)})
        for token in tokens:
            if token.children and token.map:
                self._finish(token.children, passage.line + token.map[0])
        return str(MARKDOWN.renderer.render(tokens, MARKDOWN.options, {}))

    def _finish(self, tokens: list[Token], first_line: int) -> None:
        """Turn a paragraph's own kinds of token into HTML, which Markdown then passes on."""
        for token in tokens:
            line = first_line + token.meta.get("line", 0)
            try:
                html = self._html_of(token, line)
            except MistakeError:
                raise
            except FogiError as error:
                raise MistakeError(line, error) from None
            if html is not None:
                token.type, token.content = "html_inline", html

    def _html_of(self, token: Token, line: int) -> str | None:
        found = token.meta["match"].groupdict() if token.meta.get("match") else {}
        match token.type:
            case "equation":
                return self._equation(found, line)
            case "number":
                return f'<b class="formula">{self._number(found["request"])}</b>'
            case "term":
                return self._term(found["term"], found["words"] or found["term"])
            case "cue":
                return self._cue(found["words"], found["moves"], line)
            case "footnote":
                return f"<sup>{escape(found['name'])}</sup>"
            case "code_inline" if token.markup == "`":
                return self._formula(token.content)
            case "image":
                return _in_place_of_image(token)
            case "link_open" if re.search("%7B%7B|%5B%5B|%5D%7B", str(token.attrs["href"])):
                raise FogiError("A link's address cannot hold a number, cue or term.")
            case "mistake" if found["open"]:
                raise FogiError(f"The {found['open']} is not closed. As text, it needs a \\ first.")
            case "mistake":
                raise FogiError(
                    "Moves must follow their words at once: [words]{gauge:h_Z = 0.005}."
                )
        return None

    def _number(self, request: str) -> str:
        self.quantities.append(quantity(self.scene, request))
        return self.quantities[-1].html

    def _term(self, written: str, words: str) -> str:
        term = " ".join(written.lower().split())
        if term not in self.glossary:
            raise FogiError(f"The glossary has no term {quoted(term)}.")
        self.terms.append(term)
        return f"<dfn>{escape(words)}</dfn>"

    def _cue(self, words: str, moves: str, line: int) -> str:
        self.stops.append(moved([self.scene, *self.stops][-1], moves))
        (label,) = MARKDOWN.parseInline(words)
        self._finish(label.children or [], line)
        html = MARKDOWN.renderer.render([label], MARKDOWN.options, {})
        return f'<button class="cue" data-stop="{len(self.stops) - 1}">{html}</button>'

    def _equation(self, found: dict[str, str], line: int) -> str:
        """One that cannot be typeset is refused, unless a released lesson could have held it."""
        latex, s = found["latex"], self.scene
        numbers = iter([self._number(request) for request in NUMBER.findall(latex)])
        latex = NUMBER.sub(rf"\\text{{{_SLOT}}}", latex.replace(_SLOT, ""))
        try:
            if len(latex) > _LONGEST_EQUATION:
                raise FogiError(f"An equation can have at most {_LONGEST_EQUATION} characters.")
            math = self.converter.mathml(latex, is_display="display" in found)
        except FogiError as error:
            if "ticked" in found and (len(latex) > _LONGEST_EQUATION or not was_accepted(latex)):
                raise FogiError(f"{quoted(latex.strip())} cannot be typeset. {error}") from None
            written = re.sub(rf"\\text\{{{_SLOT}\}}", _SLOT, latex.strip())
            note = _not_shown(escape(f"Line {line} is not typeset. {error}"))
            html = f"<code>{escape(written)}</code> {note}"
        else:
            colours = operation_colours(s.ideal) if isinstance(s, Scenario) else SPAM_COLOURS
            html = equation_html(math, colours)
        return re.sub(_SLOT, lambda _: next(numbers, ""), html)

    def _formula(self, code: str) -> str:
        """Code that is a combination of rates or gauge generators is typeset."""
        s = self.scene
        for space in (s.space, s.gauge_space) if isinstance(s, Scenario) else ():
            with suppress(FogiError):
                formula = text.formula(space.labelled(space.parse(code)))
                return f'<span class="formula">{formula}</span>'
        return f"<code>{escape(code)}</code>"


def _not_shown(html: str) -> str:
    return f'<span class="not-shown" role="note">{html}</span>'


def _in_place_of_image(image: Token) -> str:
    """The app asks nothing of other hosts, and serves no files of a lesson's folder."""
    address = str(image.attrs["src"])
    name = escape(quoted(image.content or address, 200))
    if address.startswith(("https://", "http://")):
        name = f'<a href="{escape(address)}">{name}</a>'
    return _not_shown(f"The image {name} is not shown.")
