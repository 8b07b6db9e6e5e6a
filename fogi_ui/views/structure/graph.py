"""The operations as a map: properties on its nodes, edges and hubs."""

from collections import Counter

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import Scenario, Target
from fogi_core.notation import listed, shown
from fogi_ui.parts import charts, text
from fogi_ui.parts.choices import chosen, remembered
from fogi_ui.parts.palette import ACCENT, NEUTRAL, operation_colours
from fogi_ui.parts.questions import aside
from fogi_ui.parts.tables import table_of
from fogi_ui.state import session
from fogi_ui.views.structure import matrices

Subset = tuple[str, ...]

_MOST_NODES = 5
"""With more operations than this, edges would cross too often to be followed."""

_KEYS = {
    False: "A node counts an operation's intrinsic properties, an edge those of a pair, and a "
    "diamond those that need three operations or more.",
    True: "Read it like a chart of distances. The end of each row counts that operation's "
    "intrinsic properties, and each other square those that it shares with the one below. Sets of "
    "three or more are in the list.",
}


def operations_map(scenario: Scenario) -> None:
    """The map, and the properties of the part that is selected in it or in the list."""
    counts = Counter[Subset]({(op,): 0 for op in scenario.space.blocks})
    counts.update(p.operations for p in scenario.basis)
    subsets, busiest = list(counts), max(counts, key=lambda s: (len(s) > 1, counts[s]))
    is_crowded = len(scenario.space.blocks) > _MOST_NODES
    text.prose(
        _KEYS[is_crowded],
        f"Here {text.names(busiest)} share the most, {counts[busiest]}." if busiest[1:] else "",
        "Where pairs overlap, the basis keeps the first that it meets. Select a part to list it.",
    )
    figure = (_chart if is_crowded else _map)(scenario, counts)
    clicked = charts.selected_point(figure, f"map {hash(scenario.target)}")
    clicks = session.kept("clicks on the map", dict[Target, object])
    if clicked is not None and clicked != clicks.get(scenario.target):
        chosen()["part of the map"] = subsets[int(np.ravel(clicked)[0])]
    clicks[scenario.target] = clicked
    part = st.selectbox(
        "Properties of",
        subsets,
        format_func=lambda subset: f"{listed(map(shown, subset))} ({counts[subset]})",
        width=320,
        **remembered("part of the map", busiest, subsets),
    )
    table_of(part, scenario)
    aside("basis", "Which rates is each property made of?", lambda: matrices.basis(scenario))


def _chart(scenario: Scenario, counts: Counter[Subset]) -> go.Figure:
    """A triangle of squares, one for each operation and each pair."""
    operations, colours = list(scenario.space.blocks), operation_colours(scenario.ideal)
    cells = {i: s for i, s in enumerate(counts) if len(s) < 3}
    most, step = max([1, *(n for s, n in counts.items() if len(s) == 2)]), 350 / len(operations)
    shades = [f"rgba(125,135,155,{0.1 + 0.3 * counts[s] / most:.2f})" for s in cells.values()]
    squares = go.Scatter(
        x=[operations.index(s[0]) for s in cells.values()],
        y=[operations.index(s[-1]) for s in cells.values()],
        mode="markers+text",
        customdata=list(cells),
        text=[str(counts[s]) for s in cells.values()],
        textfont={"size": min(15, 0.45 * step)},
        hovertext=list(map(text.names, cells.values())),
        hoverinfo="text",
        unselected_marker_opacity=0.75,
        marker={
            "symbol": "square",
            "opacity": 1,
            "size": 0.88 * step,
            "color": [
                x if s[1:] else "rgba(0,0,0,0)" for s, x in zip(cells.values(), shades, strict=True)
            ],
            "line": {
                "width": [0 if s[1:] else 3 for s in cells.values()],
                "color": [colours[s[0]] for s in cells.values()],
            },
        },
    )
    ends = [-0.5, len(operations) - 0.5]
    axis = {"tickvals": list(range(len(operations))), "ticktext": list(map(shown, operations))}
    axis |= {"showgrid": False, "zeroline": False, "fixedrange": True, "constrain": "domain"}
    figure = go.Figure(squares).update_xaxes(axis, range=ends, constraintoward="left")
    return figure.update_yaxes(axis, range=ends[::-1], scaleanchor="x")


def _map(scenario: Scenario, counts: Counter[Subset]) -> go.Figure:
    operations, colours = list(scenario.space.blocks), operation_colours(scenario.ideal)
    turns = np.exp(1j * np.pi * (0.75 - 2 * np.arange(len(operations)) / len(operations)))
    places = dict(zip(operations, 1.5 * turns.real + 1j * turns.imag, strict=True))
    figure, centres = go.Figure(), list[complex]()
    for subset in counts:
        corners = np.array([places[op] for op in subset])
        centres.append(_free_place(corners, centres, len(operations)))
        spokes = np.ravel([(corner, centres[-1], np.nan) for corner in corners])
        colour, dash = (NEUTRAL, "solid") if len(subset) == 2 else (ACCENT, "dot")
        width = 1 + 5 * counts[subset] / max(counts.values()) if len(subset) == 2 else 1.2
        figure.add_trace(
            charts.line(
                spokes.real, spokes.imag, "", colour, dash=dash, width=width, hoverinfo="skip"
            )
        )
    figure.add_scatter(
        x=np.real(centres),
        y=np.imag(centres),
        mode="markers+text",
        customdata=list(range(len(counts))),
        text=[f"<b>{shown(s[0])}</b><br>{n}" if len(s) == 1 else str(n) for s, n in counts.items()],
        textfont={"color": "white", "size": 14},
        hovertext=list(map(text.names, counts)),
        hoverinfo="text",
        unselected_marker_opacity=0.75,
        marker={
            "opacity": 1,
            "size": [62 if len(s) == 1 else 29 for s in counts],
            "symbol": ["diamond" if len(s) > 2 else "circle" for s in counts],
            "color": [
                colours[s[0]] if len(s) == 1 else ACCENT if s[2:] else NEUTRAL for s in counts
            ],
        },
    )
    return charts.bare(figure).update_layout(showlegend=False)


def _free_place(corners: np.ndarray, taken: list[complex], nodes: int) -> complex:
    """The centre of some corners or, if that is crowded, a point on the way to one of them.

    The first `nodes` places that are taken are the operations, which are drawn larger.
    """
    centre = complex(corners.mean())
    options = [centre, *(centre + s * (c - centre) for s in (0.25, 0.5) for c in corners)]

    def room(z: complex) -> float:
        gaps = [abs(z - other) for other in taken]
        return min([0.22, *(gap - 0.15 for gap in gaps[:nodes]), *gaps[nodes:]])

    return max(options, key=room)
