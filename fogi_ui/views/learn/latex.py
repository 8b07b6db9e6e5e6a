"""LaTeX as MathML Core, the part of MathML that every browser draws."""

import re
from html import unescape
from xml.etree.ElementTree import Element, fromstring

from latex2mathml.converter import convert_to_element
from latex2mathml.symbols_parser import convert_symbol
from math_core import LatexError, LatexToMathML

from fogi_core import FogiError

_MACROS = {
    "Tr": r"\operatorname{Tr}",
    "tr": r"\operatorname{tr}",
    "ketbra": r"\ket{#1}\!\bra{#2}",
    "expval": r"\langle #1\rangle",
    "abs": r"\left|#1\right|",
    "norm": r"\left\|#1\right\|",
    "llangle": r"\langle\!\langle",
    "rrangle": r"\rangle\!\rangle",
    "openone": r"\mathbb{1}",
    "substack": r"\begin{subarray}{c}#1\end{subarray}",
    "smash": "{#1}",
    "mathclap": "{#1}",
}
"""Commands of common packages, which math-core lacks."""

_GROUP = r"(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*"
"""What stands between a pair of curly brackets."""

_RESPELLINGS = {
    r"\\(?:mbox|hbox|textnormal|textup|textmd)\b": r"\\text",
    r"\\(?:mathds|mathbbm)\b": r"\\mathbb",
    r"\\pmb\b": r"\\boldsymbol",
    r"\\ref\b": r"\\eqref",
    r"\\left\s*<": r"\\left\\langle ",
    r"\\right\s*>": r"\\right\\rangle ",
    r"\\\\\[[-\d. ]+[a-z]{2}\]": r"\\\\",
    r"(?<=\d)%": r"\\%",
    r"\\color\{#(\w{6})\}": r"\\color[HTML]{\1}",
    r"\\(begin|end)\{split\}": r"\\\1{aligned}",
    r"(?s)&([^&]*?)&(?=(?:(?!\\begin).)*\\end\{eqnarray)": r"&\1 ",
    r"\\(begin|end)\{(?:eqnarray|alignat)(\*?)\}(?:\{\d\})?": r"\\\1{align\2}",
    r"\\(begin|end)\{smallmatrix\}": r"\\\1{matrix}",
    rf"\\DeclareMathOperator(\*?)\{{(\\\w+)\}}\{{({_GROUP})\}}": r"\\def\2{\\operatorname\1{\3}}",
    # A lesson may define what is built in here, as it would in a paper.
    r"\\newcommand\*?(\{\\\w+\}|\\\w+)": r"\\providecommand\1{}\\renewcommand\1",
}
"""What math-core would refuse or misread, and the spelling that it takes."""

_TEXT = re.compile(rf"(\\text[a-z]*)\{{({_GROUP})\}}")
_INNER_PRODUCT = re.compile(rf"\\braket\{{({_GROUP})\}}\{{({_GROUP})\}}")
_ENVIRONMENT = re.compile(
    rf"\\begin\{{([a-z]+\*?)\}}.*?\\end\{{\1\}}|\{{{_GROUP}\}}|\\&", re.I | re.S
)
_UNKNOWN = re.compile(r'Unknown command "(\\[A-Za-z]+)"')
_NAMED_CHARACTER = re.compile(r"&(?!lt;|gt;|amp;|quot;)\w+;")


class Converter:
    """It remembers the commands that equations define, and counts those that are numbered."""

    def __init__(self) -> None:
        self._core = LatexToMathML(
            macros=_MACROS, global_group=True, allow_unreliable_rendering=True, fancy_error=False
        )
        self._has_own_braket = False

    def mathml(self, latex: str, *, is_display: bool) -> Element:
        """The equation's `math` element. What cannot be typeset raises `FogiError`."""
        self._has_own_braket |= bool(re.search(r"(command\*?\{?|\\def)\\braket\b", latex))
        if not self._has_own_braket:
            latex = _INNER_PRODUCT.sub(_with_one_argument, latex)
        for spelling, taken in _RESPELLINGS.items():
            latex = re.sub(spelling, taken, latex)
        latex = _TEXT.sub(_without_inner_math, latex)
        markup = self._converted(_in_rows(latex) if is_display else latex, is_display)
        if "(??)" in markup:
            raise FogiError("No equation before it in this step has that label.")
        return fromstring(_NAMED_CHARACTER.sub(lambda name: unescape(name[0]), markup))

    def _converted(self, latex: str, is_display: bool) -> str:
        """A rare symbol is looked up in latex2mathml's longer table."""
        try:
            return self._core.convert_with_global_state(latex, displaystyle=is_display)
        except LatexError as error:
            unknown = _UNKNOWN.search(reason := str(error).partition(": ")[2])
        if not unknown:
            raise FogiError(reason)
        symbol = chr(int(code, 16)) if (code := convert_symbol(unknown[1])) else ""
        shorter = re.sub(rf"{re.escape(unknown[1])}(?![A-Za-z])", lambda _: f" {symbol}", latex)
        if not symbol or shorter == latex:
            raise FogiError(f"Equations have no command “{unknown[1]}”.")
        return self._converted(shorter, is_display)


def _with_one_argument(braket: re.Match[str]) -> str:
    """The package physics writes \\braket{a}{b}, and the package braket \\braket{a|b}."""
    return braket[0] if "|" in braket[1] else rf"\braket{{{braket[1]}|{braket[2]}}}"


def _without_inner_math(text: re.Match[str]) -> str:
    """\\text{if $x$} as \\text{if }x."""
    parts = re.split(r"(?<!\\)\$", text[2])
    if len(parts) == 1 or len(parts) % 2 == 0:
        return text[0]
    joined = "".join(f"{{{x}}}" if i % 2 else f"{text[1]}{{{x}}}" for i, x in enumerate(parts))
    return f"{{{joined}}}"


def _in_rows(latex: str) -> str:
    """A line break, an ampersand or a tag works only within an environment."""
    outside = _ENVIRONMENT.sub("", latex)
    if "&" in outside:
        return f"\\begin{{align*}}{latex}\n\\end{{align*}}"
    if "\\\\" in outside or r"\tag" in outside:
        return f"\\begin{{gather*}}{latex}\n\\end{{gather*}}"
    return latex


def was_accepted(latex: str) -> bool:
    """Whether the releases that typeset with latex2mathml took this equation, however it looked."""
    if latex.count("{") - latex.count(r"\{") != latex.count("}") - latex.count(r"\}"):
        return False
    try:
        root = convert_to_element(latex)
    except Exception:  # its errors have no class in common
        return False
    return not any(unescape(element.text or "").startswith("\\") for element in root.iter())
