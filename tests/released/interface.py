"""Describes the public interface of the installed package, as JSON.

To pin a release, make a folder here with its commit's name, copy its `docs/api.md` there, and save
this script's output beside it as `interface.json`.
"""

import contextlib
import dataclasses
import inspect
import io
import json
import re
import typing
from importlib.metadata import entry_points

import fogi_core


def arguments(function):
    """Each argument as its name, its kind and its default, which is None if it has none."""
    return [
        [p.name, p.kind.name, None if p.default is p.empty else _default(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def _default(value):
    return repr(value) if isinstance(value, str | int | float | tuple | None) else "an object"


def _classes_in(annotation):
    if inspect.isclass(annotation) and annotation.__module__.startswith("fogi_core"):
        yield annotation
    for part in typing.get_args(annotation):
        yield from _classes_in(part)


def _members(cls):
    """A class's public methods with their arguments, and its other attributes with None."""
    fields = [f.name for f in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    own = [name for base in cls.__mro__ if "fogi_" in base.__module__ for name in vars(base)]
    found = {name: getattr(cls, name, None) for name in [*fields, *own] if name[0] != "_"}
    return {
        name: arguments(x) if inspect.isfunction(x) or inspect.ismethod(x) else None
        for name, x in found.items()
    }


def names():
    """Every exported name, and the members of the classes that are exported or returned."""
    found = {}
    for name in fogi_core.__all__:
        thing = getattr(fogi_core, name)
        is_class = inspect.isclass(thing)
        has_arguments = callable(thing) and not (is_class and issubclass(thing, Exception))
        found[name] = arguments(thing) if has_arguments else None
        returned = typing.get_type_hints(thing).get("return") if callable(thing) else None
        for cls in _classes_in(thing if is_class else returned):
            found |= {f"{cls.__name__}.{member}": x for member, x in _members(cls).items()}
    return found


def flags(*verb):
    """The flags that `fogi --help`, or a verb's help, lists."""
    (script,) = entry_points(group="console_scripts", name="fogi")
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.suppress(SystemExit):
        script.load()([*verb, "--help"])
    return sorted(set(re.findall(r"--[a-z][a-z-]+", out.getvalue())))


if __name__ == "__main__":
    lines = [f" {json.dumps(name)}: {json.dumps(x)}" for name, x in sorted(names().items())]
    verbs = json.dumps({"": flags()} | {verb: flags(verb) for verb in ("analyze", "fit", "export")})
    print('{"flags": ' + verbs + ', "names": {\n' + ",\n".join(lines) + "\n}}")
