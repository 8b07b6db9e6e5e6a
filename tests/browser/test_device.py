"""The device picture: its handles, its drawings and its labels."""

import re

import pytest
from playwright.sync_api import expect

from benchmarks.harness import settle, slider
from fogi_ui.state.edits import with_view
from fogi_ui.state.examples import examples
from tests.browser.reading import FOGI, device, linked, picture, press, section
from tests.helpers import EIGHT_GATES, TRINE

# At each of some cameras, it takes every slider through its notches and measures the words.
CROWDED = """async (stage) => {
  const [svg, canvas] = [".device svg", ".canvas"].map((part) => stage.querySelector(part));
  const frame = svg.viewBox.baseVal, faults = [];
  const inked = (text) => {
    const { x, width } = text.getBBox(), size = Number(text.getAttribute("font-size"));
    const y = Number(text.getAttribute("y"));
    const words = text.textContent;
    return { words, x, right: x + width, y: y - 0.75 * size, low: y + 0.2 * size };
  };
  const check = () => {
    const boxes = [...svg.querySelectorAll("text")].map(inked);
    if (boxes.length < 8) faults.push("too few labels");
    boxes.forEach((a, i) => {
      const isOut = a.x < frame.x || a.right > -frame.x || a.y < frame.y || a.low > -frame.y;
      if (isOut) faults.push(`${a.words} is outside`);
      for (const b of boxes.slice(i + 1)) {
        const meet = a.x < b.right && b.x < a.right && a.y < b.low && b.y < a.low;
        if (meet) faults.push(`${a.words} meets ${b.words}`);
      }
    });
  };
  const turns = [[], ["Up", 4], ["Left", 5], ["Down", 9], ["Left", 13], ["Down", 6], ["Up", 22]];
  for (const [way, times = 0] of turns) {
    for (let i = 0; i < times; i++) {
      canvas.dispatchEvent(new KeyboardEvent("keydown", { key: `Arrow${way}` }));
    }
    const range = stage.querySelector("[type=range]");
    for (let notch = 0; notch <= range.max; notch += 4) {
      range.value = notch;
      range.dispatchEvent(new Event("input"));
      await new Promise(requestAnimationFrame);
      check();
    }
  }
  return [...new Set(faults)];
}"""
SCENARIOS = {**examples(), "eight gates": EIGHT_GATES, "trine": TRINE}


@pytest.mark.parametrize(
    "name", ["Tilted axis", "Over-rotation", "SPAM bias", "Trapped ion", "eight gates", "trine"]
)
def test_labels_never_collide_or_leave_the_frame(visit, name):
    assert visit(scenario=SCENARIOS[name]).locator(".stage").evaluate(CROWDED) == []


def pull(page, start, right, down):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(start[0] + right, start[1] + down, steps=8)
    page.mouse.up()
    settle(page)


def on_arrow(page, gate):
    box = page.locator(f"[data-gate={gate}]").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_an_arrow_moves_the_gauge_and_the_background_turns_the_camera(visit):
    page = visit()
    pull(page, on_arrow(page, "Gy"), 50, -20)
    assert list(linked(page).gauge) == ["h_Z"]
    assert linked(page).gauge["h_Z"] > 0.05
    before, gauged, box = picture(page), linked(page), device(page).bounding_box()
    pull(page, (box["x"] + 30, box["y"] + box["height"] - 30), 60, 0)
    assert picture(page) != before
    assert linked(page) == with_view(gauged, camera="6.9, 28.6")
    press(page, "3D")
    expect(page.get_by_role("button", name="3D")).to_have_attribute("aria-pressed", "true")
    assert picture(page) == before


def test_an_arrow_finds_another_rotation_when_the_one_on_show_cannot_follow(visit):
    page = visit()
    press(page, "Side")
    expect(page.get_by_role("button", name="Side")).to_have_attribute("aria-pressed", "true")
    pull(page, on_arrow(page, "Gy"), 0, -40)
    assert list(linked(page).gauge) == ["h_X"]
    expect(slider(page, "Gauge h_X")).to_be_visible()


def test_each_property_is_drawn_when_its_row_has_the_keyboard(visit):
    page, drawings = visit(), set()
    expect(section(page, FOGI)).to_have_count(2)
    for part in section(page, FOGI).all():
        part.get_by_role("button", name="show all").click()
    for row in section(page, FOGI).locator(".row").all():
        row.focus()
        expect(row).to_have_class(re.compile("lit"))
        assert "var(--invariant)" in picture(page)
        drawings.add(picture(page))
    assert len(drawings) == 19
