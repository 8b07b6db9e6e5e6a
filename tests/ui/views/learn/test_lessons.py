"""Each lesson makes claims. These are the claims, against the physics."""

from itertools import product

import numpy as np
import pytest

from fogi_core import (
    Scenario,
    gauge_that_clears,
    is_completely_positive,
    process_infidelity,
    with_errors,
)
from fogi_core.processors import showcase
from fogi_ui.views.importing.year import year
from fogi_ui.views.learn.catalogue import course
from fogi_ui.views.learn.quantities import moved
from tests.helpers import nonzero_rates

MISALIGNMENT = "Axis misalignment of Gx and Gy"


def at(place, moves=""):
    scenario = course().steps[place].scene
    return moved(scenario, moves) if moves else scenario


def after(place):
    return course().steps[place].stops[-1]


def question(place):
    return course().steps[place].words["question"]


def rates(scenario, above=1e-4):
    return nonzero_rates(scenario.gate_set, scenario.ideal, above)


def chances(scenario):
    circuits = [c for n in range(5) for c in product(scenario.ideal.gates, repeat=n)]
    return np.array([scenario.gate_set.probabilities(c)[0] for c in circuits])


def fogi(scenario, name):
    return scenario.basis.values(scenario.gate_set)[scenario.basis.position(name)]


def infidelity(scenario, gate):
    return float(process_infidelity(scenario.gate_set, scenario.ideal, gate))


def angle_of(scenario, gates):
    """The angle by which a sequence turns the ball, in degrees, from its matrix's trace."""
    matrix = np.linalg.multi_dot([np.eye(4), *(scenario.gate_set.gates[g] for g in gates[::-1])])
    return np.degrees(np.arccos(np.clip((np.trace(matrix) - 2) / 2, -1, 1)))


def test_an_error_moves_chances_and_a_gauge_does_not():
    ideal = chances(at("one-device.1"))
    assert after("one-device.1").gate_set.probabilities("Gx")[0] < 0.4
    assert {"rho_Y", "h_Z(Gy)"} <= set(rates(after("one-device.2")))
    assert chances(after("one-device.2")) == pytest.approx(ideal, abs=1e-14)


@pytest.mark.parametrize("place", ["one-device.3", "orbit-map.1"])
def test_the_infidelity_changes_hands(place):
    whole = 1 - np.cos(np.radians(10)) ** 4
    assert [infidelity(at(place), g) for g in ("Gx", "Gy")] == pytest.approx([0, whole])
    assert [infidelity(after(place), g) for g in ("Gx", "Gy")] == pytest.approx([whole, 0])


def test_the_points_to_mark_are_those_of_one_line():
    options = question("orbit-map.3")["options"]
    sums = [np.degrees(sum(option["point"])) for option in options]
    assert sums == pytest.approx([10, 30, 10, 0, 10])
    assert [option["text"] for option in options if option["isRight"]] == ["A", "C", "E"]
    assert options[2]["point"][0] == pytest.approx(options[3]["point"][0])


def test_a_gauge_takes_the_lean_and_leaves_the_over_rotation():
    left = {k: x for k, x in rates(after("repeating.2")).items() if "Gx" in k}
    assert left == pytest.approx({"h_X(Gx)": np.radians(1)})
    assert angle_of(after("repeating.1"), ["Gx"]) == pytest.approx(105)


@pytest.mark.parametrize("place", ["state-or-readout.1", "state-or-readout.2"])
def test_the_spam_bias_passes_to_the_measurement(place):
    assert set(rates(after(place), above=1e-3)) == {"M_Z"}
    assert chances(after(place)) == pytest.approx(chances(at(place)))


def test_the_most_flattering_gauge_shares_the_lean():
    def worse(scenario):
        return max(infidelity(scenario, gate) for gate in ("Gx", "Gy"))

    others = [at("idea-problems.2", f"gauge:h_Z = {k}") for k in np.linspace(-0.17, 0.17, 35)]
    assert worse(after("idea-problems.2")) <= min(map(worse, others))


def test_flips_narrow_the_ball_and_a_shift_has_its_limit():
    narrowed = np.diag(after("small-errors.1").gate_set.gates["Gi"])
    assert narrowed == pytest.approx([1, 0.99, 0.99, 1], abs=1e-4)
    touching = after("small-errors.2").gate_set
    assert touching.gates["Gi"] @ [1, 0, 0, 1] == pytest.approx([1, 0, 0, 1])
    assert is_completely_positive(touching)
    assert not is_completely_positive(at("small-errors.2", "rate:a_X,Y(Gi) = -0.0025").gate_set)


def test_only_the_rotation_keeps_states_on_the_surface():
    ptms = at("small-errors.3").gate_set.gates.values()
    assert [np.allclose(ptm @ ptm.T, np.eye(4)) for ptm in ptms] == [True, False, False, False]


@pytest.mark.parametrize(
    ("axis", "row"), [("X", [0, 0, 1, 1]), ("Y", [1, -1, 0, 0]), ("Z", [1, 1, -1, 1])]
)
def test_the_table_of_signs(axis, row):
    found = rates(Scenario(at("gauge-shift.3").target, gauge={f"h_{axis}": 0.001}))
    labels = ("h_Y(Gx)", "h_Z(Gx)", "h_X(Gy)", "h_Z(Gy)")
    assert [found.get(label, 0) / 0.001 for label in labels] == pytest.approx(row, abs=0.01)
    assert "h_X(Gx)" not in found


def test_drift_is_quadratic():
    small, large = (fogi(s, "Over-rotation of Gx") for s in course().steps["gauge-shift.4"].stops)
    assert large / small == pytest.approx(4, rel=0.02)


def test_a_gauge_rounds_a_quarter_turns_ellipse_and_not_a_half_turns():
    def unevenness(scenario, gate, axes):
        first, second = (rates(scenario)[f"s_{axis}({gate})"] for axis in axes)
        return first - second

    assert unevenness(after("owned.1"), "Gx", "YZ") == pytest.approx(0, abs=1e-4)
    assert unevenness(after("owned.3"), "Quarter", "YZ") == pytest.approx(0, abs=1e-4)
    assert unevenness(after("owned.3"), "Half", "YZ") == pytest.approx(0.0035)
    assert unevenness(after("between-gates.2"), "Gz", "XY") == pytest.approx(0.0035, rel=0.02)
    assert all("Gx" in label for label in rates(after("owned.1")))


def test_the_errors_that_a_gate_owns_commute_with_it():
    ideal, noisy = at("owned.2").ideal.gates["Gx"], after("owned.2").gate_set.gates["Gx"]
    assert ideal @ noisy == pytest.approx(noisy @ ideal)
    assert [found.value for found in course().steps["owned.3"].quantities] == [4, 6]


def test_a_lean_towards_z_moves_to_spam_and_the_count_is_19():
    assert {label.partition("_")[0] for label in rates(after("between-gates.1"))} == {"rho", "M"}
    options = question("between-gates.3")["options"]
    assert [">19<" in option["text"] for option in options] == [o["isRight"] for o in options]


@pytest.mark.parametrize(
    ("place", "answer"),
    [
        ("idea-problems.1", 12 + 5),
        ("theory-problems.1", -0.004),
        ("theory-problems.3", 6 + 4 + 12),
        ("laboratory-problems.1", (1 - np.sin(np.radians(26))) / 2),
        ("laboratory-problems.3", 0.0025 + 0.0005),
    ],
)
def test_an_exercise_has_the_answer_that_a_student_finds_by_hand(place, answer):
    assert question(place)["value"] == pytest.approx(answer, rel=1e-3)


def test_assuming_a_perfect_gate_fits_one_circuit_and_misses_the_next():
    truth, report = at("fitting.1"), after("fitting.1")
    assert chances(report) == pytest.approx(chances(at("fitting.2")))
    assert chances(truth) == pytest.approx(chances(after("fitting.2")))
    once, five_times = (
        [s.gate_set.probabilities(circuit)[0] for s in (truth, report)]
        for circuit in ("Gx", "Gx^5")
    )
    assert once[0] == pytest.approx(once[1], abs=1e-4)
    assert five_times == pytest.approx([(1 - np.sin(np.radians(75))) / 2, once[1]])


def test_an_axis_can_be_assumed_right_without_changing_the_device():
    leaning = Scenario(at("fitting.1").target, noise={"tilt_Y_deg(Gx)": 2, "tilt_Z_deg(Gx)": 1})
    gauge = gauge_that_clears(leaning.noisy, leaning.ideal, "Gx")
    upright = Scenario(leaning.target, noise=leaning.noise, gauge=gauge)
    assert infidelity(upright, "Gx") < 1e-3 * infidelity(leaning, "Gx")
    assert chances(upright) == pytest.approx(chances(leaning))


def test_a_gauge_mends_a_negative_rate_unless_the_sum_is_negative():
    assert not is_completely_positive(at("negative-rates.1").gate_set)
    assert is_completely_positive(after("negative-rates.1").gate_set)
    value, error = at("negative-rates.2").error_bars.values["Bit-flip of Gx"]
    assert fogi(at("negative-rates.2"), "Bit-flip of Gx") == pytest.approx(value) == -5 * error
    # No gauge changes an eigenvalue, and no physical gate has one above 1.
    assert np.abs(np.linalg.eigvals(after("negative-rates.2").gate_set.gates["Gx"])).max() > 1.001
    target = at("laboratory-problems.2").ideal
    for option in question("laboratory-problems.2")["options"]:
        even = dict.fromkeys(["s_Y(Gx)", "s_Z(Gx)"], np.mean(option["point"]))
        assert min(option["point"]) < 0
        assert is_completely_positive(with_errors(target, even)) != option["isRight"]


def test_the_rival_reports_three_percent():
    assert infidelity(after("benchmarks.1"), "Gx") == pytest.approx(0.03, abs=5e-4)


def test_an_over_rotation_about_z_is_invisible_and_only_the_germ_amplifies_a_lean():
    assert chances(after("amplifying.1")) == pytest.approx(chances(at("amplifying.1")))
    assert angle_of(after("amplifying.2"), ["Gy"] * 4) == pytest.approx(4 * 0.3)
    assert angle_of(after("amplifying.3"), ["Gx", "Gx", "Gy", "Gy"] * 4) == pytest.approx(4 * 2)


def test_the_ions_year_is_told_with_its_fitted_values():
    first, second, *_, last = year()[1].values()

    def fitted(run, name):
        return run.values[run.basis.position(name)]

    for name in ("Over-rotation of Gx", "Over-rotation of Gy"):
        assert fogi(at("real-ion.1"), name) == pytest.approx(fitted(first, name), rel=5e-4)
        assert abs(fitted(first, name) / fitted(last, name)) > 100
    told = fogi(at("real-ion.2"), MISALIGNMENT)
    assert told == pytest.approx(fitted(second, MISALIGNMENT), rel=0.01)
    assert all("Gx" in label for label in rates(after("real-ion.2")))


def test_on_two_qubits_a_total_and_a_coupling_stay():
    poured = {"s_XI(Gcnot)": 0.003, "s_XX(Gcnot)": 0.007, "s_ZI(Gcnot)": 0.004}
    assert {x: rates(after("cycles.1"))[x] for x in poured} == pytest.approx(poured)
    start, end = at("cycles.2"), after("cycles.2")
    assert infidelity(end, "Gxi") < 1e-3 * infidelity(start, "Gxi")
    assert infidelity(end, "Gix") > 1.9 * infidelity(start, "Gix")


def test_the_chips_cost_is_least_at_the_goal_and_a_mixture_passes_one():
    def numbers(place):
        return [found.value for found in course().steps[place].quantities]

    noise = at("whole-chip.1").noise
    _, circuit, parity = showcase(noise)
    assert numbers("whole-chip.1") == pytest.approx([noise.expectation(circuit, parity)])
    dear, cheap = numbers("whole-chip.2")
    assert cheap == pytest.approx(noise.cheapest(circuit).mitigation_cost(circuit) ** 2)
    assert dear > 5 * cheap
    assert numbers("whole-chip.3")[0] > 1.1
