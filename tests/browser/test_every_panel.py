"""Every panel, on every subject, in every export. A new panel is covered once it is in the list."""

import base64
import io
from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect

from fogi_core.scenarios import PANELS, pack, talk_to_dict
from fogi_ui import show
from fogi_ui.stage.scene import scene_data
from fogi_ui.stage.standalone import standalone_html
from fogi_ui.views.learn.catalogue import Course
from fogi_ui.views.learn.parsing import Lesson, Step
from fogi_ui.views.learn.site import site_files
from tests.browser.reading import difference
from tests.ui.stage.subjects import KINDS, scene_of

SIZE = (1280, 720)
WORDS = dict.fromkeys(("text", "question", "trial", "why", "reading", "terms"), "")

# An SVG file is this tracing. A PNG is its raster, and so is each still of a GIF or an MP4.
TRACE = """async (slide) => {
  const { rasterised, snapshot } = await import("stage/hosts/snapshot.js");
  const svg = snapshot(slide, 640, 360);
  return [svg, await rasterised(svg)];
}"""


def assert_shown(stage, scene):
    """The stage shows the scene's panel, whole and with something in it, or says why not."""
    expect(stage.locator(".caption")).to_have_text(scene.view.caption)
    wanted = scene_data(scene)
    expect(stage.locator(".excuses")).to_have_text(" ".join(wanted["excuses"]))
    for panel in wanted["panels"]:
        part = stage.locator(f"[data-panel={panel['name']}]")
        expect(part.locator("svg path, td, .value").first).to_be_attached()
        inner, outer = part.bounding_box(), stage.bounding_box()
        assert inner["height"] > 20, scene.view.caption
        assert inner["y"] + inner["height"] <= outer["y"] + outer["height"] + 1, scene.view.caption
        assert not {"NaN", "undefined"} & set(part.inner_html().replace('"', " ").split())


@pytest.fixture(params=KINDS)
def scenes(request):
    """Each panel that applies to a kind of subject, and one that does not."""
    every = [scene_of(request.param, name) for name in PANELS]
    excused = [scene for scene in every if scene_data(scene)["excuses"]]
    return [scene for scene in every if scene not in excused[1:]]


def test_in_a_talk_its_html_file_and_its_pictures(visit, tmp_path, scenes):
    (file := tmp_path / "talk.html").write_text(standalone_html(scenes), encoding="utf-8")
    link = f"Present?talk={pack(talk_to_dict(scenes))}&slide=1"
    pages = [visit(file.as_uri(), size=SIZE), visit(link, size=SIZE)]
    for scene in scenes:
        for page in pages:
            assert_shown(page.locator(".alone .stage"), scene)
        slide = pages[0].locator(".presenter")
        svg, png = slide.evaluate(TRACE)
        assert scene.view.caption in ElementTree.fromstring(svg).itertext()
        traced = Image.open(io.BytesIO(base64.b64decode(png.partition(",")[2])))
        assert difference(traced, Image.open(io.BytesIO(slide.screenshot()))) < 2.5, scene
        for page in pages:
            page.keyboard.press("PageDown")


def test_in_a_lesson_of_the_static_site(visit, tmp_path, scenes):
    words = WORDS | {"answers": [], "stops": []}
    steps = [Step(scene, words | {"title": scene.view.caption}, [], []) for scene in scenes]
    for name, text in site_files(Course({"all": Lesson("All", steps)}, {"all": "Part"}, {}, [])):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    page = visit((tmp_path / "index.html").as_uri(), size=SIZE)
    for number, scene in enumerate(scenes, start=1):
        page.evaluate(f"location.hash = 'lesson=all.{number}'")
        assert_shown(page.locator(".stage"), scene)


def test_two_large_pictures_stand_side_by_side_in_a_notebook(visit, tmp_path):
    cell = show(scene_of("one qubit", "device", "chart", "blame"))._repr_html_()
    (file := tmp_path / "cell.html").write_text(f'<p class="stage">A cell</p>{cell}', "utf-8")
    frame = visit(file.as_uri(), size=SIZE).frame_locator("iframe")
    ball, chart = (
        frame.get_by_role("img", name=x).bounding_box() for x in ("The device", "A chart")
    )
    assert ball["x"] + ball["width"] <= chart["x"]
    assert abs(ball["y"] - chart["y"]) < 5
    assert min(ball["width"], chart["width"], ball["height"], chart["height"]) > 350
