"""Answer: a question whose answer is typed. It is a number, or a combination of rates.

hosts/questions/judging.js reads and judges both in the same way, where there is no Python.
"""

import math
import re
from collections import defaultdict
from html import escape
from itertools import takewhile

from fogi_core import FogiError, Scenario, is_fogi
from fogi_core.errors import quoted
from fogi_core.gauge import gauge_action_matrix
from fogi_core.notation import describe_direction, formula, parse_real
from fogi_ui.parts import text
from fogi_ui.stage import Json
from fogi_ui.views.learn.combinations import THREE_DIGITS, Combination, holds
from fogi_ui.views.learn.markup import MistakeError, Passage, Typesetter
from fogi_ui.views.learn.quantities import Quantity

_TOLERANCE = 0.03
"""A number is right within this share, which leaves room for two digits and second order."""

_ROUNDOFF = 1e-9
_ANGLES = {"°": math.pi / 180, "rad": 1.0, "mrad": 1e-3}
_SHARES = {"%": 0.01, "": 1.0}
_SPELLINGS = {
    "°": "[°º˚]|deg(?:rees?)?",
    "mrad": "mrad",
    "rad": "rad(?:ians?|s)?",
    "%": "%|per ?cent",
}


def typed_answer(passage: Passage, setter: Typesetter) -> Json:
    """The one number or combination that an exercise asks for."""
    asking, solving = _split(passage)
    prompt, before = {"prompt": setter.html(asking)}, len(setter.quantities)
    html = setter.html(solving)
    found = setter.quantities[before:]
    if len(found) == 1 and found[0].combination:
        assert isinstance(setter.scene, Scenario)
        try:
            return _combination(setter.scene, found[0].combination) | prompt | {"solution": html}
        except FogiError as error:
            raise MistakeError(passage.line - 1, error) from None
    if len(found) != 1 or not math.isfinite(found[0].value):
        raise MistakeError(
            passage.line - 1,
            "An answer holds one computed number, such as {{chance: Gx}}, or one combination, "
            "such as {{combination: h_X(Gx)}}.",
        )
    return _number(found[0]) | prompt | {"solution": html}


def _split(passage: Passage) -> tuple[Passage, Passage]:
    """The lines before the number, up to the last that holds a question mark; and the rest."""
    lines = passage.source.split("\n")
    opening = takewhile(lambda line: "{{" not in line, lines)
    count = max((number for number, line in enumerate(opening, 1) if "?" in line), default=0)
    return (
        passage._replace(source="\n".join(lines[:count])),
        passage._replace(line=passage.line + count, source="\n".join(lines[count:])),
    )


def _number(found: Quantity) -> Json:
    """The number as the solution prints it is right too, however coarsely that is rounded."""
    question: Json = {"value": found.value, "unit": found.unit, "isCount": found.is_count}
    rounding = abs(read_number(question, found.html) - found.value)
    leeway = 0 if found.is_count else max(_TOLERANCE * abs(found.value), rounding)
    return question | {"leeway": leeway + _ROUNDOFF}


def _combination(scenario: Scenario, wanted: Combination) -> Json:
    if not (verdict := is_fogi(scenario.basis, wanted.whole)):
        raise FogiError(f"The answer is not FOGI: the gauge {formula(verdict.direction)} moves it.")
    space, gauges = scenario.space, scenario.gauge_space
    shifts = gauge_action_matrix(scenario.ideal, spam=scenario.target.spam)
    action = dict(zip(space.labels, map(gauges.labelled, shifts), strict=True))
    # A rate that a gauge moves is never an answer by itself.
    moved = (rate.label for rate in space.rates if rate.gate and action[rate.label])
    return {
        "kind": "combination",
        "rates": space.labels,
        "example": next(moved, space.labels[-1]),
        "terms": wanted.terms,
        "isOpen": wanted.is_open,
        "action": action,
        "gauges": {
            label: f"{text.rate(label)} ({escape(describe_direction({label: 1}))})"
            for label in gauges.labels
        },
    }


def _plain(typed: str) -> str:
    """The usual spelling of such things as 0,5 and 3x10-3, and of rates such as hX(Gx) and ρ_Z."""
    typed = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", typed)
    typed = re.sub(r"(?<=[0-9])\s*[xX×]\s*10(?=[-−][0-9])", "*10^", typed)
    typed = re.sub(r"(?<![A-Za-z_])([hsca])(?=[XYZI][XYZI,]*\()", r"\1_", typed)
    return re.sub(r"(?<=[0-9])\s*[xX]\s*(?=10)", "*", typed).replace("ρ", "rho")


def read_number(question: Json, typed: str) -> float:
    """A typed number in the question's unit, which is also its unit if it names none.

    >>> read_number({"unit": "", "isCount": False}, "12,5 %")
    0.125
    """
    asked = unit = question["unit"]
    number = typed.strip()
    for name, spelling in _SPELLINGS.items():
        if found := re.search(rf"(?:{spelling})\Z", number, re.IGNORECASE):
            unit, number = name, number[: found.start()]
            break
    sizes = _ANGLES if asked in _ANGLES else _SHARES
    if unit not in sizes:
        raise FogiError(f"{quoted(typed)} is in a unit that this question cannot have.")
    if question["isCount"]:
        number = re.sub(r"(?<=[0-9])[, ](?=[0-9]{3}\b)", "", number)
    return parse_real(_plain(number)) * (sizes[unit] / sizes[asked])


def is_right_number(question: Json, typed: str) -> bool:
    """Whether a typed number is near enough. One that cannot be read raises `FogiError`."""
    return abs(read_number(question, typed) - question["value"]) <= question["leeway"]


def is_right_combination(question: Json, scenario: Scenario, typed: str) -> bool:
    """Whether it is FOGI, and the one asked for. Zero, or other text, raises `FogiError`."""
    verdict = is_fogi(scenario.basis, scenario.space.labelled(scenario.space.parse(_plain(typed))))
    is_wanted = holds(verdict.coefficients, question["terms"], is_open=question["isOpen"])
    return (verdict.is_fogi or _is_rounded(verdict.coefficients, question["action"])) and is_wanted


def _is_rounded(terms: dict[str, float], action: dict[str, dict[str, float]]) -> bool:
    """Whether each gauge's shifts of these terms cancel, but for coefficients of three digits."""
    shifts = defaultdict[str, list[float]](list)
    for rate, coefficient in terms.items():
        for gauge, shift in action[rate].items():
            shifts[gauge].append(coefficient * shift)
    return all(abs(sum(own)) <= THREE_DIGITS * sum(map(abs, own)) for own in shifts.values())
