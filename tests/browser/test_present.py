import io
from xml.etree import ElementTree

import imageio_ffmpeg
from PIL import Image
from playwright.sync_api import expect

from benchmarks.harness import drag, serve, settle, slider
from fogi_core import Scenario, View, preset_target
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
    difference,
    download,
    linked,
    picture,
    press,
    section,
    value,
)
from tests.helpers import SLIGHT_TILT

PROJECTOR = (1280, 720)


def overflow(page):
    return page.locator(".presenter").evaluate("e => e.scrollHeight - e.clientHeight")


def test_a_talk_fills_the_projector_and_follows_the_clicker(visit):
    slides = list(examples().values())
    page = visit(f"Present?talk={pack(talk_to_dict(slides))}&slide=1", size=PROJECTOR)
    expect(device(page)).to_be_visible()
    page.keyboard.press("Space")
    expect(value(page, "blame", "Infidelity of Gx")).not_to_have_text("0%")
    for number, slide in enumerate(slides):
        expect(page.locator(".caption")).to_have_text(slide.view.caption)
        assert overflow(page) == 0
        assert page.locator(".presenter").evaluate("e => parseFloat(e.style.fontSize)") >= 16
        page.keyboard.press("PageDown" if number % 2 else "ArrowRight")
    page.keyboard.press("ArrowLeft")
    settle(page)
    page.reload()
    expect(page.locator(".caption")).to_have_text(slides[-2].view.caption)
    press(page, "Leave")
    expect(page.get_by_role("button", name="Remove", exact=True)).to_have_count(len(slides))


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
    slides = [with_view(opening_example(), sliders=x) for x in (three, (*three, "gauge:s_X"))]
    (file := tmp_path / "fogi.html").write_text(standalone_html(slides), encoding="utf-8")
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


def test_images_and_films_match_the_screen(visit):
    page = visit("Present", color_scheme="dark")
    unturned = Image.open(io.BytesIO(page.locator(".presenter").screenshot()))
    device(page).drag_to(page.locator(".caption"), source_position={"x": 20, "y": 200})
    screen = Image.open(io.BytesIO(page.locator(".presenter").screenshot()))
    svg = ElementTree.parse(download(page, "SVG")).getroot()
    assert {"No gauge changes these", "70°", "should be 90°"} <= set(svg.itertext())
    png = Image.open(download(page, "PNG"))
    assert png.size == (3840, 2160)
    assert difference(png, screen) < 3
    assert difference(png, screen) < difference(png, unturned) - 0.1

    gif = Image.open(download(page, "GIF"))
    assert gif.info["loop"] == 0
    assert difference(gif, screen) < 3
    first = gif.convert("RGB")
    gif.seek(gif.n_frames // 4)
    assert difference(gif, first) > 0.2

    facts, *frames = imageio_ffmpeg.read_frames(str(download(page, "MP4")))
    assert (facts["codec"], facts["pix_fmt"][:7], len(frames)) == ("h264", "yuv420p", 80)
    assert difference(Image.frombytes("RGB", facts["size"], frames[0]), screen) < 4


def test_a_control_character_in_a_caption_spoils_no_image(visit):
    page = visit("Present", Scenario(preset_target("xy"), view=View(caption="one\x02two")))
    assert "one two" in set(ElementTree.parse(download(page, "SVG")).getroot().itertext())
    assert Image.open(download(page, "PNG")).size == (3840, 2160)


def test_the_list_outlives_a_slip_and_a_reload_on_another_page(visit):
    page = visit("Present")
    page.get_by_role("textbox", name="Caption").fill("Typed just before the click")
    press(page, "Add to talk")
    slides = page.get_by_role("button", name="Remove", exact=True)
    slides.click()
    press(page, "Undo the last change")
    page.get_by_role("link", name="Explorer").click()
    expect(page.get_by_text("Show everything")).to_be_visible()
    page.reload()
    page.get_by_role("link", name="Present").click()
    expect(page.get_by_text("1. Typed just before the click")).to_be_visible()


def test_the_ready_talk_is_one_click_away_and_legible_from_the_back(visit):
    page = visit("Present", size=PROJECTOR)
    press(page, READY_TITLE)
    for slide in ready_talk():
        expect(page.locator(".caption")).to_have_text(slide.view.caption)
        assert page.locator(".picture svg").first.bounding_box()["height"] > 450
        assert overflow(page) == 0
        assert page.locator(".presenter").evaluate("e => parseFloat(e.style.fontSize)") >= 20
        page.keyboard.press("PageDown")
    settle(page)
    page.reload()
    expect(page.get_by_text("8 / 8")).to_be_visible()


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
