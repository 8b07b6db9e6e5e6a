"""The test of a typed combination of rates: whether it stands still under every gauge."""

from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import (
    Scenario,
    Verdict,
    gauge_vectors,
    is_fogi,
    notation,
)
from fogi_core.notation import shown
from fogi_ui.parts import charts, results, text
from fogi_ui.parts.choices import remembered
from fogi_ui.parts.first_order import FogiValue, fogi_values
from fogi_ui.parts.markup import as_plain
from fogi_ui.parts.palette import ACCENT, operation_colours
from fogi_ui.state import edits, session

_MOST_TERMS = 20
_DECIMALS = 10
"""First-order values come from a numerical slope, which is good to this many decimals."""


def membership(scenario: Scenario) -> None:
    """A typed combination's expansion in the basis, or the gauge direction that changes it."""
    gate, pad = next(iter(scenario.ideal.gates)), "I" * (scenario.target.qubits - 1)
    # What is typed names gates, so each set of gates keeps its own.
    name = f"combination on {scenario.target.qubits} qubits of {list(scenario.ideal.gates)}"
    memory = remembered(name, f"s_Y{pad}({gate}) - s_Z{pad}({gate})")
    typed = st.text_input("Combination of rates", width=620, **memory)
    verdict = is_fogi(scenario.basis, typed)
    combination = as_plain(text.formula(verdict.coefficients))
    results.retitle(f"{combination} is {'FOGI' if verdict.is_fogi else 'not FOGI'}")
    if verdict.is_fogi:
        _expansion(scenario, verdict)
    else:
        _refutation(scenario, verdict)


def _expansion(scenario: Scenario, verdict: Verdict) -> None:
    values = fogi_values(scenario)
    parts = [(weight, values[name]) for name, weight in verdict.expansion.items()]
    total = FogiValue(
        round(sum(weight * value.first_order for weight, value in parts), _DECIMALS),
        sum(weight * value.with_higher_orders for weight, value in parts),
        degrees=0,
    )
    alone = ""
    if len(parts) == 1:
        (name,) = verdict.expansion
        alone = f"“{escape(scenario.basis[name].title)}” is {values[name]}."
    text.prose(
        f"<b>Yes.</b> No gauge changes {text.formula(verdict.coefficients)} to first order.",
        f"It is made of {text.counted(len(verdict.expansion), 'property')} of the basis, and in "
        f"this scenario its first-order value is {total}.",
        alone,
    )
    terms = sorted(verdict.expansion.items(), key=lambda term: -abs(term[1]))[:_MOST_TERMS]
    figure = go.Figure(
        go.Bar(
            y=[escape(n) for n, _ in terms],
            x=[w for _, w in terms],
            orientation="h",
            marker_color=ACCENT,
            texttemplate="%{x:.4g}",
        )
    )
    charts.show(figure.update_yaxes(autorange="reversed"), x="Weight", height=130 + 34 * len(terms))


def _refutation(scenario: Scenario, verdict: Verdict) -> None:
    text.prose(
        f"<b>No.</b> The gauge direction {text.formula(verdict.direction)} changes "
        f"{text.formula(verdict.coefficients)} by {notation.format_number(verdict.slope)} for each "
        "unit.",
        "So no experiment on this gate set can measure it.",
    )
    if st.button("Drag this direction in the Explorer", type="primary"):
        session.open_in_explorer(edits.featuring(scenario, notation.formula(verdict.direction)))
    k, amounts = scenario.gauge_space.vector(verdict.direction), np.array([-0.01, 0.01])
    colours, figure = operation_colours(scenario.ideal), go.Figure()
    for operation, vector in gauge_vectors(scenario.ideal, verdict.coefficients).items():
        figure.add_trace(
            charts.line(
                amounts,
                amounts * (vector @ k),
                f"Terms of {shown(operation)}",
                colours[operation],
                dash="dash",
            )
        )
    figure.add_trace(
        charts.line(
            amounts, amounts * verdict.slope, "The combination", charts.MOVES, opacity=0.6, width=6
        )
    )
    charts.show(figure, x="Gauge along this direction", y="Change, to first order", height=320)
