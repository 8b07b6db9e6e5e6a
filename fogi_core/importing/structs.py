"""MATLAB's variables as gate sets: structs of gates, a struct for each gate, and cell arrays."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from fogi_core.algebra.arrays import Complex
from fogi_core.errors import FogiError, quoted
from fogi_core.importing.matrices import spam_role
from fogi_core.importing.stacks import listed_gates

Value: TypeAlias = "Complex | str | list[Value] | dict[str, Value] | None"
"""A matrix, a text, a cell or struct array, a struct, or something else."""

Matrices: TypeAlias = dict[str, Complex]

_TOP_LEVEL = "top level"
_LABEL = re.compile(r"(?i)(?:gate_?)?(?:name|label)s?|gate|id")
_GATE = re.compile(r"G(?!ate|st)[a-z]\w*")
_FORM = re.compile(
    r"(?i)u|k|r|unitary|ptm|kraus|choi|chi|super(?:op|operator)?|mat(?:rix)?|op(?:erator)?|data"
    r"|value|target|ideal|estimate|measured"
)
_WHOLE_SET = re.compile(r"(?i)(?:\w*_)?(?:target|ideal|estimated?|est|true|fit|run|model)s?_?\d*")


def gate_sets(variables: dict[str, Value]) -> tuple[dict[str, Matrices], list[str]]:
    """Each gate set by its name, or the only one under ""; and the names of what is left out."""
    others = list[str]()
    sets = _sets(variables, others)
    if len(sets) > 1:
        sets = {label or _TOP_LEVEL: matrices for label, matrices in sets.items()}
    return sets, list(dict.fromkeys(others))


def _sets(struct: dict[str, Value], others: list[str]) -> dict[str, Matrices]:
    """The gate sets in one struct. The names of what is left out are added to `others`."""
    fields = {name: _tidied(name, value) for name, value in _with_listed_names(struct).items()}
    inner = {name: value for name, value in fields.items() if isinstance(value, dict)}
    uses = Counter(name for value in inner.values() for name in _matrices(value))
    parts = defaultdict[str, Matrices](dict, {"": _matrices(fields)})
    others += [name for name in fields if name not in inner and name not in parts[""]]
    for name, value in inner.items():
        own = _matrices(value)
        if _is_one_operation(name, own, has_twin=any(uses[field] > 1 for field in own)):
            others += [field for field in value if field not in own]
            # Gx.ptm beside Gx.target: each field belongs to a gate set of its own.
            for field, matrix in own.items():
                parts[field if len(own) > 1 else ""][name] = matrix
        else:
            for label, matrices in _sets(value, others).items():
                parts[f"{name}.{label}" if label else name] |= matrices
    return _alternatives(parts)


def _alternatives(parts: dict[str, Matrices]) -> dict[str, Matrices]:
    """Parts that compete for a name, or are called whole sets, are apart. All share the others."""
    uses = Counter(name for matrices in parts.values() for name in matrices)
    with_gates = [label for label, own in parts.items() if not all(map(spam_role, own))]
    rivals = {label for label, own in parts.items() if any(uses[name] > 1 for name in own)}
    if len(with_gates) > 1 and any(map(_WHOLE_SET.fullmatch, with_gates)):
        rivals |= set(with_gates)
    shared = {k: x for label, own in parts.items() if label not in rivals for k, x in own.items()}
    return {label: own | shared for label, own in parts.items() if label in rivals} or {"": shared}


def _is_one_operation(name: str, matrices: Matrices, *, has_twin: bool) -> bool:
    """Whether the struct's name is the gate's, and its fields' names only say how it is written."""
    if not matrices or _WHOLE_SET.fullmatch(name) or any(map(_names_an_operation, matrices)):
        return False
    if _names_an_operation(name):
        return len(matrices) == 1 or any(map(_FORM.fullmatch, matrices))
    return has_twin and (len(matrices) == 1 or all(map(_FORM.fullmatch, matrices)))


def _names_an_operation(name: str) -> bool:
    return bool(_GATE.fullmatch(name) or spam_role(name))


def _matrices(struct: dict[str, Value]) -> Matrices:
    """The fields that could be gates, the state or the measurement."""
    tidy = {name: _stacked(value) for name, value in struct.items()}
    return {
        name: value
        for name, value in tidy.items()
        if isinstance(value, np.ndarray) and (spam_role(name) or len({*value.shape}) < value.ndim)
    }


def _stacked(value: Value) -> Value:
    """Cells of one shape, such as Kraus operators or effects, as one array."""
    if isinstance(value, list) and value:
        arrays = [cell for cell in value if isinstance(cell, np.ndarray)]
        if len(arrays) == len(value) and len({array.shape for array in arrays}) == 1:
            return np.array(arrays)
    return value


def _tidied(name: str, value: Value) -> Value:
    """An array of structs, or of cells with names among them, as a struct with those names."""
    if isinstance(value, dict):
        label, rest = _labelled(value)
        forms = list(_matrices(rest))
        if label and len(forms) == 1 and _FORM.fullmatch(forms[0]):
            return {label if field == forms[0] else field: x for field, x in rest.items()}
        return value
    if not isinstance(value := _stacked(value), list):
        return value
    texts = [cell for cell in value if isinstance(cell, str)]
    cells = [cell for cell in value if not isinstance(cell, str)]
    if not any(isinstance(cell, dict | list | np.ndarray) for cell in cells):
        return None
    if len(texts) == len(cells):
        return _by_name(texts, cells)
    pairs = [_labelled(cell) if isinstance(cell, dict) else ("", cell) for cell in value]
    labels = [label or f"{name}_{i}" for i, (label, _) in enumerate(pairs, start=1)]
    return _by_name(labels, [cell for _, cell in pairs])


def _labelled(struct: dict[str, Value]) -> tuple[str, dict[str, Value]]:
    """What a field such as `name` calls the struct, if any does, and its other fields."""
    for field, value in struct.items():
        if isinstance(value, str) and _LABEL.fullmatch(field):
            return value, {other: x for other, x in struct.items() if other != field}
    return "", struct


def _with_listed_names(struct: dict[str, Value]) -> dict[str, Value]:
    """A list of `names` beside one stack of as many gates gives each its name."""
    stacks = {k: x for k, x in _matrices(struct).items() if x.ndim == 3 and not spam_role(k)}
    for field, names in struct.items():
        if _LABEL.fullmatch(field) and isinstance(names, list) and len(stacks) == 1:
            ((name, stack),) = stacks.items()
            texts, gates = [x for x in names if isinstance(x, str)], listed_gates(stack)
            if gates and len(texts) == len(gates):
                rest = {other: x for other, x in struct.items() if other != field}
                return rest | {name: _by_name(texts, gates)}
    return struct


def _by_name(names: list[str], values: Sequence[Value]) -> dict[str, Value]:
    if repeated := [name for name, count in Counter(names).items() if count > 1]:
        raise FogiError(f"Two entries of the .mat file are both named {quoted(repeated[0])}.")
    return dict(zip(names, values, strict=True))
