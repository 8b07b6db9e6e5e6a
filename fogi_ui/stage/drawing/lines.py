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
    runs, start = [], bullet.end() if bullet else 0
    for span in _SPAN.finditer(line, start):
        runs.append(Run("plain", line[start : span.start()].replace(r"\$", "$")))
        for kind in ("display", "math", "bold"):
            if span[kind]:
                runs.append(Run(kind, span[kind].strip()))
        start = span.end()
    runs.append(Run("plain", line[start:].replace(r"\$", "$")))
    return Line(bool(bullet), [run for run in runs if run.text])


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
