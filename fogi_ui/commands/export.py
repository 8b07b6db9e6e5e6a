"""`fogi export course`."""

import argparse
import sys
from pathlib import Path

from fogi_ui.commands.reports import refusals
from fogi_ui.commands.writing import write_folder
from fogi_ui.parts.sentences import counted
from fogi_ui.views.learn.catalogue import course
from fogi_ui.views.learn.site import STEP_START, STEPS, site_files

_MARKS = (b"stage/offline/site.js", b"hosts/site.js")
"""The index of an export holds one of these, whichever release wrote it."""


def run(options: argparse.Namespace) -> None:
    """Write the site, or exit with the reason why not. Only an earlier export is overwritten."""
    found, folder = course(options.lessons, only=options.only), options.folder
    found.check_variants()
    if found.mistakes:
        sys.exit("\n".join(f"fogi: {mistake}" for mistake in found.mistakes))
    with refusals():
        if taken := _in_the_way(folder):
            sys.exit(f"fogi: {taken} is not from an earlier export. Choose another folder.")
        has_answers = any(lesson.problem_set for lesson in found.lessons.values())
        if has_answers and options.lessons and _is_inside(options.lessons, folder):
            sys.exit(f"fogi: {folder} holds the lessons' files, and so would publish the answers.")
        try:
            files = dict(site_files(found))
        except KeyboardInterrupt:
            raise KeyboardInterrupt(f"Interrupted before {folder} was written.") from None
        write_folder(folder, files)
        # A step that is left over may hold the answers to what is now a problem set.
        for script in list((folder / STEPS).glob("*.js")):
            if f"{STEPS}/{script.name}" not in files and _is_step(script):
                script.unlink()
    size = sum(len(text.encode()) for text in files.values())
    lessons = counted(len(found.lessons), "lesson")
    print(f"Wrote {lessons}, {size / 1e6:.1f} MB. Open {folder / 'index.html'}.")


def _is_inside(path: Path, folder: Path) -> bool:
    return path.resolve().is_relative_to(folder.resolve())


def _is_step(script: Path) -> bool:
    return script.is_file() and script.read_bytes().startswith(STEP_START.encode())


def _in_the_way(folder: Path) -> Path | None:
    """A file of the user's own that writing the site would replace."""
    if (index := folder / "index.html").exists():
        return None if any(mark in index.read_bytes() for mark in _MARKS) else index
    scripts = (folder / STEPS).glob("*.js")
    return next((x for x in scripts if not _is_step(x)), None)
