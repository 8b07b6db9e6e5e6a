"""What must hold of every step of the built-in course."""

import re
from functools import cache
from html import unescape

import numpy as np
import pytest

from fogi_core import is_completely_positive
from fogi_core.scenarios import ChipScene
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.history import History
from fogi_ui.views import measure, orbits, structure
from fogi_ui.views.learn.catalogue import course
from tests.ui.views.learn.test_lesson_files import LESSON

STEPS = course().steps
each_step = pytest.mark.parametrize("step", STEPS.values(), ids=list(STEPS))

RELEASED_STEPS = {
    **dict.fromkeys(["own-error"], 1),
    **dict.fromkeys(["two-descriptions", "spam-bias", "intrinsic", "spam-rates", "counting"], 2),
    **dict.fromkeys(["anisotropy", "first-order", "invisible", "measuring", "one-ion"], 2),
    **dict.fromkeys(["tilted-axis", "idea-exercises", "matrices", "transformation", "shift"], 3),
    **dict.fromkeys(["generators", "theory-exercises", "tomography", "fidelity"], 3),
    **dict.fromkeys(["two-qubits", "processor"], 3),
    **dict.fromkeys(["laboratory-exercises"], 4),
}
QUESTIONS = [step.words["question"] for step in STEPS.values()]
PREDICTIONS = [question["options"] for question in QUESTIONS if question["kind"] == "predict"]


def prose(step):
    """A step's words, without those that define a term or cite a title."""
    question = step.words["question"] or {}
    options = [option[part] for option in question.get("options", ()) for part in ("text", "why")]
    parts = [step.words[part] for part in ("text", "trial", "why")]
    return " ".join([*parts, question.get("prompt", ""), *options])


def stage(step):
    return scene_data(step.scene)


def physics(scene):
    is_chip = isinstance(scene, ChipScene)
    return scene if is_chip else (scene.noise, scene.rates, scene.gauge)


@cache
def stage_words(place):
    shown = stage(STEPS[place])
    specs = [panel["spec"] for panel in shown["panels"] if panel["place"] == "rows"]
    sections = [section for spec in specs for section in spec["sections"]]
    cards = [spec["card"] for spec in specs]
    titles = [part["title"] for part in (*cards, *sections, *shown["sliders"])]
    return " ".join([*titles, *(row["html"] for s in sections for row in s["rows"][: s["most"]])])


def first_step(is_there):
    return next((i for i, step in enumerate(STEPS.values()) if is_there(step)), len(STEPS))


@pytest.mark.parametrize("term", course().glossary)
def test_no_term_or_symbol_appears_before_it_is_explained(term):
    explained = first_step(lambda step: f"<b>{term.lower()}:" in step.words["terms"].lower())
    word = re.compile(rf"\b{term}s?\b", re.IGNORECASE)
    written = re.search(r"Written (.*)\.$", course().glossary[term])
    symbols = set(written[1].split(", ")) if written else set()
    for place, step in list(STEPS.items())[:explained]:
        html = f"{prose(step)} {stage_words(place)}"
        assert not word.search(unescape(re.sub("<[^>]*>", "", html))), place
        # A subscript names a gate or an axis, and is no symbol of its own.
        bases = re.sub(r"(<msub>.*?</mi>).*?</msub>", r"\1", html)
        assert not symbols & set(re.findall(r"<(?:mi|i)\b[^>]*>(\w)<", bases)), place


def test_every_symbol_in_an_equation_is_in_the_glossary():
    written = (re.search(r"Written (.*)\.$", meaning) for meaning in course().glossary.values())
    known = {symbol for found in written if found for symbol in found[1].split(", ")}
    used = {s for step in STEPS.values() for s in re.findall(r"<mi\b[^>]*>(\w)<", prose(step))}
    assert used - known == {"i"}  # the idle's subscript


def test_the_first_part_has_no_algebra_and_each_part_ends_with_exercises():
    found = course()
    assert not found.mistakes
    last = {part: slug for slug, part in found.parts.items()}
    assert len(last) == 3
    for slug, lesson in found.lessons.items():
        if found.parts[slug].startswith("Part 1"):
            assert not any("<math" in prose(step) for step in lesson.steps)
        if slug in last.values():
            assert all(step.words["question"]["kind"] != "predict" for step in lesson.steps)
        else:
            assert re.search("(?i)section|appendix", lesson.steps[-1].words["reading"])


@each_step
def test_a_step_starts_physical_and_explains_each_wrong_answer(step):
    if not isinstance(step.scene, ChipScene) and not step.scene.error_bars:
        assert is_completely_positive(step.scene.noisy)
    options = step.words["question"].get("options", [])
    assert all(option["isRight"] or option["why"] for option in options)


@each_step
def test_a_step_has_a_picture_and_its_cue_goes_far_but_stays_on_the_slider(step):
    shown = stage(step)
    assert shown["panels"][0]["place"] == "picture"
    assert not shown["excuses"]
    assert History(step.scene).now == step.scene  # or its scale would grow, and its picture shrink
    sliders = {s["id"]: s for s in shown["sliders"]}
    assert len(sliders) <= 2
    moves = []
    for stop in step.words["stops"]:
        for name, value in stop.items():
            notches = sliders[name]["notches"]
            assert notches[0] - 1e-9 <= value <= notches[-1] + 1e-9
            moves.append(abs(value - sliders[name]["value"]) / np.ptp(notches))
    assert step.words["question"]["kind"] not in ("predict", "move") or max(moves) >= 0.19


def words_of(option):
    return unescape(re.sub("<[^>]*>", "", option["text"])).strip()


@pytest.mark.parametrize(
    "guess",
    [
        lambda options: options[0],
        lambda options: options[1],
        lambda options: options[-1],
        lambda options: max(options, key=lambda option: len(words_of(option))),
        lambda options: min(options, key=lambda option: len(words_of(option))),
    ],
    ids=["first", "second", "last", "longest", "shortest"],
)
def test_no_habit_of_guessing_passes(guess):
    assert all(sum(option["isRight"] for option in options) == 1 for options in PREDICTIONS)
    assert np.mean([guess(options)["isRight"] for options in PREDICTIONS]) <= 0.5


@each_step
def test_every_number_in_the_words_is_of_a_scene_that_a_cue_shows(step):
    for quantity in step.quantities:
        assert physics(quantity.scene) in map(physics, (step.scene, *step.stops))


def test_links_lead_to_views():
    pages = {"Structure": structure, "Orbits": orbits, "Measure": measure}
    links = re.findall(r'href="(\w+)\?view=(\w+)"', str([step.words for step in STEPS.values()]))
    assert {page for page, _ in links} == {*pages, "Import"}
    for page, view in set(links) - {("Import", "year")}:
        assert any(view in (q.slug, q.aside, *q.replaces) for q in pages[page].QUESTIONS)


def test_every_released_step_has_a_successor_and_the_course_is_no_longer():
    released = [f"{slug}.{n + 1}" for slug, count in RELEASED_STEPS.items() for n in range(count)]
    assert all(course().place_of(place) in STEPS for place in [*released, *RELEASED_STEPS])
    # A stored answer belongs to the question that was asked, so no place may get another.
    assert not set(released) & set(STEPS)
    assert len(STEPS) <= len(released)


def test_a_former_name_is_left_to_a_teachers_lesson(tmp_path):
    (tmp_path / "shift.md").write_text(LESSON)
    found = course(tmp_path)
    assert found.place_of("shift.2") == "shift.2"
    assert found.place_of("shift.3") is None
    assert found.place_of("built-in-shift.3") == "gauge-shift.3"
