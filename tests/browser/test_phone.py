"""On a phone, cause and effect are on the screen together, and nothing lies off its side."""

from itertools import pairwise

from playwright.sync_api import expect

from benchmarks.harness import settle, slider
from tests.browser.reading import device, press

WIDTH = 390
PHONE = {"size": (WIDTH, 800), "has_touch": True, "is_mobile": True}


def test_the_blame_and_the_buttons_are_in_sight_and_the_menu_scrolls_away(visit):
    page = visit(**PHONE)
    menu = page.get_by_test_id("stMainMenu")
    buttons = [page.get_by_role("button", name=name) for name in ("Edit gates", "Undo", "File")]
    blame = page.get_by_text("Infidelity of Gy")
    for part in (device(page), slider(page, "Gauge h_Z"), blame, menu, *buttons):
        expect(part).to_be_in_viewport(ratio=0.99)
    page.get_by_text("Take the course").scroll_into_view_if_needed()
    expect(menu).not_to_be_in_viewport()


def test_a_propertys_value_stands_beside_its_name(visit):
    value = visit("Structure?view=map", **PHONE).locator(".fogi-table b", has_text="20.0°")
    box = value.bounding_box()
    assert WIDTH / 3 < box["x"] < WIDTH - box["width"]


def test_error_bars_get_most_of_the_width_and_charts_stack(visit):
    page = visit("Measure?view=rates", **PHONE)
    charts = page.locator(".js-plotly-plot:visible")
    expect(charts).to_have_count(5)
    assert charts.first.locator(".nsewdrag").bounding_box()["width"] > 0.8 * WIDTH
    assert_stacked(charts)
    page = visit("Import", **PHONE)
    press(page, "One ion, one year")
    settle(page)
    charts = page.locator(".js-plotly-plot:visible")
    expect(charts.nth(3)).to_be_visible()
    assert_stacked(charts)


def assert_stacked(charts):
    boxes = charts.evaluate_all("all => all.map((e) => e.getBoundingClientRect().toJSON())")
    for upper, lower in pairwise(boxes):
        assert upper["bottom"] <= lower["top"] + 1
        assert lower["right"] <= WIDTH
