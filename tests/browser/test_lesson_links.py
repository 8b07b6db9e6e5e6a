"""A lesson's link, and the browser's Back button."""

from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from benchmarks import harness
from fogi_core import scenario_to_link
from fogi_ui.state.examples import opening_example

LESSON = """# Trip
## One
```scenario
{"target": "xy", "noise": {"tilt_X_deg(Gy)": 2}, "view": {"sliders": ["gauge:h_Z"]}}
```
See [the fidelity](Orbits?view=metrics).
"""


def test_back_returns_to_the_step_as_it_was_left_and_to_the_readers_own_scenario(
    visit, tmp_path, monkeypatch
):
    (tmp_path / "trip.md").write_text(LESSON)
    monkeypatch.setenv("FOGI_LESSONS", str(tmp_path))
    with harness.serve() as server:
        page = visit("Learn?lesson=trip", at=server)
        own = scenario_to_link(opening_example())
        gauge = page.get_by_role("slider", name="Gauge h_Z")
        gauge.fill("60")
        harness.settle(page)
        page.get_by_role("link", name="the fidelity").click()
        expect(page.get_by_text("This is the scene of the lesson “Trip: One”.")).to_be_visible()
        expect(page.get_by_text("Infidelity from eigenvalues")).to_be_visible()
        harness.settle(page)
        expect(gauge).to_have_attribute("aria-valuetext", "0.573 °")  # twice 0.005 radians
        page.go_back()
        expect(page.get_by_role("link", name="the fidelity")).to_be_visible()
        harness.settle(page)
        expect(gauge).to_have_value("60")
        page.wait_for_url(lambda url: parse_qs(urlsplit(url).query).get("s") == [own])
