"""`fogi export talk`."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from fogi_core import FogiError
from fogi_core.scenarios import MAX_TALK_BYTES, Slide, read_json, scene_from_dict, talk_from_dict
from fogi_ui.commands.reports import refusals
from fogi_ui.commands.writing import write_file
from fogi_ui.parts.sentences import counted
from fogi_ui.stage.exports import headless
from fogi_ui.stage.exports.formats import TALK_FORMATS, talk_job
from fogi_ui.state.talk import ready_talk

_READY = "ready"


def run(options: argparse.Namespace) -> None:
    """Write the file, or exit with the reason why not."""
    output = options.output
    with refusals():
        ending = _checked_ending(output, overwrite=options.overwrite)
        slides = ready_talk() if options.file == _READY else _slides_in(Path(options.file))
        theme: headless.Theme = "dark" if options.dark else "light"
        try:
            export = headless.run(
                talk_job(ending, slides), slides, theme=theme, progress=_show_progress
            )
        except KeyboardInterrupt:
            raise KeyboardInterrupt(f"Interrupted before {output} was written.") from None
        finally:
            _show_progress(None)
        write_file(output, export.content, overwrite=options.overwrite)
    for remark in export.remarks:
        print(f"fogi: {remark}", file=sys.stderr)
    print(
        f"Wrote {counted(len(slides), 'slide')}, {len(export.content) / 1e6:.1f} MB, to {output}."
    )


def _checked_ending(output: Path, *, overwrite: bool) -> str:
    """What can be foreseen is refused before the long work."""
    if (ending := output.suffix.lower().removeprefix(".")) not in TALK_FORMATS:
        raise FogiError(f"The name {output} must end in .pptx, .pdf or .html.")
    if not output.parent.is_dir():
        raise FogiError(f"Cannot write {output}: there is no folder {output.parent}.")
    if output.is_dir():
        raise FogiError(f"Cannot write {output}: a folder has that name.")
    if os.path.lexists(output) and not overwrite:
        raise FogiError(f"{output} exists already. Use --overwrite to replace it.")
    return ending


def _slides_in(path: Path) -> Sequence[Slide]:
    """Those of a talk's file, or the one of a scenario's or a chip's."""
    try:
        with path.open("rb") as file:
            data = read_json(file.read(MAX_TALK_BYTES + 1), max_bytes=MAX_TALK_BYTES)
        is_talk = isinstance(data, dict) and ("slides" in data or data.get("format") == "fogi-talk")
        return talk_from_dict(data) if is_talk else [scene_from_dict(data)]
    except OSError as error:
        raise FogiError(f"Cannot read {path}: {error.strerror or error}.") from None
    except FogiError as error:
        raise FogiError(f"{path}: {error}") from None


def _show_progress(done: float | None) -> None:
    """On a terminal, one line is written over and over. None wipes it."""
    if sys.stderr.isatty():
        line = "" if done is None else f"Exporting: {done:.0%}"
        print(f"\r{line:20}\r", end="", file=sys.stderr, flush=True)
