"""Tables of FOGI values, as CSV and as LaTeX."""

import csv
import io
import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from fogi_core.basis.named import radians_per_unit
from fogi_core.basis.properties import FogiBasis, FogiProperty
from fogi_core.notation.causes import qubit_words
from fogi_core.notation.labels import listed, shown
from fogi_core.notation.latex import latex_text, longtable
from fogi_core.notation.typeset import LATEX, format_number, formula, plus_minus

MOST_TERMS = 12
"""A table's formula is cut off after so many terms. The CSV has them all."""

_THIRD_NUMBERS = {
    "Drift": "The drift is what the gauge adds at higher orders, in the unit of the formula.",
    "Standard error": "A standard error is one standard deviation of shot noise.",
    "Gauge ambiguity": "The gauge ambiguity is how far a value could differ in another gauge that "
    "is just as good. It is not a statistical error.",
}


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
        terms = "−" + p.formula[1:] if p.formula.startswith("-") else p.formula
        cells = [p.name, terms, " ".join(p.operations), p.order, p.sector, value, last_number]
        if has_titles:
            cells.append(p.title)
        if warnings:
            cells.append("" if i else " ".join(warnings))
        writer.writerow(cells)
    return text.getvalue()


def to_latex(rows: Iterable[Row], last: str = "Drift", warnings: Sequence[str] = ()) -> str:
    """The rows as one `latex_table`. `last` heads the last number."""
    return latex_table({"": list(rows)}, last, warnings)


def latex_table(
    groups: Mapping[str, Sequence[Row]],
    last: str,
    warnings: Sequence[str] = (),
    *,
    written: Mapping[str, str] | None = None,
    about: str = "",
    label: str = "fogi",
) -> str:
    """A table with a caption and a label, which breaks across pages. Angles are in degrees.

    Args:
        groups: Rows under their subheadings, of which "" is none.
        last: The heading of the last number.
        warnings: Reasons to doubt the values. They end the caption.
        written: Each value as a page writes it, by name, if the last number is a drift.
        about: A sentence on which rows these are.
        label: What follows "tab:" in its label.
    """
    lines: list[list[str]] = []
    for heading, rows in groups.items():
        if heading and rows:
            lines.append([latex_text(heading)])
        lines += [_latex_cells(row, written, is_drift=last == "Drift") for row in rows]
    values, thirds = ({line[i] for line in lines if line[1:]} for i in (2, 3))
    caption = [
        "First-order gauge-invariant (FOGI) properties.",
        about,
        "Every value is zero."
        if values == {"0"}
        else "Values are pure numbers: sums of error rates.",
    ]
    if any(r"\circ" in value for value in values):
        caption[-1] = "Angles are in degrees. Formulas, and other values, are sums of error rates."
    if any(r"\approx" in value for value in values):
        caption.append("A value of ≈ 0 is zero only to first order.")
    if thirds != {"0"}:
        caption.append(_THIRD_NUMBERS.get(last, ""))
    return longtable(
        ["Property", "Formula", "Value", latex_text(last)],
        lines,
        numbers=2,
        caption=" ".join(filter(None, [*caption, *warnings])),
        label=label,
        comments=[f"Warning: {warning}" for warning in warnings],
    )


def written_numbers(row: Row, *, is_drift: bool = False) -> tuple[str, str]:
    """A row's value and its last number, an angle's in degrees. A drift is never an angle."""
    p, value, third = row
    degrees = math.degrees(radians_per_unit(p))

    def written(number: float) -> str:
        digits = format_number((degrees or 1) * number)
        return f"{digits}°" if degrees and digits not in ("0", "∞") else digits

    if isinstance(row, FitRow):
        if math.isinf(third):
            return "not determined", "∞"
        factor, unit = (degrees, "°") if degrees else (1, "")
        found, _, error = plus_minus(factor * value, factor * third, unit).partition(" ± ")
        if error:
            return found, error
    return written(value), format_number(third) if is_drift else written(third)


def _latex_cells(row: Row, written: Mapping[str, str] | None, *, is_drift: bool) -> list[str]:
    p = row.property
    value, third = written_numbers(row, is_drift=is_drift)
    value = written[p.name] if written else value
    terms = formula(p.coefficients, LATEX, most=MOST_TERMS)
    terms = re.sub(r"… (\(\d+ more\))", r"\\dots\\ \\textrm{\1}", terms)
    if value.endswith("°"):
        terms += " = " + latex_text(format_number(row.value)).strip("$")
    return [latex_text(p.title), f"${terms}$", latex_text(value), latex_text(third)]
