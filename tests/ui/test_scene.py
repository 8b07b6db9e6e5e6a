import base64
import json
from functools import partial

import numpy as np
import pytest

from fogi_core import PRESETS, FogiError, Scenario, error_rates, preset_target
from fogi_core.scenarios.controls import control
from fogi_core.scenarios.edits import with_random_errors
from fogi_ui.examples import examples
from fogi_ui.history import History
from fogi_ui.stage.actions import applied
from fogi_ui.stage.console import MODES, Console, arranged
from fogi_ui.stage.scene import scene


def frame_at(shown, table, notch):
    frame = np.array(shown["frame"])
    columns = np.frombuffer(base64.b64decode(table["data"]), "<f4").reshape(-1, table["count"])
    frame[table["places"]] = columns[table["sources"], notch]
    return frame


@pytest.mark.parametrize("title", examples())
def test_a_frame_in_mid_drag_is_the_scenario_after_release(title):
    scenario = examples()[title]
    shown = scene(scenario, arranged(scenario, Console())[0])
    rates, fogi, _ = ([r for s in g["sections"] for r in s["rows"]] for g in shown["groups"])
    for slider in shown["sliders"]:
        moved = control(scenario, slider["id"]).moved(slider["notches"][3])
        frame = frame_at(shown, slider["table"], 3)
        wanted = list(error_rates(moved.gate_set, moved.ideal).values())
        assert [frame[r["at"]] for r in rates[: len(wanted)]] == pytest.approx(wanted, abs=1e-8)
        assert [frame[r["at"]] for r in fogi] == pytest.approx(
            moved.basis.values(moved.gate_set), abs=1e-8
        )


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("name", PRESETS)
def test_every_preset_has_a_scene_in_every_mode(name, mode):
    scenario = with_random_errors(Scenario(preset_target(name)), 1)
    sliders, console = arranged(scenario, Console(mode))
    shown = scene(scenario, sliders) | {"console": console}
    assert all(slider["table"] for slider in shown["sliders"])
    assert len(json.dumps(shown, allow_nan=False)) < 4e6


def test_history_keeps_the_last_good_scenario():
    history = History(Scenario(preset_target("xy")))
    for typed in ("0.002", "two"):
        history.attempt(
            lambda s, v=typed: applied(s, {"type": "move", "id": "gauge:h_Z", "value": v})
        )
    assert history.scenario.gauge == {"h_Z": 0.002}
    assert "“two”" in history.refusal
    history.undo()
    assert (history.scenario.gauge, history.refusal, len(history.future)) == ({}, "", 1)


def test_the_scale_grows_for_a_large_value_and_comes_back():
    history = History(opening := examples()["Trapped ion"])
    for value in ("0.01", "0.3"):
        history.attempt(
            partial(applied, action={"type": "move", "id": "gauge:h_Z", "value": value})
        )
        assert history.scenario.view.scale >= min(float(value), 0.1)
    history.attempt(partial(applied, action={"type": "zero gauge"}))
    assert history.scenario == opening


def test_an_intrinsic_error_cannot_be_moved_off():
    with pytest.raises(FogiError, match="intrinsic"):
        applied(examples()["Over-rotation"], {"type": "clear", "id": "Gx"})
