"""A reader for the arithmetic that people type: "pi/2", "1/sqrt(2)", "2 h_X(Gx) - rho_Z/4".

It is a small recursive-descent parser over a closed set of tokens. Nothing is ever run as code.
"""

import cmath
import re
from collections.abc import Callable
from typing import TypeAlias

from fogi_core.errors import FogiError, quoted

MAX_EXPRESSION_TEXT = 20_000
MAX_DEPTH = 30

Linear: TypeAlias = dict[str, complex]
"""A linear expression: each symbol's coefficient, with the constant term under ""."""

_CONSTANTS: dict[str, complex] = {"pi": cmath.pi, "π": cmath.pi, "i": 1j, "j": 1j}
_FUNCTIONS: dict[str, Callable[[complex], complex]] = {
    "sqrt": cmath.sqrt,
    "√": cmath.sqrt,
    "exp": cmath.exp,
    "cos": cmath.cos,
    "sin": cmath.sin,
}
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*"})
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_NO_SYMBOLS = r"(?!)"


def parse_linear(text: str, symbol_pattern: str = _NO_SYMBOLS) -> Linear:
    """Read a linear combination of the symbols that `symbol_pattern` matches.

    >>> parse_linear("X/2 - 3Z", "[XYZ]")
    {'X': (0.5+0j), 'Z': (-3+0j)}
    """
    try:
        value = _Parser(text, symbol_pattern).whole()
    except ZeroDivisionError:
        raise FogiError(f"Cannot read {quoted(text)}: it divides by zero.") from None
    except (OverflowError, ValueError) as error:
        reason = error if isinstance(error, FogiError) else "it is too large"
        raise FogiError(f"Cannot read {quoted(text)}: {reason}.") from None
    return {symbol: coefficient + 0 for symbol, coefficient in value.items()}


def parse_complex(text: str) -> complex:
    """Read a number such as "exp(i pi/4)"."""
    return parse_linear(text)[""]


def parse_real(text: str) -> float:
    """Read a real number such as "1e-3" or "1/sqrt(2)"."""
    value = parse_complex(text)
    if value.imag:
        raise FogiError(f"{quoted(text)} must be a real number.")
    return value.real


def parse_angle(text: str) -> float:
    """Read an angle, in radians unless it ends in "°" or "deg".

    >>> parse_angle("90°") == parse_angle("pi/2")
    True
    """
    number, in_degrees = re.subn(r"(?i)(°|º|deg(rees?)?)\Z", "", text.strip())
    angle = parse_real(number) * (cmath.pi / 180 if in_degrees else 1)
    if abs(angle) > 2 * cmath.pi:
        hint = "" if in_degrees else " A bare number is in radians; write 90° for degrees."
        raise FogiError(f"The angle {quoted(text)} is more than a full turn.{hint}")
    return angle


def parse_matrix(text: str) -> list[list[complex]]:
    """Read "[[0, 1], [1, 0]]", or rows split by semicolons or lines, with commas within them."""
    rows = re.split(r"\]\s*,?\s*\[|[;\n]", text.strip())
    cells = [row.strip("[], \t\r").split(",") for row in rows if row.strip("[], \t\r")]
    return [[parse_complex(cell) for cell in row] for row in cells]


def _scaled(value: Linear, factor: complex) -> Linear:
    return {symbol: coefficient * factor for symbol, coefficient in value.items()}


def _constant(value: Linear) -> complex:
    if set(value) != {""}:
        raise FogiError("it must be a sum of terms, each a number times one symbol")
    return value[""]


class _Parser:
    """One method for each rule of the grammar.

    sum := product (± product)*;  product := power ([*/]? power)*;  power := ±* atom (^ power)?
    """

    def __init__(self, text: str, symbol_pattern: str) -> None:
        if len(text) > MAX_EXPRESSION_TEXT:
            raise FogiError(f"it is longer than {MAX_EXPRESSION_TEXT} characters")
        pattern = rf"(?P<symbol>{symbol_pattern})|(?P<number>{_NUMBER})|[A-Za-z]+|\*\*|\S"
        text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda power: "^" + power[0].translate(_RAISED), text)
        matches = re.finditer(pattern, text.translate(_TYPOGRAPHY))
        self.tokens = [(match.lastgroup, match.group()) for match in matches][::-1]
        self.depth = 0

    def whole(self) -> Linear:
        value = self.sum()
        if self.tokens:
            raise FogiError(f"{quoted(self.peek())} is not expected there")
        if not all(map(cmath.isfinite, value.values())):
            raise OverflowError
        return value

    def peek(self) -> str:
        return self.tokens[-1][1] if self.tokens else ""

    def take(self, *options: str) -> str:
        return self.tokens.pop()[1] if self.peek() in options else ""

    def sum(self) -> Linear:
        total = self.product()
        while self.peek() in ("+", "-"):
            for symbol, coefficient in self.product().items():
                total[symbol] = total.get(symbol, 0) + coefficient
        return total

    def product(self) -> Linear:
        value = self.power()
        while self.peek() not in ("", "+", "-", ")"):
            operator = self.take("*", "/")
            if not operator and self.tokens[-1][0] == "number":
                raise FogiError(f"an operator is missing before {quoted(self.peek())}")
            other = self.power()
            if operator == "/":
                value = _scaled(value, 1 / _constant(other))
            elif set(value) == {""}:
                value = _scaled(other, value[""])
            else:
                value = _scaled(value, _constant(other))
        return value

    def power(self) -> Linear:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise FogiError("it is nested too deeply")
        if sign := self.take("+", "-"):
            value = _scaled(self.power(), -1 if sign == "-" else 1)
        else:
            value = self.atom()
            if self.take("^", "**"):
                value = {"": _constant(value) ** _constant(self.power())}
        self.depth -= 1
        return value

    def atom(self) -> Linear:
        if not self.tokens:
            raise FogiError("a number is missing at the end")
        kind, token = self.tokens.pop()
        if kind == "symbol":
            return {token: 1 + 0j}
        if kind == "number":
            return {"": complex(float(token))}
        if token.lower() in _CONSTANTS:
            return {"": complex(_CONSTANTS[token.lower()])}
        if token.lower() in _FUNCTIONS:
            argument = self.atom() if self.peek() == "(" else self.power()
            return {"": _FUNCTIONS[token.lower()](_constant(argument) + 0)}
        if token == "(":
            value = self.sum()
            if not self.take(")"):
                raise FogiError("a bracket is not closed")
            return value
        hint = " (write decimals with a point)" if token == "," else ""
        raise FogiError(f"{quoted(token)} is not understood{hint}")
