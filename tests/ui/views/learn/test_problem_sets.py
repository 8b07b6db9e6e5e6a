import json
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

import fogi_ui
from fogi_core import FogiError, process_infidelity
from fogi_ui.commands.main import main
from fogi_ui.paths import SITE
from fogi_ui.views.learn import catalogue, site
from fogi_ui.views.learn.parsing import parse_lesson
from fogi_ui.views.learn.variants import declared, student_key, variant_of
from tests.ui.views.learn.node import in_node

TESTS = Path(__file__).parents[3]
SET = (TESTS / "stored/problem-set-1.md").read_text(encoding="utf-8")
"""Everything in it that a student must not see says “Secret”."""

SMALL = SET.replace('"variants": 5', '"variants": 2')
GLOSSARY = {"gauge": "Secret, since only an explanation uses it."}
SECRETS = re.compile(r'Secret|"(isRight|leeway|solution|goals|action|isOpen)"|"why": ?"[^"]')
NAMES = [
    "Student 17",
    " student17\n",
    "ＳＴＵＤＥＮＴ-17",
    "Étudiant 4",
    "E\u0301tudiant 4",
    "学生 9",
]
NAMES += ["Größe 1", "GRÖSSE 1", "ΜΑΘΗΤΗΣ 2", "İ 3", "छात्र 5", "=1+1", "𐐀 😀", "\ufeff007"]


def own_folder(tmp_path, **files):
    (folder := tmp_path / "own").mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / f"{name}.md").write_text(text, encoding="utf-8")
    return folder


def test_each_variant_has_its_own_numbers_in_the_scene_the_text_the_cues_and_the_answer():
    variants = parse_lesson(SET, GLOSSARY).variants
    assert len({str(variant.numbers) for variant in variants}) == 5
    for numbers, (first, *_), problems in variants:
        assert first.scene.noise == {"tilt_X_deg(Gy)": numbers["lean"]}
        assert f"leans by {numbers['lean']:g}°" in first.words["text"]
        assert first.words["stops"] == [{"gauge:h_Z": -numbers["rate"]}]
        assert problems[0].question["value"] == pytest.approx(numbers["lean"], rel=1e-3)


def test_a_range_holds_both_its_ends_and_there_are_no_more_variants_than_draws():
    fields = {"name": "a", "numbers": {"x": {"from": 0.1, "to": 0.3, "step": 0.1}}}
    block = f"```problem-set\n{json.dumps(fields)}\n```"
    assert sorted(draw["x"] for draw in declared(block)[0].draws) == [0.1, 0.2, 0.3]


def test_a_student_gets_no_answer_and_only_the_rows_that_are_given():
    lesson = parse_lesson(SET, GLOSSARY)
    steps = lesson.variants[0].steps
    assert not SECRETS.search(json.dumps([step.words for step in (*steps, *lesson.steps)]))
    asked = {"kind": "answer", "prompt": "", "unit": "°", "isCount": False}
    assert steps[0].words["question"] == asked
    assert (steps[2].stops, steps[2].words["stops"]) == ([], [])
    assert steps[0].scene.view.panels == steps[0].stops[0].view.panels == ("device",)
    assert steps[3].scene.view.panels == ("orbits", "rates")
    assert [step.words["homework"]["given"] for step in steps[3:]] == [["rates"], []]


def test_a_worked_set_is_an_ordinary_lesson():
    lesson = parse_lesson(SET.replace('"variants": 5', '"worked": true'), GLOSSARY)
    assert not lesson.problem_set
    assert "Secret" in lesson.steps[0].words["why"]


def test_a_fingerprint_follows_the_question_and_not_its_answer():
    def asked(source):
        return [p.asked for p in parse_lesson(source, GLOSSARY).problem_set.variant(0).problems]

    before = asked(SET)
    assert asked(SET.replace("[ ] Yes", "[x] Yes").replace("[x] No", "[ ] No")) == before
    after = asked(SET.replace("[ ] Yes", "[ ] Surely"))
    assert [old == new for old, new in zip(before, after, strict=True)] == [1, 0, 1, 1, 1]


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ('"variants"', '"variant"', "line 4: A problem set has no field “variant”"),
        ('"variants": 5', '"variants": 500', "line 4: .* from 1 to 100"),
        ('"name": "week-3", ', "", "line 3: A problem set needs a “name”"),
        ('"step": 0.5', '"step": 0', "line 4: “lean” must go upwards"),
        ("[0.002, 0.004]", '["a"]', "line 4: Each value of “rate” must be a number"),
        ("[0.002, 0.004]", "[]", "line 4: “rate” must be a list"),
        ("]}}\n", "]}\n", "line 5: .* not valid JSON"),
        ("by <<lean>>", "by <<laen>>", "line 17: “<<laen>>” cannot be worked out"),
        ("[0.002, 0.004]", "[0.002, 7]", r"line 17: The gauge .* with lean = 11.5, rate = 7\."),
        ("## Mend Gy", "## Mend <<lean>>", "line 36: A title is the same"),
        ("## Mend Gy", "## The lean", "line 36: Two questions have the title"),
        ("Gy on target.", "[Gy]{gauge:h_X = 0} on target.", "line 36: A cue would go on from"),
        ('"given": ["rates"]', '"given": ["fogi"]', "line 44: “fogi” cannot be given"),
        ('"given": ["rates"]', '"given": "rates"', "line 51: The field “given” is a list"),
        ("### Move", "```problem-set\n{}\n```", "line 38: This lesson already has"),
    ],
)
def test_a_mistake_names_its_line(right, wrong, message):
    with pytest.raises(FogiError, match=message):
        parse_lesson(SET.replace(right, wrong), GLOSSARY)


def test_a_mistake_of_a_later_variant_stops_an_export_and_not_the_first_reading(tmp_path):
    own = own_folder(tmp_path, week=SET.replace("[0.002, 0.004]", "[7, 0.004]"))
    assert not catalogue.course(own, only=True).mistakes
    with pytest.raises(SystemExit, match=r"week.md, line 17: .* rate = 7\."):
        main(["export", "course", str(tmp_path / "site"), "--lessons", str(own), "--only"])
    with pytest.raises(FogiError, match=r"week.md, line 17"):
        fogi_ui.show_lesson(own / "week.md")


def test_a_copied_set_needs_a_name_of_its_own(tmp_path):
    found = catalogue.course(own_folder(tmp_path, a=SET, b=SET), only=True)
    assert found.mistakes == ["b.md, another problem set is already named “week-3”."]


def test_the_browser_gives_a_name_the_same_variant():
    expected = [[student_key(name), variant_of(name, "wéek 3", 97)] for name in NAMES]
    rule = '[m.studentKey(x), m.variantOf(x, "wéek 3", 97)]'
    assert in_node("hosts/seed.js", rule, NAMES) == expected
    assert expected[0] == expected[1] == expected[2] != expected[3] == expected[4]
    assert expected[6] == expected[7]


def test_consecutive_student_numbers_are_spread_over_the_variants():
    counts = Counter(variant_of(str(20260000 + n), "week-3", 12) for n in range(1200))
    assert len(counts) == 12
    assert all(65 < count < 135 for count in counts.values())


def test_the_veil_hides_results_and_keeps_names():
    labels = {
        "axis 12.5° off, −0.3% too long": "axis ?° off, ?% too long",
        "p = 1": "p = ?",
        "one device: sum −1.2×10⁻⁴": "one device: sum ?",
        "Gx90, 3D, |0⟩, qubit 5, Link 1–2, 4 repeats, ×2.5, ×10⁻³, T₁": None,
    }
    expected = [hidden or label for label, hidden in labels.items()]
    assert in_node("hosts/veil.js", "m.veiled(x)", list(labels)) == expected


def test_a_site_of_ones_own_has_no_answer_even_where_the_worked_lesson_was(tmp_path):
    glossary = "## lean\nA tilt."
    own = own_folder(tmp_path, week=SMALL.replace('"variants": 2', '"worked": true'))
    export = ["export", "course", str(out := tmp_path / "site"), "--lessons", str(own), "--only"]
    main(export)
    earlier = (out / "steps/2.js").read_text(encoding="utf-8")
    assert "Secret" in earlier
    (out / "steps/99.js").write_text(earlier, encoding="utf-8")
    (out / "steps/mine.js").write_text("mine")
    own_folder(tmp_path, week=SMALL, glossary=glossary)
    main(export)
    assert (out / "steps/mine.js").exists()
    for file in (*out.rglob("*.js"), out / "index.html"):
        assert not SECRETS.search(file.read_text(encoding="utf-8").split("importmap")[0]), file
    index = (out / "index.html").read_text(encoding="utf-8")
    assert (re.findall("<dt>([^<]*)", index), index.count('"slug"')) == (["lean"], 1)


def test_an_export_does_not_publish_the_lessons_file(tmp_path):
    own = own_folder(tmp_path, week=SMALL)
    with pytest.raises(SystemExit, match="would publish the answers"):
        main(["export", "course", str(tmp_path), "--lessons", str(own), "--only"])


def test_an_export_refuses_a_goal_that_its_slider_cannot_reach(tmp_path, monkeypatch):
    monkeypatch.setattr(site, "_SCENE_BYTES", 0)
    with pytest.raises(FogiError, match="“Mend Gy”, the exported slider gauge:h_Z cannot stop"):
        fogi_ui.show_lesson(own_folder(tmp_path, week=SMALL) / "week.md")


def test_the_app_sends_no_answer_and_saves_none(tmp_path, monkeypatch):
    monkeypatch.setenv(catalogue.FOLDER_VARIABLE, str(own_folder(tmp_path, week=SMALL)))
    monkeypatch.setenv(catalogue.ONLY_VARIABLE, "1")
    sent = []
    monkeypatch.setattr("fogi_ui.stage.live.mount", lambda scene, **_: sent.append(scene))
    app = AppTest.from_file(str(SITE / "app.py"), default_timeout=120)
    app.switch_page("pages/Learn.py").session_state["variants"] = {"week-3": 1}
    app.run()
    assert not app.exception
    assert "leans by 8°" in sent[-1]["step"]["text"]
    assert len(sent[-1]["course"]["contents"]) == 1
    assert not SECRETS.search(json.dumps(sent))
    assert app.session_state["on screen"] is None


def test_the_example_in_the_docs_has_the_answers_that_its_words_imply():
    file = TESTS.parent / "docs/problem-set/tilted-gates.md"
    (lesson,) = catalogue.lesson_file(file).lessons.values()
    assert len(lesson.variants) == 12
    for numbers, _, problems in lesson.variants:
        leans, _, move, mark, table, _ = (problem.question for problem in problems)
        assert leans["value"] == pytest.approx(numbers["lean"] + numbers["other"], rel=1e-3)
        assert table["value"] == pytest.approx(numbers["rate"] + numbers["other"] / 1000)
        slider = "gauge:h_Z"
        goal = replace(problems[2].scene, gauge={"h_Z": sum(move["goals"][slider]) / 2})
        assert process_infidelity(goal.gate_set, goal.ideal, "Gy") < 1e-8
        for option in mark["options"]:
            is_ours = sum(option["point"]) == pytest.approx(numbers["rate"], rel=1e-3)
            assert option["isRight"] == is_ours


def test_a_number_stands_in_an_equation_and_other_angle_brackets_stay():
    source = SET.replace("by <<lean>>°", r"by $\frac{<<2 * lean>>}{2}$°, and `a << b >> c`")
    text = parse_lesson(source, GLOSSARY).problem_set.variant(1).steps[0].words["text"]
    assert "<mn>16</mn>" in text
    assert "a &lt;&lt; b &gt;&gt; c" in text
