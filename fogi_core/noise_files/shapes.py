"""Checks that a part of a file has the shape that its format promises."""

from collections.abc import Mapping, Sequence
from typing import Any

from fogi_core.errors import FogiError, quoted


def as_list(value: object, what: str) -> Sequence[Any]:
    """The value, if it is a list or a tuple."""
    if not isinstance(value, list | tuple):
        raise _misshapen(value, what, "a list")
    return value


def as_record(value: object, what: str) -> Mapping[Any, Any]:
    """The value, if it has named fields."""
    if not isinstance(value, Mapping):
        raise _misshapen(value, what, "an object with named fields")
    return value


def as_text(value: object, what: str) -> str:
    """The value, if it is text."""
    if not isinstance(value, str):
        raise _misshapen(value, what, "text")
    return value


def _misshapen(value: object, what: str, shape: str) -> FogiError:
    return FogiError(
        f"{what} must be {shape}, but is {'missing' if value is None else quoted(value)}."
    )
