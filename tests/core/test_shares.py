"""The plane of two shares, against closed forms."""

import numpy as np
import pytest

from fogi_core import Gate, Scenario, Target, fogi_basis, preset, preset_target
from fogi_core.analysis import Shares
from fogi_core.gauge import gauge_action_matrix

XY = preset_target("xy")
SKEW = Target([Gate("Ga", axis="X + 2 Z", angle="1"), Gate("Gh", "H"), Gate("Gi", "idle")])


@pytest.mark.parametrize("target", [XY, preset_target("xyz"), SKEW], ids=["xy", "xyz", "skew"])
def test_every_gauge_keeps_to_a_line_of_every_plane_and_some_gauge_runs_along_it(target):
    basis, action = Scenario(target).basis, gauge_action_matrix(target.gate_set)
    for p, row in zip(basis, basis.matrix, strict=True):
        shares = Shares(basis, p.name)
        value = shares.rows.sum(axis=0) if shares.is_sum else shares.rows[0]
        assert value == pytest.approx(row)
        assert value @ action == pytest.approx(0, abs=1e-9)
        assert shares.focus(np.eye(12)).max() > 0.01, p.name


def test_a_slice_has_the_shares_that_it_is_asked_for_and_holds_the_orbit():
    basis = fogi_basis(preset("xy"))
    shares, h_z = Shares(basis, "Axis misalignment of Gx and Gy"), np.eye(12)[2]
    rates = np.random.default_rng(0).normal(size=len(basis.labels)) / 100
    rates_at = shares.slice_through(rates, h_z)
    assert rates_at(np.array([[0.1, -0.3]])) @ shares.rows.T == pytest.approx(
        np.array([[0.1, -0.3]])
    )
    gauged = rates + 0.02 * gauge_action_matrix(basis.target) @ h_z
    assert rates_at(shares.rows @ gauged) == pytest.approx(gauged)


@pytest.mark.parametrize("weight", [0.2, 1, 7])
def test_the_nearest_point_is_the_least_of_its_line(weight):
    shares, x = Shares(fogi_basis(preset("xy")), "SPAM Z-bias"), np.linspace(-1, 2, 30001)
    least = x[np.argmin(weight * x**2 + (1 - x) ** 2)]
    assert shares.nearest(weight) == pytest.approx([least, 1 - least], abs=1e-4)


def test_only_a_quadrant_of_preparation_and_readout_errors_is_physical():
    scenario = Scenario(XY, noise={"prep_error": 0.1})
    shares = Shares(scenario.basis, "SPAM Z-bias")
    rates_at = shares.slice_through(scenario.errors, scenario.gauge_space.parse("s_X + s_Y + s_Z"))
    x, y = shares.physical_outline(rates_at, np.array([[-0.3, -0.2], [0.1, 0.2]])).T
    assert [x.min(), x.max(), y.min(), y.max()] == pytest.approx([-0.3, 0, -0.2, 0], abs=5e-4)
    assert (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2 == pytest.approx(0.06, rel=0.01)
