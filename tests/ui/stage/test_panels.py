"""Every panel on every subject. tests/browser/test_every_panel.py draws and exports them."""

import json
from dataclasses import replace

import numpy as np
import pytest

from fogi_core import ErrorBars, FogiError, error_rates, scenario_from_json, scenario_to_json
from fogi_core.scenarios import PANELS, pack, talk_from_dict, talk_to_dict, unpack
from fogi_ui.stage.panels import panel_class
from fogi_ui.stage.scene import build, scene_data
from fogi_ui.state.controls import control
from fogi_ui.state.edits import retargeted, with_view
from fogi_ui.state.examples import opening_example
from fogi_ui.state.staging import calm
from fogi_ui.state.subjects import subject_of
from fogi_ui.views.importing.year import year
from tests.ui.stage.scenes import notices_of, numbers_at, rows_of, spec_of
from tests.ui.stage.subjects import KINDS, fit, scene_of


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", PANELS)
def test_a_panel_is_drawn_or_says_why_not_and_is_stored_whole(name, kind):
    scene = scene_of(kind, name)
    shown = json.loads(json.dumps(scene_data(scene), allow_nan=False))
    assert len(shown["panels"]) + len(shown["excuses"]) == 1
    assert all(panel_class(name).title in excuse for excuse in shown["excuses"])
    assert all(slider["table"] for slider in shown["sliders"])
    assert talk_from_dict(unpack(pack(talk_to_dict([scene])))) == [scene]


@pytest.mark.parametrize("name", PANELS)
def test_every_panel_applies_to_some_subject(name):
    drawn = [p["name"] for kind in KINDS for p in scene_data(scene_of(kind, name))["panels"]]
    assert name in drawn


def test_three_boards_say_why_they_are_not_shown_on_two_qubits():
    excuses = scene_data(scene_of("two qubits", "matrices", "product", "decay"))["excuses"]
    assert [excuse.split("”")[0] for excuse in excuses] == ["“Decay", "“Matrices", "“Product"]
    assert all("qubit" in excuse for excuse in excuses)


def test_a_panel_can_have_two_sliders_swept_together(monkeypatch):
    pair = ("gauge:h_X", "noise:tilt_X_deg(Gy)")
    monkeypatch.setattr(panel_class("rates"), "crossed_sliders", lambda _: pair)
    scenario = with_view(opening_example(), panels=("rates",))
    shown = build(subject_of(scenario), ("gauge:h_Z",), 9, brief=True)
    notches = {slider["id"]: slider["notches"] for slider in shown["sliders"]}
    assert (list(notches), shown["grid"]["sliders"]) == (["gauge:h_Z", *pair], pair)
    for slider, notch in zip(pair, (2, 7), strict=True):
        scenario = control(scenario, slider).moved(notches[slider][notch])
    numbers = numbers_at(shown, shown["grid"]["table"], 2 * 9 + 7)
    wanted, rows = error_rates(scenario.gate_set, scenario.ideal), rows_of(shown, "rates")
    assert [numbers[row["at"]] for row in rows] == pytest.approx(
        [wanted[row["rates"][0]] for row in rows], abs=1e-7
    )


@pytest.mark.parametrize(
    "chart",
    [
        "not JSON",
        "[1]",
        '{"data": []}',
        '{"data": [{"type": "bar", "no such field": 1}]}',
        '{"data": [{"type": "scattergeo"}]}',
    ],
)
def test_a_chart_that_cannot_be_shown_says_so(chart):
    (excuse,) = scene_data(with_view(opening_example(), panels=("chart",), chart=chart))["excuses"]
    assert "not a Plotly figure" in excuse


def test_a_chart_brings_no_image_from_another_server():
    layout = {"images": [{"source": "https://example.org/a.png"}]}
    chart = json.dumps({"data": [{"type": "bar", "y": [1]}], "layout": layout})
    shown = scene_data(with_view(opening_example(), panels=("chart",), sliders=(), chart=chart))
    assert "example.org" not in json.dumps(shown["panels"])
    assert (len(shown["panels"]), shown["sliders"]) == (1, [])


def test_a_fit_keeps_its_error_bars_through_a_file_and_a_gauge():
    stored = scenario_from_json(scenario_to_json(fit().scenario))
    shown = scene_data(calm(replace(stored, gauge={"h_Z": 0.004})))
    (row,) = (row for row in rows_of(shown, "fogi") if row["html"] == "Over-rotation of Gx")
    index = fit().basis.position("Over-rotation of Gx")
    assert row["fitted"]["value"] == pytest.approx(shown["numbers"][row["at"]], rel=1e-6)
    assert row["fitted"]["error"] == pytest.approx(fit().standard_errors[index], rel=0.01)
    value, error = (float(x.strip(" °")) for x in row["fitted"]["text"].split("±"))
    assert abs(value - 2) < 3 * error < 1
    marked = {mark["id"] for mark in spec_of(shown, "device")["marks"]}
    assert marked == {f"fogi {i}" for i in np.flatnonzero(fit().is_significant)}
    assert not any("changed this fit" in text for text in notices_of(shown))


def test_a_fits_doubts_stand_above_its_numbers():
    bars = ErrorBars(fit().scenario.error_bars.values, ("The fit is poor. Its errors drift.",))
    assert scene_data(replace(fit().scenario, error_bars=bars))["warning"] == "The fit is poor."


def test_no_shipped_fit_counts_as_changed():
    for run in year()[1].values():
        assert not any("changed" in text for text in notices_of(scene_data(calm(run.scenario))))


def test_a_fit_keeps_its_error_bars_when_a_gate_is_renamed():
    gx, gy = fit().scenario.target.gates
    target = replace(fit().scenario.target, gates=[replace(gx, name="X90"), gy])
    shown = scene_data(calm(retargeted(fit().scenario, target, {"Gx": "X90", "Gy": "Gy"})))
    assert all("fitted" in row for row in rows_of(shown, "fogi"))
    assert not any("changed" in text for text in notices_of(shown))


def test_a_changed_fit_says_so():
    changed = control(fit().scenario, "rate:h_X(Gx)").moved(0)
    assert any("changed this fit" in text for text in notices_of(scene_data(calm(changed))))


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"Over-rotation of Gx": [0.1, -1]}, "not negative"),
        ({"Over-rotation of Gx": "0.1"}, "a value and a standard error"),
    ],
)
def test_a_wrong_error_bar_names_its_cause(values, cause):
    data = {"format": "fogi-scenario", "version": 1, "target": "xy"}
    with pytest.raises(FogiError, match=cause):
        scenario_from_json(json.dumps(data | {"error_bars": {"values": values}}))
