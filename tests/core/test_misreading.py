"""Both kinds of misreading, in the infidelity budget."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

from fogi_core import (
    fogi_basis,
    gauge_transformation,
    infidelity_budget,
    orthogonal_basis,
    preset,
    preset_target,
    with_errors,
    with_noise,
)
from fogi_core.analysis import has_sure_outcomes
from fogi_core.noise.space import gauge_space
from tests.helpers import budget_of

XY = preset("xy")


def measured_by(name, measurement):
    return replace(preset_target(name), measurement=measurement).gate_set


@pytest.mark.parametrize("name", ["xy", "xyi", "ht", "paulis"])
def test_a_one_that_is_read_as_zero_is_in_the_budget(name):
    budget = budget_of(target := preset(name), with_noise(target, {"readout_1_as_0": 0.1}))
    assert budget.misread == pytest.approx({"0": 0, "1": 0.1})
    assert budget.spam == pytest.approx(0)


def test_the_budget_still_has_four_parts_and_keeps_the_fifth_when_pickled():
    budget = budget_of(XY, with_noise(XY, {"readout_0_as_1": 0.03}))
    _, _, _, spam = budget
    assert spam == pytest.approx(0.03) == pickle.loads(pickle.dumps(budget)).misread["0"]


@pytest.mark.parametrize(
    ("target", "circuits"),
    [
        (XY, {"0": "", "1": "Gx Gx"}),
        (measured_by("xy", "X"), {"0": "Gy", "1": "Gy Gy Gy"}),
        (measured_by("xy", "square"), {"0": "", "1": "Gx Gx", "2": "Gy", "3": "Gy Gy Gy"}),
        (
            preset("xycz"),
            {"00": "", "01": "Gix Gix", "10": "Gxi Gxi", "11": "Gxi Gxi Gix Gix"},
        ),
        (measured_by("xycz", "ZZ"), {"0": "", "1": "Gix Gix"}),
    ],
)
def test_with_perfect_gates_it_is_what_a_circuit_would_measure(target, circuits):
    rng, basis = np.random.default_rng(1), fogi_basis(target)
    rates = {label: 1e-5 * rng.normal() for label in basis.labels if "(" not in label}
    noisy = with_errors(target, rates)
    lost = {
        outcome: (target.probabilities(circuit) - noisy.probabilities(circuit))[k]
        for k, (outcome, circuit) in enumerate(circuits.items())
    }
    found = infidelity_budget(basis, basis.values(noisy)).misread
    assert found == pytest.approx(lost, abs=1e-8)


@pytest.mark.parametrize("make", [fogi_basis, orthogonal_basis])
@pytest.mark.parametrize("target", [XY, preset("paulis"), measured_by("xyi", "tetrahedron")])
def test_no_small_gauge_and_no_choice_of_basis_moves_it(target, make):
    noisy = with_errors(with_noise(target, {"T1_us": 100}), {"M_I": 4e-4} if target is XY else {})
    rng = np.random.default_rng(2)
    gauge = gauge_transformation({k: 1e-4 * rng.normal() for k in gauge_space(1).labels})
    moved = budget_of(target, noisy.transformed(gauge), make)
    assert moved.misread == pytest.approx(budget_of(target, noisy).misread, abs=2e-6)
    assert len(moved.misread) == len(target.outcomes)


def test_the_gates_own_errors_are_not_counted_again():
    noisy = with_noise(XY, {"depolarisation(Gx)": 0.01, "over_rotation_deg(Gy)": 1})
    assert budget_of(XY, noisy).misread == pytest.approx({"0": 0, "1": 0})


def test_what_no_experiment_could_see_is_left_out():
    assert list(budget_of(preset("z"), preset("z")).misread) == ["0"]
    assert budget_of(XY, XY, spam=False).misread == {}


def test_only_a_projective_measurement_has_wrong_results():
    assert has_sure_outcomes(measured_by("xy", "X"))
    assert not has_sure_outcomes(measured_by("xy", "trine"))
