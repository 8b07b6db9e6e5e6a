"""The `fogi` command."""

import argparse
import os
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from fogi_ui.paths import SITE

LOOPBACK = "127.0.0.1"
_BOOT_SECONDS = 0.5


def main(arguments: Sequence[str] | None = None) -> None:
    """Start the app, or analyse a file."""
    options = _parser().parse_args(arguments)
    if options.command:
        from fogi_ui.analyze_command import run  # noqa: PLC0415 (--help should be instant)

        run(options)
    else:
        _serve(options)


def _port(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 1 to 65535")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="fogi", description="Start FOGI Explorer.")
    parser.add_argument("--version", action="version", version=version("fogi-explorer"))
    parser.add_argument("--port", type=_port, metavar="N", help="default: the first free from 8501")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument(
        "--host",
        default=LOOPBACK,
        help="the address to listen on; 0.0.0.0 lets others connect (default: this computer only)",
    )
    parser.add_argument("--lessons", type=Path, metavar="DIR", help="a folder of your own lessons")
    summary = "print the FOGI values of an estimated gate set"
    _analyze_arguments(
        parser.add_subparsers(dest="command").add_parser(
            "analyze", help=summary, description=summary
        )
    )
    return parser


def _analyze_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a pyGSTi model, .npz, CSV or scenario"
    )
    parser.add_argument(
        "--target",
        metavar="PRESET|FILE",
        help="or text such as 'Gx=X(pi); Gy=Y(pi)' (default: inferred)",
    )
    forms = parser.add_mutually_exclusive_group()
    for form, title in (("json", "JSON"), ("csv", "CSV"), ("latex", "a LaTeX table")):
        forms.add_argument(
            f"--{form}", action="store_const", const=form, dest="form", help=f"print {title}"
        )
    parser.add_argument(
        "--no-gauge-fix", action="store_true", help="keep the gauge that it came in"
    )
    parser.add_argument(
        "--representation", metavar="KIND", help="ptm, unitary, kraus, choi, superoperator, …"
    )
    parser.add_argument(
        "--qubit-order", choices=["big-endian", "little-endian"], help="Qiskit's is little-endian"
    )
    parser.add_argument("--save", type=Path, metavar="FILE", help="also write a new scenario file")


def _warm_up() -> None:
    """Prepare the first page while the browser is still loading Streamlit's own scripts."""
    from fogi_ui.explorer import prepare_opening  # noqa: PLC0415

    prepare_opening()
    with suppress(ImportError):
        import_module("streamlit.emojis")  # compiled for the first label that is not ASCII


def _add_lessons(folder: Path) -> None:
    """Stop at once if a lesson has a mistake, rather than in front of the class."""
    from fogi_ui.learn import catalogue  # noqa: PLC0415

    os.environ[catalogue.FOLDER_VARIABLE] = str(folder.resolve())
    if mistakes := catalogue.course().mistakes:
        sys.exit("\n".join(f"fogi: {mistake}" for mistake in mistakes))


def _serve(options: argparse.Namespace) -> None:
    # The matrices are small, and visitors already run side by side: more threads only contend.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    if options.lessons:
        _add_lessons(options.lessons)
    from streamlit.web import cli  # noqa: PLC0415 (only the server needs Streamlit)

    # Without an address for the browser, Streamlit asks a web service for this computer's.
    shown = "localhost" if options.host in ("0.0.0.0", "::") else options.host
    settings = {"server.address": options.host, "browser.serverAddress": shown}
    if options.port:
        settings["server.port"] = options.port
    if options.no_browser:
        settings["server.headless"] = "true"
    flags = [f"--{name}={value}" for name, value in settings.items()]
    warm_up = threading.Timer(_BOOT_SECONDS, _warm_up)
    warm_up.daemon = True
    warm_up.start()
    cli.main(["run", str(SITE / "app.py"), *flags], prog_name="fogi")
