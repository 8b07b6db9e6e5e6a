"""Numbers and linear combinations of rates, set as plain text, HTML or LaTeX."""

import html
import math
import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple

from fogi_core.algebra.arrays import ROUNDOFF
from fogi_core.notation.labels import Rate, shown
from fogi_core.notation.latex import in_parts, latex_text

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_MAX_DENOMINATOR = 64


def format_number(value: float, digits: int = 3) -> str:
    """Three significant figures, or fewer: the one format for rates and FOGI values.

    >>> format_number(0.01), format_number(-2.69e-5), format_number(1e-17)
    ('0.0100', '−2.69×10⁻⁵', '0')
    """
    if abs(value) < ROUNDOFF:
        return "0"
    if math.isinf(value):
        return "∞"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    if int(exponent) >= -3:
        return f"{value:.{max(0, digits - 1 - int(exponent))}f}".replace("-", "−")
    return f"{mantissa.replace('-', '−')}×10{str(int(exponent)).translate(_SUPERSCRIPTS)}"


def plus_minus(value: float, error: float = math.nan, unit: str = "") -> str:
    """A number with its standard error, if it has one.

    >>> plus_minus(0.01234, 0.00072), plus_minus(3.452e-4, 1.2e-5)
    ('0.01234 ± 0.00072', '3.45×10⁻⁴ ± 0.12×10⁻⁴')
    >>> plus_minus(1.5, unit="%"), plus_minus(0.1, math.inf)
    ('1.50%', 'not determined')
    """
    if math.isinf(error):
        return "not determined"
    if not error > ROUNDOFF:
        return format_number(value) + unit
    # Both take the form of the larger, and end at the error's second figure.
    larger = max(abs(value), error)
    _, times, power = format_number(larger).partition("×")
    scale = 10.0 ** _exponent(larger, 3) if power else 1.0
    places = max(0, 1 - _exponent(error / scale, 2))
    both = (f"{x / scale:z.{places}f}{times}{power}{unit}" for x in (value, error))
    return " ± ".join(both).replace("-", "−")


def _exponent(size: float, digits: int) -> int:
    """Its power of ten, once it is rounded to so many figures."""
    return int(f"{size:.{digits - 1}e}".partition("e")[2])


def format_first_order(value: float, doubt: float, degrees: float = 0) -> str:
    """A first-order FOGI value, to three significant figures.

    Args:
        value: The value to first order in the errors.
        doubt: The size of what higher orders add to it at zero gauge.
        degrees: The factor that makes it an angle, or 0 if it is not shown as one.

    Returns:
        The text, which is "≈ 0" for a value that is zero only to first order.

    >>> format_first_order(0.01234, 2e-4), format_first_order(0.0288, 0.01, 114.6)
    ('0.0123', '3.30°')
    >>> format_first_order(0, 2e-4), format_first_order(0, 0)
    ('≈ 0', '0')
    """
    if not value:
        return "0" if doubt < ROUNDOFF else "≈ 0"
    return format_number(value * degrees) + "°" if degrees else format_number(value)


def round_up(value: float, steps: tuple[float, ...] = (1, 2, 5)) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is at least `value`.

    >>> round_up(0.011), round_up(0.05)
    (0.02, 0.05)
    """
    exponent = math.floor(math.log10(value))
    candidates = (float(f"{step}e{exponent}") for step in (*steps, 10))
    return next(candidate for candidate in candidates if candidate >= value * (1 - 1e-9))


def rate_html(rate: Rate) -> str:
    """One rate's symbol in HTML."""
    symbol, indices = rate.symbol.replace("rho", "ρ"), html.escape(",".join(rate.indices))
    gate = f"({html.escape(shown(rate.gate))})" if rate.gate else ""
    return f"<i>{symbol}</i><sub>{indices}</sub>{gate}"


def circuit_html(text: str) -> str:
    """A circuit's text with its powers raised.

    >>> circuit_html("Gx Gy^3"), circuit_html("")
    ('Gx Gy<sup>3</sup>', '<i>no gates</i>')
    """
    return re.sub(r"\^(\d+)", r"<sup>\1</sup>", html.escape(text)) or "<i>no gates</i>"


def _rate_latex(rate: Rate) -> str:
    symbol = rate.symbol.replace("rho", r"\rho")
    parts = (rf"\textrm{{{latex_text(part)}}}" for part in in_parts(shown(rate.gate)))
    gate = "({})".format(r"\allowbreak".join(parts)) if rate.gate else ""
    return f"{symbol}_{{{','.join(rate.indices)}}}{gate}"


class Style(NamedTuple):
    """How one medium writes the parts of a formula."""

    rate: Callable[[Rate], str]
    fraction: str
    root: str
    space: str
    minus: str
    digits: int


TEXT = Style(lambda rate: rate.label, "{}/{}", "sqrt({})", " ", "-", 12)
HTML = Style(rate_html, "<sup>{}</sup>⁄<sub>{}</sub>", "√{}", "\u202f", "−", 3)
LATEX = Style(_rate_latex, r"\frac{{{}}}{{{}}}", r"\sqrt{{{}}}", r"\,", "-", 4)


def _coefficient(size: float, style: Style) -> str:
    """A positive number as a simple fraction, perhaps times a root, or else as a decimal."""
    for radicand in (1, 2, 3):
        ratio = Fraction(size / radicand**0.5).limit_denominator(_MAX_DENOMINATOR)
        if ratio and abs(ratio * radicand**0.5 - size) < ROUNDOFF:
            root = style.root.format(radicand) if radicand > 1 else ""
            top = root if root and ratio.numerator == 1 else f"{ratio.numerator}{root}"
            return top if ratio.denominator == 1 else style.fraction.format(top, ratio.denominator)
    return f"{size:.{style.digits}g}"


def formula(coefficients: Mapping[str, float], style: Style = TEXT, *, most: int = 0) -> str:
    """Σ coefficient × rate. With `most`, a longer sum is cut after that many terms.

    >>> formula({"rho_Z": 1, "M_I": 0.25, "h_X(Gx)": -0.5**0.5})
    'rho_Z + 1/4 M_I - sqrt(2)/2 h_X(Gx)'
    """
    kept = list(coefficients.items())[: most or None]
    symbols = [(style.rate(Rate.parse(label)), value) for label, value in kept]
    return linear_sum(symbols, style, len(coefficients) - len(kept))


def linear_sum(symbols: Iterable[tuple[str, float]], style: Style, left_out: int = 0) -> str:
    """Σ coefficient × symbol, for symbols that are set already."""
    terms = []
    for symbol, value in symbols:
        size = _coefficient(abs(value), style)
        term = ("" if size == "1" else size + style.space) + symbol
        terms.append(f"{style.minus if value < 0 else '+'} {term}")
    if left_out:
        terms.append(f"+ … ({left_out} more)")
    text = " ".join(terms)
    return text[2:] if text.startswith("+") else text.replace(" ", "", 1) or "0"
