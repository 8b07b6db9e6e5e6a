"""The error path as it is drawn, and as it is used on Structure and Measure."""

import pytest
from playwright.sync_api import expect

from benchmarks.harness import drag, settle, slider
from fogi_ui.stage.standalone import standalone_html
from fogi_ui.state.edits import with_view
from fogi_ui.state.repeats import featured_path, path_row, path_sliders
from tests.browser.reading import linked, press
from tests.ui.stage.test_path import NOISY, SEQUENCES

# At each end of each slider, and between: what leaves the frame, and what is drawn as invariant.
SWEEP = """async (stage) => {
  const svg = stage.querySelector(".path svg");
  const seen = [];
  for (const range of stage.querySelectorAll("input[type=range]")) {
    for (const share of [0, 0.6, 1]) {
      range.value = Math.round(share * range.max);
      range.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
      const frame = svg.getBoundingClientRect();
      const outside = [...svg.querySelectorAll(":not(.handle)")].filter((shape) => {
        const { left, right, top, bottom } = shape.getBoundingClientRect();
        return Math.min(left - frame.left, frame.right - right, top - frame.top,
          frame.bottom - bottom) < -1;
      });
      const green = [...svg.querySelectorAll("text[fill*=invariant], .advance")];
      seen.push({
        slider: range.getAttribute("aria-label"),
        outside: outside.map((shape) => shape.outerHTML),
        green: green.map((shape) => shape.outerHTML).join(""),
        whole: svg.innerHTML,
      });
    }
  }
  return seen;
}"""


def picture(page):
    return page.get_by_role("img", name="The error path")


@pytest.mark.parametrize("size", [(1280, 720), (390, 800)])
def test_nothing_leaves_the_frame_and_no_gauge_moves_what_is_green(visit, tmp_path, size):
    kinds = ("squeeze", "turn", "shift", "shear", "turn", "squeeze")
    paths = [featured_path(NOISY, *choice) for choice in zip(SEQUENCES, kinds, strict=True)]
    scenes = []
    for path in paths:
        sliders = path_sliders(NOISY, path)
        view = {"rows": [path_row(path)], "sliders": [sliders[0], sliders[-1]]}
        scenes.append(with_view(NOISY, panels=["path"], caption=path_row(path), **view))
    (file := tmp_path / "talk.html").write_text(standalone_html(scenes), encoding="utf-8")
    page = visit(file.as_uri(), size=size)
    for path in paths:
        expect(page.locator(".stage .caption")).to_have_text(path_row(path))
        seen = page.locator(".stage").evaluate(SWEEP)
        assert [shape for frame in seen for shape in frame["outside"]] == []
        assert not any("NaN" in frame["whole"] for frame in seen)
        gauged = [frame for frame in seen if frame["slider"].startswith("Gauge")]
        assert len({frame["green"] for frame in gauged}) == 1
        if path.angle:
            assert len({frame["whole"] for frame in gauged}) == 3
        page.keyboard.press("ArrowRight")


def test_structure_opens_on_it_and_it_moves_by_slider_drag_and_key(visit):
    page = visit("Structure?view=commutant", size=(1366, 768))
    expect(picture(page)).to_contain_text("28.3° in each arrow")
    box, gauge = picture(page).bounding_box(), slider(page, "Gauge h_Z").bounding_box()
    assert box["height"] >= 300
    assert max(part["y"] + part["height"] for part in (box, gauge)) <= 768
    drag(page, "Gauge h_Z", 1, release=False)
    expect(picture(page)).to_contain_text("no loop")
    page.mouse.up()
    drag(page, "Gauge h_Z", 0.5)
    settle(page)

    tip, opposite = (
        page.locator(f".handle[data-gate='across {i}']").bounding_box() for i in (1, 3)
    )
    x, y = tip["x"] + tip["width"] / 2, tip["y"] + tip["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + (opposite["x"] - tip["x"]) / 4, y + (opposite["y"] - tip["y"]) / 4, steps=4)
    page.mouse.up()
    expect(picture(page)).to_contain_text("14.1° in each arrow")
    page.locator(".path .canvas").press("ArrowRight")
    expect(picture(page)).to_contain_text("12.7° in each arrow")
    assert linked(page).gauge == pytest.approx({"h_Z": 0.096}, abs=1e-3)


def test_a_sequence_is_typed_and_an_error_is_only_offered(visit):
    page = visit("Structure?view=commutant")

    def typed(text):
        box = page.get_by_role("combobox", name="Gate, or type a sequence")
        box.click()
        box.fill(text)
        box.press("Enter")
        settle(page)

    typed("Gx Gq")
    expect(page.get_by_role("alert")).to_contain_text("There is no gate “Gq”")
    typed("GxGxGyGy")
    expect(picture(page)).to_contain_text("40.0° adds up")
    page.get_by_text("Squeezes", exact=True).click()
    expect(page.get_by_text("has no error of this kind")).to_be_visible()
    assert not linked(page).rates
    press(page, "Add some")
    expect(picture(page)).to_contain_text("adds up each time")
    page.get_by_text("What the gauge adds").click()
    expect(picture(page)).to_contain_text("What a gauge K adds")


def test_on_a_phone_measure_shows_that_the_germ_adds_up_what_a_gate_does_not(visit):
    page = visit("Measure?view=growth", size=(390, 800))
    expect(picture(page)).to_contain_text("40.0° adds up")
    box, gauge = picture(page).bounding_box(), slider(page, "Gauge h_X").bounding_box()
    assert gauge["y"] + gauge["height"] - box["y"] < 700
    page.get_by_role("radiogroup").get_by_text("Gy", exact=True).click()
    expect(picture(page)).to_contain_text("28.3° in each arrow")
    expect(picture(page)).to_contain_text("nothing adds up")
