"""One-qubit errors as shapes on the Bloch sphere, magnified so that they can be seen. Batched."""

import numpy as np

from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.algebra.generators import rates_to_generator, sector_slice
from fogi_core.algebra.matfuncs import expm
from fogi_core.gatesets.drives import Drive
from fogi_core.gatesets.gateset import GateSet


def ellipsoid(rates: Real, magnification: float) -> Real:
    """The error channel as a map r → t + Ar of the sphere: the 3 × 4 matrix (t | A)."""
    return expm(rates_to_generator(magnification * rates, 1))[..., 1:, :]


def rotation_axis(rates: Real, pulse: Drive, magnification: float) -> Real:
    """The axis of the ideal turn followed by its coherent error, with its tilt magnified.

    An idle has only the error's own axis, or a zero vector if there is no coherent error.
    """
    h = rates[..., sector_slice("H", 1)]
    size = np.linalg.norm(h, axis=-1, keepdims=True)
    if not pulse.angle:
        return _unit(h)
    # The vector part of the product of two quaternions: the error's, then the ideal turn's.
    error, ideal = np.sinc(size / np.pi) * h, np.sin(pulse.angle / 2) * pulse.axis
    axis = np.cos(size) * ideal + np.cos(pulse.angle / 2) * error + np.cross(error, ideal)
    along = (axis @ pulse.axis)[..., None]
    across = axis - along * pulse.axis
    tilt = magnification * np.arctan2(np.linalg.norm(across, axis=-1, keepdims=True), along)
    return np.asarray(np.cos(tilt) * pulse.axis + np.sin(tilt) * _unit(across))


def _unit(vectors: Real) -> Real:
    size = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return np.asarray(vectors / np.where(size > ROUNDOFF, size, np.inf))


def bloch_vector(state: Real) -> Real:
    """r, with ρ = (1 + r·σ) / 2."""
    return 2 * state[..., 1:]


def effect_arrows(gate_set: GateSet, target: GateSet) -> Real:
    """Each effect as (offset, x, y, z), scaled so that the ideal one is (0, unit vector).

    With two outcomes, the chance of outcome 0 is (1 + offset + r·arrow) / 2.
    """
    return gate_set.effects / target.effects[:, :1] - np.eye(4)[0]


def magnified_spam(gate_set: GateSet, target: GateSet, magnification: float) -> GateSet:
    """The state and the measurement with their errors multiplied."""
    state = target.state + magnification * (gate_set.state - target.state)
    return GateSet(state, target.effects + magnification * (gate_set.effects - target.effects), {})
