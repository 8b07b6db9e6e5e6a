"""Exports without the app, in a browser that has no window."""

import asyncio
import json
import os
import shutil
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Literal, TypeAlias

from playwright.async_api import Browser, Error, Page, Playwright, async_playwright

from fogi_core import FogiError
from fogi_core.scenarios import Slide
from fogi_ui.stage.exports.printer import HEIGHT, WIDTH, Job, Order, Result, Step, printer_page

Theme: TypeAlias = Literal["light", "dark"]

_PATIENCE_MS = 120_000
_NO_BROWSER = (
    "This export needs Chrome, Edge or Chromium, and none could be started. Install one of them, "
    "or name it in $CHROMIUM, or run `python -m playwright install chromium`."
)


def traced(
    slides: Sequence[Slide],
    *,
    part: str = "",
    tracer: str = "",
    theme: Theme = "light",
    size: tuple[int, int] = (WIDTH, HEIGHT),
) -> list[str]:
    """Each slide as the text of an SVG file.

    Args:
        slides: What to draw.
        part: A CSS selector, such as "[data-panel=device] svg". By default, the whole slide.
        tracer: A module of the stage, such as "hosts/figure.js", whose default export takes that
            element and returns a text. By default, snapshot.js traces it as it stands.
        theme: The colours.
        size: The width and the height at which the slide is laid out.
    """

    def job() -> Job[list[str]]:
        pictures = []
        for index, slide in enumerate(slides):
            reply = yield Step(index / len(slides), Order(slide, part=part, tracer=tracer))
            pictures += reply["pictures"]
        return pictures

    return run(job(), slides, theme=theme, size=size)


def run(
    job: Job[Result],
    slides: Sequence[Slide],
    *,
    theme: Theme = "light",
    size: tuple[int, int] = (WIDTH, HEIGHT),
    progress: Callable[[float], object] = lambda done: None,
) -> Result:
    """Do a job on these slides. A browser is started only if the job asks for a picture.

    It works in a thread of its own, since a notebook's thread runs an event loop already.
    """
    is_abandoned = threading.Event()

    async def work() -> Result:
        printer, reply = _Printer(slides, theme, size), None
        try:
            while not is_abandoned.is_set():
                step = next(job) if reply is None else job.send(reply)
                progress(step.done)
                reply = await printer.print(step.order) if step.order else {}
            raise asyncio.CancelledError
        except StopIteration as end:
            return end.value
        finally:
            job.close()
            await printer.close()

    def in_its_own_loop() -> Result:
        with asyncio.Runner(loop_factory=_new_loop) as runner:
            return runner.run(work())

    with ThreadPoolExecutor(1) as pool:
        try:
            return pool.submit(in_its_own_loop).result()
        finally:
            is_abandoned.set()


def _new_loop() -> asyncio.AbstractEventLoop:
    """On Windows, Jupyter's usual kind of loop cannot start a process."""
    if sys.platform == "win32":
        return asyncio.ProactorEventLoop()
    return asyncio.new_event_loop()


class _Printer:
    """The printer's page, in a browser that starts when it is first needed."""

    def __init__(self, slides: Sequence[Slide], theme: Theme, size: tuple[int, int]) -> None:
        self._slides, self._theme, self._size = slides, theme, size
        self._playwright: Playwright | None = None
        self._page: Page | None = None

    async def print(self, order: Order) -> Any:
        try:
            self._page = self._page or await self._open()
            return json.loads(await self._page.evaluate("x => printOrder(x)", order.as_text()))
        except Error as error:
            raise FogiError(f"The browser could not draw a slide: {_reason(error)}") from None

    async def _open(self) -> Page:
        self._playwright = await async_playwright().start()
        browser = await _launched(self._playwright)
        page = await browser.new_page(
            viewport={"width": self._size[0], "height": self._size[1]}, color_scheme=self._theme
        )
        page.set_default_timeout(_PATIENCE_MS)
        await page.set_content(printer_page(self._slides))
        await page.wait_for_selector("body.printer", state="attached")
        return page

    async def close(self) -> None:
        if self._playwright:
            await self._playwright.stop()  # which closes its browser


async def _launched(playwright: Playwright) -> Browser:
    if named := os.environ.get("CHROMIUM"):
        try:
            return await playwright.chromium.launch(executable_path=shutil.which(named) or named)
        except Error as error:
            raise FogiError(f"The browser in $CHROMIUM did not start: {_reason(error)}") from None
    for options in _browsers():
        try:
            return await playwright.chromium.launch(**options)
        except Error:
            continue
    raise FogiError(_NO_BROWSER)


def _browsers() -> Iterator[dict[str, Any]]:
    """Those that are installed, and then Playwright's own."""
    for name in ("chromium", "chromium-browser"):
        if path := shutil.which(name):
            yield {"executable_path": path}
    yield from ({"channel": "chrome"}, {"channel": "msedge"}, {})


def _reason(error: Error) -> str:
    """Its first line, without the name of the call that failed."""
    return error.message.splitlines()[0].partition(": ")[2].removeprefix("Error: ") or error.message
