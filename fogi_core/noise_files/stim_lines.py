"""A noisy Stim circuit as steps that know their lines. Its size is checked as it unrolls."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import stim

from fogi_core.algebra.paulis import SparsePauli
from fogi_core.errors import FogiError, quoted
from fogi_core.noise_files.operations import (
    TOO_STRONG,
    CliffordGate,
    channel_rates,
    paulis_on,
    sparse,
)
from fogi_core.processors.stim_circuits import MAX_REPEAT_DEPTH
from fogi_core.processors.totals import flip_rate

MAX_OPERATIONS, MAX_LINES = 1_000_000, 200_000
"""The most gates, channels and TICKs with repeats written out, and the most lines of text."""

_BRACE = re.compile(r"(?i)\s*(?:REPEAT(?:\[[^\]]*\])?\s+([0-9]{1,19})\s*\{|\})")
_NOTES = {"DETECTOR", "OBSERVABLE_INCLUDE", "QUBIT_COORDS", "SHIFT_COORDS"}
_FLIPS = {"X_ERROR": "X", "Y_ERROR": "Y", "Z_ERROR": "Z"}
_DEPOLARIZING = {"DEPOLARIZE1": 3, "DEPOLARIZE2": 15}
_RESETS = {"R": "Z", "RX": "X", "RY": "Y"}
_MEASUREMENTS = {"M": "Z", "MX": "X", "MY": "Y", "MR": "Z", "MRX": "X", "MRY": "Y"}
_PRODUCTS = "IXZY"
"""Up to a phase, the product of two of these is at the exclusive or of their places."""

_ADVICE = {
    "ELSE_CORRELATED_ERROR": "Write the choices as one PAULI_CHANNEL_2, or as independent E lines.",
    "HERALDED_ERASE": "If its herald is not used, write DEPOLARIZE1 with 3/4 of its chance.",
    "HERALDED_PAULI_CHANNEL_1": "If its herald is not used, write PAULI_CHANNEL_1.",
    "I_ERROR": "It stands for noise that Stim does not simulate. Leave it out.",
    "II_ERROR": "It stands for noise that Stim does not simulate. Leave it out.",
    "MPAD": "It measures no qubit. Leave it out.",
}
_TOO_DEEP = f"REPEAT blocks are nested beyond the limit of {MAX_REPEAT_DEPTH} deep."
_MEASURE_SINGLY = "End the circuit with M, MX or MY on single qubits."


class Channel(NamedTuple):
    """Independent Pauli flips: one `rate` for the Pauli with these `letters`, or else for each."""

    qubits: tuple[int, ...]
    rates: tuple[float, ...]
    letters: str = ""

    def terms(self) -> Iterator[tuple[SparsePauli, float]]:
        """Each Pauli with its rate."""
        paulis = [sparse(self.letters, self.qubits)] if self.letters else paulis_on(self.qubits)
        return zip(paulis, self.rates, strict=True)


class Reset(NamedTuple):
    """A qubit is prepared along an axis."""

    qubit: int
    axis: str


class Measurement(NamedTuple):
    """A qubit is read along an axis, and its result is flipped at this rate."""

    qubit: int
    axis: str
    rate: float
    is_inverted: bool


class Tick(NamedTuple):
    """The end of a layer."""


Operation = CliffordGate | Channel | Reset | Measurement | Tick
Step = tuple[int, Operation]
"""A line's number, and one thing that it does."""


def read_steps(text: str) -> list[Step]:
    """Every step in order, with repeats written out."""
    lines = text.split("\n")
    if len(lines) > MAX_LINES:
        raise FogiError(f"The circuit has more than {MAX_LINES:,} lines, which is the limit.")
    unroller = _Unroller()
    for number, line in enumerate(lines, 1):
        try:
            unroller.read(number, line)
        except FogiError as error:
            raise FogiError(f"Line {number}: {error}") from None
    if unroller.blocks:
        raise FogiError(f"Line {unroller.blocks[-1].line}: This REPEAT is never closed with }}.")
    return unroller.steps


def in_full(circuit: Any, depth: int = 0) -> str:
    """A `stim.Circuit` line for line as it prints, but without rounding its numbers to 6 digits."""
    if depth > MAX_REPEAT_DEPTH:
        raise FogiError(_TOO_DEEP)
    lines = []
    for item in circuit:
        if isinstance(item, stim.CircuitRepeatBlock):
            lines += [f"REPEAT {item.repeat_count} {{", in_full(item.body_copy(), depth + 1), "}"]
        elif numbers := item.gate_args_copy():
            targets = str(item).rpartition(")")[2]
            lines.append(f"{item.name}({', '.join(map(repr, numbers))}){targets}")
        else:
            lines.append(str(item))
    return "\n".join(lines)


class _Block(NamedTuple):
    line: int
    start: int
    repeats: int


class _Unroller:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.blocks: list[_Block] = []

    def read(self, number: int, line: str) -> None:
        start = 0
        while brace := _BRACE.match(line, start):
            start = brace.end()
            if brace[1]:
                self._open(_Block(number, len(self.steps), int(brace[1])))
            else:
                self._close()
        for instruction in _parsed(line[start:]):
            for operation in _operations(instruction):
                self._check_room(1)
                self.steps.append((number, operation))

    def _open(self, block: _Block) -> None:
        if not block.repeats:
            raise FogiError("A REPEAT must run at least once.")
        if len(self.blocks) == MAX_REPEAT_DEPTH:
            raise FogiError(_TOO_DEEP)
        self.blocks.append(block)

    def _close(self) -> None:
        if not self.blocks:
            raise FogiError("This } closes no REPEAT.")
        block = self.blocks.pop()
        if block.repeats > 1 and (body := self.steps[block.start :]):
            self._check_room(len(body) * (block.repeats - 1))
            self.steps += body * (block.repeats - 1)

    def _check_room(self, more: int) -> None:
        if len(self.steps) + more > MAX_OPERATIONS:
            raise FogiError(
                f"With its repeats written out, the circuit passes the limit of {MAX_OPERATIONS:,} "
                "gates and channels. Repeat less: the layers and their rates will be the same."
            )


def _parsed(line: str) -> Any:
    if line.lstrip()[:6].upper() == "REPEAT":
        raise FogiError("A block must begin as in “REPEAT 10 {”.")
    try:
        return stim.Circuit(line.encode("ascii", errors="replace").decode() + "\n")
    except (ValueError, IndexError) as error:
        cause = quoted(str(error).partition("\n")[0], 120)
        raise FogiError(f"Stim cannot read {quoted(line.strip())}. It says {cause}") from None


def _operations(instruction: Any) -> Iterator[Operation]:
    name, numbers = instruction.name, instruction.gate_args_copy()
    if name == "TICK":
        yield Tick()
    elif name not in _NOTES:
        for targets in instruction.target_groups():
            if targets:
                yield _operation(name, numbers, targets)


def _operation(name: str, numbers: list[float], targets: list[Any]) -> Operation:
    qubits = tuple(target.value for target in targets)
    if name in _FLIPS:
        return Channel(qubits, (_rate(numbers[0]),), _FLIPS[name])
    if count := _DEPOLARIZING.get(name):
        return Channel(qubits, channel_rates((numbers[0] / count,) * count))
    if name in ("PAULI_CHANNEL_1", "PAULI_CHANNEL_2"):
        return Channel(qubits, channel_rates(tuple(numbers)))
    if name == "E":
        return _correlated(targets, _rate(numbers[0]))
    if name in _RESETS:
        return Reset(qubits[0], _RESETS[name])
    if name in _MEASUREMENTS:
        is_inverted = targets[0].is_inverted_result_target
        return Measurement(qubits[0], _MEASUREMENTS[name], _rate(sum(numbers)), is_inverted)
    if not (data := stim.gate_data(name)).is_unitary:
        raise FogiError(
            f"{name} cannot be read as Pauli noise. {_ADVICE.get(name, _MEASURE_SINGLY)}"
        )
    if any(target.qubit_value is None for target in targets):
        raise FogiError(
            f"A classical bit controls this {name}, and feedback cannot be read. Leave it out, "
            "and apply it to the results."
        )
    gate = CliffordGate.of(name, targets)
    is_symmetric = data.is_two_qubit_gate and data.is_symmetric_gate
    return gate._replace(qubits=tuple(sorted(qubits))) if is_symmetric else gate


def _rate(chance: float) -> float:
    if chance >= 1 / 2:
        raise FogiError(TOO_STRONG)
    return flip_rate(chance)


def _correlated(targets: list[Any], rate: float) -> Channel:
    places: dict[int, int] = {}
    for target in targets:
        places[target.value] = places.get(target.value, 0) ^ _PRODUCTS.index(target.pauli_type)
    return Channel(tuple(places), (rate,), "".join(_PRODUCTS[place] for place in places.values()))
