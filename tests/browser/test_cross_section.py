"""The cross-section under the hand, the keyboard and the finger."""

import re

from playwright.sync_api import expect

from benchmarks.harness import settle, slider
from fogi_ui.state.examples import examples
from tests.browser.reading import FOGI, linked, press, section

GAUGE = "Gauge (s_Y - s_X - s_Z)/2"

# At the ends and the middle of every slider: the words that touch each other or leave the frame,
# and whether a gauge has changed anything green.
FAULTS = """async (stage) => {
  const svg = stage.querySelector(".cross-section svg");
  const all = (selector) => [...svg.querySelectorAll(selector)];
  const faults = [];
  for (const range of stage.querySelectorAll("input[type=range]")) {
    const greens = new Set();
    for (const share of [0, 0.5, 1]) {
      range.value = Math.round(share * range.max);
      range.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
      greens.add(all("[stroke*=invariant], [fill*=invariant]").map((e) => e.outerHTML).join());
      const { width, height } = svg.viewBox.baseVal;
      const parts = all(":not(.handle)").map((e) => [e.textContent, e.getBBox()]);
      parts.forEach(([text, a], i) => {
        const excess = Math.max(-a.x, -a.y - 4, a.x + a.width - width, a.y + a.height - height);
        if (excess > 1) faults.push(`outside: ${text}`);
        for (const [other, b] of parts.slice(0, i)) {
          const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
          const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
          if (text && other && across > 0 && down > 6) faults.push(`${text} on ${other}`);
        }
      });
    }
    if (range.ariaLabel.startsWith("Gauge") && greens.size > 1) faults.push("the green moved");
  }
  return [...new Set(faults)];
}"""


def picture(page):
    return page.get_by_role("img", name=re.compile("^The cross-section"))


def test_the_outline_and_the_arrow_keys_move_the_gauge_and_the_area_holds(visit):
    page = visit(scenario=examples()["Anisotropy"], size=(1366, 768))
    for part in (picture(page), slider(page, GAUGE)):
        expect(part).to_be_in_viewport(ratio=1)
    assert picture(page).bounding_box()["height"] >= 300
    expect(picture(page)).to_have_accessible_name(re.compile("area −18%.*Y −3.9%, Z −15%"))
    top = page.locator("[data-gate='0 6']").bounding_box()
    x, y = top["x"] + top["width"] / 2, top["y"] + top["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, y - 120, steps=4)
    expect(picture(page)).to_have_accessible_name(re.compile("area −18%.*Y −13%, Z −5.8%"))
    page.mouse.up()
    settle(page)
    dragged = linked(page).gauge["s_Y"]
    assert dragged < 0
    page.get_by_role("group", name="Drag the outline").press("ArrowRight")
    settle(page)
    assert dragged < linked(page).gauge["s_Y"] < 0.8 * dragged
    press(page, "Let the gate turn it")
    expect(picture(page)).to_contain_text("turned once")
    assert "section:turned" in linked(page).view.rows
    section(page, FOGI).locator(".row", has_text="Bit-flip").hover()
    expect(picture(page)).to_contain_text("Bit-flip of Gx: 0.0800")
    assert page.locator(".stage").evaluate(FAULTS) == []
    settle(page)


def test_a_phone_shows_three_gates_with_their_slider_and_a_finger_drags_them(visit):
    scenario = examples()["T₁ and T₂"]
    page = visit(scenario=scenario, size=(390, 800), has_touch=True, is_mobile=True)
    for part in (picture(page), page.get_by_role("slider").first):
        expect(part).to_be_in_viewport(ratio=1)
    top, finger = (
        page.locator("[data-gate='0 6']").bounding_box(),
        page.context.new_cdp_session(page),
    )
    for step, kind in enumerate(["touchStart", *["touchMove"] * 6, "touchEnd"]):
        at = {
            "x": top["x"] + top["width"] / 2 + 5 * step,
            "y": top["y"] + top["height"] / 2 + 3 * step,
        }
        touches = [] if kind == "touchEnd" else [at]
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})
    settle(page)
    assert linked(page).gauge["a_X,Z"] > 0
    assert page.locator(".stage").evaluate(FAULTS) == []
    settle(page)
