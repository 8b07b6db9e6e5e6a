"""What a Pauli noise model is, apart from its rates' values: its gauge, and its circuits."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

import numpy as np
import scipy.sparse

from fogi_core.algebra.arrays import Real
from fogi_core.errors import FogiError, quoted
from fogi_core.notation.labels import MEASUREMENT, STATE
from fogi_core.processors.layers import Layer
from fogi_core.processors.local_basis import (
    GaugeDirection,
    LocalFogiBasis,
    basis_with,
    gauge_directions,
)
from fogi_core.processors.rates import LocalRate
from fogi_core.processors.register import Register

MAX_CIRCUIT_LAYERS = 1_000_000

Pauli = dict[int, str]
"""A letter for each qubit on which it is not the identity."""


class PauliModel:
    """Layers and the labels of S rates. A state or a measurement without rates is perfect."""

    def __init__(self, layers: Mapping[str, Any], labels: Iterable[str]) -> None:
        self.register = Register(layers, labels, spam=True)
        if turns := [rate for rate in self.register.rates if rate.symbol != "s"]:
            raise FogiError(
                f"{quoted(turns[0].label)} is a rotation. Pauli noise has only s rates, which flip."
            )

    @cached_property
    def directions(self) -> list[GaugeDirection]:
        """A basis of its gauge."""
        return gauge_directions(self.register, "s")

    @cached_property
    def basis(self) -> LocalFogiBasis:
        """Its FOGI properties."""
        return basis_with(self.register, self.directions)

    @cached_property
    def shifts(self) -> scipy.sparse.csr_array:
        """What a unit of each direction adds to each rate, with a row for each rate."""
        return shift_matrix(self.register.labels, self.directions)

    def place(self, label: str) -> int:
        """Where a rate stands among the model's."""
        if (place := self.register.places.get(LocalRate.parse(label))) is None:
            raise FogiError(f"The model has no rate {quoted(label)}.")
        return place

    def checked_circuit(self, circuit: object) -> list[str]:
        """The names of a circuit's layers, if the model has them all."""
        if isinstance(circuit, str):
            circuit = circuit.split()
        if not isinstance(circuit, Iterable):
            raise FogiError('A circuit is a list of the names of layers, such as ["Ga", "Gb"].')
        names = []
        for name in circuit:
            if not isinstance(name, str) or name not in self.register.layers:
                raise FogiError(f"The model has no layer {quoted(name)}.")
            names.append(name)
            if len(names) > MAX_CIRCUIT_LAYERS:
                raise FogiError(f"A circuit can have at most {MAX_CIRCUIT_LAYERS:,} layers.")
        return names

    def uses(self, circuit: object) -> Real:
        """How often each rate acts in a run of a circuit."""
        counts = Counter([STATE, *self.checked_circuit(circuit), MEASUREMENT])
        return np.array([counts[rate.operation] for rate in self.register.rates], dtype=float)

    def exposure(self, circuit: object, observable: object) -> tuple[int, Real]:
        """A measured Pauli's mean without noise, and how often each rate anticommutes with it.

        The Pauli is carried back from the measurement to the state. A layer's errors follow it.
        """
        names, pauli = self.checked_circuit(circuit), self._measured(observable)
        sign, counts = 1, np.zeros(len(self.register.rates))
        counts[self._anticommuting(MEASUREMENT, pauli)] += 1
        for name in reversed(names):
            counts[self._anticommuting(name, pauli)] += 1
            sign *= carry(self.register.layers[name], pauli, backwards=True)
        counts[self._anticommuting(STATE, pauli)] += 1
        return (sign if set(pauli.values()) == {"Z"} else 0), counts

    def _measured(self, observable: object) -> Pauli:
        try:
            written = "".join(observable.replace("*", "").split())  # type: ignore[attr-defined]
            pauli = dict(LocalRate.parse(f"s_{written}({MEASUREMENT})").pauli)
        except (AttributeError, TypeError, FogiError):
            raise FogiError(
                f"{quoted(observable)} is no observable. Write Z for each qubit that is read, "
                "once, as in Z1Z2."
            ) from None
        if set(pauli.values()) != {"Z"}:
            raise FogiError(
                f"The measurement reads Z, and cannot give {quoted(observable)}. End the circuit "
                "with a layer that turns it into Z, such as H for X."
            )
        if missing := pauli.keys() - self.register.qubits:
            raise FogiError(f"The model has no qubit {min(missing)}.")
        return pauli

    @cached_property
    def _letters(self) -> dict[str, dict[int, list[tuple[int, str]]]]:
        """By operation and then by qubit, the place of each rate there, with its letter."""
        found = defaultdict[str, dict[int, list[tuple[int, str]]]](dict)
        for place, rate in enumerate(self.register.rates):
            for qubit, letter in rate.pauli:
                found[rate.operation].setdefault(qubit, []).append((place, letter))
        return found

    def _anticommuting(self, operation: str, pauli: Pauli) -> list[int]:
        """The places of an operation's rates that clash with a Pauli on an odd count of qubits."""
        on = self._letters.get(operation, {})
        clashes = Counter(
            place
            for qubit in on.keys() & pauli.keys()
            for place, letter in on[qubit]
            if letter != pauli[qubit]
        )
        return [place for place, count in clashes.items() if count % 2]


def carry(layer: Layer, pauli: Pauli, *, backwards: bool) -> int:
    """Take a Pauli through a layer, in place, and give the sign that it gains."""
    touched = sorted(layer.widths.keys() & pauli.keys())
    sign, image = layer.images(tuple((qubit, pauli.pop(qubit)) for qubit in touched))[backwards]
    pauli.update(image)
    return sign


def shift_matrix(
    labels: Iterable[str], directions: Iterable[GaugeDirection]
) -> scipy.sparse.csr_array:
    """What a unit of each direction adds to each rate, with a row for each rate."""
    places = {label: place for place, label in enumerate(labels)}
    columns = [direction.shifts for direction in directions]
    entries = np.array([x for column in columns for x in column.values()], dtype=float)
    rows = np.array([places[label] for column in columns for label in column], dtype=int)
    starts = np.cumsum([0, *map(len, columns)])
    shape = len(places), len(columns)
    return scipy.sparse.csc_array((entries, rows, starts), shape=shape).tocsr()
