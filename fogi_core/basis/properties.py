"""A FOGI property, and a basis of them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property
from html import escape
from typing import overload

import numpy as np
import scipy.linalg
from numpy.typing import ArrayLike

from fogi_core.algebra.arrays import Real, as_real, frozen, snapped
from fogi_core.errors import FogiError, quoted
from fogi_core.fixing.aligning import favouring_gates
from fogi_core.gatesets.arguments import Batch, checked_arguments
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.rates import rate_vector, with_rate_vector
from fogi_core.noise.space import error_space, finite, strengths
from fogi_core.notation import typeset
from fogi_core.notation.display import html_table

_LARGEST_RATE = 0.5
_MOST_TERMS = 8

_MOST_TRIED = 2000
"""Among this many names, a mistyped one is looked for."""


@dataclass(frozen=True)
class FogiProperty:
    """A combination of error rates that no gauge changes to first order.

    Attributes:
        name: Unique within its basis, such as "Over-rotation of Gx".
        kind: The name without its operations, such as "Over-rotation".
        meaning: One sentence on what it measures.
        operations: The operations whose rates it combines: "rho", "M" or gate names.
        sector: H, S, C, A, S+C, or SPAM where the state or the measurement takes part.
        coefficients: Rate label → coefficient, zeros left out.
        title: Its name in a laboratory's words, for people. It may be reworded; `name` never is.
        cause: The kind of error in the title, such as "T₁ decay".
        qubits: The qubits that its rates touch.
    """

    name: str
    kind: str
    meaning: str
    operations: tuple[str, ...]
    sector: str
    coefficients: Mapping[str, float]
    title: str = field(default="", compare=False)
    cause: str = field(default="", compare=False)
    qubits: tuple[int, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "title", self.title or self.name)
        object.__setattr__(self, "cause", self.cause or self.kind)

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def order(self) -> int:
        """The number of its operations: 1 if it is intrinsic, more if it is relational."""
        return len(self.operations)

    @property
    def formula(self) -> str:
        """Its formula as text, in rate labels."""
        return typeset.formula(self.coefficients)

    @property
    def latex(self) -> str:
        """Its formula for LaTeX's maths mode."""
        return typeset.formula(self.coefficients, typeset.LATEX)

    @property
    def cells(self) -> list[str]:
        """Its title, its kind and its formula, as HTML for a table."""
        formula = typeset.formula(self.coefficients, typeset.HTML, most=_MOST_TERMS)
        return [escape(self.title), "relational" if self.order > 1 else "intrinsic", formula]


class Properties(Sequence[FogiProperty]):
    """A sequence of properties that can also be indexed by name."""

    def __init__(self, properties: Iterable[FogiProperty]) -> None:
        self._properties = tuple(properties)
        self._positions = {p.name: i for i, p in enumerate(self._properties)}

    def __len__(self) -> int:
        return len(self._properties)

    @overload
    def __getitem__(self, key: int | str) -> FogiProperty: ...
    @overload
    def __getitem__(self, key: slice) -> Sequence[FogiProperty]: ...
    def __getitem__(self, key: int | str | slice) -> FogiProperty | Sequence[FogiProperty]:
        return self._properties[self.position(key) if isinstance(key, str) else key]

    def __contains__(self, item: object) -> bool:
        return item in (self._positions if isinstance(item, str) else self._properties)

    def _repr_html_(self) -> str:
        caption = repr(self).strip("<>")
        return html_table(caption, ["Name", "Kind", "Formula"], [p.cells for p in self])

    @property
    def counts(self) -> dict[int, int]:
        """The number of properties of each order."""
        return dict(sorted(Counter(p.order for p in self).items()))

    def position(self, name: str) -> int:
        """Find a property by its name.

        Args:
            name: The property's `name`.

        Returns:
            Its index in the basis, and in any array of values.
        """
        if name not in self._positions:
            near = get_close_matches(str(name)[:80], list(self._positions)[:_MOST_TRIED], 1, 0.85)
            hint = f" The nearest name is {quoted(near[0], 80)}." if near else ""
            raise FogiError(f"This basis has no property {quoted(name, 80)}.{hint}")
        return self._positions[name]


class FogiBasis(Properties):
    """A basis of a target's FOGI properties: a sequence that can also be indexed by name.

    Attributes:
        target: The ideal gate set.
        spam: Whether the state and the measurement take part.
        labels: The rate of each column of `matrix`.
        matrix: One row of coefficients for each property.
        is_orthogonal: Whether it comes from `orthogonal_basis`, whose orders can be higher.
    """

    def __init__(
        self,
        target: GateSet,
        properties: Iterable[FogiProperty],
        matrix: Real,
        *,
        spam: bool,
        is_orthogonal: bool = False,
    ) -> None:
        super().__init__(properties)
        self.target, self.spam, self.matrix = target, spam, frozen(matrix)
        self.is_orthogonal = is_orthogonal
        self.labels = error_space(target, spam=spam).labels

    def __repr__(self) -> str:
        return f"<FogiBasis of {len(self)} properties for {', '.join(self.target.gates)}>"

    @checked_arguments
    def values(self, noisy: Batch) -> Real:
        """Apply each property's formula to the `error_rates` of a gate set.

        Args:
            noisy: The gate set with its errors, or a batch of them.

        Returns:
            The values, with shape (…, properties).
        """
        return rate_vector(noisy, self.target, spam=self.spam) @ self.matrix.T

    @cached_property
    def footing(self) -> Real:
        """Factors that make values comparable: each gives the `size` of the error behind one.

        That is the single rate which would most easily give the value, weighted as in `strengths`.
        """
        weights = strengths(error_space(self.target, spam=self.spam))
        return frozen(1 / np.abs(self.matrix / weights).max(axis=1))

    @cached_property
    def directions(self) -> Real:
        """For each property, the smallest rates that give it the value 1 and all others 0."""
        q, r = scipy.linalg.qr(self.matrix.T, mode="economic")
        return frozen(snapped(np.asarray(scipy.linalg.solve_triangular(r, q.T), dtype=float)))

    def gate_set(self, values: Mapping[str, float] | ArrayLike) -> GateSet:
        """Make the gate set that has these FOGI values.

        Args:
            values: One FOGI value for each property, or values by name, of which any left out are
                0.

        Returns:
            The gate set, in the gauge that favours the gates. Fits and `analyze` give their values
            in that gauge too.
        """
        rates = self.checked(values) @ self.directions
        if (largest := np.abs(rates).max()) > _LARGEST_RATE:
            raise FogiError(
                f"These values need an error rate of {largest:.2g}, which is not small. They are "
                "too large, or the target is so near a special one that they are nearly dependent."
            )
        rows = rates.reshape(-1, rates.shape[-1])
        moved = [favouring_gates(x, self.target, spam=self.spam) for x in rows]
        return with_rate_vector(self.target, np.reshape(moved, rates.shape))

    def checked(self, values: Mapping[str, float] | ArrayLike) -> Real:
        """Check FOGI values, and put them in the order of the basis.

        Args:
            values: One FOGI value for each property, or values by name, of which any left out are
                0.

        Returns:
            The values, with shape (…, properties).
        """
        if isinstance(values, Mapping):
            vector = np.zeros(len(self))
            for name, value in values.items():
                vector[self.position(name)] = finite(value, f"The value of {name}")
        elif (vector := as_real(values, "The values")).shape[-1:] != (len(self),):
            raise FogiError(f"Expected {len(self)} values, but they have shape {vector.shape}.")
        return vector
