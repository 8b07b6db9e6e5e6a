"""Labels on the ball, the gate that a row of blame lights, and Measure's first screen."""

from playwright.sync_api import expect

from benchmarks.harness import slider
from fogi_ui.state.examples import examples
from tests.browser.reading import device

LAPTOP = (1366, 768)

FAULTS = """svg => {
  const words = [...svg.querySelectorAll("text")].map((e) => [e.textContent, e.getBBox()]);
  const gap = (box, x, y) => Math.hypot(
    Math.max(box.x - x, 0, x - box.x - box.width), Math.max(box.y - y, 0, y - box.y - box.height));
  const faults = [];
  for (const dot of svg.querySelectorAll("circle[cx]")) {
    const [x, y, r] = [dot.cx, dot.cy, dot.r].map((length) => length.baseVal.value);
    const isChance = dot.getAttribute("fill") === "var(--invariant)";
    for (const [text, box] of words) {
      if (gap(box, x, y) < (isChance && text === "p = 1" ? 16 : r - 2)) faults.push(text);
    }
  }
  for (const line of svg.querySelectorAll("path[stroke-width], path.coordinate")) {
    for (let along = 0; along < line.getTotalLength(); along += 6) {
      const { x, y } = line.getPointAtLength(along);
      for (const [text, { x: left, y: top, width, height }] of words) {
        const letters = { x: left, y: top + height / 5, width, height: 0.6 * height };
        if (gap(letters, x, y) === 0) faults.push(text);
      }
    }
  }
  return [...new Set(faults)];
}"""

HOLD = """(input, share) => {
  input.value = Number(input.min) + share * (input.max - input.min);
  input.dispatchEvent(new Event("input", { bubbles: true }));
  return new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
}"""


def test_no_label_lies_on_a_line_or_a_dot_in_any_gauge_and_blame_lights_its_gate(visit):
    page, said = visit(size=LAPTOP), set()
    for tenth in range(11):
        slider(page, "Gauge h_Z").evaluate(HOLD, tenth / 10)
        said.add(device(page).get_attribute("aria-label"))
        assert device(page).evaluate(FAULTS) == []
    assert len(said) == 11
    page.locator(".row", has_text="Infidelity of Gy").focus()
    expect(device(page)).not_to_contain_text("measurement")
    assert device(page).get_attribute("aria-label").startswith("The device. Gy, axis")


def test_a_row_of_blame_lights_its_gates_cycles(visit):
    page = visit(scenario=examples()["Always-on ZZ"])
    page.get_by_text("Infidelity of Gxi").hover()
    expect(page.locator(".cycles .label.lit")).to_have_text(["YZ", "ZZ"])


def test_measure_opens_on_a_whole_chart_with_no_empty_bar(visit):
    chart = visit("Measure", size=LAPTOP).locator(".js-plotly-plot")
    expect(chart.locator(".xtick")).to_have_count(3)
    expect(chart.locator(".xtitle")).to_be_in_viewport(ratio=1)
    expect(chart).to_contain_text("in degrees")
