import math
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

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
    assert "counting" not in lessons  # the first release gave that name to a built-in lesson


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
        ("]{gauge = 0.001}", "]{gauge:h_Z = 0.001}", "line 8: .* has no gauge “h_Z”"),
        ("count: fogi", "chance: Gx", "line 8: There is no quantity"),
        ("s_X1(M) |", "s_X7(M) |", "line 8: The model has no rate"),
    ],
)
def test_a_mistake_about_a_chip_names_its_line(right, wrong, message):
    with pytest.raises(FogiError, match=message):
        parse_lesson(CHIP.replace(right, wrong), GLOSSARY)


def step_with(markdown):
    """Its text begins at line 6."""
    head = '# Mine\n## First\n```scenario\n{"target": "xy", "rates": {"h_X(Gx)": 0.002}}\n```\n'
    (step,) = parse_lesson(head + markdown, GLOSSARY).steps
    return step


def outline_of(html):
    """The HTML with each equation as "M", and without its line breaks between tags."""
    return re.sub("(?<=>)\n|\n(?=<)", "", re.sub("<math.*?</math>", "M", html))


def test_a_lecture_in_ordinary_markdown_and_latex():
    lesson = parse_lesson(Path(__file__).with_name("lecture.md").read_text("utf-8"), GLOSSARY)
    first, second = (step.words for step in lesson.steps)
    assert lesson.title == "Channels, in C#"
    assert first["text"].count('<math display="block">') == 7
    assert outline_of(first["text"]).endswith(
        "By M, it costs $5 and $10, and M is <code>\\wrong{x}</code> "
        '<span class="not-shown" role="note">'
        "Line 30 is not typeset. Equations have no command “\\wrong”.</span>.</p>"
    )
    for part in (
        "# comment\n## Not a step\nrates = {{&quot;a&quot;: [[1, 0], [0, 1]]}}",
        '>M</td><td style="text-align:right"><b class="formula">0.00500</b></td>',
        "<s>old</s> <em>new</em> words, <code>a `tick` b</code>, *stars*, [1] and {{this}}.",
        '<a href="https://example.org/paper">the paper</a>.<sup>1</sup><ul><li>nested</li>',
        '<a href="https://example.org/a.png">“The set-up”</a> is not shown.',
    ):
        assert part in outline_of(second["text"])
    _, wrong = second["question"]["options"]
    assert "- [x] this" in second["question"]["prompt"]
    assert ">if x:\n    # - [ ] {{\n    y()\n</code>" in wrong["why"]


@pytest.mark.parametrize(
    ("markdown", "html"),
    [
        ("$5-$10, US$5/US$6 or $7 in US$.", "<p>$5-$10, US$5/US$6 or $7 in US$.</p>"),
        ("5$ or 6$, \\$x$", "<p>5$ or 6$, $x$</p>"),
        ("$5 for $x$, $ \\rho $ and $[[7,1,3]]$", "<p>$5 for M, M and M</p>"),
        ("So $$\na\n- b\n$$.", "<p>So M.</p>"),
        ("> $$\n> a\n> + b\n> $$", "<blockquote><p>M</p></blockquote>"),
        ("So ```math\nx\n```\nthen", "<p>So M</p><p>then</p>"),
        ("```math \nx \n``` ", "<p>M</p>"),
        ("```math\nx```\nthen", "<p>M</p><p>then</p>"),
        ("    {{rate: h_X(Gx)}}", '<p><b class="formula">0.00200</b></p>'),
        ("    a[[0]]", "<pre><code>a[[0]]</code></pre>"),
        ("a | b\n--|--\n1 | 2 | 3", "<p>a | b\n--|--\n1 | 2 | 3</p>"),
        ("````\n```scenario\n```\n````", "<pre><code>```scenario\n```</code></pre>"),
    ],
)
def test_nothing_is_garbled_or_dropped(markdown, html):
    assert outline_of(step_with(markdown).words["text"]) == html


@pytest.mark.parametrize("latex", [r"\href{a}{b}", r"\raise 1em {x}"])
def test_an_equation_that_a_release_took_still_loads(latex):
    assert "Line 6 is not typeset" in step_with(f"$`{latex}`$").words["text"]


def test_code_that_is_not_closed_swallows_no_step():
    lesson = parse_lesson(LESSON.replace("### Try", "```python\nx\n### Try"), GLOSSARY)
    assert [len(step.stops) for step in lesson.steps] == [1, 0]


def test_uneven_lines_under_an_option_are_prose():
    question = step_with(
        "### Predict\n    Q\n- [x] A\n- [ ] B\n      One\n  two.\n\n        Three."
    )
    assert question.words["question"]["prompt"] == "<p>Q</p>\n"
    assert question.words["question"]["options"][1]["why"] == "<p>One\ntwo.</p>\n<p>Three.</p>\n"


@pytest.mark.parametrize(
    ("markdown", "message"),
    [
        ("One\n$`\\nonsense`$", "line 7: .* cannot be typeset. Equations have no command"),
        ("- a\n\n```math\n\\frac{1\n```", "line 8: .* cannot be typeset"),
        (f"$`{'x' * 3000}`$", "line 6: .* at most 2000 characters"),
        ("a | b\n--|--\n1 | 2\n3 | [[gage]]", "line 9: The glossary has no term"),
        ("[a](Orbits?x={{count:fogi}})", "line 6: A link's address cannot hold"),
        ("### Remarks", "line 6: .* Any other heading begins with ####"),
    ],
)
def test_a_mistake_in_the_markdown_names_its_line(markdown, message):
    with pytest.raises(FogiError, match=message):
        step_with(markdown)


IN_THE_PICTURE = """# Mine
## Drag
```scenario
{"target": "xy", "noise": {"tilt_X_deg(Gy)": 0.5},
 "view": {"sliders": ["gauge:h_Z"], "panels": ["orbits"]}}
```
### Move
Drag the point to where Gy is perfect.
### Try
[See it]{gauge:h_Z = 0.004363}
## Choose
### Mark
Mark the descriptions that are the same device as the dot.
- [x] {gauge:h_Z = 0.003}
- [ ] {noise:tilt_X_deg(Gy) = 0}
  This one has no error at all.
"""


def test_move_has_its_goal_and_mark_its_points():
    move, mark = (step.words["question"] for step in parse_lesson(IN_THE_PICTURE, GLOSSARY).steps)
    assert move["goals"]["gauge:h_Z"] == pytest.approx([0.004363 - 65e-5, 0.004363 + 65e-5], 0.01)
    assert [option["text"] for option in mark["options"]] == ["A", "B"]
    tilts = [math.degrees(sum(option["point"])) for option in mark["options"]]
    assert tilts == pytest.approx([0.5, 0], abs=1e-3)


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("[See it]{gauge:h_Z = 0.004363}", "See it.", "line 7: Move needs a Try"),
        ("0.004363", "0.0001", "line 7: The goal is where the step's sliders already are"),
        ("## Choose\n", "", "line 11: A step asks one question"),
        ('["orbits"]', '["device"]', "line 12: Mark needs a scenario with the panel “orbits”"),
        ("[x]", "[ ]", "line 12: Mark needs two or more answers"),
        ("- [x]", "- [ ] {gauge:h_Z = 0}\n" * 7 + "- [x]", "line 12: The map has room for 8"),
        ("{gauge:h_Z = 0.003}", "A point", "line 14: A point is written as moves"),
        ("noise:tilt_X", "noise:tilt_Q", "line 15: .*tilt_Q"),
    ],
)
def test_a_mistake_in_move_or_mark_names_its_line(right, wrong, message):
    with pytest.raises(FogiError, match=message):
        parse_lesson(IN_THE_PICTURE.replace(right, wrong), GLOSSARY)


ASKING = """# Mine
## One
```scenario
{"target": "xy", "noise": {"tilt_X_deg(Gy)": 5}, "view": {"sliders": ["gauge:h_Z"]}}
```
"""


def test_a_question_may_stand_in_the_answer_part():
    source = f"{ASKING}### Answer\nHow large is it?\nThink.\nIt is {{{{chance: Gx}}}}, is it not?"
    question = parse_lesson(source, GLOSSARY).steps[0].words["question"]
    assert question["prompt"].strip() == "<p>How large is it?</p>"
    assert question["solution"].startswith("<p>Think.")
    declared = '# Mine\n```problem-set\n{"name": "one", "numbers": {}}\n```'
    with pytest.raises(FogiError, match="would see no question"):
        parse_lesson(source.replace("# Mine", declared).replace("it?", "it."), GLOSSARY)


def test_a_goal_that_the_slider_cannot_reach_is_refused():
    with pytest.raises(FogiError, match=r"line 6: The goal, 0.04, is off the slider gauge:h_Z"):
        parse_lesson(f"{ASKING}### Move\nGo.\n### Try\n[There]{{gauge:h_Z = 0.04}}", GLOSSARY)
