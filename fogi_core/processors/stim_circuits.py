"""A layer's Stim circuit as a list of gates. Its size is checked before it is written out."""

import re
from collections.abc import Iterator, Mapping
from itertools import accumulate
from typing import Any, NamedTuple

import stim

from fogi_core.errors import FogiError, quoted

MAX_LAYER_GATES, MAX_TOTAL_GATES = 100_000, 2_000_000
"""The most gates in one layer and in all layers, with repeats written out."""

MAX_STIM_TEXT, MAX_REPEAT_DEPTH = 5_000_000, 100

_MARKS = {"TICK", "QUBIT_COORDS", "SHIFT_COORDS", "I", "II"}
_COMMENT_OR_BRACE = re.compile(r"#[^\n]*|([{}])")


class StimGate(NamedTuple):
    """One gate, with its targets as Stim gives them."""

    name: str
    targets: list[Any]


def read_circuits(layers: Mapping[str, object]) -> dict[str, Any]:
    """Each layer as a `stim.Circuit`, if they are within the limits."""
    circuits, total = {}, 0
    for name, given in layers.items():
        circuits[name] = _parsed(name, given)
        total += _size(name, circuits[name], depth=0)
        if total > MAX_TOTAL_GATES:
            raise FogiError(
                f"The layers have more than {MAX_TOTAL_GATES:,} gates in all, which is the limit."
            )
    return circuits


def stim_gates(name: str, circuit: Any) -> Iterator[StimGate]:
    """A circuit's gates one by one. Anything but a Clifford gate is refused."""
    for instruction in circuit.flattened():
        if instruction.name in _MARKS:
            continue
        if not stim.gate_data(instruction.name).is_unitary:
            raise FogiError(
                f"{name} is not a Clifford gate, because it holds {instruction.name}. Leave out "
                "noise, measurements and resets: the rates stand for those."
            )
        for targets in instruction.target_groups():
            if any(target.qubit_value is None for target in targets):
                raise FogiError(f"{name} is not a Clifford gate: a classical bit controls it.")
            yield StimGate(instruction.name, targets)


def unread(name: str, error: ValueError) -> FogiError:
    """Stim's refusal of a layer, as ours."""
    cause = quoted(str(error).partition("\n")[0], 120)
    return FogiError(f"{name} is not a Clifford circuit that Stim reads: {cause}")


def _parsed(name: str, given: object) -> Any:
    if isinstance(given, stim.Circuit):
        return given
    if not isinstance(given, str):
        raise FogiError(
            f"{name} must be a Stim circuit or its text, such as “CZ 0 1 2 3”, but is the "
            f"{type(given).__name__} {quoted(given)}."
        )
    if len(given) > MAX_STIM_TEXT:
        raise FogiError(f"{name} has more than {MAX_STIM_TEXT:,} characters, which is the limit.")
    # Blocks that are nested very deeply would crash Stim's parser.
    moves = (1 if brace == "{" else -1 for brace in _COMMENT_OR_BRACE.findall(given) if brace)
    _check_nesting(name, max(accumulate(moves), default=0))
    try:  # so would a tag that is still open where the text ends, without a line end
        return stim.Circuit(given.encode(errors="replace").decode() + "\n")
    except ValueError as error:
        raise unread(name, error) from None


def _check_nesting(name: str, depth: int) -> None:
    if depth > MAX_REPEAT_DEPTH:
        raise FogiError(
            f"{name} nests its REPEAT blocks beyond the limit of {MAX_REPEAT_DEPTH} deep."
        )


def _size(name: str, circuit: Any, depth: int) -> int:
    """A circuit's number of gates. A rotation about a product of n Paulis counts as n − 1."""
    _check_nesting(name, depth)
    size = 0
    for item in circuit:
        if isinstance(item, stim.CircuitRepeatBlock):
            size += item.repeat_count * max(1, _size(name, item.body_copy(), depth + 1))
        else:
            size += max(1, sum(max(1, len(group) - 1) for group in item.target_groups()))
        if size > MAX_LAYER_GATES:
            raise FogiError(
                f"{name} has more than {MAX_LAYER_GATES} gates, which is the limit for a layer."
            )
    return size
