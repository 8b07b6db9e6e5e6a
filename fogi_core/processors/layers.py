"""Clifford layers, and what each does to a Pauli. Stim does the algebra, a block at a time."""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any

import stim

from fogi_core.algebra.paulis import AXES, SparsePauli
from fogi_core.errors import FogiError
from fogi_core.processors.stim_circuits import StimGate, stim_gates, unread

_MOST_REMEMBERED = 4
"""The images of a Pauli on more qubits than this are seldom asked for twice, and are not kept."""

Image = tuple[int, SparsePauli]
"""A sign, and a Pauli."""


class QubitBlock:
    """Qubits that a layer's gates join, and its action on them."""

    def __init__(self, qubits: list[int], steps: list[StimGate]) -> None:
        self.qubits, self._places = qubits, {qubit: i for i, qubit in enumerate(qubits)}
        self._text = "\n".join(map(self._written, steps))
        self._known: dict[SparsePauli, tuple[Image, Image]] = {}
        if "SPP" in self._text:
            _tableaux(self._text)  # only this shows whether each product is Hermitian

    def _written(self, step: StimGate) -> str:
        words = []
        for target in step.targets:
            sign = "!" if target.is_inverted_result_target else ""
            words.append(f"{sign}{target.pauli_type.strip('I')}{self._places[target.value]}")
        return f"{step.name} {('*' if step.name.startswith('SPP') else ' ').join(words)}"

    @cached_property
    def _both_ways(self) -> tuple[Any, Any]:
        return _tableaux(self._text)

    @cached_property
    def _letters(self) -> dict[str, list[tuple[int, str]]]:
        """One copy of each, for all images to share."""
        return {letter: [(qubit, letter) for qubit in self.qubits] for letter in AXES}

    def images(self, pauli: SparsePauli) -> tuple[Image, Image]:
        """G P G⁻¹ and G⁻¹ P G, for a Pauli inside the block."""
        if found := self._known.get(pauli):
            return found
        dense, (forwards, backwards) = self._dense(pauli), self._both_ways
        found = self._sparse(forwards(dense)), self._sparse(backwards(dense))
        if len(pauli) <= _MOST_REMEMBERED:
            self._known[pauli] = found
        return found

    def heavy_run(self, pauli: SparsePauli, weight: int, most: int) -> int:
        """How many different Paulis in a row, of its orbit around this one, are heavier than this.

        The count stops at `most`. It stays inside Stim, and so is far quicker than `images`.
        """
        start, count = self._dense(pauli), 0
        if start.weight <= weight:
            return 0
        for tableau in self._both_ways:
            dense = tableau(start)
            while count < most and dense.weight > weight:
                dense.sign = 1
                if dense == start:
                    return count
                dense, count = tableau(dense), count + 1
        return count

    def _dense(self, pauli: SparsePauli) -> Any:
        letters = ["_"] * len(self.qubits)  # text is the quickest way in and out of Stim
        for qubit, letter in pauli:
            letters[self._places[qubit]] = letter
        return stim.PauliString("".join(letters))

    def _sparse(self, dense: Any) -> Image:
        text = str(dense)  # a sign, and then a letter for each qubit
        letters = [self._letters[text[i + 1]][i] for i in dense.pauli_indices()]
        return -1 if text[0] == "-" else 1, tuple(letters)


@lru_cache(maxsize=64)
def _tableaux(circuit: str) -> tuple[Any, Any]:
    tableau = stim.Tableau.from_circuit(stim.Circuit(circuit))
    return tableau, tableau.inverse()


class Layer:
    """A Clifford circuit that is run as one operation.

    Attributes:
        widths: For each qubit that it acts on, how many its gates join there: 2 for a CZ.
    """

    def __init__(self, name: str, circuit: Any, most_qubits: int) -> None:
        self.name, steps = name, list(stim_gates(name, circuit))
        if (count := len({t.value for step in steps for t in step.targets})) > most_qubits:
            raise FogiError(f"{name} acts on {count} qubits; the limit is {most_qubits}.")
        try:
            self._blocks = {qubit: block for block in _blocks(steps) for qubit in block.qubits}
        except ValueError as error:
            raise unread(name, error) from None
        self.widths = {qubit: len(block.qubits) for qubit, block in self._blocks.items()}

    def partners(self, qubit: int) -> list[int]:
        """The qubits that its gates join to this one."""
        return self._blocks[qubit].qubits

    def parts(self, pauli: SparsePauli) -> dict[QubitBlock | None, list[tuple[int, str]]]:
        """A Pauli's letters by block, and under None those that the layer leaves alone."""
        parts: dict[QubitBlock | None, list[tuple[int, str]]] = {}
        for letter in pauli:
            parts.setdefault(self._blocks.get(letter[0]), []).append(letter)
        return parts

    def images(self, pauli: SparsePauli) -> tuple[Image, Image]:
        """G P G⁻¹ and G⁻¹ P G."""
        after, before = list[tuple[int, str]](), list[tuple[int, str]]()
        forwards = backwards = 1
        for block, letters in self.parts(pauli).items():
            part = tuple(letters)
            (sign, image), (back_sign, back) = block.images(part) if block else ((1, part),) * 2
            forwards, backwards = forwards * sign, backwards * back_sign
            after += image
            before += back
        return (forwards, tuple(sorted(after))), (backwards, tuple(sorted(before)))


def _blocks(steps: list[StimGate]) -> Iterator[QubitBlock]:
    joined: dict[int, list[int]] = {}
    for step in steps:
        groups = [joined.setdefault(target.value, [target.value]) for target in step.targets]
        largest = max(groups, key=len)
        for group in groups:
            if joined[group[0]] is not largest:
                largest += group
                joined |= dict.fromkeys(group, largest)
    own: dict[int, list[StimGate]] = {}
    for step in steps:
        own.setdefault(joined[step.targets[0].value][0], []).append(step)
    return (QubitBlock(sorted(joined[first]), own_steps) for first, own_steps in own.items())
