"""The phases of long circuits: how well shorter ones predict them, and where else they could lie.

A repeated germ turns the state by an angle that counts only modulo 2π. Unless shorter circuits have
fixed that angle well, the likelihood has a peak for each number of whole turns. Only coherent
errors move the angle, so this module treats every gate as a pure rotation, with rates h.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Real, flattened
from fogi_core.algebra.generators import dual_ptms, generator_ptms, sector_slice
from fogi_core.algebra.matfuncs import expm
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.words import Power, Word, length
from fogi_core.likelihood.entries import split
from fogi_core.likelihood.simulator import Simulator

_MOST_GROUPS, _MOST_CIRCUITS = 32, 16
_LEAST_SHARE = 3
"""A power stands for its circuit if it is over one part in this many."""
_NUDGE = 1e-5
"""The largest change of phase with which a slope is found, in radians."""
_PINNED = 0.25
"""A group's own counts fix its phase about this well. Guesses twice as far apart are distinct."""
_MOST_GUESSES = 48
_WORK = 20_000_000
"""The entries of matrices that are multiplied out for one group."""
_MODEL_VARIANCE = 0.003
"""By how much pure rotations, with their contrast fitted, may miss a chance. Squared."""
_HOPELESS = 60
"""A guess that misses by this much more than the best one is dropped."""


class Group(NamedTuple):
    """Circuits that share one long part, and so one phase."""

    core: Word
    circuits: list[int]


def groups(simulator: Simulator, circuits: range) -> list[Group]:
    """These circuits, by the power that makes up much of each, if any does. The largest first."""
    members, sizes = defaultdict[Word, list[int]](list), dict[Word, int]()
    lengths, germ_length = simulator.lengths.tolist(), cache(length)
    for i in reversed(circuits):
        core, size = (word := simulator.words[i]), lengths[i] / _LEAST_SHARE
        for item in word:
            if isinstance(item, Power) and item.times * germ_length(item.germ) > size:
                core, size = (item,), item.times * germ_length(item.germ)
        members[core].append(i)
        sizes[core] = lengths[i]
    ranked = sorted(members, key=lambda core: -len(members[core]) * sizes[core])
    return [Group(core, members[core]) for core in ranked[:_MOST_GROUPS] if core]


class Rotations:
    """A target's gates with coherent errors alone. A vector h lists each gate's h rates in turn.

    Attributes:
        of_entries: The matrix from a change in the entries to h.
    """

    def __init__(self, target: GateSet) -> None:
        self.target, self._ideal = target, np.array(list(target.gates.values()))
        sector = sector_slice("H", target.qubits)
        self._generators = generator_ptms(target.qubits)[sector]
        self._duals = dual_ptms(target.qubits)[sector]
        gates, size = self._ideal.shape[:2]
        own = flattened((self._duals @ self._ideal[:, None])[:, :, 1:])
        of_gates = np.einsum("gh,gak->gahk", np.eye(gates), own).reshape(gates * (size - 1), -1)
        self.of_entries = np.pad(of_gates, [(0, 0), (target.effects.size - 1, 0)])

    def rates(self, entries: Real) -> Real:
        """The h of the gate set with these entries."""
        ptms = split(entries, *self.target.effects.shape)[2]
        return np.einsum("aij,gij->ga", self._duals, ptms @ self._ideal.swapaxes(1, 2)).ravel()

    def gates(self, h: Real) -> Real:
        """The PTMs, for a batch of h: shape (gates, batch, d², d²)."""
        by_gate = h.reshape(len(h), len(self._ideal), -1).swapaxes(0, 1)
        return expm(np.tensordot(by_gate, self._generators, 1)) @ self._ideal[:, None]

    def entries(self, like: Real, h: Real, gates: int) -> Real:
        """The gate set `like` another, but with this h.

        Its other errors are scaled down until a circuit of so many `gates` keeps its contrast.
        """
        ptms = split(like, *self.target.effects.shape)[2]
        old, new = self.gates(np.array([self.rates(like), h])).swapaxes(0, 1)
        rest = ptms @ old.swapaxes(1, 2) - np.eye(ptms.shape[1])
        rest /= np.maximum(1, 2 * gates * np.abs(rest).max(axis=(1, 2), keepdims=True))
        changed = (new + rest @ new)[:, 1:].ravel()
        return np.concatenate([like[: -len(changed)], changed])

    def matrices(self, h: Real) -> "WordMatrices":
        """The matrices of words, for a batch of h."""
        return WordMatrices(dict(zip(self.target.gates, self.gates(h), strict=True)))

    def phase_slopes(self, cores: Sequence[Word], h: Real) -> Real:
        """How each word's rotation changes with h, in radians: shape (words, axes, len(h))."""
        nudge = _NUDGE / max(map(length, cores))
        matrices = self.matrices(np.vstack([h + nudge * np.eye(len(h)), h]))
        found = np.array([matrices.of(core) for core in cores])
        turns = (found[:, :-1] - found[:, -1:]) @ found[:, -1:].swapaxes(2, 3) / nudge
        return 2 * flattened(self._duals) @ flattened(turns).swapaxes(1, 2)


class WordMatrices:
    """The matrices of gates and powers, each worked out once, for a batch of gate sets."""

    def __init__(self, gates: dict[str, Real]) -> None:
        self._known: dict[str | Power, Real] = {**gates}  # type: ignore[dict-item]
        self._identity = np.broadcast_to(np.eye((one := gates[min(gates)]).shape[-1]), one.shape)

    def of(self, word: Word) -> Real:
        """The matrix of a whole word."""
        found = self._item(word[0]) if word else self._identity
        for item in word[1:]:
            found = self._item(item) @ found
        return found

    def applied(self, word: Word, state: Real) -> Real:
        """The batch of states after a word."""
        states = np.broadcast_to(state, self._identity.shape[:-1])
        for item in word:
            states = np.einsum("nij,nj->ni", self._item(item), states)
        return states

    def _item(self, item: str | Power) -> Real:
        if item not in self._known:
            assert isinstance(item, Power)
            self._known[item] = np.linalg.matrix_power(self.of(item.germ), item.times)
        return self._known[item]


def landmarks(target: GateSet, entries: Sequence[Real], cores: Sequence[Word]) -> Real:
    """For each gate set, a row that holds its matrices of these words, and of shorter repeats.

    Gate sets whose phases differ by whole turns differ in the shorter repeats. A small change of
    gauge changes the row only a little, however long the words are.
    """
    ptms = np.array([split(x, *target.effects.shape)[2] for x in entries]).swapaxes(0, 1)
    matrices, words = WordMatrices(dict(zip(target.gates, ptms, strict=True))), list(cores)
    for power in (core[0] for core in cores if isinstance(core[0], Power)):
        shorter = (power.times // 3**k for k in range(1, power.times.bit_length()))
        words += [(Power(power.germ, times),) for times in shorter if times]
    with np.errstate(all="ignore"):
        return np.nan_to_num(np.hstack([flattened(matrices.of(word)) for word in words]))


class Guesses(NamedTuple):
    """Some h, the likeliest first, with how badly each misses and the guess that it came from."""

    rates: Real
    misses: Real
    parents: np.ndarray


def scanned(
    rotations: Rotations,
    guesses: Guesses,
    spread: Real,
    ahead: Sequence[Group],
    words: Sequence[Word],
    counts: Real,
    rng: np.random.Generator,
) -> Guesses:
    """The h that suit both the shorter circuits and the groups `ahead`, by a beam search.

    The true h is one of the guesses plus `spread` @ (standard normal numbers). The group whose
    phase is best known goes first. Every guess is tried at all phases that the group could have,
    the best distinct results go on, and that phase counts as known from then on.
    """
    slopes = rotations.phase_slopes([group.core for group in ahead], guesses.rates[0])
    left, done = list(range(len(ahead))), list[int]()
    luck = rng.uniform(1, 2, len(ahead))  # so that another scan goes another way
    while left:
        done.append(min(left, key=lambda g: luck[g] * np.linalg.norm(slopes[g] @ spread)))
        left.remove(done[-1])
        _, sizes, axes = np.linalg.svd(slopes[done[-1]] @ spread, full_matrices=False)
        members = rng.permutation(ahead[done[-1]].circuits)[:_MOST_CIRCUITS].tolist()
        steps = sum(len(words[i]) for i in members) + 40
        affordable = _WORK // (steps * len(rotations.target.state) ** 2 * len(guesses.rates))
        wanted = 24 * np.prod(np.maximum(1, 2 * sizes / _PINNED))
        draws = 1.5 * rng.normal(size=(int(max(2, min(wanted, affordable))), len(sizes)))
        draws[0] = 0
        tried = (guesses.rates[:, None] + draws @ (spread @ axes.T).T).reshape(-1, len(spread))
        misses = (guesses.misses[:, None] + (draws**2).sum(axis=1)).ravel()
        misses += _misses(rotations, tried, [words[i] for i in members], counts[members])
        kept = _best_distinct(tried, misses, np.vstack(list(slopes[done])))
        guesses = Guesses(tried[kept], misses[kept], guesses.parents[kept // len(draws)])
        shrunk = _PINNED / np.hypot(sizes, _PINNED)
        spread = spread - (spread @ axes.T * (1 - shrunk)) @ axes
    return guesses


def _misses(rotations: Rotations, h: Real, words: Sequence[Word], counts: Real) -> Real:
    """For each h, the χ² of some circuits, with the contrast that suits them best."""
    target, matrices, shots = rotations.target, rotations.matrices(h), counts.sum(axis=1)[:, None]
    mixed = target.effects[:, 0] * target.state[0]
    scales = (_MODEL_VARIANCE + 0.5 / shots) ** -0.5
    seen = ((counts / shots - mixed) * scales).ravel()
    chances = np.stack([matrices.applied(w, target.state) @ target.effects.T for w in words], 1)
    ideal = flattened((chances - mixed) * scales)
    squares, overlaps = (ideal**2).sum(axis=1), ideal @ seen
    contrast = np.clip(overlaps / (squares + 1e-9), 0, 1)
    return np.asarray(seen @ seen - 2 * contrast * overlaps + contrast**2 * squares)


def _best_distinct(h: Real, misses: Real, phase_slopes: Real) -> np.ndarray:
    """The places of the best guesses, leaving out each whose phases are near a better one's."""
    order = np.argsort(misses, kind="stable")
    order = order[misses[order] < misses[order[0]] + _HOPELESS]
    phases, kept = h[order] @ phase_slopes.T, list[int]()
    while len(order) and len(kept) < _MOST_GUESSES:
        kept.append(order[0])
        is_far = np.abs(phases - phases[0]).max(axis=1) > 4 * _PINNED
        order, phases = order[is_far], phases[is_far]
    return np.array(kept)
