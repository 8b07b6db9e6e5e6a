"""An equation as HTML, with each operation in the colour that it has in the picture."""

import re
from base64 import b64encode
from collections.abc import Mapping
from functools import cache
from html import escape
from xml.etree.ElementTree import Element

from fogi_core.notation import MEASUREMENT, STATE
from fogi_ui.parts.palette import ACCENT
from fogi_ui.paths import ASSETS

_WITH_INDEX = ("msub", "msubsup")
_WITH_LIMITS = ("munder", "munderover")
_PAULIS = re.compile(r"[A-Z,]+")
_COMBINING_ARROW, _COMBINING_LINE = "\u20d7", "\u0332"
_LEFT_OUT = ("href", "id")
"""Attributes that would do more than look."""


def equation_html(math: Element, colours: Mapping[str, str]) -> str:
    """G_x takes the colour of the gate Gx, and so do its rates; likewise ρ, M and the gauge."""
    _colour(math, colours)
    for element in [*math.iter("mover"), *math.iter("munder")]:
        _mend_accent(element)
    return _markup(math)


def _mend_accent(element: Element) -> None:
    """Chromium misplaces combining marks, and does not stretch an arrow to fit its label."""
    mark = element[1]
    if mark.text == _COMBINING_ARROW:
        mark.text = "→"
        mark.set("class", "vector")
    elif mark.text == _COMBINING_LINE:
        element.attrib = {"class": "overline" if element.tag == "mover" else "underline"}
        element.tag = "mrow"
        element.remove(mark)
    elif mark.tag == "mspace":  # the width to which that arrow would stretch
        element.tag = "mrow"
        element.remove(mark)


def _colour(parent: Element, colours: Mapping[str, str]) -> None:
    """An index is no operation, and what the author has coloured stays so."""
    if "color:" in parent.get("style", ""):
        return
    children = list(parent)
    if parent.tag in _WITH_INDEX or (parent.tag in _WITH_LIMITS and children[0].tag == "mo"):
        return
    if parent.tag == "msup" and _letters(children[1]) in ("T", "k"):  # a transpose or a power
        children.pop()
    for i, child in enumerate(children):
        if owner := _owner_of_rate(children[i : i + 4]):
            _paint(children[i : i + 4], colours.get(owner))
        elif "Gt" in colours and _symbol(child) == ("T", ""):  # it may well be the T gate
            continue
        elif _is_gauge(child):
            _paint([child], ACCENT)
        elif operation := _operation(child):
            _paint([child], colours.get(operation))
        else:
            _colour(child, colours)


def _letters(element: Element) -> str:
    return "".join(element.itertext())


def _symbol(element: Element) -> tuple[str, str]:
    """The letter of an italic symbol, without a bar, and its index. Anything else has neither."""
    base, index = element, ""
    if element.tag in _WITH_INDEX:
        base, index = element[0], _letters(element[1])
    if base.tag == "mover" and _letters(base[1]) == "¯":
        base = base[0]
    is_italic = base.tag == "mi" and "mathvariant" not in base.attrib
    return (base.text or "", index) if is_italic else ("", "")


def _operation(element: Element) -> str:
    letter, index = _symbol(element)
    if letter == "G" and index:
        return f"G{index}"
    if index and not _PAULIS.fullmatch(index):
        return ""
    return {"ρ": STATE, "M": MEASUREMENT}.get(letter, "")


def _owner_of_rate(elements: list[Element]) -> str:
    """The gate, if these four are such as h_X, (, G_x and )."""
    if len(elements) < 4 or (elements[1].text, elements[3].text) != ("(", ")"):
        return ""
    letter, index = _symbol(elements[0])
    is_rate = letter in ("h", "s", "c", "a") and _PAULIS.fullmatch(index)
    return _operation(elements[2]) if is_rate and _symbol(elements[2])[0] == "G" else ""


def _is_gauge(element: Element) -> bool:
    """T, its inverse, K, and k with its components. T_1 is a time, and K_j a Kraus operator."""
    if element.tag == "msup":
        return _letters(element) == "T−1"
    letter, index = _symbol(element)
    if index:
        return letter == "k" and bool(_PAULIS.fullmatch(index))
    return letter in ("T", "K", "k")


def _paint(elements: list[Element], colour: str | None) -> None:
    for element in elements if colour else ():
        for part in element.iter():
            if part.text:
                part.set("mathcolor", str(colour))


def _markup(element: Element) -> str:
    """A reference to an equation is its number alone, since a step has no anchors."""
    inner = "".join(_markup(child) + escape(child.tail or "") for child in element)
    inner = escape(element.text or "") + inner
    if element.tag == "a":
        return inner
    looks = "".join(f' {k}="{escape(x)}"' for k, x in element.attrib.items() if k not in _LEFT_OUT)
    return f"<{element.tag}{looks}>{inner}</{element.tag}>"


@cache
def font_face() -> str:
    """The style that gives equations their font. It works only outside a shadow root."""
    font = b64encode((ASSETS / "fonts/math.woff2").read_bytes()).decode()
    return f'@font-face {{ font-family: "FOGI Math"; src: url(data:font/woff2;base64,{font}); }}'
