"""The simple screen hides no cause: an error that is set, a faulty gate, or an applied gauge."""

import numpy as np
import pytest

from fogi_core import FogiError, Scenario, preset_target, process_infidelity
from fogi_ui.stage.scene import scene_data
from fogi_ui.state import edits, staging
from fogi_ui.state.actions import applied
from fogi_ui.state.controls import control
from fogi_ui.state.examples import examples, opening_example
from fogi_ui.views.explorer.desk import desk
from tests.ui.stage.scenes import notices_of, rows_of, spec_of


def random_edit(scenario, rng):
    def any_of(choices):
        return str(rng.choice(list(choices)))

    shown = staging.calm(scenario)
    match rng.integers(7):
        case 0 | 1:
            return staging.with_slider(shown, any_of(staging.knob_choices(shown)))
        case 2:
            return staging.with_gauge_first(shown, any_of(staging.gauge_choices(shown)))
        case 3 | 4:
            slider = control(shown, any_of(shown.view.sliders))
            return slider.moved(float(rng.choice(slider.notches(9))))
        case 5:
            return edits.retargeted(shown, preset_target(any_of(["xy", "xyi", "ht"])))
    return edits.in_random_gauge(shown, int(rng.integers(9)))


@pytest.mark.parametrize("seed", range(6))
def test_every_cause_is_on_show_after_any_edits(seed):
    rng, scenario = np.random.default_rng(seed), edits.shrunk(opening_example(), 0.1)
    for _ in range(12):
        shown = staging.calm(scenario := random_edit(scenario, rng))
        assert not staging.unseen_errors(shown)
        blamed = {row["html"] for row in rows_of(scene_data(shown), "blame")}
        for gate in shown.ideal.gates:
            is_faulty = abs(process_infidelity(shown.gate_set, shown.ideal, gate)) > 1e-11
            assert not is_faulty or f"Infidelity of {gate}" in blamed
        space, sliders = shown.gauge_space, staging.gauge_sliders(shown)
        directions = [space.vector(control(shown, slider).terms) for slider in sliders]
        spanned = np.linalg.matrix_rank(directions, 1e-9)
        assert np.linalg.matrix_rank([*directions, space.vector(shown.gauge)], 1e-9) == spanned


def test_each_of_three_errors_keeps_its_slider_its_row_and_its_mark():
    scenario = Scenario(preset_target("ht"))
    errors = ["noise:over_rotation_deg(Gh)", "noise:over_rotation_deg(Gt)", "noise:prep_error"]
    for error in errors:
        scenario = staging.with_slider(staging.calm(scenario), error)
    shown = scene_data(staging.calm(scenario))
    assert [slider["id"] for slider in shown["sliders"][1:]] == errors
    for panel in ("device", "fogi"):
        assert len(spec_of(shown, panel)["featured"]["always"]) == 3


def test_errors_too_many_for_a_slider_each_are_all_in_a_menu():
    shown = staging.calm(examples()["Random H, T"])
    menu = [choice["id"] for choice in desk(shown)["otherErrors"]]
    assert sorted(menu) == sorted(f"rate:{label}" for label in shown.rates)
    brought = staging.calm(applied(shown, {"type": "add", "id": menu[0]}))
    assert (brought.rates, brought.view.sliders[1:]) == (shown.rates, (menu[0],))


@pytest.mark.parametrize("title", examples())
def test_no_example_warns_of_first_order(title):
    assert not any(
        "first order" in x for x in notices_of(scene_data(staging.calm(examples()[title])))
    )


def test_first_order_fails_for_a_huge_error_until_it_is_shrunk():
    huge = Scenario(preset_target("xy"), noise={"depolarisation(Gx)": 0.4})
    assert any("first order" in text for text in notices_of(scene_data(huge)))
    assert not notices_of(scene_data(applied(huge, {"type": "shrink"})))


@pytest.mark.parametrize("slider", ["gauge:h_Z", "fogi:Over-rotation of Gx"])
def test_an_angle_that_is_too_large_is_refused_in_degrees(slider):
    with pytest.raises(FogiError, match=r"between −57\.2° and 57\.2°, but is 90\.0°"):
        applied(opening_example(), {"type": "turn", "id": slider, "value": "90"})


def test_a_slide_that_names_no_slider_has_one_for_the_gauge_that_acts():
    turned = applied(opening_example(), {"type": "turn", "id": "gauge:h_Z", "value": "50"})
    sliders = scene_data(edits.retargeted(turned, preset_target("ht")))["sliders"]
    (slider,) = (slider for slider in sliders if slider["value"])
    assert slider["factor"] * slider["value"] == pytest.approx(50)
    assert 50 < slider["factor"] * slider["notches"][-1] < 57.3


def test_removing_its_sliders_leaves_nothing_of_a_random_gauge():
    shown = staging.calm(edits.in_random_gauge(opening_example(), 1))
    for slider in staging.gauge_sliders(shown):
        shown = staging.without_slider(shown, slider)
    assert not shown.gauge


def test_two_gauges_that_overlap_keep_the_values_typed_and_go_with_their_sliders():
    scenario, typed = (
        Scenario(preset_target("ht")),
        {"gauge:s_X + s_Y + s_Z": 0.03, "gauge:s_X": -0.05},
    )
    for slider, value in typed.items():
        scenario = staging.calm(staging.with_gauge_first(scenario, slider))
        assert control(scenario, slider).value == 0
        scenario = staging.calm(control(scenario, slider).moved(value))
    assert {s: control(scenario, s).value for s in scenario.view.sliders} == pytest.approx(typed)
    for slider in typed:
        scenario = staging.calm(staging.without_slider(scenario, slider))
    assert not scenario.gauge


def test_a_fogi_slider_reads_what_its_row_does():
    scenario = Scenario(preset_target("xy"), noise={"dephasing(Gx)": 0.04})
    assert control(scenario, "fogi:Bit-flip of Gx").value == pytest.approx(0.04)
