import subprocess
import sys
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as some

from fogi_core import FogiError
from fogi_ui.views.learn import catalogue
from fogi_ui.views.learn.parsing import parse_lesson

LESSON = """# Mine

## First
```scenario
{"target": "xy",
 "rates": {"h_X(Gx)": 0.002}}
```
A [[gauge]] leaves `h_X(Gx)` at {{rate: h_X(Gx)}}. <script>alert(1)</script>

### Predict
Does it?
- [x] Yes
- [ ] No
  It is intrinsic.

### Try
[Turn it]{gauge:h_Z = 0.005}

## Second
```scenario
{"view": {"panels": ["fogi"]}}
```
"""
GLOSSARY = {"gauge": "A choice."}


def test_a_lesson_is_computed_typeset_and_escaped():
    first, second = parse_lesson(LESSON, GLOSSARY).steps
    for part in ("0.00200", "<i>h</i><sub>X</sub>(Gx)", "<dfn>gauge</dfn>", "&lt;script&gt;"):
        assert part in first.words["text"]
    assert "A choice." in first.words["terms"]
    assert (second.scene.rates, second.scene.view.panels) == ({"h_X(Gx)": 0.002}, ("fogi",))


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("# Mine", "Mine", "line 1: A lesson has one"),
        ('"xy",', '"xy"', "line 6: .* not valid JSON"),
        ('"h_X(Gx)"', '"h_Q(Gx)"', "line 6: There is no rate"),
        ("[[gauge]]", "[[gage]]", "line 8: The glossary has no term"),
        ("{{rate:", "{{rat:", "line 8: There is no quantity"),
        ("(Gx)}}.", "(Gx).", "line 8: The {{ is not closed"),
        ("[x]", "[ ]", "line 10: A prediction needs"),
        ("intrinsic.", "{{count: cats}}", "line 14: There is no count"),
        ("### Try", "### Tri", "line 16: “Tri” is not"),
        ("]{gauge", "] {gauge", "line 17: Moves must follow"),
        ("= 0.005}", "= 5}", "line 17: The gauge h_Z must lie"),
        ('"fogi"]}}\n```', '"fogi"]}}', "line 20: This block is not closed"),
    ],
)
def test_a_mistake_names_its_line(right, wrong, message):
    with pytest.raises(FogiError, match=message):
        parse_lesson(LESSON.replace(right, wrong), GLOSSARY)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(some.integers(0, len(LESSON)), some.integers(0, 9), some.text('#{}[]`"\n:=|x1', max_size=3))
def test_damage_raises_only_our_error(start, length, noise):
    with suppress(FogiError):
        assert parse_lesson(LESSON[:start] + noise + LESSON[start + length :], GLOSSARY).steps


def test_a_teachers_lessons_come_first_however_they_were_saved(tmp_path, monkeypatch):
    (tmp_path / "1-counting.md").write_bytes(LESSON.replace("\n", "\r\n").encode("utf-16"))
    monkeypatch.setenv(catalogue.FOLDER_VARIABLE, str(tmp_path))
    lessons = catalogue.course().lessons
    assert next(iter(lessons.values())).title == "Mine"
    assert lessons["counting"].title != "Mine"


def test_a_code_page_is_named_and_not_guessed(tmp_path, monkeypatch):
    (tmp_path / "week1.md").write_text(LESSON.replace("intrinsic.", "Калибровка"), "cp1251")
    monkeypatch.setenv(catalogue.FOLDER_VARIABLE, str(tmp_path))
    assert catalogue.course().mistakes == [
        "week1.md, line 14: This is not Unicode. Save the file as UTF-8."
    ]


def test_the_command_stops_at_a_mistake(tmp_path):
    (tmp_path / "week1.md").write_text(LESSON.replace("[[gauge]]", "[[gage]]"))
    command = [sys.executable, "-m", "fogi_ui", "--no-browser", "--lessons", tmp_path]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert result.returncode == 1
    assert "week1.md, line 8" in result.stderr


CHIP = """# Mine

## A chip
```fogi-chip
{"layout": "line",
 "qubits": 2, "model": "crosstalk-free"}
```
It has {{count: fogi}}. [Move it]{gauge = 0.001} to {{rate: s_X1(rho) + s_X1(M) | gauge = 0.001}}.

## The same chip
It is {{rate: s_X1(rho) + s_X1(M)}}, in $`\\rho`$ and `s_X1(M)`.
"""


def test_a_step_can_be_about_a_chip():
    first, second = parse_lesson(CHIP, GLOSSARY).steps
    assert first.words["stops"] == [{"gauge": 0.001}]
    assert first.quantities[0].value == 42 * 2 - 30
    assert first.quantities[1].value == pytest.approx(second.quantities[0].value)


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ('"model"', '"mode"', "line 6: The chip has no field “mode”"),
        ('"qubits": 2', '"qubits": [2]', "line 6: .* whole number"),
        ("]{gauge = 0.001}", "]{gauge:h_Z = 0.001}", "line 8: A chip's one slider"),
        ("count: fogi", "chance: Gx", "line 8: There is no quantity"),
        ("s_X1(M) |", "s_X7(M) |", "line 8: The model has no rate"),
    ],
)
def test_a_mistake_about_a_chip_names_its_line(right, wrong, message):
    with pytest.raises(FogiError, match=message):
        parse_lesson(CHIP.replace(right, wrong), GLOSSARY)
