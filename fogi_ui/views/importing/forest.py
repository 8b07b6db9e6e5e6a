"""Fitted values with their intervals, and where the fit fails."""

from collections.abc import Sequence
from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import CountsFit, PassFit
from fogi_core.algebra import Real
from fogi_core.counts import FitSummary, residuals
from fogi_ui.parts import charts, text
from fogi_ui.parts.fit_sentences import significant_values
from fogi_ui.parts.palette import INVARIANT, NEUTRAL
from fogi_ui.parts.units import by_unit, unit_of

_MOST_ROWS = 26
_PLAIN_EXCESS = 4
_EXCESS = [
    [0, "rgba(125,135,155,0.14)"],
    [0.18, "rgba(125,135,155,0.14)"],
    [0.4, "#e8a33d"],
    [1, "#c22f45"],
]


def forest(fit: FitSummary, passes: Sequence[PassFit]) -> None:
    """A chart for each unit of the values. Those that differ from zero lead."""
    errors = fit.errors
    known = np.flatnonzero(np.isfinite(errors) & (errors > 0))
    ranked = sorted(known.tolist(), key=lambda i: -abs(fit.values[i] / fit.standard_errors[i]))
    said = [f"<b>{significant_values(fit)}</b>"]
    if fit.is_significant.any():
        said.append(f"A green diamond misses zero by {fit.threshold:.1f} standard errors or more.")
    if ranked:
        said.append("Each bar is a 95% interval, so one in twenty misses the truth by chance.")
    others = {f"Rival fit {i + 1}": values for i, values in enumerate(fit.rival_values)}
    if others:
        said.append("A red ring is the value in a rival fit.")
    elif passes:
        others = {
            own.name: np.where(
                (own.standard_errors < np.inf) & (fit.widening > 0), own.values, np.nan
            )
            for own in passes
        }
        said.append("Where the passes disagree, a red ring is the value in one pass alone.")
    text.prose(*said)
    for title, own in by_unit(fit.basis, ranked).items():
        if len(own) > _MOST_ROWS:
            _panel(fit, others, own[:_MOST_ROWS], f"{title} (the first {_MOST_ROWS} of {len(own)})")
        else:
            _panel(fit, others, own, title)


def _panel(fit: FitSummary, others: dict[str, Real], rows: list[int], title: str) -> None:
    scales, axis = unit_of(fit.basis, rows)
    figure, places = go.Figure(), np.arange(len(rows))
    values, margins = scales * fit.values[rows], charts.NINETY_FIVE * scales * fit.errors[rows]
    for label, colour, symbol, is_firm in (
        ("Differs from zero", INVARIANT, "diamond", True),
        ("May be zero", NEUTRAL, "circle", False),
    ):
        own = fit.is_significant[rows] == is_firm
        marks = charts.points(values[own], places[own], label, colour, size=8, symbol=symbol)
        bars = {"array": margins[own], "width": 0, "thickness": 2.5}
        figure.add_trace(marks.update(error_x=bars, meta=charts.INTERVAL))
    most_doubted = np.argmax(fit.widening * fit.basis.footing) if fit.widening.any() else None
    for label, other in others.items():
        rings = {"size": 9, "symbol": "circle-open", "line_width": 2}
        marks = charts.points(scales * other[rows], places, escape(label), charts.MOVES, **rings)
        if not fit.rival_values:  # a pass is named where it differs most
            labels = [escape(label) if i == most_doubted else "" for i in rows]
            marks.update(
                mode="markers+text", text=labels, textposition="top center", cliponaxis=False
            )
        figure.add_trace(marks)
    figure.update_layout(showlegend=False)
    charts.show_rows(figure, [fit.basis[i].title for i in rows], x=axis, title=title)


def failures(fit: CountsFit) -> None:
    """The excess deviance of each germ at each length."""
    found = residuals(fit)
    germs, table = found.germs[:_MOST_ROWS], found.n_sigmas[:_MOST_ROWS]
    names, column = [germ[:60] or "no repeats" for germ in germs], int(np.nanargmax(table[0]))
    worst = f"where {escape(names[0])} is repeated to about {found.lengths[column]} gates"
    if not germs[0]:
        worst = f"in circuits of about {found.lengths[column]} gates that repeat nothing"
    if table[0, column] > _PLAIN_EXCESS:
        verdict = f"<b>The fit fails most {worst}.</b>"
    elif fit.is_poor:
        verdict = f"<b>The misfit is spread thinly over many circuits.</b> It is largest {worst}."
    else:
        verdict = "<b>No group of circuits stands out.</b>"
    text.prose(
        verdict,
        "Each square gathers the circuits that repeat one sequence to one length. Grey is what "
        "shot noise explains, and a number is the excess, in standard deviations.",
    )
    labels = [[f"{x:.0f}" if x > 3 else "" for x in row] for row in table.tolist()]
    cells = go.Heatmap(
        z=table,
        x=list(map(str, found.lengths)),
        y=list(map(escape, names)),
        text=labels,
        xgap=2,
        ygap=2,
    ).update(
        meta="Excess deviance, in standard deviations",
        zmin=0,
        zmax=12,
        colorscale=_EXCESS,
        showscale=False,
        texttemplate="%{text}",
        hoverongaps=False,
        hovertemplate="%{y}, to %{x} gates: %{z:.1f}<extra></extra>",
    )
    figure = go.Figure(cells).update_xaxes(type="category", showgrid=False)
    figure.update_yaxes(type="category", showgrid=False, autorange="reversed")
    charts.show(
        figure, x="Gates in the repeated part", y="What is repeated", height=130 + 30 * len(names)
    )
    if len(found.germs) > len(germs):
        st.caption(f"The worst {len(germs)} of {len(found.germs)} sequences.")
