"""`fogi mark`: a folder of handed-in files becomes a table of marks."""

import argparse
import csv
import io
import os
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from fogi_core import FogiError
from fogi_ui.commands.reports import refusals
from fogi_ui.commands.writing import write_file
from fogi_ui.parts.sentences import counted
from fogi_ui.views.learn.catalogue import lesson_file
from fogi_ui.views.learn.marking import MAX_BYTES, HandIn, Marked, marked, read_hand_in
from fogi_ui.views.learn.parsing import ProblemSet
from fogi_ui.views.learn.variants import described, student_key

_NUMBER = re.compile(r"-[0-9.]+(e[-+][0-9]+)?")
_BYTE_ORDER_MARK = "\ufeff"
"""Without it, Excel misreads every name that is not ASCII."""


class _Paper(NamedTuple):
    """One set of answers, and every file that holds it."""

    hand_in: HandIn
    result: Marked
    files: list[str]


def run(options: argparse.Namespace) -> None:
    """Write the table, and print whatever the lecturer should look at."""
    with refusals():
        problem_set = _problem_set(options.problem_set)
        if not options.folder.is_dir():
            raise FogiError(f"{options.folder} is not a folder. If it is a zip, unpack it first.")
        papers, left_out = _marked_folder(problem_set, options.folder)
        for file, reason in left_out.items():
            print(_printable(f"Not marked: {file}. {reason}"))
        if not papers:
            raise FogiError(f"No file in {options.folder} holds answers to “{problem_set.name}”.")
        for paper in papers:
            for note in paper.result.notes:
                print(_printable(f"{paper.hand_in.student} ({paper.files[0]}): {note}"))
        table = _table(problem_set, papers, left_out)
        write_file(options.output, table, overwrite=options.overwrite)
    students = counted(len({student_key(paper.hand_in.student) for paper in papers}), "student")
    files = counted(sum(len(paper.files) for paper in papers), "file")
    print(f"Wrote {options.output}: {students}, from {files}. Not marked: {len(left_out)}.")


def _problem_set(file: Path) -> ProblemSet:
    (lesson,) = lesson_file(file).lessons.values()
    if not lesson.problem_set:
        raise FogiError(f"{file} has no problem-set block, or that block says that it is worked.")
    return lesson.problem_set


def _marked_folder(problem_set: ProblemSet, folder: Path) -> tuple[list[_Paper], dict[str, str]]:
    """The papers in the order of their students, and why each other file is left out."""
    by_student, left_out = defaultdict[str, list[_Paper]](list), dict[str, str]()
    for path in sorted(_files(folder)):
        name = path.relative_to(folder).as_posix()
        try:
            hand_in = read_hand_in(_content(path))
            result = marked(problem_set, hand_in)
        except FogiError as error:
            left_out[name] = str(error)
            continue
        own = by_student[student_key(hand_in.student)]
        for paper in own:
            if (paper.hand_in.answers, paper.hand_in.asked) == (hand_in.answers, hand_in.asked):
                paper.files.append(name)
                break
        else:
            own.append(_Paper(hand_in, result, [name]))
    for own in by_student.values():
        _note_duplicates(own)
    return [paper for key in sorted(by_student) for paper in by_student[key]], left_out


def _note_duplicates(own: list[_Paper]) -> None:
    """Nothing in a file proves who made it or when, so the lecturer chooses between rivals."""
    for hand_in, result, files in own:
        if len(files) > 1:
            result.notes.append(f"{len(files)} files hold these same answers, and count once.")
        if len(own) > 1:
            result.notes.append(
                f"Keep one row: {len(own)} different sets of answers have this name. "
                f"This one says that it was saved at {hand_in.saved}."
            )


def _files(folder: Path) -> Iterator[Path]:
    """Everything at any depth. A folder that is a link, or cannot be listed, comes as a file."""
    unlisted: list[OSError] = []
    for home, folders, files in os.walk(folder, onerror=unlisted.append):
        yield from (Path(home, name) for name in files)
        yield from (Path(home, name) for name in folders if Path(home, name).is_symlink())
    yield from (Path(error.filename) for error in unlisted)


def _content(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise FogiError("It is a link, or a folder that cannot be opened.")
        if path.suffix.lower() == ".zip":
            raise FogiError("It is a zip. Unpack it, and mark again.")
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise FogiError(f"It cannot be read: {error.strerror}.") from None


def _table(problem_set: ProblemSet, papers: list[_Paper], left_out: dict[str, str]) -> str:
    problems = problem_set.variant(0).problems
    heads = ["student", f"total of {len(problems)}", "notes"]
    for number, problem in enumerate(problems, start=1):
        heads += [f"Q{number} mark: {problem.title}", f"Q{number} given", f"Q{number} right"]
    rows: list[list[str | int]] = [[*heads, "numbers", "files"]]
    for hand_in, (numbers, marks, notes), files in papers:
        row: list[str | int] = [hand_in.student, sum(m.is_right for m in marks), " ".join(notes)]
        for mark in marks:
            row += [int(mark.is_right), mark.given, mark.right]
        rows.append([*row, described(numbers), " | ".join(files)])
    for file, reason in left_out.items():
        rows.append(["", "", f"Not marked. {reason}", *[""] * (3 * len(problems) + 1), file])
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(map(_cell, row) for row in rows)
    return _BYTE_ORDER_MARK + text.getvalue()


def _cell(value: str | int) -> str | int:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    if isinstance(value, int):
        return value
    text = _printable(value).strip()
    is_formula = text.startswith(("=", "+", "-", "@")) and not _NUMBER.fullmatch(text)
    return f"'{text}" if is_formula else text


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)
