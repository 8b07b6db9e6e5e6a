"""A local model's gauge as named directions, each of which can have a slider."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
import scipy.sparse.linalg

from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.algebra.dependencies import combined
from fogi_core.algebra.paulis import AXES
from fogi_core.errors import FogiError, quoted
from fogi_core.frozenmap import FrozenMap
from fogi_core.processors.local_basis import GaugeDirection
from fogi_core.processors.pauli_model import shift_matrix

_MOST_NAMED = 3


def depolarising(qubit: int) -> str:
    """The name of the gauge that shrinks one qubit's ball evenly."""
    return " + ".join(f"s_{axis}{qubit}" for axis in AXES)


class ChipGauges:
    """A basis of a model's gauge that holds each qubit's depolarising, where the model allows it.

    Attributes:
        directions: By name. Stored chips use these names.
        shifts: What a unit of each adds to each rate, with a row for each rate.
    """

    def __init__(self, labels: Sequence[str], directions: Sequence[GaugeDirection]) -> None:
        self.directions: dict[str, GaugeDirection] = {}
        uses = Counter[str]()
        for direction in _with_depolarising(directions):
            uses[name := _name(direction.generators)] += 1
            self.directions[name if uses[name] == 1 else f"{name} ({uses[name]})"] = direction
        self.shifts = shift_matrix(labels, self.directions.values())
        self._columns = {name: column for column, name in enumerate(self.directions)}

    def on(self, qubit: int) -> list[str]:
        """The names of those that act on a qubit, with its depolarising first."""
        names = [name for name, own in self.directions.items() if qubit in own.qubits]
        return sorted(names, key=lambda name: name != depolarising(qubit))

    def shift(self, amounts: Mapping[str, float]) -> Real:
        """What some amounts of them add to each rate."""
        gauge = np.zeros(len(self.directions))
        for name, amount in amounts.items():
            if name not in self._columns:
                raise FogiError(f"This chip's model has no gauge {quoted(name)}.")
            gauge[self._columns[name]] = amount
        return np.asarray(self.shifts @ gauge)

    def clearing(self, rates: Real, places: Sequence[int]) -> Real:
        """The shift of all rates that takes those at some places as near to zero as it can.

        A qubit that can be depolarised is moved by that alone, which spares its own gates.
        """
        even = {
            own.qubits for x, own in self.directions.items() if x == depolarising(own.qubits[0])
        }
        columns = [
            column
            for column, (name, own) in enumerate(self.directions.items())
            if own.qubits not in even or name == depolarising(own.qubits[0])
        ]
        if not columns or not len(places):
            return np.zeros(len(rates))
        moves = self.shifts[:, columns]
        wanted = -rates[list(places)]
        gauge = scipy.sparse.linalg.lsqr(moves[list(places)], wanted, atol=ROUNDOFF, btol=ROUNDOFF)
        return np.asarray(moves @ gauge[0])


def _with_depolarising(directions: Sequence[GaugeDirection]) -> list[GaugeDirection]:
    """Where some directions add up to a qubit's depolarising, that sum replaces the first."""
    found, alone = list(directions), dict[int, list[int]]()
    for index, direction in enumerate(directions):
        if len(direction.qubits) == 1 and all(x[0] == "s" for x in direction.generators):
            alone.setdefault(direction.qubits[0], []).append(index)
    for qubit, indices in alone.items():
        generators = combined((1, directions[i].generators) for i in indices)
        if _name(generators) == depolarising(qubit):
            shifts = combined((1, directions[i].shifts) for i in indices)
            found[indices[0]] = GaugeDirection(FrozenMap(generators), FrozenMap(shifts), (qubit,))
    return found


def _name(generators: Mapping[str, float]) -> str:
    """Its first terms, such as "s_X0 + s_Y0" or "h_X1Z2 - h_Y1 + …"."""
    terms = [
        f"{'-' if x < 0 else '+'} {'' if abs(x) == 1 else f'{abs(x):g} '}{label}"
        for label, x in sorted(generators.items())
    ]
    more = ["+ …"] if len(terms) > _MOST_NAMED else []
    return " ".join(terms[:_MOST_NAMED] + more).removeprefix("+ ")
