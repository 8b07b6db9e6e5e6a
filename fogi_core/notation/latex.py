"""Text and whole tables for pdflatex, in ASCII, so that they need no font and no input encoding."""

import re
import textwrap
import unicodedata
from collections.abc import Sequence

_SUPERSCRIPTS, _SUBSCRIPTS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "₋₀₁₂₃₄₅₆₇₈₉"
_DIGITS = str.maketrans(_SUPERSCRIPTS + _SUBSCRIPTS, 2 * "-0123456789")
_NUMBER = rf"(?:≈ )?−?\d+(?:\.\d+)?(?:×10[{_SUPERSCRIPTS}]+)?°?"
_PIECE = re.compile(rf"(?<![\w.]){_NUMBER}(?!\w)|[{_SUPERSCRIPTS}]+|[{_SUBSCRIPTS}]+|.", re.DOTALL)
_LONG_NAME = re.compile(r"(?=[A-Za-z]{16}|[A-Za-z]+[0-9_:./]\w)[A-Za-z][A-Za-z0-9_:./]{11,}")
_PART = 6
_BREAK = "\u200b"
_IN_MATHS = (
    {"<": "<", ">": ">", "|": "|", "−": "-", "×": r"\times", "±": r"\pm", "≈": r"\approx"}
    | {"°": r"^\circ", "·": r"\cdot", "∞": r"\infty", "√": r"\surd", "⁄": "/", "′": "'"}
    | {"⟨": r"\langle", "⟩": r"\rangle", "≤": r"\le", "≥": r"\ge", "†": r"\dagger", "µ": r"\mu"}
)
_IN_TEXT = (
    {c: "\\" + c for c in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {"[": "{[}", "*": "{*}"}  # either would be read as an argument of the \\ before it
    | {"–": "--", "—": "---", "…": r"\dots{}", "“": "``", "”": "''", "‘": "`", "’": "'", '"': "''"}
    | {"\u202f": r"\,", "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}"}
    | {_BREAK: r"\allowbreak{}"}
    | {"æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}"}
)
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"

_LINE = 37
"""The width of an article's text, in em of its small type. Most journals' pages are wider."""
_LETTER, _GAP = 0.52, 1.3
"""In em, the width of a usual letter, and the room between two columns."""
_SHORT = 16
"""A column whose cells have at most this many letters is never wrapped."""


def latex_text(text: str) -> str:
    r"""Text made safe to stand in a LaTeX paragraph. A letter that LaTeX lacks becomes its code.

    >>> print(latex_text("50% of ρ, −2.69×10⁻⁵°, é, 中"))
    50\% of $\rho$, $-2.69\times10^{-5}{}^\circ$, \'{e}, (U+4E2D)
    """
    text = _LONG_NAME.sub(lambda name: _BREAK.join(in_parts(name[0])), text)
    return "".join(map(_piece, _PIECE.findall(unicodedata.normalize("NFC", text))))


def in_parts(name: str) -> list[str]:
    """A name in parts between which a line may break, since LaTeX cannot hyphenate it."""
    return textwrap.wrap(name, _PART) if len(name) > _PART + 2 else [name]


def _piece(piece: str) -> str:
    if piece[0] in _SUPERSCRIPTS + _SUBSCRIPTS:
        return f"${'^' if piece[0] in _SUPERSCRIPTS else '_'}{{{piece.translate(_DIGITS)}}}$"
    if len(piece) == 1:
        return _character(piece)
    if piece.isascii():
        return piece
    raised = re.sub(f"[{_SUPERSCRIPTS}]+", r"^{\g<0>}", piece).replace("}°", "}{}°")
    signs = (
        _IN_MATHS.get(c) or (c if c.isascii() else _character(c)) for c in raised.translate(_DIGITS)
    )
    return f"${''.join(signs)}$"


def _character(c: str) -> str:
    if c in _IN_MATHS:
        return f"${_IN_MATHS[c]}$"
    if c in _IN_TEXT:
        return _IN_TEXT[c]
    if c in _GREEK:
        name = unicodedata.name(c).split()[-1].replace("LAMDA", "LAMBDA")
        return f"$\\{name.capitalize() if c.isupper() else name.lower()}$"
    if c.isspace():
        return " "
    if c.isascii() and c.isprintable():
        return c
    parts = unicodedata.normalize("NFD", c)
    if parts[0].isalpha() and parts[0].isascii() and parts[1:] in _ACCENTS:
        return f"\\{_ACCENTS[parts[1]]}{{{parts[0]}}}"
    return f"(U+{ord(c):04X})"


def longtable(
    headings: Sequence[str],
    rows: Sequence[Sequence[str]],
    *,
    numbers: int,
    caption: str,
    label: str,
    comments: Sequence[str] = (),
) -> str:
    """A table that fits the width of the text, and breaks across pages.

    Args:
        headings: Those of the columns, in LaTeX.
        rows: Cells in LaTeX. In a table of several columns, a row of one cell is a subheading.
        numbers: How many of the last columns hold numbers. One of nothing but zeros is left out.
        caption: Plain text.
        label: What follows "tab:" in its label.
        comments: Plain text, for the lines above it.
    """
    body = [row for row in rows if len(row) == len(headings)]
    first_number = len(headings) - numbers
    zeros = [i for i in range(first_number, len(headings)) if {r[i] for r in body} == {"0"}]
    kept = [i for i in range(len(headings)) if i not in zeros]
    notes = [*map(latex_text, comments)]
    notes += [f"The column ``{headings[i]}'' is left out, as it is all zeros." for i in zeros]
    columns = [[row[i] for row in (headings, *body)] for i in kept]
    shapes = _column_shapes(columns, [i >= first_number for i in kept])

    def line(row: Sequence[str]) -> str:
        if len(row) < len(headings):
            subheading = rf"\multicolumn{{{len(kept)}}}{{l}}{{\emph{{{row[0]}}}}}"
            return rf"\addlinespace {subheading} \\*"
        return " & ".join(row[i] for i in kept) + r" \\"

    head = [r"\toprule", line(headings), r"\midrule"]
    lines = [
        r"% Needs \usepackage{array, booktabs, longtable}",
        *(f"% {note}" for note in notes),
        r"\begingroup\small\setlength{\LTcapwidth}{\linewidth}",
        r"\begin{longtable}{",
        *(f"  {shape}" for shape in shapes),
        "}",
        rf"\caption{{{latex_text(caption)}}}\label{{tab:{label}}} \\",
        *(*head, r"\endfirsthead"),
        *(*head, r"\endhead"),
        *(r"\bottomrule", r"\endfoot"),
        *map(line, rows),
        r"\end{longtable}",
        r"\endgroup",
    ]
    return "\n".join(lines) + "\n"


def _letters(latex: str) -> int:
    """About how many letters wide it is."""
    return len(re.sub(r"[${}^_]", "", re.sub(r"\\[A-Za-z]+|\\.", "x", latex)))


def _column_shapes(columns: list[list[str]], are_numbers: list[bool]) -> list[str]:
    """Each column takes the room that it needs, or else the long ones share what is left."""
    if sum(_LETTER * max(map(_letters, cells)) + _GAP for cells in columns) < _LINE:
        return ["r" if is_number else "l" for is_number in are_numbers]
    needs = [max(map(_letters, [*heading.split(), *cells])) for heading, *cells in columns]
    are_short = [n <= _SHORT or is_number for n, is_number in zip(needs, are_numbers, strict=True)]
    are_short[0] &= not all(are_short)
    ems = [round(_LETTER * n + 1, 1) for n in needs]
    taken = sum(em for em, is_short in zip(ems, are_short, strict=True) if is_short)
    rest = rf"\linewidth-{taken:.1f}em-{2 * len(columns)}\tabcolsep"
    share = rf"\dimexpr({rest})/{are_short.count(False)}\relax"
    shapes = []
    for em, is_short, is_number in zip(ems, are_short, are_numbers, strict=True):
        side = r"\raggedleft" if is_number else r"\raggedright"
        shapes.append(rf">{{{side}\arraybackslash}}p{{{f'{em}em' if is_short else share}}}")
    return shapes
