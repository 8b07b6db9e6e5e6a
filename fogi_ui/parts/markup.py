"""The little HTML of the pages' tables and charts, as plain text, LaTeX or a slide's line."""

import re
from html.parser import HTMLParser
from typing import NamedTuple

from fogi_core.notation import latex_text


class _Run(NamedTuple):
    """Some text, and the tags that are open around it."""

    text: str
    tags: tuple[str, ...]


class _Runs(HTMLParser):
    """A line break is a run of its own, with the tag "br"."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.found: list[_Run] = []
        self._open: list[str] = []
        self.feed(html)
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "br":
            self.found.append(_Run(" ", ("br",)))
        else:
            self._open.append(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag in self._open:
            self._open.remove(tag)

    def handle_data(self, data: str) -> None:
        self.found.append(_Run(data, tuple(self._open)))


def _without_fractions(html: str) -> str:
    return re.sub(r"<sup>([^<]*)</sup>⁄<sub>([^<]*)</sub>", r"\1/\2", html)


def as_plain(html: str) -> str:
    """The text as it would be typed.

    >>> as_plain("<sup>1</sup>⁄<sub>2</sub> <i>h</i><sub>X</sub>(Gx)<br>Gy<sup>3</sup> &amp; ρ")
    '1/2 h_X(Gx) Gy^3 & ρ'
    """
    marks = {"sub": "_", "sup": "^"}
    runs = _Runs(_without_fractions(html)).found
    return " ".join("".join(marks.get(tags[-1], "") + x if tags else x for x, tags in runs).split())


def as_latex(html: str) -> str:
    r"""A cell of a LaTeX table.

    >>> print(as_latex("<i>h</i><sub>X</sub>(G_1)"))
    \textit{h}\textsubscript{X}(G\_1)
    """
    commands = {"b": "textbf", "i": "textit", "sub": "textsubscript", "sup": "textsuperscript"}
    pieces = []
    for text, tags in _Runs(html).found:
        piece = r"\newline " if "br" in tags else latex_text(text)
        for tag in filter(commands.get, tags):
            piece = f"\\{commands[tag]}{{{piece}}}"
        pieces.append(piece)
    return "".join(pieces).strip()


def as_slide_text(html: str) -> str:
    """A line for a slide of text, in which each formula's symbols are mathematics.

    >>> as_slide_text("<b>Yes.</b> <i>h</i><sub>X</sub>(Gx) costs $5")
    '**Yes.** $h_{X}$(Gx) costs \\\\$5'
    """
    html = re.sub(r"<i>(\w)</i><sub>([\w,]+)</sub>", r"<math>\1_{\2}</math>", html)
    html = re.sub(r"<sup>(\d+)</sup>⁄<sub>(\d+)</sub>", r"<math>\\frac{\1}{\2}</math>", html)
    raised = str.maketrans("−0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
    pieces = []
    for text, tags in _Runs(_without_fractions(html)).found:
        piece = text.translate(raised) if "sup" in tags else text.replace("$", r"\$")
        if "math" in tags:
            piece = f"${text}$"
        elif "b" in tags:
            piece = f"**{piece}**"
        pieces.append("\n" if "br" in tags else piece)
    return "".join(pieces).replace("****", "").strip()
