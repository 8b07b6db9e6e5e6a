import pytest
from playwright.sync_api import expect

from benchmarks.harness import drag, serve, settle, slider
from fogi_core import Scenario, preset_target
from tests.browser.reading import CHANCES, EVERYTHING, choose, enter, linked, picture, press, values

TWO = Scenario(preset_target("xycnot"), noise={"zz_kHz": 30})


@pytest.mark.parametrize(
    ("path", "scenario", "words"),
    [
        ("Structure", None, "31 error rates − 12 gauge directions = 19"),
        ("Structure?view=count", TWO, "1263 error rates − 240 gauge directions = 1023"),
        ("Orbits?view=drift", None, "they would move with slope 2.00"),
        ("Orbits?view=budget", TWO, "The largest infidelity"),
    ],
)
def test_a_deep_link_opens_on_a_cold_server(visit, path, scenario, words):
    with serve() as cold:
        page = visit(path, scenario, at=cold)
        expect(page.get_by_text(words)).to_be_visible()
        expect(page.locator(".js-plotly-plot").last).to_be_visible()


@pytest.mark.parametrize(
    ("view", "words"), [("product", "takes an inner product"), ("complete", "Each row below")]
)
def test_a_stored_link_follows_its_view_to_another_page(visit, view, words):
    page = visit(
        f"Structure?view={view}",
        scenario := Scenario(preset_target("xyz"), rates={"h_Z(Gx)": 0.002}),
    )
    expect(page.get_by_text(words)).to_be_in_viewport()
    assert linked(page) == scenario


def test_a_combination_is_expanded_or_its_gauge_opens_in_the_explorer(visit):
    page = visit("Structure?view=test")
    enter(page, "Combination of rates", "s_Y(Gx) + s_Z(Gx)")
    expect(page.locator(".js-plotly-plot")).to_contain_text("Bit-flip of Gx")
    enter(page, "Combination of rates", "s_Y(Gq)")
    expect(page.get_by_role("alert")).to_contain_text("There is no rate")
    enter(page, "Combination of rates", "s_Y(Gx) - s_Z(Gx)")
    press(page, "Drag this direction")
    expect(slider(page, "Gauge s_Y - s_Z")).to_be_visible()


def test_a_click_on_the_map_lists_its_properties(visit):
    page = visit("Structure?view=map")
    page.locator(".scatterlayer .point").nth(2).click(force=True)
    expect(page.get_by_role("cell", name="Over-rotation of Gx")).to_be_visible()


def test_another_measurement_follows_the_visitor_to_the_explorer(visit):
    page = visit("Structure?view=spam")
    choose(page, "Measurement", "square")
    expect(
        page.get_by_test_id("stExpanderDetails").get_by_text("4 intrinsic properties")
    ).to_be_visible()
    press(page, "Use it on every page")
    page.get_by_role("link", name="Explorer").click()
    page.get_by_text("Show everything").click()
    expect(page.get_by_text("All 27 FOGI properties")).to_be_visible()
    assert linked(page).target.measurement == "square"


def test_the_explorer_flags_what_no_circuit_sees(visit):
    page = visit(EVERYTHING, Scenario(preset_target("z")))
    expect(page.get_by_text("circuits see only 2 of its 9")).to_be_visible()
    expect(page.get_by_role("cell", name="Over-rotation of Gz")).to_contain_text("unobservable")


def test_two_qubits_are_live_and_their_tables_filter(visit):
    page = visit(EVERYTHING, TWO)
    settle(page)
    before, chances = picture(page), values(page, CHANCES)
    name = page.get_by_role("slider").first.get_attribute("aria-label")
    drag(page, name, 0.9, release=False)
    page.wait_for_timeout(100)
    assert picture(page) != before
    assert values(page, CHANCES) == chances
    page.mouse.up()
    settle(page)
    choose(page, "Operation", "Gcnot")
    page.get_by_test_id("stRadio").get_by_text("Operation").click()
    headings = page.get_by_test_id("stExpander").locator("summary code")
    expect(headings.first).to_have_text("Gcnot")
    assert all("Gcnot" in heading for heading in headings.all_inner_texts())
