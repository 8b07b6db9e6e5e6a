from dataclasses import replace

import numpy as np
import pytest
from playwright.sync_api import expect

from benchmarks.harness import drag, slider
from fogi_core.notation.typeset import format_first_order, format_number
from tests.browser.reading import (
    CHANCES,
    EVERYTHING,
    FOGI,
    RATES,
    call,
    enter,
    linked,
    picture,
    press,
    section,
    value,
    values,
)
from tests.helpers import SLIGHT_TILT

UNTILT = np.radians(0.6) / 2


@pytest.fixture
def page(visit):
    return visit(EVERYTHING, replace(SLIGHT_TILT, noise={"tilt_X_deg(Gy)": 0.6}))


def test_a_gauge_drag_moves_the_picture_but_no_invariant_and_survives_a_reload(page):
    before, chances = picture(page), values(page, CHANCES)
    expect(value(page, RATES, "hX(Gy)")).to_have_text("0.00524")
    drag(page, "Gauge h_Z", 0.75, release=False)
    expect(value(page, RATES, "hY(Gx)")).to_have_text("0.00524")
    expect(value(page, RATES, "hX(Gy)")).to_have_text("0")
    expect(value(page, FOGI, "Axis misalignment")).to_have_text("0.600°")
    assert picture(page) != before
    assert values(page, CHANCES) == chances
    assert not linked(page).gauge
    page.mouse.up()
    assert linked(page).gauge == pytest.approx({"h_Z": UNTILT})
    page.reload()
    expect(value(page, RATES, "hY(Gx)")).to_have_text("0.00524")
    expect(slider(page, "Gauge h_Z")).to_have_attribute("aria-valuetext", "0.6 °")


def test_an_error_drag_moves_the_fogi_values_before_release(page):
    chances = values(page, CHANCES)
    drag(page, "Axis tilt towards X of Gy", 0, release=False)
    expect(value(page, FOGI, "Axis misalignment")).to_have_text("−1.00°")
    assert values(page, CHANCES) != chances


def test_a_second_slider_shows_no_stale_number_and_loses_no_move(page):
    shown = page.locator(".stage").evaluate(
        """stage => {
          const [first, second] = stage.querySelectorAll("[type=range]");
          for (const [range, events] of [[first, ["input", "change"]], [second, ["input"]]]) {
            range.value = 60;
            for (const type of events) range.dispatchEvent(new Event(type));
          }
          return [...stage.querySelectorAll(".value")].map((cell) => cell.textContent);
        }"""
    )
    assert set(shown) == {"…"}
    expect(value(page, RATES, "hY(Gx)")).to_have_text("0.00521")
    slider(page, "Gauge h_X").dispatch_event("change")
    assert linked(page).gauge == pytest.approx({"h_Z": UNTILT, "h_X": UNTILT})


def test_quick_key_presses_all_count(page):
    for name in ("Gauge h_Z", "Gauge h_X") * 4:
        slider(page, name).press("ArrowRight")
    assert linked(page).gauge == pytest.approx({"h_Z": UNTILT / 5, "h_X": UNTILT / 5})


def test_play_runs_the_orbit_and_a_pause_keeps_its_place(page):
    page.get_by_role("button", name="Play Gauge h_Z").click()
    expect(value(page, RATES, "hY(Gx)")).not_to_have_text("0")
    expect(value(page, FOGI, "Axis misalignment")).to_have_text("0.600°")
    press(page, "Play Gauge h_Z")
    shown = float(slider(page, "Gauge h_Z").get_attribute("aria-valuetext").rstrip("°"))
    assert np.degrees(2 * linked(page).gauge.get("h_Z", 0)) == pytest.approx(shown)


def test_one_click_clears_a_gate_and_undo_takes_it_back(page):
    press(page, "Move error off Gy")
    expect(value(page, RATES, "hY(Gx)")).to_have_text("0.00524")
    press(page, "Undo")
    assert not linked(page).gauge
    press(page, "Redo")
    assert linked(page).gauge["h_Z"] == pytest.approx(UNTILT, rel=1e-3)


def test_all_directions_are_reachable_and_the_notices_follow_the_gauge(page):
    press(page, "All 12 directions")
    expect(page.get_by_role("slider", name="Gauge")).to_have_count(12)
    drag(page, "Gauge s_X", 0, release=False)
    expect(page.locator(".notices")).to_contain_text("This gauge makes ρ and Gy look unphysical")
    page.mouse.up()
    enter(page, "Value of Gauge h_X", "23")
    expect(page.locator(".notices")).to_contain_text("The gauge is too large for first order")


def test_errors_go_in_as_rates_as_fogi_values_and_at_random(page):
    press(page, "Reset")
    press(page, "Rates")
    enter(page, "Value of Rate s_X(Gx)", "2e-3")
    expect(value(page, FOGI, "Dephasing of Gx")).to_have_text("0.00200")
    press(page, "FOGI")
    enter(page, "Value of FOGI Over-rotation of Gx", "-0.6")
    assert linked(page).rates == pytest.approx({"h_X(Gx)": -UNTILT, "s_X(Gx)": 0.002})
    press(page, "Random error")
    first = linked(page).rates
    press(page, "Random error")
    assert len(first) == 31
    assert linked(page).rates != first


def test_a_typed_circuit_plays_and_has_its_probability(page):
    enter(page, "Circuit", "Gx^2 Gy^4")
    expect(page.get_by_role("button", name="Play the circuit")).to_have_attribute(
        "aria-pressed", "true"
    )
    expect(value(page, CHANCES, "Gx2 Gy4")).to_have_text("0.000000")


def test_pointing_at_a_property_lights_its_parts(page):
    section(page, FOGI).get_by_text("Axis misalignment").hover()
    expect(section(page, RATES).locator(".lit .name")).to_have_text(
        ["hY(Gx)", "hZ(Gx)", "hX(Gy)", "hZ(Gy)"]
    )


def test_the_browser_writes_numbers_as_python_does(visit):
    numbers = [0, 1e-13, 0.01, -2.69e-5, 0.00099996, 1.234, -123.4, 3e-11, 0.09996]
    assert call(visit(), "drawing/format.js", "formatNumber", [[x] for x in numbers]) == list(
        map(format_number, numbers)
    )


def test_the_browser_writes_first_order_values_as_python_does(page):
    values, doubts = (0, 0.349, -0.01234, 2.69e-5), (0, 1e-9, 2e-4, 0.06)
    cases = [[x, doubt, degrees] for x in values for doubt in doubts for degrees in (0, 57.3)]
    written = call(page, "drawing/format.js", "formatFirstOrder", cases)
    assert written == [format_first_order(*case) for case in cases]
    assert call(page, "drawing/format.js", "formatSetting", [[1e-3], [-2.5e-7]]) == [
        "0.001",
        "-0.00000025",
    ]
