"""The scenario: a target, its errors, a gauge, and how to look at them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from fogi_core.algebra.arrays import Real, frozen
from fogi_core.basis.building import shared_basis
from fogi_core.basis.properties import FogiBasis
from fogi_core.basis.tables import Row
from fogi_core.errors import FogiError, quoted
from fogi_core.experiments.observability import Observability, shared_observability
from fogi_core.fixing.cancelling import MAX_GAUGE
from fogi_core.frozenmap import FrozenMap
from fogi_core.gatesets.circuits import Circuit, parse_circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.targets import Target
from fogi_core.gauge.orbits import exponential
from fogi_core.noise.knobs import available_knobs, checked_noise
from fogi_core.noise.physical import with_noise
from fogi_core.noise.rates import rate_vector, with_rate_vector
from fogi_core.noise.space import Space, error_space, gauge_space, strengths
from fogi_core.scenarios.error_bars import ErrorBars
from fogi_core.scenarios.view import View

MAX_RATE = 0.5
"""The largest injected rate; four times this for the entries of M, whose unit is smaller."""

MAX_CIRCUIT = 100


@dataclass(frozen=True)
class Scenario:
    """One noisy gate set in one gauge. Every scenario that exists is valid.

    The gate set is made in three steps: physical `noise` acts on the target, `rates` are added to
    the error rates that this gives, and `gauge` redescribes the result.

    Attributes:
        target: The definition of the ideal gate set.
        noise: Physical knobs, such as {"T1_us": 80}.
        rates: Error rates, such as {"h_X(Gx)": 1e-3}.
        gauge: The coefficients of the gauge generator, such as {"h_Z": 0.005}.
        view: How it is shown.
        error_bars: What a fit measured, if the scenario comes from one.
    """

    target: Target
    noise: Mapping[str, float] = field(default_factory=FrozenMap)
    rates: Mapping[str, float] = field(default_factory=FrozenMap)
    gauge: Mapping[str, float] = field(default_factory=FrozenMap)
    view: View = View()
    error_bars: ErrorBars | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.target, Target):
            raise FogiError('A scenario needs a Target, such as preset_target("xy").')
        checked = {
            "noise": checked_noise(self.noise, available_knobs(self.ideal, spam=self.target.spam)),
            "rates": _within(MAX_RATE, self.rates, self.space, "The rate"),
            "gauge": _within(MAX_GAUGE, self.gauge, self.gauge_space, "The gauge"),
        }
        for name, values in checked.items():
            object.__setattr__(self, name, FrozenMap(values))
        if not isinstance(self.error_bars, ErrorBars | None):
            raise FogiError(f"error_bars must be ErrorBars or None, not {quoted(self.error_bars)}.")
        if len(self.circuit) > MAX_CIRCUIT:
            raise FogiError(f"The circuit has {len(self.circuit)} gates; {MAX_CIRCUIT} can play.")
        rate_vector(self.gate_set, self.ideal)  # raises if the result is too far off to have rates

    @property
    def ideal(self) -> GateSet:
        """The gate set without errors."""
        return self.target.gate_set

    @property
    def space(self) -> Space:
        """Its error rates: without those of SPAM if the target leaves SPAM out."""
        return error_space(self.ideal, spam=self.target.spam)

    @property
    def gauge_space(self) -> Space:
        """Its gauge generators."""
        return gauge_space(self.target.qubits)

    @cached_property
    def circuit(self) -> Circuit:
        """The view's circuit, as gate names."""
        return parse_circuit(self.view.circuit, self.ideal.gates)

    @cached_property
    def errors(self) -> Real:
        """The rates of noise and injected errors together at zero gauge, ordered as `space`."""
        rates = self.space.vector(self.rates)
        if self.noise:
            physical = with_noise(self.ideal, self.noise)
            rates += rate_vector(physical, self.ideal, spam=self.target.spam)
        return frozen(rates)

    @cached_property
    def noisy(self) -> GateSet:
        """The gate set with its errors, at zero gauge."""
        return with_rate_vector(self.ideal, self.errors)

    @cached_property
    def gate_set(self) -> GateSet:
        """The gate set with its errors, in the present gauge."""
        k = self.gauge_space.vector(self.gauge)
        return self.noisy.transformed(exponential(k, self.target.qubits))

    @property
    def basis(self) -> FogiBasis:
        """The target's FOGI basis."""
        return shared_basis(self.target)

    @property
    def observability(self) -> Observability:
        """What circuits can see of the basis."""
        return shared_observability(self.basis)

    def table(self) -> list[Row]:
        """List the FOGI values.

        Returns:
            A row for each property, with its value and its drift under the present gauge.
        """
        values = self.basis.values(self.gate_set)
        drifts = values - self.basis.values(self.noisy)
        return list(map(Row, self.basis, values.tolist(), drifts.tolist()))


def largest_allowed(limit: float, space: Space) -> Real:
    """For each rate of a space, the largest size that `MAX_RATE` or `MAX_GAUGE` allows it."""
    return limit / np.minimum(strengths(space), 1)


def _within(limit: float, values: Mapping[str, float], space: Space, what: str) -> dict[str, float]:
    """The values under their standard labels, zeros left out, if none passes the limit."""
    vector, limits = space.vector(values), largest_allowed(limit, space)
    for i in np.flatnonzero(np.abs(vector) > limits):
        raise FogiError(
            f"{what} {space.labels[i]} must lie between −{limits[i]:g} and {limits[i]:g}, "
            f"but is {vector[i]:g}. The theory is one of small errors."
        )
    return space.labelled(vector)
