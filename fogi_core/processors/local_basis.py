"""The FOGI properties of a local model, on any number of qubits."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike

from fogi_core.algebra.arrays import Real, as_real
from fogi_core.algebra.dependencies import combined, dependencies
from fogi_core.basis.properties import Properties
from fogi_core.errors import FogiError, quoted
from fogi_core.frozenmap import FrozenMap
from fogi_core.noise.space import finite
from fogi_core.notation.labels import SPAM
from fogi_core.processors.naming import named
from fogi_core.processors.pieces import EXHAUSTIVE_UP_TO, pieces
from fogi_core.processors.rates import LocalRate
from fogi_core.processors.register import Register

Vector = dict[int, float]


@dataclass(frozen=True)
class GaugeDirection:
    """A gauge generator K that keeps every error inside the model.

    Attributes:
        generators: The coefficients of K, by labels such as "s_X0".
        shifts: What it adds to each rate, by the rate's label.
        qubits: The qubits that K acts on.
    """

    generators: Mapping[str, float]
    shifts: Mapping[str, float]
    qubits: tuple[int, ...]


class LocalFogiBasis(Properties):
    """A local model's FOGI properties: a sequence that can also be indexed by name.

    Attributes:
        labels: The model's rates, as they were given.
        gauge_directions: A basis of the gauge. With the properties, they are as many as the rates.
        qubits: The qubits that a layer or a rate names.
    """

    def __init__(
        self, register: Register, rows: dict[int, Vector], directions: Iterable[GaugeDirection]
    ) -> None:
        super().__init__(named(register, *item) for item in rows.items())
        self.labels, self.qubits = register.labels, tuple(register.qubits)
        self.gauge_directions = tuple(directions)
        self._rows, self._places = list(rows.values()), register.places

    def __repr__(self) -> str:
        return f"<LocalFogiBasis of {len(self)} properties on {len(self.qubits)} qubits>"

    @cached_property
    def matrix(self) -> scipy.sparse.csr_array:
        """One row of coefficients for each property, with a column for each label."""
        starts = np.cumsum([0, *map(len, self._rows)])
        entries = np.array([x for row in self._rows for x in row.values()], dtype=float)
        columns = np.array([place for row in self._rows for place in row], dtype=int)
        shape = len(self), len(self.labels)
        return scipy.sparse.csr_array((entries, columns, starts), shape=shape)

    def values(self, rates: Mapping[str, float] | ArrayLike) -> Real:
        """Apply each property's formula to some rates.

        Args:
            rates: One rate for each of `labels`, or rates by label, of which any left out are 0.

        Returns:
            One value for each property.
        """
        if isinstance(rates, Mapping):
            vector = np.zeros(len(self.labels))
            for label, value in rates.items():
                if (place := self._places.get(LocalRate.parse(label))) is None:
                    raise FogiError(f"The model has no rate {quoted(label)}.")
                vector[place] += finite(value, f"The rate {label}")
        elif (vector := as_real(rates, "The rates")).shape != (len(self.labels),):
            raise FogiError(f"Expected {len(self.labels)} rates, not the shape {vector.shape}.")
        return np.asarray(self.matrix @ vector)


def local_fogi_basis(
    layers: Mapping[str, Any], rates: Iterable[str], *, spam: bool | None = None
) -> LocalFogiBasis:
    """The FOGI properties of Clifford layers that can have only these H and S rates.

    docs/processors.md says when the search for gauge directions is exact.

    Args:
        layers: Each layer by name, as a Stim circuit or its text. One with no rates is perfect.
        rates: The labels of the rates that the model allows, such as "s_X0Z1(Ga)".
        spam: Whether the state and the measurement take part. By default they do if a rate belongs
            to either. With True and no such rate, both are known to be perfect.

    Returns:
        The properties, and the model's gauge directions.

    >>> basis = local_fogi_basis({"Ga": "CZ 0 1"}, ["s_X0(Ga)", "s_X0Z1(Ga)", "h_Z0Z1(Ga)"])
    >>> [p.formula for p in basis]
    ['s_X0(Ga) + s_X0Z1(Ga)', 'h_Z0Z1(Ga)']
    """
    return basis_of(Register(layers, rates, spam))


def basis_of(register: Register, *, exhaustive: bool | None = None) -> LocalFogiBasis:
    """The basis of a model that has been read."""
    return basis_with(register, gauge_directions(register, "hs", exhaustive=exhaustive))


def gauge_directions(
    register: Register, symbols: str, *, exhaustive: bool | None = None
) -> list[GaugeDirection]:
    """A basis of the gauge in some sectors. On a few qubits, every Pauli is tried by default."""
    if exhaustive is None:
        exhaustive = len(register.qubits) <= EXHAUSTIVE_UP_TO
    return [
        GaugeDirection(
            FrozenMap({rate.label: round(x, 12) for rate, x in sorted(generators.items())}),
            FrozenMap({register.labels[i]: round(x, 12) for i, x in sorted(shifts.items())}),
            tuple(sorted({qubit for rate in generators for qubit in rate.qubits})),
        )
        for symbol in symbols
        for generators, shifts in _gauge(register, symbol, exhaustive)
    ]


def basis_with(register: Register, directions: list[GaugeDirection]) -> LocalFogiBasis:
    """The properties that these gauge directions leave alone."""
    places = {label: place for place, label in enumerate(register.labels)}
    shifts = [{places[label]: x for label, x in own.shifts.items()} for own in directions]
    return LocalFogiBasis(register, _rows(register, shifts), directions)


def _gauge(
    register: Register, symbol: str, exhaustive: bool
) -> Iterator[tuple[dict[LocalRate, float], Vector]]:
    """Sums of pieces that leave nothing astray, and whose shifts are independent."""
    parts = pieces(register, symbol, exhaustive=exhaustive)
    sums = dict(dependencies({i: piece.strays for i, piece in enumerate(parts)}))
    shifts = {i: combined((x, parts[j].shifts) for j, x in own.items()) for i, own in sums.items()}
    idle = dict(dependencies(shifts))
    for i in (i for i in sums if i not in idle):
        paulis = combined((x, parts[j].signs) for j, x in sums[i].items())
        yield {LocalRate(symbol, pauli): x for pauli, x in paulis.items()}, shifts[i]


def _rows(register: Register, shifts: list[Vector]) -> dict[int, Vector]:
    """A property is a dependency among the ways in which rates shift, filed under its last rate.

    They are sought within each operation, then between ρ and M, then among all operations with
    the gates' rates first. So the properties without SPAM span all that the gates have alone.
    """
    rates = register.rates
    moves: dict[int, Vector] = {place: {} for place in range(len(rates))}
    for direction, shift in enumerate(shifts):
        for place, x in shift.items():
            moves[place][direction] = x
    own = defaultdict[str, list[int]](list)
    for place, rate in enumerate(rates):
        own[rate.operation].append(place)

    def plainness(place: int) -> tuple[bool, int, int]:
        return rates[place].operation in SPAM, len(rates[place].pauli), place

    rows = {}
    for places in (*own.values(), [i for op in SPAM for i in own.get(op, ())], range(len(rates))):
        left = sorted((place for place in places if place in moves), key=plainness)
        for place, row in sorted(dependencies({place: moves[place] for place in left})):
            del moves[place]
            rows[place] = _tidy(row)
    return rows


def _tidy(row: Vector) -> Vector:
    """The row in the order of the rates, and signed so that its first term has a plus."""
    sign = np.sign(row[min(row)]).item()
    return {place: round(sign * row[place], 12) for place in sorted(row)}
