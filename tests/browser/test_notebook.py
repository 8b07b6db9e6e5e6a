from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect

import fogi_ui
from fogi_core import FogiError, preset
from fogi_ui.views.learn import catalogue


def test_the_example_notebook_runs_and_its_outputs_are_live(browser):
    notebook = nbformat.read(Path(__file__).parents[2] / "docs/example.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    with browser.new_page() as page:
        page.set_content("".join(output.data["text/html"] for output in outputs))
        stage = page.frame_locator("[title='The live stage']")
        blame = stage.locator(".section.blame .value").first
        expect(blame).to_have_text("0%")
        stage.get_by_role("slider").first.press("End")
        expect(blame).not_to_have_text("0%")
        expect(page.get_by_role("row", name="Axis misalignment").last).to_contain_text("0.00873")
        expect(page.frame_locator("[title='A lesson']").locator("article h2")).to_be_visible()


def test_show_says_what_it_needs():
    with pytest.raises(FogiError, match="needs a Scenario"):
        fogi_ui.show(preset("xy"))


def test_a_former_name_opens_its_successor_alone(monkeypatch):
    last = list(catalogue.built_in_course().steps)[-1]
    monkeypatch.setattr(catalogue, "_former_places", lambda: {"gone.1": last})
    page = fogi_ui.show_lesson("gone").page
    assert f'"opening":"{last}"' in page
    assert page.count('"slug"') == 1


@pytest.mark.parametrize(
    ("lesson", "message"),
    [("nothing", "There is no lesson"), ("nothing.md", "not a lesson's file"), (3, "not “3”")],
)
def test_show_lesson_says_what_it_needs(lesson, message):
    with pytest.raises(FogiError, match=message):
        fogi_ui.show_lesson(lesson)
