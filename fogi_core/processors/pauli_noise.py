"""A chip's Pauli noise, and what its gauge does to error mitigation. See docs/mitigation.md."""

import copy
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.errors import FogiError, quoted
from fogi_core.frozenmap import FrozenMap
from fogi_core.noise.space import finite, whole
from fogi_core.processors.local_basis import LocalFogiBasis
from fogi_core.processors.pauli_model import PauliModel
from fogi_core.processors.programs import PhysicalGauges, cheapest_gauge

_LAST_QUBIT = 16_777_215
_ROUNDOFF = 1e-12
"""After a change of gauge, a rate below this share of the largest is zero."""


class PauliNoise:
    """Clifford layers, a state and a measurement that suffer random Pauli flips.

    Its gauge is that of the local model with just these rates. So list a rate as 0 to let a gauge
    fill it, and add a layer with no rates to say that it is perfect.

    Attributes:
        layers: Each layer's Stim text, by name.
        rates: S rates by label, such as "s_X0Z1(Ga)" or "s_X0(rho)". They may be negative.
        warnings: What was assumed in reading it from a file.
        circuit: The layers of the circuit that its file holds, if that holds one.
        places: Where its file says that each qubit lies, if it says so.

    >>> noise = PauliNoise({"Gx": "X 0"}, {"s_X0(rho)": 0.01, "s_X0(M)": 0.02})
    >>> round(noise.expectation(["Gx"], "Z0"), 4), round(noise.mitigation_cost(["Gx"]), 4)
    (-0.9418, 1.0618)
    >>> noise.physical_range("s_X0(rho)")
    (0.0, 0.03)
    """

    def __init__(
        self,
        layers: Mapping[str, Any],
        rates: Mapping[str, float],
        *,
        warnings: Iterable[str] = (),
        circuit: Sequence[str] = (),
        places: Mapping[int, tuple[float, float]] | None = None,
    ) -> None:
        if not isinstance(rates, Mapping):
            raise FogiError('Give the rates by label, such as {"s_Z0Z1(Ga)": 0.001}.')
        self._model = PauliModel(layers, rates)
        self.layers: Mapping[str, str] = FrozenMap({name: str(x) for name, x in layers.items()})
        self.rates: Mapping[str, float] = FrozenMap(
            {label: finite(value, f"The rate {label}") for label, value in rates.items()}
        )
        self.warnings: tuple[str, ...] = tuple(warnings)
        self.circuit: tuple[str, ...] = tuple(self._model.checked_circuit(circuit))
        self.places: Mapping[int, tuple[float, float]] = _checked_places(places or {})

    def __repr__(self) -> str:
        qubits = len(self._model.register.qubits)
        return f"<PauliNoise of {len(self.rates)} rates on {qubits} qubits>"

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, PauliNoise) and self._parts == other._parts)

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _parts(self) -> tuple[object, ...]:
        rates, places = tuple(self.rates.items()), tuple(self.places.items())
        return self.layers, rates, self.warnings, self.circuit, places

    @cached_property
    def _hash(self) -> int:
        return hash(self._parts)

    @cached_property
    def _values(self) -> Real:
        return np.array(list(self.rates.values()))

    @property
    def basis(self) -> LocalFogiBasis:
        """Its FOGI properties and gauge directions. `basis.values(rates)` gives their values."""
        return self._model.basis

    def expectation(self, circuit: Sequence[str], observable: str) -> float:
        """The exact mean of a product of measured bits, each read as ±1. No gauge changes it.

        Each rate s multiplies it by exp(−2s) wherever its Pauli anticommutes with the observable,
        carried back through the circuit.

        Args:
            circuit: The names of the layers that are run, in order, from |0…0⟩.
            observable: A Z for each qubit that is read, such as "Z1Z2".

        Returns:
            The mean, which is 0 if the outcome is random even without noise.
        """
        sign, counts = self._model.exposure(circuit, observable)
        return float(signal(sign, counts, self._values))

    def mitigation_cost(self, circuit: Sequence[str]) -> float:
        """The factor γ = exp(2 Σ max(0, s)), over the state, each layer and the measurement.

        Args:
            circuit: The names of the layers that are run.

        Returns:
            γ. Undoing the noise takes γ² times as many shots for the same error bar.
        """
        return float(cost(self._model.uses(circuit), self._values))

    def cheapest(self, circuit: Sequence[str]) -> "PauliNoise":
        """The same device, in the gauge in which a circuit costs least to mitigate.

        Args:
            circuit: The names of the layers that are run.

        Returns:
            A model with the same layers, labels and predictions. Of equally cheap gauges it takes
            the nearest, so one that is cheapest already comes back as it is.
        """
        shifts = self._model.shifts
        gauge = cheapest_gauge(self._values, shifts, self._model.uses(circuit))
        values = self._values + shifts @ gauge
        values[(values != self._values) & (abs(values) < _ROUNDOFF * abs(values).max())] = 0
        found = copy.copy(self)
        for name in ("_parts", "_hash", "_values", "_physical"):
            vars(found).pop(name, None)
        found.rates = FrozenMap(dict(zip(self.rates, values.tolist(), strict=True)))
        return found

    @cached_property
    def _physical(self) -> PhysicalGauges:
        return PhysicalGauges(self._values, self._model.shifts)

    def physical_range(self, label: str) -> tuple[float, float]:
        """The values that a rate takes over the gauges in which no rate is negative.

        If there is no such gauge, it raises a `FogiError` that says so.

        Args:
            label: One of its rates, such as "s_X1(rho)".

        Returns:
            The least value and the greatest.
        """
        place = self._model.place(label)
        self._check_physical()
        return self._physical.range_of(place)

    def _check_physical(self) -> None:
        if not self._physical.exist:
            lowest = min(self.rates, key=self.rates.__getitem__)
            raise FogiError(
                "There is no physical gauge: in every gauge of this model, some rate is negative. "
                f"In this one, the lowest is {quoted(lowest)}, at {self.rates[lowest]:.3g}."
            )


def _checked_places(places: Mapping[int, tuple[float, float]]) -> dict[int, tuple[float, float]]:
    try:
        triples = [(qubit, x, y) for qubit, (x, y) in places.items()]
    except (AttributeError, TypeError, ValueError):
        raise FogiError("Give the places by qubit, such as {0: (0, 0), 1: (1, 0)}.") from None
    return {
        whole(qubit, "A qubit", 0, _LAST_QUBIT): (finite(x, "A place"), finite(y, "A place"))
        for qubit, x, y in triples
    }


def physical_ranges(noise: PauliNoise) -> dict[str, tuple[float, float]]:
    """The `physical_range` of every rate that a gauge can change, found together."""
    noise._check_physical()
    places = np.flatnonzero(np.diff(noise._model.shifts.indptr)).tolist()
    labels = [noise._model.register.labels[place] for place in places]
    return dict(zip(labels, noise._physical.ranges_of(places), strict=True))


def model_of(noise: PauliNoise) -> PauliModel:
    """Its layers and labels as they were read, with their gauge."""
    return noise._model


def signal(sign: int, exposure: Real, rates: Real) -> Real:
    """A measured Pauli's mean, for rates with any batch axes. See `PauliModel.exposure`."""
    with np.errstate(over="ignore"):
        return sign * np.exp(-2 * (rates @ exposure)) if sign else np.zeros(rates.shape[:-1])


def cost(uses: Real, rates: Real) -> Real:
    """The factor γ, for rates with any batch axes. See `PauliModel.uses`."""
    with np.errstate(over="ignore"):
        return np.exp(2 * (np.maximum(rates, 0) @ uses))
