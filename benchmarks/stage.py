"""The app as a visitor meets it: first paint, frame rate, the wait after a release, and memory."""

import statistics
import time
from collections.abc import Iterator

import psutil
from playwright.sync_api import Page

from benchmarks.harness import chromium, drag, serve, settle, slider
from benchmarks.report import Result
from fogi_core import scenario_to_link
from fogi_ui.state.examples import examples

_WATCH = """stage => {
  const seen = (window.seen = { pictures: [], waits: [] });
  new MutationObserver(() => seen.pictures.push(performance.now()))
    .observe(stage.querySelector(".picture svg"), { attributes: true, subtree: true });
  let released = 0;
  stage.addEventListener("pointerup", () => (released = performance.now()), true);
  new MutationObserver(() => {
    if (stage.ariaBusy === "false") seen.waits.push(performance.now() - released);
  }).observe(stage, { attributeFilter: ["aria-busy"] });
}"""

# Playwright waits for a frame after each move. A real mouse reports every 8 ms, and does not wait.
_WAVE = """range => new Promise((done) => {
  let step = 0;
  const timer = setInterval(() => {
    range.value = Math.abs((step++ % (2 * range.max)) - range.max);
    range.dispatchEvent(new Event("input"));
    if (step === 375) done(clearInterval(timer));
  }, 8);
})"""


def stage() -> Iterator[Result]:
    """The browser is already open when the command starts, as a user's is."""
    with chromium() as browser:
        paints = []
        for _ in range(5):
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            start = time.perf_counter()
            with serve() as server:
                page.goto(server.url, wait_until="commit")
                page.wait_for_selector(".stage svg path")
                paints.append(time.perf_counter() - start)
                page.close()
        yield Result("First paint after the command", f"{statistics.median(paints):.1f} s", "≤ 4 s")
        with serve() as server:
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            page.goto(server.url)
            yield from dragging(page, "Gauge h_Z", "first screen")
            page.goto(f"{server.url}/?all=1")
            yield from dragging(page, "Gauge h_Z", "everything on show")
            page.goto(f"{server.url}/Orbits")
            yield from dragging(page, "Gauge h_Z", "the orbit map and the ball")
            two_qubits = examples()["Always-on ZZ"]
            page.goto(f"{server.url}/?s={scenario_to_link(two_qubits)}")
            yield from dragging(page, "Gauge h_YZ", "two qubits", target="")
            page.goto(f"{server.url}/Processor?layout=heavy-hex&qubits=127&on=40")
            yield from dragging(page, "Gauge of the qubit", "a chip of 127 qubits", target="")
            for example in examples().values():
                page.goto(f"{server.url}/?all=1&s={scenario_to_link(example)}")
                page.wait_for_selector(".stage")
                settle(page)
            memory = psutil.Process(server.pid).memory_info().rss / 1e6
            yield Result("Server's memory after every example", f"{memory:.0f} MB", "< 400 MB")


def dragging(page: Page, name: str, case: str, target: str = "≤ 200 ms") -> Iterator[Result]:
    """Count the redraws in one long drag, then time nine releases, which have a target."""
    page.locator(".stage").evaluate(_WATCH)
    settle(page)
    slider(page, name).evaluate(_WAVE)
    pictures = page.evaluate("seen.pictures")
    slider(page, name).dispatch_event("change")
    settle(page)
    rate = 1000 * (len(pictures) - 1) / (pictures[-1] - pictures[0])
    yield Result(f"Frames in a drag, {case}", f"{rate:.0f} a second", "60")
    for step in range(1, 10):
        drag(page, name, step / 10.5)
        settle(page)
    wait = statistics.median(page.evaluate("seen.waits")[1:])
    yield Result(f"New sweeps after a release, {case}", f"{wait:.0f} ms", target)
