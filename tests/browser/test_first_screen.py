"""The calm screen that a visit opens on."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

from benchmarks.harness import drag, settle, slider
from fogi_core import Scenario, preset_target
from fogi_ui.state.examples import examples
from tests.browser.reading import (
    CHANCES,
    FOGI,
    choose,
    device,
    enter,
    linked,
    picture,
    press,
    value,
    values,
)

LAPTOP, PHONE = (1280, 720), (390, 800)
CLIPPED = "parts => parts.filter((e) => e.scrollWidth > e.clientWidth + 1).map((e) => e.innerText)"


def test_every_example_fits_with_few_sliders_and_few_numbers(visit):
    page = visit(size=LAPTOP)
    for title in examples():
        if title != "Tilted axis":
            choose(page, "Examples", f"Example: {title}")
        expect(page.locator(".group").last).to_be_in_viewport(ratio=1)
        assert page.locator(".picture svg").bounding_box()["height"] >= 380
        assert page.get_by_role("slider").count() <= 4
        assert page.locator(".row .name, .slider .title").evaluate_all(CLIPPED) == []
        words = page.locator(".value, .device text").all_text_contents()
        numbers = sum(bool(re.search(r"\d", word)) for word in words)
        assert numbers + page.get_by_role("textbox").count() <= 20, title


def test_the_first_drag_moves_the_blame_and_nothing_green(visit):
    page = visit(size=LAPTOP)
    expect(page.locator(".intro")).to_contain_text("first-order gauge-invariant (FOGI)")
    expect(device(page)).to_have_accessible_name(re.compile("Gx, axis on target. Gy, axis 20° off"))
    green = values(page, FOGI), values(page, CHANCES)
    drag(page, "Gauge h_Z", 1, release=False)
    expect(device(page)).to_have_accessible_name(re.compile("Gx, axis 20° off. Gy, axis on target"))
    expect(device(page)).to_have_accessible_name(re.compile("70°, should be 90°"))
    assert values(page, "blame") == ["5.9%", "0%"]
    assert (values(page, FOGI), values(page, CHANCES)) == green == (["20.0°"], ["0.671"])


def test_it_does_the_whole_job(visit):
    page = visit(size=LAPTOP)
    choose(page, "Target gates", "Gates: X90, Y90, idle")
    page.get_by_label("Add an error").select_option(label="Over-rotation of Gx")
    settle(page)
    enter(page, "Value of Over-rotation of Gx", "4")
    expect(value(page, FOGI, "Over-rotation of Gx")).to_have_text(re.compile("^4"))
    press(page, "Remove Axis tilt towards X of Gy")
    page.get_by_label("Gauge direction").select_option(label="Rotation about Y")
    settle(page)
    enter(page, "Value of Gauge h_Y", "6°")
    assert linked(page).noise == {"over_rotation_deg(Gx)": 4}
    assert linked(page).gauge == pytest.approx({"h_Y": np.radians(3)})
    press(page, "Add to talk")
    expect(page.get_by_role("button", name="Add to talk (1)")).to_be_visible()
    press(page, "Take the course")
    expect(page.locator("article")).to_be_visible()


def test_one_click_opens_everything_and_the_link_remembers(visit):
    page = visit()
    page.get_by_text("Show everything").click()
    expect(page.get_by_text("All 19 FOGI properties")).to_be_visible()
    page.reload()
    expect(page.get_by_text("All 19 FOGI properties")).to_be_visible()
    page.get_by_text("Show everything").click()
    expect(page.locator(".desk")).to_be_visible()
    assert "all=" not in page.url


def test_two_qubits_have_a_calm_screen_too(visit):
    page = visit(scenario=Scenario(preset_target("xycz"), noise={"zz_kHz": 30}))
    settle(page)
    before = picture(page)
    drag(page, page.get_by_role("slider").first.get_attribute("aria-label"), 0.9)
    assert linked(page).gauge
    assert picture(page) != before


def test_a_phone_shows_cause_and_effect_together_and_scrolling_does_not_tip_the_ball(visit):
    page = visit(size=PHONE, has_touch=True, is_mobile=True)
    for part in (device(page), slider(page, "Gauge h_Z"), value(page, FOGI, "Axis misalignment")):
        expect(part).to_be_in_viewport(ratio=1)
    before, box = picture(page), device(page).bounding_box()
    finger = page.context.new_cdp_session(page)
    for step, kind in enumerate(["touchStart", *["touchMove"] * 8, "touchEnd"]):
        at = {"x": box["x"] + 40 + step, "y": box["y"] + box["height"] - 10 - 20 * step}
        touches = [] if kind == "touchEnd" else [at]
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})
    page.wait_for_timeout(200)
    assert device(page).bounding_box()["y"] < box["y"]
    assert picture(page) == before
