"""Sharing out the error: by FOGI values, which is unique, and by a gauge, which is not."""

from dataclasses import replace
from functools import lru_cache
from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import (
    InfidelityBudget,
    Scenario,
    fixing_gauge,
    gauge_coefficients,
    infidelity_budget,
    process_infidelity,
    spectral_infidelity,
)
from fogi_core.algebra import ROUNDOFF, Real
from fogi_core.experiments import DEPARTURE
from fogi_core.fixing import operation_distances
from fogi_core.notation import SPAM, format_number, shown
from fogi_ui.parts import charts, pickers, text
from fogi_ui.parts.budget import budget_chart
from fogi_ui.parts.choices import remembered
from fogi_ui.parts.first_order import fogi_values, warn_and_offer_to_shrink
from fogi_ui.parts.palette import NEUTRAL, operation_colours
from fogi_ui.parts.questions import aside, offer_example
from fogi_ui.parts.sentences import BETWEEN, worst_gate, wrong_results
from fogi_ui.state import session
from fogi_ui.state.sweeps import Sweep
from fogi_ui.views.orbits import lengths, products

_WEIGHTS = (0.001, 0.01, 0.1, 1.0, 10.0, 100.0, 1000.0)
_NO_ERROR = "This scenario has no error to share out."


def budget(scenario: Scenario) -> None:
    """Each gate's stochastic and coherent infidelity, what lies between gates, and SPAM."""
    basis = scenario.basis
    found = infidelity_budget(basis, Sweep.of(scenario).first_order)
    parts = [*found.stochastic.values(), *found.coherent.values(), found.relational]
    wrong = wrong_results(found, scenario.ideal)
    if max(map(abs, parts)) < ROUNDOFF**1.5 and not wrong:
        offer_example("This scenario has no infidelity to share out.", "Trapped ion")
    else:
        text.prose(
            f"<b>{escape(worst_gate(found))}</b>",
            escape(wrong),
            "These bars come from first-order FOGI values alone, so no gauge moves them. "
            "Stochastic errors count in full, and coherent ones by their square.",
        )
        if miss := _miss(found, scenario):
            warn_and_offer_to_shrink(f"First order is rough here. {miss}", scenario, "budget")
        budget_chart(found, scenario.ideal)
        if wrong:
            st.caption(
                "Wrong results count the errors of the state and of the measurement together. "
                "Decay in the gates adds a little, since another gauge calls it a readout error."
            )
    aside("product", "What if errors are measured by length?", lambda: _by_length(scenario))


def _miss(found: InfidelityBudget, scenario: Scenario) -> str:
    """A sentence on the bar that is furthest from its exact counterpart; "" if all are close."""
    ideal, noisy = scenario.ideal, scenario.noisy
    shown = {g: found.stochastic[g] + found.coherent[g] for g in ideal.gates}
    exact = {g: float(spectral_infidelity(noisy, ideal, g)) for g in ideal.gates}
    nearest = noisy.transformed(_fixed(scenario, _WEIGHTS[0]))
    total = sum(float(process_infidelity(nearest, ideal, g)) for g in ideal.gates)
    shown[BETWEEN], exact[BETWEEN] = found.relational, total - sum(exact.values())
    worst = max(shown, key=lambda bar: abs(shown[bar] - exact[bar]))
    largest = max(map(abs, shown.values()))
    if abs(shown[worst] - exact[worst]) > DEPARTURE * largest > ROUNDOFF:
        return (
            f"The bar “{worst}” shows {format_number(shown[worst])}, and the exact value is "
            f"{format_number(exact[worst])}."
        )
    wrong = float(np.abs(noisy.probabilities([]) - ideal.probabilities([])).sum() / 2)
    if abs(found.spam - wrong) > DEPARTURE * max([found.spam, *found.misread.values()]) > ROUNDOFF:
        return (
            f"It makes {format_number(100 * found.spam)}% of results wrong when there are no "
            f"gates, and the exact share is {format_number(100 * wrong)}%."
        )
    return ""


def _by_length(scenario: Scenario) -> None:
    chosen, name = pickers.inner_product()
    products.product(scenario, chosen, name)
    lengths.length_budget(scenario, chosen)


@lru_cache(maxsize=64)
def _fixed(scenario: Scenario, weight: float) -> Real:
    return fixing_gauge(scenario.noisy, scenario.ideal, spam_weight=weight)


def fixing(scenario: Scenario) -> None:
    """Each operation's distance from its target in the best gauge, against the SPAM weight."""
    if not scenario.errors.any():
        return offer_example(_NO_ERROR, "T₁ and T₂")
    weight = st.select_slider(
        "Weight of the state and the measurement",
        _WEIGHTS,
        format_func="{:g}".format,
        width=480,
        **remembered("SPAM weight", 1.0),
    )
    fixed = {w: scenario.noisy.transformed(_fixed(scenario, w)) for w in _WEIGHTS}
    distances = {w: operation_distances(gate_set, scenario.ideal) for w, gate_set in fixed.items()}
    values = np.array([scenario.basis.values(gate_set) for gate_set in fixed.values()])
    squares = {op: d**2 for op, d in distances[weight].items()}
    on_spam = sum(squares[op] for op in SPAM) / max(sum(squares.values()), ROUNDOFF**2)
    table = np.array([list(d.values()) for d in distances.values()])
    is_flat = np.ptp(table, axis=0).max() < 0.02 * table.max()
    text.prose(
        "Tomography reports the gauge that is nearest to the target, and what is nearest depends "
        "on a weight.",
        ""
        if is_flat
        else f"At weight {weight:g}, the state and the measurement get <b>{on_spam:.0%}</b> of the "
        "squared distance.",
        "To first order, no weight moves a FOGI value. With higher orders, none moves by more than "
        f"{format_number(np.ptp(values, axis=0).max())}.",
    )
    if is_flat:
        offer_example("Here the weight hardly matters, so the curves are flat.", "T₁ and T₂")
    figure, x = go.Figure(), np.array(_WEIGHTS)
    for op, colour in operation_colours(scenario.ideal).items():
        y = np.array([d[op] for d in distances.values()])
        figure.add_trace(charts.line(x, y, shown(op), colour, mode="lines+markers"))
    name, value = max(fogi_values(scenario).items(), key=lambda item: abs(item[1].first_order))
    level = np.full(len(x), abs(value.first_order))
    label = f"FOGI: {escape(scenario.basis[name].title)}, {value}"
    figure.add_trace(charts.line(x, level, label, charts.STILL, dash="dash"))
    figure.add_vline(weight, line_color=NEUTRAL).update_xaxes(type="log", dtick=1).update_yaxes(
        rangemode="tozero"
    )
    charts.show(figure, x="SPAM weight", y="Frobenius distance from the target", height=400)
    if st.button("See this gauge in the Explorer"):
        session.open_in_explorer(
            replace(scenario, gauge=gauge_coefficients(_fixed(scenario, weight)))
        )
    return None
