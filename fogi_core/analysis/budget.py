"""An error budget from FOGI values alone. docs/conventions.md gives its definition."""

from itertools import groupby
from typing import NamedTuple

import numpy as np
import scipy.linalg
from numpy.typing import ArrayLike

from fogi_core.algebra.arrays import Real
from fogi_core.basis.building import fogi_basis
from fogi_core.basis.properties import FogiBasis, FogiProperty
from fogi_core.errors import FogiError
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.noise.products import InnerProduct, gram_matrices
from fogi_core.noise.space import error_space

_CLASSES = {"H": "coherent", "A": "active", "SPAM": "readout"}


class Budget(NamedTuple):
    """Lengths of orthogonal parts of the smallest error that has some FOGI values.

    Attributes:
        intrinsic: (operation, class) → length. A gate's classes are "coherent" (H), "stochastic"
            (S and C) and "active" (A); a measurement with dependent effects has "readout".
        relational: Order → the length that this order adds to all lower ones.
        total: The length of the whole. The parts add up to it in squares.
        blame: Operation → the length of that smallest error's part on it.
    """

    intrinsic: dict[tuple[str, str], float]
    relational: dict[int, float]
    total: float
    blame: dict[str, float]


@checked_arguments
def error_budget(
    basis: FogiBasis, values: ArrayLike, *, inner_product: InnerProduct = "rates"
) -> Budget:
    """Split the smallest error that has these FOGI values into orthogonal parts.

    The properties of order n or less span a space that is the same for every `fogi_basis`. The
    parts come from Gram–Schmidt along that chain of spaces, so they depend neither on the order of
    the gates nor on the choice of rows.

    Args:
        basis: The target's FOGI basis.
        values: One FOGI value for each property, or values by name, of which any left out are 0.
        inner_product: What measures lengths: "rates" for the dot product of rates, "ptm" for that
            of PTM entries, or a weight for each sector, such as {"H": 2}.

    Returns:
        The length of each part: each operation's intrinsic errors, and each relational order.
    """
    if (vector := basis.checked(values)).ndim > 1:
        raise FogiError("error_budget takes one list of values, not a batch.")
    if basis.is_orthogonal:
        rates, basis = vector @ basis.directions, fogi_basis(basis.target, spam=basis.spam)
        vector = basis.matrix @ rates
    ranked = sorted(range(len(basis)), key=lambda i: _part(basis[i]))
    rows = _whitened(basis, inner_product)
    q, r = scipy.linalg.qr(rows[ranked].T, mode="economic")
    lengths = scipy.linalg.solve_triangular(r, vector[ranked], trans="T")
    parts = {
        part: float(np.linalg.norm([length for _, length in run]))
        for part, run in groupby(zip(ranked, lengths, strict=True), lambda x: _part(basis[x[0]]))
    }
    blocks, smallest = error_space(basis.target, spam=basis.spam).blocks, q @ lengths
    return Budget(
        _by_class(basis, rows, vector, parts),
        {order: length for (order, _, _), length in parts.items() if order > 1},
        float(np.linalg.norm(lengths)),
        {op: float(np.linalg.norm(smallest[block])) for op, block in blocks.items()},
    )


def _by_class(
    basis: FogiBasis, rows: Real, values: Real, parts: dict[tuple[int, str, str], float]
) -> dict[tuple[str, str], float]:
    """Each operation's intrinsic length, shared among its classes as their own lengths are.

    Under some inner products the classes are not orthogonal. Gram–Schmidt alone would then book
    some of one class's error to the next.
    """
    own = {}
    for part in (part for part in parts if part[0] == 1):
        members = [i for i, p in enumerate(basis) if _part(p) == part]
        own[part[1:]] = float(np.linalg.norm(np.linalg.lstsq(rows[members], values[members])[0]))
    found = {}
    for (operation, kind), length in own.items():
        shared = np.linalg.norm([x for (op, _), x in own.items() if op == operation])
        whole = np.linalg.norm([x for (_, op, _), x in parts.items() if op == operation])
        found[operation, kind] = float(length * whole / shared) if length else 0.0
    return found


def _part(p: FogiProperty) -> tuple[int, str, str]:
    if p.order > 1:
        return p.order, "", ""
    return 1, p.operations[0], _CLASSES.get(p.sector, "stochastic")


def _whitened(basis: FogiBasis, inner_product: InnerProduct) -> Real:
    """The properties in coordinates where the inner product is the dot product."""
    grams, rows = gram_matrices(basis.target, inner_product), basis.matrix.copy()
    for operation, block in error_space(basis.target, spam=basis.spam).blocks.items():
        root = np.linalg.cholesky(grams[operation])
        rows[:, block] = scipy.linalg.solve_triangular(root, rows[:, block].T, lower=True).T
    return rows
