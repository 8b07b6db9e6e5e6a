"""Operations as reference frames, and the polygons that their gauge vectors close."""

from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import Scenario, gauge_vectors, operation_spaces, pairwise_properties, shared_frame
from fogi_core.noise import error_space
from fogi_core.notation import describe_direction, shown
from fogi_core.structure import polygon
from fogi_ui.parts import charts, pickers, results, text
from fogi_ui.parts.choices import remembered
from fogi_ui.parts.palette import ACCENT, operation_colours
from fogi_ui.parts.questions import aside, offer_example

_MOST_ROWS = 30


def frames(scenario: Scenario) -> None:
    """Two frames as intervals of gauge space, and the property of each shared direction."""
    operations, target = list(scenario.space.blocks), scenario.ideal
    if len(operations) < 2:
        return offer_example("One operation has nothing to be compared with.", "Tilted axis")
    with st.container(horizontal=True):
        first = pickers.operation("First operation", operations, -2)
        second = pickers.operation("Second operation", [o for o in operations if o != first], -1)
    relation, directions = shared_frame(target, first, second)
    a, b = (len(operation_spaces(target, op).frame) for op in (first, second))
    shared, total = len(directions), len(scenario.gauge_space)
    text.prose(
        f"An operation is a reference frame for the gauge directions that move it: {a} of the "
        f"{total} for {text.names([first])}, and {b} for {text.names([second])}.",
        f"These frames are <b>{relation}</b>, with {text.counted(shared, 'direction')} in common.",
        "Each gives one pairwise property: how far the two have been shifted apart along it."
        if shared
        else "So the two have no pairwise property.",
    )
    colours = operation_colours(target)
    figure = go.Figure(
        go.Bar(
            y=[shown(first), "shared", shown(second)],
            x=[a, shared, b],
            base=[0, a - shared, a - shared],
            text=[a, shared, b],
            orientation="h",
            insidetextanchor="middle",
            marker_color=[colours[first], ACCENT, colours[second]],
            hoverinfo="skip",
        )
    ).update_layout(xaxis_range=[0, total], yaxis_autorange="reversed")
    charts.show(figure, x="Dimensions of gauge space", height=250)
    rows = pairwise_properties(target, first, second)
    cells = [
        [describe_direction(k), text.formula(k), text.formula(error_space(target).labelled(row))]
        for k, row in zip(directions[:_MOST_ROWS], rows, strict=False)
    ]
    if cells:
        caption = f"Gauge directions that move both {shown(first)} and {shown(second)}."
        if shared > _MOST_ROWS:
            caption += f" These are the first {_MOST_ROWS} of {shared}."
        headings = ["Shared direction", "Gauge vector", "Its relational property"]
        text.result_table(headings, cells, caption=caption)
    if shared > _MOST_ROWS:
        st.caption(f"The first {_MOST_ROWS} of {shared}.")
    return aside(
        "polygon", "Why does a relational property hold still?", lambda: _polygon(scenario)
    )


def _polygon(scenario: Scenario) -> None:
    """One property's gauge vectors, head to tail."""
    relational = [p for p in scenario.basis if p.order > 1]
    if not relational:
        return text.notice("This gate set has no relational property.")
    titles = {p.title: p for p in sorted(relational, key=lambda p: (-p.order, p.sector == "SPAM"))}
    memory = remembered("relational property", next(iter(titles)), titles)
    p = titles[st.selectbox("Relational property", list(titles), width=520, **memory)]
    vectors = gauge_vectors(scenario.ideal, p.coefficients)
    results.retitle(f"The gauge vectors of “{p.title}” add up to zero")
    shape = {
        2: "The two are equal and opposite.",
        3: "The three close a triangle, and no two cancel.",
    }
    text.prose(
        f"The property is {text.formula(p.coefficients, 24)}.",
        "Each operation's part of it changes along one gauge vector <i>k</i>, and it is FOGI "
        "because these add up to zero.",
        shape.get(
            p.order, f"The {p.order} close a polygon, drawn in the plane that holds most of it."
        ),
    )
    corners, colours = polygon(vectors.values()), operation_colours(scenario.ideal)
    figure = go.Figure()
    for i, operation in enumerate(vectors):
        lift = 0.03 * corners[1, 0] * i if p.order == 2 else 0  # or one would hide the other
        x, y = corners[i : i + 2, 0], corners[i : i + 2, 1] + lift
        head = {"symbol": "arrow", "angleref": "previous", "size": [0, 22], "opacity": 1}
        name = f"<i>k</i> of {escape(shown(operation))}"
        figure.add_trace(
            charts.line(x, y, name, colours[operation], width=5, mode="lines+markers", marker=head)
        )
    charts.show(charts.bare(figure), height=340)
    lengths = {op: f"{np.linalg.norm(k):.3g}" for op, k in vectors.items()}
    cells = (
        [
            text.operation_chips([op], scenario.ideal),
            text.formula(scenario.gauge_space.labelled(k)),
            lengths[op],
        ]
        for op, k in vectors.items()
    )
    caption = f"Gauge vectors of “{p.title}”, which add up to zero."
    headings = ["Operation", "Gauge vector", "Length"]
    return text.result_table(headings, cells, numbers=1, caption=caption)
