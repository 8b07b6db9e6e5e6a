"""`fogi` with no verb: serve the app."""

import argparse
import ctypes
import os
import platform
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from fogi_ui.paths import SITE

_BOOT_SECONDS = 0.5
_FIRST_PAINT_SECONDS = 3
_M_ARENA_MAX = -8


def _share_one_heap() -> None:
    """Every run of a page has its own thread, and glibc keeps each thread's freed memory apart."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def _warm_up() -> None:
    """Prepare the first page while the browser is still loading Streamlit's own scripts."""
    from fogi_ui.views.explorer.page import prepare_opening  # noqa: PLC0415

    prepare_opening()
    with suppress(ImportError):
        import_module("streamlit.emojis")  # compiled for the first label that is not ASCII


def _add_lessons(folder: Path, *, only: bool) -> None:
    """Stop at once if a lesson has a mistake, rather than in front of the class."""
    from fogi_ui.views.learn import catalogue  # noqa: PLC0415

    os.environ[catalogue.FOLDER_VARIABLE] = str(folder.resolve())
    os.environ[catalogue.ONLY_VARIABLE] = "1" if only else ""
    if mistakes := catalogue.course().mistakes:
        sys.exit("\n".join(f"fogi: {mistake}" for mistake in mistakes))


def _check_variants() -> None:
    """A problem set has many, so they are checked while the app already serves."""
    from fogi_ui.views.learn import catalogue  # noqa: PLC0415

    (found := catalogue.course()).check_variants()
    for mistake in found.mistakes:
        print(f"fogi: {mistake}", file=sys.stderr)


def _in_the_background(task: Callable[[], None], seconds: float) -> None:
    timer = threading.Timer(seconds, task)
    timer.daemon = True
    timer.start()


def run(options: argparse.Namespace) -> None:
    """Serve until interrupted."""
    # The matrices are small, and visitors already run side by side: more threads only contend.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    _share_one_heap()
    if options.lessons:
        _add_lessons(options.lessons, only=options.only)
    from streamlit.web import cli  # noqa: PLC0415 (only the server needs Streamlit)

    # Without an address for the browser, Streamlit asks a web service for this computer's.
    shown = "localhost" if options.host in ("0.0.0.0", "::") else options.host
    settings = {"server.address": options.host, "browser.serverAddress": shown}
    if options.port:
        settings["server.port"] = options.port
    if options.no_browser:
        settings["server.headless"] = "true"
    flags = [f"--{name}={value}" for name, value in settings.items()]
    _in_the_background(_warm_up, _BOOT_SECONDS)
    if options.lessons:
        _in_the_background(_check_variants, _FIRST_PAINT_SECONDS)
    cli.main(["run", str(SITE / "app.py"), *flags], prog_name="fogi")
