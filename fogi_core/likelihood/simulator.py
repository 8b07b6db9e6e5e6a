"""Probabilities of many circuits at once, and their slopes against a gate set's entries.

A circuit is a short row of steps, each a gate or a whole power. States are carried forwards and
effects backwards, for all circuits together. Between the two, a step's slope is effect × state.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from fogi_core.algebra.arrays import Indices, Real
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.words import Power, Word, length
from fogi_core.likelihood.blocks import Block
from fogi_core.likelihood.entries import entries_of, split
from fogi_core.likelihood.powers import Products, Slopes

_MOST_HELD = 3_000_000
"""Numbers in one block's slopes, or in its states. Memory does not grow beyond that."""
_MOST_KEPT = 2_000_000
"""Numbers in the states that a run keeps for its slopes. Later blocks' are worked out again."""
_SHORTEST_POWER = {1: 3, 2: 17}
"""By number of qubits. A power of fewer gates is quicker to take gate by gate."""


class Simulator:
    """Circuits, the shortest first. Each method works on the first `count` of them.

    Attributes:
        order: For each, its place among the words that were given.
        lengths: Its number of gates.
        width: The number of entries of the gate set.
    """

    def __init__(
        self, target: GateSet, words: Sequence[Word], lengths: Sequence[int] | None = None
    ) -> None:
        sizes = np.array(list(map(length, words)) if lengths is None else lengths)
        self.target, self.order = target, np.argsort(sizes, kind="stable")
        self.words, self.lengths = [words[i] for i in self.order.tolist()], sizes[self.order]
        self.width = len(entries_of(target))
        self._products = Products(list(target.gates))
        self._known: dict[str | Power, list[int]] = {}
        rows, self._needed = [], []
        for word in self.words:
            rows.append(self._steps(word))
            self._needed.append(len(self._products.gates))
        self._blocks = list(self._in_blocks(rows))

    def __len__(self) -> int:
        return len(self.order)

    def _steps(self, word: Word) -> list[int]:
        row: list[int] = []
        for item in word:
            if (steps := self._known.get(item)) is None:
                if isinstance(item, str) or length((item,)) >= _SHORTEST_POWER[self.target.qubits]:
                    steps = [self._products.number(item)]
                else:
                    steps = self._steps(item.germ) * item.times
                self._known[item] = steps
            row += steps
        return row

    def _in_blocks(self, rows: list[list[int]]) -> Iterator[Block]:
        start, widest, (outcomes, size) = 0, 0, self.target.effects.shape
        per_step = size * (outcomes + self._products.identity)
        most = _MOST_HELD // ((outcomes - 1) * self.width)
        for i, row in enumerate(rows):
            widest = max(widest, len(row))
            if i > start and (i - start >= most or (i - start) * widest * per_step > _MOST_HELD):
                yield Block.of_rows(start, rows[start:i], self._products.identity)
                start, widest = i, len(row)
        yield Block.of_rows(start, rows[start:], self._products.identity)

    def run(self, entries: Real, count: int | None = None) -> "Prediction":
        """Simulate the circuits on the gate set with these entries."""
        return self.run_on(*split(entries, *self.target.effects.shape), count)

    def run_on(
        self, state: Real, effects: Real, ptms: Real, count: int | None = None
    ) -> "Prediction":
        """Simulate the circuits on any gate set, even one that does not preserve the trace."""
        count = len(self) if count is None else count
        blocks = [b for b in self._blocks if b.start < count]
        with np.errstate(all="ignore"):  # an unphysical gate can overflow in a long power
            matrices = self._products.matrices(ptms, self._needed[count - 1])
            parts = [block.first(count) for block in blocks]
            return Prediction(self._products, parts, state, effects, matrices)


class Prediction:
    """The chances that one gate set gives some circuits, and the means to find their slopes.

    Attributes:
        chances: Shape (circuits, outcomes).
    """

    def __init__(
        self, products: Products, blocks: list[Block], state: Real, effects: Real, matrices: Real
    ) -> None:
        self._products, self._blocks, self._matrices = products, blocks, matrices
        self._state, self._effects = state, effects
        self._kept: dict[Block, Real] = {}
        ends, room = [], _MOST_KEPT
        for block in blocks:
            states = block.states(state, matrices)
            ends.append(states[-1] @ effects.T)
            if (room := room - states.size) >= 0:
                self._kept[block] = states
        self.chances = np.vstack(ends)

    def of(self, circuits: Indices) -> "Prediction":
        """Some of its circuits, given by their rows of `chances`, in order. Any may come twice."""
        blocks, start = [], 0
        for block in self._blocks:
            own = (
                circuits[(block.start <= circuits) & (circuits < block.circuits.stop)] - block.start
            )
            if len(own):
                blocks.append(Block(start, block.steps[own], block.identity))
                start += len(own)
        return Prediction(self._products, blocks, self._state, self._effects, self._matrices)

    def _with_states(self) -> Iterator[tuple[Block, slice, Real]]:
        """Each block, its rows of `chances`, and its states."""
        for block in self._blocks:
            if (states := self._kept.get(block)) is None:
                states = block.states(self._state, self._matrices)
            yield block, block.circuits, states

    def gradient(self, pulls: Real) -> Real:
        """Σ pull ∇p, over all circuits and outcomes. It costs about as much as the chances did."""
        size = len(self._state)
        mixes = pulls[:, :-1] - pulls[:, -1:]  # the last chance is one less the others
        of_state, of_effects = np.zeros(size), np.zeros(self._effects[:-1].shape)
        of_matrices = np.zeros(self._matrices.shape)
        for block, own, states in self._with_states():
            last = (mixes[own] @ self._effects[:-1])[:, None]
            effects = block.effects(last, self._matrices)[:, :, 0]
            of_state += effects[0].sum(axis=0)
            of_effects += mixes[own].T @ states[-1]
            of_matrices += block.summed_by_matrix(effects, states, len(of_matrices))
        of_gates = self._products.carried_to_gates(of_matrices, self._matrices)
        return np.concatenate([of_state[1:], of_effects.ravel(), of_gates[:, 1:].ravel()])

    def slopes(self, mixes: Real) -> Iterator[tuple[slice, Real]]:
        """Block by block, the slopes of mixes @ (every chance but the last), one row for each.

        `mixes` has the shape (circuits, rows for each, outcomes − 1), and sets the precision.
        """
        matrices = self._matrices.astype(mixes.dtype, copy=False)
        slopes = Slopes(self._products, matrices)
        for block, own, states in self._with_states():
            last = mixes[own] @ self._effects[:-1].astype(mixes.dtype)
            effects = block.effects(last, matrices)
            states = states.astype(mixes.dtype, copy=False)
            rows = self._block_slopes(block, states, effects, mixes[own], slopes)
            yield own, rows.reshape(-1, rows.shape[-1])

    def _block_slopes(
        self, block: Block, states: Real, effects: Real, mixes: Real, slopes: Slopes
    ) -> Real:
        width, count, rank, size = effects[1:].shape
        gates, spam = self._products.identity, size - 1 + mixes.shape[2] * size
        rows = np.empty((count, rank, spam + gates * (size - 1) * size), mixes.dtype)
        rows[..., : size - 1] = effects[0, ..., 1:]
        of_effects = mixes[..., None] * states[-1][:, None, None]
        rows[..., size - 1 : spam] = of_effects.reshape(count, rank, -1)

        after = effects[1:, ..., 1:].transpose(1, 2, 3, 0).reshape(count, rank * (size - 1), width)
        by_step = (after @ block.by_gate(states)).reshape(count, rank, size - 1, gates, size)
        of_gates = rows[..., spam:].reshape(count, rank, gates, size - 1, size)  # a view
        of_gates[...] = by_step.swapaxes(2, 3)
        for number, circuits, at in block.powers:
            outer = effects[at + 1, circuits][..., None] * states[at, circuits][:, None, None]
            for some, slope in slopes.of(number):
                found = outer.reshape(-1, size**2) @ slope.swapaxes(1, 2).reshape(size**2, -1)
                of_gates[circuits, :, some] += found.reshape(len(at), rank, -1, size - 1, size)
        return rows
