"""Exponentials and logarithms of whole batches of small matrices.

A slider's sweep needs thousands of each. SciPy's versions work through a batch one matrix at a
time, which for `logm` costs seconds; these take a few dozen array operations in all.
"""

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Real
from fogi_core.errors import FogiError

_PRECISION = 1e-17
_SERIES_RADIUS = 0.6
_LOG_TOLERANCE = 1e-11


def _largest_norm(matrices: Real) -> float:
    return float(np.abs(matrices).sum(axis=-1).max(initial=0))


def expm(generator: Real) -> Real:
    """eᴸ for each L of a batch, by scaling, Taylor series and squaring."""
    norm = _largest_norm(generator)
    squarings = int(np.ceil(np.log2(max(4 * norm, 1))))
    scaled, norm = generator / 2**squarings, norm / 2**squarings
    total, term, order, bound = np.eye(generator.shape[-1]) + scaled, scaled, 1, norm
    while bound * norm > _PRECISION:
        order += 1
        term, bound = term @ scaled / order, bound * norm / order
        total += term
    for _ in range(squarings):
        total = total @ total
    return total


def logm(matrix: Real) -> Real:
    """The principal logarithm of each X of a batch.

    Near the identity it is the series 2 artanh Z, with Z = (X + 1)⁻¹(X − 1). Elsewhere it is
    checked, and a matrix with no real logarithm raises `FogiError`.
    """
    identity = np.eye(matrix.shape[-1])
    try:
        z = np.asarray(np.linalg.solve(matrix + identity, matrix - identity), dtype=float)
    except np.linalg.LinAlgError:
        return _far_logm(matrix)
    norm = _largest_norm(z)
    if not norm < _SERIES_RADIUS:
        return _far_logm(matrix)
    total, power, z2, order = z.copy(), z, z @ z, 1
    while norm ** (order + 2) > _PRECISION:
        order, power = order + 2, power @ z2
        total += power / order
    return 2 * total


def _far_logm(matrix: Real) -> Real:
    values, vectors = np.linalg.eig(matrix)
    if ((values.real < _LOG_TOLERANCE) & (np.abs(values.imag) < _LOG_TOLERANCE)).any():
        raise FogiError("it has a zero or negative eigenvalue, and so no real logarithm")
    log = (vectors * np.log(values + 0j)[..., None, :] @ np.linalg.pinv(vectors)).real.copy()
    defective = np.abs(expm(log) - matrix).max(axis=(-1, -2)) > _LOG_TOLERANCE
    for index in map(tuple, np.argwhere(defective)):
        log[index] = scipy.linalg.logm(matrix[index]).real
    return np.asarray(log, dtype=float)
