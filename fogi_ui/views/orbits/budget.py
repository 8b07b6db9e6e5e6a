"""Sharing out the error by FOGI values, which no gauge changes."""

from html import escape

import numpy as np
import streamlit as st

from fogi_core import (
    InfidelityBudget,
    Scenario,
    fixing_gauge,
    infidelity_budget,
    process_infidelity,
    spectral_infidelity,
)
from fogi_core.algebra import ROUNDOFF
from fogi_core.experiments import DEPARTURE
from fogi_core.notation import format_number
from fogi_ui.parts import pickers, text
from fogi_ui.parts.budget import budget_chart
from fogi_ui.parts.first_order import warn_and_offer_to_shrink
from fogi_ui.parts.questions import aside, offer_example
from fogi_ui.parts.sentences import BETWEEN, percent, worst_gate, wrong_results
from fogi_ui.state.sweeps import Sweep
from fogi_ui.views.orbits import lengths, products

_LIGHT_SPAM = 0.001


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
    nearest = noisy.transformed(fixing_gauge(noisy, ideal, spam_weight=_LIGHT_SPAM))
    total = sum(float(process_infidelity(nearest, ideal, g)) for g in ideal.gates)
    shown[BETWEEN], exact[BETWEEN] = found.relational, total - sum(exact.values())
    worst = max(shown, key=lambda bar: abs(shown[bar] - exact[bar]))
    largest = max(map(abs, shown.values()))
    if abs(shown[worst] - exact[worst]) > DEPARTURE * largest > ROUNDOFF:
        return (
            f"The bar “{worst}” shows {percent(shown[worst])}, and the exact value is "
            f"{percent(exact[worst])}."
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
