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
    """φ = ((A₁ᵀ)⁺ k, −(A₂ᵀ)⁺ k) for each shared direction k of `shared_frame`."""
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
    """Algorithms 2 and 3: the kernel of A_Sᵀ stacked on a blocking matrix.

    These are the properties of n operations that are orthogonal to those of all smaller subsets.
    There may be none even where irreducibly n-wise properties exist.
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
