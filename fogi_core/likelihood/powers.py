"""The matrices of germs' powers, and their slopes, by repeated squaring."""

from collections.abc import Iterator

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.gatesets.words import Power, Word

_MOST_KEPT = 4_000_000
"""Entries of slopes that are kept for other powers to share."""


class Products:
    """Numbered matrices: the gates, then the identity, then products of two earlier ones.

    A power is made from that of half its exponent, so the lengths of one germ share their work.
    """

    def __init__(self, gates: list[str]) -> None:
        self.identity = len(gates)
        self.numbers: dict[str | Power, int] = {name: i for i, name in enumerate(gates)}
        self.factors: dict[int, tuple[int, int]] = {}
        self.gates: list[frozenset[int]] = [
            *(frozenset([i]) for i in range(len(gates))),
            frozenset(),
        ]
        self._known: dict[tuple[int, int], int] = {}

    def number(self, item: str | Power) -> int:
        """The number of a gate's or a power's matrix, which is added if it is new."""
        if item not in self.numbers:
            assert isinstance(item, Power)
            self.numbers[item] = self._power(self._word(item.germ), item.times)
        return self.numbers[item]

    def _word(self, word: Word) -> int:
        """The number of a word's matrix. It is built by halves, so no chain of factors is long."""
        if len(word) < 2:
            return self.number(word[0]) if word else self.identity
        return self._product(self._word(word[: len(word) // 2]), self._word(word[len(word) // 2 :]))

    def _power(self, germ: int, times: int) -> int:
        if times < 2:
            return germ if times else self.identity
        half = self._power(germ, times // 2)
        square = self._product(half, half)
        return self._product(square, germ) if times % 2 else square

    def _product(self, first: int, then: int) -> int:
        if self.identity in (first, then):
            return first + then - self.identity
        if (first, then) not in self._known:
            self._known[first, then] = number = len(self.gates)
            self.factors[number] = first, then
            self.gates.append(self.gates[first] | self.gates[then])
        return self._known[first, then]

    def matrices(self, ptms: Real, count: int) -> Real:
        """The first `count` matrices, for these gates."""
        found = np.empty((count, *ptms.shape[1:]))
        found[: self.identity], found[self.identity] = ptms, np.eye(ptms.shape[1])
        for number in range(self.identity + 1, count):
            first, then = self.factors[number]
            np.dot(found[then], found[first], out=found[number])
        return found

    def carried_to_gates(self, gradients: Real, matrices: Real) -> Real:
        """A gradient against each matrix, as one against the gates alone. It is overwritten."""
        for number in range(len(gradients) - 1, self.identity, -1):
            first, then = self.factors[number]
            gradients[first] += matrices[then].T @ gradients[number]
            gradients[then] += gradients[number] @ matrices[first].T
        return gradients[: self.identity]


class Slopes:
    """∂(matrix)[i, j] / ∂(entry k), as an array [i, k, j] for each product and range of gates.

    In that layout, multiplying on either side is one matrix product. One qubit's gates all make
    one range, which saves calls. Larger gates each make their own, which saves arithmetic.
    """

    def __init__(self, products: Products, matrices: Real) -> None:
        self._products, self._matrices, size = products, matrices, matrices.shape[1]
        self._together = together = products.identity if size <= 4 else 1
        units = np.eye(size * size, dtype=matrices.dtype)[size:].reshape(-1, size, size)
        own = np.einsum("gh,kij->gihkj", np.eye(together, dtype=matrices.dtype), units)
        self._own = own.reshape(together, size, -1, size)
        self._kept: dict[tuple[int, int], Real] = {}

    def of(self, number: int) -> Iterator[tuple[slice, Real]]:
        """Each range of gates that a product depends on, with its slopes against their entries."""
        if len(self._kept) * self._own[0].size > _MOST_KEPT:
            self._kept.clear()
        together = self._together
        for first in {gate - gate % together for gate in self._products.gates[number]}:
            yield slice(first, first + together), self._found(number, first)

    def _found(self, number: int, gate: int) -> Real:
        """A product's slopes against the range of gates that starts at `gate`, if it holds one."""
        if number < self._products.identity:
            return self._own[number - gate]
        if (found := self._kept.get((number, gate))) is None:
            (first, then), shape = self._products.factors[number], self._own.shape[1:]
            found = np.zeros(shape, self._own.dtype)
            if self._together > 1 or gate in self._products.gates[first]:
                earlier = self._found(first, gate).reshape(shape[0], -1)
                found += (self._matrices[then] @ earlier).reshape(shape)
            if self._together > 1 or gate in self._products.gates[then]:
                later = self._found(then, gate).reshape(-1, shape[0])
                found += (later @ self._matrices[first]).reshape(shape)
            self._kept[number, gate] = found
        return found
