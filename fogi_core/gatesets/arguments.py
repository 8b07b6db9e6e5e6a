"""Checks of the public functions' arguments, driven by their annotations.

A target, its gate set, its basis and a batch are easily mixed up, and NumPy would broadcast some
of those mistakes into a wrong number.
"""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, ParamSpec, TypeAlias, TypeVar

from fogi_core.errors import FogiError
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.physicality import is_trace_preserving

P = ParamSpec("P")
R = TypeVar("R")

Batch: TypeAlias = Annotated[GateSet, "batch"]
"""A gate set that may have batch axes. A parameter marked `GateSet` takes a single one."""

_SOURCES = {"GateSet": "preset(name) or a Target's gate_set", "FogiBasis": "fogi_basis(target)"}
_LOST = 1e-6


def checked_arguments(function: Callable[P, R]) -> Callable[P, R]:
    """Refuse an argument that is not of the `fogi_core` class that its annotation names."""
    kinds = {name: p.annotation for name, p in inspect.signature(function).parameters.items()}

    @wraps(function)
    def checked(*args: P.args, **kwargs: P.kwargs) -> R:
        for name, value in (*zip(kinds, args, strict=False), *kwargs.items()):
            if fault := _fault(name, value, kinds.get(name)):
                raise FogiError(f"{function.__name__}: the argument “{name}” {fault}.")
        return function(*args, **kwargs)

    return checked


def _fault(name: str, value: object, annotation: object) -> str:
    kind = GateSet if annotation is Batch else annotation
    if not (isinstance(kind, type) and kind.__module__.startswith("fogi_core.")):
        return ""
    if not isinstance(value, kind):
        source = f", such as {_SOURCES[kind.__name__]}" if kind.__name__ in _SOURCES else ""
        return f"is a {type(value).__name__}, but must be a {kind.__name__}{source}"
    if annotation is GateSet and isinstance(value, GateSet):
        if value.batch_shape:
            return "must be one gate set, not a batch"
        if name == "target" and not is_trace_preserving(value, tolerance=_LOST):
            return "is not trace preserving. See GateSet for how its parts are normalised"
    return ""
