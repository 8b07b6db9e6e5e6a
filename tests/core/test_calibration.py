import numpy as np
import pytest

from fogi_core import fogi_basis, measurement_recipe, preset
from fogi_core.experiments import calibrated

NAME = "Over-rotation of Gx"
BASIS = fogi_basis(preset("xy"))
RECIPE = measurement_recipe(BASIS.target, NAME)
DIRECTION = BASIS.directions[BASIS.position(NAME)]


@pytest.mark.parametrize("h", [0, 1e-4, 0.05, -0.12])
def test_the_bend_of_an_over_rotation_is_undone(h):
    total = (np.sin(10 * h) - np.sin(2 * h)) / 8  # (δ⟨Z⟩[Gx] − δ⟨Z⟩[Gx⁵]) / 8
    assert calibrated(RECIPE, DIRECTION, total) == pytest.approx(h, rel=1e-3)


def test_a_sum_that_the_property_cannot_give_is_left_as_it_is():
    assert calibrated(RECIPE, DIRECTION, 0.2) == 0.2
