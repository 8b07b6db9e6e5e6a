"""The one exception that bad input raises."""

from dataclasses import fields
from typing import Any

_KINDS: dict[object, str] = {
    str: "text, as it would be typed",
    int: "an int",
    bool: "True or False",
}


class FogiError(ValueError):
    """Input that cannot be used. The message names the cause and is fit to show to a user."""


def quoted(value: object, limit: int = 40) -> str:
    """A user's value as it appears in a message: in quotes, printable, and cut if long."""
    text = "".join(c if c.isprintable() else " " for c in str(value)[: limit + 1])
    return f"“{text[:limit]}…”" if len(text) > limit else f"“{text}”"


def check_fields(record: Any) -> None:
    """Refuse a dataclass whose text, whole-number or yes/no field holds anything else."""
    for field in fields(record):
        value = getattr(record, field.name)
        if field.type in (str, int, bool) and not (
            isinstance(value, str) if field.type is str else type(value) is field.type
        ):
            raise FogiError(
                f"A {type(record).__name__}'s {field.name} must be {_KINDS[field.type]}, but is "
                f"the {type(value).__name__} {quoted(value)}."
            )
