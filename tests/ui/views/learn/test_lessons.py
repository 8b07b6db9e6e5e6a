"""Each lesson makes claims. These are the claims, against the physics."""

from itertools import product

import numpy as np
import pytest

from fogi_core import Scenario, error_rates, is_completely_positive, process_infidelity
from fogi_ui.views.importing.year import year
from fogi_ui.views.learn.catalogue import course
from fogi_ui.views.learn.quantities import moved
from tests.helpers import nonzero_rates

STRETCH = "gauge:(s_Y - s_X - s_Z)/2 = -0.002"


def at(slug, number, moves=""):
    scenario = course().lessons[slug].steps[number - 1].scene
    return moved(scenario, moves) if moves else scenario


def after(slug, number):
    return course().lessons[slug].steps[number - 1].stops[-1]


def rates(scenario, above=1e-4):
    return nonzero_rates(scenario.gate_set, scenario.ideal, above)


def chances(scenario):
    circuits = [c for n in range(5) for c in product(scenario.ideal.gates, repeat=n)]
    return np.array([scenario.gate_set.probabilities(c)[0] for c in circuits])


def fogi(scenario, name):
    return scenario.basis.values(scenario.gate_set)[scenario.basis.position(name)]


def test_an_error_moves_probabilities_and_a_gauge_does_not():
    ideal = chances(at("two-descriptions", 1))
    assert np.abs(chances(after("two-descriptions", 1)) - ideal).max() > 0.1
    assert {"rho_Y", "h_Z(Gy)"} <= set(rates(after("two-descriptions", 2)))
    assert chances(after("two-descriptions", 2)) == pytest.approx(ideal, abs=1e-14)


def test_a_generator_can_be_read_off_an_idle():
    generator = after("generators", 2).gate_set.gates["Gi"] - np.eye(4)
    assert generator[1:3, 1:3] == pytest.approx(np.array([[-0.01, -0.02], [0.02, -0.01]]), abs=3e-4)


def test_only_a_rotation_keeps_states_pure_and_a_shift_has_its_limit():
    target = at("generators", 1).target
    rates = [slider.removeprefix("rate:") for slider in at("generators", 1).view.sliders]
    ptms = Scenario(target, rates=dict.fromkeys(rates, 0.002)).gate_set.gates.values()
    assert [np.allclose(ptm @ ptm.T, np.eye(4)) for ptm in ptms] == [True, False, False, False]
    touching = at("generators", 3, "rate:a_X,Y(Gi) = -0.002").gate_set
    assert touching.probabilities(["Gi"])[0] == pytest.approx(1)
    assert is_completely_positive(touching)
    assert not is_completely_positive(at("generators", 3, "rate:a_X,Y(Gi) = -0.0025").gate_set)


def test_the_lean_leaves_gx_and_the_four_intrinsic_errors_commute_with_it():
    left = {k: x for k, x in rates(at("intrinsic", 1, "gauge:h_Z = -0.004")).items() if "Gx" in k}
    assert left == pytest.approx({"h_X(Gx)": 0.005}, rel=0.01)
    ideal, noisy = at("intrinsic", 2).ideal.gates["Gx"], at("intrinsic", 2).gate_set.gates["Gx"]
    assert ideal @ noisy == pytest.approx(noisy @ ideal)


def test_a_tilt_towards_z_moves_to_spam_and_is_seen():
    assert {label.partition("_")[0] for label in rates(after("tilted-axis", 3))} == {"rho", "M"}
    seen = after("tilted-axis", 3).gate_set.probabilities("Gy^2")[0]
    assert seen == pytest.approx(np.sin(np.radians(20)) ** 2)


@pytest.mark.parametrize(
    ("axis", "row"), [("Y", [1, -1, 0, 0]), ("X", [0, 0, 1, 1]), ("Z", [1, 1, -1, 1])]
)
def test_the_table_of_signs(axis, row):
    found = rates(at("shift", 3, f"gauge:h_{axis} = 0.001"))
    labels = ("h_Y(Gx)", "h_Z(Gx)", "h_X(Gy)", "h_Z(Gy)")
    assert [found.get(label, 0) / 0.001 for label in labels] == pytest.approx(row, abs=0.01)


@pytest.mark.parametrize(
    ("place", "answer"),
    [
        ("idea-exercises.1", 12 + 5),
        ("idea-exercises.2", 100 * (1 - np.cos(np.radians(5)) ** 4)),
        ("idea-exercises.3", -6),
        ("theory-exercises.1", -0.004),
        ("theory-exercises.2", 0.003 + 0.001 - 0.002 + 0.004),
        ("theory-exercises.3", 4 + 4 + 12),
        ("laboratory-exercises.1", 0.8),
        ("laboratory-exercises.2", (1 - np.sin(np.radians(26))) / 2),
    ],
)
def test_an_exercise_has_the_answer_that_a_student_finds_by_hand(place, answer):
    assert course().steps[place].words["question"]["value"] == pytest.approx(answer, rel=1e-3)


def test_the_tilt_changes_hands():
    assert set(rates(at("tilted-axis", 1, "gauge:h_Z = pi/18"))) == {
        "h_X(Gx)",
        "h_Y(Gx)",
        "h_Z(Gx)",
    }
    assert not rates(at("tilted-axis", 2, "noise:tilt_X_deg(Gy) = 0"))


def test_the_spam_bias_belongs_to_neither():
    assert set(rates(after("spam-bias", 1), above=1e-3)) == {"M_Z"}
    assert chances(after("spam-bias", 1))[0] == pytest.approx(1 - 0.091)
    quarter = after("spam-rates", 2)
    assert fogi(quarter, "SPAM Z-bias") == pytest.approx(chances(quarter)[0] - 1, rel=0.01)


def test_a_gauge_swaps_infidelities_and_gives_some_to_a_perfect_device():
    def infidelities(s):
        return [float(process_infidelity(s.gate_set, s.ideal, g)) for g in ("Gx", "Gy")]

    assert max(infidelities(at("fidelity", 2, "gauge:s_Z = 0.005"))) < 0
    before = infidelities(at("fidelity", 1))
    assert infidelities(at("fidelity", 1, "gauge:h_Z = pi/18")) == pytest.approx(before[::-1])
    assert infidelities(at("fidelity", 2, "gauge:h_Z = 0.01")) == pytest.approx(
        [2e-4] * 2, rel=1e-3
    )


def test_only_a_turn_about_z_moves_both_gates_and_the_count_is_19():
    for axis, noticed in (("X", {"Gy"}), ("Y", {"Gx"}), ("Z", {"Gx", "Gy"})):
        labels = " ".join(rates(at("counting", 1, f"gauge:h_{axis} = 0.008")))
        assert {gate for gate in ("Gx", "Gy") if gate in labels} == noticed
        assert ("rho" in labels) == (axis != "Z")
    answers = course().lessons["counting"].steps[1].words["question"]["options"]
    assert [">19<" in answer["text"] for answer in answers] == [a["isRight"] for a in answers]


def test_the_anisotropy_vanishes_unless_there_is_a_third_gate():
    even = {"s_X(Gx)": 0.001, "s_Y(Gx)": 0.003, "s_Z(Gx)": 0.003}
    assert rates(at("anisotropy", 1, STRETCH)) == pytest.approx(even, abs=2e-5)
    handed = rates(at("anisotropy", 2, STRETCH))
    assert handed["s_X(Gz)"] - handed["s_Y(Gz)"] == pytest.approx(0.004, rel=0.01)


def test_drift_is_quadratic_and_the_idle_keeps_only_its_angle():
    small, large = (
        fogi(at("first-order", 1, f"gauge:h_Z = {k}"), "Over-rotation of Gx") for k in (0.005, 0.01)
    )
    assert large / small == pytest.approx(4, rel=1e-3)
    far = rates(at("first-order", 2, "gauge:h_X = 0.4"))
    assert far["h_Z(Gi)"] < 0.03
    assert np.hypot(far["h_Y(Gi)"], far["h_Z(Gi)"]) == pytest.approx(0.04)


def test_an_over_rotation_about_z_is_seen_only_with_a_second_gate():
    for number, is_seen in ((1, False), (2, True)):
        change = chances(at("invisible", number, "rate:h_Z(Gz) = 0.008")) - chances(
            at("invisible", number)
        )
        assert (np.abs(change).max() > 1e-12) == is_seen


def test_two_circuits_cancel_the_readout_and_only_the_gate_error_grows():
    def mean(scenario, circuit):
        return scenario.gate_set.probabilities(circuit) @ [1, -1]

    plain = at("measuring", 1, "rate:h_X(Gx) = 0.002")
    biased = moved(plain, "noise:readout_1_as_0 = 0.01")
    assert mean(biased, "Gx") - mean(plain, "Gx") == pytest.approx(0.01, rel=0.01)
    assert (mean(biased, "Gx") - mean(biased, "Gx^5")) / 8 == pytest.approx(0.002, rel=0.02)
    clean = at("measuring", 2, "rate:h_X(Gx) = 1e-4")
    spoilt = moved(clean, "noise:prep_error = 0.01")
    assert mean(clean, "Gx^97") / mean(clean, "Gx") == pytest.approx(97, rel=0.01)
    assert np.abs(chances(spoilt) - chances(clean)).max() == pytest.approx(0.01)


def test_the_ions_year_is_told_with_its_fitted_values():
    first, second, *_, last = year()[1].values()
    april, december = at("one-ion", 1), at("one-ion", 2)
    told = april.basis.values(april.gate_set)
    largest = np.argsort(-np.abs(first.values) * [p.sector == "H" for p in first.basis])[:3]
    assert told[largest] == pytest.approx(first.values[largest], rel=5e-4)  # it has four figures
    assert (np.abs(first.values / last.values)[largest] > 100).all()
    name = "Axis misalignment of Gx and Gy"
    assert december.basis.values(december.gate_set)[december.basis.position(name)] == pytest.approx(
        second.values[second.basis.position(name)], rel=0.01
    )
    assert abs(error_rates(after("one-ion", 2).gate_set, december.ideal)["h_X(Gy)"]) < 1e-5


def test_on_two_qubits_a_total_a_phase_and_a_coupling_stay():
    poured = {"s_XI(Gcnot)": 0.001, "s_XX(Gcnot)": 0.004, "s_ZI(Gcnot)": 0.002}
    assert {x: rates(after("two-qubits", 1))[x] for x in poured} == pytest.approx(poured)
    turned = rates(after("two-qubits", 2))
    assert turned["h_ZZ(Gcz)"] == pytest.approx(0.008)
    assert {"h_YZ(Gxi)", "h_ZZ(Gxi)"} <= set(turned)
    start, end = at("two-qubits", 3), after("two-qubits", 3)
    sizes = {
        gate: [process_infidelity(s.gate_set, s.ideal, gate) for s in (start, end)]
        for gate in ("Gxi", "Gix", "Giy")
    }
    assert sizes["Gxi"][1] < 1e-3 * sizes["Gxi"][0]
    assert all(sizes[gate][1] > 1.9 * sizes[gate][0] for gate in ("Gix", "Giy"))


def test_only_an_even_shrinking_keeps_a_one_qubit_gate_perfect():
    uneven, even = course().steps["processor.1"].stops
    assert any("Gyi" in label for label in rates(uneven))
    assert not any("Gyi" in label for label in rates(even, 1e-12))
    assert rates(even)["s_XI(Gcnot)"] == pytest.approx(0.005)


def test_the_chip_has_one_gauge_for_each_qubit():
    counts = [found.value for found in course().steps["processor.2"].quantities]
    # Four layers, each with 3 rates on 9 qubits and 9 on 12 links; ρ and M flip each of those.
    assert counts == [total := 4 * (3 * 9 + 9 * 12) + 2 * (9 + 12), 9, total - 9]
    before, blamed = (found.value for found in course().steps["processor.3"].quantities)
    assert blamed == pytest.approx(before - 0.002)
