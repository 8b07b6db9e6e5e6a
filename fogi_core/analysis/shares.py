"""The plane of two shares of one FOGI property: a point is a description, and a line is a device.

A property's terms are split by operation or, within one gate, by rate. Each share moves with the
gauge and their sum does not, so to first order every gauge keeps to one line of that plane.
"""

from collections.abc import Callable

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.analysis.validity import unphysical
from fogi_core.basis.properties import FogiBasis
from fogi_core.errors import FogiError
from fogi_core.gauge.action import gauge_action_matrix
from fogi_core.noise.rates import with_rate_vector
from fogi_core.noise.space import error_space, strengths

_STILL = 1e-9
_RAYS, _HALVINGS, _PROBES = 180, 11, 21


class Shares:
    """Two linear readings of the error rates, for one property.

    Attributes:
        rows: The two readings, as rows of coefficients.
        is_sum: Whether they add up to the property. If no gauge moves any of its terms, the first
            is the whole property, and the second is another rate, which a gauge does move.
        parts: For each, a mask of the rates that count as its own: whole operations if the property
            is relational, and otherwise its terms.
    """

    def __init__(self, basis: FogiBasis, name: str) -> None:
        self.basis, self.space = basis, error_space(basis.target, spam=basis.spam)
        self._action = gauge_action_matrix(basis.target, spam=basis.spam)
        row, operations = basis.matrix[basis.position(name)], basis[name].operations
        owners = np.array([rate.operation for rate in self.space.rates])
        if len(operations) > 1:
            groups, whole = [owners == op for op in operations], np.isin(owners, operations)
        else:
            groups, whole = [np.arange(len(row)) == i for i in np.flatnonzero(row)], row != 0
        moving = [group for group in groups if self._moves(np.where(group, row, 0))]
        self.is_sum = bool(moving)
        if moving:
            self.parts = (moving[0], whole & ~moving[0])
            self.rows = np.array([np.where(part, row, 0) for part in self.parts])
        else:
            other = np.arange(len(row)) == self._companion(int(np.abs(row).argmax()))
            self.parts, self.rows = (whole, other), np.array([row, other])

    def _moves(self, row: Real) -> bool:
        return bool(np.abs(row @ self._action).max() > _STILL)

    def _companion(self, index: int) -> int:
        """A rate that a gauge moves: if possible, of the same kind and operation as this one."""
        rates, own = self.space.rates, self.space.rates[index]
        moving = np.flatnonzero(np.abs(self._action).max(axis=1) > _STILL).tolist()
        if not moving:
            raise FogiError("No gauge moves any error of this gate set, so each orbit is a point.")
        return min(moving, key=lambda i: (rates[i].symbol != own.symbol, rates[i].gate != own.gate))

    def focus(self, directions: Real) -> Real:
        """For each row of gauge coefficients, how much of its effect lies in this plane: 0 to 1."""
        weights = strengths(self.space)
        shifts, row = directions @ self._action.T, self.rows[1]
        sizes = np.linalg.norm(shifts * weights, axis=-1) * np.linalg.norm(row / weights)
        return np.abs(shifts @ row) / np.maximum(sizes, _STILL)

    def nearest(self, weight: Real | float) -> Real:
        """The description that gauge fixing picks, for each unit of the property's value.

        It has the least weight·x² + y² on its line.
        """
        first = 1 / (1 + np.asarray(weight)) if self.is_sum else np.ones_like(weight)
        return np.stack([first, 1 - first], axis=-1)

    def slice_through(self, rates: Real, direction: Real) -> Callable[[Real], Real]:
        """The error rates at any points of the plane, with the other errors held as in `rates`.

        Each share's own rates change as a gauge along `direction` would change them, so the line
        through `rates` is that gauge's orbit, to first order.
        """
        shift = self._action @ direction
        if self.is_sum:
            outside = np.where(self.parts[0] | self.parts[1], 0, shift)
            axes = np.array([np.where(part, shift, 0) + outside / 2 for part in self.parts])
        else:
            axes = np.array([self.rows[0], shift])
        steps = np.linalg.solve(axes @ self.rows.T, axes)
        return lambda points: rates + (points - self.rows @ rates) @ steps

    def physical_outline(self, rates_at: Callable[[Real], Real], corners: Real) -> Real:
        """The edge of what is physical within a box of a slice, as points in order; perhaps none.

        Only the operations that vary on the slice count. Positivity is convex in small rates, so
        the edge is found by bisecting rays from a point inside.
        """
        low, high = corners
        is_varying = np.ptp(rates_at(np.array([low, high, [low[0], high[1]]])), axis=0) > 0
        varying = [op for op, block in self.space.blocks.items() if is_varying[block].any()]

        def is_physical(points: Real) -> np.ndarray:
            faults = unphysical(with_rate_vector(self.basis.target, rates_at(points)))
            return ~np.any([np.broadcast_to(faults[op], len(points)) for op in varying], axis=0)

        probes = np.stack(np.meshgrid(*np.linspace(low, high, _PROBES).T), axis=-1).reshape(-1, 2)
        if not (is_inside := is_physical(probes)).any():
            return np.empty((0, 2))
        centre = probes[is_inside].mean(axis=0)
        angles = np.linspace(0, 2 * np.pi, _RAYS, endpoint=False) + _STILL
        rays = np.stack([np.cos(angles), np.sin(angles)], axis=-1) * (high - low)
        inner = np.zeros((_RAYS, 1))
        outer = ((np.where(rays > 0, high, low) - centre) / rays).min(axis=1, keepdims=True)
        for _ in range(_HALVINGS):
            middle = (inner + outer) / 2
            is_in = is_physical(centre + middle * rays)[:, None]
            inner, outer = np.where(is_in, middle, inner), np.where(is_in, outer, middle)
        return np.asarray(centre + outer * rays)
