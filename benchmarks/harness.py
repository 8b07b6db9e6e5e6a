"""A real server and a real browser, for the benchmarks and the browser tests."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from playwright.sync_api import Browser, Locator, Page, sync_playwright

FOGI = (sys.executable, "-m", "fogi_ui")
_ROOT = Path(__file__).parent.parent
_PATIENCE = 60
_OFFLINE = (
    "--disable-background-networking --disable-component-update --disable-sync --disable-quic "
    "--no-first-run"
)


class Server(NamedTuple):
    """A running `fogi` command."""

    url: str
    pid: int
    log: Path


@contextmanager
def serve(
    *arguments: str, command: Sequence[str] = FOGI, path: Path = _ROOT, port: int = 0
) -> Iterator[Server]:
    """Run the app on a loopback port, from an empty folder, with packages from `path`."""
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    with TemporaryDirectory() as folder, (log := Path(folder, "log")).open("w") as output:
        process = subprocess.Popen(
            [*command, "--port", str(port), "--no-browser", *arguments],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(path)},
            stdout=output,
            stderr=output,
        )
        try:
            _await_port(port, process, log)
            yield Server(f"http://127.0.0.1:{port}", process.pid, log)
        finally:
            process.kill()
            process.wait()


def _await_port(port: int, process: subprocess.Popen[bytes], log: Path) -> None:
    deadline = time.monotonic() + _PATIENCE
    while process.poll() is None and time.monotonic() < deadline:
        with socket.socket() as client:
            if client.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.02)
    raise RuntimeError(f"The server did not start:\n{log.read_text()}")


def find_chromium() -> str | None:
    """The browser named by $CHROMIUM, or else one on the PATH."""
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    """A headless browser that makes no requests of its own."""
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=_OFFLINE.split())


def settle(page: Page) -> None:
    """Wait until Python has answered every action and the page has run to its end."""
    page.wait_for_timeout(150)
    page.locator(":is(.stage, .sorter)[aria-busy=true]").first.wait_for(state="detached")
    page.wait_for_selector("[data-test-script-state=notRunning]", timeout=1000 * _PATIENCE)


def slider(page: Page, name: str) -> Locator:
    """The slider with this accessible name."""
    return page.get_by_role("slider", name=name, exact=True)


def drag(page: Page, name: str, share: float, *, release: bool = True, steps: int = 6) -> None:
    """Drag a slider with the mouse, from its middle to a share of its length."""
    slider(page, name).scroll_into_view_if_needed()
    box = slider(page, name).bounding_box()
    assert box is not None
    thumb, y = 0.75 * box["height"], box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + box["width"] / 2, y)
    page.mouse.down()
    page.mouse.move(box["x"] + thumb / 2 + share * (box["width"] - thumb), y, steps=steps)
    if release:
        page.mouse.up()
