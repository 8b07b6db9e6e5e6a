"""One gate's error on a plane through the centre of the Bloch ball. Batched.

A plane is a 2 × 3 matrix, whose rows are the unit vectors that point right and up in it. An error
on a plane is a 3 × 3 generator that acts on (1, right, up), as a 4 × 4 one acts on (1, x, y, z).
"""

from typing import NamedTuple

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Real, unit
from fogi_core.algebra.generators import rates_to_generator
from fogi_core.algebra.matfuncs import expm
from fogi_core.algebra.subspaces import RANK_TOLERANCE
from fogi_core.gatesets.drives import ANGLE_TOLERANCE

_X, _Y, _Z = np.eye(3)

COORDINATE_PLANES = {"XZ": np.array([_X, _Z]), "YZ": np.array([_Y, _Z]), "XY": np.array([_X, _Y])}


def plane_across(axis: Real) -> Real:
    """The plane at right angles to a unit axis, with Z as nearly upwards as it can be.

    >>> plane_across(np.array([0, 1.0, 0])).tolist()
    [[1.0, 0.0, 0.0], [0.0, 0.0, 1.0]]
    """
    if np.hypot(axis[0], axis[1]) < ANGLE_TOLERANCE:
        return COORDINATE_PLANES["XY"]
    right = unit(np.cross(_Z, axis))
    return _upright(right, np.cross(axis, right))


def planes_along(axis: Real) -> list[Real]:
    """Two planes that hold a unit axis, at right angles to each other."""
    return [_upright(axis, side) for side in plane_across(axis)[::-1]]


def _upright(first: Real, second: Real) -> Real:
    """The plane of two directions, each with its largest part positive, and the steeper one up."""
    rows = [row.round(12) for row in (first, second)]
    rows = [row * np.sign(row[np.abs(row).argmax()]) + 0.0 for row in rows]
    return np.array(sorted(rows, key=lambda row: (abs(row[2]), abs(row[1]))))


def on_plane(rates: Real, plane: Real) -> Real:
    """The part of an error that moves the points of a plane within that plane."""
    frame = scipy.linalg.block_diag(np.eye(1), plane)
    return np.asarray(frame @ rates_to_generator(rates, 1) @ frame.T)


def without_turn(error: Real) -> Real:
    """An error on a plane with only its squeeze, its shear and its shift."""
    kept = error.copy()
    kept[..., 1, 2] = kept[..., 2, 1] = (error[..., 1, 2] + error[..., 2, 1]) / 2
    return kept


def averaging(gate: Real) -> Real:
    """The matrix that takes a gate's rates to their mean over many repeats of the ideal gate.

    That mean, of ḠᵏLḠ⁻ᵏ over k, is the part of L that commutes with Ḡ. It is zero for K − ḠKḠ⁻¹,
    so to first order no gauge changes it.
    """
    generators = rates_to_generator(np.eye(12), 1).reshape(12, 16).T
    _, changes, directions = np.linalg.svd(np.kron(gate, gate) - np.eye(16))
    commuting = directions[changes < RANK_TOLERANCE]
    return np.asarray(np.linalg.pinv(generators) @ commuting.T @ commuting @ generators)


def ellipse(error: Real, magnification: float = 1) -> Real:
    """The map r → t + Ar that takes the rim of the cut to its image: the 2 × 3 matrix (t | A)."""
    return expm(magnification * error)[..., 1:, :]


class Distortion(NamedTuple):
    """What an error does to the unit disc. Each field is zero if there is no error.

    Attributes:
        area: The share by which the area grows.
        width: The same for lengths to the right, apart from any shear or turn.
        height: The same for lengths upwards.
        shear: How far a point at the top is carried to the right, apart from any turn.
        turn: In radians, from the right towards the top.
        offset: How far the centre moves.
    """

    area: Real
    width: Real
    height: Real
    shear: Real
    turn: Real
    offset: Real


def distortion(error: Real) -> Distortion:
    """The sizes of the parts of an error on a plane."""
    return Distortion(
        area=np.expm1(error[..., 1, 1] + error[..., 2, 2]),
        width=np.expm1(error[..., 1, 1]),
        height=np.expm1(error[..., 2, 2]),
        shear=(error[..., 2, 1] + error[..., 1, 2]) / 2,
        turn=(error[..., 2, 1] - error[..., 1, 2]) / 2,
        offset=np.linalg.norm(ellipse(error)[..., 0], axis=-1),
    )
