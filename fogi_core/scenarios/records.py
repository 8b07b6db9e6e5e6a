"""Dataclasses to and from JSON values. What does not fit is refused by name."""

from collections.abc import Mapping
from dataclasses import MISSING, fields
from typing import Any, TypeVar

from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.gates import Gate
from fogi_core.gatesets.targets import Target
from fogi_core.scenarios.view import View

T = TypeVar("T", Gate, Target, View)
_KINDS: dict[type, str] = {
    str: "text",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    list: "a list",
    dict: "an object",
}


def checked_document(data: object, kind: str, version: int, keys: list[str]) -> dict[str, Any]:
    """JSON values, if they are an object of this kind and version with no other keys than these."""
    if not isinstance(data, dict) or data.get("format") != f"fogi-{kind}":
        raise FogiError(f'This is not a {kind}: it lacks "format": "fogi-{kind}".')
    if (found := expect(data.get("version"), int, "version")) != version:
        advice = " Update FOGI Explorer to open it." if found > version else ""
        raise FogiError(f"The {kind} has version {quoted(found)}, not {version}.{advice}")
    check_keys(data, ("format", "version", *keys), f"The {kind}")
    return data


def changed_fields(record: Gate | Target | View) -> dict[str, Any]:
    """The fields that differ from their defaults."""
    values = ((f, getattr(record, f.name)) for f in fields(record))
    return {f.name: list(v) if isinstance(v, tuple) else v for f, v in values if v != f.default}


def expect(value: object, kind: type, where: str) -> Any:
    """The value, if it is of this kind. `where` names its place in the file."""
    if type(value) is not kind and (kind, type(value)) != (float, int):
        found = "is missing" if value is None else f"is {quoted(value)}"
        raise FogiError(f"The scenario's {where} must be {_KINDS[kind]}, but {found}.")
    if isinstance(value, str) and value != value.encode(errors="replace").decode():
        raise FogiError(f"The scenario's {where} holds a broken character.")
    return value


def check_keys(data: Mapping[str, object], known: tuple[str, ...], what: str) -> None:
    """Refuse an object that has a key which is not known."""
    for key in data:
        if key not in known:
            raise FogiError(f"{what} has no field {quoted(key)}. It has {', '.join(known)}.")


def read_record(kind: type[T], data: Mapping[str, object], where: str, **given: Any) -> T:
    """A dataclass from JSON. Each field has the type of its default, or is text if it has none."""
    check_keys(data, tuple(f.name for f in fields(kind)), f"The scenario's {where}")
    for f in fields(kind):
        if f.name in given or (f.name not in data and f.default is not MISSING):
            continue
        value, place = data.get(f.name), f"{where}.{f.name}"
        if isinstance(f.default, tuple):
            given[f.name] = tuple(expect(v, str, place) for v in expect(value, list, place))
        else:
            given[f.name] = expect(value, str if f.default is MISSING else type(f.default), place)
    return kind(**given)
