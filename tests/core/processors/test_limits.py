import numpy as np
import pytest
import stim

from fogi_core import (
    FogiError,
    couplings,
    local_fogi_basis,
    neighbour_crosstalk_model,
    pauli_lindblad_model,
)
from fogi_core.processors import pieces, register
from fogi_core.processors.register import Register


def brickwork(qubits, depth, seed=0):
    rng, lines = np.random.default_rng(seed), []
    for step in range(depth):
        lines += [f"{rng.choice(['H', 'S', 'SQRT_X', 'SQRT_Y'])} {q}" for q in range(qubits)]
        lines += [f"CZ {q} {q + 1}" for q in range(step % 2, qubits - 1, 2)]
    return "\n".join(lines)


def local_rates(qubits, symbols="s"):
    return [f"{s}_{axis}{q}(Ga)" for s in symbols for q in range(qubits) for axis in "XYZ"]


@pytest.mark.parametrize(("qubits", "depth", "seed"), [(10, 2, 1), (10, 6, 0), (12, 3, 2)])
def test_following_orbits_inside_stim_changes_no_property(qubits, depth, seed, monkeypatch):
    model = {"Ga": brickwork(qubits, depth, seed)}, local_rates(qubits, "hs")
    monkeypatch.setattr(pieces, "LARGEST_PIECE", 100)
    monkeypatch.setattr(pieces, "_SUSPECT_WEIGHT", 3)
    quick = local_fogi_basis(*model)
    monkeypatch.setattr(pieces, "_ORBIT_WORK", 0)
    assert list(quick) == list(local_fogi_basis(*model))


def test_a_deep_layer_needs_few_steps_and_is_refused_without_the_shortcut(monkeypatch):
    model = {"Ga": brickwork(30, 10)}, local_rates(30)
    monkeypatch.setattr(pieces, "_LEAST_WORK", 50_000)
    assert len(local_fogi_basis(*model)) == 90
    monkeypatch.setattr(pieces, "_ORBIT_WORK", 0)
    with pytest.raises(FogiError, match="limit of 55,400 steps"):
        local_fogi_basis(*model)


def nested(depth):
    return "REPEAT 1 {\n" * depth + "H 0\n" + "}\n" * depth


@pytest.mark.parametrize(
    ("layers", "cause"),
    [
        ({"G": nested(200_000)}, "100 deep"),
        ({"G": stim.Circuit(nested(101))}, "100 deep"),
        ({"G": "H 0\n" * 1_300_000}, "5,000,000 characters"),
        ({"G": "H 99999999999"}, "too large"),
        ({"G": "REPEAT 60000 {\nSPP X0*X1*X2\n}"}, "100000 gates"),
        ({f"G{i}": "REPEAT 100000 {\nH 0\n}" for i in range(21)}, "2,000,000 gates in all"),
    ],
)
def test_a_circuit_is_refused_before_it_is_written_out(layers, cause):
    with pytest.raises(FogiError, match=cause):
        local_fogi_basis(layers, ["s_X0(G)"])


def test_braces_in_comments_and_a_far_qubit_cost_nothing():
    layer = f"# {'{' * 200}\n{nested(100)}H 16777215"
    assert local_fogi_basis({"G": layer}, ["s_Y0(G)"]).qubits == (0, 16_777_215)


def test_too_many_wide_layers_are_refused(monkeypatch):
    monkeypatch.setattr(register, "MAX_JOINED_PAIRS", 250)
    chain = "CZ " + " ".join(f"{q} {q + 1}" for q in range(9))
    assert local_fogi_basis({"Ga": chain, "Gb": chain}, ["s_Z0(Ga)"])
    with pytest.raises(FogiError, match="join too many qubits"):
        local_fogi_basis({"Ga": chain, "Gb": chain, "Gc": chain}, ["s_Z0(Ga)"])


@pytest.mark.parametrize("model", [neighbour_crosstalk_model, pauli_lindblad_model])
def test_a_model_with_too_many_rates_is_not_built(model):
    with pytest.raises(FogiError, match="would have more than 500000 rates"):
        model([(0, qubit) for qubit in range(1, 500)])
    assert model(couplings("line", 3)).rates


@pytest.mark.parametrize("gate", ["SPP !Z0", "SPP !X0*Y1", "SPP_DAG X0*!Y1", "SPP !X0*!Y1"])
def test_an_inverted_pauli_turns_the_other_way(gate):
    layer, tableau = (
        Register({"G": gate}, ["h_X0(G)"], None).layers["G"],
        stim.Circuit(gate).to_tableau(),
    )
    for letter in "XYZ":
        (sign, image), _ = layer.images(((0, letter),))
        theirs = tableau(stim.PauliString(letter.ljust(len(tableau), "_")))
        assert (
            sign * stim.PauliString("".join(dict(image).get(q, "_") for q in range(len(tableau))))
            == theirs
        )


def test_an_inverted_pauli_changes_the_signs_of_properties():
    def formulas(gate):
        rates = [f"h_{axis}0({name})" for name in ("Gx", "Gz") for axis in "XYZ"]
        return [p.formula for p in local_fogi_basis({"Gx": "SQRT_X 0", "Gz": gate}, rates)]

    assert formulas("SPP !Z0") == formulas("S_DAG 0") != formulas("SPP Z0") == formulas("S 0")
