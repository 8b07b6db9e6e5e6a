"""The gauge action and the basis, as heat maps."""

from collections import Counter
from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import Scenario, gauge_action, gauge_action_on_entries, operation_spaces
from fogi_core.algebra import SECTORS, Real, pauli_labels, sector_slice
from fogi_core.notation import MEASUREMENT, STATE, listed, shown
from fogi_ui.parts import charts, pickers, text
from fogi_ui.parts.choices import remembered

_COORDINATES = ("Error generators", "PTM entries")
_MOST_DIRECTIONS = 12
_WHOLE_UP_TO = 45
"""A larger basis is shown one subset of operations at a time."""


def action(scenario: Scenario) -> None:
    """The matrix, block by operation, and one block's three spaces."""
    operations, target = list(scenario.space.blocks), scenario.ideal
    with st.container(horizontal=True):
        chosen = pickers.operation("Operation", operations, -len(target.gates))
        memory = remembered("coordinates", _COORDINATES[0])
        coordinates = st.radio("Coordinates", _COORDINATES, horizontal=True, **memory)
        in_rates, sector = coordinates == _COORDINATES[0], ""
        if in_rates and target.qubits > 1:
            memory = remembered("gauge sector", SECTORS[0])
            sector = st.selectbox("Gauge directions", SECTORS, width=140, **memory)
    spaces, name = operation_spaces(target, chosen), text.names([chosen])
    is_whole = len(scenario.space) <= _WHOLE_UP_TO + 12
    text.prose(
        "Each row is a gauge direction, and shows the errors that it makes to first order"
        + ("." if is_whole else f", here on {name} alone."),
        f"The block of {name} has rank {len(spaces.frame)}: that many gauge directions move it "
        "(its reference frame), making as many errors (its relational space).",
        f"That leaves {text.counted(len(spaces.intrinsic), 'intrinsic property')}.",
    )
    figure = _action_map(scenario, operations if is_whole else [chosen], in_rates, sector)
    charts.show(figure, x="Error (the matrix is drawn transposed)", y="Gauge direction", height=430)
    own = scenario.space.labels[scenario.space.blocks[chosen]]
    cells = map(_listed_rows, spaces, (own, own, scenario.gauge_space.labels))
    headings = ["Intrinsic properties", "Relational space", "Reference frame"]
    text.result_table(headings, [cells], caption=f"The three spaces of {shown(chosen)}.")


def _action_map(
    scenario: Scenario, operations: list[str], in_rates: bool, sector: str
) -> go.Figure:
    blocks = (gauge_action if in_rates else gauge_action_on_entries)(scenario.ideal)
    labels = _rate_labels if in_rates else _entry_labels
    matrix = np.vstack([blocks[operation] for operation in operations]).T
    gauges, errors = labels(scenario, ""), [x for op in operations for x in labels(scenario, op)]
    if sector:
        part = sector_slice(sector, scenario.target.qubits)
        moved = np.flatnonzero(matrix[part].any(axis=0)).tolist() or [0]
        matrix, gauges, errors = matrix[part, moved], gauges[part], [errors[i] for i in moved]
    figure = charts.heat_map(matrix, gauges, errors)
    charts.rule_off(figure, [len(blocks[operation]) for operation in operations], rows=False)
    return figure


def _listed_rows(rows: Real, labels: tuple[str, ...]) -> str:
    terms = [{labels[i]: row[i] for i in row.nonzero()[0]} for row in rows[:_MOST_DIRECTIONS]]
    more = [f"… and {len(rows) - len(terms)} more"] if len(rows) > len(terms) else []
    return "<br>".join([*(text.formula(t, 4) for t in terms), *more]) or "none"


def _rate_labels(scenario: Scenario, operation: str) -> list[str]:
    """An operation's rates or, for no operation, the gauge generators."""
    space = scenario.space if operation else scenario.gauge_space
    return list(map(text.rate, space.labels[space.blocks[operation]]))


def _entry_labels(scenario: Scenario, operation: str) -> list[str]:
    """The entries below the top row of a gate's PTM or, for no operation, of K."""
    if operation in (STATE, MEASUREMENT):
        return _rate_labels(scenario, operation)
    paulis = pauli_labels(scenario.target.qubits)
    return [f"{escape(operation or 'K')}<sub>{i},{j}</sub>" for i in paulis[1:] for j in paulis]


def basis(scenario: Scenario) -> None:
    """The coefficients, one row for each property."""
    whole = scenario.basis
    rows = list(range(len(whole)))
    if len(whole) > _WHOLE_UP_TO:
        subsets = list(dict.fromkeys(p.operations for p in whole))
        subset = st.selectbox(
            "Properties of",
            subsets,
            format_func=lambda operations: listed(map(shown, operations)),
            width=300,
            **remembered("part of the basis", subsets[0], subsets),
        )
        rows = [i for i in rows if whole[i].operations == subset]
    terms = np.count_nonzero(whole.matrix, axis=1)
    text.prose(
        "Each row is a property, and each coloured cell is one of its terms, relative to the "
        "largest.",
        f"The median property uses {np.median(terms):.0f} of the {len(whole.labels)} rates, and "
        f"the longest uses {terms.max()}.",
        "Intrinsic rows keep to one operation's columns; relational rows reach across several.",
    )
    block = whole.matrix[rows] / np.abs(whole.matrix[rows]).max(axis=1, keepdims=True)
    used = np.flatnonzero(block.any(axis=0)).tolist()
    names = [escape(whole[i].name) for i in rows]
    figure = charts.heat_map(block[:, used], names, [text.rate(whole.labels[i]) for i in used])
    owners = Counter(scenario.space.rates[i].operation for i in used)
    charts.rule_off(figure, list(owners.values()), rows=False)
    charts.rule_off(figure, list(Counter(whole[i].order for i in rows).values()), rows=True)
    charts.show(figure, height=170 + 20 * len(rows))
