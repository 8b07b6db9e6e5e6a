"""The course as a static site, which works from a file or from any host, or as a single page."""

import json
from collections.abc import Iterator, Mapping
from html import escape
from typing import NamedTuple

from fogi_core import FogiError
from fogi_core.errors import quoted
from fogi_ui.paths import asset_text
from fogi_ui.stage.scene import chosen_sliders
from fogi_ui.stage.standalone import page_html, scene_json, script_json
from fogi_ui.state.edits import with_view
from fogi_ui.views.learn.catalogue import Course
from fogi_ui.views.learn.equations import font_face
from fogi_ui.views.learn.parsing import Problem, Step
from fogi_ui.views.learn.questions.moves import is_within

_SCENE_BYTES = 450_000

STEPS = "steps"
"""The folder that holds a script for each step."""

STEP_START = 'document.currentScript.dispatchEvent(new CustomEvent("step", '
"""How each of those scripts starts."""


class _Page(NamedTuple):
    """A step, and the problem that it sets, if it sets one."""

    step: Step
    problem: Problem | None = None


def site_files(course: Course) -> Iterator[tuple[str, str]]:
    """The name and the text of each file. The first step is in index.html itself, which is last."""
    pages = _pages(course)
    files = {key: f"{STEPS}/{number}.js" for number, key in enumerate(pages, start=1)}
    first, *others = pages
    for key in others:
        yield files[key], f"{STEP_START}{{ detail: {_step_json(pages[key])} }}));\n"
    yield "index.html", _index(course, {first: pages[first]}, files, first)


def single_page(course: Course, opening: str) -> str:
    """A page that holds every step, opens at one of them, and does not use its own address."""
    return _index(course, _pages(course), None, opening)


def _pages(course: Course) -> dict[str, _Page]:
    """Each step by its place, and a problem set's by its place and its variant: "week-3.2/7"."""
    pages = {place: _Page(step) for place, step in course.steps.items()}
    for slug, lesson in course.lessons.items():
        for index, variant in enumerate(lesson.variants):
            problems = {problem.step: problem for problem in variant.problems}
            for number, step in enumerate(variant.steps, start=1):
                pages[f"{slug}.{number}/{index}"] = _Page(step, problems.get(number))
    return pages


def _index(
    course: Course, held: Mapping[str, _Page], files: Mapping[str, str] | None, opening: str
) -> str:
    where = {"contents": course.contents, "former": course.former}
    data = script_json(where | {"files": files, "opening": opening})
    steps = ",".join(f"{script_json(key)}:{_step_json(page)}" for key, page in held.items())
    data = f'{data[:-1]},"held":{{{steps}}}}}'
    styles = font_face() + asset_text("site.css")
    scenes = (page.step.scene for page in _pages(course).values())
    body = _body(course, has_header=files is not None)
    return page_html("Gauge freedom: a course", "site", scenes, data, styles=styles, body=body)


def _step_json(page: _Page) -> str:
    """Each cue has a whole scene, so that the sliders go on from where it leaves them."""
    step, problem = page
    sliders = chosen_sliders(step.scene)
    scenes = (with_view(scene, sliders=sliders) for scene in (step.scene, *step.stops))
    start, *stops = (scene_json(scene, _SCENE_BYTES, step.stops) for scene in scenes)
    if problem and problem.question["kind"] == "move":
        _check_reach(problem, start)
    return f'{{"words":{script_json(step.words)},"start":{start},"stops":[{",".join(stops)}]}}'


def _check_reach(problem: Problem, scene: str) -> None:
    """A large scene is exported with few notches, and a student must not lose a mark by that."""
    notches = {slider["id"]: slider["notches"] for slider in json.loads(scene)["sliders"]}
    for slider, stretch in problem.question["goals"].items():
        if not any(is_within(stretch, notch) for notch in notches[slider]):
            raise FogiError(
                f"In {quoted(problem.title)}, the exported slider {slider} cannot stop at its "
                "goal. Give the step fewer sliders or panels, or a larger scale."
            )


def _body(course: Course, *, has_header: bool) -> str:
    entries = sorted(course.glossary.items(), key=lambda entry: entry[0].lower())
    terms = "".join(f"<dt>{escape(term)}<dd>{escape(meaning)}" for term, meaning in entries)
    header = "<header><h1><b>FOGI</b> Explorer</h1> A course on gauge freedom in gate sets</header>"
    return (
        f"{header if has_header else ''}"
        "<main><noscript>The course needs JavaScript.</noscript></main>"
        f'<dialog class="themed" aria-label="Glossary"><dl>{terms}</dl></dialog>'
    )
