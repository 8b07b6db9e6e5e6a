"""Array types, and checked conversion to them."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fogi_core.errors import FogiError

Real: TypeAlias = NDArray[np.float64]
Complex: TypeAlias = NDArray[np.complex128]
Indices: TypeAlias = NDArray[np.intp]
Amount: TypeAlias = float | Real
"""One number, or an array of them that makes a batch."""

ROUNDOFF = 1e-12
"""Entries smaller than this are the residue of arithmetic, and stand for zero."""

_COMMON_DENOMINATOR = 2**6 * 3**2 * 5 * 7


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    """The same array, made read-only so that caches and gate sets can share it."""
    array.flags.writeable = False
    return array


def snapped(array: Real) -> Real:
    """Entries within round-off of a simple fraction, zero included, made exact."""
    nearest = np.round(array * _COMMON_DENOMINATOR) / _COMMON_DENOMINATOR
    return np.where(np.abs(array - nearest) < ROUNDOFF, nearest, array) + 0.0


def as_complex(value: object, what: str) -> Complex:
    """A finite array from nested lists, an array or a QuTiP object."""
    dense = value.full() if hasattr(value, "full") else value
    try:
        array = np.array(dense, dtype=np.complex128)
    except (TypeError, ValueError, OverflowError):
        raise FogiError(f"{what} must be made of numbers, in rows of equal length.") from None
    if not np.isfinite(array).all():
        raise FogiError(f"{what} holds a value that is not a finite number.")
    return array


def as_real(value: object, what: str) -> Real:
    """Like `as_complex`, for a value that must be real."""
    array = as_complex(value, what)
    if np.abs(array.imag).max(initial=0) > ROUNDOFF:
        raise FogiError(f"{what} must be real, but has an imaginary part.")
    return array.real.copy()


def stacked(parts: list[Real]) -> Real:
    """Vectors joined along their last axis, with their batch axes broadcast."""
    if len(batches := {part.shape[:-1] for part in parts}) > 1:
        batch = np.broadcast_shapes(*batches)
        parts = [np.broadcast_to(part, (*batch, part.shape[-1])) for part in parts]
    return np.concatenate(parts, axis=-1)


def flattened(matrices: Real) -> Real:
    """Each matrix of a batch as one row-major vector."""
    *batch, rows, columns = matrices.shape
    return matrices.reshape(*batch, rows * columns)


def applied(matrix: Real, vector: Real) -> Real:
    """matrix @ vector, with either or both batched."""
    return (matrix @ vector[..., None])[..., 0]


def length(vectors: Real) -> Real:
    """The length of each vector of a batch, on a last axis of its own."""
    return np.asarray(np.linalg.norm(vectors, axis=-1, keepdims=True))


def unit(vectors: Real) -> Real:
    """Each vector of a batch at length 1. One that is only round-off becomes zero."""
    size = length(vectors)
    return np.asarray(vectors / np.where(size > ROUNDOFF, size, np.inf))


def cross(a: Real, b: Real) -> Real:
    """a × b. Batched, and several times quicker than NumPy's on small arrays."""
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]
