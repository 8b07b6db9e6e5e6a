"""The rates of a local model: their labels, and what each does to the state or the readout."""

import re
from collections.abc import Hashable
from typing import NamedTuple

from fogi_core.algebra.paulis import SparsePauli
from fogi_core.errors import FogiError, quoted
from fogi_core.notation.labels import MEASUREMENT

_LABEL = re.compile(r"([a-z])_((?:[XYZ][0-9]{1,8})+)\(([^()\s]+)\)")
_LETTER = re.compile(r"([XYZ])(\d+)")


class LocalRate(NamedTuple):
    """An H or S rate of an operation or, with no operation, a gauge coefficient."""

    symbol: str
    pauli: SparsePauli
    operation: str = ""

    @classmethod
    def parse(cls, label: object) -> "LocalRate":
        """Read a label such as "s_Z0Z1(Ga)"."""
        match = _LABEL.fullmatch(label.strip()) if isinstance(label, str) else None
        if not match or match[1] not in "hs":
            raise FogiError(
                f"{quoted(label)} is not a rate of a local model. Those are h and s rates that "
                "name their qubits, such as s_Z0Z1(Ga), h_X3(Gx3) and s_X0(rho)."
            )
        pauli = tuple(sorted((int(qubit), letter) for letter, qubit in _LETTER.findall(match[2])))
        if len(dict(pauli)) < len(pauli):
            raise FogiError(f"{quoted(label)} names a qubit twice.")
        return cls(match[1], pauli, match[3])

    @property
    def label(self) -> str:
        """Its label, with the qubits in order."""
        letters = "".join(f"{letter}{qubit}" for qubit, letter in self.pauli)
        return f"{self.symbol}_{letters}" + (f"({self.operation})" if self.operation else "")

    @property
    def qubits(self) -> tuple[int, ...]:
        """The qubits that the rate touches."""
        return tuple(qubit for qubit, _ in self.pauli)


class Effect(NamedTuple):
    """What a generator does to |0…0⟩ or to its measurement. Those with one `key` act alike."""

    key: Hashable
    sign: int


def flipped(pauli: SparsePauli) -> tuple[int, ...]:
    """The qubits that a Pauli flips: those on which it is X or Y."""
    return tuple(qubit for qubit, letter in pauli if letter != "Z")


def spam_effect(symbol: str, pauli: SparsePauli, operation: str) -> Effect | None:
    """What a generator does to the state or the measurement; None if it does nothing.

    P|0…0⟩ is iʸ times a bit string, for y letters Y. A random flip loses that phase, and a rotation
    of the state keeps it. A measurement has every bit string in it, and tells all rotations apart.
    """
    if not (flips := flipped(pauli)):
        return None
    if symbol == "s":
        return Effect((operation, symbol, flips), 1)
    if operation == MEASUREMENT:
        return Effect((operation, symbol, pauli), 1)
    ys = sum(letter == "Y" for _, letter in pauli)
    return Effect((operation, symbol, flips, ys % 2), -1 if ys % 4 > 1 else 1)
