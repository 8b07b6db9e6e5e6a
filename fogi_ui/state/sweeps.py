"""A scenario at many settings at once, which is what a slider's notches need."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from fogi_core import GateSet, Scenario, Target, process_infidelity
from fogi_core.algebra import Real, stacked
from fogi_core.analysis import Turn, turn
from fogi_core.gatesets import drive
from fogi_core.gauge import exponential, gauge_action_matrix
from fogi_core.noise import first_order_rates, rate_vector, with_rate_vector

UNRESOLVED = 1e-9
"""First-order values come from a numerical slope, which cannot tell less than this from zero."""


@dataclass(frozen=True, eq=False)
class Sweep:
    """A scenario with its errors, its gauge or both replaced by a batch.

    Attributes:
        errors: The rates at zero gauge.
        linear: Their part that is of first order in the physical noise and the injected rates.
    """

    scenario: Scenario
    errors: Real
    linear: Real
    gauge: Real

    @classmethod
    def of(cls, scenario: Scenario) -> "Sweep":
        """The scenario just as it stands."""
        linear = scenario.space.vector(scenario.rates)
        if scenario.noise:
            linear = linear + _linear_noise(scenario.target, scenario.noise)
        return cls(scenario, scenario.errors, linear, scenario.gauge_space.vector(scenario.gauge))

    @classmethod
    def joined(cls, scenario: Scenario, sweeps: Sequence["Sweep"]) -> "Sweep":
        """Several sweeps of one scenario, one after another."""
        parts = []
        for sweep in sweeps:
            own = [np.atleast_2d(x) for x in (sweep.errors, sweep.linear, sweep.gauge)]
            count = max(map(len, own))
            parts.append([np.broadcast_to(x, (count, x.shape[-1])) for x in own])
        return cls(scenario, *map(np.vstack, zip(*parts, strict=True)))

    @cached_property
    def noisy(self) -> GateSet:
        """The gate sets at zero gauge."""
        return with_rate_vector(self.scenario.ideal, self.errors)

    @cached_property
    def gate_set(self) -> GateSet:
        """The gate sets in their gauges."""
        if not self.gauge.any():
            return self.noisy
        return self.noisy.transformed(exponential(self.gauge, self.noisy.qubits))

    @cached_property
    def rates(self) -> Real:
        """The error rates in those gauges."""
        if not self.gauge.any():
            return self.errors
        return rate_vector(self.gate_set, self.scenario.ideal, spam=self.scenario.target.spam)

    @cached_property
    def shift(self) -> Real:
        """What the gauge adds to the rates, to first order."""
        return self.gauge @ gauge_shifts(self.scenario.target).T

    @cached_property
    def first_order(self) -> Real:
        """The FOGI values, without what is of second order in the errors and the gauge."""
        values = (self.linear + self.shift) @ self.scenario.basis.matrix.T
        return np.where(np.abs(values) < UNRESOLVED, 0.0, values)

    @cached_property
    def higher_orders(self) -> Real:
        """What the FOGI values at zero gauge hold beyond first order."""
        return self.errors @ self.scenario.basis.matrix.T - self.first_order

    @cached_property
    def infidelities(self) -> Real:
        """Each gate's process infidelity in its gauge."""
        return self._infidelities_of(self.gate_set)

    @cached_property
    def infidelities_at_zero_gauge(self) -> Real:
        """Each gate's process infidelity at zero gauge."""
        return self._infidelities_of(self.noisy)

    def _infidelities_of(self, noisy: GateSet) -> Real:
        ideal = self.scenario.ideal
        return stacked([process_infidelity(noisy, ideal, gate)[..., None] for gate in ideal.gates])

    @cached_property
    def turns(self) -> dict[str, Turn]:
        """For one qubit, each gate's turn in its gauge."""
        return self._turns_of(self.gate_set) if self.gauge.any() else self.turns_at_zero_gauge

    @cached_property
    def turns_at_zero_gauge(self) -> dict[str, Turn]:
        """For one qubit, each gate's turn at zero gauge."""
        return self._turns_of(self.noisy)

    def _turns_of(self, noisy: GateSet) -> dict[str, Turn]:
        return {g: turn(noisy.gates[g], drive(ptm)) for g, ptm in self.scenario.ideal.gates.items()}


@lru_cache(maxsize=32)
def _linear_noise(target: Target, noise: Mapping[str, float]) -> Real:
    return first_order_rates(target.gate_set, noise, spam=target.spam)


@lru_cache(maxsize=8)
def gauge_shifts(target: Target) -> Real:
    """The first-order shift of each rate by each gauge generator."""
    return gauge_action_matrix(target.gate_set, spam=target.spam)
