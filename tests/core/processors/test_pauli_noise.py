"""Pauli noise against closed forms, Stim's sampler, and a search by brute force."""

from itertools import product

import numpy as np
import pytest
import stim
from scipy.optimize import linprog

from fogi_core import FogiError, PauliNoise, couplings, pauli_lindblad_model
from fogi_core.processors import LocalRate
from fogi_core.processors.pauli_noise import physical_ranges

PAULIS = ["".join(x) for x in product(["", "X{a}", "Y{a}", "Z{a}"], ["", "X{b}", "Y{b}", "Z{b}"])]


def on_link(gate, a, b, rate):
    return {f"s_{pauli.format(a=a, b=b)}({gate})": rate for pauli in PAULIS[1:]}


def perfect_gates(qubits):
    gates = {"Gh": "H", "Gz": "S"}
    return {f"{name}{q}": f"{gate} {q}" for q in range(qubits) for name, gate in gates.items()}


def ghz(qubits=21):
    layers = perfect_gates(qubits) | {f"Gc{q}": f"CNOT {q} {q + 1}" for q in range(qubits - 1)}
    rates = {f"s_X{q}({x})": s for q in range(qubits) for x, s in (("rho", 0.0075), ("M", 0))}
    for q in range(qubits - 1):
        rates |= on_link(f"Gc{q}", q, q + 1, 0)
    circuit = ["Gh0", *(f"Gc{q}" for q in range(qubits - 1)), *(f"Gh{q}" for q in range(qubits))]
    return PauliNoise(layers, rates), circuit, "".join(f"Z{q}" for q in range(qubits))


def in_gauge(noise, amounts):
    rates = dict(noise.rates)
    for amount, direction in zip(amounts, noise.basis.gauge_directions, strict=True):
        for label, shift in direction.shifts.items():
            rates[label] += amount * shift
    return PauliNoise(noise.layers, rates)


def test_a_ghz_state_in_two_gauges_and_in_a_mixture_of_them():
    truth, circuit, parity = ghz()
    perfect_state = in_gauge(truth, [-0.0075 / 2] * 21)
    spam = {k: x for k, x in perfect_state.rates.items() if "Gc" not in k}
    mixed = PauliNoise(truth.layers, truth.rates | spam)
    assert [x.expectation(circuit, parity) for x in (truth, perfect_state, mixed)] == pytest.approx(
        np.exp([-0.015, -0.015, -0.315])
    )
    assert truth.mitigation_cost(circuit) == pytest.approx(1.370, abs=5e-4)
    assert perfect_state.mitigation_cost(circuit) == pytest.approx(2.497, abs=5e-4)
    assert perfect_state.cheapest(circuit).rates == pytest.approx(truth.rates, abs=1e-12)
    assert truth.cheapest(circuit) == truth
    assert truth.expectation(circuit, "Z0") == 0


def one_cz(rate=2e-4, preparation=0.003):
    spam = {f"s_X{q}({x})": s for q in (0, 1) for x, s in (("rho", preparation), ("M", 0.01))}
    return PauliNoise(perfect_gates(2) | {"Gcz": "CZ 0 1"}, on_link("Gcz", 0, 1, rate) | spam)


def test_a_good_gate_pins_down_the_preparation_error():
    assert one_cz().physical_range("s_X1(rho)") == pytest.approx((0.0026, 0.0034))
    assert one_cz().physical_range("s_Z1Z0(Gcz)") == pytest.approx((2e-4, 2e-4))
    assert one_cz(rate=0).physical_range("s_X1(rho)") == pytest.approx((0.003, 0.003))
    assert in_gauge(one_cz(), [0.004, -0.002]).physical_range("s_X1(rho)") == pytest.approx(
        (0.0026, 0.0034)
    )
    assert one_cz(preparation=-1e-4).physical_range("s_X0(rho)") == pytest.approx((0, 3e-4))


@pytest.mark.parametrize("noise", [one_cz(rate=-1e-5), one_cz(preparation=-5e-4)])
def test_it_says_when_no_gauge_is_physical(noise):
    with pytest.raises(FogiError, match="no physical gauge"):
        noise.physical_range("s_X0(M)")


def test_ranges_that_are_found_together_are_those_of_one_dense_program_each():
    labels = [*on_link("Gcz", 0, 1, 0), *(f"s_X{q}({x})" for q in (0, 1) for x in ("rho", "M"))]
    rates = np.random.default_rng(2).uniform(0, 1e-2, len(labels))
    noise = PauliNoise({"Gcz": "CZ 0 1"}, dict(zip(labels, rates, strict=True)))
    moves = np.array([[d.shifts.get(x, 0) for d in noise.basis.gauge_directions] for x in labels])
    ranges = physical_ranges(noise)
    assert len(ranges) == moves.any(axis=1).sum() > 10
    for label, found in ranges.items():
        i = labels.index(label)
        ends = [
            way * linprog(way * moves[i], -moves, rates, bounds=(None, None)).fun for way in (1, -1)
        ]
        assert found == pytest.approx(rates[i] + ends, abs=1e-9)


def test_no_gauge_on_a_grid_is_cheaper_than_the_cheapest():
    rng, base = np.random.default_rng(1), one_cz()
    noise = PauliNoise(base.layers, {k: rng.normal(1e-3, 2e-3) for k in base.rates})
    circuit = ["Gh0", "Gh1", "Gcz", "Gh1", "Gcz", "Gcz"]
    best = noise.cheapest(circuit)
    grid = product(np.linspace(-3e-3, 3e-3, 13), repeat=2)
    costs = [in_gauge(noise, k).mitigation_cost(circuit) for k in grid]
    assert best.mitigation_cost(circuit) <= min(costs) < best.mitigation_cost(circuit) + 2e-3
    assert best.basis.values(best.rates) == pytest.approx(noise.basis.values(noise.rates))
    assert best.expectation(circuit, "Z0Z1") == pytest.approx(noise.expectation(circuit, "Z0Z1"))


def test_without_rates_the_state_and_the_measurement_stay_perfect():
    noise = PauliNoise({"Gh": "H 0"}, {"s_X0(Gh)": 0.02, "s_Z0(Gh)": -0.01})
    circuit = ["Gh", "Gh"]
    assert noise.cheapest(circuit).expectation(circuit, "Z0") == pytest.approx(np.exp(-0.02))


def sampled(noise, circuit, shots):
    def flips(operation):
        for label, s in noise.rates.items():
            if (rate := LocalRate.parse(label)).operation == operation:
                targets = " ".join(f"{letter}{qubit}" for qubit, letter in rate.pauli)
                yield f"E({(1 - np.exp(-2 * s)) / 2}) {targets}"

    steps = [line for name in circuit for line in (noise.layers[name], *flips(name))]
    text = "\n".join([*flips("rho"), *steps, *flips("M"), "M 0 1 2 3 4"])
    return 1 - 2 * stim.Circuit(text).compile_sampler(seed=0).sample(shots).astype(int)


@pytest.mark.parametrize("seed", range(4))
def test_every_prediction_agrees_with_stims_sampler(seed):
    rng, (layers, labels) = np.random.default_rng(seed), pauli_lindblad_model(couplings("ring", 5))
    noise = PauliNoise(layers, {label: rng.uniform(0, 1.5e-3) for label in labels})
    there = [*(f"Gx{q}" for q in range(5)), *rng.choice(list(layers), 12), "Gcz1"]
    back = [name for name in reversed(there) for _ in range(1 if "cz" in name else 3)]
    circuit = [str(name) for name in (*there, *back, "Gx0", "Gx0", "Gx4")]
    signs = sampled(noise, circuit, 100_000)
    for qubits in ([0], [1], [0, 2], [1, 2, 3], [0, 1, 2, 3], [3, 4]):
        predicted = noise.expectation(circuit, "".join(f"Z{q}" for q in qubits))
        assert predicted == pytest.approx(signs[:, qubits].prod(axis=1).mean(), abs=0.013)
        assert (abs(predicted) > 0.1) == (4 not in qubits)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: PauliNoise({"Ga": "H 0"}, ["s_X0(Ga)"]), "by label"),
        (lambda: PauliNoise({"Ga": "H 0"}, {"h_X0(Ga)": 0.1}), "only s rates"),
        (lambda: PauliNoise({"Ga": "H 0"}, {"s_X0(Ga)": float("nan")}), "finite"),
        (lambda: PauliNoise({"Ga": "H[open"}, {"s_X0(Ga)": 0.1}), "that Stim reads"),
        (lambda: PauliNoise({"Ga": "H 0"}, {"s_X0(Ga)": 0.1}, places={0: 1}), "places by qubit"),
        (lambda: one_cz().expectation(["Gq"], "Z0"), "no layer “Gq”"),
        (lambda: one_cz().expectation([], "X0"), "turns it into Z"),
        (lambda: one_cz().expectation([], "Z0Z0"), "no observable"),
        (lambda: one_cz().expectation([], 3), "no observable"),
        (lambda: one_cz().expectation([], "Z7"), "no qubit 7"),
        (lambda: one_cz().mitigation_cost(3), "list of the names"),
        (lambda: one_cz().physical_range("s_X5(M)"), "no rate"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(FogiError, match=cause):
        call()
