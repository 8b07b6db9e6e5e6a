"""Tables of FOGI values, as CSV and as LaTeX."""

import csv
import io
import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from fogi_core.algebra.arrays import ROUNDOFF
from fogi_core.basis.properties import FogiBasis, FogiProperty
from fogi_core.notation.causes import qubit_words
from fogi_core.notation.labels import listed, shown
from fogi_core.notation.typeset import latex_text


class Row(NamedTuple):
    """One line of a scenario's table.

    Attributes:
        property: A FOGI property.
        value: Its value in the present gauge.
        drift: That value less the one at zero gauge.
    """

    property: FogiProperty
    value: float
    drift: float


# The two kinds below are built on `Row` so that released programs, which read the third number of
# any table as `drift`, keep working.


class FitRow(Row):
    """One line of a fit's table: `property`, `value` and `standard_error`."""

    @property
    def standard_error(self) -> float:
        """One standard deviation of the value; infinite if the circuits do not determine it."""
        return self[2]

    def __repr__(self) -> str:
        return "FitRow(property={!r}, value={!r}, standard_error={!r})".format(*self)


class EstimateRow(Row):
    """One line of an estimate's table: `property`, `value` and `gauge_ambiguity`."""

    @property
    def gauge_ambiguity(self) -> float:
        """How far the value could differ in another gauge that is just as good."""
        return self[2]

    def __repr__(self) -> str:
        return "EstimateRow(property={!r}, value={!r}, gauge_ambiguity={!r})".format(*self)


AnyRow = TypeVar("AnyRow", bound=Row)


def largest_first(rows: Iterable[AnyRow], basis: FogiBasis) -> list[AnyRow]:
    """The rows, ranked by the size of the error behind each value, whatever its coefficients."""

    def size(row: Row) -> float:
        return round(abs(row.value) * float(basis.footing[basis.position(row.property.name)]), 12)

    return sorted(rows, key=size, reverse=True)


GROUPINGS: dict[str, Callable[[FogiProperty], str]] = {
    "Kind": lambda p: p.cause,
    "Operation": lambda p: listed(map(shown, p.operations)),
    "Qubits": lambda p: qubit_words(p.qubits).capitalize() if p.qubits else "No one qubit",
}
"""The ways to group properties, each as the heading that it gives one."""


def grouped(rows: Iterable[Row], by: str) -> dict[str, list[Row]]:
    """Rows under their headings. Rows and groups both keep the order in which they first come."""
    groups: dict[str, list[Row]] = {}
    for row in rows:
        groups.setdefault(GROUPINGS[by](row.property), []).append(row)
    return groups


def to_csv(rows: Iterable[Row], last: str = "Drift", warnings: Sequence[str] = ()) -> str:
    """One line for each property, with its numbers in full. `last` heads the last number.

    Titles follow that, if any differs from its name. Any warnings stand last, on the first line.
    """
    text, every = io.StringIO(), list(rows)
    has_titles = any(p.title != p.name for p, _, _ in every)
    writer = csv.writer(text)
    heads = ["name", "formula", "operations", "order", "sector", "value", last.lower()]
    if has_titles:
        heads.append("title")
    writer.writerow([*heads, "warnings"] if warnings else heads)
    for i, (p, value, last_number) in enumerate(every):
        # A spreadsheet runs a cell that starts with a hyphen; the others start with a letter.
        formula = "−" + p.formula[1:] if p.formula.startswith("-") else p.formula
        cells = [p.name, formula, " ".join(p.operations), p.order, p.sector, value, last_number]
        if has_titles:
            cells.append(p.title)
        if warnings:
            cells.append("" if i else " ".join(warnings))
        writer.writerow(cells)
    return text.getvalue()


def to_latex(rows: Iterable[Row], last: str = "Drift", warnings: Sequence[str] = ()) -> str:
    """A table that breaks across pages. It needs the longtable and booktabs packages.

    Any warnings stand above it, as comments.
    """
    head = [
        *(f"% Warning: {' '.join(warning.split())}" for warning in warnings),
        r"% \usepackage{longtable, booktabs}",
        r"\begin{longtable}{p{.2\linewidth} p{.26\linewidth} p{.1\linewidth} c c r r}",
        r"\toprule",
        rf"Name & Formula & Operations & Order & Sector & Value & {last} \\",
        r"\midrule \endhead",
    ]
    return "\n".join([*head, *map(_latex_line, rows), r"\bottomrule", r"\end{longtable}", ""])


def _latex_line(row: Row) -> str:
    p, value, last_number = row
    cells = [
        rf"\raggedright {latex_text(p.title)}",
        rf"\raggedright ${p.latex}$",
        latex_text(", ".join(map(shown, p.operations))),
        str(p.order),
        p.sector,
        _latex_number(value),
        _latex_number(last_number),
    ]
    return " & ".join(cells) + r" \\"


def _latex_number(value: float) -> str:
    if math.isinf(value):
        return r"$\infty$"
    mantissa, exponent = f"{value:.2e}".split("e")
    return "$0$" if abs(value) < ROUNDOFF else rf"${mantissa}\times10^{{{int(exponent)}}}$"
