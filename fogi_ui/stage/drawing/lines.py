"""The few lines of a slide: plain words, **bold** ones, bullets and $mathematics$.

Equations are drawn as paths, so that they need no font in any export.
"""

import re
from functools import lru_cache
from html import escape
from typing import Literal, NamedTuple
from xml.etree import ElementTree

from fogi_core import FogiError
from fogi_core.errors import quoted

_SPAN = re.compile(
    r"(?<!\\)\$\$(?P<display>.+?)\$\$"
    r"|(?<!\\)\$(?=\S)(?P<math>[^$]+)(?<=\S)\$(?!\d)"  # so "$5 and $10" is no equation
    r"|\*\*(?P<bold>.+?)\*\*"
)
_BULLET = re.compile(r"[-*•] +")
_UNITS_PER_EM = 100
_GEOMETRY = {"d", "x", "y", "width", "height", "rx", "ry", "cx", "cy", "stroke-width", "transform"}


class Run(NamedTuple):
    """A stretch of a line. That of an equation is its LaTeX."""

    kind: Literal["plain", "bold", "math", "display"]
    text: str


class Line(NamedTuple):
    """One line of the slide, which may wrap."""

    is_bullet: bool
    runs: list[Run]


def lines_of(text: str) -> list[Line]:
    """The lines that are not empty.

    >>> lines_of("- Pay $5 for $x$")
    [Line(is_bullet=True, runs=[Run(kind='plain', text='Pay $5 for '), Run(kind='math', text='x')])]
    """
    text = re.sub(r"\$\$.+?\$\$", lambda found: found[0].replace("\n", " "), text, flags=re.DOTALL)
    return [_line(line.strip()) for line in text.splitlines() if line.strip()]


def _line(line: str) -> Line:
    bullet = _BULLET.match(line)
    return Line(bool(bullet), runs_of(line[bullet.end() :] if bullet else line))


def runs_of(line: str, words: Literal["plain", "bold"] = "plain") -> list[Run]:
    """A line's stretches, where those that are not marked are of the kind `words`.

    >>> runs_of("**Only $x$**")
    [Run(kind='bold', text='Only '), Run(kind='math', text='x')]
    """
    runs, start = [], 0
    for span in _SPAN.finditer(line):
        runs.append(Run(words, line[start : span.start()].replace(r"\$", "$")))
        if span["bold"]:
            runs += runs_of(span["bold"].strip(), "bold")
        elif span["display"]:
            runs.append(Run("display", span["display"].strip()))
        else:
            runs.append(Run("math", span["math"]))
        start = span.end()
    runs.append(Run(words, line[start:].replace(r"\$", "$")))
    return [run for run in runs if run.text]


def as_html(runs: list[Run], faults: list[str]) -> str:
    """An equation that cannot be typeset is shown as it was typed, and adds to the faults."""
    return "".join(_html(run, faults) for run in runs)


def _html(run: Run, faults: list[str]) -> str:
    if run.kind == "plain":
        return escape(run.text)
    if run.kind == "bold":
        return f"<b>{escape(run.text)}</b>"
    try:
        return equation_svg(run)
    except FogiError as error:
        faults.append(str(error))
        return f"<code>{escape(run.text)}</code>"


def heading_html(heading: str, faults: list[str]) -> str:
    """The heading of a slide of text, or nothing if it has no equation and so stays as it is."""
    runs = runs_of(" ".join(heading.split()))
    return as_html(runs, faults) if any(run.kind in ("math", "display") for run in runs) else ""


@lru_cache(maxsize=256)
def equation_svg(run: Run) -> str:
    """An equation in the colour and the size of the text around it, on the same baseline."""
    import ziamath  # noqa: PLC0415 (it takes most of a second to load)

    ziamath.config.svg2 = False  # plain paths, where it would refer to symbols by id
    ziamath.config.precision = 1
    try:
        typeset = ziamath.Latex(run.text, size=_UNITS_PER_EM, inline=run.kind == "math")
        words, svg = " ".join(typeset.mathml.itertext()), typeset.svgxml()
    except Exception as error:  # its errors have no class in common
        raise FogiError(f"The equation {quoted(run.text)} cannot be typeset.") from error
    if unknown := re.search(r"\\[A-Za-z]+", words):
        raise FogiError(f"Equations have no command {quoted(unknown[0])}.")
    _, top, width, height = (float(x) / _UNITS_PER_EM for x in svg.attrib["viewBox"].split())
    style = f"width: {width:.3f}em; height: {height:.3f}em; vertical-align: {-top - height:.3f}em"
    return (
        f'<svg class="{run.kind}" viewBox="{svg.attrib["viewBox"]}" style="{style}" role="img" '
        f'aria-label="{escape(run.text)}">{"".join(map(_shape, svg))}</svg>'
    )


def _shape(element: ElementTree.Element) -> str:
    """Only its geometry is kept, since a slide may come in someone else's link."""
    kept = {name: value for name, value in element.attrib.items() if name in _GEOMETRY}
    if "stroke" in element.attrib:
        kept |= {"stroke": "currentColor", "fill": "none"}
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in kept.items())
    return f"<{element.tag}{attributes}>{''.join(map(_shape, element))}</{element.tag}>"
