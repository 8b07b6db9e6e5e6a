"""Small, made-up files of Pauli noise, in their makers' formats."""

GHZ = """R 0 1 2
X_ERROR(0.01) 0 1 2
H 0
TICK
CX 0 1
DEPOLARIZE2(0.003) 0 1
TICK
CX 1 2
DEPOLARIZE2(0.003) 1 2
TICK
MX(0.02) 0 1 2
"""

EVERYTHING = """QUBIT_COORDS(0, 0) 0
QUBIT_COORDS(1, 0) 1
QUBIT_COORDS(1, 1) 2
QUBIT_COORDS(2, 1) 3
RX 0
RY 1
R 2
DEPOLARIZE2(0.02) 0 1  # on the state
Z_ERROR(0.01) 0 2
REPEAT 2 {
    TICK
    S 3
    PAULI_CHANNEL_2(.01, 0, 0, 0, .02, 0, 0, 0, 0, 0, .015, 0, 0, 0, .005) 2 0
    CX 0 2
    E(0.02) X0 Y1 Z2 Z0
    Y 1
    PAULI_CHANNEL_1(0.01, 0.02, 0.005) 1
    TICK
    DEPOLARIZE1(0.01) 0 1 2
    TICK
}
MRX(0.01) !0
DEPOLARIZE2(0.05) 0 1
SPP X2*Z3 X2*Z3
X_ERROR(0.03) 1 2
MY 1
M(0.02) 2 3
DETECTOR rec[-1]
"""

MAPS = {
    "Ga": [
        "CZ 0 1",
        {
            "__type__": "PauliLindbladMap",
            "__value__": {"paulis": [["XZ", [0, 1], 0.002], ["Y", [2], 0.001]], "num_qubits": 3},
        },
    ],
    "Gb": {
        "layer": "CX 0 1",
        "qubits": [2, 1],
        "site": "before",
        "error": {"generators": ["IX", "ZI"], "rates": [0.003, 0.004]},
    },
}


def ibm(links=None, gate="cz", readout=(0.01, 0.02, 0.03), pulses=(2e-4, 4e-4, 6e-4)):
    def figure(name, value):
        return [] if value is None else [{"name": name, "unit": "", "value": value}]

    def entry(name, qubits, error):
        return {"qubits": list(qubits), "gate": name, "parameters": figure("gate_error", error)}

    links = links or {(0, 1): 0.004, (1, 0): 0.004, (1, 2): 0.008, (2, 1): 0.008}
    return {
        "backend_name": "made_up",
        "qubits": [figure("T1", 100) + figure("readout_error", error) for error in readout],
        "gates": [entry("sx", [q], error) for q, error in enumerate(pulses)]
        + [entry(gate, link, error) for link, error in links.items()],
    }


def google(gate="cz", cycles=(0.005, 0.001)):
    def metric(name, targets, value):
        return {"name": name, "targets": targets, "values": [{"doubleVal": value}]}

    metrics = [
        metric(f"single_qubit_{name}", [qubit], value)
        for qubit in ("10_2", "9_2", "9_3")
        for name, value in (
            ("p00_error", 0.01),
            ("p11_error", 0.03),
            ("rb_pauli_error_per_gate", 9e-4),
        )
    ]
    name = f"two_qubit_parallel_{gate}_gate_xeb_pauli_error_per_cycle"
    metrics += [metric(name, ["10_2", "9_2"], cycles[0]), metric(name, ["9_2", "9_3"], cycles[1])]
    return {"cirq_type": "Calibration", "metrics": {"metrics": metrics}}
