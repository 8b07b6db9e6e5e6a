"""Predict and Mark: questions with a list of options."""

import re
from string import ascii_uppercase
from textwrap import dedent
from typing import NamedTuple

from fogi_core import FogiError, Scenario
from fogi_ui.stage import Json
from fogi_ui.stage.panels import drawn_panels
from fogi_ui.stage.panels.orbits import Orbits
from fogi_ui.state.subjects import subject_of
from fogi_ui.views.learn.markup import MistakeError, Passage, Typesetter
from fogi_ui.views.learn.quantities import moved
from fogi_ui.views.learn.syntax import blocks, lines_of, within_fences

_OPTION = re.compile(r"[-*] \[([ xX])\] (.+)")
_MOVES = re.compile(r"\{([^{}]+)\}")
_MOST_MARKS = 8


class _Option(NamedTuple):
    """One line of a list, and the lines under it, which say why it is wrong."""

    words: Passage
    is_right: bool
    why: Passage


def prediction(passage: Passage, setter: Typesetter) -> Json:
    """A question, and the answers from which the reader chooses one."""
    prompt, options = _listed(passage, "A prediction needs", "wrong", "right")
    return {
        "prompt": setter.html(prompt),
        "options": [
            {"text": setter.html(words), "isRight": is_right, "why": setter.html(why)}
            for words, is_right, why in options
        ],
    }


def marking(passage: Passage, setter: Typesetter) -> Json:
    """A question, and lettered points of the orbit map, of which the reader marks any number."""
    prompt, options = _listed(passage, "Mark needs", "{rate:h_X(Gy) = 0}", "{gauge:h_Z = 0.005}")
    orbit_map = drawn_panels(subject_of(setter.scene)).get("orbits")
    if not isinstance(orbit_map, Orbits):
        raise MistakeError(passage.line - 1, "Mark needs a scenario with the panel “orbits”.")
    if len(options) > _MOST_MARKS:
        raise MistakeError(passage.line - 1, f"The map has room for {_MOST_MARKS} points.")
    return {
        "prompt": setter.html(prompt),
        "options": [
            {
                "text": letter,
                "point": _point(orbit_map, words),
                "isRight": is_right,
                "why": setter.html(why),
            }
            for letter, (words, is_right, why) in zip(ascii_uppercase, options, strict=False)
        ],
    }


def _point(orbit_map: Orbits, words: Passage) -> list[float]:
    moves = _MOVES.fullmatch(words.source.strip())
    if not moves:
        raise MistakeError(words.line, "A point is written as moves: {gauge:h_Z = 0.005}.")
    try:
        scenario = moved(orbit_map.scenario, moves[1])
        assert isinstance(scenario, Scenario)
        return orbit_map.point_of(scenario)
    except FogiError as error:
        raise MistakeError(words.line, error) from None


def _listed(passage: Passage, needs: str, wrong: str, right: str) -> tuple[Passage, list[_Option]]:
    """The lines before the list, and its options. The last three arguments word its mistake."""
    lines = passage.source.split("\n")
    code = within_fences(blocks(passage.source))
    starts = [(i, found) for i, line in enumerate(lines) if (found := _OPTION.fullmatch(line))]
    starts = [(i, found) for i, found in starts if i not in code]
    if len(starts) < 2 or all(found[1] == " " for _, found in starts):
        raise MistakeError(
            passage.line - 1,
            f"{needs} two or more answers, written “- [ ] {wrong}” and “- [x] {right}”.",
        )

    def at(index: int, source: str) -> Passage:
        return passage._replace(line=passage.line + index, source=source)

    def between(start: int, stop: int) -> Passage:
        return at(start, _unindented(lines[start:stop]))

    stops = [i for i, _ in starts[1:]] + [len(lines)]
    options = [
        _Option(at(i, found[2]), found[1] != " ", between(i + 1, stop))
        for (i, found), stop in zip(starts, stops, strict=True)
    ]
    return between(0, starts[0][0]), options


def _unindented(lines: list[str]) -> str:
    """Only a fence makes code here. However unevenly the rest is indented, it is prose."""
    lines = dedent("\n".join(lines)).split("\n")
    for block in lines_of(blocks("\n".join(lines)), "code_block"):
        own = slice(block.start, block.stop)
        lines[own] = _unindented(lines[own]).split("\n")
    return "\n".join(lines)
