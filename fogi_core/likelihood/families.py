"""The families of gate sets that are fitted."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.gatesets.gateset import GateSet
from fogi_core.likelihood.entries import entries_of, gate_set_of, rate_slopes
from fogi_core.noise.rates import rate_vector, with_rate_vector

ChainRule = Callable[[Real], Real]
"""From slopes against the entries, along an array's first axis, to those against parameters."""


class Family(Protocol):
    """Gate sets that are told apart by some parameters."""

    def entries(self, parameters: Real, /) -> Real:
        """The entries of the gate set with these parameters."""

    def parameters(self, entries: Real, /) -> Real:
        """The parameters of the family's gate set that is nearest to these entries."""

    def chain_rule(self, parameters: Real, /) -> ChainRule:
        """The chain rule at these parameters."""


class EntryFamily(NamedTuple):
    """The parameters are the changes in some entries. It is linear, and so suits any error."""

    origin: Real
    is_free: np.ndarray

    def entries(self, parameters: Real) -> Real:
        entries = self.origin.copy()
        entries[self.is_free] += parameters
        return entries

    def parameters(self, entries: Real) -> Real:
        return (entries - self.origin)[self.is_free]

    def chain_rule(self, _: Real) -> ChainRule:
        return lambda slopes: slopes if self.is_free.all() else slopes[self.is_free]


class RateFamily(NamedTuple):
    """The error rates are origin + parameters @ directions, whose rows are orthonormal."""

    target: GateSet
    origin: Real
    directions: Real

    def entries(self, parameters: Real) -> Real:
        return entries_of(with_rate_vector(self.target, self.origin + parameters @ self.directions))

    def parameters(self, entries: Real) -> Real:
        rates = rate_vector(gate_set_of(entries, self.target), self.target)
        return self.directions @ (rates - self.origin)

    def chain_rule(self, parameters: Real) -> ChainRule:
        by_rate = rate_slopes(self.target, self.origin + parameters @ self.directions)
        return lambda slopes: self.directions @ (by_rate.T @ slopes)


def pulled_back(curvature: Real, chain_rule: ChainRule) -> Real:
    """A curvature against the entries, as one against the parameters."""
    return chain_rule(chain_rule(curvature).T)
