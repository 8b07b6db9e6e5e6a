"""Noisy Stim circuits, against Stim's own sampler and its exact analysis of the same text."""

import gzip
import random
from itertools import combinations

import numpy as np
import pytest
import stim

from fogi_core import FogiError, analyze, fit_counts, read_pauli_noise
from tests.core.noise_files.fixtures import EVERYTHING, GHZ


def rate(chance):
    return -np.log(1 - 2 * chance) / 2


def nonzero(noise):
    return {label: x for label, x in noise.rates.items() if x}


def check_against_the_sampler(text, order):
    noise, shots = read_pauli_noise(text), 200_000
    signs = 1 - 2 * stim.Circuit(text).compile_sampler(seed=0).sample(shots).astype(np.int8)
    means = []
    for size in range(1, len(order) + 1):
        for bits in combinations(range(len(order)), size):
            means.append(noise.expectation(noise.circuit, "".join(f"Z{order[i]}" for i in bits)))
            assert means[-1] == pytest.approx(signs[:, bits].prod(axis=1).mean(), abs=0.011)
    return np.abs(means)


def test_every_kind_of_instruction_agrees_with_the_sampler():
    assert (check_against_the_sampler(EVERYTHING, [0, 1, 2, 3]) > 0.2).all()
    assert read_pauli_noise(EVERYTHING).places == {0: (0, 0), 1: (1, 0), 2: (1, 1), 3: (2, 1)}


@pytest.mark.parametrize("seed", range(8))
def test_noise_anywhere_among_gates_that_are_then_undone_agrees_with_the_sampler(seed):
    rng = random.Random(seed)

    def on(count):
        return " ".join(map(str, rng.sample(range(3), count)))

    def chances(count):
        return ", ".join(str(rng.choice([0, 0, 0.06 / count])) for _ in range(count))

    kinds = [("H", 1), ("S", 1), ("C_XYZ", 1), ("CX", 2), ("ISWAP", 2), ("CY", 2)]
    gates = [f"{name} {on(count)}" for name, count in rng.choices(kinds, k=5)]
    gates += [str(stim.Circuit(gate).inverse()) for gate in reversed(gates)]
    extras = [f"PAULI_CHANNEL_2({chances(15)}) {on(2)}" for _ in range(3)] + ["TICK"] * seed
    extras += [f"{rng.choice('XYZ')}_ERROR(0.04) {on(1)}" for _ in range(4)]
    for extra in [*extras, f"PAULI_CHANNEL_1({chances(3)}) {on(2)}"]:
        gates.insert(rng.randint(0, len(gates)), extra)
    text = "\n".join(["RX 0", "RY 1", *gates, "MY 1", "MX 0", "M(0.01) !2"])
    assert (check_against_the_sampler(text, [1, 0, 2]) > 0.2).all()


def test_a_round_of_a_surface_code_has_the_detectors_of_stims_error_model():
    circuit = stim.Circuit.generated(
        "surface_code:rotated_memory_x",
        distance=3,
        rounds=1,
        after_clifford_depolarization=0.01 / 3,
        after_reset_flip_probability=0.02 / 3,
        before_measure_flip_probability=0.04 / 3,
    )
    noise, read, detectors = read_pauli_noise(circuit), [], []
    for line in circuit:
        if stim.gate_data(line.name).produces_measurements:
            read += [target.value for target in line.targets_copy()]
        elif line.name == "DETECTOR":
            detectors.append("".join(f"Z{read[t.value]}" for t in line.targets_copy()))
    exact = np.ones(len(detectors))
    for error in (x for x in circuit.detector_error_model() if x.type == "error"):
        hit = [t.val for t in error.targets_copy() if t.is_relative_detector_id()]
        exact[hit] *= 1 - 2 * error.args_copy()[0]
    assert [noise.expectation(noise.circuit, x) for x in detectors] == pytest.approx(exact, 1e-12)


def test_each_error_lands_on_its_own_operation():
    noise = read_pauli_noise(
        "X_ERROR(.1) 0\nZ_ERROR(.3) 0\nCX 0 1\nDEPOLARIZE2(.15) 0 1\nY_ERROR(.2) 1\nM(.1) 0 1"
    )
    on_the_gate = [x for label, x in noise.rates.items() if "G1" in label]
    assert on_the_gate == pytest.approx([-np.log(1 - 0.16) / 16] * 15)
    assert {k: x for k, x in noise.rates.items() if "G1" not in k} == pytest.approx(
        {
            "s_X0(rho)": rate(0.1),
            "s_X1(rho)": 0,
            "s_X0(M)": rate(0.1),
            "s_X1(M)": rate(0.1) + rate(0.2),
        }
    )


def test_noise_before_a_gate_in_its_tick_is_carried_through_it_and_leaves_room_for_a_gauge():
    noise = read_pauli_noise("H 0\nTICK\nX_ERROR(0.1) 0\nCX 0 1\nTICK\nM 0 1")
    assert nonzero(noise) == pytest.approx({"s_X0X1(G2)": rate(0.1)})
    assert len(noise.rates) == 15 + 4


def test_repeats_and_equal_layers_share_a_name_unless_their_noise_differs():
    text = "REPEAT 500 {\nCZ 0 1 2 3\nZ_ERROR(.001) 0\nTICK\n}\n"
    text += "CZ 3 2 1 0\nZ_ERROR(.001) 0\nTICK\nCZ 0 1 2 3"
    assert read_pauli_noise(text).circuit == ("G1",) * 501 + ("G2",)


def test_text_bytes_paths_and_objects_are_one_model(tmp_path):
    (path := tmp_path / "H 0.stim").write_bytes(GHZ.replace("\n", "\r\n").encode("utf-16"))
    sources = [GHZ.encode(), gzip.compress(GHZ.encode()), path, str(path), stim.Circuit(GHZ)]
    sources.append(GHZ.replace(" ", "\N{NO-BREAK SPACE}"))
    assert {read_pauli_noise(source) for source in sources} == {read_pauli_noise(GHZ)}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("M 0\n\nH 0", "Line 3: Qubit 0 is used again after its measurement on line 1"),
        ("REPEAT 2 {\nMR 0\n}", "Line 2: .* Keep one round"),
        ("H 0\nR 0", "Line 2: Qubit 0 is reset in mid-circuit"),
        ("M 0\nCX rec[-1] 1", "Line 2: A classical bit"),
        ("H 0\nHERALDED_ERASE(0.1) 0", "Line 2: HERALDED_ERASE .* DEPOLARIZE1"),
        ("E(0.1) X0\nELSE_CORRELATED_ERROR(0.1) Z0", "Line 2: .* PAULI_CHANNEL_2"),
        ("H 0\nMPP X0*X1", "Line 2: MPP .* single qubits"),
        ("H 0\nX_ERROR(0.5) 0", "Line 2: .* below ½"),
        ("H 0\nDEPOLARIZE1(0.75) 0", "Line 2: This noise is so strong"),
        ("H 0\nT 0", "Line 2: Stim cannot read “T 0”"),
        ("H 0\nH[open", "Line 2: Stim cannot read"),
        ("H 0\nREPEAT 2 {\nH 0", "Line 2: This REPEAT is never closed"),
        ("H 0\n}", "Line 2: This } closes no"),
        ("REPEAT 2000 {\nREPEAT 2000 {\nH 0\n}\n}", "Line 5: .* limit of 1,000,000"),
        ("H 0\n" + "REPEAT 1 {\n" * 101, "100 deep"),
        ("H " + " ".join(map(str, range(2001))), "more than 2,000 qubits"),
        ("TICK\n", "no qubit"),
        ("circuit,0,1\nGx,3,4", "not a kind of Pauli noise"),
        ("absent.stim", "Cannot open"),
        (b" ", "empty"),
        (3, "cannot be read as Pauli noise"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_refusal_names_its_line_and_its_cause(text, cause):
    with pytest.raises(FogiError, match=cause):
        read_pauli_noise(text)


@pytest.mark.parametrize("read", [analyze, fit_counts])
def test_the_other_readers_point_here(read):
    with pytest.raises(FogiError, match="fogi noise"):
        read(GHZ.encode())
