import numpy as np
import pytest
import qutip

from fogi_core import (
    FogiError,
    GateSet,
    error_rates,
    is_completely_positive,
    preset,
    process_infidelity,
    random_errors,
    spam_generators,
    with_errors,
    with_noise,
)
from tests.helpers import ONE_QUBIT_PRESETS, any_target, nonzero_rates, random_values, turn

XY = preset("xy")


@pytest.mark.parametrize("key", [*ONE_QUBIT_PRESETS, "xycnot", *range(15)])
def test_rates_read_back(key):
    target = any_target(key)
    rates = random_values(error_rates(target, target), seed=1, size=0.02 / target.qubits**4)
    assert error_rates(with_errors(target, rates), target) == pytest.approx(rates, abs=1e-13)


def test_spam_rates_are_entries():
    noisy = with_errors(XY, {"rho_X": 0.01, "M_I": 0.02, "M_Z": -0.04})
    assert noisy.state.tolist() == [0.5, 0.01, 0, 0.5]
    assert noisy.measurement == pytest.approx(np.array([[2, 0, 0, 0], [0.02, 0, 0, 1.96]]))


def test_reversed_pairs():
    noisy = with_errors(XY, {"c_Z,X(Gx)": 1e-3, "a_Z,X(Gx)": 1e-3})
    assert nonzero_rates(noisy, XY) == pytest.approx({"c_X,Z(Gx)": 1e-3, "a_X,Z(Gx)": -1e-3})


@pytest.mark.parametrize(
    ("rates", "cause"),
    [
        ({"h_Q(Gx)": 1}, r"Rates of its kind are h_X\(Gx\)"),
        ({"h_X(Gq)": 1}, "operations rho, M, Gx and Gy"),
        ({"fidelity": 1}, "not a rate's label"),
        ({"h_X(Gx)": "big"}, "must be a number"),
        ({"h_X(Gx)": float("nan")}, "finite"),
    ],
)
def test_bad_rates(rates, cause):
    with pytest.raises(FogiError, match=cause):
        with_errors(XY, rates)


def test_a_noisy_half_turn_has_no_invented_rotation():
    target = preset("paulis")
    gates = {**target.gates, "Gx": np.diag([1, 0.999, 0.998, 0.997]) @ target.gates["Gx"]}
    rates = nonzero_rates(GateSet(target.state, target.effects, gates), target)
    assert {label[0] for label in rates} == {"s"}


def test_spam_generators_are_the_papers_divided_by_their_sizes():
    paper = {
        "rho_X": (6, {"h_Y": 1, "c_X,Z": 1, "a_Y,Z": -2}),
        "rho_Y": (6, {"h_X": -1, "c_Y,Z": 1, "a_X,Z": 2}),
        "rho_Z": (6, {"s_X": -1, "s_Y": -1, "a_X,Y": -2}),
        "M_I": (64, {"a_X,Y": -8}),
        "M_X": (32, {"c_X,Z": 4, "h_Y": -4}),
        "M_Y": (32, {"c_Y,Z": 4, "h_X": 4}),
        "M_Z": (32, {"s_X": -4, "s_Y": -4}),
    }
    for label, (size, terms) in paper.items():
        assert spam_generators(XY)[label] == pytest.approx({k: v / size for k, v in terms.items()})


def test_over_rotation_and_tilt():
    noisy = with_noise(XY, {"over_rotation_deg(Gx)": 2, "tilt_X_deg(Gy)": 3})
    tilt = np.radians(3)
    expected = GateSet.from_unitaries(
        {
            "Gx": turn([1, 0, 0], np.radians(92)),
            "Gy": turn([np.sin(tilt), np.cos(tilt), 0], np.pi / 2),
        }
    )
    for gate in XY.gates:
        assert noisy.gates[gate] == pytest.approx(expected.gates[gate], abs=1e-12)


def test_amplitude_damping_of_an_idle():
    target = preset("xyi")
    rates = nonzero_rates(with_noise(target, {"T1_us": 10, "gate_time_ns": 40}), target)
    idle = {label: rate for label, rate in rates.items() if "Gi" in label}
    assert idle == pytest.approx({"s_X(Gi)": 1e-3, "s_Y(Gi)": 1e-3, "a_X,Y(Gi)": -1e-3})


def test_a_driven_gate_follows_the_master_equation():
    t1, t2, time, detuning = 2.0, 1.5, 0.1, 0.3  # µs and MHz
    noise = {"T1_us": t1, "T2_us": t2, "gate_time_ns": 100, "detuning_kHz(Gy)": 300}
    hamiltonian = np.pi / 4 / time * qutip.sigmay() + np.pi * detuning * qutip.sigmaz()
    jumps = [qutip.destroy(2) / t1**0.5, qutip.sigmaz() * ((1 / t2 - 0.5 / t1) / 2) ** 0.5]
    observables = [qutip.sigmax(), qutip.sigmay(), qutip.sigmaz()]
    solved = qutip.mesolve(
        hamiltonian,
        qutip.basis(2, 0),
        [0, 3 * time],
        jumps,
        e_ops=observables,
        options={"rtol": 1e-10, "atol": 1e-12},
    )
    state = with_noise(XY, noise).trajectory("Gy^3")[-1]
    assert 2 * state[1:] == pytest.approx([values[-1] for values in solved.expect], abs=1e-8)


def test_depolarisation_and_dephasing():
    noisy = with_noise(XY, {"depolarisation(Gx)": 0.04, "dephasing(Gy)": 0.01})
    assert noisy.gates["Gx"] == pytest.approx(np.diag([1, 0.96, 0.96, 0.96]) @ XY.gates["Gx"])
    assert noisy.gates["Gy"] == pytest.approx(np.diag([1, 0.98, 0.98, 1]) @ XY.gates["Gy"])
    assert process_infidelity(noisy, XY, "Gx") == pytest.approx(0.03)


def test_preparation_and_readout():
    noisy = with_noise(XY, {"prep_error": 0.01, "readout_0_as_1": 0.02, "readout_1_as_0": 0.05})
    assert noisy.probabilities([])[1] == pytest.approx(0.99 * 0.02 + 0.01 * 0.95)
    assert noisy.probabilities("Gx^2")[0] == pytest.approx(0.99 * 0.05 + 0.01 * 0.98)


@pytest.mark.parametrize(
    ("noise", "cause"),
    [
        ({"T1_us": 10, "T2_us": 21}, "T₂ cannot exceed 2·T₁"),
        ({"T1_us": -1}, "must lie between"),
        ({"T1_us": 0.01}, "longer than the gate time"),
        ({"detuning_kHz(Gx)": 1e4}, "turns the qubit"),
        ({"tilt_X_deg(Gx)": 1}, "no knob"),
    ],
)
def test_bad_noise(noise, cause):
    with pytest.raises(FogiError, match=cause):
        with_noise(XY, noise)


@pytest.mark.parametrize("name", ["xy", "ht", "xycz"])
@pytest.mark.parametrize("seed", range(5))
def test_random_errors_are_seeded_and_physical(name, seed):
    target = preset(name)
    rates = random_errors(target, seed)
    assert rates == random_errors(target, seed) != random_errors(target, seed + 1)
    assert is_completely_positive(with_errors(target, rates))
