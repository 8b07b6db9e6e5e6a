import warnings
from dataclasses import replace

import numpy as np
import pytest

from fogi_core import (
    Gate,
    GateSet,
    Recipe,
    Target,
    amplification,
    fogi_basis,
    measurement_recipe,
    preset,
    random_errors,
    with_errors,
    with_noise,
)

TARGET = Target([Gate("Gsx", axis="X", angle="pi/2"), Gate("Gz", axis="Z", angle="pi/2")]).gate_set
DEPHASING = 35e-9 / (4 * 100e-6)
"""T₁ flips X and Y alike, each at the rate 1/4T₁."""
AMPLIFIED = amplification(TARGET, "Dephasing of Gsx").recipe(64)

pytestmark = pytest.mark.filterwarnings("error")


def transmon(misread, degrees):
    noise = {"T1_us": 100, "T2_us": 80, "gate_time_ns": 35, "readout_1_as_0": misread}
    device = with_noise(TARGET, noise | {"over_rotation_deg(Gsx)": degrees})
    return replace(device, gates=device.gates | {"Gz": TARGET.gates["Gz"]})


def test_an_over_rotation_that_passes_for_dephasing_is_warned_of():
    with pytest.warns(UserWarning, match="8.75×10⁻⁵.* second order.* fit of long sequences") as got:
        value = AMPLIFIED.value(transmon(0.02, 0.5))
    assert value == pytest.approx(DEPHASING + 64 * np.radians(0.25) ** 2, rel=0.03)
    assert got[0].filename == __file__


@pytest.mark.parametrize("recipe", [AMPLIFIED, measurement_recipe(TARGET, "Dephasing of Gsx")])
def test_a_poor_readout_is_named_and_a_good_one_is_not(recipe):
    with pytest.warns(UserWarning, match="the measurement scale the signal"):
        assert recipe.value(transmon(0.15, 0)) == pytest.approx(0.85 * DEPHASING, rel=0.02)
    assert recipe.value(transmon(0.02, 0)) == pytest.approx(DEPHASING, rel=0.04)


def test_a_far_gauge_raises_no_alarm():
    turn = with_errors(TARGET, {"h_Y(Gz)": 0.1, "h_Z(Gz)": 0.1}).gates["Gz"] @ TARGET.gates["Gz"].T
    assert AMPLIFIED.value(transmon(0, 0).transformed(turn)) == pytest.approx(DEPHASING, rel=0.02)


def test_one_member_of_a_batch_is_enough():
    good, bad = transmon(0, 0), transmon(0, 0.5)
    gates = good.gates | {"Gsx": np.array([good.gates["Gsx"], bad.gates["Gsx"]])}
    with pytest.warns(UserWarning, match="gives 0.00130"):
        assert AMPLIFIED.value(replace(good, gates=gates)).shape == (2,)


def test_a_device_with_other_gates_or_no_rates_still_has_a_value():
    good = transmon(0, 0)
    more = replace(good, gates=good.gates | {"Gi": np.eye(4)})
    assert AMPLIFIED.value(more) == Recipe(TARGET, AMPLIFIED.weights).value(good)
    dead = replace(good, gates=good.gates | {"Gsx": np.diag([1.0, 0, 0, 0])})
    with pytest.warns(UserWarning, match="too far off"):
        AMPLIFIED.value(dead)


@pytest.mark.parametrize("name", ["xy", "ht"])
def test_on_random_devices_a_value_is_right_or_warned_of(name):
    basis = fogi_basis(target := preset(name))
    places = [i for i, p in enumerate(basis) if p.sector != "SPAM"][::2]
    recipes = [(i, measurement_recipe(target, basis[i])) for i in places]
    recipes += [(i, amplification(target, basis[i]).recipe(32)) for i in places]
    alarms = []
    for seed, (size, misread) in enumerate([(1e-5, 0.02), (1e-3, 0), (1e-4, 0.2), (1e-2, 0.05)]):
        device = with_errors(target, random_errors(target, seed, size=size))
        effects = np.array([[1, misread], [0, 1 - misread]]) @ device.effects
        truth = basis.values(device := GateSet(device.state, effects, device.gates))
        alarms.append(0)
        for i, recipe in recipes:
            with warnings.catch_warnings(record=True, action="always") as caught:
                miss = abs(recipe.value(device) - truth[i])
            alarms[-1] += len(caught)
            assert miss > 0.1 * abs(truth[i]) if caught else miss < 0.1 * abs(truth[i]) + size / 50
    assert alarms[0] == 0 and min(alarms[2:]) > len(places)
