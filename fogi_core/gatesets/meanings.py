"""What a gate's name means: Gx, Gcnot:1:0, rz(pi/2), -x90 or a layer of such gates."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from fogi_core.algebra.paulis import on_qubit
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.gate_text import SWAP, gate_from_text
from fogi_core.gatesets.gates import IDLE, MATRIX, Gate, gate_kinds, matrix_text
from fogi_core.gatesets.grammar import EMPTY_LAYER, layer_parts
from fogi_core.gatesets.spellings import spelled_turns
from fogi_core.notation.qubits import in_order, qubits_of

_ANGLES = {"pi2": "pi/2", "90": "pi/2", "pi": "pi", "180": "pi", "pi4": "pi/4", "45": "pi/4"}
_ALIASES = {"p": "S", "phase": "S", "hadamard": "H", "cx": "CNOT", "cphase": "CZ"}
_CLIFFORDS = (
    "idle, X + Y + Z (2 pi/3), X + Y + Z (-2 pi/3), X(pi), X + Y - Z (-2 pi/3), "
    "X - Y + Z (2 pi/3), Y(pi), X - Y - Z (2 pi/3), X + Y - Z (2 pi/3), Z(pi), "
    "X - Y + Z (-2 pi/3), X - Y - Z (-2 pi/3), H, X(-pi/2), Z(pi/2), Y(-pi/2), X(pi/2), "
    "X + Y (pi), X - Z (pi), Y - Z (pi), X - Y (pi), Y(pi/2), Y + Z (pi), Z(-pi/2)"
)
_PYGSTI_TEXTS = {f"c{i}": text for i, text in enumerate(_CLIFFORDS.split(", "))} | {
    "pdag": "Z(-pi/2)",
    "tdag": "Z(-pi/4)",
    "n": "sqrt(3) X - Z (pi/2)",
    "swap": SWAP,
    "sqrtiswap": "XX + YY (-pi/sqrt(8))",
    "cres": "XZ(pi/2)",
    "ecr": "IX - XY (pi)",
    "ecres": "IX - XY (pi)",
}
"""pyGSTi's standard gates whose names do not spell out what they do. Gc0 to Gc23 are Cliffords."""

_LONGEST_LABEL = 200
_BEFORE_QUBIT = re.compile(r":|_(?=(?:q\d+|\d)(?:$|:|_(?!pi)))")
_BRACKETED_QUBITS = re.compile(r"(?P<stem>[^(]+)\((?P<qubits>q?\d+(?:,q?\d+)?)\)")
_TAKES_ANGLE = re.compile(r"g?-?(?:[rv]_?[xyz]+|p|phase|u1)")


def meanings(label: str, qubits: int, qubit_labels: Sequence[str] = ()) -> list[Gate]:
    """The gates that a label may stand for, the likeliest first. Each has the label as its name.

    >>> [gate.angle for gate in meanings("Gx", 1) + meanings("X90m", 1)]
    ['pi/2', 'pi', '-pi/2']
    """
    if len(label) > _LONGEST_LABEL:
        return []
    if label == EMPTY_LAYER:
        return [Gate(label, IDLE)]
    if parts := layer_parts(label):
        return _at_once(label, [meanings(part, qubits, qubit_labels) for part in parts], qubits)
    stem, places = _stem_and_qubits(label)
    register = [name.lower() for name in qubit_labels] or ["0", "1"]
    places = [place if place in register else place.lstrip("q") for place in places]
    if qubits > 1 and not set(places) <= set(register):
        return []  # a layer of several gates, or qubits that are not known
    on = [register.index(places[0])] if qubits > 1 and places else list(range(qubits))
    texts = _usual_texts(stem, qubits, on) or _spelled_texts(stem, qubits, on)
    if label.lower().endswith(("pi_2", "pi_4")):  # a share of π, or else π on that qubit
        texts = _spelled_texts(label.lower().removeprefix("g"), qubits, on) + texts
    gates = [replace(gate_from_text(label, text), name=label) for text in texts]
    if qubits > 1 and not places:  # a bare CNOT has qubit 0 as its control
        gates = [gate for gate in gates if (gate.kind, gate.qubit) != ("CNOT", 1)]
    if qubits > 1 and len(places) > 1 and on == [1]:
        # pyGSTi's crosstalk-free models heed the qubits' order, and its explicit ones ignore it.
        gates = [*map(_mirrored, gates), *gates]
    elif qubits > 1 and label.lower().startswith("ecr"):  # Qiskit's is the mirror of pyGSTi's
        gates += list(map(_mirrored, gates))
    return [gate for gate in dict.fromkeys(gates) if gate.kind in gate_kinds(qubits)]


def is_firm(label: str, qubits: int) -> bool:
    """Whether a name is like pyGSTi's. Laboratories differ on the signs of other spellings."""
    return bool(_usual_texts(_stem_and_qubits(label)[0], qubits, [0]))


def qubits_in(labels: Iterable[str]) -> tuple[str, ...]:
    """The qubits that some gates' labels name, in order: Gx:9 and Gx:10, or x_q3 and x_q4."""
    found = list[str]()
    for label in labels:
        places = _stem_and_qubits(label)[1]
        found += qubits_of(label) or [x for x in places if x[:1] == "q" or label.endswith(")")]
    return in_order(found)


def pygsti_gate(name: str) -> Gate:
    """One of pyGSTi's standard gates, on the qubits that it needs."""
    stem = name.lower().removeprefix("g")
    if not (texts := _usual_texts(stem, 1, [0]) or _usual_texts(stem, 2, [0])):
        raise FogiError(f"the standard gate {quoted(name)} is not known.")
    return gate_from_text("G", texts[0])


def _stem_and_qubits(label: str) -> tuple[str, list[str]]:
    """A label's stem, in small letters, and its qubits, as in x90:0, x90_q0 or x90(0)."""
    found = _BRACKETED_QUBITS.fullmatch(label := label.lower())
    if found and ("q" in found["qubits"] or not _holds_angle(*found.groups())):
        return found["stem"].removeprefix("g"), found["qubits"].split(",")
    stem, *places = _BEFORE_QUBIT.split(label)
    return stem.removeprefix("g"), places


def _holds_angle(stem: str, number: str) -> bool:
    """Whether the number is an angle, as in rz(1) and X(90), or a qubit, as in X(1) and x90(10)."""
    is_axis = re.fullmatch("g?-?[xyz]+", stem) and re.fullmatch(r"\d*[05]", number)
    return bool(_TAKES_ANGLE.fullmatch(stem) or (is_axis and int(number) > 10))


def _usual_texts(stem: str, qubits: int, on: list[int]) -> list[str]:
    """The meanings of pyGSTi's names and their like. A gate on one qubit acts on one of `on`."""
    stem = stem.replace("_", "")
    if stem in ("i", "ii", "id", "idle"):
        return [IDLE]
    if text := _PYGSTI_TEXTS.get(stem):
        is_on_two = bool(re.search(r"[IXYZ]{2}|\[", text))
        if is_on_two == (qubits == 2):
            return [text]
    if turn := re.fullmatch(r"([xyz])(m?)(pi[24]?|90|180|45)?", "x90" if stem == "sx" else stem):
        angles = [_ANGLES[turn[3]]] if turn[3] else ["pi/2", "pi"]
        axes = [on_qubit(turn[1].upper(), q, qubits) for q in on]
        return [f"{axis}({'-' if turn[2] else ''}{angle})" for angle in angles for axis in axes]
    if qubits == 2 and re.fullmatch("[ixyz]{2}", stem):
        a, b = list(stem.upper())
        both = [] if "i" in stem else [f"{a}I + I{b} (pi/sqrt(2))"]
        return [f"{a}{b}(pi/2)", f"{a}{b}(pi)", *both]
    kind = _ALIASES.get(stem, stem).lower()
    if kind in ("h", "s", "t", "cnot"):
        return [f"{kind} on {q}" for q in on]
    return [kind] if kind in ("cz", "iswap", "ms") else []


def _spelled_texts(stem: str, qubits: int, on: list[int]) -> list[str]:
    if stem in ("delay", "wait"):
        return [IDLE]
    stem = re.sub(r"^([xyz])r;(.+)", r"r\1(\2)", {"pdag": "sdg"}.get(stem, stem))  # pyGSTi's Gzr;θ
    texts = []
    for axis, angle in spelled_turns(stem):
        if len(axis) == 1:
            texts += [f"{on_qubit(axis, q, qubits)}({angle})" for q in on]
        elif qubits == 2:
            texts.append(f"{axis}({angle})")
    return texts


def _mirrored(gate: Gate) -> Gate:
    """A rotation of two qubits, with their roles exchanged."""
    return replace(gate, axis=re.sub("[IXYZ]{2}", lambda pauli: pauli[0][::-1], gate.axis))


def _at_once(label: str, parts: list[list[Gate]], qubits: int) -> list[Gate]:
    """A layer, with the likeliest meaning of each of its gates."""
    if not all(parts):
        return []
    unitary = reduce(np.matmul, (gates[0].unitary(qubits) for gates in parts))
    return [Gate(label, MATRIX, matrix=matrix_text(unitary))]
