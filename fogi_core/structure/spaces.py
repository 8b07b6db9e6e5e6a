"""The spaces of one operation, and what two operations share as reference frames."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Real, snapped
from fogi_core.algebra.subspaces import intersection, row_space, sparsified
from fogi_core.basis.construction import intrinsic_space
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gauge.action import gauge_action
from fogi_core.noise.space import error_space, gauge_space
from fogi_core.structure.membership import Combination, combination


class OperationSpaces(NamedTuple):
    """Sparse bases, as rows, of the three spaces of an operation's gauge action A_g.

    Attributes:
        intrinsic: The kernel of A_gᵀ: its properties that no gauge moves, over its own rates.
        relational: The range of A_g: its errors that a gauge can make, over its own rates.
        frame: The support of A_g: the gauge directions that it notices, over the generators.
    """

    intrinsic: Real
    relational: Real
    frame: Real


class SharedFrame(NamedTuple):
    """What two operations have in common as reference frames.

    Attributes:
        relation: "coincident" if they notice the same gauge directions, "independent" if they share
            none, and otherwise "overlapping".
        directions: A basis of the shared directions, each as coefficients by label.
    """

    relation: Literal["coincident", "independent", "overlapping"]
    directions: list[dict[str, float]]


def chosen_actions(target: GateSet, operations: Iterable[str]) -> dict[str, Real]:
    """The gauge action matrices of some operations, each of which must exist and be named once."""
    action, names = gauge_action(target), list(operations)
    for name in names:
        if name not in action:
            raise FogiError(f"There is no operation {quoted(name)}. They are {', '.join(action)}.")
        if names.count(name) > 1:
            raise FogiError(f"The operation {name} is named twice.")
    return {name: action[name] for name in names}


@checked_arguments
def operation_spaces(target: GateSet, operation: str) -> OperationSpaces:
    """The intrinsic, relational and reference-frame spaces of one operation.

    Args:
        target: The ideal gate set.
        operation: "rho", "M" or a gate's name.

    Returns:
        A basis of each of the three spaces, as rows.

    >>> from fogi_core import preset
    >>> [len(space) for space in operation_spaces(preset("xy"), "Gx")]
    [4, 8, 8]
    """
    (action,) = chosen_actions(target, [operation]).values()
    spaces = intrinsic_space(action), row_space(action.T), row_space(action)
    return OperationSpaces(*map(snapped, spaces))


@checked_arguments
def shared_frame(target: GateSet, first: str, second: str) -> SharedFrame:
    """The gauge directions that two operations both notice, 𝒦₁ ∩ 𝒦₂.

    The two have one pairwise property for each such direction.

    Args:
        target: The ideal gate set.
        first: "rho", "M" or a gate's name.
        second: Another operation.

    Returns:
        A basis of those directions, and whether the two frames are coincident, independent or
        overlapping.
    """
    frames = [row_space(action) for action in chosen_actions(target, [first, second]).values()]
    shared = snapped(sparsified(intersection(*frames)))
    directions = [gauge_space(target.qubits).labelled(row) for row in shared]
    if not directions:
        return SharedFrame("independent", [])
    is_all = all(len(frame) == len(shared) for frame in frames)
    return SharedFrame("coincident" if is_all else "overlapping", directions)


@checked_arguments
def gauge_vectors(target: GateSet, coefficients: Combination) -> dict[str, Real]:
    """The gauge vectors k_g = A_gᵀ φ_g of a combination of rates. It is FOGI if they sum to 0.

    Args:
        target: The ideal gate set.
        coefficients: A `FogiProperty`, text such as "s_Y(Gx) + s_Z(Gx)", or coefficients by label.

    Returns:
        A vector for each operation in the combination, in the order of `error_generators`.
    """
    space = error_space(target)
    row = combination(target, coefficients)
    parts = {op: row[block] for op, block in space.blocks.items() if row[block].any()}
    return {op: snapped(parts[op] @ action) for op, action in chosen_actions(target, parts).items()}


def polygon(vectors: Iterable[Real]) -> Real:
    """The corners of vectors laid head to tail, in the plane that holds the most of them.

    The first edge runs along x. A closed chain of two or three edges is planar, and so exact.
    """
    edges = np.array(list(vectors))
    flat = edges @ np.linalg.svd(edges)[2][:2].T
    corners = np.cumsum(np.r_[0, flat @ [1, 1j]])
    corners = corners * np.exp(-1j * np.angle(corners[1]))
    return np.c_[corners.real, corners.imag * (1 if corners.imag.sum() >= 0 else -1)].round(12)
