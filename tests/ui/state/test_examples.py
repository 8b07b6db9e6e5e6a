"""Each example's caption makes a claim. These are the claims."""

from dataclasses import replace

import numpy as np
import pytest

from fogi_core import is_completely_positive
from fogi_ui.state.controls import control
from fogi_ui.state.examples import examples
from tests.helpers import nonzero_rates


def dragged(title, value, above=1e-9):
    scenario = examples()[title]
    moved = control(scenario, scenario.view.sliders[0]).moved(value)
    return nonzero_rates(moved.gate_set, moved.ideal, above)


@pytest.mark.parametrize("title", [title for title in examples() if title != "Trapped ion"])
def test_every_made_up_example_is_physical(title):
    """The real estimate was fitted without that constraint, and the app says so."""
    assert is_completely_positive(examples()[title].gate_set)


def gates_with(rates):
    return {label.partition("(")[2].rstrip(")") for label in rates}


def test_the_tilt_lands_on_gx():
    assert gates_with(dragged("Tilted axis", 0)) == {"Gy"}
    assert gates_with(dragged("Tilted axis", np.radians(20) / 2)) == {"Gx"}


def test_the_over_rotation_stays():
    scenario = replace(examples()["Over-rotation"], gauge={"h_Z": 0.17})
    angles = np.angle(np.linalg.eigvals(scenario.gate_set.gates["Gx"]), deg=True)
    assert angles.max() == pytest.approx(105)


def test_the_bad_preparation_becomes_a_bad_measurement():
    assert set(dragged("SPAM bias", np.log(1 - 2 * 0.091) / 4)) == {"M_Z"}


def test_the_idle_keeps_its_shift():
    before, after = dragged("T₁ and T₂", 0), dragged("T₁ and T₂", 0.02)
    assert after["a_X,Y(Gi)"] == pytest.approx(before["a_X,Y(Gi)"], rel=0.01)
    left = [x for label, x in after.items() if label.startswith("a_") and "Gi" not in label]
    assert max(map(abs, left)) < 0.2 * abs(before["a_X,Y(Gx)"])


def test_only_the_half_turn_keeps_its_unevenness():
    left = {"s_Y(Gx)": 0.03, "s_Z(Gx)": 0.03, "s_Y(Gx180)": 0.06}
    assert dragged("A half turn", -0.03) == pytest.approx(left)


def test_the_anisotropy_is_evened_out_alone_or_handed_to_gz():
    even = {"s_X(Gx)": 0.01, "s_Y(Gx)": 0.04, "s_Z(Gx)": 0.04}
    assert dragged("Anisotropy", -0.03) == pytest.approx(even)
    handed = {"s_Y(Gx)": 0.04, "s_Z(Gx)": 0.04, "s_X(Gz)": 0.07, "s_Y(Gz)": 0.01}
    assert dragged("A third gate", -0.03) == pytest.approx(handed)


def test_the_idles_axis_moves_and_its_angle_stays():
    rates = dragged("Detuned idle", 0.1)
    assert abs(rates["h_Y(Gi)"]) > 0.01
    assert np.hypot(rates["h_Y(Gi)"], rates["h_Z(Gi)"]) == pytest.approx(np.pi * 1e6 * 50e-9)


def test_no_error_at_all_is_pure_gauge():
    scenario = examples()["No error at all"]
    assert gates_with(dragged("No error at all", scenario.gauge["h_Z"])) == {"Gx", "Gy"}
    assert not dragged("No error at all", 0)


def test_a_czs_phases_stay():
    rates = dragged("A CZ's phase error", 0.005, above=2e-4)
    own = {"h_ZZ(Gcz)": 0.008, "h_ZI(Gcz)": 0.005, "h_IZ(Gcz)": -0.003}
    assert {label: rates[label] for label in own} == pytest.approx(own, rel=0.02)
    assert gates_with(rates) >= {"Gcz", "Gyi"}


def test_zz_leaves_one_gate_for_others_but_not_the_cz():
    angle = 2 * np.pi * 80e3 * 50e-9 / 4
    rates = dragged("Always-on ZZ", 2 * angle / np.pi, above=2e-4)
    assert "Gxi" in gates_with(dragged("Always-on ZZ", 0)) - gates_with(rates)
    assert rates["h_ZZ(Gcz)"] == pytest.approx(angle, rel=0.01)


def test_crosstalk_stays_on_its_gate():
    rates = dragged("Drive crosstalk", 0.01)
    assert rates["h_IX(Gxi)"] == pytest.approx(0.02 * np.pi / 4)
    assert gates_with(rates) >= {"Gxi", "Giy", "Gcz"}


def test_the_cnots_flips_change_places_and_no_other_gate_gets_any():
    rates = dragged("A CNOT's unlearnable noise", 0.001, above=1e-4)
    assert (rates["s_XI(Gcnot)"], rates["s_XX(Gcnot)"]) == pytest.approx((0.004, 0.001))
    assert gates_with(rates) == {"Gcnot", ""}
