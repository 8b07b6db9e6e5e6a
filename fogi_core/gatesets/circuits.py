"""Circuits: sequences of gate names, of which the first acts first."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import groupby, permutations
from typing import TypeAlias

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.gate_text import ideal_ptm
from fogi_core.gatesets.grammar import CircuitReader, layer_parts
from fogi_core.gatesets.meanings import meanings, qubits_in
from fogi_core.gatesets.words import Word, gate_names, substituted, written_out
from fogi_core.notation.labels import usable_name
from fogi_core.notation.qubits import qubits_of

Circuit: TypeAlias = tuple[str, ...]

MAX_TYPED_GATES = 1000
_SAME_GATE = 1e-3
"""How far the entries of a PTM may be from those of a spelling such as rz(1.571)."""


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

    If `gates` maps names to PTMs, a gate may also be spelled by what it does, as in rx(pi/2).

    >>> parse_circuit("Gx (GyGx)^2", ["Gx", "Gy"])
    ('Gx', 'Gy', 'Gx', 'Gy', 'Gx')
    """
    reader = CircuitReader(gates)
    word, mark = reader.read(text)
    check_circuit(sorted(reader.spam - {"rho0", "Mdefault"}), gates)
    if mark.length <= MAX_TYPED_GATES:
        words = {label: _gates_for(label, gates) for label in dict.fromkeys(gate_names(word))}
        if len(circuit := written_out(substituted(word, words))) <= MAX_TYPED_GATES:
            return circuit
    raise FogiError(f"A typed circuit can have at most {MAX_TYPED_GATES} gates.")


def _gates_for(label: str, gates: Collection[str]) -> Word:
    """The gate that a label names or spells; or those of a layer, if each has its own qubit."""
    if label in gates:
        return (label,)
    loses_a_letter = any(c.isalnum() and usable_name(f"a{c}") == "a" for c in label)
    if (name := usable_name(label)) in gates and name != f"G{label}" and not loses_a_letter:
        return (name,)
    if parts := layer_parts(label):
        qubits = [qubit for part in parts for qubit in qubits_of(part)]
        if all(map(qubits_of, parts)) and len(set(qubits)) == len(qubits):
            return tuple(gate for part in parts for gate in _gates_for(part, gates))
    same = _doing_the_same(label, gates) if isinstance(gates, Mapping) and gates else []
    # Gx/2 spells a quarter turn, but it cannot mean Gx itself.
    if len(same) != 1 or label.startswith(tuple(same[0] + mark for mark in "/^*")):
        check_circuit([label], gates)
    return (same[0],)


def _doing_the_same(label: str, gates: Mapping[str, Real]) -> list[str]:
    """The gates that do what a label spells, if it has only one meaning."""
    qubits = len(next(iter(gates.values()))).bit_length() // 2
    register = qubits_in(gates)
    meant = meanings(label, qubits, register if len(register) == qubits else ())
    if len(meant) != 1:
        return []
    ideal = ideal_ptm(meant[0], qubits)
    return [name for name, ptm in gates.items() if np.abs(ptm - ideal).max() < _SAME_GATE]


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
