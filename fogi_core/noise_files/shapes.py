"""Checks of the shape and the size of a file's parts, and warnings that name some of them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from fogi_core.errors import FogiError, quoted
from fogi_core.notation.labels import listed
from fogi_core.processors.chips import Link

_MOST_NAMED = 40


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


def check_count(owner: str, count: int, parts: str, limit: int) -> None:
    """Refuse more of something than its limit."""
    if count > limit:
        raise FogiError(f"{owner} has more than {limit:,} {parts}, which is the limit.")


def naming(sentence: str, parts: Iterable[int | str | Link]) -> list[str]:
    """A warning that ends with some qubits, links or layers, if there are any."""
    names = [f"{x[0]}–{x[1]}" if isinstance(x, tuple) else str(x) for x in sorted(parts)]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED:] = [f"{len(names) - _MOST_NAMED} more"]
    return [f"{sentence}: {listed(names)}."] if names else []
