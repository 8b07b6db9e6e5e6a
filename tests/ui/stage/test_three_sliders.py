"""Three sliders in an exported file, where no Python can compute their combinations."""

import json

import numpy as np
import pytest

from fogi_core import Scenario, View, preset_target
from fogi_ui.stage.scene import build
from fogi_ui.stage.standalone import scene_json
from fogi_ui.state.subjects import subject_of
from fogi_ui.views.learn.quantities import moved
from tests.ui.stage.scenes import numbers_at

THREE = ("gauge:h_Z", "rate:h_X(Gy)", "noise:T1_us")


def scenario(sliders=THREE):
    view = View(sliders=sliders, panels=("rates",), rows=("rate:h_X(Gy)", "rate:h_Y(Gx)"))
    return Scenario(preset_target("xy"), rates={"h_X(Gy)": 0.0013}, view=view)


def test_the_grid_holds_round_values_the_start_and_the_stops():
    stop = moved(scenario(), "gauge:h_Z = 0.0013; noise:T1_us = 47")
    shown = json.loads(scene_json(scenario(), stops=[stop]))
    gauge, rate, time = (slider["notches"] for slider in shown["sliders"])
    assert gauge == pytest.approx(sorted([*np.linspace(-0.01, 0.01, 9), 0.0013]))
    assert (0 in rate, time[-1], len(time) < 12, shown["excuses"]) == (True, None, True, [])
    at = gauge.index(0.0013), rate.index(0.0013), time.index(47)
    index = np.ravel_multi_index(at, (len(gauge), len(rate), len(time)))
    exact = build(subject_of(stop), THREE, 3, brief=True)["numbers"]
    assert numbers_at(shown, shown["grid"]["table"], index) == pytest.approx(exact, abs=1e-8)


@pytest.mark.parametrize(
    ("sliders", "most_bytes"),
    [((*THREE, "gauge:h_X"), 10**6), (THREE, 3000)],
)
def test_sliders_that_cannot_act_together_say_so(sliders, most_bytes):
    shown = json.loads(scene_json(scenario(sliders), most_bytes))
    assert "grid" not in shown
    assert ["one at a time" in excuse for excuse in shown["excuses"]] == [True]
