"""Experiments drawn at random: gates, errors and circuits that nobody chose to suit the fitter."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from fogi_core import GateSet, fiducials, preset, random_errors, with_errors
from fogi_core.algebra import Real
from fogi_core.gatesets import Circuit

PRESETS = {1: ["xy", "xyi", "xyz", "ht"], 2: ["xycnot", "xycz"]}


class Experiment(NamedTuple):
    """A preset's name, a noisy device, and each circuit's chances by its text."""

    target: str
    device: GateSet
    chances: dict[str, Real]

    def counts(self, shots: int, rng: np.random.Generator) -> dict[str, np.ndarray]:
        """One run of it."""
        return {text: rng.multinomial(shots, p / p.sum()) for text, p in self.chances.items()}


def between(rng: np.random.Generator, least: float, most: float) -> float:
    """A number whose logarithm is uniform."""
    return float(np.exp(rng.uniform(np.log(least), np.log(most))))


def random_device(target: GateSet, longest: int, rng: np.random.Generator) -> GateSet:
    """Its coherent errors, other gate errors and SPAM errors each have a size of their own.

    The longest circuits keep at least half their contrast.
    """
    noise = between(rng, 0.005, 0.4) / max(longest, 20)
    sizes = {"coherent": between(rng, 1e-4, 1e-2), "other": noise, "SPAM": between(rng, 2e-3, 3e-2)}
    rates: dict[str, float] = {}
    for kind, size in sizes.items():
        drawn = random_errors(target, int(rng.integers(2**32)), size=size)
        rates |= {label: rate for label, rate in drawn.items() if _kind(label) == kind}
    return with_errors(target, rates)


def _kind(label: str) -> str:
    if "(" not in label:
        return "SPAM"
    return "coherent" if label.startswith("h") else "other"


def germ_experiment(rng: np.random.Generator, qubits: int, lengths: Sequence[int]) -> Experiment:
    """Each gate and some random germs, at these lengths, between some of the fiducials."""
    target = preset(name := str(rng.choice(PRESETS[qubits])))
    device, frame = random_device(target, max(lengths), rng), fiducials(target)
    pairs = list(product(frame.preparations, frame.measurements))
    singles = [(gate,) for gate in target.gates]
    others = [_random_word(target, rng.integers(2, 5), rng) for _ in range(rng.integers(2, 7))]
    share, chances = rng.uniform(0.4, 1), {}
    for germ, length in product([(), *singles, *others], lengths):
        times = length // max(len(germ), 1)
        middle = np.linalg.matrix_power(_matrix(device, germ), times)
        power = f"({' '.join(germ)})^{times}" if germ and times else ""
        for before, after in pairs:
            if length == 1 or rng.random() < share:
                whole = _matrix(device, after) @ middle @ _matrix(device, before)
                chances[" ".join([*before, power, *after]).strip()] = _chances(device, whole)
    return Experiment(name, device, chances)


def loose_experiment(rng: np.random.Generator, qubits: int, circuits: int) -> Experiment:
    """Random circuits of up to 30 gates, with no germs and no fiducials."""
    target = preset(name := str(rng.choice(PRESETS[qubits])))
    device = random_device(target, longest := int(rng.integers(10, 31)), rng)
    words = {_random_word(target, rng.integers(longest + 1), rng): None for _ in range(circuits)}
    chances = {" ".join(word): _chances(device, _matrix(device, word)) for word in words}
    return Experiment(name, device, chances)


def random_experiment(rng: np.random.Generator, qubits: int) -> Experiment:
    """One of either kind. Its germs' lengths double."""
    if rng.random() < 0.3:
        circuits = between(rng, 200, 2000) if qubits == 1 else between(rng, 2000, 5000)
        return loose_experiment(rng, qubits, int(circuits))
    doublings = rng.integers(3, 11) if qubits == 1 else rng.integers(2, 5)
    return germ_experiment(rng, qubits, [2**power for power in range(doublings)])


def _random_word(target: GateSet, length: int | np.integer, rng: np.random.Generator) -> Circuit:
    return tuple(rng.choice(list(target.gates), length).tolist())


def _matrix(device: GateSet, gates: Circuit) -> Real:
    found = np.eye(len(device.state))
    for gate in gates:
        found = device.gates[gate] @ found
    return found


def _chances(device: GateSet, matrix: Real) -> Real:
    return np.asarray(np.clip(device.effects @ matrix @ device.state, 0, 1))
