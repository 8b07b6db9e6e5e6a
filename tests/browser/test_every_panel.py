"""Every panel, on every subject, in every export. A new panel is covered once it is in the list."""

import pytest
from PIL import ImageDraw
from playwright.sync_api import expect

from fogi_core.scenarios import PANELS, pack, talk_to_dict
from fogi_ui import show
from fogi_ui.stage.exports.printer import Order
from fogi_ui.stage.scene import scene_data
from fogi_ui.stage.standalone import script_json, slides_html
from fogi_ui.state.edits import with_view
from fogi_ui.views.learn.catalogue import Course
from fogi_ui.views.learn.parsing import Lesson, Step
from fogi_ui.views.learn.site import site_files
from tests.browser.pixels import assert_alike, printer, screenshot
from tests.ui.stage.subjects import KINDS, scene_of

SIZE = (1280, 720)
WORDS = dict.fromkeys(("text", "question", "trial", "why", "reading", "terms"), "")

CROWDED = {
    "product": ("device", "product"),
    "matrices": ("device", "matrices"),
    "too full": ("device", "decay", "text", "matrices", "product", "rates"),
}
AS_EXPORTED = """
.presenter footer { display: none } .presenter.alone { padding-bottom: 0.8em }
button { visibility: hidden } * { scrollbar-width: none }
.stage svg { text-rendering: geometricPrecision }
"""
HAS_INK = """(panel) => [...panel.querySelectorAll("svg path, td, .value")].some(
  (part) => part.checkVisibility({ visibilityProperty: true }))"""


def assert_shown(stage, scene):
    """The stage shows the scene's panel, whole and with something in it, or says why not."""
    expect(stage.locator(".caption")).to_have_text(scene.view.caption)
    wanted = scene_data(scene)
    expect(stage.locator(".excuses")).to_have_text(" ".join(wanted["excuses"]))
    for panel in wanted["panels"]:
        part = stage.locator(f"[data-panel={panel['name']}]")
        expect(part.locator("svg path, td, .value").first).to_be_attached()
        assert part.evaluate(HAS_INK), scene.view.caption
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


@pytest.fixture
def compare(visit, browser, tmp_path):
    """Shows each slide in an offline file, and yields that page once the slide's PNG matches it."""

    def each(scenes):
        texts = [f"[{script_json(scene_data(scene))}]" for scene in scenes]
        (file := tmp_path / "talk.html").write_text(slides_html(scenes, texts), encoding="utf-8")
        page = visit(file.as_uri(), size=SIZE)
        page.add_style_tag(content=AS_EXPORTED)
        page.set_viewport_size({"width": SIZE[0] + 1, "height": SIZE[1]})  # it fits itself anew
        page.set_viewport_size({"width": SIZE[0], "height": SIZE[1]})
        with printer(browser, scenes) as printed:
            for scene in scenes:
                # This is the SVG file as pixels, and each frame of a film is made in the same way.
                exported = printed(Order(scene, "png"))
                expect(page.locator(".caption")).to_have_text(scene.view.caption)
                expect(page.locator("[aria-busy=true]")).to_have_count(0)
                assert_alike(exported, screenshot(page), tmp_path, scene.view.caption)
                yield page
                page.keyboard.press("ArrowRight")

    return each


def test_in_an_html_file_and_its_pictures(compare, scenes):
    for scene, page in zip(scenes, compare(scenes), strict=True):
        assert_shown(page.locator(".stage"), scene)


def test_in_a_talk_in_the_app(visit):
    """The app draws the same scenes as a file does, so one subject is enough for each panel."""
    scenes = [
        next(x for kind in KINDS if not scene_data(x := scene_of(kind, name))["excuses"])
        for name in PANELS
    ]
    page = visit(f"Present?talk={pack(talk_to_dict(scenes))}&slide=1", size=SIZE)
    for scene in scenes:
        assert_shown(page.locator(".alone .stage"), scene)
        page.keyboard.press("ArrowRight")


def test_crowded_slides_and_their_pictures(compare):
    scenes = [with_view(scene_of("one qubit", *x), caption=name) for name, x in CROWDED.items()]
    scenes[-1] = with_view(scenes[-1], caption="A long caption, T⁻¹ ⇄ Ḡ. " * 9, text="- A\n" * 25)
    cut = [page.get_by_text("cut off").count() for page in compare(scenes)]
    assert cut == [0, 0, 1]


def test_the_comparison_sees_one_lost_line(browser, tmp_path):
    scene = scene_of("one qubit", "matrices")
    with printer(browser, [scene]) as printed:
        whole = printed(Order(scene, "png"))
    marked = whole.copy()
    ImageDraw.Draw(marked).line([(4, 300), (4, 320)], "#e07b00", width=1)
    with pytest.raises(AssertionError, match="differs near"):
        assert_alike(marked, whole, tmp_path)


def test_in_a_lesson_of_the_static_site(visit, tmp_path, scenes):
    words = WORDS | {"answers": [], "stops": []}
    steps = [Step(scene, words | {"title": scene.view.caption}, [], [], []) for scene in scenes]
    for name, text in site_files(
        Course({"all": Lesson("All", steps)}, {"all": "Part"}, {}, [], {})
    ):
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
