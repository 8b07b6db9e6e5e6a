"""The course: a teacher's lessons, if there are any, then the built-in ones."""

import json
import os
import threading
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from fogi_core import FogiError
from fogi_core.notation import decode_text
from fogi_ui.paths import ASSETS
from fogi_ui.stage import Json
from fogi_ui.views.learn.parsing import Lesson, Step, parse_glossary, parse_lesson

FOLDER_VARIABLE = "FOGI_LESSONS"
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
    """Lessons and their parts by the names in links, the terms, and any files' mistakes."""

    lessons: dict[str, Lesson]
    parts: dict[str, str]
    glossary: dict[str, str]
    mistakes: list[str]

    @property
    def steps(self) -> dict[str, Step]:
        """Every step in order, by its place, such as "tilted-axis.2"."""
        lessons = self.lessons.items()
        return {f"{slug}.{n}": s for slug, x in lessons for n, s in enumerate(x.steps, start=1)}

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
            for slug, x in self.lessons.items()
        ]


def course(own: Path | None = None) -> Course:
    """The course as its files now stand, so that a teacher's edit shows at the next reload."""
    own = own or (Path(folder) if (folder := os.environ.get(FOLDER_VARIABLE)) else None)
    files = [*(_files(own) if own else []), *_built_in_files()]
    with _PARSING:
        found = _course(tuple((file, file.stat().st_mtime_ns) for file in files))
    if own and not _files(own):
        return found._replace(mistakes=[f"{own} is not a folder that holds .md files."])
    return found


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
    found, files = Course({}, {}, {}, []), [file for file, _ in stamps]
    glossaries = [file for file in reversed(files) if file.stem.lower() == "glossary"]
    for file in [*glossaries, *(file for file in files if file not in glossaries)]:
        try:
            if file in glossaries:
                found.glossary.update(parse_glossary(_text(file)))
            else:
                slug = _slug(file, found)
                found.lessons.setdefault(slug, parse_lesson(_text(file), found.glossary))
                found.parts.setdefault(slug, _part(file))
        except (FogiError, OSError) as error:
            found.mistakes.append(f"{file.name}, {error}")
    return found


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
