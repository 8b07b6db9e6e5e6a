"""The orbit map on the Orbits page."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

from benchmarks.harness import settle, slider
from tests.browser.reading import device, linked, press

LAPTOP = (1366, 768)


def orbit_map(page):
    return page.get_by_role("img", name="The orbit map")


def pull_the_point(page, right, down):
    box = page.locator(".orbits .description").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right, y + down, steps=6)


def test_along_the_line_the_ball_turns_and_across_it_the_device_changes(visit):
    page = visit("Orbits", size=LAPTOP)
    for part in (orbit_map(page), device(page), slider(page, "Gauge h_Z")):
        expect(part).to_be_in_viewport(ratio=1)
    assert orbit_map(page).bounding_box()["height"] >= 400
    start = linked(page)
    pull_the_point(page, 70, 55)
    expect(orbit_map(page)).to_have_accessible_name(
        re.compile("10.0°.*10.0°.*20.0° in every gauge")
    )
    expect(device(page)).to_have_accessible_name(re.compile("p = 0.671.*Gx, axis 10° off"))
    page.mouse.up()
    assert linked(page).noise == start.noise
    assert linked(page).gauge == pytest.approx({"h_Z": np.radians(5)})
    pull_the_point(page, -20, 40)
    page.mouse.up()
    assert 10 < (tilt := linked(page).noise["tilt_X_deg(Gy)"]) < 18
    expect(device(page)).not_to_have_accessible_name(re.compile("p = 0.671"))
    page.keyboard.press("ArrowUp")
    page.keyboard.press("ArrowLeft")
    assert linked(page).noise["tilt_X_deg(Gy)"] == tilt + 1
    assert linked(page).gauge == pytest.approx({"h_Z": np.radians(4.5)})


def test_old_links_open_their_layer_and_a_weight_goes_onto_a_slide(visit):
    expect(orbit_map(visit("Orbits?view=metrics"))).to_contain_text("Infidelity of Gx")
    page = visit("Orbits?view=fixing", size=LAPTOP)
    expect(orbit_map(page)).to_contain_text("10.0° + 10.0°")
    slider(page, "Weight of “Gx's share”").fill("20")
    expect(orbit_map(page)).to_contain_text("4.8° + 15.2°")
    settle(page)
    press(page, "Add to talk")
    page.get_by_role("link", name="Present").click()
    press(page, "Present 1 slide")
    expect(orbit_map(page)).to_contain_text("4.8° + 15.2°")
