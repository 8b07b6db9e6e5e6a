"""From a lesson file's text to its steps."""

import re
from collections.abc import Callable, Mapping
from functools import cache
from html import escape
from typing import Any, NamedTuple

from fogi_core import FogiError, Scenario, View, preset_target
from fogi_core.errors import quoted
from fogi_core.scenarios import Scene
from fogi_ui.stage import Json
from fogi_ui.stage.scene import chosen_sliders, json_value
from fogi_ui.state.edits import with_view
from fogi_ui.state.subjects import subject_of
from fogi_ui.views.learn import sealing
from fogi_ui.views.learn.blocks import chip_of, given_in, scenario_of
from fogi_ui.views.learn.latex import Converter
from fogi_ui.views.learn.markup import MistakeError, Typesetter
from fogi_ui.views.learn.outline import Draft, outline
from fogi_ui.views.learn.quantities import Quantity
from fogi_ui.views.learn.questions import question
from fogi_ui.views.learn.variants import Declaration, declared, described, filled


class Step(NamedTuple):
    """A scene, and the words beside it as `StepSpec` in lesson.js has them.

    Attributes:
        stops: What each cue leads to, whatever the reader has moved meanwhile.
        quantities: The numbers in the words.
        terms: Those of the glossary that the words use.
    """

    scene: Scene
    words: Json
    stops: list[Scene]
    quantities: list[Quantity]
    terms: list[str]


class Problem(NamedTuple):
    """A problem set's question with its answer, which no browser is sent.

    Attributes:
        step: The number of its step, from 1.
        asked: The fingerprint of the question as a student sees it.
    """

    title: str
    step: int
    asked: str
    question: Json
    scene: Scene


class Variant(NamedTuple):
    """A problem set with one draw of its numbers. Its steps hold no answers."""

    numbers: dict[str, float]
    steps: list[Step]
    problems: list[Problem]


class ProblemSet(NamedTuple):
    """Its name in handed-in files, and its variants.

    Attributes:
        size: The number of variants.
        variant: Gives one by its index. It is worked out on first use, and raises any mistake.
    """

    name: str
    size: int
    variant: Callable[[int], Variant]


class Lesson(NamedTuple):
    """A title and its steps. Those of a problem set only ask who the student is."""

    title: str
    steps: list[Step]
    problem_set: ProblemSet | None = None

    @property
    def variants(self) -> list[Variant]:
        """Those of a problem set. Any other lesson has none."""
        found = self.problem_set
        return list(map(found.variant, range(found.size))) if found else []


def parse_glossary(source: str) -> dict[str, str]:
    """Term → plain definition, from a "## term" heading and a paragraph for each."""
    entries = re.split(r"(?m)^## +(.+)$", source)[1:]
    pairs = zip(entries[::2], entries[1::2], strict=True)
    return {term.strip(): " ".join(definition.split()) for term, definition in pairs}


def parse_lesson(source: str, glossary: Mapping[str, str]) -> Lesson:
    """Every number and every cue is checked now, so that no mistake waits for class.

    Of a problem set, that holds for the first variant. `Course.check_variants` does the rest.
    """
    definitions = {
        term.lower(): f"<p><b>{escape(term)}:</b> {escape(d)}</p>" for term, d in glossary.items()
    }
    declaration, source = declared(source)
    if not declaration or declaration.is_worked:
        title, drafts = outline(filled(source, declaration.draws[0]) if declaration else source)
        return Lesson(title, _steps(title, drafts, definitions))
    title, drafts = outline(source)
    if "<<" in title + "".join(draft.title for draft in drafts):
        line = next((draft.line for draft in drafts if "<<" in draft.title), 1)
        raise MistakeError(line, "A title is the same for every student, and holds no <<number>>.")
    problem_set = _problem_set(declaration, source, definitions)
    cover = _cover(title, {"name": problem_set.name, "variants": problem_set.size})
    return Lesson(title, [cover] * len(problem_set.variant(0).steps), problem_set)


def _problem_set(
    declaration: Declaration, source: str, definitions: Mapping[str, str]
) -> ProblemSet:
    name, draws, _ = declaration

    @cache
    def variant(index: int) -> Variant:
        homework = {"name": name, "variants": len(draws), "variant": index}
        try:
            return _variant(source, draws[index], definitions, homework)
        except MistakeError as error:
            numbers = f" This is with {described(draws[index])}." if draws[index] else ""
            raise FogiError(f"{error}{numbers}") from None

    return ProblemSet(name, len(draws), variant)


def _cover(title: str, homework: Json) -> Step:
    """A step with no words and nothing on its stage."""
    words: Json = dict.fromkeys(("text", "trial", "why", "reading", "terms"), "")
    words |= {"title": title, "question": None, "stops": []}
    words["homework"] = homework | {"variant": None, "questions": [], "given": []}
    return Step(Scenario(preset_target("xy"), view=View(panels=())), words, [], [], [])


def _variant(
    source: str, numbers: dict[str, float], definitions: Mapping[str, str], homework: Json
) -> Variant:
    title, drafts = outline(filled(source, numbers))
    found = Variant(numbers, [], [])
    for draft, whole in zip(drafts, _steps(title, drafts, definitions), strict=True):
        found.steps.append(step := _sealed(draft, whole, definitions))
        if not (asking := whole.words["question"]):
            continue
        if any(problem.title == draft.title for problem in found.problems):
            raise MistakeError(draft.line, f"Two questions have the title {quoted(draft.title)}.")
        asked = sealing.fingerprint(step.scene, step.words)
        found.problems.append(Problem(draft.title, len(found.steps), asked, asking, whole.scene))
    if not found.problems:
        raise MistakeError(1, "A problem set needs a question: Predict, Answer, Move or Mark.")
    questions = [{"title": p.title, "step": p.step, "asked": p.asked} for p in found.problems]
    for step in found.steps:
        step.words["homework"] |= homework | {"questions": questions}
    return found


def _sealed(draft: Draft, step: Step, definitions: Mapping[str, str]) -> Step:
    """The step as a student gets it."""
    given = given_in(draft.block) if draft.block else []
    try:
        sealing.check_given(step.scene, given)
        words = sealing.sealed_words(step.words)
    except FogiError as error:
        raise MistakeError(draft.line, error) from None
    seen = (draft.parts[""].source + sealing.plain_text(sealing.visible_html(words))).lower()
    terms = [term for term in step.terms if term in seen]
    words |= {"terms": "".join(definitions[term] for term in terms), "homework": {"given": given}}
    scenes = [step.scene, *step.stops[: len(words["stops"])]]
    start, *stops = (sealing.sealed_scene(scene, given) for scene in scenes)
    return Step(start, words, stops, [], terms)


def _steps(title: str, drafts: list[Draft], definitions: Mapping[str, str]) -> list[Step]:
    steps, data, defined = list[Step](), dict[str, Any](), set[str]()
    converter = Converter()  # one for all steps, so that a \newcommand lasts
    start: Scene
    for draft in drafts:
        if draft.block and draft.is_chip:
            start = chip_of(draft.block)
        elif draft.block:
            data, start = scenario_of(draft.block, data)
        elif not steps:
            raise MistakeError(draft.line, "The first step needs a ```scenario block.")
        start = with_view(start, title=f"{title}: {draft.title}"[:200], caption="")
        setter = Typesetter(start, definitions, converter=converter)
        words = _words(draft, setter)
        terms = list(dict.fromkeys(setter.terms))
        new = [term for term in terms if term not in defined]
        defined.update(new)
        words["terms"] = "".join(definitions[term] for term in new)
        words["stops"] = [_settings(stop, chosen_sliders(start)) for stop in setter.stops]
        steps.append(Step(start, words, setter.stops, setter.quantities, terms))
    return steps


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
