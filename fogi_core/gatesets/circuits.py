"""Circuits: sequences of gate names, of which the first acts first."""

import re
from collections.abc import Collection, Iterable, Sequence
from itertools import groupby, permutations
from typing import TypeAlias

from fogi_core.errors import FogiError, quoted
from fogi_core.notation.labels import NAME_PATTERN

Circuit: TypeAlias = tuple[str, ...]

MAX_TYPED_GATES = 1000
_TOKEN = re.compile(rf"(?P<gate>{NAME_PATTERN})|\^\s*(?P<power>[0-9]{{1,9}})|[^\s,]")


def check_circuit(circuit: Sequence[str], gates: Collection[str]) -> None:
    """Refuse a circuit that uses a gate which is not in `gates`."""
    for name in circuit:
        if not isinstance(name, str) or name not in gates:
            raise FogiError(f"There is no gate {quoted(name)}. The gates are {', '.join(gates)}.")


def as_circuit(circuit: Iterable[str] | str, gates: Collection[str]) -> Circuit:
    """A checked circuit, from gate names or from text."""
    if isinstance(circuit, str):
        return parse_circuit(circuit, gates)
    if not isinstance(circuit, Iterable):
        raise FogiError(f"A circuit is a list of gate names or text, not {quoted(circuit)}.")
    names = tuple(circuit)
    check_circuit(names, gates)
    return names


def parse_circuit(text: str, gates: Collection[str]) -> Circuit:
    """Read gate names, with brackets and powers.

    >>> parse_circuit("Gx (Gy Gx)^2", ["Gx", "Gy"])
    ('Gx', 'Gy', 'Gx', 'Gy', 'Gx')
    """
    circuit: list[str] = []
    opened: list[int] = []
    last: int | None = None  # where the gate or group that a power would repeat begins
    for token in _TOKEN.finditer(text):
        if token["gate"]:
            last = len(circuit)
            circuit.append(token["gate"])
        elif token["power"] and last is not None:
            circuit[last:] *= min(int(token["power"]), MAX_TYPED_GATES + 1)
        elif token[0] == "(":
            opened.append(len(circuit))
            last = None
        elif token[0] == ")" and opened:
            last = opened.pop()
        else:
            raise FogiError(
                f"Cannot read the circuit at {quoted(text[token.start() :])}. "
                "Write gate names, with whole powers such as ^3."
            )
        if len(circuit) > MAX_TYPED_GATES:
            raise FogiError(f"A typed circuit can have at most {MAX_TYPED_GATES} gates.")
    if opened:
        raise FogiError(f"A bracket in the circuit {quoted(text)} is not closed.")
    check_circuit(circuit, gates)
    return tuple(circuit)


def format_circuit(circuit: Sequence[str]) -> str:
    """The text that `parse_circuit` reads back.

    >>> format_circuit(["Gx", "Gy", "Gy", "Gy"])
    'Gx Gy^3'
    """
    runs = ((name, len(list(run))) for name, run in groupby(circuit))
    return " ".join(name if count == 1 else f"{name}^{count}" for name, count in runs)


def probe_circuits(gates: Sequence[str]) -> list[Circuit]:
    """A few short circuits that between them feel the common errors."""
    singles = [(gate,) for gate in gates]
    repeats = [gate * count for count in (2, 5) for gate in singles]
    return [(), *singles, *permutations(gates[:3], 2), *repeats]
