"""Files that are made from slides, in the app and by the command."""

import asyncio
import io
import json
from xml.etree import ElementTree

import imageio_ffmpeg
from PIL import Image
from playwright.sync_api import expect
from pptx import Presentation
from pypdf import PdfReader

from benchmarks.harness import slider
from fogi_core import Scenario, View, preset_target
from fogi_core.scenarios import TextSlide, pack, talk_to_dict
from fogi_ui.commands.main import main
from fogi_ui.stage.exports import headless
from fogi_ui.stage.exports.printer import Order
from fogi_ui.stage.standalone import standalone_html
from fogi_ui.state.edits import with_view
from fogi_ui.state.examples import opening_example
from tests.browser.pixels import assert_alike, printer, screenshot
from tests.browser.reading import device, difference, download
from tests.ui.stage.subjects import TEXT, scene_of

TITLE = with_view(TextSlide("title"), caption="A <title>", text="A place", notes="Say\x02hello")
LINES = with_view(TextSlide(), caption="Lines of $x$", text=TEXT)
MOVING = with_view(
    opening_example(),
    caption="It moves",
    panels=["blame", "fogi"],
    sliders=["gauge:h_Z"],
    moves=["set gauge:h_Z = pi/100", "show fogi"],
)
STILL = with_view(scene_of("one qubit", "chart", "device"), moves=["none"])

# As in a tab that is out of sight, the printer's frame gets no animation frame and no resizing.
OUT_OF_SIGHT = """if (window !== top) {
  window.requestAnimationFrame = () => 0;
  window.ResizeObserver = class { observe() {} };
}"""


def link(*slides):
    return f"Present?talk={pack(talk_to_dict(slides))}"


def frames_of(path):
    facts, *frames = imageio_ffmpeg.read_frames(str(path))
    assert (facts["codec"], facts["pix_fmt"][:7]) == ("h264", "yuv420p")
    return [Image.frombytes("RGB", facts["size"], frames[i]) for i in (0, -1)]


def test_images_and_films_match_the_screen(visit):
    page = visit("Present", color_scheme="dark")
    unturned = screenshot(page.locator(".st-key-preview .presenter"))
    preview = page.locator(".st-key-preview")
    device(preview).drag_to(preview.locator(".caption"), source_position={"x": 20, "y": 200})
    svg = ElementTree.parse(download(page, "SVG")).getroot()
    screen = screenshot(preview.locator(".presenter"))
    assert {"No gauge changes these", "70°", "should be 90°"} <= set(svg.itertext())
    png = Image.open(download(page, "PNG"))
    assert png.size == (3840, 2160)
    assert difference(png, screen) < min(4, difference(png, unturned) - 1)

    gif = Image.open(download(page, "GIF"))
    assert gif.info["loop"] == 0
    assert difference(gif, png) < 1
    assert gif.convert("RGB").getpixel((0, 0)) == png.getpixel((0, 0))[:3] == (17, 20, 28)
    first = gif.convert("RGB")
    gif.seek(gif.n_frames // 4)
    assert difference(gif, first) > 0.2


def test_a_narrow_window_out_of_sight_exports_the_same_picture(visit, browser, tmp_path):
    page = visit(link(STILL), size=(683, 700))
    page.add_init_script(OUT_OF_SIGHT)
    with printer(browser, [STILL]) as printed:
        wanted = printed(Order(STILL, "png", scale=3))
    assert_alike(Image.open(download(page, "PNG")).reduce(3), wanted.reduce(3), tmp_path)


def test_a_control_character_in_a_caption_spoils_no_image(visit):
    page = visit("Present", Scenario(preset_target("xy"), view=View(caption="one\x02two")))
    assert "one two" in set(ElementTree.parse(download(page, "SVG")).getroot().itertext())


def test_powerpoint_has_real_words_notes_and_films_and_the_last_edit(visit, tmp_path):
    page = visit(link(TITLE, LINES, MOVING, STILL))
    page.get_by_role("button", name="PowerPoint").first.click()
    expect(page.get_by_text("Making talk.pptx")).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    page.locator("textarea").first.fill("Typed <just> now")
    deck = Presentation(download(page, "PowerPoint"))
    expect(page.locator(".exporter iframe, .exporter > :visible")).to_have_count(0)

    title, lines, moving, still = deck.slides
    assert deck.slide_width / deck.slide_height == 16 / 9
    captions = ["Typed <just> now", "Lines of", "It moves", STILL.view.caption]
    assert [slide.shapes.title.text.strip() for slide in deck.slides] == captions
    assert title.notes_slide.notes_text_frame.text == "Say hello"
    runs = lines.placeholders[1].text_frame.paragraphs[0].runs
    assert [run.text.strip() for run in runs if run.font.bold] == ["gauge"]
    assert lines.element.xpath(".//p:pic//@descr") == ["x", "G", "T G T^{-1}"]
    assert not still.element.xpath(".//p:video")
    assert "Chart" in still.element.xpath(".//p:pic//@descr")[0]

    movie = moving.shapes[1]
    assert movie.top >= moving.shapes.title.top + 0.8 * moving.shapes.title.height
    (name,) = movie.element.xpath(".//a:videoFile/@r:link")
    (file := tmp_path / "film.mp4").write_bytes(moving.part.related_part(name).blob)
    first, last = frames_of(file)
    poster = Image.open(io.BytesIO(movie.poster_frame.blob))
    assert first.getpixel((0, 0)) == (255, 255, 255)
    assert difference(last, poster) < difference(first, poster) - 0.2  # it shows every panel


def test_the_command_makes_a_pdf_and_says_which_slide_is_too_full(browser, tmp_path, capsys):
    full = with_view(LINES, text="\n".join(f"- Line {n}" for n in range(60)))
    (file := tmp_path / "talk.json").write_text(json.dumps(talk_to_dict([MOVING, full])))
    main(["export", "talk", str(file), str(out := tmp_path / "talk.pdf"), "--dark"])
    assert capsys.readouterr().err == "fogi: Slide 2 is too full, and part of it is cut off.\n"
    first, second = (page.extract_text() for page in PdfReader(out).pages)
    assert "No gauge changes these" in first
    assert "cut off" in second


def test_a_picture_is_traced_under_a_running_event_loop(browser):
    # Playwright's own loop is running in this thread, as a notebook's is.
    assert asyncio.get_running_loop()
    (svg,) = headless.traced([STILL], part="[data-panel=device] svg")
    words = set(ElementTree.fromstring(svg).itertext())
    assert "70°" in words
    assert STILL.view.caption not in words


def test_the_offline_file_plays_moves_to_their_exact_values_and_back(visit, tmp_path):
    (file := tmp_path / "talk.html").write_text(standalone_html([MOVING, LINES]), encoding="utf-8")
    page = visit(file.as_uri(), reduced_motion="reduce")
    gauge, numbers = slider(page, "Gauge h_Z"), page.locator("[data-panel=fogi]")
    expect(numbers).to_be_hidden()
    for is_shown in (False, True):
        page.keyboard.press("PageDown")
        expect(gauge).to_have_attribute("aria-valuetext", "0.03142")
        expect(numbers).to_be_visible(visible=is_shown)
    page.keyboard.press("PageDown")
    expect(page.locator(".caption")).to_have_text("Lines of")
    for value, is_shown in [("0.03142", True), ("0.03142", False), ("0", False)]:
        page.keyboard.press("PageUp")
        expect(gauge).to_have_attribute("aria-valuetext", value)
        expect(numbers).to_be_visible(visible=is_shown)
