"""One table of typed answers, for Python, which marks homework, and for the browser."""

import random
from functools import cache

import pytest

from fogi_core import FogiError, is_fogi
from fogi_ui.views.learn.parsing import parse_lesson
from fogi_ui.views.learn.questions.typed import is_right_combination, is_right_number
from tests.ui.views.learn.node import in_node

LESSON = """# Mine
## Ask
```scenario
{"target": "xy", "noise": {"tilt_X_deg(Gy)": 17}, "rates": {"h_X(Gx)": 0.003, "s_Y(Gx)": 0.01049}}
```
### Answer
It is {{%s}}.
"""
MISALIGNMENT = "Axis misalignment of Gx and Gy"
SUM = "h_Y(Gx) + h_Z(Gx) + h_X(Gy) - h_Z(Gy)"
# For each question: answers that are right, wrong, and not answers at all.
TABLE = {
    f"angle: {MISALIGNMENT}": (
        ["17", "17°", " 17 deg ", "17 Degrees", "0.297 rad", "297mrad", "16,9", "17pi/180 rad"],
        ["0.297", "-17", "17 rad", "18", "0"],
        ["17%", "", "°", "17 kHz", "1/0", "17 17", "h_X(Gx)", "seventeen", "(17", "1e999"],
    ),
    f"value: {MISALIGNMENT}": (["0.297", "0.3 radians", "17°"], ["17"], ["30%"]),
    "rate: h_X(Gx)": (
        ["3e-3", "3×10^-3", "3 x 10-3", "3·10⁻³", "3*10**-3", "0,003", ".003", "0.3%", "3/1000"],
        ["−0.003", "0.3", "0.003%", "1/4"],
        ["0.003°", "0.003 rad", "0.0.3", "3e"],
    ),
    "rate: 100 s_Y(Gx) - 256.33333 h_X(Gx)": (["0.28", "28%", "28 per cent", "7/25"], ["28"], []),
    # The infidelity is (1 − e^(−2s))/2 = 1.038%, which the solution prints as 1.0%.
    "percent: Gx": (["1.04", "1,04 %", "1.0%"], ["0.0104", "1.1"], ["1°"]),
    "count: fogi": (["19", "19.0", "31 - 12"], ["19.2", "19,000"], ["many"]),
    "combination: Over-rotation of Gx": (
        ["h_X(Gx)", "hX(Gx)", "-2 h_x( Gx )", "h_X(Gx)/3", "0,5h_X(Gx) + 0 h_Y(Gx)"],
        ["h_Y(Gx)", "h_Y(Gy)", "h_X(Gx) + h_Y(Gy)"],
        ["", "0", "0 h_X(Gx)", "h_X(Gx) - h_X(Gx)", "h_X(Gz)", "h_X", "h_X(Gx) + 1", "h_X(Gx)^2"],
    ),
    f"combination: {SUM}": (
        [SUM, f"−sqrt(2)/2 ({SUM})", "h_X(Gy) − h_Z(Gy) + h_Z(Gx) + h_Y(Gx)", f"1.002 {SUM}"],
        [f"1.05 {SUM}", "h_Y(Gx) + h_X(Gy)", SUM.replace("-", "+"), f"{SUM} + h_X(Gx)", "ρ_Z"],
        [MISALIGNMENT, "h_Y(Gx) h_X(Gy)"],
    ),
    "combination: h_Y(Gx) + …": (
        [SUM, f"3({SUM}) + h_X(Gx)"],
        ["h_Y(Gx)", "h_X(Gx)", f"h_X(Gx) + 1e-12 ({SUM})"],
        ["h_Y(Gx) + …"],
    ),
    "combination: a_Y,Z(Gx)": (
        ["a_Z, Y(Gx)", "a_Y,Z(Gx) - a_Z,Y(Gx)"],
        ["c_Z,Y(Gx)"],
        ["a_Y,Z(Gx) + a_Z,Y(Gx)"],
    ),
}
CASES = [
    (asked, typed, verdict)
    for asked, lists in TABLE.items()
    for verdict, answers in zip((True, False, None), lists, strict=True)
    for typed in answers
]


@cache
def step(asked):
    return parse_lesson(LESSON % asked, {}).steps[0]


def in_python(asked, typed):
    question = step(asked).words["question"]
    try:
        if question["kind"] == "answer":
            return is_right_number(question, typed)
        return is_right_combination(question, step(asked).scene, typed)
    except FogiError:
        return None


def in_the_browser(pairs):
    judge = '(x[0].kind === "answer" ? m.judgeNumber : m.judgeCombination)(...x)'
    cases = [(step(asked).words["question"], typed) for asked, typed in pairs]
    verdicts = in_node("hosts/questions/judging.js", judge, cases)
    assert {verdict.get("error") for verdict in verdicts} <= {None, "Unreadable"}
    return verdicts


def test_python_judges_the_table():
    assert [(asked, typed, in_python(asked, typed)) for asked, typed, _ in CASES] == CASES


def test_the_browser_judges_the_table():
    verdicts = in_the_browser(case[:2] for case in CASES)
    assert [(*c[:2], v.get("isRight")) for c, v in zip(CASES, verdicts, strict=True)] == CASES


def test_they_agree_on_whatever_is_typed():
    pieces = [*"+-*/^()2 ,%", "1", "0.003", "sqrt", "h_X(Gx)", "h_Y(Gx)", f"({SUM})"]
    draw = random.Random(1)
    texts = ["".join(draw.choices(pieces, k=draw.randint(1, 5))) for _ in range(600)]
    pairs = [(a, x) for a in ("rate: h_X(Gx)", "combination: h_Y(Gx) + …") for x in texts]
    found = {x: v.get("isRight") for x, v in zip(pairs, in_the_browser(pairs), strict=True)}
    assert found == {pair: in_python(*pair) for pair in pairs}
    assert set(found.values()) == {True, False, None}


def test_a_wrong_answer_is_told_what_is_wrong():
    told = {
        (f"angle: {MISALIGNMENT}", "0.297"): "Check the unit: the question asks for an angle, in d",
        (f"angle: {MISALIGNMENT}", "17%"): "That is a percentage.",
        ("percent: Gx", "0.0104"): "in percent",
        ("rate: h_X(Gx)", "-3e-3"): "check the sign",
        (f"combination: {SUM}", "h_Y(Gx) - h_X(Gy) + h_Z(Gx) + h_Z(Gy)"): "<i>h</i><sub>Z</sub> (",
        (f"combination: {SUM}", "h_X(Gx)"): "No gauge changes that, but",
        (f"combination: {SUM}", "h_X(Gz)"): "no rate h_X(Gz)",
    }
    for words, verdict in zip(told.values(), in_the_browser(told), strict=True):
        assert words in " ".join([verdict["heading"], *verdict.get("texts", [])])


@pytest.mark.parametrize("start", ["h_Y(Gx)", "h_Y(Gx) - 2 h_X(Gy)", "rho_Z + s_Y(Gx)"])
def test_an_open_combination_shows_a_solution(start):
    (found,) = step(f"combination: {start} + ...").quantities
    assert is_fogi(found.scene.basis, found.combination.whole)
    assert found.combination.terms.items() <= found.combination.whole.items()


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ("combination: h_Y(Gx)", "line 6: The answer is not FOGI: the gauge"),
        ("combination: Overrotation", "line 7: .* neither a property's name nor"),
        ("combination: 0 h_X(Gx) + …", "line 7: The combination is zero"),
        ("combination: h_X(Gx)}} or {{count: fogi", "line 6: An answer holds one"),
    ],
)
def test_a_question_that_has_no_answer_is_a_mistake(asked, message):
    with pytest.raises(FogiError, match=message):
        step(asked)


def test_rates_that_no_fogi_combination_holds_are_a_mistake():
    lesson = LESSON.replace('"xy"', '{"gates": [%s], "spam": false}')
    gate = '{"name": "Gx", "axis": "X", "angle": "pi/2"}'
    lesson = lesson.replace('"tilt_X_deg(Gy)": 17', "") % (gate, "combination: h_Y(Gx) + …")
    with pytest.raises(FogiError, match="line 7: No FOGI combination holds"):
        parse_lesson(lesson, {})
