"""A whole lesson in a notebook's cell."""

import os
from pathlib import Path

from fogi_core import FogiError
from fogi_core.errors import quoted
from fogi_ui.stage.notebook import LiveStage, check_height
from fogi_ui.views.learn.catalogue import built_in_course, lesson_file
from fogi_ui.views.learn.site import single_page


def live_lesson(lesson: str | os.PathLike[str], height: int) -> LiveStage:
    """A path, or text that ends in .md, is a file. Other text is a link to a built-in lesson."""
    check_height(height)
    if not isinstance(lesson, str | os.PathLike):
        raise FogiError(f"show_lesson needs a lesson's name or its file, not {quoted(lesson)}.")
    if not isinstance(lesson, str) or lesson.lower().endswith(".md"):
        course = lesson_file(Path(lesson).expanduser())
        return LiveStage(single_page(course, next(iter(course.steps))), height, "A lesson")
    course = built_in_course()
    if not (place := course.place_of(lesson)):
        raise FogiError(
            f"There is no lesson or step {quoted(lesson)}. Give a file that ends in .md, or one "
            f"of {', '.join(course.lessons)}."
        )
    return LiveStage(
        single_page(course.only([place.rpartition(".")[0]]), place), height, "A lesson"
    )
