"""From a lesson file's text to its steps."""

import re
from collections.abc import Mapping
from html import escape
from typing import Any, NamedTuple

from fogi_core.scenarios import Scene
from fogi_ui.stage import Json
from fogi_ui.stage.scene import chosen_sliders, json_value
from fogi_ui.state.edits import with_view
from fogi_ui.state.subjects import subject_of
from fogi_ui.views.learn.blocks import chip_of, scenario_of
from fogi_ui.views.learn.markup import MistakeError, Typesetter
from fogi_ui.views.learn.outline import Draft, outline
from fogi_ui.views.learn.quantities import Quantity
from fogi_ui.views.learn.questions import question


class Step(NamedTuple):
    """A scene, and the words beside it as `StepSpec` in lesson.js has them.

    Attributes:
        stops: What each cue leads to, whatever the reader has moved meanwhile.
        quantities: The numbers in the words.
    """

    scene: Scene
    words: Json
    stops: list[Scene]
    quantities: list[Quantity]


class Lesson(NamedTuple):
    """A title and its steps."""

    title: str
    steps: list[Step]


def parse_glossary(source: str) -> dict[str, str]:
    """Term → plain definition, from a "## term" heading and a paragraph for each."""
    entries = re.split(r"(?m)^## +(.+)$", source)[1:]
    pairs = zip(entries[::2], entries[1::2], strict=True)
    return {term.strip(): " ".join(definition.split()) for term, definition in pairs}


def parse_lesson(source: str, glossary: Mapping[str, str]) -> Lesson:
    """Every number and every cue is checked now, so that no mistake waits for class."""
    title, drafts = outline(source)
    definitions = {
        term.lower(): f"<p><b>{escape(term)}:</b> {escape(d)}</p>" for term, d in glossary.items()
    }
    steps, data, defined = list[Step](), dict[str, Any](), set[str]()
    start: Scene
    for draft in drafts:
        if draft.block and draft.is_chip:
            start = chip_of(draft.block)
        elif draft.block:
            data, start = scenario_of(draft.block, data)
        elif not steps:
            raise MistakeError(draft.line, "The first step needs a ```scenario block.")
        start = with_view(start, title=f"{title}: {draft.title}"[:200], caption="")
        setter = Typesetter(start, definitions)
        words = _words(draft, setter)
        new = [term for term in dict.fromkeys(setter.terms) if term not in defined]
        defined.update(new)
        words["terms"] = "".join(definitions[term] for term in new)
        words["stops"] = [_settings(stop, chosen_sliders(start)) for stop in setter.stops]
        steps.append(Step(start, words, setter.stops, setter.quantities))
    return Lesson(title, steps)


def _settings(scene: Scene, sliders: tuple[str, ...]) -> dict[str, float | None]:
    """Where some sliders stand."""
    subject = subject_of(scene)
    return {slider: json_value(subject.slider(slider).value) for slider in sliders}


def _words(draft: Draft, setter: Typesetter) -> Json:
    """The parts are typeset in the order of reading, since each cue follows the last."""

    def part(name: str) -> str:
        return setter.html(draft.parts[name]) if name in draft.parts else ""

    words: Json = {"title": draft.title, "text": part("")}
    if "predict" in draft.parts:
        words |= {"question": question(draft, setter), "trial": part("try")}
    else:
        words |= {"trial": part("try"), "question": question(draft, setter)}
    return words | {"why": part("why"), "reading": part("read")}
