"""The full tables of FOGI properties."""

import math
from collections.abc import Callable, Mapping, Sequence
from html import escape
from typing import Any, NamedTuple

import streamlit as st

from fogi_core import FitRow, FogiProperty, Row, Scenario
from fogi_core.basis import (
    GROUPINGS,
    MOST_TERMS,
    grouped,
    largest_first,
    latex_table,
    to_csv,
    written_numbers,
)
from fogi_core.notation import format_number, shown
from fogi_ui.parts import results, text
from fogi_ui.parts.choices import remembered
from fogi_ui.parts.first_order import FogiValue, fogi_values
from fogi_ui.parts.sentences import degrees_in

_MOST_ROWS, _MOST_GROUPS, _MOST_GROUPED = 100, 12, 20
_FAINT = 100
_ANGLES = ("Axis misalignment", "Over-rotation")
"""The meanings of these kinds speak of radians, which a value in degrees is not."""
_FILTER_FROM = 40
"""With more properties than this, tables can be filtered and lead with those that are not zero."""

_KINDS = {
    "Intrinsic properties": "Each belongs to one operation. No gauge can move it elsewhere.",
    "Relational properties": "Each lies between operations. A gauge only changes which is blamed.",
}
SECTOR_KEY = (
    "The sectors are H for rotations, S for random flips, which squeeze, C for shears, and A for "
    "shifts, as by T₁. SPAM involves the state or the measurement."
)
_LEGEND = (
    "Values are to first order in the errors, and “≈ 0” is zero only to that order. Higher orders "
    "are given at zero gauge. The drift is what the gauge adds to them, in the unit of the formula."
)


class Download(NamedTuple):
    """What the files of a table hold beside the rows on show.

    Attributes:
        every: The rows of the CSV, which holds those that are not on show too.
        last: The heading of the last number, and `column` its name in the CSV.
        values: A scenario's own, which are written as on the stage.
        warnings: Reasons to doubt the values.
        about: A sentence for the caption.
    """

    every: Sequence[Row]
    last: str = "Drift"
    column: str = ""
    values: Mapping[str, FogiValue] | None = None
    warnings: Sequence[str] = ()
    about: str = ""


def fogi_tables(scenario: Scenario) -> None:
    """The intrinsic and the relational table, with their downloads."""
    values = fogi_values(scenario)
    every = rows = _first_order_rows(scenario, values)
    st.subheader(f"All {len(every)} FOGI properties", anchor=False)
    text.prose(
        "A gauge is a choice of coordinates for a gate set, and changes no prediction. A "
        "first-order gauge-invariant (FOGI) property is a combination of errors that a small "
        "gauge leaves alone.",
        "The Learn page starts from there.",
    )
    if hidden := scenario.observability.hidden:
        text.notice(
            "This gate set is not informationally complete: to first order, circuits see only "
            f"{scenario.observability.observable} of its {len(every)} FOGI directions. The "
            f"{len(hidden)} properties that cannot be measured on their own are marked. Some may "
            "still show at second order, as an over-rotation does in a long run of half turns.",
            "warning",
        )
    st.caption(_LEGEND)
    if len(every) > _FILTER_FROM:
        rows = largest_first(_filtered(every, scenario), scenario.basis)
    download = Download(every, values=values)
    if scenario.target.qubits > 1:
        _grouped_tables(rows, scenario, download)
        return
    groups = {
        title: [row for row in rows if (row.property.order > 1) == relational]
        for relational, title in enumerate(_KINDS)
    }
    offer({title: members[:_MOST_ROWS] for title, members in groups.items()}, download)
    for title, members in groups.items():
        st.html(f"<p><b>{title} ({len(members)}).</b> {_KINDS[title]}</p>")
        _rows(members, scenario, download)


def table_of(operations: tuple[str, ...], scenario: Scenario) -> None:
    """The properties that belong to just these operations, as the Explorer's tables have them."""
    values = fogi_values(scenario)
    rows = [r for r in _first_order_rows(scenario, values) if r.property.operations == operations]
    if scenario.target.qubits > 1:
        rows = largest_first(rows, scenario.basis)
    property_table(rows, scenario, Download(rows, values=values))
    if rows:
        st.caption(_LEGEND)


def _first_order_rows(scenario: Scenario, values: Mapping[str, FogiValue]) -> list[Row]:
    return [Row(p, values[p.name].first_order, drift) for p, _, drift in scenario.table()]


def ranked_table(scenario: Scenario, download: Download) -> None:
    """The largest first; on two qubits, in groups."""
    show = _grouped_tables if scenario.target.qubits > 1 else property_table
    show(largest_first(download.every, scenario.basis), scenario, download)
    st.caption(
        "Rows are ranked by the size of the error that would give each value. The order counts a "
        "property's operations. " + SECTOR_KEY
    )


def _grouped_tables(rows: Sequence[Row], scenario: Scenario, download: Download) -> None:
    """Ranked rows in groups that fold. Those that are zero stay out, unless all are."""
    memory = remembered(f"grouping beside {download.last}", next(iter(GROUPINGS)))
    by = st.radio("Group by", list(GROUPINGS), horizontal=True, **memory)
    sizes = {
        p.name: abs(x) * scenario.basis.footing[scenario.basis.position(p.name)] for p, x, _ in rows
    }
    least = max(sizes.values(), default=0) / _FAINT
    kept = [row for row in rows if sizes[row.property.name] >= least]
    groups = dict(list(grouped(kept, by).items())[:_MOST_GROUPS])
    offer({heading: own[:_MOST_GROUPED] for heading, own in groups.items()}, download)
    for i, (heading, own) in enumerate(groups.items()):
        label = f"`{heading}`" if by == "Operation" else heading  # users' names are not Markdown
        with st.expander(f"{label} ({len(own)})", expanded=i == 0):
            _rows(own, scenario, download, _MOST_GROUPED)
    st.caption(
        "The largest come first. Those under "
        f"a {_FAINT}th of the largest are left out, and so are groups past {_MOST_GROUPS}. The "
        "CSV holds every property."
    )


def offer(groups: Mapping[str, Sequence[Row]], download: Download, name: str = "") -> None:
    """The menu of a table whose rows on show stand under these headings."""
    every, last, column, values, warnings, about = download
    rows = [row for own in groups.values() for row in own]
    if not rows:
        return
    if len(rows) < len(every):
        about = f"{about} These are {len(rows)} of the {len(every)}.".strip()

    def latex() -> str:
        written = {key: str(value) for key, value in values.items()} if values else None
        return latex_table(groups, last, warnings, written=written, about=about)

    def line(row: Row) -> str:
        value, third = written_numbers(row)
        if values:
            value = str(values[row.property.name])
        elif isinstance(row, FitRow) and math.isfinite(row.standard_error):
            value += f" ± {third}"
        return f"{row.property.title}: **{value}**"

    table = results.Table(
        latex,
        lambda: to_csv(every, column or last, warnings),
        lambda: list(map(line, rows)),
        is_aside=not isinstance(rows[0], FitRow),
    )
    results.add_table(table, name)


def property_table(rows: Sequence[Row], scenario: Scenario, download: Download) -> None:
    """Properties with their numbers, and the menu that saves them."""
    offer({"": rows[:_MOST_ROWS]}, download)
    _rows(rows, scenario, download)


def _rows(
    rows: Sequence[Row], scenario: Scenario, download: Download, most: int = _MOST_ROWS
) -> None:
    if rows:
        text.table(
            ["Name", "Formula", "Operations", "Order", "Sector", "Value", download.last],
            (_cells(row, scenario, download.values) for row in rows[:most]),
            numbers=2,
            kind="properties",
        )
    if len(rows) > most:
        st.caption(f"The first {most} of {len(rows)}. The CSV holds them all.")


def _cells(row: Row, scenario: Scenario, values: Mapping[str, FogiValue] | None) -> list[str]:
    p, target = row.property, scenario.ideal
    flag = text.flag(p.name, scenario.observability)
    meaning = p.meaning
    if (values[p.name].degrees if values else degrees_in(p)) and p.kind.startswith(_ANGLES):
        meaning = f"Its formula gives {meaning[0].lower()}{meaning[1:]}"
    return [
        f"{escape(p.title)} {flag}<small>{escape(meaning)}</small>",
        text.formula(p.coefficients, MOST_TERMS),
        text.operation_chips(p.operations, target),
        str(p.order),
        text.sector_chip(p.sector),
        *([_value_cell(values[p.name]), format_number(row[2])] if values else _estimate_cells(row)),
    ]


def _estimate_cells(row: Row) -> list[str]:
    """An estimate and its uncertainty, both in degrees if it is an angle."""
    value = FogiValue(row.value, row.value, degrees_in(row.property))
    return [_value_cell(value), value.written(row[2])]


def _value_cell(value: FogiValue) -> str:
    cell = _bold_unless_zero(str(value))
    if value.degrees and value.first_order:
        cell += f"<small>formula: {format_number(value.first_order)}</small>"
    if (whole := value.written(value.with_higher_orders)) != value.written(value.first_order):
        cell += f"<small>with higher orders: {whole}</small>"
    return cell


def _bold_unless_zero(number: str) -> str:
    return number if number in ("0", "≈ 0") else f"<b>{number}</b>"


def _filtered(rows: list[Row], scenario: Scenario) -> list[Row]:
    facets: dict[str, Callable[[FogiProperty], Sequence[object]]] = {
        "Operation": lambda p: [shown(operation) for operation in p.operations],
        "Order": lambda p: [p.order],
        "Sector": lambda p: [p.sector],
    }
    every = [row.property for row in rows]
    with st.container(horizontal=True):
        for label, facet in facets.items():
            options = dict.fromkeys(value for p in every for value in facet(p))
            if (wanted := _filter(label, list(options))) is not None:
                rows = [row for row in rows if wanted in facet(row.property)]
        if scenario.target.qubits > 1:
            sets = {"Qubit 0 alone": {0}, "Qubit 1 alone": {1}, "Both": {0, 1}}
            if chosen := _filter("Qubit", list(sets)):
                rows = [row for row in rows if set(row.property.qubits) == sets[chosen]]
    return rows


def _filter(label: str, options: list[Any]) -> Any:
    memory = remembered(f"filter by {label}", None, options)
    return st.selectbox(label, options, None, placeholder="Any", **memory)
