"""The pictures never lie: at no notch of any slider does a shape invert or leave its frame."""

from dataclasses import replace

import numpy as np
import pytest

from fogi_core import Scenario, preset_target
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.edits import with_view
from fogi_ui.state.examples import opening_example
from fogi_ui.state.staging import knob_choices
from fogi_ui.state.talk import ready_talk
from tests.helpers import BUSY, EIGHT_GATES, ONE_QUBIT_EXAMPLES, ONE_QUBIT_PRESETS, TRINE
from tests.ui.stage.scenes import spec_of, swept

BAD_STATE = Scenario(preset_target("xy"), noise={"prep_error": 0.02})
SCENARIOS = {
    **ONE_QUBIT_EXAMPLES,
    **{f"slide {i}": slide for i, slide in enumerate(ready_talk()) if slide.view.sliders},
    **{name: Scenario(preset_target(name)) for name in ONE_QUBIT_PRESETS},
    "bad state": BAD_STATE,
    "bad state, forced": with_view(BAD_STATE, magnification=1000),
    "busy": BUSY,
    "eight gates": EIGHT_GATES,
    "trine": TRINE,
}
BALL = np.random.default_rng(0).normal(size=(60, 3))
BALL /= np.linalg.norm(BALL, axis=1, keepdims=True)


def every_notch(scenario, *panels):
    """A scene with every gauge and knob as a slider, and its numbers at all of their notches."""
    gauges = [f"gauge:{label}" for label in scenario.gauge_space.labels]
    sliders = dict.fromkeys([*scenario.view.sliders, *gauges, *knob_choices(scenario)])
    shown = scene_data(with_view(scenario, panels=panels), tuple(sliders))
    return shown, np.vstack([swept(shown, s["table"]) for s in shown["sliders"] if s["table"]])


def maps(numbers, places):
    return numbers[:, places].reshape(-1, 3, 4)


def mapped(affine, points):
    """Each map's image of each point, which may be the map's own."""
    return affine[:, None, :, 0] + points @ affine[:, :, 1:].transpose(0, 2, 1)


def is_right_way_out(affine):
    """No direction is turned by as much as a right angle."""
    linear = affine[:, :, 1:]
    return np.linalg.eigvalsh(linear + linear.transpose(0, 2, 1)).min() > 0


def farthest(points):
    return np.linalg.norm(points, axis=-1).max()


@pytest.mark.parametrize("name", SCENARIOS)
def test_the_device_neither_inverts_nor_overflows(name):
    shown, numbers = every_notch(SCENARIOS[name], "device")
    device = spec_of(shown, "device")
    gauge, path = maps(numbers, device["gauge"]), numbers[:, device["circuit"]["path"]]
    assert is_right_way_out(gauge)
    drawn = [BALL, path.reshape(len(path), -1, 3)]
    for gate in device["gates"].values():
        image, axis = maps(numbers, gate["image"]), numbers[:, gate["axis"]]
        assert is_right_way_out(image)
        assert not gate["angle"] or (axis @ gate["target"]).min() > 0
        drawn += [mapped(image, BALL), gate["reach"] * axis[:, None]]
    assert max(farthest(mapped(gauge, points)) for points in drawn) <= device["extent"] < 3
    assert (path[:, :3] @ device["state"]["target"]).min() > 0
    assert (numbers[:, device["ruler"]["effects"][:3]] @ device["ruler"]["target"]).min() > 0
    low, high = numbers[:, device["ruler"]["ends"]].T
    assert (low < high).all()


def test_a_shrinking_gauge_shortens_a_badly_prepared_state():
    shown = scene_data(BAD_STATE, ("gauge:s_X + s_Y + s_Z",))
    device, numbers = spec_of(shown, "device"), swept(shown, shown["sliders"][0]["table"])
    state = numbers[:, None, device["circuit"]["path"][:3]]
    heights = mapped(maps(numbers, device["gauge"]), state)[:, 0, 2]
    assert device["lens"]["spam"] > 1
    assert heights.min() > 0
    assert (np.diff(heights) < 0).all()


def test_the_first_picture_is_at_its_true_size():
    shown = scene_data(opening_example(), opening_example().view.sliders)
    lens = spec_of(shown, "device")["lens"]
    assert (lens["gates"], lens["spam"]) == (1, 1)


def test_the_wedge_reads_the_same_under_all_twelve_gauges_while_the_axes_move():
    tilted = replace(opening_example(), noise={"tilt_X_deg(Gy)": 10})
    shown = scene_data(tilted, tuple(f"gauge:{label}" for label in tilted.gauge_space.labels))
    numbers = np.vstack([swept(shown, slider["table"]) for slider in shown["sliders"]])
    (wedge,) = (mark for mark in spec_of(shown, "device")["marks"] if mark["drawing"] == "wedge")
    assert wedge["angle"] + numbers[:, wedge["excess"]] == pytest.approx(80)
    assert np.ptp(numbers[:, spec_of(shown, "device")["gates"]["Gy"]["off"]]) > 20


@pytest.mark.parametrize("name", [*ONE_QUBIT_PRESETS, "trine"])
def test_every_property_has_something_to_draw(name):
    scenario = with_view(SCENARIOS[name], panels=("device",))
    marks = spec_of(scene_data(scenario, ()), "device")["marks"]
    assert len(marks) == len(scenario.basis)
    for mark in marks:
        is_blank = mark["drawing"] == "arrows" and not mark["probes"]
        assert not is_blank or len(mark["operations"]) > 1, mark["name"]
