"""Invariant is not the same as visible: the FOGI directions that no circuit sees."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Real, frozen, snapped
from fogi_core.algebra.subspaces import row_space
from fogi_core.basis.properties import FogiBasis
from fogi_core.experiments.fiducials import fiducials
from fogi_core.experiments.gradients import mixture_gradients
from fogi_core.gatesets.arguments import checked_arguments

_UNSEEN = 1e-10
_SPARE_SAMPLES = 60
_PART_TOLERANCE = 1e-6


class Observability(NamedTuple):
    """What circuits can see of a basis, to first order.

    Attributes:
        observable: The number of independent combinations of FOGI values that circuits determine.
        unseen: A basis of the changes in FOGI values that move no probability, as rows.
        hidden: The names of the properties that one of those changes, which cannot be measured.
        invisible: The hidden properties that, alone, move no probability to first order. The rest
            do move probabilities, but only in ways that other properties can imitate.
    """

    observable: int
    unseen: Real
    hidden: tuple[str, ...]
    invisible: tuple[str, ...]


@checked_arguments
def observability(basis: FogiBasis) -> Observability:
    """Which FOGI directions circuits can see, to first order.

    An informationally complete gate set shows all of them. Without SPAM in the basis, a property
    counts as seen only if no SPAM error can imitate it.

    Args:
        basis: The target's FOGI basis.

    Returns:
        How many directions can be seen, and the directions and properties that cannot.

    >>> from fogi_core import fogi_basis, preset
    >>> observability(fogi_basis(preset("z"))).observable
    2
    """
    if fiducials(basis.target).is_complete:
        return Observability(len(basis), np.zeros((0, len(basis))), (), ())
    gradients = _generic_gradients(basis)
    blind = scipy.linalg.null_space(gradients, _UNSEEN)[-len(basis.labels) :]
    changes = scipy.linalg.orth(basis.matrix @ blind, _PART_TOLERANCE).T
    unseen = frozen(snapped(row_space(changes).round(9)))
    shares = dict(zip((p.name for p in basis), np.linalg.norm(changes, axis=0), strict=True))
    hidden = tuple(name for name, share in shares.items() if share > _PART_TOLERANCE)
    invisible = tuple(name for name in hidden if shares[name] > 1 - _PART_TOLERANCE)
    return Observability(len(basis) - len(unseen), unseen, hidden, invisible)


def _generic_gradients(basis: FogiBasis) -> Real:
    """Rows that span the gradients of all circuits, of any length.

    A random mixture of the gates at each step is a generic combination of all circuits up to that
    length. A state and its first-order change make a linear system of size 2d², and in such a
    system no circuit longer than 2d² − 1 adds anything.
    """
    target, rng = basis.target, np.random.default_rng(0)
    count, length = len(basis) + target.effects.size + _SPARE_SAMPLES, 2 * len(target.state) - 1
    mixes = rng.normal(size=(count, length, len(target.gates) + 1))
    mixes[np.arange(length) > rng.integers(length, size=(count, 1))] = np.eye(mixes.shape[2])[0]
    readouts = rng.normal(size=(count, 1, len(target.outcomes)))
    rows = mixture_gradients(target, mixes, readouts)[:, 0]
    return rows / np.linalg.norm(rows, axis=1, keepdims=True)


shared_observability = lru_cache(maxsize=8)(observability)
"""`observability`, found once for each basis."""
