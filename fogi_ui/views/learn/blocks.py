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


def chip_of(block: Passage) -> Scene:
    """The chip that a block describes."""
    given = _object(block)
    try:
        return scene_from_dict({"format": CHIP_FORMAT, "version": 1} | given)
    except FogiError as error:
        raise MistakeError(block.line + _culprit(block.source, str(error)), error) from None


def scenario_of(block: Passage, before: dict[str, Any]) -> tuple[dict[str, Any], Scenario]:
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
