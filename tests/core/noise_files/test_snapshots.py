"""IBM's and Google's calibrations, against the definitions of their figures."""

import json
from types import SimpleNamespace

import numpy as np
import pytest
import stim
from qiskit.circuit.library import ECRGate
from qiskit.providers.fake_provider import GenericBackendV2

from fogi_core import FogiError, analyze, read_pauli_noise
from fogi_core.noise_files.ibm import lattice_places
from fogi_core.processors import chip
from tests.core.noise_files.fixtures import google, ibm


def read(data):
    return read_pauli_noise(json.dumps(data).encode())


def total(noise, layer):
    return sum(x for label, x in noise.rates.items() if label.endswith(f"({layer})"))


def said(noise):
    return " ".join(noise.warnings)


def test_ibms_infidelities_and_readout_errors_come_back():
    noise = read(ibm())
    assert [name for name in noise.layers if "cz" in name] == ["Gcz0_1", "Gcz1_2"]
    assert (total(noise, "Gcz1_2"), total(noise, "Gx1")) == pytest.approx((0.01, 6e-4))
    assert noise.expectation([], "Z2") == pytest.approx(1 - 2 * 0.03)
    assert total(noise, "rho") == 0
    assert "choice of gauge" in said(noise)
    assert noise == read_pauli_noise(SimpleNamespace(gates=[], to_dict=ibm))


def test_a_directed_gate_keeps_each_direction_and_ecr_is_qiskits():
    noise = read(ibm({(1, 0): 0.004, (0, 1): 0.008}, gate="ecr"))
    assert (total(noise, "Gecr1_0"), total(noise, "Gecr0_1")) == pytest.approx((0.005, 0.01))
    ours = stim.Tableau.from_circuit(stim.Circuit(noise.layers["Gecr0_1"]))
    assert ours == stim.Tableau.from_unitary_matrix(ECRGate().to_matrix(), endian="little")


def test_what_is_dead_or_missing_is_named_and_left_out():
    links = {(0, 1): 1, (1, 2): None, (2, 3): 0.01, (3, 4): 0.01, (0, 5): 0.01}
    noise = read(ibm(links, readout=[0.01, 0.01, 0.01, 0.5, None, 0.01], pulses=[1, None, 1e-3]))
    assert noise.basis.qubits == (0, 1, 2, 5)
    assert [name for name in noise.layers if "0" in name] == ["Gcz0_5", "Gz0"]
    for words in (
        "½ or more, are left out: 3.",
        "readout error is missing are left out: 4.",
        "no √X or H layer: 0.",
        "perfect one-qubit gates: 1 and 5.",
        "Dead links are left out: 0–1.",
        "error is missing are left out: 1–2.",
        "go with them: 2–3 and 3–4.",
    ):
        assert words in said(noise)


def test_a_backend_and_its_target_are_read():
    backend = GenericBackendV2(3, coupling_map=[[0, 1], [2, 1]], seed=0)
    noise, target = read_pauli_noise(backend), backend.target
    assert noise == read_pauli_noise(target)
    assert noise == read_pauli_noise(SimpleNamespace(target=target, gates=[], to_dict=dict))
    assert total(noise, "Gcx2_1") == pytest.approx(5 / 4 * target["cx"][2, 1].error)
    assert noise.expectation([], "Z1") == pytest.approx(1 - 2 * target["measure"][1,].error)


def test_a_heavy_hexagon_is_laid_out_from_its_links_and_a_ring_is_not():
    places, links = chip("heavy-hex", 127)
    assert lattice_places(127, links) == dict(enumerate(places))
    assert lattice_places(5, chip("ring", 5).links) == {}


def test_googles_cycles_lose_their_one_qubit_gates():
    noise = read(google())
    assert noise.places == {0: (2, 9), 1: (3, 9), 2: (2, 10)}
    assert [total(noise, x) for x in ("Gcz0_2", "Gcz0_1", "Gx0")] == pytest.approx(
        [0.0032, 0, 9e-4]
    )
    assert noise.expectation([], "Z0") == pytest.approx(1 - 0.01 - 0.03)
    assert "from 0 for Google's 9_2 to 2 for 10_2" in said(noise)
    assert "perfect CZ: 0–1." in said(noise)
    assert noise == read_pauli_noise(SimpleNamespace(_json_dict_=google))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (google(gate="sycamore"), "not Clifford"),
        (google(cycles=(-0.1, 0)), "9_2–10_2 must lie between 0 and 1"),
        (ibm(gate="rzz"), "Only cz, ecr and cx"),
        (ibm({(0, 7): 0.01}), "from 0 to 2"),
        (ibm({(1, 1): 0.01}), "needs two qubits"),
        (ibm(readout=[np.nan, 0.6, None]), "none is usable"),
        (ibm(readout=["low", 0, 0]), "readout_error of qubit 0 must be a number"),
        ({"backend_name": "made_up", "basis_gates": [], "gates": []}, "Give its properties"),
    ],
)
def test_a_bad_calibration_names_its_cause(data, cause):
    with pytest.raises(FogiError, match=cause):
        read(data)


@pytest.mark.parametrize("data", [ibm(), google()])
def test_the_reader_of_gate_sets_points_here(data):
    with pytest.raises(FogiError, match="Processor page"):
        analyze(json.dumps(data).encode())
