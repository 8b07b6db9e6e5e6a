"""From a target to its named FOGI basis."""

import threading
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from fogi_core.algebra.arrays import Real, snapped
from fogi_core.algebra.subspaces import RANK_TOLERANCE
from fogi_core.basis.construction import Step, Subset, construct, reference_frames
from fogi_core.basis.descriptions import (
    describe,
    is_coupling,
    one_qubit_title,
    sector_of,
    two_qubit_title,
)
from fogi_core.basis.named import Named, named_properties
from fogi_core.basis.properties import FogiBasis, FogiProperty
from fogi_core.basis.titles import distinct_titles
from fogi_core.errors import FogiError
from fogi_core.frozenmap import FrozenMap
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.drives import drive
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.targets import Target
from fogi_core.gauge.action import gauge_action
from fogi_core.noise.products import InnerProduct, gram_matrices
from fogi_core.noise.space import error_space, gauge_space
from fogi_core.notation.labels import Rate

_SMALLEST_LEAD = 0.06
"""A row is scaled to make 1 of its first coefficient that is over this share of its largest."""

_PROMINENT = 0.6
"""A gauge vector is described by its components of at least this share of the largest."""

_BUILDING = threading.Lock()


@checked_arguments
def fogi_basis(
    target: GateSet,
    *,
    spam: bool = True,
    order: Sequence[str] | None = None,
    inner_product: InnerProduct = "rates",
) -> FogiBasis:
    """A basis of the target's FOGI properties: intrinsic ones first, then relational by order.

    Each property is irreducible, and each relational one is orthogonal to the intrinsic ones.
    `order` and `inner_product` change which rows are chosen, but never their span or their counts.

    Args:
        target: The ideal gate set.
        spam: Whether the state and the measurement take part.
        order: Every operation once, in the order to try them. The default is "rho", "M", then the
            gates.
        inner_product: What orthogonal means: "rates" for the dot product of rates, "ptm" for that
            of PTM entries, or a weight for each sector, such as {"H": 2}.

    Returns:
        The properties, which can be indexed by position or by name.

    >>> from fogi_core import preset
    >>> fogi_basis(preset("xy"))["Axis misalignment of Gx and Gy"].formula
    'h_Y(Gx) + h_Z(Gx) + h_X(Gy) - h_Z(Gy)'
    """
    builder = Builder(target, spam=spam, order=order, inner_product=inner_product)
    return builder.basis(builder.steps())


def shared_basis(target: Target) -> FogiBasis:
    """A target's basis, built once. A class that opens one link together waits for the same one."""
    with _BUILDING:
        return _kept_basis(target)


@lru_cache(maxsize=8)
def _kept_basis(target: Target) -> FogiBasis:
    return fogi_basis(target.gate_set, spam=target.spam)


class Builder:
    """Runs the construction for one target, offers it the named properties, and names the rest."""

    def __init__(
        self,
        target: GateSet,
        *,
        spam: bool,
        order: Sequence[str] | None = None,
        inner_product: InnerProduct = "rates",
    ) -> None:
        self.target, self.spam = target, spam
        self.space = error_space(target, spam=spam)
        self.action = gauge_action(target, spam=spam)
        grams = None if inner_product == "rates" else gram_matrices(target, inner_product)
        frames = reference_frames(self.action, grams)
        if order is not None and not (
            isinstance(order, Sequence) and Counter(order) == Counter(list(frames))
        ):
            raise FogiError(f"The order must name each of {', '.join(frames)} once.")
        self.frames = {operation: frames[operation] for operation in order or frames}
        self._matrix = np.vstack(list(self.action.values()))
        self._drives = {name: drive(ptm) for name, ptm in target.gates.items()}
        self._offered: dict[Subset, list[Named]] = {}

    def steps(self, *, exhaustive: bool = False) -> Iterator[Step]:
        """The steps of the construction."""
        return construct(self.frames, self._offer, exhaustive=exhaustive)

    def basis(self, steps: Iterable[Step]) -> FogiBasis:
        """The basis of what these steps accepted."""
        rows, properties = [], []
        for step in steps:
            for index in step.accepted:
                row, named = self.named_row(step, index)
                rows.append(row)
                properties.append(named)
        return FogiBasis(self.target, _numbered(properties), np.array(rows), spam=self.spam)

    def named_row(self, step: Step, index: int) -> tuple[Real, FogiProperty]:
        """One row of a step, scaled, with its name."""
        offered = self._offered.get(step.operations, [])[: step.preferred]
        row = step.found[index].copy()
        used = row.nonzero()[0]
        if index >= len(offered):
            row[used] = _normalised(row[used])
            used = row.nonzero()[0]
        rates = [self.space.rates[i] for i in used.tolist()]
        terms = FrozenMap(self.space.labelled(row))
        operations = tuple(dict.fromkeys(rate.operation for rate in rates))
        if index < len(offered):
            words = offered[index]
        else:
            words = describe(rates, terms, operations, self._direction(row, operations[0]))
        title = one_qubit_title(words)
        if self.target.qubits > 1 and (index >= len(offered) or is_coupling(rates)):
            title = two_qubit_title(rates, terms, self._drives)
        qubits = tuple(sorted({qubit for rate in rates for qubit in rate.qubits}))
        return row, FogiProperty(
            words.name,
            words.kind,
            words.meaning,
            operations,
            sector_of(rates),
            terms,
            *title,
            qubits,
        )

    def _offer(self, subset: Subset) -> Real:
        """The closed forms for this subset that really are properties of the kind being sought."""
        offered = self._offered[subset] = []
        rows = [np.zeros((0, len(self.space)))]
        for named in named_properties(self.target, self._drives, subset):
            row = snapped(self.space.vector({label: n for label, n in named.terms.items() if n}))
            is_fogi = np.abs(row @ self._matrix).max() < RANK_TOLERANCE
            if is_fogi and (len(subset) == 1 or all(self.frames[g].holds(row) for g in subset)):
                offered.append(named)
                rows.append(row)
        return np.vstack(rows)

    def _direction(self, row: Real, operation: str) -> list[Rate]:
        """The prominent generators in this operation's gauge vector."""
        k = np.abs(row[self.space.blocks[operation]] @ self.action[operation])
        prominent = np.flatnonzero(k > max(_PROMINENT * k.max(), RANK_TOLERANCE))
        return [gauge_space(self.target.qubits).rates[i] for i in prominent.tolist()]


def _normalised(coefficients: Real) -> Real:
    largest = np.abs(coefficients).max()
    lead = coefficients[(np.abs(coefficients) > _SMALLEST_LEAD * largest).argmax()]
    return snapped(coefficients / lead)


def _numbered(properties: list[FogiProperty]) -> Iterator[FogiProperty]:
    """The properties, told apart: a name that several share by a number, and a title in words."""
    numbers, titles = _numbers([p.name for p in properties]), distinct_titles(properties)
    for p, number, title in zip(properties, numbers, titles, strict=True):
        if number or title != p.title:
            yield replace(p, name=p.name + number, kind=p.kind + number, title=title)
        else:
            yield p


def _numbers(texts: list[str]) -> Iterator[str]:
    totals, seen = Counter(texts), Counter[str]()
    for text in texts:
        seen[text] += 1
        yield f" #{seen[text]}" if totals[text] > 1 else ""
