"""The course: a teacher's lessons, if there are any, then the built-in ones."""

import json
import os
import threading
from collections.abc import Collection, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from fogi_core import FogiError
from fogi_core.errors import quoted
from fogi_core.notation import decode_text
from fogi_ui.paths import ASSETS
from fogi_ui.stage import Json
from fogi_ui.views.learn.parsing import Lesson, Step, parse_glossary, parse_lesson

FOLDER_VARIABLE = "FOGI_LESSONS"
ONLY_VARIABLE = "FOGI_LESSONS_ONLY"
_MAX_BYTES = 2_000_000
_PARSING = threading.Lock()
"""A class that arrives together then waits for one reading of the files, and not for thirty."""

_FIRST_NAMES = {
    *("two-descriptions", "generators", "intrinsic", "tilted-axis", "spam-bias", "fidelity"),
    *("counting", "anisotropy", "first-order", "invisible", "measuring", "glossary"),
}
_BUILT_IN = ASSETS / "lessons"
_OWN_PART = "Your teacher's lessons"


class Course(NamedTuple):
    """Lessons, their parts and files by the names in links, the terms, and any mistakes."""

    lessons: dict[str, Lesson]
    parts: dict[str, str]
    glossary: dict[str, str]
    mistakes: list[str]
    files: dict[str, str]

    @property
    def steps(self) -> dict[str, Step]:
        """Every step in order, by its place, such as "tilted-axis.2"."""
        lessons = self.lessons.items()
        return {f"{slug}.{n}": s for slug, x in lessons for n, s in enumerate(x.steps, start=1)}

    def step_for(self, place: str, variants: Mapping[str, int]) -> Step:
        """A step as a student sees it, given their variant of each problem set, by its name."""
        slug, _, number = place.rpartition(".")
        steps, problem_set = self.lessons[slug].steps, self.lessons[slug].problem_set
        if problem_set and variants.get(problem_set.name) in range(problem_set.size):
            steps = problem_set.variant(variants[problem_set.name]).steps
        return steps[int(number) - 1]

    def check_variants(self) -> None:
        """Work out every variant of the problem sets, which takes seconds, and note any mistake."""
        for slug, lesson in self.lessons.items():
            try:
                _ = lesson.variants
            except FogiError as error:
                if (mistake := f"{self.files[slug]}, {error}") not in self.mistakes:
                    self.mistakes.append(mistake)

    def only(self, slugs: Collection[str], terms: Collection[str] = ()) -> "Course":
        """Some of the lessons, with the terms that they use, and any others that are named."""
        lessons = {slug: x for slug, x in self.lessons.items() if slug in slugs}
        versions = [
            (x.problem_set.variant(0) if x.problem_set else x).steps for x in lessons.values()
        ]
        used = {term for steps in versions for step in steps for term in step.terms}
        glossary = {t: d for t, d in self.glossary.items() if t.lower() in used or t in terms}
        parts = {slug: self.parts[slug] for slug in lessons}
        return self._replace(lessons=lessons, parts=parts, glossary=glossary)

    @property
    def former(self) -> dict[str, str]:
        """The place of each released step that was replaced, and that of its successor.

        Where a teacher's lesson has taken a name, the built-in one has the prefix "built-in-".
        """
        steps, found = self.steps, {}
        own = {slug for slug, part in self.parts.items() if part == _OWN_PART}
        for old, new in _former_places().items():
            successor = f"built-in-{new}" if new.partition(".")[0] in own else new
            if successor in steps:
                found[f"built-in-{old}"] = successor
                if old.partition(".")[0] not in own:
                    found[old] = successor
        return found

    def place_of(self, link: str) -> str | None:
        """The step that a link to a lesson or a step leads to, if there is one."""
        places = {place: place for place in self.steps} | self.former
        return places.get(link) or places.get(f"{link}.1")

    @property
    def contents(self) -> list[Json]:
        """The lessons, as `Entry` in course.js has them."""
        return [
            {"slug": slug, "title": x.title, "part": self.parts[slug], "steps": len(x.steps)}
            | {"isProblemSet": bool(x.problem_set)}
            for slug, x in self.lessons.items()
        ]


def course(own: Path | None = None, *, only: bool = False) -> Course:
    """The course as its files now stand, so that a teacher's edit shows at the next reload.

    Args:
        own: A folder of a teacher's lessons. Without it, both arguments are the server's.
        only: Whether the built-in lessons are left out.
    """
    if not own and (folder := os.environ.get(FOLDER_VARIABLE)):
        own, only = Path(folder), only or bool(os.environ.get(ONLY_VARIABLE))
    files = _files(own) if own else []
    found = _own_course(files) if only else _read([*files, *_built_in_files()])
    if own and not files:
        return found._replace(mistakes=[f"{own} is not a folder that holds .md files."])
    if not found.lessons and not found.mistakes:
        return found._replace(mistakes=[f"{own} holds no lesson."])
    return found


def built_in_course() -> Course:
    """The course without any teacher's lessons."""
    return _read(_built_in_files())


def lesson_file(file: Path) -> Course:
    """One of a teacher's lessons alone, with the glossary beside it. A mistake is raised."""
    if not file.is_file() or _is_glossary(file):
        raise FogiError(f"{file} is not a lesson's file.")
    found = _own_course([file, *filter(_is_glossary, _files(file.parent))])
    found.check_variants()
    if found.mistakes:
        raise FogiError(" ".join(found.mistakes))
    return found


def _own_course(files: list[Path]) -> Course:
    """Its glossary has the teacher's terms, and the built-in ones that the lessons use."""
    found = _read([*files, *filter(_is_glossary, _built_in_files())])
    built_in = parse_glossary(_text(_BUILT_IN / "glossary.md"))
    return found.only(found.lessons, [t for t, d in found.glossary.items() if built_in.get(t) != d])


def _read(files: list[Path]) -> Course:
    with _PARSING:
        return _course(tuple((file, file.stat().st_mtime_ns) for file in files))


def _is_glossary(file: Path) -> bool:
    return file.stem.lower() == "glossary"


def _files(folder: Path) -> list[Path]:
    found = folder.glob("[!.]*.[mM][dD]")
    return sorted(f for f in found if f.is_file() and f.stem.lower() != "readme")


@cache
def _built_in_files() -> list[Path]:
    """Each part is a folder."""
    return sorted(_BUILT_IN.rglob("*.md"))


@cache
def _former_places() -> dict[str, str]:
    return dict(json.loads((_BUILT_IN / "former.json").read_text(encoding="utf-8")))


@lru_cache(maxsize=1)
def _course(stamps: tuple[tuple[Path, int], ...]) -> Course:
    found, files = Course({}, {}, {}, [], {}), [file for file, _ in stamps]
    glossaries = list(filter(_is_glossary, reversed(files)))
    for file in [*glossaries, *(file for file in files if file not in glossaries)]:
        try:
            if file in glossaries:
                found.glossary.update(parse_glossary(_text(file)))
            else:
                slug, lesson = _slug(file, found), parse_lesson(_text(file), found.glossary)
                _check_name(lesson, found)
                found.lessons.setdefault(slug, lesson)
                found.parts.setdefault(slug, _part(file))
                found.files.setdefault(slug, file.name)
        except (FogiError, OSError) as error:
            found.mistakes.append(f"{file.name}, {error}")
    return found


def _check_name(lesson: Lesson, found: Course) -> None:
    """Two problem sets of one name would share their students' stored answers."""
    taken = {other.problem_set.name for other in found.lessons.values() if other.problem_set}
    if lesson.problem_set and (name := lesson.problem_set.name) in taken:
        raise FogiError(f"another problem set is already named {quoted(name, 60)}.")


def _part(file: Path) -> str:
    number, _, name = file.parent.name.partition("-")
    return f"Part {number}: the {name}" if file in _built_in_files() else _OWN_PART


def _unnumbered(file: Path) -> str:
    return file.stem.lstrip("0123456789").lstrip("-_. ") or file.stem


def _slug(file: Path, found: Course) -> str:
    """The name without its leading number, so that links outlive a change of order.

    A teacher's lesson keeps its link when a later release has a built-in one of the same name.
    """
    short = _unnumbered(file)
    if file in _built_in_files():
        return f"built-in-{short}" if short in found.lessons else short
    return f"own-{file.stem}" if short in _FIRST_NAMES or short in found.lessons else short


def _text(file: Path) -> str:
    if file.stat().st_size > _MAX_BYTES:
        raise FogiError(f"the file is over the limit of {_MAX_BYTES / 1e6:g} MB.")
    return decode_text(file.read_bytes(), guess=False)
