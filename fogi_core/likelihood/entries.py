"""A trace-preserving gate set as one vector of its free entries.

They are the state's below its first, those of every effect but the last, and each gate's below its
top row. Probabilities are polynomials in them.
"""

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Real, flattened, stacked
from fogi_core.algebra.generators import generator_ptms, rates_to_generator
from fogi_core.algebra.matfuncs import expm
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.spam import outcome_unmixing
from fogi_core.noise.space import error_space

_NUDGE = 1e-5


def entries_of(gate_set: GateSet) -> Real:
    """A gate set's free entries as one vector, in blocks that match those of the error rates."""
    gates = [flattened(ptm[..., 1:, :]) for ptm in gate_set.gates.values()]
    return stacked([gate_set.state[..., 1:], flattened(gate_set.effects[..., :-1, :]), *gates])


def split(entries: Real, outcomes: int, size: int) -> tuple[Real, Real, Real]:
    """The state, the effects and the stack of PTMs."""
    top, d = np.eye(size)[0], size**0.5
    start = size - 1 + (outcomes - 1) * size
    effects = entries[size - 1 : start].reshape(-1, size)
    below = entries[start:].reshape(-1, size - 1, size)
    ptms = np.concatenate([np.broadcast_to(top, (len(below), 1, size)), below], axis=1)
    state = np.concatenate([[1 / d], entries[: size - 1]])
    return state, np.vstack([effects, d * top - effects.sum(axis=0)]), ptms


def gate_set_of(entries: Real, like: GateSet) -> GateSet:
    """The inverse of `entries_of`."""
    state, effects, ptms = split(entries, *like.effects.shape)
    return GateSet(state, effects, dict(zip(like.gates, ptms, strict=True)))


def rate_slopes(target: GateSet, rates: Real) -> Real:
    """∂(entries) / ∂(rates), at these rates."""
    (outcomes, size), blocks = target.effects.shape, error_space(target).blocks
    readout = np.kron(outcome_unmixing(outcomes, target.qubits)[:-1], np.eye(size))
    parts = [np.eye(size - 1), readout]
    for name, ideal in target.gates.items():
        slopes = generator_ptms(target.qubits)
        if rates[blocks[name]].any():
            error, nudges = rates_to_generator(rates[blocks[name]], target.qubits), _NUDGE * slopes
            slopes = (expm(error + nudges) - expm(error - nudges)) / (2 * _NUDGE)
        parts.append(flattened((slopes @ ideal)[:, 1:]).T)
    return np.asarray(scipy.linalg.block_diag(*parts), dtype=float)
