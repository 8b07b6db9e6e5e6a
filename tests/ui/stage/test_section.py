"""The cross-section is true at every notch, and is shown when a scene is about it."""

from dataclasses import replace

import numpy as np
import pytest

from fogi_core import Gate, Scenario, Target, preset_target
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.controls import control
from fogi_ui.state.edits import with_view
from fogi_ui.state.examples import examples
from fogi_ui.state.staging import calm
from tests.helpers import EIGHT_GATES
from tests.ui.stage.scenes import spec_of, swept

XY = preset_target("xy")
STRETCH = "gauge:s_Y - s_X - s_Z"
SKEW = Target(
    (
        Gate("Ga", axis="1, 2, -1", angle="1.1"),
        Gate("Gb", axis="0, 1, -1", angle="pi"),
        Gate("Gi", "idle"),
    )
)
SCENARIOS = {
    "lopsided": Scenario(XY, rates={"s_Y(Gx)": 0.005}),
    "tiny": with_view(Scenario(XY, noise={"T1_us": 5000}), scale=1e-5, magnification=1e9),
    "H and T": examples()["Random H, T"],
    "skew": Scenario(SKEW, noise={"T1_us": 4, "T2_us": 2}, rates={"c_X,Y(Gb)": 0.002}),
    "skew, along": with_view(
        Scenario(SKEW, noise={"T1_us": 4}), rows=["section:Ga along, Gb along, Gb across"]
    ),
    "half turns": Scenario(preset_target("paulis"), noise={"dephasing(Gx)": 0.004}),
}
RIM = np.array([[1, np.cos(a), np.sin(a)] for a in np.linspace(0, 2 * np.pi, 50)]).T


def section_of(scenario, *sliders):
    shown = scene_data(with_view(scenario, panels=("section",)), sliders)
    return shown, spec_of(shown, "section")


def cuts_of(scenario):
    discs = spec_of(scene_data(calm(scenario)), "section")["discs"]
    return [f"{disc['gate']} {disc['kind']} {''.join(disc['sides'])}" for disc in discs]


def said(lines, numbers):
    return {fact["words"]: numbers[..., fact["at"]] for line in lines for fact in line}


@pytest.mark.parametrize("name", SCENARIOS)
def test_the_green_holds_and_every_image_stays_in_its_frame_under_all_twelve_gauges(name):
    scenario = SCENARIOS[name]
    shown, spec = section_of(scenario, *(f"gauge:{x}" for x in scenario.gauge_space.labels))
    numbers = np.vstack([swept(shown, slider["table"]) for slider in shown["sliders"]])
    for disc in spec["discs"]:
        image, mean = (numbers[:, disc[part]].reshape(-1, 2, 3) for part in ("image", "mean"))
        assert np.ptp(mean, axis=0).max() == 0
        assert all(np.ptp(values) == 0 for values in said(disc["steady"], numbers).values())
        linear = image[:, :, 1:]
        assert np.linalg.eigvalsh(linear + linear.transpose(0, 2, 1)).min() > 0
        assert np.linalg.norm(image @ RIM, axis=1).max() < 1.01 * disc["farthest"] < 2.5
        if disc["kind"] == "idle":
            assert image == pytest.approx(mean, abs=1e-6)
        else:
            assert np.ptp(image, axis=0).max() > 0.1
        if disc["kind"] == "across":
            assert np.linalg.det(linear) == pytest.approx(np.linalg.det(mean[:, :, 1:]), rel=1e-5)


def test_the_labels_are_those_of_the_gate_set_in_its_gauge_however_it_is_magnified():
    scenario = SCENARIOS["lopsided"]
    shown, spec = section_of(scenario, STRETCH)
    (disc,), (slider,) = spec["discs"], shown["sliders"]
    assert spec["lens"]["factor"] > 1
    for value, numbers in list(zip(slider["notches"], swept(shown, slider["table"]), strict=True))[
        ::10
    ]:
        noisy = control(scenario, STRETCH).moved(value).gate_set.gates["Gx"]
        _, _, y, z = np.diag(noisy @ scenario.ideal.gates["Gx"].T)
        wanted = {"Y {}": y - 1, "Z {}": z - 1, "area {}": np.expm1(-0.01)}
        assert said(disc["moving"] + disc["steady"], numbers) == pytest.approx(wanted, abs=1e-7)
        drawn = np.array([y, z]) ** spec["lens"]["factor"]
        assert numbers[disc["image"]][[1, 5]] == pytest.approx(drawn, rel=1e-5)


def test_only_a_half_turn_has_a_green_shape():
    quarter, half = spec_of(scene_data(calm(examples()["A half turn"])), "section")["discs"]
    words = [
        [fact["words"] for line in disc["steady"] for fact in line] for disc in (quarter, half)
    ]
    assert words == [["area {}"], ["area {}", "Y {}", "Z {}"]]
    assert (quarter["angle"], half["angle"]) == pytest.approx((np.pi / 2, np.pi))


def test_it_cuts_where_the_errors_and_the_gauge_are():
    assert cuts_of(examples()["Anisotropy"]) == ["Gx across YZ"]
    assert cuts_of(examples()["T₁ and T₂"]) == ["Gx across YZ", "Gy across XZ", "Gi idle XZ"]
    sheared = with_view(Scenario(XY, rates={"s_X(Gx)": 0.005}), sliders=["gauge:c_X,Y"])
    assert cuts_of(sheared)[0].startswith("Gx along")
    biased = with_view(Scenario(XY, rates={"a_Y,Z(Gx)": 0.002}), sliders=[STRETCH])
    assert [cut.split()[1] for cut in cuts_of(biased)] == ["across", "along"]


def test_gates_that_there_is_no_room_for_are_named():
    _, spec = section_of(replace(EIGHT_GATES, noise={"T1_us": 2}, rates={}))
    named = [disc["gate"] for disc in spec["discs"]] + spec["leftOut"]
    assert (len(spec["discs"]), sorted(named)) == (4, sorted(EIGHT_GATES.ideal.gates))


@pytest.mark.parametrize(
    ("target", "option", "reason"),
    [
        ("xycz", "", "two qubits have no such ball"),
        ("xy", "Gq", "not one of the gates"),
        ("xy", "Gx XY", "only across and along"),
        ("xyi", "Gi along", "only XZ, YZ and XY"),
        ("xy", "Gx, Gx, Gx, Gx, Gy", "room for 4"),
    ],
)
def test_it_says_why_it_is_not_shown(target, option, reason):
    scenario = Scenario(preset_target(target))
    shown = scene_data(with_view(scenario, panels=["section"], rows=[f"section:{option}"]), ())
    assert reason in shown["excuses"][0]


@pytest.mark.parametrize(
    ("errors", "gauge", "pictures"),
    [
        ({"rates": {"s_Y(Gx)": 0.005}}, STRETCH, ("section",)),
        ({"noise": {"T1_us": 2, "gate_time_ns": 30}}, "gauge:a_X,Y", ("section",)),
        ({"rates": {"s_Y(Gx)": 0.005, "h_X(Gy)": 0.01}}, STRETCH, ("device", "section")),
        ({"noise": {"T1_us": 2, "prep_error": 0.01}}, STRETCH, ("device", "section")),
        ({"rates": {"s_Y(Gx)": 0.005}}, "gauge:h_Z", ("device", "section")),
        ({"rates": {"h_X(Gy)": 0.01}}, STRETCH, ("device",)),
    ],
)
def test_the_explorer_chooses_its_pictures_and_no_move_changes_them(errors, gauge, pictures):
    shown = calm(with_view(Scenario(XY, **errors), sliders=[gauge]))
    assert shown.view.panels[:-3] == pictures
    for slider in (control(shown, slider_id) for slider_id in shown.view.sliders):
        for value in slider.notches(3)[[0, 1, -1]]:
            assert calm(slider.moved(value)).view.panels == shown.view.panels
