"""The error path's numbers at every notch, its option, and the sliders that pages give it."""

from dataclasses import replace

import numpy as np
import pytest

from fogi_core import Gate, Scenario, Target, amplification, random_errors
from fogi_core.analysis import ERROR_KINDS
from fogi_ui.parts.first_order import fogi_values
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.edits import with_view
from fogi_ui.state.examples import examples, opening_example
from fogi_ui.state.repeats import amplifying_path, featured_path, path_row, path_sliders
from tests.ui.stage.scenes import spec_of, swept

TILTED = opening_example()
ODD = Target(
    (
        Gate("Ga", axis="2, -1, 3", angle="1"),
        Gate("Gh", "H"),
        Gate("Gs", axis="Y + Z", angle="5°"),
        Gate("Gi", "idle"),
    )
)
NOISY = Scenario(ODD, rates=random_errors(ODD.gate_set, 3, size=0.005), gauge={"c_X,Z": 0.002})
SEQUENCES = [("Ga",), ("Gh",), ("Gs",), ("Gi",), ("Gh", "Gh"), ("Ga", "Gh", "Gs")]


def drawn(scenario, row="path:", sliders=None):
    return scene_data(with_view(scenario, panels=["path"], rows=[row]), sliders)


def at(shown, places):
    return np.array(shown["numbers"])[places]


@pytest.mark.parametrize("kind", ERROR_KINDS)
@pytest.mark.parametrize("sequence", SEQUENCES, ids=" ".join)
def test_what_is_green_is_the_same_at_every_notch_of_every_gauge(sequence, kind):
    path = featured_path(NOISY, sequence, kind)
    gauges = tuple(f"gauge:{label}" for label in NOISY.gauge_space.labels)
    shown = drawn(NOISY, path_row(path), gauges)
    spec = spec_of(shown, "path")
    numbers = np.vstack([swept(shown, slider["table"]) for slider in shown["sliders"]])
    corners = numbers[:, spec["points"]].reshape(len(numbers), -1, 3)[:, : spec["repeats"] + 1]
    advance = at(shown, spec["arrow"])[0]
    assert advance != 0
    assert np.abs(corners[..., 0] - advance * np.arange(spec["repeats"] + 1)).max() < 1e-5
    is_across_steady = np.ptp(corners[..., 1:], axis=0).max() < 1e-6
    assert is_across_steady == (spec["angle"] == 0)


@pytest.mark.parametrize("scenario", [NOISY, examples()["Trapped ion"]], ids=["odd", "ion"])
def test_a_gates_advance_is_its_property_as_every_page_gives_it(scenario):
    values = {scenario.basis[name].title: x for name, x in fogi_values(scenario).items()}
    for gate in ("Ga", "Gh", "Gx", "Gy"):
        for kind in ERROR_KINDS if gate in scenario.ideal.gates else ():
            shown = drawn(scenario, f"path:{gate}; {kind}")
            spec = spec_of(shown, "path")
            value = values[spec["property"]["title"]]
            each = at(shown, spec["arrow"])[0] / spec["property"]["multiple"]
            assert each == pytest.approx(value.first_order * value.scale, abs=1e-9)
            assert (spec["unit"] == "°") == bool(value.degrees)


def test_a_tilt_is_a_loop_that_the_gauge_removes_and_that_the_germ_adds_up():
    shown = drawn(TILTED)
    spec, (gauge, _) = spec_of(shown, "path"), shown["sliders"]
    assert (spec["name"], spec["kind"]) == ("Gy", "turn")
    assert np.abs(at(shown, spec["arrow"])) == pytest.approx([0, 20, 20])
    assert np.abs(swept(shown, gauge["table"])[-1, spec["points"]]).max() < 1e-5
    shown = drawn(TILTED, "path:Gx^2 Gy^2")
    spec = spec_of(shown, "path")
    assert at(shown, spec["arrow"]) == pytest.approx([40, 0, 0])
    assert spec["property"] == {"title": "Axis misalignment of Gx and Gy", "multiple": 2}


def test_the_first_step_is_what_the_gauge_adds():
    shown = drawn(replace(TILTED, gauge={"h_Z": 0.1, "h_Y": 0.05}), "path:; first step")
    spec = spec_of(shown, "path")
    gauge, copy = at(shown, spec["points"]).reshape(2, 3)
    assert np.linalg.norm(gauge) == pytest.approx(np.degrees(2 * np.hypot(0.1, 0.05)))
    assert gauge - copy == pytest.approx(
        at(shown, spec["arrow"]) - at(shown, spec["ungaugedArrow"])
    )


@pytest.mark.parametrize(
    ("title", "row"),
    [
        ("Over-rotation", "path:Gx; turn"),
        ("Anisotropy", "path:Gx; squeeze"),
        ("T₁ and T₂", "path:Gx; shift"),
        ("Detuned idle", "path:Gi; turn"),
    ],
)
def test_it_picks_what_the_scene_is_about(title, row):
    assert path_row(featured_path(examples()[title])) == row


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("path:Gq", "there is no gate “Gq”"),
        ("path:Gx; wobble", "there is no kind of error “wobble”"),
        ("path:Gx^17", "at most 16 gates"),
    ],
)
def test_a_bad_option_is_explained(row, reason):
    (excuse,) = drawn(TILTED, row)["excuses"]
    assert reason in excuse


def test_two_qubits_are_explained():
    (excuse,) = drawn(examples()["A CZ's phase error"])["excuses"]
    assert "many planes" in excuse


@pytest.mark.parametrize("kind", ERROR_KINDS)
@pytest.mark.parametrize("sequence", [("Ga",), ("Ga", "Gh")], ids=" ".join)
def test_a_pages_sliders_can_remove_the_loop_and_move_the_advance(sequence, kind):
    scenario = replace(NOISY, gauge={})
    path = featured_path(scenario, sequence, kind)
    shown = drawn(scenario, path_row(path), tuple(path_sliders(scenario, path)))
    places, moves = spec_of(shown, "path")["arrow"], {True: [], False: []}
    for slider in shown["sliders"]:
        first, *_, last = swept(shown, slider["table"])[:, places]
        moves[slider["kind"] == "gauge"].append(last - first)
    assert np.linalg.matrix_rank(moves[True], tol=1e-6) == 2
    assert np.abs(moves[False])[:, 0].max() > 1e-4


def test_the_path_of_a_germ_adds_up_some_of_its_property():
    for p, row in zip(TILTED.basis, TILTED.basis.matrix, strict=True):
        if p.sector != "SPAM":
            germs = amplification(TILTED.ideal, p).germs
            paths = [amplifying_path(TILTED.target, germ, row) for germ in germs]
            growing = np.vstack([path.arrow[:1] if path.angle else path.arrow for path in paths])
            assert np.abs(growing @ row).max() > 0.1, p.name
