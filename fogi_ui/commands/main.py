"""The `fogi` command's verbs and flags. A verb's module loads only when it is run."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

LOOPBACK = "127.0.0.1"
_ONLY = "with --lessons, leave the built-in lessons out"
_INTERRUPTED = 130
"""The exit status that shells give for Ctrl-C."""


def main(arguments: Sequence[str] | None = None) -> None:
    """Start the app, or run a verb."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a console's code page may lack π or …
        sys.stdout.reconfigure(errors="replace")
    options = (parser := _parser()).parse_args(arguments)
    if options.only and not options.lessons:
        parser.error("--only needs --lessons DIR")
    try:
        import_module(f"fogi_ui.commands.{options.command or 'serve'}").run(options)
        sys.stdout.flush()
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        _drop_output()
    except OSError as error:  # such as a full disk behind `>`
        _drop_output()
        sys.exit(f"fogi: {error}")
    except KeyboardInterrupt as interruption:
        print(f"fogi: {str(interruption) or 'Interrupted.'}", file=sys.stderr)
        sys.exit(_INTERRUPTED)


def _drop_output() -> None:
    """Python flushes standard output as it exits, which would fail once more."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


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
    parser.add_argument("--only", action="store_true", help=_ONLY)
    verbs = parser.add_subparsers(dest="command")
    for verb, summary, add_arguments in (
        ("analyze", "print the FOGI values of an estimated gate set", _analyze_arguments),
        ("fit", "fit FOGI values, with error bars, to counts", _fit_arguments),
        ("export", "write the course as a static site, or a talk as a file", _export_arguments),
        ("mark", "mark the files that students hand in, and write a table", _mark_arguments),
        ("noise", "print the FOGI values and ranges of a chip's Pauli noise", _noise_arguments),
    ):
        add_arguments(verbs.add_parser(verb, help=summary, description=summary))
    return parser


def _export_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(dest="what", required=True)
    course = kinds.add_parser("course", help="the course, as a static site")
    course.add_argument("folder", type=Path, metavar="DIR", help="where to write it")
    for place in (parser, course):
        place.add_argument(
            "--lessons",
            type=Path,
            metavar="DIR",
            default=argparse.SUPPRESS,  # or it would undo the same flag before the verb
            help="a folder of your own lessons, for the course",
        )
        place.add_argument("--only", action="store_true", default=argparse.SUPPRESS, help=_ONLY)
    talk = kinds.add_parser("talk", help="a talk, as PowerPoint, PDF or one HTML file")
    talk.set_defaults(command="export_talk")  # the module that runs it
    talk.add_argument(
        "file", metavar="FILE", help="a saved talk or scenario, or 'ready' for the app's own talk"
    )
    talk.add_argument("output", type=Path, metavar="OUT", help="a name in .pptx, .pdf or .html")
    talk.add_argument(
        "--dark", action="store_true", help="use dark colours (an HTML file follows its reader's)"
    )
    talk.add_argument("--overwrite", action="store_true", help="replace OUT if it exists")


def _mark_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problem_set", type=Path, metavar="LESSON", help="the problem set's file")
    parser.add_argument("folder", type=Path, metavar="DIR", help="the files that were handed in")
    parser.add_argument(
        "--output",
        type=Path,
        default=Path("marks.csv"),
        metavar="FILE",
        help="the table to write (default: marks.csv)",
    )
    parser.add_argument("--overwrite", action="store_true", help="replace that table if it exists")


def _analyze_arguments(parser: argparse.ArgumentParser) -> None:
    _report_arguments(
        parser, "a pyGSTi model or results folder, .npz, .mat, .xlsx, CSV or scenario"
    )
    parser.add_argument(
        "--no-gauge-fix", action="store_true", help="keep the gauge that it came in"
    )
    parser.add_argument(
        "--representation", metavar="KIND", help="ptm, unitary, kraus, choi, superoperator or chi"
    )
    parser.add_argument(
        "--estimate", metavar="NAME", help="which one, of a results folder or a .mat file"
    )


def _fit_arguments(parser: argparse.ArgumentParser) -> None:
    _report_arguments(parser, "a pyGSTi dataset, or a table of circuits and counts")
    parser.add_argument(
        "--simplify", action="store_true", help="also find the few errors that the counts need"
    )
    parser.add_argument(
        "--max-length", type=int, metavar="N", help="leave out circuits of more than N gates"
    )
    parser.add_argument(
        "--run", metavar="NAME", help="one of a multi-dataset's runs (default: all, side by side)"
    )


def _report_arguments(parser: argparse.ArgumentParser, files: str) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help=files)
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
        "--qubit-order", choices=["big-endian", "little-endian"], help="Qiskit's is little-endian"
    )
    parser.add_argument(
        "--ideal",
        action="extend",
        type=lambda names: names.replace(",", " ").split(),
        default=[],
        metavar="GATE",
        help="a gate known to be perfect, such as a virtual Z; repeat it, or use commas",
    )
    parser.add_argument("--save", type=Path, metavar="FILE", help="also write a new scenario file")


def _noise_arguments(parser: argparse.ArgumentParser) -> None:
    files = "a noisy Stim circuit, IBM's or Google's calibration, or Qiskit's learnt maps"
    parser.add_argument("file", type=Path, metavar="FILE", help=files)
    forms = parser.add_mutually_exclusive_group()
    forms.add_argument("--all", action="store_true", help="print every row, not only the largest")
    for form in ("json", "csv"):
        forms.add_argument(
            f"--{form}", action="store_const", const=form, dest="form", help=f"print {form.upper()}"
        )
