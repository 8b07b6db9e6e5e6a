import json

import numpy as np
import pytest
from playwright.sync_api import expect

from benchmarks.harness import drag, serve, settle, slider
from fogi_core.scenarios import TextSlide, parse_move
from fogi_core.scenarios.files import pack
from fogi_core.scenarios.talks import talk_to_dict
from fogi_ui.stage.standalone import standalone_html
from fogi_ui.state.edits import with_view
from fogi_ui.state.examples import examples, opening_example
from fogi_ui.state.talk import READY_TITLE, ready_talk
from tests.browser.reading import (
    CHANCES,
    FOGI,
    RATES,
    choose,
    device,
    download,
    enter,
    linked,
    picture,
    press,
    section,
    value,
)
from tests.browser.test_nothing_lost import slides
from tests.helpers import SLIGHT_TILT

PROJECTOR = (1280, 720)


def overflow(page):
    return page.locator(".presenter").evaluate("e => e.scrollHeight - e.clientHeight")


def test_a_talk_fills_the_projector_and_follows_the_arrow_keys(visit):
    talk = list(examples().values())
    page = visit(f"Present?talk={pack(talk_to_dict(talk))}&slide=1", size=PROJECTOR)
    expect(device(page)).to_be_visible()
    page.keyboard.press("Space")
    expect(value(page, "blame", "Infidelity of Gx")).not_to_have_text("0%")
    for slide in talk:
        expect(page.locator(".caption")).to_have_text(slide.view.caption)
        assert overflow(page) == 0
        assert page.locator(".presenter").evaluate("e => parseFloat(e.style.fontSize)") >= 16
        page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowLeft")
    settle(page)
    page.reload()
    expect(page.locator(".caption")).to_have_text(talk[-2].view.caption)
    press(page, "Leave")
    expect(page.get_by_role("button", name="Delete slide")).to_have_count(len(talk))


def test_a_slide_shows_the_relational_value_beside_larger_intrinsic_ones(visit):
    page = visit("Present", examples()["A third gate"])
    expect(section(page, FOGI).locator(".row")).to_contain_text(["Bit-flip", "anisotropy"])


def test_the_link_keeps_the_authors_choice(visit):
    page = visit("Present")
    page.get_by_text("Probabilities", exact=True).click()
    settle(page)
    press(page, "Present this slide")
    expect(page.locator(".presenter.alone")).to_be_visible()
    other = visit("Present?" + page.url.partition("?")[2], size=PROJECTOR)
    expect(other.locator(".presenter.alone")).to_be_visible()
    expect(section(other, FOGI).first).to_be_visible()
    expect(section(other, CHANCES)).to_have_count(0)


def test_the_html_file_is_live_with_the_server_stopped(visit, tmp_path):
    with serve() as server:
        page = visit("Present", SLIGHT_TILT, at=server)
        (file := tmp_path / "fogi.html").write_bytes(download(page, "HTML file").read_bytes())
    page = visit(file.as_uri(), size=PROJECTOR, offline=True)
    drag(page, "Gauge h_Z", 0.75)
    expect(value(page, RATES, "hY(Gx)")).to_have_text("0.00524")
    drag(page, "Axis tilt towards X of Gy", 0)
    expect(value(page, FOGI, "Axis misalignment")).to_have_text("−1.00°")
    expect(value(page, RATES, "hY(Gx)")).to_have_text("0.00524")
    before = picture(page)
    device(page).drag_to(slider(page, "Gauge h_Z"), source_position={"x": 20, "y": 200})
    page.wait_for_timeout(100)
    assert picture(page) != before


def test_three_sliders_in_a_file_act_together_and_four_in_turn(visit, tmp_path):
    three = ("gauge:h_Z", "gauge:h_X", "gauge:h_Y")
    talk = [with_view(opening_example(), sliders=x) for x in (three, (*three, "gauge:s_X"))]
    (file := tmp_path / "fogi.html").write_text(standalone_html(talk), encoding="utf-8")
    page = visit(file.as_uri(), size=PROJECTOR)
    for axis in "ZXY":
        drag(page, f"Gauge h_{axis}", 0)
    expect(slider(page, "Gauge h_Z")).to_have_value("0")
    expect(page.locator(".stage.stale").or_(page.get_by_text("one at a time"))).to_have_count(0)
    page.keyboard.press("ArrowRight")
    expect(page.get_by_text("one at a time")).to_be_visible()
    drag(page, "Gauge h_Z", 0)
    drag(page, "Gauge h_X", 0)
    expect(slider(page, "Gauge h_Z")).to_have_attribute("aria-valuetext", "0 °")


def test_the_list_outlives_a_slip_and_a_reload_on_another_page(visit):
    page = visit("Present")
    page.get_by_role("textbox", name="Caption").fill("Typed just before the click")
    press(page, "Add to talk")
    press(page, "Delete slide 1")
    press(page, "Undo the talk's last change")
    page.get_by_role("link", name="Explorer").click()
    expect(page.get_by_text("Show everything")).to_be_visible()
    page.reload()
    page.get_by_role("link", name="Present").click()
    expect(page.get_by_role("button", name="Edit slide 1: Typed just before")).to_be_visible()


@pytest.mark.parametrize("size", [PROJECTOR, (1024, 768)], ids=["16:9", "4:3"])
def test_the_ready_talk_is_given_with_page_down_alone_and_is_legible(visit, size):
    page = visit("Present", size=size, reduced_motion="reduce")
    press(page, READY_TITLE)
    for slide in ready_talk():
        expect(page.locator(".caption")).to_have_text(slide.view.caption)
        assert page.locator(".presenter").get_attribute("data-too-full") is None
        assert page.locator(".presenter").evaluate("e => parseFloat(e.style.fontSize)") >= 20
        for move in map(parse_move, slide.view.moves):
            assert page.locator(".picture svg").first.bounding_box()["height"] > 420
            before = picture(page)
            if move.verb == "show":
                expect(page.locator(f"[data-panel={move.name}]")).to_be_hidden()
            page.keyboard.press("PageDown")
            if move.verb == "show":
                expect(page.locator(f"[data-panel={move.name}]")).to_be_visible()
            else:
                expect(page.locator(".picture svg").first).not_to_have_js_property(
                    "innerHTML", before
                )
        page.keyboard.press("PageDown")
    settle(page)
    page.reload()
    expect(page.get_by_text("10 / 10")).to_be_visible()


def test_page_up_takes_moves_back_and_quick_presses_all_count(visit):
    page = visit("Present?slide=4&ready=1", size=PROJECTOR)
    gauge, blame = page.get_by_role("textbox", name="Value of Gauge h_Z"), section(page, "blame")
    expect(gauge).to_have_value("0")
    for _ in range(5):  # two moves, the slide of text, the orbit map, and its swing
        page.keyboard.press("PageDown")
    expect(page.get_by_text("6 / 10")).to_be_visible()
    expect(gauge).not_to_have_value("0")
    page.keyboard.press("PageUp")
    expect(gauge).to_have_value("0")
    for _ in range(2):
        page.keyboard.press("PageUp")
    expect(page.get_by_text("4 / 10")).to_be_visible()
    expect(gauge).to_have_value("20")
    page.keyboard.press("PageUp")
    expect(gauge).to_have_value("0")
    expect(blame).to_be_visible()
    page.keyboard.press("PageUp")
    expect(blame).to_be_hidden()
    gauge.fill("5")  # the clicker lives on after a value is typed
    page.keyboard.press("PageDown")
    expect(value(page, "blame", "Infidelity of Gx")).to_have_text("0.38%")


def test_the_notes_have_a_window_in_which_the_clicker_works(visit):
    page = visit("Present?slide=1&ready=1", size=PROJECTOR)
    with page.expect_popup() as caught:
        press(page, "Notes")
    notes = caught.value
    expect(notes.get_by_text(ready_talk()[0].view.notes)).to_be_visible()
    notes.keyboard.press("PageDown")
    expect(page.get_by_text("2 / 10")).to_be_visible()
    expect(notes.get_by_text("Next press: Move “Over-rotation of Gx” to 15")).to_be_visible()


def test_slides_are_added_edited_dragged_and_copied_with_undo(visit):
    page = visit("Present")
    press(page, "Add to talk")
    press(page, "Title slide")
    page.get_by_role("textbox", name="Heading").fill("Mine <b>")
    press(page, "Edit slide 1")  # what was just typed still goes to the title
    page.get_by_role("tab", name="Clicker").click()
    choose(page, "Add a move", "Move the gauge “Rotation about Z” to…")
    enter(page, "Where move 2 ends (°)", "50")
    expect(page.get_by_text("between −20.0° and 20.0°")).to_be_visible()
    enter(page, "Where move 2 ends (°)", "-10")
    tiles = page.locator(".sorter .slide")
    tiles.nth(1).drag_to(tiles.nth(0))
    settle(page)
    press(page, "Duplicate slide 2")
    title, scene, copy = slides(page)
    assert (title.layout, title.view.caption, copy) == ("title", "Mine <b>", scene)
    assert parse_move(scene.view.moves[1]).value == pytest.approx(-np.radians(5))
    assert linked(page) == opening_example()
    page.locator(".st-key-fogi-bar").get_by_role("button", name="Undo").click()
    assert slides(page) == [title, scene]


def test_a_slide_that_is_too_full_says_so_and_a_long_talk_survives_a_reload(visit):
    full = with_view(opening_example(), panels=("device", "matrices", "rates", "decay", "drift"))
    noise = np.random.default_rng(0).bytes(2400 * 16).hex()
    texts = [with_view(TextSlide(), notes=noise[i::16]) for i in range(16)]
    page = visit("Present")
    press(page, "Open a talk")
    content = json.dumps(talk_to_dict([full, *texts])).encode()
    file = {"name": "talk.json", "mimeType": "application/json", "buffer": content}
    page.locator("[type=file]").last.set_input_files(file)
    expect(page.get_by_text("This slide is too full")).to_be_visible()
    expect(page.locator(".sorter [data-too-full]")).to_have_count(1)
    settle(page)
    page.reload()
    expect(page.get_by_text("too long for a link")).to_be_visible()
    assert download(page, "Save its file").read_text() == json.dumps(json.loads(content), indent=2)


def test_a_step_of_a_lesson_becomes_a_slide_with_its_cue_as_a_move(visit):
    page = visit("Learn?lesson=one-device.3")
    press(page, "Add to talk")
    (slide,) = slides(page)
    assert (slide.view.caption, slide.view.panels) == ("Whose fault is it?", ("device", "blame"))
    assert parse_move(*slide.view.moves) == ("set", "gauge:h_Z", pytest.approx(np.pi / 18))
    assert slide.view.notes.startswith("Here is a faulty device")


def test_a_slide_is_made_from_ones_own_errors(visit):
    page = visit("Present")
    page.get_by_role("button", name="Clear all").first.click()
    assert not linked(page).errors.any()
    assert linked(page).view.sliders == ("gauge:h_Z",)
    page.get_by_role("combobox", name="Errors").fill("Preparation")
    page.get_by_role("option", name="Preparation error", exact=True).click()
    page.keyboard.press("Escape")
    settle(page)
    press(page, "Above")
    choose(page, "Magnification", "×2")
    press(page, "Add to talk")
    press(page, "Present 1 slide")
    expect(page.locator(".alone .device")).to_contain_text("Errors drawn ×2")
    expect(slider(page, "Gauge s_X + s_Y + s_Z")).to_be_visible()
    expect(page.get_by_role("button", name="Above")).to_have_attribute("aria-pressed", "true")
    expect(value(page, FOGI, "SPAM Z-bias")).to_contain_text("−0.0")
