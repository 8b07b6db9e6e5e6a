"""The Figure and Table menus give what a script gets, whatever the window and the theme."""

from dataclasses import replace
from xml.etree import ElementTree

from playwright.sync_api import expect

from fogi_ui import latex_table, save_figure
from fogi_ui.state.examples import examples
from tests.browser.reading import press, save

TILT = examples()["Tilted axis"]


def words(path):
    return " ".join(ElementTree.parse(path).getroot().itertext())


def test_a_picture_is_saved_as_it_stands(visit, tmp_path):
    page = visit("Orbits", TILT, size=(390, 800), color_scheme="dark")
    press(page, "Above")
    above = replace(TILT, view=replace(TILT.view, camera="Above"))
    expected = save_figure(above, "Orbits/orbit", tmp_path / "ball.svg", number=2)
    assert save(page, "Figure", "SVG", 1).read_text("utf-8") == expected.read_text("utf-8")
    said = words(save(page, "Figure", "SVG"))
    assert "a line is a device" in said
    assert "Drag" not in said
    assert save(page, "Figure", "PDF").read_bytes().startswith(b"%PDF")
    expected = save_figure(above, "Orbits/orbit", tmp_path / "map.csv")
    assert save(page, "Figure", "CSV").read_bytes() == expected.read_bytes()


def test_a_chart_and_a_table_are_saved_and_added_to_a_talk(visit, tmp_path):
    page = visit("Measure", TILT, color_scheme="dark")
    expected = save_figure(TILT, "Measure/recipe", tmp_path / "sum.svg")
    assert words(save(page, "Figure", "SVG")) == words(expected)
    assert "Axis misalignment of Gx and Gy: 20.0°" in words(expected)
    assert save(page, "Table", "LaTeX").read_text() == latex_table(TILT, "Measure/recipe")
    press(page, "Add to talk")
    expect(
        page.get_by_text("Added 2 slides to the talk: a slide of text and a chart.")
    ).to_be_visible()
