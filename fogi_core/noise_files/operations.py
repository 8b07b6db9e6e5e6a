"""Clifford gates and Pauli channels, as the readers of circuits pass them around."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import groupby, product
from typing import Any, NamedTuple

import numpy as np

from fogi_core.algebra.paulis import AXES, SparsePauli
from fogi_core.errors import FogiError
from fogi_core.notation.labels import MEASUREMENT, STATE
from fogi_core.processors.rates import LocalRate

Rates = dict[SparsePauli, float]

TOO_STRONG = (
    "This noise is so strong that it erases or reverses a Pauli, and no finite rates describe it. "
    "A flip's chance must be below ½. Write a sure flip as a gate."
)

_LETTERS = "I" + AXES
_COMMUTES = np.array([[1, 1, 1, 1], [1, 1, -1, -1], [1, -1, 1, -1], [1, -1, -1, 1]])
_ROUNDOFF = 1e-13
"""A channel's rate below this share of its largest is zero."""


class CliffordGate(NamedTuple):
    """A gate by its Stim name. Only a rotation about a product of Paulis has `letters`."""

    name: str
    qubits: tuple[int, ...]
    letters: tuple[str, ...] = ()

    @classmethod
    def of(cls, name: str, targets: Sequence[Any]) -> "CliffordGate":
        """The gate on a group of Stim's targets."""
        qubits = tuple(target.value for target in targets)
        if not name.startswith("SPP"):
            return cls(name, qubits)
        signs = ("!" if target.is_inverted_result_target else "" for target in targets)
        return cls(
            name, qubits, tuple(s + t.pauli_type for s, t in zip(signs, targets, strict=True))
        )

    def on(self, qubits: Sequence[int]) -> "CliffordGate":
        """The same gate, once qubit i is renamed to `qubits[i]`."""
        return self._replace(qubits=tuple(qubits[qubit] for qubit in self.qubits))

    @property
    def targets(self) -> str:
        """Its targets in Stim's text."""
        if self.letters:
            return "*".join(f"{x}{q}" for x, q in zip(self.letters, self.qubits, strict=True))
        return " ".join(map(str, self.qubits))


def stim_text(gates: Iterable[CliffordGate]) -> str:
    """Some gates in order, with a line for each run of one kind."""
    runs = groupby(gates, key=lambda gate: gate.name)
    return "\n".join(" ".join([name, *(gate.targets for gate in run)]) for name, run in runs)


def sparse(letters: Iterable[str], qubits: Iterable[int]) -> SparsePauli:
    """The Pauli with these letters on these different qubits."""
    return tuple(sorted(x for x in zip(qubits, letters, strict=True) if x[1] != "I"))


def paulis_on(qubits: Sequence[int]) -> list[SparsePauli]:
    """Every Pauli but the identity, in the order of Stim's channels: IX, IY, IZ, XI and so on."""
    return [sparse(letters, qubits) for letters in product(_LETTERS, repeat=len(qubits))][1:]


@lru_cache(maxsize=4096)
def channel_rates(chances: tuple[float, ...]) -> tuple[float, ...]:
    """The exact S rates of a channel that applies at most one Pauli, in the order of `paulis_on`.

    With W(P, Q) = ±1 as P and Q commute or not, its eigenvalues are f = W p, and s = W log f / 4ⁿ.

    >>> [round(s, 6) for s in channel_rates((0.01, 0.01, 0))]
    [0.010205, 0.010205, -0.000104]
    """
    signs = _COMMUTES if len(chances) == len(AXES) else np.kron(_COMMUTES, _COMMUTES)
    losses = (1 - signs[:, 1:]) @ chances
    if losses.max() >= 1:
        raise FogiError(TOO_STRONG)
    rates = signs[1:] @ np.log1p(-losses) / len(signs)
    return tuple(np.where(abs(rates) > _ROUNDOFF * abs(rates).max(), rates, 0.0).tolist())


def summed(terms: Iterable[tuple[SparsePauli, float]]) -> Rates:
    """The rates of one Pauli add up. The identity does nothing, and is left out."""
    rates = defaultdict[SparsePauli, float](float)
    for pauli, rate in terms:
        if pauli:
            rates[pauli] += rate
    return dict(rates)


def with_room_for_a_gauge(rates: Rates, gates: Iterable[CliffordGate]) -> Rates:
    """The rates in order, with zeros for the other Paulis on each noisy one- or two-qubit gate."""
    noisy = {qubit for pauli in rates for qubit, _ in pauli}
    supports = {g.qubits for g in gates if len({*g.qubits}) == len(g.qubits) <= 2}
    zeros = {p: 0.0 for on in supports if noisy.intersection(on) for p in paulis_on(on)}
    return dict(sorted((zeros | rates).items()))


def labelled(rates: Mapping[SparsePauli, float], operation: str) -> dict[str, float]:
    """An operation's rates by label."""
    return {LocalRate("s", pauli, operation).label: rate for pauli, rate in rates.items()}


def spam_rates(qubits: Iterable[int], state: Rates, readout: Rates) -> dict[str, float]:
    """The flips of the state and the readout by label, with a zero for each qubit that has none."""
    zeros: Rates = {((qubit, "X"),): 0.0 for qubit in sorted(qubits)}
    return labelled(zeros | state, STATE) | labelled(zeros | readout, MEASUREMENT)
