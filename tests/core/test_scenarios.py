import contextlib
import json
import pickle
from dataclasses import replace

import numpy as np
import pytest

from fogi_core import (
    FogiError,
    Gate,
    Scenario,
    Target,
    View,
    error_rates,
    preset_target,
    scenario_from_json,
    scenario_from_link,
    scenario_to_json,
    scenario_to_link,
)
from fogi_core.analysis.validity import near_misses
from fogi_core.noise.knobs import knobs
from fogi_core.scenarios import edits, scales
from fogi_core.scenarios.controls import control, gauge_directions
from fogi_core.scenarios.files import pack

XY = preset_target("xy")
BUSY = Scenario(
    XY,
    noise={"tilt_X_deg(Gy)": 0.5, "T1_us": 30, "T2_us": 20, "readout_1_as_0": 0.01},
    rates={"h_X(Gx)": 1e-3, "rho_Y": -2e-3},
    gauge={"h_Z": 0.002, "a_X,Y": 1e-3},
    view=View("<b>90°</b>", "Try it.", "Gx Gy^3", ("gauge:h_Z",), 0.005, 0.02),
)
VERSION_1 = """{"format": "fogi-scenario", "version": 1,
  "target": {"gates": [{"name": "Gx", "axis": "X", "angle": "pi/2"},
                       {"name": "Gy", "axis": "Y", "angle": "pi/2"}]},
  "noise": {"tilt_X_deg(Gy)": 0.5, "T1_us": 30, "T2_us": 20, "readout_1_as_0": 0.01},
  "rates": {"h_X(Gx)": 0.001, "rho_Y": -0.002}, "gauge": {"h_Z": 0.002, "a_X,Y": 0.001},
  "view": {"title": "<b>90°</b>", "caption": "Try it.", "circuit": "Gx Gy^3",
           "sliders": ["gauge:h_Z"], "scale": 0.005, "spam_scale": 0.02}}"""


def test_round_trips():
    assert scenario_from_json(scenario_to_json(BUSY)) == BUSY
    assert scenario_from_link(scenario_to_link(BUSY)) == BUSY
    assert hash(pickle.loads(pickle.dumps(BUSY))) == hash(BUSY)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_version_1_opens_whole(encoding):
    assert scenario_from_json(VERSION_1.replace("\n", "\r\n").encode(encoding)) == BUSY


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": "other"}, "not a scenario"),
        ({"version": 2}, "Update FOGI Explorer"),
        ({"colour": 1}, "no field “colour”"),
        ({"target": "nope"}, "no preset"),
        ({"target": {"gates": [{"kind": "X"}]}}, "gate 1.name must be text, but is missing"),
        ({"target": {"qubits": 3, "gates": []}}, "one or two qubits"),
        ({"rates": [1]}, "rates must be an object"),
        ({"rates": {"h_X(Gx)": 3}}, "between −0.5 and 0.5"),
        ({"gauge": {"h_Z": None}}, "number"),
        ({"view": {"circuit": "Gx^101"}}, "100 can play"),
        ({"view": {"scale": 0}}, "scale must lie"),
        ({"view": {"title": "\ud800"}}, "broken character"),
    ],
)
def test_bad_files_name_the_cause(change, cause):
    with pytest.raises(FogiError, match=cause):
        scenario_from_json(json.dumps(json.loads(VERSION_1) | change))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (VERSION_1[:200], "Line 4"),
        ("[" * 100_000, "nested too deeply"),
        ('{"a": 1, "a": 2}', "given twice"),
        (b"\x89PNG\0\0", "not text"),
        (" " * 2_000_001, "limit of 2 MB"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_unreadable_files(content, cause):
    with pytest.raises(FogiError, match=cause):
        scenario_from_json(content)


def test_damaged_links():
    link = scenario_to_link(BUSY)
    for damaged in ["", "é", link[:-6], link[5:], link[:40] + link[41:]]:
        with pytest.raises(FogiError, match="link is damaged"):
            scenario_from_link(damaged)
    with pytest.raises(FogiError, match="limit"):
        scenario_from_link(pack(" " * 5_000_000))


def test_any_wrong_value_raises_only_our_error():
    def mutants(node):
        yield from (None, True, -1, 1e308, 10**400, float("nan"), "x", [], {}, [[]])
        for key in (
            node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ()
        ):
            for mutant in mutants(node[key]):
                copy = node.copy()
                copy[key] = mutant
                yield copy

    for mutant in mutants(json.loads(VERSION_1)):
        with contextlib.suppress(FogiError):
            assert scenario_from_json(json.dumps(mutant)).table()


CONTROLS = [
    *(f"noise:{label}" for label in knobs(BUSY.ideal)),
    *["gauge:h_Z", "gauge:c_X,Y", "gauge:s_Y - s_X - s_Z", "rate:s_Y(Gx)", "rate:M_I"],
    *["fogi:Axis misalignment of Gx and Gy", "fogi:SPAM Z-bias"],
]


@pytest.mark.parametrize("control_id", CONTROLS)
def test_each_frame_of_a_sweep_is_the_scenario_at_that_value(control_id):
    slider = control(BUSY, control_id)
    notches = slider.notches(21)
    rates = slider.sweep(notches).rates
    for i in (0, len(notches) // 3, -1):
        moved = slider.moved(float(notches[i]))
        assert control(moved, control_id).value == pytest.approx(notches[i])
        assert control(moved, control_id).notches(21).tolist() == notches.tolist()
        assert rates[i] == pytest.approx(
            list(error_rates(moved.gate_set, moved.ideal).values()), abs=1e-12
        )


def test_a_fogi_slider_moves_one_value():
    moved = control(BUSY, "fogi:SPAM Z-bias").moved(0.003)
    change = BUSY.basis.values(moved.noisy) - BUSY.basis.values(BUSY.noisy)
    assert np.flatnonzero(np.abs(change) > 1e-13).tolist() == [BUSY.basis.position("SPAM Z-bias")]


def test_the_gauge_that_matters_comes_first():
    assert gauge_directions(Scenario(XY, noise={"tilt_Z_deg(Gx)": 1}))[0] == "h_Y"
    assert sorted(gauge_directions(BUSY)) == sorted(BUSY.gauge_space.labels)


def test_errors_follow_a_renamed_gate_and_leave_with_a_removed_one():
    target = Target([replace(XY.gates[1], name="Gx"), Gate("Gh", "H")])
    moved = edits.retargeted(BUSY, target, {"Gy": "Gx"})
    assert moved.noise == {"tilt_X_deg(Gx)": 0.5, "T1_us": 30, "T2_us": 20, "readout_1_as_0": 0.01}
    assert moved.rates == {"rho_Y": -2e-3}
    assert moved.circuit == ("Gx",) * 3


@pytest.mark.parametrize(
    ("axis", "angle", "intrinsic"), [("X", "3.1416", 6), ("X - Z", "3.14", 6), ("Y", "0.001", 12)]
)
def test_a_near_miss_becomes_the_exact_gate_with_an_error(axis, angle, intrinsic):
    near = Scenario(Target([Gate("G", axis=axis, angle=angle)]), noise={"depolarisation(G)": 0.01})
    (miss,) = near_misses(near.ideal)
    exact = edits.made_exact(near, miss)
    assert exact.noisy.gates["G"] == pytest.approx(near.noisy.gates["G"], abs=1e-12)
    assert not near_misses(exact.ideal)
    assert sum(p.order == 1 for p in exact.basis) == intrinsic


def test_scales_fit_small_errors_and_grow_for_large_ones():
    view = scales.fitted(Scenario(XY, rates={"h_X(Gx)": 3e-5, "rho_Z": -4e-3})).view
    assert (view.scale, view.spam_scale) == (5e-5, 5e-3)
    assert scales.grown(Scenario(XY, rates={"h_X(Gx)": 0.02})).view.scale == 0.01
    assert scales.grown(Scenario(XY, rates={"h_X(Gx)": 0.04})).view.scale == 0.05
    zooms = [
        scales.zoomed(replace(BUSY, view=View(scale=s)), closer=True) for s in (0.01, 0.005, 0.002)
    ]
    assert [z.view.scale for z in zooms] == [0.005, 0.002, 0.001]
