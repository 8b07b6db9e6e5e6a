"""A slide's moves, which a clicker plays one by one. docs/formats.md describes them."""

import math
from typing import NamedTuple

from fogi_core.errors import FogiError, quoted
from fogi_core.notation.expressions import parse_real

NO_MOVE = "none"
"""A view with this as its one move stands still. With no move at all, its gauge swings."""


class Move(NamedTuple):
    """One press of a clicker.

    Attributes:
        verb: "swing" and "set" move a slider, and "show" brings a panel into sight.
        name: The id of that slider, or the name of that panel.
        value: Where "set" takes its slider.
    """

    verb: str
    name: str
    value: float = 0.0

    def __str__(self) -> str:
        if self.verb != "set":
            return f"{self.verb} {self.name}"
        return f"set {self.name} = {'off' if math.isinf(self.value) else repr(self.value)}"


def parse_move(written: str) -> Move:
    """A move from its stored form.

    >>> parse_move("set gauge:h_Z = 1/8")
    Move(verb='set', name='gauge:h_Z', value=0.125)
    """
    verb, _, rest = written.strip().partition(" ")
    name, equals, value = (part.strip() for part in rest.rpartition("="))
    if verb == "set" and name:
        return Move(verb, name, math.inf if value == "off" else float(parse_real(value)))
    if verb in ("swing", "show") and value and not equals:
        return Move(verb, value)
    raise FogiError(
        f"{quoted(written)} is no move. Write one like “swing gauge:h_Z”, “set gauge:h_Z = 0.1” "
        "or “show fogi”."
    )
