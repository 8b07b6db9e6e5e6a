"""The nearest aliases of a peak on one qubit: those that add whole turns to the germs' powers.

Each power turns the sphere about an axis of its own, and cannot tell k more whole turns about it.
The vectors k, with one integer for each power, form a lattice. Most of them need a change in the
coherent errors that no gate set can make, or that the shorter circuits rule out. The short vectors
of the lattice are those that do neither.
"""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.gatesets.words import Power, Word
from fogi_core.likelihood.phases import Rotations

_SLACK = 0.3
"""By how many radians an alias may miss its whole turns, as one standard deviation."""
_MOST_COST = 40
"""The χ² of the miss, and of the change in the errors, beyond which a vector is no alias."""
_MOST_SWEEPS = 200


def alias_shifts(rotations: Rotations, h: Real, spread: Real, cores: Sequence[Word]) -> list[Real]:
    """The changes in h that lead to its nearest aliases, the likeliest first.

    Shorter circuits allow changes of about `spread` @ (standard normal numbers).
    """
    powers = [core[0] for core in cores if isinstance(core[0], Power)]
    if rotations.target.qubits > 1 or not powers:
        return []
    slopes = np.vstack(list(rotations.phase_slopes([(power,) for power in powers], h))) @ spread
    matrices, turns = rotations.matrices(h[None]), np.zeros((len(powers), 3, len(powers)))
    for i, power in enumerate(powers):
        axis = np.linalg.svd(matrices.of(power.germ)[0, 1:, 1:] - np.eye(3))[2][-1]
        turns[i, :, i] = 2 * np.pi * axis
    wanted = turns.reshape(-1, len(powers))
    solved = np.linalg.solve(slopes @ slopes.T + _SLACK**2 * np.eye(len(slopes)), wanted)
    costs = wanted.T @ solved
    basis = _reduced(costs)
    pairs = [a + sign * b for a, b in combinations(basis, 2) for sign in (1, -1)]
    near = sorted(
        (k for k in (*basis, *pairs) if k @ costs @ k < _MOST_COST), key=lambda k: k @ costs @ k
    )
    return [sign * spread @ (slopes.T @ (solved @ k)) for k in near for sign in (1, -1)]


def _reduced(gram: Real) -> Real:
    """Short rows that span the integer lattice with this Gram matrix, by Lagrange's method."""
    basis = np.eye(len(gram))
    for _ in range(_MOST_SWEEPS):
        before = basis.copy()
        for i in range(len(basis)):
            products = basis @ (gram @ basis[i])
            multiples = np.round(products / products[i])
            multiples[i] = 0
            basis -= np.outer(multiples, basis[i])
        if np.array_equal(basis, before):
            break
    return basis
