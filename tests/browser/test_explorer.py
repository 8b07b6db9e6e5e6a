import csv

import pytest
from playwright.sync_api import expect

from fogi_core import Gate, Scenario, Target, View, preset_target, scenario_from_json
from fogi_ui.state.examples import examples, opening_example
from tests.browser.reading import (
    EVERYTHING,
    FOGI,
    choose,
    download,
    enter,
    linked,
    press,
    save,
    value,
)


def test_examples_and_presets_open_with_one_choice(visit):
    page = visit(EVERYTHING)
    choose(page, "Examples", "Example: SPAM bias")
    expect(value(page, FOGI, "SPAM Z-bias")).to_have_text("−0.0910")
    assert linked(page) == examples()["SPAM bias"]
    choose(page, "Target gates", "Gates: X90, Y90, idle")
    expect(page.get_by_text("All 31 FOGI properties")).to_be_visible()
    press(page, "Undo")
    expect(value(page, FOGI, "SPAM Z-bias")).to_have_text("−0.0910")
    expect(page.get_by_text("All 19 FOGI properties")).to_be_visible()


def test_the_editor_adds_renames_and_refuses(visit):
    page = visit(EVERYTHING)
    press(page, "Edit gates")
    enter(page, "Name", "Turn")
    press(page, "Add a gate")
    expect(page.get_by_role("textbox", name="Name")).to_have_count(3)
    enter(page, "Name", "Gx")
    press(page, "Apply")
    expect(page.get_by_role("alert")).to_contain_text("Two gates are named “Gx”")
    enter(page, "Name", "Gu")
    choose(page, "Gate", "Matrix")
    enter(page, "Matrix", "[[1, 1], [0, 1]]")
    press(page, "Apply")
    expect(page.get_by_role("alert")).to_contain_text("not unitary")
    assert linked(page) == opening_example()
    enter(page, "Matrix", "[[1, 0], [0, i]]")
    press(page, "Apply")
    expect(page.get_by_text("All 31 FOGI properties")).to_be_visible()
    assert list(linked(page).ideal.gates) == ["Gx", "Turn", "Gu"]
    assert list(linked(page).noise) == ["tilt_X_deg(Turn)"]


def test_a_second_qubit_keeps_the_gates_on_the_first(visit):
    page = visit(EVERYTHING)
    press(page, "Edit gates")
    page.get_by_role("dialog").get_by_text("2", exact=True).click()
    expect(page.get_by_role("textbox", name="Axis", exact=True).last).to_have_value("YI")
    press(page, "Apply")
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert [gate.axis for gate in linked(page).target.gates] == ["XI", "YI"]


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        ("Value of Gauge a_X,Z + a_Y,Z", "__import__('os')", "Cannot read"),
        ("Value of Gauge a_X,Z + a_Y,Z", "9", "must lie between"),
        ("Value of Coherence time T₂", "61", "T₂ cannot exceed 2·T₁"),
        ("Circuit", "<img src=x>", "“<img src=x>”"),
    ],
)
def test_bad_input_names_its_cause_and_keeps_the_scenario(visit, field, typed, cause):
    page = visit(EVERYTHING, examples()["T₁ and T₂"])
    enter(page, field, typed)
    expect(page.get_by_role("alert")).to_contain_text(cause)
    assert linked(page) == examples()["T₁ and T₂"]


def test_a_damaged_link_gets_a_message(visit):
    page = visit("?s=eNqrVkrLL8pN")
    expect(page.get_by_role("alert")).to_contain_text("The link is damaged")
    expect(value(page, FOGI, "Axis misalignment")).to_have_text("20.0°")


def test_a_caption_stays_text(visit):
    caption = "<b>bold</b> **and** $x$"
    page = visit(EVERYTHING, Scenario(preset_target("xy"), view=View(caption=caption)))
    expect(page.locator(".caption")).to_have_text(caption)


def test_a_near_miss_can_be_made_exact(visit):
    page = visit(EVERYTHING, Scenario(Target([Gate("Gx", axis="X", angle="3.1416")])))
    expect(page.get_by_text("Intrinsic properties (4)")).to_be_visible()
    press(page, "Treat it as a half turn")
    expect(page.get_by_text("Intrinsic properties (6)")).to_be_visible()


def test_files_are_saved_and_opened(visit, tmp_path):
    page = visit(EVERYTHING, examples()["Anisotropy"])
    rows = list(csv.DictReader(save(page, "Table", "CSV").read_text("utf-8-sig").splitlines()))
    assert float(rows[2]["value"]) == pytest.approx(0.08)
    assert r"\begin{longtable}" in save(page, "Table", "LaTeX").read_text()
    press(page, "File")
    saved = download(page, "Save scenario")
    assert scenario_from_json(saved.read_bytes()) == examples()["Anisotropy"]
    other = visit(EVERYTHING)
    press(other, "File")
    (cut := tmp_path / "cut.json").write_bytes(saved.read_bytes()[:90])
    other.locator("[type=file]").set_input_files(cut)
    expect(other.get_by_role("alert")).to_contain_text("not valid JSON")
    other.locator("[type=file]").set_input_files(saved)
    expect(other.locator(".caption")).to_contain_text("Gx flips about Y")
