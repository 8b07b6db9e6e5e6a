"""A design with long circuits: a few germs that between them amplify all that can be amplified."""

from functools import lru_cache
from itertools import islice

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.experiments.amplification import amplified, reachable
from fogi_core.experiments.designs import is_germ, sandwiches, words
from fogi_core.experiments.fiducials import fiducials
from fogi_core.gatesets.circuits import Circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.space import whole

MAX_LENGTH = {1: 8192, 2: 64}
"""The greatest `max_length`, by number of qubits. It is modest because circuits are written out."""
_MOST_CANDIDATES, _LONGEST_GERM = 220, 8
_CLEARLY = 0.1
"""A germ counts as amplifying a direction if at least this much of it is new."""


@lru_cache(maxsize=8)
def germs(target: GateSet) -> list[Circuit]:
    """Each gate, and then greedily the germ that amplifies most of what is left for its length."""
    seen, singles = reachable(target), [(gate,) for gate in target.gates]
    candidates = islice(filter(is_germ, words(list(target.gates), _LONGEST_GERM)), _MOST_CANDIDATES)
    left = {germ: amplified(target, germ, *seen)[0] for germ in candidates}
    chosen: list[Circuit] = []

    def gain(germ: Circuit) -> float:
        return round(float(np.sum(left[germ] ** 2)) / len(germ) ** 0.5, 9)

    while left:
        best = singles[len(chosen)] if len(chosen) < len(singles) else max(left, key=gain)
        new = _clear_directions(left.pop(best))
        if len(new) or best in singles:
            chosen.append(best)
            left = {germ: rows - rows @ new.T @ new for germ, rows in left.items()}
            left = {
                g: rows for g, rows in left.items() if g in singles or np.sum(rows**2) > _CLEARLY**2
            }
    return sorted(chosen, key=len)


def _clear_directions(rows: Real) -> Real:
    squares, mixes = np.linalg.eigh(rows @ rows.T)
    is_clear = squares > _CLEARLY**2
    return np.asarray((mixes[:, is_clear] / np.sqrt(squares[is_clear])).T @ rows)


def long_circuits(target: GateSet, max_length: int) -> list[Circuit]:
    """Fiducials around each germ, repeated to fill the lengths 1, 2, 4, … up to the longest."""
    longest = whole(max_length, "The greatest length", 1, MAX_LENGTH[target.qubits])
    lengths = [*(2**power for power in range(longest.bit_length())), longest]
    powers = [germ * (length // len(germ)) for length in lengths for germ in germs(target)]
    return sandwiches(fiducials(target), dict.fromkeys([(), *powers]))
