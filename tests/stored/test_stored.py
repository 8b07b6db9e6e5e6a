"""What a release stored must open, whole, in every later one. Never change the files here."""

import json
from pathlib import Path

import pytest

from fogi_core import View, scenario_from_json, scenario_from_link
from fogi_core.scenarios import parse_move, talk_from_dict
from fogi_ui.views.learn.catalogue import course
from fogi_ui.views.learn.marking import marked, read_hand_in
from fogi_ui.views.learn.parsing import parse_lesson
from fogi_ui.views.learn.variants import variant_of


def stored(name):
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def test_version_1_of_a_scenario_its_link_and_a_talk():
    scenario = scenario_from_json(stored("scenario-1.json"))
    assert scenario.gate_set.probabilities(scenario.circuit) == pytest.approx(
        [0.3319023648, 0.622561143, 0.0455364922]
    )
    assert scenario.gauge == {"h_Z": 0.005}
    assert scenario.view == View(
        title="Title",
        caption="Caption",
        circuit="Gx Gh^2",
        sliders=("gauge:s_Y - s_Z", "noise:T1_us", "rate:h_X(Gx)", "fogi:Bit-flip of Gh"),
        scale=0.005,
        spam_scale=0.02,
        panels=("fogi", "infidelity"),
    )
    assert scenario_from_link(stored("link-1.txt").strip()) == scenario
    first, second = talk_from_dict(json.loads(stored("talk-1.json")))
    assert (first, second.noise) == (scenario, {"zz_kHz": 30})


def test_version_1_of_a_talk_with_text_notes_and_moves():
    title, scene, lines = talk_from_dict(json.loads(stored("talk-1-with-moves.json")))
    assert (title.layout, title.view.caption, title.view.notes) == ("title", "Title", "Say hello")
    assert list(map(parse_move, scene.view.moves)) == [
        ("swing", "gauge:h_Z", 0),
        ("show", "fogi", 0),
        ("set", "noise:T1_us", float("inf")),
        ("set", "gauge:h_Z", 0.005),
    ]
    assert (lines.layout, lines.view.text) == ("lines", "- One $x^2$")


def test_version_1_of_a_lesson():
    (step,) = parse_lesson(stored("lesson-1.md"), course().glossary).steps
    assert "0.00436" in step.words["why"]


def test_version_1_of_a_problem_set_and_a_file_that_was_handed_in():
    lesson = parse_lesson(stored("problem-set-1.md"), {"gauge": "A choice."})
    assert [variant.numbers["lean"] for variant in lesson.variants] == [11.5, 8, 12.5, 9, 14]
    assert [variant_of(f"student {n}", "week-3", 5) for n in range(15, 21)] == [3, 4, 1, 1, 1, 4]
    found = marked(lesson.problem_set, read_hand_in(stored("hand-in-1.json").encode()))
    assert [mark.is_right for mark in found.marks] == [True, False, True, True, True]
    assert not found.notes
