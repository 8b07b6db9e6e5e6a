"""Quick hands lose no work on the stage or in a talk, and add none."""

from urllib.parse import parse_qs, urlparse

from playwright.sync_api import expect

from benchmarks.harness import settle
from fogi_core.scenarios import pack, talk_from_dict, talk_to_dict, unpack
from fogi_ui.state.talk import ready_talk
from tests.browser.reading import device, linked, picture, press


def slides(page):
    settle(page)
    return talk_from_dict(unpack(parse_qs(urlparse(page.url).query)["talk"][0]))


def turn_the_ball(page):
    device(page).drag_to(page.locator(".caption"), source_position={"x": 20, "y": 200})


def test_the_arrow_keys_add_an_error_only_with_enter(visit):
    page = visit()
    for key in ["ArrowDown"] * 3:
        page.get_by_label("Add an error").press(key)
    assert len(linked(page).noise) == 1
    page.keyboard.press("Enter")
    expect(page.get_by_role("slider")).to_have_count(3)


def test_a_slide_has_the_value_just_typed_and_the_camera_just_turned(visit):
    page = visit()
    turn_the_ball(page)
    settle(page)
    expect(page.get_by_role("combobox", name="Examples")).to_have_value("Example: Tilted axis")
    page.get_by_role("textbox", name="Value of Axis tilt").fill("3.3")
    page.get_by_role("button", name="Add to talk").dblclick()
    expect(page.get_by_role("button", name="Add to talk (1)")).to_be_visible()
    (slide,) = slides(page)
    assert (slide.noise, slide.view.camera) == ({"tilt_X_deg(Gy)": 3.3}, linked(page).view.camera)
    assert slide.view.camera != "3D"
    expect(page.locator(".section.fogi .value")).to_have_text("3.30°")


def test_a_turned_camera_stays_on_its_slide_and_a_double_click_removes_one(visit):
    talk = [ready_talk()[1], *ready_talk()[1:4]]
    page = visit(f"Present?talk={pack(talk_to_dict(talk))}&slide=1")
    expect(device(page)).to_be_visible()
    before = picture(page)
    turn_the_ball(page)
    settle(page)
    assert picture(page) != before
    page.keyboard.press("ArrowRight")
    expect(page.get_by_text("2 / 4")).to_be_visible()
    assert picture(page) == before
    press(page, "Leave")
    for delay in (0, 400):
        page.get_by_role("button", name="Delete slide 3").dblclick(delay=delay)
        expect(page.get_by_role("button", name="Present 3 slides")).to_be_visible()
        assert slides(page) == [*talk[:2], talk[3]]
        press(page, "Undo")
        assert slides(page) == talk


def test_a_chart_and_a_chip_go_into_the_talk(visit):
    page = visit("Orbits?view=budget")
    press(page, "Add to talk")
    page.get_by_role("link", name="Processor").click()
    page.get_by_role("button", name="Qubit 45", exact=True).click()
    press(page, "Add to talk")
    expect(page.get_by_role("button", name="Add to talk (2)")).to_be_visible()
    chart, chip = slides(page)
    assert ("Between" in chart.view.chart, chip.on) == (True, "45")
    press(page, "Undo")
    expect(page.get_by_role("button", name="Qubit 44", exact=True)).to_have_attribute(
        "aria-pressed", "true"
    )
