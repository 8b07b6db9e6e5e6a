"""From a lesson file's text to its steps."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any, NamedTuple

from fogi_core import FogiError, Scenario
from fogi_core.errors import quoted
from fogi_core.scenarios import (
    CHIP_FORMAT,
    FORMAT,
    Scene,
    read_json,
    scenario_from_dict,
    scene_from_dict,
)
from fogi_ui.stage import Json
from fogi_ui.stage.scene import chosen_sliders, json_value
from fogi_ui.state.edits import with_view
from fogi_ui.state.subjects import subject_of
from fogi_ui.views.learn.markup import MistakeError, Passage, Typesetter
from fogi_ui.views.learn.quantities import Quantity

_PARTS = ("predict", "try", "answer", "why", "read")
_HEADING = re.compile(r"(#{1,3})\s+(.*?)[\s#]*")
_ANSWER = re.compile(r"[-*] \[([ xX])\] (.+)")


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


@dataclass
class _Draft:
    """A step's lines, sorted into its parts. Its opening text is the part named ""."""

    line: int
    title: str
    parts: dict[str, Passage] = field(default_factory=dict)
    block: Passage | None = None
    is_chip: bool = False


def parse_glossary(source: str) -> dict[str, str]:
    """Term → plain definition, from a "## term" heading and a paragraph for each."""
    entries = re.split(r"(?m)^## +(.+)$", source)[1:]
    pairs = zip(entries[::2], entries[1::2], strict=True)
    return {term.strip(): " ".join(definition.split()) for term, definition in pairs}


def parse_lesson(source: str, glossary: Mapping[str, str]) -> Lesson:
    """Every number and every cue is checked now, so that no mistake waits for class."""
    title, drafts = _outline(source)
    definitions = {
        term.lower(): f"<p><b>{escape(term)}:</b> {escape(d)}</p>" for term, d in glossary.items()
    }
    steps, data, defined = list[Step](), dict[str, Any](), set[str]()
    start: Scene
    for draft in drafts:
        if draft.block and draft.is_chip:
            start = _chip(draft.block)
        elif draft.block:
            data, start = _scenario(draft.block, data)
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


def _outline(source: str) -> tuple[str, list[_Draft]]:
    title, drafts, part = "", list[_Draft](), ""
    lines = enumerate(source.split("\n"), start=1)
    for number, line in lines:
        heading = _HEADING.fullmatch(line)
        level, name = (len(heading[1]), heading[2]) if heading else (0, "")
        if level == 1 and not title and not drafts:
            title = name
        elif level == 2 and title:
            drafts.append(_Draft(number, name, {(part := ""): Passage(number + 1, "")}))
        elif not drafts or level == 1:
            if line.strip():
                raise MistakeError(
                    number, "A lesson has one “# Title”, then a “## Step” for each step."
                )
        elif level == 3:
            if (part := name.lower()) not in _PARTS or part in drafts[-1].parts:
                raise MistakeError(
                    number,
                    f"{quoted(name)} is not a new part of this step. The parts are Predict, Try, "
                    "Answer, Why and Read.",
                )
            drafts[-1].parts[part] = Passage(number + 1, "")
        else:
            if fence := re.fullmatch(r"```\s*(?:scenario|(fogi-chip))\s*", line, re.IGNORECASE):
                if drafts[-1].block:
                    raise MistakeError(number, "This step already has a scenario.")
                block = Passage(number + 1, "\n".join(_fenced(lines, number)))
                drafts[-1].block, drafts[-1].is_chip = block, bool(fence[1])
                line = "\n" * (block.source.count("\n") + 2)  # keeps the count of lines
            start, so_far = drafts[-1].parts[part]
            drafts[-1].parts[part] = Passage(start, f"{so_far}{line}\n")
    if not drafts:
        raise MistakeError(1, "A lesson needs a “# Title” and at least one “## Step”.")
    return title, drafts


def _fenced(lines: Iterator[tuple[int, str]], opened: int) -> Iterator[str]:
    for _, line in lines:
        if line.strip() == "```":
            return
        yield line
    raise MistakeError(opened, "This block is not closed with ```.")


def _object(block: Passage) -> dict[str, Any]:
    try:
        given = read_json("\n" * (block.line - 1) + block.source)
    except FogiError as error:
        cause = error.__context__
        is_syntax = isinstance(cause, json.JSONDecodeError)
        raise MistakeError(
            getattr(cause, "lineno", block.line) if is_syntax else block.line, error
        ) from None
    if not isinstance(given, dict):
        raise MistakeError(block.line, "A scenario is an object in curly brackets.")
    return given


def _chip(block: Passage) -> Scene:
    given = _object(block)
    try:
        return scene_from_dict({"format": CHIP_FORMAT, "version": 1} | given)
    except FogiError as error:
        raise MistakeError(block.line + _culprit(block.source, str(error)), error) from None


def _scenario(block: Passage, before: dict[str, Any]) -> tuple[dict[str, Any], Scenario]:
    """A block without a target changes the one before: it replaces its parts, and its view's."""
    given = _object(block)
    data = {"format": FORMAT, "version": 1} | ({} if "target" in given else before) | given
    if "target" not in given and isinstance(given.get("view"), dict):
        data["view"] = before.get("view", {}) | given["view"]
    try:
        return data, scenario_from_dict(data)
    except FogiError as error:
        raise MistakeError(block.line + _culprit(block.source, str(error)), error) from None


def _culprit(source: str, message: str) -> int:
    """The index of the line that holds the first thing that a message quotes; else 0."""
    words = [*re.findall("“(.+?)…?”", message), *re.findall(r"\w+_\S+", message)]
    return next((source.count("\n", 0, source.find(w)) for w in words if w in source), 0)


def _words(draft: _Draft, setter: Typesetter) -> Json:
    def part(name: str) -> str:
        return setter.html(draft.parts[name]) if name in draft.parts else ""

    words: Json = {"title": draft.title, "text": part(""), "question": "", "answers": []}
    if "predict" in draft.parts:
        words |= _prediction(draft.parts["predict"], setter)
    words["trial"] = part("try")
    if "answer" in draft.parts:
        words["solution"] = _solution(draft, setter)
    return words | {"why": part("why"), "reading": part("read")}


def _solution(draft: _Draft, setter: Typesetter) -> Json:
    """The one number that an exercise asks for."""
    passage, before = draft.parts["answer"], len(setter.quantities)
    html = setter.html(passage)
    values = [found.value for found in setter.quantities[before:]]
    if len(values) != 1 or not math.isfinite(values[0]) or "predict" in draft.parts:
        raise MistakeError(
            passage.line - 1,
            "An answer holds one computed number, such as {{chance: Gx}}, and has no prediction.",
        )
    return {"value": values[0], "html": html}


def _prediction(passage: Passage, setter: Typesetter) -> Json:
    """A question, then a line for each answer. The lines under an answer say why it is wrong."""
    lines = passage.source.split("\n")
    marks = [(i, found) for i, line in enumerate(lines) if (found := _ANSWER.fullmatch(line))]
    if len(marks) < 2 or all(found[1] == " " for _, found in marks):
        raise MistakeError(
            passage.line - 1,
            "A prediction needs two or more answers, written “- [ ] wrong” and “- [x] right”.",
        )

    def between(start: int, stop: int) -> str:
        return setter.html(
            Passage(passage.line + start, "\n".join(map(str.strip, lines[start:stop])))
        )

    question, stops = between(0, marks[0][0]), [i for i, _ in marks[1:]] + [len(lines)]
    answers = [
        {
            "text": setter.html(Passage(passage.line + i, found[2])),
            "isRight": found[1] != " ",
            "why": between(i + 1, stop),
        }
        for (i, found), stop in zip(marks, stops, strict=True)
    ]
    return {"question": question, "answers": answers}
