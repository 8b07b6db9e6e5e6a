"""An error on a plane through the ball, against closed forms and the noisy gate's eigenvalues."""

import numpy as np
import pytest

from fogi_core import Gate, Scenario, Target, preset_target
from fogi_core.algebra.generators import rates_to_generator
from fogi_core.analysis import (
    COORDINATE_PLANES,
    averaging,
    distortion,
    ellipse,
    on_plane,
    plane_across,
    planes_along,
    without_turn,
)

X, Y, Z = np.eye(3)


def rates_of(scenario, gate):
    return scenario.errors[scenario.space.blocks[gate]]


def test_the_area_and_the_axis_are_those_of_the_eigenvalues_in_any_gauge():
    x, y, z = 0.01, 0.07, 0.02
    rates = {"s_X(Gx)": x, "s_Y(Gx)": y, "s_Z(Gx)": z}
    scenario = Scenario(preset_target("xy"), rates=rates, gauge={"c_X,Z": 0.05, "s_Y": 0.04})
    area = 1 + distortion(on_plane(rates_of(scenario, "Gx"), plane_across(X))).area
    axis = 1 + distortion(on_plane(rates_of(scenario, "Gx"), planes_along(X)[0])).width
    assert (area, axis) == pytest.approx(np.exp([-4 * x - 2 * y - 2 * z, -2 * y - 2 * z]))
    values = sorted(np.linalg.eigvals(scenario.gate_set.gates["Gx"][1:, 1:]), key=np.imag)
    assert (area, axis) == pytest.approx((values[0] * values[2], values[1]))


def test_an_idle_that_decays_touches_the_top_at_any_magnification():
    scenario = Scenario(preset_target("xyi"), noise={"T1_us": 1, "T2_us": 0.5})
    error = on_plane(rates_of(scenario, "Gi"), COORDINATE_PLANES["XZ"])
    for factor in (1, 7):
        height, width = np.exp(-factor * 0.05), np.exp(-factor * 0.1)
        wanted = np.array([[0, width, 0], [1 - height, 0, height]])
        assert ellipse(error, factor) == pytest.approx(wanted, abs=1e-9)
    assert distortion(error).offset == pytest.approx(1 - np.exp(-0.05))


def test_a_turn_and_a_shear_are_told_apart():
    scenario = Scenario(preset_target("xyi"), rates={"h_Z(Gi)": 0.01, "c_X,Y(Gi)": 0.003})
    error = on_plane(rates_of(scenario, "Gi"), COORDINATE_PLANES["XY"])
    assert (distortion(error).turn, distortion(error).shear) == pytest.approx((0.02, 0.006))
    assert without_turn(error)[1:, 1:] == pytest.approx(np.array([[0, 0.006], [0.006, 0]]))


@pytest.mark.parametrize(("repeats", "kept"), [(1, 12), (2, 6), (3, 4), (4, 4), (8, 4)])
def test_the_mean_is_that_over_a_whole_cycle_of_repeats(repeats, kept):
    gate = Gate("Ga", axis="1, 2, -1", angle=f"2*pi/{repeats}")
    ptm = Target((gate,)).gate_set.gates["Ga"]
    rates = np.random.default_rng(0).normal(size=12)
    powers = [np.linalg.matrix_power(ptm, k) for k in range(repeats)]
    mean = np.mean([power @ rates_to_generator(rates, 1) @ power.T for power in powers], axis=0)
    assert rates_to_generator(averaging(ptm) @ rates, 1) == pytest.approx(mean, abs=1e-9)
    assert np.trace(averaging(ptm)) == pytest.approx(kept)


@pytest.mark.parametrize("axis", [X, -Y, Z, -Z, np.array([0.6, 0, 0.8]), np.array([2, -1, 2]) / 3])
def test_planes_lie_across_and_along_any_axis(axis):
    across, along = plane_across(axis), planes_along(axis)
    for plane in (across, *along):
        assert plane @ plane.T == pytest.approx(np.eye(2))
    assert across @ axis == pytest.approx([0, 0], abs=1e-11)
    for plane in along:
        assert sorted(np.abs(plane @ axis)) == pytest.approx([0, 1], abs=1e-11)
