"""Where to draw the qubits of a noise model, and which of them are linked."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import shortest_path

from fogi_core.algebra.arrays import Real
from fogi_core.processors.chips import Link, Place, chip
from fogi_core.processors.pauli_noise import PauliNoise, model_of

_ROUNDS = 60


class ChipMap(NamedTuple):
    """Each qubit's place by its number, with linked ones about 1 apart, and the links."""

    places: dict[int, Place]
    links: list[Link]


@lru_cache(maxsize=8)
def map_of(noise: PauliNoise) -> ChipMap:
    """Two qubits are linked if a layer joins just those two, or if a rate flips just those two."""
    register = model_of(noise).register
    groups = [rate.qubits for rate in register.rates]
    groups += [tuple(x.partners(qubit)) for x in register.layers.values() for qubit in x.widths]
    links = sorted({(group[0], group[1]) for group in groups if len(group) == 2})
    if noise.places.keys() >= set(register.qubits):
        return ChipMap({qubit: noise.places[qubit] for qubit in register.qubits}, links)
    numbers = {qubit: i for i, qubit in enumerate(register.qubits)}
    places = _laid_out(len(numbers), [(numbers[a], numbers[b]) for a, b in links])
    return ChipMap(dict(zip(numbers, places, strict=True)), links)


def _laid_out(count: int, links: list[Link]) -> list[Place]:
    """Places whose distances are near those along the links. Qubits in a row wind to and fro."""
    if count == 1:
        return [(0, 0)]
    if all(b == a + 1 for a, b in links):
        return chip("line", count).places
    graph = scipy.sparse.coo_array((np.ones(len(links)), tuple(np.transpose(links))), (count,) * 2)
    wanted = shortest_path(graph.tocsr(), directed=False)
    wanted[np.isinf(wanted)] = wanted[np.isfinite(wanted)].max() + 1
    return [(x, y) for x, y in _with_distances(wanted).round(2).tolist()]


def _with_distances(wanted: Real) -> Real:
    """Classical scaling, then stress majorization (Gansner, Koren and North, 2004)."""
    count = len(wanted)
    centring = np.eye(count) - 1 / count
    sizes, axes = np.linalg.eigh(-centring @ wanted**2 @ centring / 2)
    points = axes[:, :-3:-1] * np.sqrt(np.abs(sizes[:-3:-1]))
    points += np.random.default_rng(0).normal(0, 0.01, points.shape)  # parts those that coincide
    weights = np.where(wanted > 0, 1 / np.maximum(wanted, 1) ** 2, 0)
    inverse = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights)
    for _ in range(_ROUNDS):
        distances = np.linalg.norm(points[:, None] - points, axis=-1)
        pulls = weights * wanted / np.maximum(distances, 1e-9)
        points = inverse @ (np.diag(pulls.sum(axis=1)) - pulls) @ points
    return points
