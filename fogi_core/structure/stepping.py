"""Algorithm 4 step by step: the default, and the paper's orthogonal version."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.subspaces import RANK_TOLERANCE, echelon, rank, row_space
from fogi_core.basis.building import Builder
from fogi_core.basis.construction import Step, simplest_first
from fogi_core.basis.properties import FogiBasis, FogiProperty
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet


class BasisStep(NamedTuple):
    """What one subset of operations gave.

    Attributes:
        found: The dimension of its intrinsic space, or for a larger subset its relational space.
        accepted: The properties that joined the basis.
        dependent: Others that complete its space, but follow from properties already accepted.
            The orthogonal version has none: it blocks them before they are found.
    """

    operations: tuple[str, ...]
    found: int
    accepted: list[FogiProperty]
    dependent: list[FogiProperty]


@checked_arguments
def orthogonal_basis(
    target: GateSet, *, spam: bool = True, order: Sequence[str] | None = None
) -> FogiBasis:
    """The paper's Algorithm 4 to the letter: each property is orthogonal to all before it.

    That pushes pairwise content into higher orders, by an amount that depends on `order`.

    Args:
        target: The ideal gate set.
        spam: Whether the state and the measurement take part.
        order: Every operation once, in the order to try them. The default is "rho", "M", then the
            gates.

    Returns:
        A basis that spans the same space as `fogi_basis`.

    >>> from fogi_core import preset
    >>> orthogonal_basis(preset("xy")).counts
    {1: 8, 2: 6, 3: 2, 4: 3}
    """
    builder = Builder(target, spam=spam, order=order)
    found = builder.basis(_orthogonal_steps(builder))
    return FogiBasis(target, found, found.matrix, spam=spam, is_orthogonal=True)


@checked_arguments
def basis_steps(
    target: GateSet,
    *,
    spam: bool = True,
    order: Sequence[str] | None = None,
    orthogonal: bool = False,
) -> Iterator[BasisStep]:
    """Build a FOGI basis step by step, trying one subset of operations at a time.

    Args:
        target: The ideal gate set.
        spam: Whether the state and the measurement take part.
        order: Every operation once, in the order to try them. The default is "rho", "M", then the
            gates.
        orthogonal: Whether to follow `orthogonal_basis` rather than `fogi_basis`.

    Returns:
        An iterator with a `BasisStep` for each subset, which ends when the basis is complete.
    """
    builder = Builder(target, spam=spam, order=order)
    for step in _orthogonal_steps(builder) if orthogonal else builder.steps(exhaustive=True):
        ranked = step.accepted + [i for i in range(len(step.found)) if i not in step.accepted]
        spanning = [ranked[i] for i in echelon(step.found[ranked].T)[1]]
        named = {i: builder.named_row(step, i)[1] for i in {*spanning, *step.accepted}}
        dependent = [named[i] for i in spanning if i not in step.accepted]
        accepted = [named[i] for i in step.accepted]
        yield BasisStep(step.operations, _dimension(builder, step), accepted, dependent)


def _dimension(builder: Builder, step: Step) -> int:
    if len(step.operations) == 1:
        return len(step.accepted)
    vectors = np.vstack([builder.frames[op].vectors for op in step.operations])
    return len(vectors) - rank(vectors)


def _orthogonal_steps(builder: Builder) -> Iterator[Step]:
    """The steps of the paper's Algorithm 4.

    In place of a growing blocking matrix, it keeps the FOGI space that is not yet blocked.
    """
    steps = list(builder.steps())
    for step in steps[: len(builder.frames)]:
        rows = step.found[step.accepted]
        upright = _gram_schmidt(rows)
        is_upright = np.allclose(upright, rows, atol=RANK_TOLERANCE)
        yield step if is_upright else Step(step.operations, upright, list(range(len(rows))))
    relational = [step.found[step.accepted] for step in steps[len(builder.frames) :]]
    free = np.linalg.qr(np.vstack([np.zeros((0, len(builder.space))), *relational]).T)[0].T
    for size in range(2, len(builder.frames) + 1):
        for subset in combinations(builder.frames, size):
            if not len(free):
                return
            inside, free = _split(free, [builder.frames[op].rates for op in subset])
            rows = _gram_schmidt(simplest_first(row_space(inside), builder.frames[subset[0]]))
            yield Step(subset, rows, list(range(len(rows))))


def _split(free: Real, blocks: list[slice]) -> tuple[Real, Real]:
    """An orthonormal space's part that lies on these rates alone, and the rest of it."""
    outside = np.delete(free, np.r_[tuple(blocks)], axis=1)
    leaks, mixes = np.linalg.eigh(outside @ outside.T)
    is_inside = leaks < 1e-13
    return (mixes[:, is_inside].T @ free).round(13), mixes[:, ~is_inside].T @ free


def _gram_schmidt(rows: Real) -> Real:
    """Each row without its parts along those before it."""
    q, r = np.linalg.qr(rows.T)
    upright = (q * np.diag(r)).T
    return np.where(np.abs(upright) < RANK_TOLERANCE, 0.0, upright)
