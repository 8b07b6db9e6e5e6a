"""Circuits as OpenQASM 2 programs, and what a compiler will make of them."""

import re
from collections import defaultdict

import numpy as np

from fogi_core.errors import FogiError
from fogi_core.experiments.native_gates import Operation, native_operations
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.circuits import Circuit, as_circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.spam import effect_vectors, state_vector
from fogi_core.noise.space import whole
from fogi_core.notation.labels import listed

IDLE_DT, MAX_IDLE_DT = 160, 10**9
"""The usual and the greatest length of an idle, in dt: the time step of a device's electronics."""

_DEFINITIONS = {
    "sx": "gate sx a { rx(pi/2) a; }",
    "rxx": "gate rxx(t) a, b { cx a, b; rx(t) a; cx a, b; }",
    "ryy": "gate ryy(t) a, b { cy a, b; ry(t) a; cy a, b; }",
    "rzz": "gate rzz(t) a, b { cx a, b; rz(t) b; cx a, b; }",
    "rzx": "gate rzx(t) a, b { cz a, b; rx(t) b; cz a, b; }",
    "cp": "gate cp(t) a, b { cu1(t) a, b; }",
    "ecr": "gate ecr a, b { s a; rx(pi/2) b; cx a, b; x a; }",
    "swap": "gate swap a, b { cx a, b; cx b, a; cx a, b; }",
    "iswap": "gate iswap a, b { s a; s b; h a; cx a, b; cx b, a; h b; }",
}
"""What qelib1.inc lacks. Qiskit knows these by name, and keeps one whole if the device has it."""

_DELAY = "opaque delay(dt) a;"
"""It comes last, since Qiskit's `from_qasm_str` mistakes any gate that is defined after it."""

_MARKS = {"_": "u", ":": "c", ".": "d", "/": "s"}
_IDENTIFIER = re.compile(r"g[0-9]+([ucds]*)_(\w+)")


@checked_arguments
def to_qasm(target: GateSet, circuit: Circuit | str, *, idle_dt: int = IDLE_DT) -> str:
    """Write one circuit as an OpenQASM 2 program.

    Barriers keep a compiler from merging the gates under test.

    Args:
        target: The ideal gate set. It must prepare |0…0⟩ and measure Z.
        circuit: Gate names, or text such as "Gx Gy^3". The first gate acts first.
        idle_dt: The length of an idle gate's delay, in time steps of the device.

    Returns:
        The program's text.

    >>> from fogi_core import preset
    >>> print(to_qasm(preset("xyi"), "Gx Gi"), end="")
    OPENQASM 2.0;
    include "qelib1.inc";
    gate sx a { rx(pi/2) a; }
    gate g0_Gx a { sx a; }
    gate g2_Gi a { }
    opaque delay(dt) a;
    qreg q[1];
    creg c[1];
    g0_Gx q[0]; barrier q;
    g2_Gi q[0]; delay(160) q; barrier q;
    measure q -> c;  // an outcome is read c[0] first
    """
    circuit, d = as_circuit(circuit, target.gates), 2**target.qubits
    delay = f"delay({whole(idle_dt, 'The length of an idle', 1, MAX_IDLE_DT)}) q;"
    if not (
        np.array_equal(target.state, state_vector(None, d))
        and np.array_equal(target.effects, effect_vectors(None, d))
    ):
        raise FogiError(
            "OpenQASM prepares |0⟩ and measures Z, but this target has another state or "
            "measurement."
        )
    bodies = {gate: native_operations(target.gates[gate]) for gate in dict.fromkeys(circuit)}
    needed = {operation.name for body in bodies.values() for operation in body}
    lines = ["OPENQASM 2.0;", 'include "qelib1.inc";']
    lines += [text for name, text in _DEFINITIONS.items() if name in needed]
    wires = ", ".join("ab"[: target.qubits])
    register = ", ".join(f"q[{q}]" for q in range(target.qubits))
    calls = {}
    for gate, body in bodies.items():
        name = _identifier(list(target.gates).index(gate), gate)
        lines.append(" ".join([f"gate {name} {wires} {{", *map(_statement, body), "}"]))
        # Inside a gate, a delay would be optimised away with it. So the empty gate only names it.
        calls[gate] = f"{name} {register};" if body else f"{name} {register}; {delay}"
    if not all(bodies.values()):
        lines.append(_DELAY)
    lines += [f"qreg q[{target.qubits}];", f"creg c[{target.qubits}];"]
    lines += [f"{calls[gate]} barrier q;" for gate in circuit]
    return "\n".join([*lines, "measure q -> c;  // an outcome is read c[0] first", ""])


def _identifier(place: int, gate: str) -> str:
    """OpenQASM's names hold no : . or /. Letters after the number say what each _ stands for."""
    marks = [_MARKS[mark] for mark in gate if mark in _MARKS]
    code = "" if set(marks) <= {"u"} else "".join(marks)
    return f"g{place}{code}_{re.sub('[^A-Za-z0-9]', '_', gate)}"


def exported_gate(identifier: str) -> str | None:
    """The gate that `to_qasm` gives this name; None if it is no such name.

    >>> exported_gate("g0_Gx"), exported_gate("g1uc_my_gate_0"), exported_gate("sx")
    ('Gx', 'my_gate:0', None)
    """
    if not (match := _IDENTIFIER.fullmatch(identifier)):
        return None
    mark_of = {letter: mark for mark, letter in _MARKS.items()}
    marks = (mark_of[letter] for letter in match[1])
    return re.sub("_", lambda _: next(marks, "_"), match[2])


def _statement(operation: Operation) -> str:
    angles = f"({', '.join(map(_angle, operation.angles))})" if operation.angles else ""
    return f"{operation.name}{angles} {', '.join('ab'[q] for q in operation.qubits)};"


def _angle(radians: float) -> str:
    half_turns = f"{round(radians / np.pi, 14) + 0:.14f}".rstrip("0").rstrip(".")
    return "0" if half_turns == "0" else f"{half_turns}*pi"


def idle_gates(target: GateSet) -> list[str]:
    """The names of the target's idle gates, which a program holds as delays."""
    return [gate for gate, ptm in target.gates.items() if not native_operations(ptm)]


def compiler_notes(target: GateSet, idle_dt: int = IDLE_DT) -> list[str]:
    """What a compiler will do with the programs, wherever that is more than one pulse a gate."""
    gates_by_fate = defaultdict[str, list[str]](list)
    for gate, ptm in target.gates.items():
        if fate := _fate(native_operations(ptm), idle_dt):
            gates_by_fate[fate].append(gate)
    return [
        "Barriers keep the gates apart at every optimisation level, and a quarter or half turn "
        "about X or Y stays one pulse. Compile all programs for the same qubits: in Qiskit, give "
        "transpile an initial_layout.",
        *(f"{listed(gates)}: {fate}" for fate, gates in gates_by_fate.items()),
    ]


def _fate(body: tuple[Operation, ...], idle_dt: int) -> str:
    names = {operation.name for operation in body}
    pairs = [operation.name for operation in body if len(operation.qubits) == 2]
    if not body:
        return (
            f"a delay of {idle_dt} dt, the device's time step. To schedule it in Qiskit, load the "
            "programs with QuantumCircuit.from_qasm_str."
        )
    if len(pairs) > 1:
        return (
            f"{len(pairs)} CNOTs, since OpenQASM has no name for it. From level 2, Qiskit rewrites "
            "them as at most 3. If your device has this gate, put it in the definition."
        )
    if pairs:
        turns = ", between one-qubit turns" if len(body) > 1 else ""
        return (
            f"one {pairs[0]}{turns}. If the device lacks that gate in that direction, a compiler "
            "builds it from others, in a way that can depend on the optimisation level. From level "
            "2, Qiskit may also turn it round, if the device is better the other way."
        )
    if names & {"rx", "ry", "u3"}:
        return "two pulses on a device whose only pulses are sx and x."
    if names == {"rz"}:
        return "an rz, which most devices do as a change of frame, with no pulse and in no time."
    return ""
