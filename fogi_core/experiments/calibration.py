"""Reading a recipe's sum off its exact response, as one takes the arcsine of a Rabi signal."""

from dataclasses import replace

import numpy as np

from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.experiments.recipes import Recipe
from fogi_core.noise.rates import with_rate_vector

_TRIED = np.linspace(0, 2, 201)
"""The values that are tried, as multiples of the sum."""


def calibrated(recipe: Recipe, direction: Real, total: float) -> float:
    """The value of a property that would give this sum, if the device had no other error.

    A recipe is linear, but probabilities bend as an error grows. This undoes the bend that the
    property causes itself, up to the first peak of the response. It knows nothing of other errors.

    Args:
        recipe: The circuits and weights that measure the property.
        direction: The error rates that give the property the value 1, and all others 0.
        total: The weighted sum of the changes in the circuits' probabilities.

    Returns:
        That value, or `total` itself if no value of up to twice its size would give it.
    """
    if abs(total) < ROUNDOFF:
        return total
    devices = with_rate_vector(recipe.target, np.multiply.outer(total * _TRIED, direction))
    response = replace(recipe, row=None).value(devices) / total
    falls = np.flatnonzero(np.diff(response) <= 0)
    end = falls[0] + 1 if len(falls) else len(response)
    return total * float(np.interp(1, response[:end], _TRIED[:end], right=1))
