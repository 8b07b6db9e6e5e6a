"""A simulated experiment: its circuits, and their counts."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, islice

import numpy as np
from numpy.typing import NDArray

from fogi_core.algebra.arrays import Real
from fogi_core.errors import FogiError
from fogi_core.experiments.designs import MAX_SHOTS, sandwiches
from fogi_core.experiments.fiducials import fiducials
from fogi_core.experiments.long_designs import long_circuits
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.circuits import Circuit, as_circuit, format_circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.words import LONG_RUN, with_powers
from fogi_core.likelihood.simulator import Simulator
from fogi_core.noise.space import whole

Counts = Mapping[Circuit, NDArray[np.int64]]

MAX_SAMPLED = 1_000_000
_LOST = 1e-4
_MOST_PAIRS = 6


@checked_arguments
def experiment_circuits(target: GateSet, max_length: int | None = None) -> list[Circuit]:
    """Design an experiment: germs between pairs of fiducials.

    Args:
        target: The ideal gate set.
        max_length: The most gates in a germ's power: up to 8192 on one qubit, and 64 on two. Germs
            that amplify the gates' properties are then repeated to the lengths 1, 2, 4, …. By
            default the design is short: no gate; each gate once, twice and four times; and some
            pairs of gates twice.

    Returns:
        The circuits, each as a tuple of gate names.
    """
    if max_length is not None:
        return long_circuits(target, max_length)
    runs = [(gate,) * count for count in (1, 2, 4) for gate in target.gates]
    pairs = [pair * 2 for pair in combinations(target.gates, 2)][:_MOST_PAIRS]
    return sandwiches(fiducials(target), [(), *runs, *pairs])


@checked_arguments
def sample_counts(
    gate_set: GateSet, circuits: Iterable[Circuit | str], shots: int, seed: int
) -> Counts:
    """Simulate an experiment, with multinomial shot noise.

    Args:
        gate_set: The device. It must be trace preserving, and give no negative probability.
        circuits: Each circuit as gate names, or as text such as "Gx Gy^3".
        shots: The number of shots of each circuit.
        seed: A whole number from 0 up. One seed gives the same counts in every gauge.

    Returns:
        For each circuit, as a tuple of gate names, an array of counts in the order of
        `gate_set.outcomes`.
    """
    shots, seed = whole(shots, "The shots", 1, MAX_SHOTS), whole(seed, "The seed", 0, 2**63)
    if len(given := list(islice(circuits, MAX_SAMPLED + 1))) > MAX_SAMPLED:
        raise FogiError(f"There are more circuits than the limit of {MAX_SAMPLED:,}.")
    if not (run := [as_circuit(circuit, gate_set.gates) for circuit in given]):
        raise FogiError("There are no circuits to run.")
    chances = _probabilities(gate_set, run).round(10)  # round-off must not steer the sampler
    if np.abs(chances.sum(axis=1) - 1).max() > _LOST:
        raise FogiError("The gate set is not trace preserving: probabilities do not add up to 1.")
    if chances.min() < 0:
        worst = format_circuit(run[int(chances.min(axis=1).argmin())]) or "with no gates"
        raise FogiError(
            f"These errors are not physical: the circuit {worst} would have a probability of "
            f"{chances.min():.2g}, so it cannot be run."
        )
    draws = np.random.default_rng(seed).multinomial(
        shots, chances / chances.sum(axis=1, keepdims=True)
    )
    return dict(zip(run, draws, strict=True))


def simulator_of(target: GateSet, circuits: Iterable[Circuit]) -> Simulator:
    """A `Simulator` of written-out circuits, whose repeats are made powers again."""
    return Simulator(target, [with_powers(circuit, LONG_RUN) for circuit in circuits])


def _probabilities(gate_set: GateSet, circuits: Sequence[Circuit]) -> Real:
    simulator = simulator_of(gate_set, circuits)
    ptms = np.reshape(list(gate_set.gates.values()), (-1, *[len(gate_set.state)] * 2))
    return simulator.run_on(gate_set.state, gate_set.effects, ptms).chances[
        simulator.order.argsort()
    ]
