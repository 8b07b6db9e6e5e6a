"""The usual spellings of a rotation: rx(pi/2), X/2, -x90, X90m, sx, sxdg and their like."""

import math
import re
from typing import NamedTuple

from fogi_core.errors import FogiError
from fogi_core.notation.expressions import parse_angle, parse_real

_SIGNS = str.maketrans({"−": "-", "π": "pi", "†": "dg", "√": "sqrt", "°": "deg"})
_PHASE_GATE = re.compile(r"^(?:p|phase|u1)(?=\()")
_PHASES = {"s": "pi/2", "t": "pi/4"}
_SPELLING = re.compile(
    r"(?:\+|(?P<minus>-|m|minus_?|neg_?))?"
    r"(?:(?P<phase>[st])"
    r"|(?:s|sqrt)[_(]?(?P<root>[xyz])\)?"
    r"|(?P<prefix>r_?|v_?|rot_?)?(?P<axis>[xyz]{1,2})(?P<angle>.*?))"
    r"(?:_?(?:p|plus|(?P<inverse>m|n|minus|neg|dg|dag|dagger|inv)))?"
)
_SHARE_OF_PI = re.compile(r"(?:(?P<above>[2-9])[_*]?)?pi(?:(?:/|_|_?over_?)?(?P<below>[1-9]\d?))?")
_USUAL_DEGREES = {45.0: "pi/4", 90.0: "pi/2", 180.0: "pi"}
_USUAL_DEGREES |= {-degrees: f"-{angle}" for degrees, angle in _USUAL_DEGREES.items()}
_DEGREE_STEP = 15
"""A bare number in a name is in degrees only if it is a multiple of this: X12 is no rotation."""


class SpelledRotation(NamedTuple):
    """A rotation, in the words of a `Gate`."""

    axis: str
    angle: str


def spelled_turns(stem: str) -> list[SpelledRotation]:
    """What a name in small letters, without its qubits, may spell. The likeliest comes first.

    >>> spelled_turns("-y/2"), spelled_turns("rz(1.5708)")
    ([SpelledRotation(axis='Y', angle='-pi/2')], [SpelledRotation(axis='Z', angle='1.5708')])
    """
    if not (found := _SPELLING.fullmatch(_PHASE_GATE.sub("rz", stem.translate(_SIGNS)))):
        return []
    if found["phase"]:
        axis, angles = "z", [_PHASES[found["phase"]]]
    elif found["root"]:
        axis, angles = found["root"], ["pi/2"]
    else:
        axis, angles = found["axis"], _angles(found["angle"], is_rotation=bool(found["prefix"]))
        if found["angle"] == "2" and found.end("angle") < len(found[0]):  # X2P and X2M
            angles = ["pi/2"]
    if bool(found["minus"]) != bool(found["inverse"]):
        angles = list(map(_negated, angles))
    return [SpelledRotation(axis.upper(), angle) for angle in angles]


def _angles(text: str, *, is_rotation: bool) -> list[str]:
    """The angles that the text after an axis may mean. With none, a quarter turn comes first."""
    if not text:
        return ["pi/2", "pi"]
    if share := re.fullmatch(r"/([1-9]\d?)", text):
        return [f"pi/{share[1]}"]
    if power := re.fullmatch(r"(?:\^|\*\*)(-?0?\.\d+)", text):
        return [f"{power[1]}*pi"]
    if text.startswith("(") and text.endswith(")"):
        return _bracketed(text[1:-1])
    signed = re.fullmatch(r"_?(?:\+|(-|m|minus_?))?(.*)", text)
    assert signed is not None
    sign, size = "-" if signed[1] else "", signed[2].removesuffix("deg")
    if share := _SHARE_OF_PI.fullmatch(size):
        above = f"{share['above']}*" if share["above"] else ""
        return _bracketed(f"{sign}{above}pi" + (f"/{share['below']}" if share["below"] else ""))
    if re.fullmatch(r"[1-9]\d\d?", size) and int(size) % _DEGREE_STEP == 0:
        return _bracketed(sign + size)
    if is_rotation and re.fullmatch(r"\d\.\d+(_pi)?", size):  # as rz(0.3) is named here
        return _bracketed(sign + size.replace("_", "*"))
    return []


def _bracketed(text: str) -> list[str]:
    """An angle in radians, unless it says degrees, or is a whole number beyond a full turn."""
    number = text.removesuffix("deg")
    try:
        value = parse_real(number)
        if number != text or (abs(value) > math.tau and value.is_integer()):
            text = _USUAL_DEGREES.get(value, f"{number}°")
        elif abs(value) > math.tau:
            text = repr(math.remainder(value, math.tau))
        parse_angle(text)
    except FogiError:
        return []
    return [text]


def _negated(angle: str) -> str:
    if re.search("[-+]", angle[1:]):
        return f"-({angle})"
    return angle[1:] if angle.startswith("-") else f"-{angle}"
