"""The orbit map is true: its point keeps to its line at every notch, and its layers are right."""

from dataclasses import replace

import numpy as np
import pytest

from fogi_core import Gate, Scenario, Target, preset_target
from fogi_ui.stage.panels.orbits import LAYERS
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.edits import with_random_errors, with_view
from fogi_ui.state.examples import examples, opening_example
from fogi_ui.state.orbit_sliders import across, along
from fogi_ui.state.sweeps import Sweep
from tests.ui.stage.scenes import spec_of, swept

MISALIGNMENT = "Axis misalignment of Gx and Gy"
OWN = with_random_errors(Scenario(preset_target("ht")), 3)


def mapped(scenario, name, layer="lines"):
    """The map's description, and its numbers along the gauge and across it."""
    sliders, rows = (
        (along(scenario, name), across(scenario, name)),
        (f"fogi:{name}", f"orbits:{layer}"),
    )
    shown = scene_data(with_view(scenario, panels=("orbits",), sliders=sliders, rows=rows))
    return spec_of(shown, "orbits"), *(swept(shown, s["table"]) for s in shown["sliders"])


@pytest.mark.parametrize("scenario", [opening_example(), OWN], ids=["tilt", "random H, T"])
def test_for_every_property_the_gauge_keeps_to_the_line_and_the_error_crosses_it(scenario):
    for p, wanted in zip(scenario.basis, Sweep.of(scenario).first_order, strict=True):
        spec, by_gauge, by_error = mapped(scenario, p.name)
        points, frame = by_gauge[:, spec["point"]], spec["frame"]
        values = points.sum(axis=1) if spec["isSum"] else points[:, 0]
        assert values == pytest.approx(wanted, abs=1e-6), p.name
        assert np.ptp(points[:, 1]) > 0.5 * frame["half"][1], p.name
        for point in (*points, np.zeros(2)):
            assert (np.abs(point - frame["centre"]) < frame["half"]).all(), p.name
        assert np.ptp(by_error[:, spec["value"]]) > 0, p.name


def test_the_error_that_crosses_is_the_users_own_knob_if_that_moves_the_property():
    assert across(opening_example(), MISALIGNMENT) == "noise:tilt_X_deg(Gy)"
    assert across(opening_example(), "Over-rotation of Gx") == "noise:over_rotation_deg(Gx)"
    assert across(opening_example(), "T₁-like bias of Gx") == "rate:a_Y,Z(Gx)"


def test_contours_of_a_tilted_quarter_turn_have_its_closed_form():
    spec, by_gauge, _ = mapped(opening_example(), MISALIGNMENT, "fidelity")

    def infidelity(tilt):
        return 1 - np.cos(tilt / 2) ** 4

    assert by_gauge[:, spec["layer"]["at"]] == pytest.approx(
        infidelity(by_gauge[:, spec["point"][0]]), abs=1e-6
    )
    assert len(spec["layer"]["contours"]) >= 4
    for contour in spec["layer"]["contours"]:
        assert infidelity(np.array(contour["points"])[:, 0]) == pytest.approx(
            contour["level"], rel=0.03
        )


def test_the_exact_orbit_of_spam_is_a_hyperbola_whose_physical_part_ends_on_the_axes():
    scenario = replace(examples()["SPAM bias"], noise={"prep_error": 0.1})
    spec, by_gauge, _ = mapped(scenario, "SPAM Z-bias", "physical")
    for points in (by_gauge[0, spec["orbit"]].reshape(-1, 2), by_gauge[:, spec["point"]]):
        a, b = -points.T
        assert a + b - 2 * a * b == pytest.approx(0.1, abs=1e-6)
    ends = np.array(sorted(spec["layer"]["stretch"]["ends"]))
    assert ends == pytest.approx(np.array([[-0.1, 0], [0, -0.1]]), abs=1e-3)


def test_more_shots_narrow_the_fits_across_the_line_and_never_along_it():
    spec, *_ = mapped(replace(opening_example(), noise={"tilt_X_deg(Gy)": 6}), MISALIGNMENT, "fits")
    few, many = (np.array(cloud["points"]) for cloud in spec["layer"]["clouds"])
    assert many.sum(axis=1).mean() == pytest.approx(np.radians(6), rel=0.08)
    assert np.std(few @ [1, 1]) > 3 * np.std(many @ [1, 1])
    assert np.std(many @ [1, -1]) == pytest.approx(np.std(few @ [1, -1]), rel=0.2)


@pytest.mark.parametrize("layer", [*LAYERS, "no such layer"])
@pytest.mark.parametrize(
    "scenario",
    [
        Scenario(Target([Gate("Gi", "idle")], spam=False)),
        Scenario(Target([Gate("Gx", axis="X", angle="pi")], spam=False), rates={"s_Y(Gx)": 0.01}),
        examples()["A CZ's phase error"],
    ],
    ids=["an idle", "a half turn", "two qubits"],
)
def test_every_layer_is_drawn_or_says_why_not(scenario, layer):
    shown = scene_data(with_view(scenario, panels=("orbits",), rows=(f"orbits:{layer}",)))
    assert len(shown["panels"]) + len(shown["excuses"]) == 1
