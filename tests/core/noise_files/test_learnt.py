"""Qiskit's Pauli–Lindblad maps, against Qiskit's own evolution of a density matrix."""

import base64
import io
import json
import zlib
from types import SimpleNamespace

import numpy as np
import pytest
from qiskit import QuantumCircuit, qpy
from qiskit.circuit import Annotation
from qiskit.quantum_info import DensityMatrix, Pauli, PauliLindbladMap, PauliList
from qiskit_aer.noise import PauliLindbladError

from fogi_core import FogiError, read_pauli_noise
from fogi_core.noise_files import qpy_process
from tests.core.noise_files.fixtures import MAPS

LABELS, RATES = ["IIX", "IZY", "XXI", "YIZ"], [0.01, 0.02, 0.04, 0.08]
MAP = PauliLindbladMap.from_list(list(zip(LABELS, RATES, strict=True)))
ERROR = PauliLindbladError(PauliList(LABELS), RATES)


def layer():
    circuit = QuantumCircuit(3)
    circuit.ecr(2, 0)
    circuit.barrier()
    circuit.rz(np.pi / 2, 1)
    circuit.cx(0, 1)
    return circuit


def nonzero(noise):
    return {label: x for label, x in noise.rates.items() if x}


@pytest.mark.parametrize("site", ["before", "after"])
@pytest.mark.parametrize("error", [MAP, ERROR])
def test_predictions_are_qiskits(site, error):
    back = {"layer": layer().inverse(), "error": PauliLindbladMap.identity(3)}
    noise = read_pauli_noise([{"layer": layer(), "error": error, "site": site}, back])
    steps = [layer(), ERROR.to_quantumchannel()][:: 1 if site == "after" else -1]
    state = DensityMatrix.from_label("0+0")
    for step in (*steps, layer().inverse()):
        state = state.evolve(step)
    for ours, theirs in {"Z0": "IIZ", "Z1": "IXI", "Z2": "ZII", "Z0Z1Z2": "ZXZ"}.items():
        mean = state.expectation_value(Pauli(theirs)).real
        assert noise.expectation(["Gh1", "G1", "G2", "Gh1"], ours) == pytest.approx(mean)


def packed(save):
    save(stream := io.BytesIO())
    return base64.b64encode(zlib.compress(stream.getvalue())).decode()


def runtime_json(circuit):
    """A `NoiseLearnerResult` as `RuntimeEncoder` writes it, less the names of its modules."""

    def wrapped(kind, value):
        return {"__type__": kind, "__value__": value}

    error = {
        "generators": wrapped("settings", {"data": LABELS}),
        "rates": wrapped("ndarray", packed(lambda file: np.save(file, RATES))),
    }
    fields = {"circuit": wrapped("QuantumCircuit", circuit), "qubits": [7, 4, 9]}
    data = [wrapped("_json", fields | {"error": wrapped("_json", error)})]
    return json.dumps(wrapped("NoiseLearnerResult", {"data": data, "metadata": {}})).encode()


def test_a_layer_error_lands_on_its_own_qubits_as_an_object_and_as_a_file():
    learnt = SimpleNamespace(circuit=layer(), qubits=[7, 4, 9], error=ERROR)
    noise = read_pauli_noise(learnt)
    expected = {"s_X7(G1)": 0.01, "s_Z4Y7(G1)": 0.02, "s_X4X9(G1)": 0.04, "s_Z7Y9(G1)": 0.08}
    assert nonzero(noise) == expected
    assert noise.layers["G1"].endswith("CX 7 4")
    assert noise == read_pauli_noise(runtime_json(packed(lambda file: qpy.dump(layer(), file))))
    unlearnt = SimpleNamespace(circuit=layer(), qubits=[7, 4, 9], error=None)
    assert "left out: G2." in read_pauli_noise([learnt, unlearnt]).warnings[-1]


def test_it_says_when_qiskit_is_needed_or_cannot_read_a_circuit(monkeypatch):
    damaged = runtime_json(packed(lambda file: file.write(b"QISKIT")))
    with pytest.raises(FogiError, match="Qiskit cannot read"):
        read_pauli_noise(damaged)
    monkeypatch.setattr(qpy_process, "version", lambda _: "1.4.0")
    with pytest.raises(FogiError, match="Install Qiskit 2"):
        read_pauli_noise(damaged)


def test_a_boxs_map_follows_its_qubits_in_rising_order_and_its_site():
    class Before(Annotation):
        site = "before"

    circuit = QuantumCircuit(6)
    with circuit.box([Before()]):
        circuit.cx(5, 2)
    error = PauliLindbladMap.from_list([("XI", 0.01)])
    for given in (circuit, circuit[0]):
        assert nonzero(read_pauli_noise([(given, error)])) == {"s_X2X5(G1)": 0.01}


def test_plain_json_gets_perfect_one_qubit_gates_and_a_gauge_for_each_qubit():
    noise = read_pauli_noise(json.dumps(MAPS))
    expected = {"s_X0Z1(Ga)": 0.002, "s_Y2(Ga)": 0.001, "s_X1X2(Gb)": 0.003, "s_Z1Z2(Gb)": 0.004}
    assert nonzero(noise) == expected
    assert (noise.layers["Gb"], noise.layers["Gh2"], noise.rates["s_X2(M)"]) == ("CX 2 1", "H 2", 0)
    assert [d.qubits for d in noise.basis.gauge_directions] == [(0,), (1,), (2,)]
    assert read_pauli_noise({"CZ 0 1": MAP}) == read_pauli_noise([("CZ 0 1", MAP)])


def turned(angle):
    circuit = QuantumCircuit(3)
    circuit.rz(angle, 0)
    return circuit


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (MAP, "with its layer"),
        ([MAP, MAP], "with its layer"),
        ({"r0": MAP}, "with its layer"),
        (json.dumps(MAPS["Ga"][1]), "with its layer"),
        ([(turned(0.01), MAP)], "“rz”, which is no Clifford gate"),
        ([(QuantumCircuit(2), MAP)], "2 qubits, but its map has 3"),
        ([("M 0", MAP)], "Layer “G1”: It is not a Clifford gate"),
        ([("CZ 0 1", MAP), 3], "Item 2"),
        ({"Gx0": ("CZ 0 1", MAP)}, "Rename"),
        ({"layer": "CZ 0 1", "error": MAP, "qubits": [4, 5]}, "must name a different qubit"),
        ([("CZ 0 1", {"paulis": [["XX", [0, 0], 0.1]]})], "different qubit for each letter"),
    ],
)
def test_bad_maps_name_their_cause(source, cause):
    with pytest.raises(FogiError, match=cause):
        read_pauli_noise(source)
