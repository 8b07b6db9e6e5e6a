"""The course as a static site, which works from a file or from any host."""

from collections.abc import Iterator
from html import escape

from fogi_ui.paths import asset_text
from fogi_ui.stage.scene import chosen_sliders
from fogi_ui.stage.standalone import page_html, scene_json, script_json
from fogi_ui.state.edits import with_view
from fogi_ui.views.learn.catalogue import Course
from fogi_ui.views.learn.equations import font_face
from fogi_ui.views.learn.parsing import Step

_SCENE_BYTES = 450_000

STEPS = "steps"
"""The folder that holds a script for each step."""

STEP_START = 'document.currentScript.dispatchEvent(new CustomEvent("step", '
"""How each of those scripts starts."""


def site_files(course: Course) -> Iterator[tuple[str, str]]:
    """The name and the text of each file. The first step is in index.html itself, which is last."""
    steps = course.steps
    files = {place: f"{STEPS}/{number}.js" for number, place in enumerate(steps, start=1)}
    first, *others = steps
    for place in others:
        yield files[place], f"{STEP_START}{{ detail: {_step_json(steps[place])} }}));\n"
    data = script_json({"contents": course.contents, "former": course.former, "files": files})
    data = f'{data[:-1]},"first":{_step_json(steps[first])}}}'
    styles = font_face() + asset_text("site.css")
    body, scenes = _body(course), (step.scene for step in steps.values())
    yield (
        "index.html",
        page_html("Gauge freedom: a course", "site", scenes, data, styles=styles, body=body),
    )


def _step_json(step: Step) -> str:
    """Each cue has a whole scene, so that the sliders go on from where it leaves them."""
    sliders = chosen_sliders(step.scene)
    scenes = (with_view(scene, sliders=sliders) for scene in (step.scene, *step.stops))
    start, *stops = (scene_json(scene, _SCENE_BYTES) for scene in scenes)
    return f'{{"words":{script_json(step.words)},"start":{start},"stops":[{",".join(stops)}]}}'


def _body(course: Course) -> str:
    entries = sorted(course.glossary.items(), key=lambda entry: entry[0].lower())
    terms = "".join(f"<dt>{escape(term)}<dd>{escape(meaning)}" for term, meaning in entries)
    close = '<form method="dialog"><button>Close</button></form>'
    return (
        "<header><h1><b>FOGI</b> Explorer</h1> A course on gauge freedom in gate sets</header>"
        "<main><noscript>The course needs JavaScript.</noscript></main>"
        f'<dialog class="themed" aria-label="Glossary">{close}<dl>{terms}</dl></dialog>'
    )
