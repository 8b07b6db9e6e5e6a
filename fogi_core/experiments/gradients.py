"""How circuit probabilities respond to each error rate, at the target."""

from collections.abc import Sequence

import numpy as np

from fogi_core.algebra.arrays import Real, applied, flattened
from fogi_core.algebra.generators import generator_ptms
from fogi_core.gatesets.circuits import Circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.spam import outcome_unmixing


def probability_gradients(target: GateSet, circuits: Sequence[Circuit]) -> Real:
    """∂p / ∂(rate), shape (circuits, outcomes, rates), with rates as in `error_rates`."""
    index = {name: i for i, name in enumerate(target.gates, start=1)}
    steps = np.zeros((len(circuits), max(map(len, circuits), default=0)), dtype=int)
    for row, circuit in zip(steps, circuits, strict=True):
        row[: len(circuit)] = [index[name] for name in circuit]
    readouts = np.tile(np.eye(len(target.outcomes)), (len(circuits), 1, 1))
    return mixture_gradients(target, np.eye(len(index) + 1)[steps], readouts)


def mixture_gradients(target: GateSet, mixes: Real, readouts: Real) -> Real:
    """Like `probability_gradients`, for linear combinations of circuits and outcomes.

    Args:
        target: The ideal gate set.
        mixes: Shape (n, steps, 1 + gates): at each step, the weight of no gate and of each gate.
        readouts: Shape (n, k, outcomes): k weightings of the outcomes.
    """
    (count, length, _), size = mixes.shape, len(target.state)
    ptms = np.array([np.eye(size), *target.gates.values()])
    states = np.empty((length + 1, count, size))
    effects = np.empty((length + 1, count, readouts.shape[1], size))
    states[0], effects[length] = target.state, readouts @ target.effects
    for t, back in zip(range(length), reversed(range(length)), strict=True):
        states[t + 1] = applied(np.tensordot(mixes[:, t], ptms, axes=1), states[t])
        effects[back] = effects[back + 1] @ np.tensordot(mixes[:, back], ptms, axes=1)
    rows = readouts @ outcome_unmixing(len(target.outcomes), target.qubits)
    parts = [effects[0][..., 1:], flattened(rows[..., None] * states[length][:, None, None, :])]
    after = effects[1:].transpose(1, 2, 3, 0)
    for g, ptm in enumerate(target.gates.values(), start=1):
        # An error L after the gate adds (effect) L (state) at each step where the gate acts.
        before = (mixes[..., g, None] * (states[:-1] @ ptm.T).swapaxes(0, 1))[:, None]
        entries = flattened(after @ before)
        parts.append(np.tensordot(entries, flattened(generator_ptms(target.qubits)), axes=(-1, 1)))
    return np.concatenate(parts, axis=-1)
