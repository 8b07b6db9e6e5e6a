"""A block of circuits as a table of steps, and the vectors that are carried along its rows."""

from functools import cached_property

import numpy as np

from fogi_core.algebra.arrays import Indices, Real

_SMALL_MATRIX = 4
"""Up to this size it is quickest to pick out each circuit's own matrix, and multiply by that."""


class Block:
    """Some circuits that follow one another.

    Attributes:
        start: The place of the first among all the circuits.
        steps: The numbers in `Products` of each circuit's matrices, padded with the identity.
    """

    def __init__(self, start: int, steps: Indices, identity: int) -> None:
        used = np.flatnonzero((steps != identity).any(axis=0))
        self.start, self.identity = start, identity
        self.steps = steps[:, : used[-1] + 1 if len(used) else 0]
        self._part: Block | None = None

    @classmethod
    def of_rows(cls, start: int, rows: list[list[int]], identity: int) -> "Block":
        """The block of these rows of steps, which may differ in length."""
        widths = np.array([len(row) for row in rows])
        steps = np.full((len(rows), widths.max()), identity)
        steps[np.arange(widths.max()) < widths[:, None]] = [step for row in rows for step in row]
        return cls(start, steps, identity)

    @property
    def circuits(self) -> slice:
        """The block's place among all the circuits."""
        return slice(self.start, self.start + len(self.steps))

    def first(self, count: int) -> "Block":
        """The part of the block that lies among the first `count` of all the circuits."""
        if count >= self.circuits.stop:
            return self
        if self._part is None or self._part.circuits.stop != count:
            self._part = Block(self.start, self.steps[: count - self.start], self.identity)
        return self._part

    @cached_property
    def powers(self) -> list[tuple[int, Indices, Indices]]:
        """Each power's number, with circuits that hold it, and the step at which each does.

        No circuit is listed twice in one entry, so a power can have several entries.
        """
        is_power = self.steps > self.identity
        circuits, steps = is_power.nonzero()
        ranks = is_power.cumsum(axis=1)[is_power]
        keys = self.steps[is_power] * (self.steps.shape[1] + 1) + ranks
        order = np.argsort(keys, kind="stable")
        groups = np.split(order, np.flatnonzero(np.diff(keys[order])) + 1) if len(order) else []
        return [
            (int(self.steps[circuits[g[0]], steps[g[0]]]), circuits[g], steps[g]) for g in groups
        ]

    def summed_by_matrix(self, effects: Real, states: Real, matrices: int) -> Real:
        """For each matrix, Σ effect ⊗ state over all the steps at which it stands."""
        size = states.shape[-1]
        found = np.zeros((matrices, size, size))
        effects, states = effects[1:].reshape(-1, size), states[:-1].reshape(-1, size)
        for gate, places in enumerate(self._gate_places):
            found[gate] = effects[places].T @ states[places]
        numbers, starts, places = self._power_places
        if len(numbers):
            outer = effects[places, :, None] * states[places, None, :]
            found[numbers] = np.add.reduceat(outer, starts)
        return found

    @cached_property
    def _gate_places(self) -> list[Indices]:
        """Where each gate stands, when the table is read step by step."""
        steps = self.steps.T.ravel()
        return [np.flatnonzero(steps == gate) for gate in range(self.identity)]

    @cached_property
    def _power_places(self) -> tuple[Indices, Indices, Indices]:
        """The powers' numbers, where each one's places start, and all those places."""
        steps = self.steps.T.ravel()
        places = np.flatnonzero(steps > self.identity)
        places = places[np.argsort(steps[places], kind="stable")]
        return *np.unique(steps[places], return_index=True), places

    def states(self, state: Real, matrices: Real) -> Real:
        """The state before each step and after the last: shape (steps + 1, circuits, d²)."""
        count, width = self.steps.shape
        states = np.empty((width + 1, count, len(state)), state.dtype)
        states[0] = state
        if len(state) <= _SMALL_MATRIX:
            for t in range(width):
                own = matrices.take(self.steps[:, t], axis=0)
                np.einsum("nij,nj->ni", own, states[t], out=states[t + 1])
            return states
        for t in range(width):
            states[t + 1] = self._times(states[t, :, None], matrices.swapaxes(1, 2), t)[:, 0]
        return states

    def effects(self, last: Real, matrices: Real) -> Real:
        """Rows of effects, carried back from the end: shape (steps + 1, circuits, rows, d²)."""
        width = self.steps.shape[1]
        effects = np.empty((width + 1, *last.shape), last.dtype)
        effects[width] = last
        for t in reversed(range(width)):
            effects[t] = self._times(effects[t + 1], matrices, t)
        return effects

    def _times(self, rows: Real, matrices: Real, t: int) -> Real:
        """Each circuit's rows, times the matrix of its step t."""
        steps, (count, rank, size) = self.steps[:, t], rows.shape
        if size <= _SMALL_MATRIX:
            return rows @ matrices.take(steps, axis=0)
        # One product with all the gates side by side is far quicker than many small products.
        gates = matrices[: self.identity + 1].swapaxes(0, 1).reshape(size, -1)
        by_gate = (rows.reshape(-1, size) @ gates).reshape(count, rank, -1, size)
        found = by_gate[np.arange(count), :, np.minimum(steps, self.identity)]
        if len(powers := np.flatnonzero(steps > self.identity)):
            found[powers] = rows[powers] @ matrices[steps[powers]]
        return found

    def by_gate(self, states: Real) -> Real:
        """Each step's state, in the slot of that step's gate: shape (circuits, steps, gates · d²).

        The slots of the other gates hold zeros, as all do where the step is a power.
        """
        (count, width), size = self.steps.shape, states.shape[-1]
        slots = np.zeros((count, width, self.identity, size), states.dtype)
        circuits, steps = (self.steps < self.identity).nonzero()
        slots[circuits, steps, self.steps[circuits, steps]] = states[steps, circuits]
        return slots.reshape(count, width, self.identity * size)
