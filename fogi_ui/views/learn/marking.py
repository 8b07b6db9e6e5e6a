"""A handed-in file, and its marks. They come from the lecturer's own file, never the student's."""

from collections.abc import Callable
from typing import NamedTuple

from fogi_core import FogiError, Scenario
from fogi_core.errors import quoted
from fogi_core.notation import formula, listed
from fogi_core.scenarios import read_json
from fogi_ui.state.subjects import subject_of
from fogi_ui.views.learn.parsing import Problem, ProblemSet
from fogi_ui.views.learn.questions.moves import read_position
from fogi_ui.views.learn.questions.typed import is_right_combination, is_right_number, read_number
from fogi_ui.views.learn.sealing import plain_text
from fogi_ui.views.learn.variants import student_key, variant_of

MAX_BYTES = 1_000_000
_FORMAT, _VERSION = "fogi-hand-in", 1
_LONGEST_TEXT = 2000


class HandIn(NamedTuple):
    """What a student's file says.

    Attributes:
        saved: When it was downloaded, by the student's own clock.
        answers: By the title of their step.
        asked: By the same titles, the fingerprint of each question as it was answered.
    """

    problem_set: str
    student: str
    saved: str
    answers: dict[str, str]
    asked: dict[str, str]


class Mark(NamedTuple):
    """One question's outcome, with the given answer and the right one in words."""

    is_right: bool
    given: str
    right: str


class Marked(NamedTuple):
    """A student's numbers, a mark for each question, and what the lecturer should look at."""

    numbers: dict[str, float]
    marks: list[Mark]
    notes: list[str]


def read_hand_in(content: bytes) -> HandIn:
    """The file that hosts/handin.js writes. docs/formats.md describes it."""
    try:
        data = read_json(content, max_bytes=MAX_BYTES)
    except FogiError as error:
        if _FORMAT.encode() in content.replace(b"\0", b""):
            raise FogiError(f"It is damaged. {error}") from None
        data = None
    if not isinstance(data, dict) or data.get("format") != _FORMAT:
        raise FogiError("It is not a file from “Download my answers”.")
    if (version := data.get("version")) != _VERSION:
        raise FogiError(f"It has version {quoted(version)}, and this release reads {_VERSION}.")
    if not isinstance(entries := data.get("answers"), list):
        raise FogiError("It is damaged. It has no list of “answers”.")
    answers = {_text(entry, "question"): _text(entry, "answer") for entry in entries}
    if len(answers) < len(entries):
        raise FogiError("It is damaged. It answers one question twice.")
    if not student_key(student := _text(data, "student")):
        raise FogiError("It names no student.")
    asked = {entry["question"]: _text(entry, "asked") for entry in entries}
    return HandIn(_text(data, "problem_set"), student, _text(data, "saved"), answers, asked)


def _text(fields: object, name: str) -> str:
    found = fields.get(name) if isinstance(fields, dict) else None
    if not isinstance(found, str) or len(found) > _LONGEST_TEXT:
        raise FogiError(f"It is damaged. Its “{name}” is missing, or is not a short text.")
    return found


def marked(problem_set: ProblemSet, hand_in: HandIn) -> Marked:
    """The marks of a file, for the variant that its student's name gives."""
    if hand_in.problem_set != problem_set.name:
        raise FogiError(f"It is for another problem set, {quoted(hand_in.problem_set, 60)}.")
    variant = problem_set.variant(variant_of(hand_in.student, problem_set.name, problem_set.size))
    marks, notes, changed = list[Mark](), list[str](), list[str]()
    for number, problem in enumerate(variant.problems, start=1):
        answer = hand_in.answers.get(problem.title, "")
        judge, solution = _KINDS[problem.question["kind"]]
        is_right, given = False, answer
        if answer.strip():
            if hand_in.asked[problem.title] != problem.asked:
                changed.append(f"Q{number}")
            try:
                is_right, given = judge(problem, answer)
            except FogiError as error:
                notes.append(f"Q{number}: {error}")
        marks.append(Mark(is_right, given, solution(problem)))
    if changed:
        notes.append(f"Check {listed(changed)}: the question has changed since it was answered.")
    titles = {problem.title for problem in variant.problems}
    notes += [
        f"The set has no question {quoted(title, 80)}, which was answered {quoted(answer, 200)}."
        for title, answer in hand_in.answers.items()
        if title not in titles
    ]
    return Marked(variant.numbers, marks, notes)


def _judge_choice(problem: Problem, answer: str) -> tuple[bool, str]:
    for index, option in enumerate(problem.question["options"]):
        if answer == str(index):
            return option["isRight"], plain_text(option["text"])
    raise FogiError(f"{quoted(answer)} is not one of the options.")


def _right_choice(problem: Problem) -> str:
    options = problem.question["options"]
    return " or ".join(plain_text(option["text"]) for option in options if option["isRight"])


def _judge_letters(problem: Problem, answer: str) -> tuple[bool, str]:
    return set(answer) == set(_right_letters(problem)), answer


def _right_letters(problem: Problem) -> str:
    return "".join(option["text"] for option in problem.question["options"] if option["isRight"])


def _judge_number(problem: Problem, answer: str) -> tuple[bool, str]:
    """The reading stands beside what was typed, which also keeps 1/4 from becoming a date."""
    read = _in_unit(problem, read_number(problem.question, answer))
    is_as_typed = read.startswith(answer.strip())
    return is_right_number(problem.question, answer), read if is_as_typed else f"{answer} = {read}"


def _in_unit(problem: Problem, value: float) -> str:
    return f"{round(value, 12) + 0:.6g}{problem.question['unit']}".replace("rad", " rad")


def _right_number(problem: Problem) -> str:
    return _in_unit(problem, problem.question["value"])


def _judge_combination(problem: Problem, answer: str) -> tuple[bool, str]:
    assert isinstance(problem.scene, Scenario)
    return is_right_combination(problem.question, problem.scene, answer), answer


def _right_combination(problem: Problem) -> str:
    terms = formula(problem.question["terms"])
    return f"any FOGI {terms} + …" if problem.question["isOpen"] else terms


def _judge_position(problem: Problem, answer: str) -> tuple[bool, str]:
    is_right, values = read_position(problem.question, answer)
    return is_right, "; ".join(_setting(problem, slider, x) for slider, x in values.items())


def _right_position(problem: Problem) -> str:
    goals = problem.question["goals"].items()
    return "; ".join(_setting(problem, slider, *stretch) for slider, stretch in goals)


def _setting(problem: Problem, slider_id: str, *values: float | None) -> str:
    """One value or a stretch, in the unit that the slider shows."""
    slider = subject_of(problem.scene).slider(slider_id)
    factor, unit = (slider.degrees, "°") if slider.degrees else (1, slider.unit)
    ends = ("off" if x is None else f"{factor * x:.4g}{unit}" for x in values)
    return f"{slider.name}: {' to '.join(ends)}"


_KINDS: dict[str, tuple[Callable[[Problem, str], tuple[bool, str]], Callable[[Problem], str]]] = {
    "predict": (_judge_choice, _right_choice),
    "mark": (_judge_letters, _right_letters),
    "answer": (_judge_number, _right_number),
    "combination": (_judge_combination, _right_combination),
    "move": (_judge_position, _right_position),
}
