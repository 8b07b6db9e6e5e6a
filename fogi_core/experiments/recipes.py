"""The few short circuits whose probability changes add up to a property."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from itertools import islice
from typing import NamedTuple

import numpy as np

from fogi_core.algebra import sparse
from fogi_core.algebra.arrays import Real, applied, snapped
from fogi_core.basis.building import fogi_basis
from fogi_core.errors import FogiError
from fogi_core.experiments.departures import departure
from fogi_core.experiments.designs import MAX_SHOTS, sandwiches, words
from fogi_core.experiments.fiducials import Fiducials, fiducials
from fogi_core.experiments.gradients import probability_gradients
from fogi_core.gatesets.arguments import Batch, checked_arguments
from fogi_core.gatesets.circuits import Circuit, as_circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.spam import outcome_mixing
from fogi_core.gatesets.words import LONG_RUN, Power, with_powers
from fogi_core.likelihood.search import Progress
from fogi_core.noise.space import error_space, whole
from fogi_core.notation.typeset import formula
from fogi_core.structure.membership import Combination, combination, steepest_gauge

_SHORT_WORDS, _LONGEST_WORD, _LONGEST_RUN = 260, 5, 5
_QUIETEST = 0.7
"""A circuit whose ideal outcome is certain is taken to have this share of the usual shot noise."""

_GATE_COST = 0.25
"""Each gate makes a circuit this much dearer, since second-order terms grow with length."""

_LARGE = 1e6
_SEARCH, _LONG_SEARCH = (8, 16), (12, 48)
"""The most rows, and the fewest starts, of the greedy search: for small and for large problems."""

_USE_A_FIT = (
    "A fit of long sequences allows for that: run experiment_circuits(target, max_length), and "
    "give the counts to fit_counts."
)


class Reading(NamedTuple):
    """What a recipe gives on a device.

    Attributes:
        value: The recipe's value.
        departure: A sentence on why that value is not the property; "" if it is.
    """

    value: Real
    departure: str


@dataclass(frozen=True, eq=False)
class Recipe:
    """Σ weights · (probabilities − ideal probabilities) is the property, to first order.

    Attributes:
        target: The ideal gate set.
        weights: Circuit → a weight for each outcome.
        row: The property's coefficient of each rate, if it is known.
    """

    target: GateSet
    weights: Mapping[Circuit, Real]
    row: Real | None = None

    @checked_arguments
    def value(self, noisy: Batch) -> Real:
        """What the recipe gives with exact probabilities. No gauge changes it.

        It warns if the result is over 10% from the property, as happens where first order fails.

        Args:
            noisy: The gate set with its errors, or a batch of them.

        Returns:
            An array with the batch's shape, which is () for one gate set.
        """
        value, reason = self.reading(noisy)
        if reason:
            warnings.warn(f"{reason} {_USE_A_FIT}", stacklevel=3)  # past `checked_arguments`
        return value

    @checked_arguments
    def reading(self, noisy: Batch) -> Reading:
        """The recipe's `value`, with any warning returned as text instead of being issued.

        Args:
            noisy: The gate set with its errors, or a batch of them.

        Returns:
            The value, and the reason why it is not the property, if there is one.
        """
        value = self._measured(noisy)
        if self.row is None:
            return Reading(value, "")
        return Reading(value, departure(value, self._measured, self.target, self.row, noisy))

    def _measured(self, noisy: GateSet) -> Real:
        changes = (
            (_chances(noisy, c) - _chances(self.target, c)) @ w for c, w in self.weights.items()
        )
        return np.asarray(sum(changes))

    @checked_arguments
    def shot_noise(self, noisy: GateSet, shots: int) -> float:
        """The statistical error of the recipe's result.

        Args:
            noisy: The gate set with its errors.
            shots: The number of shots of each circuit.

        Returns:
            One standard deviation, in the property's own units.
        """
        shots = whole(shots, "The shots", 1, MAX_SHOTS)
        variances = (float(_variance(_chances(noisy, c), w)) for c, w in self.weights.items())
        return float(np.sqrt(abs(sum(variances)) / shots))


def _chances(gate_set: GateSet, circuit: Circuit) -> Real:
    """A circuit's probabilities, with a long run of a germ taken as one matrix power. Batched."""
    circuit = as_circuit(circuit, gate_set.gates)
    state = gate_set.state
    for item in with_powers(circuit, LONG_RUN):
        state = applied(_ptm(gate_set, item), state)
    return applied(gate_set.effects, state)


def _ptm(gate_set: GateSet, item: str | Power) -> Real:
    if isinstance(item, str):
        return gate_set.gates[item]
    germ = reduce(np.matmul, (_ptm(gate_set, part) for part in reversed(item.germ)))
    return np.linalg.matrix_power(germ, item.times)


def property_row(target: GateSet, wanted: Combination) -> Real:
    """The coefficients of a combination, or of the property of that name, if it is FOGI."""
    try:
        row = combination(target, wanted)
    except FogiError:
        basis = fogi_basis(target)
        if not isinstance(wanted, str) or ("_" in wanted and all(p.name != wanted for p in basis)):
            raise
        row = combination(target, basis[wanted])
    if direction := steepest_gauge(target, row)[0]:
        raise FogiError(
            f"No experiment can measure this: the gauge direction {formula(direction, most=4)} "
            "changes it."
        )
    return row


def gate_choices(target: GateSet, row: Real) -> list[tuple[str, ...]]:
    """The gates to build circuits of: a property's own and then, if those fall short, all."""
    blocks = error_space(target).blocks
    own = tuple(gate for gate in target.gates if row[blocks[gate]].any())
    return list(dict.fromkeys([own, tuple(target.gates)]))


@checked_arguments
def measurement_recipe(
    target: GateSet, property: Combination, *, progress: Progress | None = None
) -> Recipe:
    """Find a few short circuits that measure a property with low shot noise.

    The best spread of shots over circuits is the least weighted 1-norm of the weights (Elfving's
    theorem), which is a linear program. A greedy search offers recipes of very few circuits too,
    and the one whose noise times its number of circuits is least wins.

    Args:
        target: The ideal gate set.
        property: A `FogiProperty` or its name, or a FOGI combination of rates, as text or as
            coefficients by label.
        progress: A function to call now and then with the share of the work done, from 0 to 1.

    Returns:
        The circuits, each with a weight for each outcome.

    Raises:
        FogiError: If the combination is not FOGI, or no circuit sees it to first order.

    >>> from fogi_core import preset
    >>> recipe = measurement_recipe(preset("xy"), "Over-rotation of Gx")
    >>> {len(circuit): w.tolist() for circuit, w in recipe.weights.items()}
    {1: [0.125, -0.125], 5: [-0.125, 0.125]}
    """
    report, row = progress or (lambda _: None), property_row(target, property)
    scale, found = np.abs(row).max(), fiducials(target)
    # ⟨Z⟩-like readouts. Weights that are the same for all outcomes would add nothing.
    readouts = outcome_mixing(len(target.outcomes), target.qubits)[1:]
    readouts = readouts - readouts.mean(axis=1, keepdims=True)
    for gates in gate_choices(target, row):
        circuits = _candidates(target, found, gates)
        report(0.1)
        gradients = snapped(readouts @ probability_gradients(target, circuits)).reshape(
            -1, len(row)
        )
        report(0.3)
        amounts = _best_solution(
            gradients, row / scale, _costs(target, circuits, readouts), len(readouts), report
        )
        if amounts is not None:
            weights = scale * snapped(amounts.reshape(len(circuits), -1) @ readouts)
            used = {c: w for c, w in zip(circuits, weights, strict=True) if w.any()}
            return Recipe(target, used, row)
    raise FogiError(
        "No circuit can measure this property to first order, although no gauge changes it. The "
        f"gate set is not informationally complete: its circuits prepare {found.states} and "
        f"measure {found.effects} of {found.size} dimensions, so some error changes this property "
        "and moves probabilities only at second order, if at all."
    )


def _candidates(target: GateSet, found: Fiducials, own: tuple[str, ...]) -> list[Circuit]:
    helpers = {gate for circuit in (*found.preparations, *found.measurements) for gate in circuit}
    gates = [gate for gate in target.gates if gate in own or gate in helpers]
    runs = [(gate,) * n for gate in own for n in range(2, _LONGEST_RUN + 1)]
    needed = sandwiches(found, [(), *((gate,) for gate in gates)])
    extra = sandwiches(found, runs) if target.qubits == 1 and len(own) < 9 else []
    extra += [before + run for before in found.preparations for run in runs]
    return sorted(
        dict.fromkeys([*islice(words(gates, _LONGEST_WORD), _SHORT_WORDS), *needed, *extra]),
        key=len,
    )


def _variance(chances: Real, weights: Real) -> Real:
    """The variance of one shot, when each outcome has this chance and scores this weight."""
    return np.asarray(chances @ weights**2 - (chances @ weights) ** 2)


def _costs(target: GateSet, circuits: list[Circuit], readouts: Real) -> Real:
    chances = np.array([target.probabilities(circuit) for circuit in circuits])
    spread = np.sqrt(np.maximum(_variance(chances, readouts.T), 0))
    lengths = np.array([len(circuit) for circuit in circuits])[:, None]
    costs = np.maximum(spread, _QUIETEST) * (1 + _GATE_COST * lengths)
    return np.asarray(costs.ravel() * (1 + 1e-4 * np.linspace(0, 1, costs.size)))  # settles ties


def _best_solution(
    rows: Real, wanted: Real, prices: Real, group: int, report: Progress
) -> Real | None:
    """The x with x @ rows = wanted whose noise times its number of circuits is least."""

    def circuits(x: Real) -> int:
        return int(x.reshape(-1, group).any(axis=1).sum())

    used = rows.any(axis=0) | (wanted != 0)
    rows, wanted, is_large = rows[:, used], wanted[used], rows.size > _LARGE
    found = list(sparse.shortest(rows, wanted, prices, *(_LONG_SEARCH if is_large else _SEARCH)))
    report(0.5)
    if not (found and is_large):
        for x in sparse.cheapest(rows, wanted, prices, 2 if is_large else 3):
            found.append(x)
            report(min(0.5 + 0.2 * len(found), 1))
    if not found:
        return sparse.any_solution(rows, wanted, prices)
    return min(found, key=lambda x: float(np.abs(x) @ prices) * circuits(x))
