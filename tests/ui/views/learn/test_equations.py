import re
from xml.etree.ElementTree import fromstring

import pytest

from fogi_core import FogiError
from fogi_ui.parts.palette import ACCENT
from fogi_ui.views.learn.equations import equation_html
from fogi_ui.views.learn.latex import Converter

COLOURS = {"Gx": "blue", "rho": "purple", "M": "grey"}


def typeset(latex, converter=None):
    math = (converter or Converter()).mathml(latex, is_display=True)
    return fromstring(equation_html(math, COLOURS))


def letters(element):
    return re.sub("[ \u2061-\u2064\ufe00\ufe01]", "", "".join(element.itertext())).replace(
        "\xa0", " "
    )


@pytest.mark.parametrize(
    ("latex", "coloured"),
    [
        (r"M G_x \rho + h_X(G_x)", {"grey": "M", "blue": "GxhX(Gx)", "purple": "ρ"}),
        (r"T \bar G_{x} T^{-1} e^{K} k_Z", {ACCENT: "TT−1KkZ", "blue": "G¯x"}),
        (r"\frac T K \hat M", {ACCENT: "TK", "grey": "M"}),
        (r"\textbf{Kraus} \text{The M} \mathrm{T} \mathcal K \operatorname{Tr}", {}),
        (r"T_1 A^T \sum_k K_k x^k G_y \color{red} T", {}),
    ],
)
def test_only_operations_and_the_gauge_take_the_pictures_colours(latex, coloured):
    found = {}
    for element in typeset(latex).iter():
        if colour := element.get("mathcolor"):
            found[colour] = found.get(colour, "") + element.text
    assert found == coloured


@pytest.mark.parametrize(
    ("latex", "shown"),
    [
        (r"\mathbb{R}\mathcal{L}\mathbf{T}\mathds{1}", "ℝℒ𝐓𝟙"),
        (r"\text{if $x$ is}\mbox{ so}", "if x is so"),
        (r"\braket{a}{b}\braket{a|b}\ketbra{0}{1}", "⟨a|b⟩⟨a|b⟩|0⟩⟨1|"),
        (r"\left< a \right> 28%", "⟨a⟩28%"),
        (r"\newcommand{\ket}[1]{[#1]}\DeclareMathOperator{\sgn}{sign}\sgn\ket0", "sign[0]"),
        (r"\upalpha\sterling", "α£"),
    ],
)
def test_commands_give_their_characters(latex, shown):
    assert letters(typeset(latex)) == shown


@pytest.mark.parametrize(
    ("latex", "cells"),
    [
        (r"\begin{aligned} a &= b \\[2pt] &= c \end{aligned}", [["a", "=b"], ["=c"]]),
        (r"\begin{split} a &= b \end{split}", [["a", "=b"]]),
        (r"\begin{eqnarray*} a &=& b \\ c &<& d \end{eqnarray*}", [["a", "=b"], ["c", "<d"]]),
        (r"\begin{pmatrix} a &=& b \end{pmatrix}", [["a", "=", "b"]]),
        (r"a \\ b \tag{3}", [["a"], ["b", "(3)"]]),
    ],
)
def test_rows_and_columns(latex, cells):
    rows = typeset(latex).iter("mtr")
    assert [[letters(cell) for cell in row if letters(cell)] for row in rows] == cells


def test_commands_and_numbers_carry_on_to_the_next_equation():
    converter = Converter()
    typeset(r"\newcommand{\e}{y}\begin{equation} x \label{x} \end{equation}", converter)
    second = typeset(r"\begin{equation} \e \eqref{x} \end{equation}", converter)
    assert letters(second) == "y(1)(2)"
    assert not any("href" in element.attrib for element in second.iter())


@pytest.mark.parametrize("latex", [r"\frac{1", r"\nonsense", "x^", r"\eqref{x}", r"\href{a}{b}"])
def test_bad_latex_is_refused(latex):
    with pytest.raises(FogiError):
        typeset(latex)


def test_text_in_an_equation_stays_text():
    assert letters(typeset(r"\text{<img src=x>}")) == "<img src=x>"
