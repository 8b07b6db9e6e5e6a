"""FOGI values as coordinates of the gate sets that are in the gauge which favours the gates.

That gauge is a linear condition on a gate set's entries, and the one that `analyze` reads values
in. SPAM errors are often a hundred times the gates', and any other would leak them into the gates.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Real
from fogi_core.basis.properties import FogiBasis
from fogi_core.fixing.aligning import SPAM_WEIGHT, favouring_gates
from fogi_core.fixing.frobenius import anchored_conditions
from fogi_core.gauge.action import gauge_action_matrix
from fogi_core.likelihood.entries import entries_of, gate_set_of, rate_slopes
from fogi_core.likelihood.families import ChainRule
from fogi_core.noise.rates import with_rate_vector
from fogi_core.noise.space import error_space

_ZERO = 1e-9


class Coordinates:
    """Converts between FOGI values and PTM entries, in the gauge that favours the gates.

    Attributes:
        origin: The target's entries.
        is_free: For each entry, whether it can differ from the target's.
        conditions: Orthonormal rows, to which the entries' changes are orthogonal in this gauge.
    """

    def __init__(self, basis: FogiBasis, perfect: Sequence[str]) -> None:
        self.basis, self._perfect, target = basis, perfect, basis.target
        self.origin = entries_of(target)
        self.is_free = np.array([r.gate not in perfect for r in error_space(target).rates])
        outcomes, size = target.effects.shape
        whole = anchored_conditions(target, SPAM_WEIGHT, perfect)
        effects = whole[:, size : size + outcomes * size].reshape(-1, outcomes, size)
        gates = whole[:, size + outcomes * size :].reshape(len(whole), -1, size, size)
        parts = (whole[:, 1:size], effects[:, :-1] - effects[:, -1:], gates[:, :, 1:])
        rows = np.hstack([part.reshape(len(whole), -1) for part in parts])
        self.conditions = scipy.linalg.orth(rows.T, _ZERO).T

    @cached_property
    def _shifts(self) -> Real:
        return scipy.linalg.orth(gauge_action_matrix(self.basis.target), _ZERO)

    def value_slopes(self, rates: Real) -> Real:
        """How the values change with the entries, at the gate set with these rates."""
        by_rate, found = rate_slopes(self.basis.target, rates), np.empty(self.basis.matrix.shape)
        for block in error_space(self.basis.target).blocks.values():
            found[:, block] = self.basis.matrix[:, block] @ np.linalg.inv(by_rate[block, block])
        return found

    @cached_property
    def allowed(self) -> Real:
        """Orthonormal columns that span the values which leave the perfect gates perfect."""
        if self.is_free.all():
            return np.eye(len(self.basis))
        span = scipy.linalg.orth(self.basis.matrix[:, self.is_free], _ZERO)
        return np.where(np.linalg.norm(span, axis=1, keepdims=True) > _ZERO, span, 0)

    def rates(self, values: Real) -> Real:
        """The error rates of the gate set with these FOGI values."""
        rates = values @ self.basis.directions
        return favouring_gates(rates, self.basis.target, spam=True, perfect=self._perfect)

    def entries_at(self, rates: Real) -> Real:
        """The entries of the gate set with these rates."""
        return entries_of(with_rate_vector(self.basis.target, rates))

    def slopes(self, rates: Real, values: Real) -> Real:
        """How the entries change, there and within this gauge, with each column of values."""
        by_rate = rate_slopes(self.basis.target, rates)
        plain, shifted = by_rate @ (self.basis.directions.T @ values), by_rate @ self._shifts
        undo = np.linalg.pinv(self.conditions @ shifted, _ZERO)
        return np.asarray(plain - shifted @ (undo @ (self.conditions @ plain)))


class ValueFamily:
    """The gate sets whose FOGI values are combinations of some orthonormal columns."""

    def __init__(self, coordinates: Coordinates, columns: Real) -> None:
        self._coordinates, self._columns = coordinates, columns

    def entries(self, parameters: Real) -> Real:
        return self._coordinates.entries_at(self._coordinates.rates(self._columns @ parameters))

    def parameters(self, entries: Real) -> Real:
        basis = self._coordinates.basis
        return basis.values(gate_set_of(entries, basis.target)) @ self._columns

    def chain_rule(self, parameters: Real) -> ChainRule:
        rates = self._coordinates.rates(self._columns @ parameters)
        by_parameter = self._coordinates.slopes(rates, self._columns).T
        return lambda slopes: by_parameter @ slopes
