"""Two constructions of relational properties, just as the paper gives them.

The default basis uses neither, since it works in gauge space and is far quicker. They return rows
over the rates of `FogiBasis.labels`.
"""

from collections.abc import Sequence

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Real, snapped
from fogi_core.algebra.subspaces import RANK_TOLERANCE, row_space
from fogi_core.basis.building import fogi_basis
from fogi_core.errors import FogiError
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.space import error_space, gauge_space
from fogi_core.structure.spaces import chosen_actions, shared_frame


@checked_arguments
def pairwise_properties(target: GateSet, first: str, second: str) -> Real:
    """The relational properties of two operations, by the paper's pseudoinverse construction.

    Args:
        target: The ideal gate set.
        first: "rho", "M" or a gate's name.
        second: Another operation.

    Returns:
        A row φ = ((A₁ᵀ)⁺ k, −(A₂ᵀ)⁺ k) for each direction k of `shared_frame`. Its columns are all
        the rates, in the order of `error_rates`.
    """
    space, gauge = error_space(target), gauge_space(target.qubits)
    directions = shared_frame(target, first, second).directions
    shared = np.array([gauge.vector(k) for k in directions]).reshape(-1, len(gauge))
    rows = np.zeros((len(shared), len(space)))
    actions = chosen_actions(target, [first, second]).items()
    for sign, (operation, action) in zip((1, -1), actions, strict=True):
        rows[:, space.blocks[operation]] = sign * shared @ np.linalg.pinv(action, RANK_TOLERANCE)
    return snapped(rows)


@checked_arguments
def pure_properties(target: GateSet, operations: Sequence[str], *, spam: bool = True) -> Real:
    """The purely n-wise properties of n operations, by the paper's Algorithms 2 and 3.

    They are orthogonal to the properties of all smaller subsets, and are found as the kernel of
    A_Sᵀ stacked on a blocking matrix. There may be none even where irreducibly n-wise properties
    exist.

    Args:
        target: The ideal gate set.
        operations: The n operations, each "rho", "M" or a gate's name.
        spam: Whether the state and the measurement take part.

    Returns:
        A row for each property. Its columns are the rates, in the order of `error_rates`, and
        without those of SPAM if `spam` is false.
    """
    actions, space = chosen_actions(target, operations), error_space(target, spam=spam)
    if not actions or not set(actions) <= set(space.blocks):
        raise FogiError(f"Name one or more of the operations {', '.join(space.blocks)}.")
    basis = fogi_basis(target, spam=spam)
    blocking = basis.matrix[[p.order < len(actions) for p in basis]]
    columns = np.concatenate([np.arange(len(space))[space.blocks[op]] for op in actions])
    stack = np.vstack([np.vstack(list(actions.values())).T, blocking[:, columns]])
    found = row_space(scipy.linalg.null_space(stack, RANK_TOLERANCE).T)
    rows = np.zeros((len(found), len(space)))
    rows[:, columns] = found
    return snapped(rows)
