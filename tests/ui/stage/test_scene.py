import json

import numpy as np
import pytest

from fogi_core import PRESETS, FogiError, Scenario, error_rates, preset_target
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.actions import applied
from fogi_ui.state.controls import control
from fogi_ui.state.edits import with_random_errors, with_view
from fogi_ui.state.examples import examples, opening_example
from fogi_ui.views.explorer.console import MODES, Console, arranged
from tests.helpers import ONE_QUBIT_EXAMPLES, SLIGHT_TILT
from tests.ui.stage.scenes import numbers_at, rows_of


@pytest.mark.parametrize("title", [*ONE_QUBIT_EXAMPLES, "Always-on ZZ"])
def test_the_numbers_in_mid_drag_are_the_scenario_after_release(title):
    scenario = with_view(examples()[title], panels=("rates", "fogi"))
    shown = scene_data(scenario, arranged(scenario, Console())[0])
    rates, fogi = rows_of(shown, "rates"), rows_of(shown, "fogi")
    for slider in (s for s in shown["sliders"] if s["table"]):
        moved = control(scenario, slider["id"]).moved(slider["notches"][3])
        numbers = numbers_at(shown, slider["table"], 3)
        wanted = error_rates(moved.gate_set, moved.ideal)
        assert [numbers[r["at"]] for r in rates] == pytest.approx(
            [wanted[r["rates"][0]] for r in rates], abs=1e-7
        )
        places = [int(r["id"].removeprefix("fogi ")) for r in fogi]
        assert [numbers[r["exact"]] for r in fogi] == pytest.approx(
            moved.basis.values(moved.gate_set)[places], abs=1e-7
        )


@pytest.mark.parametrize("title", [*ONE_QUBIT_EXAMPLES, "Always-on ZZ"])
def test_no_gauge_slider_moves_a_number_under_a_heading_that_says_so(title):
    scenario = with_view(examples()[title], panels=("rates", "fogi", "probabilities"))
    labels = scenario.gauge_space.labels
    shown = scene_data(scenario, tuple(f"gauge:{label}" for label in labels[:: len(labels) // 12]))
    still = {row["at"] for kind in ("fogi", "probabilities") for row in rows_of(shown, kind)}
    assert all(not still & set(slider["table"]["places"]) for slider in shown["sliders"])


def test_a_quantity_stands_under_one_heading():
    shown = scene_data(with_view(SLIGHT_TILT, panels=("rates", "fogi")), ())
    assert ["h_X(Gx)"] in [row["rates"] for row in rows_of(shown, "fogi")]
    assert ["h_X(Gx)"] not in [row["rates"] for row in rows_of(shown, "rates")]


def test_a_tilt_is_no_over_rotation():
    shown = scene_data(opening_example(), ())
    values = {row["html"]: shown["numbers"][row["at"]] for row in rows_of(shown, "fogi")}
    assert {name: x for name, x in values.items() if x} == pytest.approx(
        {"Axis misalignment of Gx and Gy": np.radians(20)}
    )


def test_the_device_stands_in_for_the_spheres_of_a_stored_scenario():
    assert SLIGHT_TILT.view.panels[:2] == ("spheres", "circuit")
    names = [panel["name"] for panel in scene_data(SLIGHT_TILT)["panels"]]
    assert names == ["device", "rates", "fogi", "probabilities"]
    squeezed = Scenario(preset_target("xy"), rates={"s_Y(Gx)": 0.01})
    assert [panel["name"] for panel in scene_data(squeezed)["panels"]][:2] == ["device", "section"]


def test_the_rates_hold_an_intrinsic_error_under_a_heading_that_stays_true():
    shown = scene_data(with_view(examples()["Over-rotation"], panels=("rates", "fogi")))
    assert ["h_X(Gx)"] in [row["rates"] for row in rows_of(shown, "rates")]
    assert shown["panels"][0]["spec"]["card"]["title"] == "In this gauge"


def test_a_gates_colour_goes_by_its_name():
    first, second = (scene_data(s, ())["colours"] for s in (SLIGHT_TILT, examples()["Trapped ion"]))
    assert list(first).index("Gx") != list(second).index("Gx")
    assert first.items() <= second.items()


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("name", PRESETS)
def test_every_preset_has_a_scene_in_every_mode(name, mode):
    scenario = with_random_errors(Scenario(preset_target(name)), 1)
    sliders, console = arranged(scenario, Console(mode))
    shown = scene_data(scenario, sliders) | {"console": console}
    assert all(slider["table"] for slider in shown["sliders"])
    assert len(json.dumps(shown, allow_nan=False)) < 4e6


def test_an_intrinsic_error_cannot_be_moved_off():
    with pytest.raises(FogiError, match="intrinsic"):
        applied(examples()["Over-rotation"], {"type": "clear", "id": "Gx"})


def test_the_blame_for_spam_passes_whole_from_the_state_to_the_measurement():
    shown = scene_data(examples()["SPAM bias"], examples()["SPAM bias"].view.sliders)
    places = [row["at"] for row in rows_of(shown, "blame")]
    before, after = (numbers_at(shown, shown["sliders"][0]["table"], n)[places] for n in (40, 0))
    assert before == pytest.approx([0.091, 0], abs=1e-6)
    assert after == pytest.approx([0, 0.091], abs=5e-4)


def test_a_percentage_can_be_typed_and_the_sliders_fitted_to_it():
    action = {"type": "move", "id": "noise:prep_error", "value": "2%"}
    typed = applied(examples()["SPAM bias"], action)
    assert typed.noise == {"prep_error": 0.02}
    assert applied(typed, {"type": "fit"}).view.scale == 0.05
