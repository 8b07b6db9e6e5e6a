"""Rates − gauge directions = FOGI properties."""

from collections import Counter

import plotly.graph_objects as go
import streamlit as st

from fogi_core import Scenario
from fogi_core.notation import listed, shown
from fogi_ui.parts import charts, results, text
from fogi_ui.parts.palette import NEUTRAL, SECTORS, operation_colours
from fogi_ui.parts.questions import aside
from fogi_ui.parts.tables import SECTOR_KEY
from fogi_ui.views.structure import matrices


def count(scenario: Scenario) -> None:
    """A waterfall: the rates, less the gauge, shared out by order and sector."""
    basis, rates, generators = scenario.basis, len(scenario.space), len(scenario.gauge_space)
    gauge = rates - len(basis)
    orders = listed(f"{n} {text.order_name(order)}" for order, n in basis.counts.items())
    said = f"{rates} error rates − {gauge} gauge directions = {len(basis)} FOGI properties"
    results.retitle(said)
    text.prose(
        f"<b>{said}.</b>",
        f"They are {orders}; these counts depend on no choice of basis.",
        f"Only {gauge} of the {generators} gauge directions move an operation of this target, and "
        "one that moves none takes nothing away."
        if gauge < generators
        else "Every gauge direction moves some operation, so each takes one number away.",
    )
    figure, colours = go.Figure(), operation_colours(scenario.ideal)

    def block(row: str, start: int, size: int, label: str, colour: str) -> int:
        figure.add_bar(
            y=[row], x=[size], base=start, orientation="h", marker_color=colour,
            marker_line={"color": "white" if size > rates / 100 else colour, "width": 1},
            text=f"{label}<br>{size}",
            textposition="inside", insidetextanchor="middle", textangle=0,
            textfont={"color": "white", "size": 15},
            hovertemplate=f"{label}: {size}<extra></extra>",
        )  # fmt: skip
        return start + size

    end = 0
    for op, own in scenario.space.blocks.items():
        end = block(f"{rates} rates", end, own.stop - own.start, shown(op), colours[op])
    block(f"− {gauge} gauge", len(basis), gauge, "gauge", NEUTRAL)
    end = 0
    for order, total in basis.counts.items():
        row = f"{'+' if end else '='} {total} {text.order_name(order)}"
        sectors = Counter(p.sector for p in basis if p.order == order)
        for sector in filter(sectors.get, SECTORS):
            end = block(row, end, sectors[sector], sector, SECTORS[sector])
    figure.update_layout(barmode="overlay", showlegend=False, yaxis_autorange="reversed")
    figure.update_layout(uniformtext={"mode": "hide", "minsize": 13})
    charts.show(figure, x="Number of dimensions")
    st.caption(SECTOR_KEY)
    aside(
        "action", "How does each gauge direction move each rate?", lambda: matrices.action(scenario)
    )
