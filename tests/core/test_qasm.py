from collections import Counter

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.circuit import library
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Operator
from qiskit_aer import AerSimulator
from scipy.stats import unitary_group

from fogi_core import FogiError, Gate, GateSet, preset, to_qasm
from fogi_core.counts.qasm import qasm_gate_names, qiskit_gate_names
from fogi_core.experiments import compiler_notes

LOADERS = {
    "strict": lambda text: qasm2.loads(text, strict=True),
    "legacy": lambda text: qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS),
    "from_qasm_str": QuantumCircuit.from_qasm_str,
}
each_loader = pytest.mark.parametrize("load", LOADERS.values(), ids=list(LOADERS))
TRANSMON, ION = ["rz", "sx", "x", "delay"], ["rx", "ry", "rz", "rxx"]
DEVICES = [
    {"basis_gates": [*TRANSMON, "cx"]},
    {"basis_gates": ION},
    {"backend": GenericBackendV2(2, [*TRANSMON, "cz"], seed=0), "initial_layout": [0]},
]


def turn(axis, angle):
    return Gate("G", axis=axis, angle=angle).unitary(2 if axis[:2].isalpha() and axis[1:] else 1)


def theirs(gate):
    return Operator(gate).reverse_qargs().data


def alone(unitary, repeats=1):
    return to_qasm(GateSet.from_unitaries({"G": unitary}), ["G"] * repeats)


def compiled(circuit, **device):
    """At each level, what takes time on the device."""
    levels = (
        transpile(circuit, optimization_level=n, seed_transpiler=0, **device) for n in range(4)
    )
    names = ([step.operation.name for step in level.data] for level in levels)
    return [[name for name in own if name not in ("barrier", "measure", "rz")] for own in names]


@each_loader
def test_every_pulse_and_idle_survives_in_order(load):
    circuit = load(to_qasm(preset("xyi"), "Gx Gi^4 Gx^3 Gy^4"))
    for device in DEVICES:
        for steps in compiled(circuit, **device):
            kinds = ["pulse" if step in ("sx", "rx", "ry") else step for step in steps]
            assert kinds == ["pulse", *["delay"] * 4, *["pulse"] * 7]


def test_without_the_barriers_the_pulses_would_cancel():
    program = to_qasm(preset("xy"), "Gx^4")
    assert compiled(qasm2.loads(program), **DEVICES[0])[3] == ["sx"] * 4
    assert compiled(qasm2.loads(program.replace("barrier q;", "")), **DEVICES[0])[3] == []


@pytest.mark.parametrize(
    ("axis", "angle"),
    [
        ("X", "-pi/2"),
        ("X + 2 Y", "pi/2"),
        ("X", "pi"),
        ("Y", "pi"),
        ("X + Z", "pi"),
        ("IY", "pi/2"),
    ],
)
def test_a_quarter_or_half_turn_is_one_pulse(axis, angle):
    circuit = qasm2.loads(alone(turn(axis, angle), 2))
    for device in DEVICES[:2]:
        assert list(map(len, compiled(circuit, **device))) == [2] * 4


NAMED = {
    "rxx": Gate("G", "MS").unitary(2),
    "ryy": theirs(library.RYYGate(-0.4)),
    "rzz": theirs(library.RZZGate(0.3)),
    "rzx": theirs(library.RZXGate(0.5)),
    "cp": theirs(library.CPhaseGate(0.7)),
    "cx": Gate("G", "CNOT", qubit=1).unitary(2),
    "cz": theirs(library.CZGate()),
    "ecr": theirs(library.ECRGate()),
    "iswap": theirs(library.iSwapGate()),
    "swap": theirs(library.SwapGate()),
}


@pytest.mark.parametrize("name", NAMED)
@pytest.mark.parametrize("loader", ["strict", "from_qasm_str"])
def test_a_two_qubit_gate_stays_whole_on_a_device_that_has_it(name, loader):
    circuit = LOADERS[loader](alone(NAMED[name], 4))
    basis = ION if name == "rxx" else [*TRANSMON, "cz", name]
    assert compiled(circuit, basis_gates=basis) == [[name] * 4] * 4


def test_parallel_pulses_and_an_ms_gate_with_phases_need_no_cnot():
    parallel = qasm2.loads(alone(np.kron(turn("X", "pi/2"), turn("Y", "pi/2"))))
    assert compiled(parallel, **DEVICES[0]) == [["sx", "sx"]] * 4
    assert compiled(qasm2.loads(alone(turn("XY", "pi/2"))), basis_gates=ION) == [["rxx"]] * 4


@each_loader
def test_each_program_has_the_unitary_of_its_gate(load):
    ones = [turn(a, t) for a in ("X", "Y", "Z", "X - Y") for t in ("pi", "pi/2", "-pi/2", "-0.3")]
    twos = [turn(axis, "-0.8") for axis in ("XZ", "ZY", "YX", "XX + XY", "XX + YY", "IZ")]
    twos += [np.kron(ones[1], ones[7]), *NAMED.values()]
    for unitary in (*ones, *twos, *(unitary_group.rvs(d, random_state=d) for d in (2, 4))):
        loaded = load(alone(unitary)).remove_final_measurements(False)
        assert Operator(loaded).reverse_qargs().equiv(Operator(unitary), atol=1e-9)


def test_an_idle_has_its_length_on_both_qubits_and_can_be_scheduled():
    target = GateSet.from_unitaries({"Gii": np.eye(4), "Gxi": turn("XI", "pi/2")})
    circuit = QuantumCircuit.from_qasm_str(to_qasm(target, "Gii Gxi Gii", idle_dt=320))
    backend = GenericBackendV2(2, seed=0)
    scheduled = transpile(circuit, backend, scheduling_method="asap", optimization_level=3)
    waits = Counter(s.operation.duration for s in scheduled.data if s.operation.name == "delay")
    assert waits[320] == 4
    with pytest.raises(FogiError, match="length of an idle"):
        to_qasm(target, "Gii", idle_dt=0.5)


@each_loader
def test_a_program_with_idles_runs_on_aer(load):
    backend = AerSimulator(max_parallel_threads=1)
    circuit = transpile(load(to_qasm(preset("xyi"), "Gx Gi^3 Gx")), backend)
    assert backend.run(circuit, shots=20).result().get_counts() == {"1": 20}


@each_loader
def test_a_program_tells_its_gates_apart_whatever_their_names_and_unitaries(load):
    x90 = turn("X", "pi/2")
    gates = dict.fromkeys(["GX", "Gx", "G_1", "G.1", "G:1", "X/2", "a_b:c"], x90)
    gates |= dict.fromkeys(["Gi", "delay"], np.eye(2))
    names = [*gates, "Gi", "Gx"]
    program = to_qasm(GateSet.from_unitaries(gates), names)
    assert qiskit_gate_names(load(program)) == qasm_gate_names(program) == names
    assert qasm_gate_names(qasm2.dumps(load(program))) == names


def test_a_program_of_the_first_release_is_read():
    program = (
        'OPENQASM 2.0;\ninclude "qelib1.inc";\ngate g0_Gx a { u3(0.5*pi, -0.5*pi, 0.5*pi) a; }\n'
        "gate g2_G_i a { id a; }\nqreg q[1];\ncreg c[1];\ng0_Gx q[0]; barrier q;\n"
        "g2_G_i q[0]; barrier q;\nmeasure q -> c;  // an outcome is read c[0] first\n"
    )
    assert qiskit_gate_names(qasm2.loads(program)) == qasm_gate_names(program) == ["Gx", "G_i"]


@pytest.mark.parametrize(("name", "circuit"), [("xyi", "Gi Gi"), ("xyz", "Gz")])
def test_a_compiled_circuit_is_not_taken_for_an_empty_one(name, circuit):
    done = transpile(QuantumCircuit.from_qasm_str(to_qasm(preset(name), circuit)), **DEVICES[0])
    with pytest.raises(FogiError, match="before they were transpiled"):
        qiskit_gate_names(done)
    with pytest.raises(FogiError, match="before they were transpiled"):
        qasm_gate_names(qasm2.dumps(done))


def test_the_notes_say_what_the_compiler_does():
    gates = {"Gx": turn("XI", "pi/2"), "Gt": turn("XI", "pi/4"), "Gz": turn("IZ", "pi/2")}
    gates |= {"Gms": NAMED["rxx"], "Gu": unitary_group.rvs(4, random_state=0), "Gi": np.eye(4)}
    notes = dict(note.split(": ", 1) for note in compiler_notes(GateSet.from_unitaries(gates), 64))
    steps = {g: compiled(qasm2.loads(alone(u)), **DEVICES[0]) for g, u in gates.items()}
    assert "Gx" not in notes and steps["Gx"] == [["sx"]] * 4
    assert "two pulses" in notes["Gt"] and steps["Gt"] == [["sx", "sx"]] * 4
    assert "no pulse" in notes["Gz"] and steps["Gz"] == [[]] * 4
    assert "one rxx" in notes["Gms"] and [s.count("cx") for s in steps["Gms"]] == [2, 2, 1, 1]
    assert "6 CNOTs" in notes["Gu"] and [s.count("cx") for s in steps["Gu"]] == [6, 6, 3, 3]
    assert "64 dt" in notes["Gi"] and steps["Gi"] == [["delay", "delay"]] * 4
