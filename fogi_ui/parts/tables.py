"""The full tables of FOGI properties."""

from collections.abc import Callable, Mapping, Sequence
from html import escape

import streamlit as st

from fogi_core import FogiProperty, Scenario, notation
from fogi_core.basis import GROUPINGS, Row, grouped, largest_first, to_csv, to_latex
from fogi_core.notation import shown
from fogi_ui.parts import text
from fogi_ui.state.ranges import degrees_per_unit
from fogi_ui.state.sweeps import Sweep

_MOST_ROWS, _MOST_GROUPS, _MOST_GROUPED = 100, 12, 20
_FAINT = 100
_MOST_TERMS = 12
_FILTER_FROM = 40
"""With more properties than this, tables can be filtered and lead with those that are not zero."""

_KINDS = {
    "Intrinsic properties": "Each belongs to one operation. No gauge can move it elsewhere.",
    "Relational properties": "Each lies between operations. A gauge only changes which is blamed.",
}


def fogi_tables(scenario: Scenario) -> None:
    """The intrinsic and the relational table, with their downloads."""
    every = rows = scenario.table()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.subheader(f"All {len(every)} FOGI properties", anchor=False)
        table_downloads(every)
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
    readings = _first_order(scenario, every)
    if len(every) > _FILTER_FROM:
        rows = largest_first(_filtered(every, scenario), scenario.basis)
    if scenario.target.qubits > 1:
        _grouped_tables(rows, scenario, readings=readings)
        return
    for relational, (title, meaning) in enumerate(_KINDS.items()):
        members = [row for row in rows if (row.property.order > 1) == relational]
        st.html(f"<p><b>{title} ({len(members)}).</b> {meaning}</p>")
        property_table(members, scenario, readings=readings)


def ranked_table(rows: Sequence[Row], scenario: Scenario, last: str) -> None:
    """The largest first; on two qubits, in groups."""
    show = _grouped_tables if scenario.target.qubits > 1 else property_table
    show(largest_first(rows, scenario.basis), scenario, last)
    st.caption(
        "Rows are ranked by the size of the error that would give each value. The order counts a "
        "property's operations. The sectors are H for rotations, S for random flips, C for their "
        "correlations, and A for pulls, as by T₁."
    )


def _grouped_tables(
    rows: Sequence[Row],
    scenario: Scenario,
    last: str = "Drift",
    readings: Mapping[str, str] | None = None,
) -> None:
    """Ranked rows in groups that fold. Those that are zero stay out, unless all are."""
    by = st.radio("Group by", list(GROUPINGS), horizontal=True)
    sizes = {
        p.name: abs(x) * scenario.basis.footing[scenario.basis.position(p.name)] for p, x, _ in rows
    }
    least = max(sizes.values(), default=0) / _FAINT
    kept = [row for row in rows if sizes[row.property.name] >= least]
    for i, (heading, own) in enumerate(list(grouped(kept, by).items())[:_MOST_GROUPS]):
        label = f"`{heading}`" if by == "Operation" else heading  # users' names are not Markdown
        with st.expander(f"{label} ({len(own)})", expanded=i == 0):
            property_table(own, scenario, last, readings, _MOST_GROUPED)
    st.caption(
        "The largest come first. Those under "
        f"a {_FAINT}th of the largest are left out, and so are groups past {_MOST_GROUPS}. The "
        "downloads hold every property."
    )


def _first_order(scenario: Scenario, rows: list[Row]) -> dict[str, str]:
    """By name, each value as the stage writes it, with the digits that first order supports."""
    return {
        row.property.name: notation.format_first_order(
            value, abs(row.value - value), degrees_per_unit(scenario, row.property)
        )
        for row, value in zip(rows, Sweep.of(scenario).first_order.tolist(), strict=True)
    }


def table_downloads(
    rows: Sequence[Row], last: str = "Drift", column: str = "", warnings: Sequence[str] = ()
) -> None:
    """The rows as LaTeX and as CSV, whose last `column` may have a name of its own.

    The mark at its start makes spreadsheets read CSV as UTF-8.
    """
    text.download(
        "CSV", lambda: to_csv(rows, column or last, warnings).encode("utf-8-sig"), "fogi.csv"
    )
    text.download("LaTeX", lambda: to_latex(rows, last, warnings), "fogi.tex")


def property_table(
    rows: Sequence[Row],
    scenario: Scenario,
    last: str = "Drift",
    readings: Mapping[str, str] | None = None,
    most: int = _MOST_ROWS,
) -> None:
    """Properties with their values and drifts. A reading stands above the value that it rounds."""
    if rows:
        headings = ["Name", "Formula", "Operations", "Order", "Sector", "Value", last]
        text.table(
            headings,
            (_cells(row, scenario, readings or {}) for row in rows[:most]),
            numbers=2,
        )
    if len(rows) > most:
        st.caption(f"The first {most} of {len(rows)}. The downloads hold them all.")


def _cells(row: Row, scenario: Scenario, readings: Mapping[str, str]) -> list[str]:
    p, target = row.property, scenario.ideal
    flag = text.flag(p.name, scenario.observability)
    value, drift = notation.format_number(row.value), notation.format_number(row.drift)
    reading = readings.get(p.name, value)
    return [
        f"{escape(p.title)} {flag}<small>{escape(p.meaning)}</small>",
        text.formula(p.coefficients, _MOST_TERMS),
        text.operation_chips(p.operations, target),
        str(p.order),
        text.sector_chip(p.sector),
        (reading if reading in ("0", "≈ 0") else f"<b>{reading}</b>")
        + f"<small>formula: {value}</small>" * (reading != value),
        drift,
    ]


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
            if (wanted := st.selectbox(label, options, None, placeholder="Any")) is not None:
                rows = [row for row in rows if wanted in facet(row.property)]
        if scenario.target.qubits > 1:
            sets = {"Qubit 0 alone": {0}, "Qubit 1 alone": {1}, "Both": {0, 1}}
            if chosen := st.selectbox("Qubit", sets, None, placeholder="Any"):
                rows = [row for row in rows if set(row.property.qubits) == sets[chosen]]
    return rows
