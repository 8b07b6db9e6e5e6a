"""The infidelity budget as stacked bars, with wrong results on an axis of their own."""

import math
from html import escape

import plotly.graph_objects as go
import streamlit as st

from fogi_core import GateSet, InfidelityBudget
from fogi_core.algebra import ROUNDOFF
from fogi_core.analysis import has_sure_outcomes
from fogi_core.counts import Measured
from fogi_ui.parts import charts
from fogi_ui.parts.palette import ACCENT, NEUTRAL, SECTORS
from fogi_ui.parts.sentences import BETWEEN, percent, spam_parts

_PALE = "rgba(125,135,155,0.55)"


def budget_chart(
    budget: InfidelityBudget, target: GateSet, errors: InfidelityBudget | None = None
) -> None:
    """A bar for each gate, one for what lies between them, and one for each kind of misreading.

    `errors` are standard errors. A part with an infinite one has no bar.
    """
    spam = spam_parts(budget, target)
    if max(map(abs, spam.values()), default=0) < ROUNDOFF:
        _gates(budget, errors)
        return
    spam_errors = spam_parts(errors, target) if errors else dict.fromkeys(spam, math.nan)
    totals = {label: Measured(x, spam_errors[label]) for label, x in spam.items()}
    left, right = st.columns([4, 3], gap="medium")
    with left:
        _gates(budget, errors)
    with right:
        is_sure = has_sure_outcomes(target)
        figure = go.Figure(_bars("State and measurement", _PALE, spam, totals))
        _show(figure, totals, "Wrong results" if is_sure else "Shortfall in chance")


def _gates(budget: InfidelityBudget, errors: InfidelityBudget | None) -> None:
    totals = {
        gate: Measured(
            x + budget.coherent[gate],
            math.hypot(errors.stochastic[gate], errors.coherent[gate]) if errors else math.nan,
        )
        for gate, x in budget.stochastic.items()
    }
    totals[BETWEEN] = Measured(budget.relational, errors.relational if errors else math.nan)
    figure = go.Figure(
        [
            _bars("Stochastic", SECTORS["S"], budget.stochastic, totals),
            _bars("Coherent", SECTORS["H"], budget.coherent, totals),
            _bars("Coherent, shared", ACCENT, {BETWEEN: budget.relational}, totals),
        ]
    )
    _show(figure, totals, "Process infidelity")


def _bars(name: str, colour: str, parts: dict[str, float], totals: dict[str, Measured]) -> go.Bar:
    known = [label for label in parts if not math.isinf(totals[label].error)]
    return go.Bar(
        x=[100 * parts[label] for label in known],
        y=list(map(list(totals).index, known)),
        name=name,
        orientation="h",
        width=0.6,
        marker_color=colour,
        hovertemplate="%{x:.3~g}%",
    )


def _show(figure: go.Figure, totals: dict[str, Measured], axis: str) -> None:
    """Each number stands under its name, where no bar and no other number can lie on it."""
    if barred := [
        (row, 100 * x.value, 100 * x.error)
        for row, x in enumerate(totals.values())
        if math.isfinite(x.error)
    ]:
        rows, values, errors = zip(*barred, strict=True)
        marks = charts.points(values, rows, "", NEUTRAL, size=7)
        bars = {"array": errors, "thickness": 2, "width": 4}
        figure.add_trace(marks.update(error_x=bars, showlegend=False, hoverinfo="skip"))
        figure.data[-1].update(name="Total", meta="standard error")
    labels = [f"<b>{escape(name)}</b><br>{percent(*x)}" for name, x in totals.items()]
    figure.update_yaxes(
        tickvals=list(range(len(labels))),
        ticktext=labels,
        ticklabelstandoff=8,
        range=[len(labels) - 0.5, -0.5],
        showgrid=False,
        zeroline=False,
    )
    has_bars = any(abs(x.value) > ROUNDOFF and x.error != math.inf for x in totals.values())
    figure.update_xaxes(rangemode="tozero", nticks=4, showgrid=has_bars, showticklabels=has_bars)
    figure.update_layout(barmode="relative", showlegend=True, legend_x=1, legend_xanchor="right")
    charts.show(figure, x=f"{axis} (%)", height=120 + 50 * len(labels))
