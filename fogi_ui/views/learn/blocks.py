"""The fenced blocks that set a step's scene."""

import json
import re
from typing import Any

from fogi_core import FogiError, Scenario
from fogi_core.scenarios import (
    CHIP_FORMAT,
    FORMAT,
    Scene,
    read_json,
    scenario_from_dict,
    scene_from_dict,
)
from fogi_ui.views.learn.markup import MistakeError, Passage

_GIVEN = "given"


def json_object(block: Passage) -> dict[str, Any]:
    """What a block holds."""
    try:
        given = read_json("\n" * (block.line - 1) + block.source)
    except FogiError as error:
        cause = error.__context__
        is_syntax = isinstance(cause, json.JSONDecodeError)
        raise MistakeError(
            getattr(cause, "lineno", block.line) if is_syntax else block.line, error
        ) from None
    if not isinstance(given, dict):
        raise MistakeError(block.line, "This block holds one object, in curly brackets.")
    return given


def _scene_fields(block: Passage) -> dict[str, Any]:
    return {field: value for field, value in json_object(block).items() if field != _GIVEN}


def given_in(block: Passage) -> list[str]:
    """The panels whose numbers a problem set shows in this step."""
    names = json_object(block).get(_GIVEN, [])
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        error = FogiError('The field “given” is a list of panels, such as ["rates"].')
        raise MistakeError(culprit_line(block, error), error)
    return names


def chip_of(block: Passage) -> Scene:
    """The chip that a block describes."""
    given = _scene_fields(block)
    try:
        return scene_from_dict({"format": CHIP_FORMAT, "version": 1} | given)
    except FogiError as error:
        raise MistakeError(culprit_line(block, error), error) from None


def scenario_of(block: Passage, before: dict[str, Any]) -> tuple[dict[str, Any], Scenario]:
    """A block without a target changes the one before: it replaces its parts, and its view's."""
    given = _scene_fields(block)
    data = {"format": FORMAT, "version": 1} | ({} if "target" in given else before) | given
    if "target" not in given and isinstance(given.get("view"), dict):
        data["view"] = before.get("view", {}) | given["view"]
    try:
        return data, scenario_from_dict(data)
    except FogiError as error:
        raise MistakeError(culprit_line(block, error), error) from None


def culprit_line(block: Passage, error: FogiError) -> int:
    """The line that holds the first thing that an error quotes, or else the block's first."""
    source, message = block.source, str(error)
    words = [*re.findall("“(.+?)…?”", message), *re.findall(r"\w+_\S+", message)]
    lines = (source.count("\n", 0, source.find(word)) for word in words if word in source)
    return block.line + next(lines, 0)
