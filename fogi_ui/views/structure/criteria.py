"""Two tests of a property: commuting with the gate, and standing still under every gauge."""

from functools import lru_cache
from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import (
    GateSet,
    Scenario,
    Verdict,
    commutant,
    gauge_vectors,
    is_fogi,
    notation,
    ptm_criterion,
)
from fogi_core.algebra import Real
from fogi_core.gatesets import drive, rotation
from fogi_core.notation import listed, shown
from fogi_core.structure import commutator_map
from fogi_ui.parts import charts, text
from fogi_ui.parts.choices import remembered
from fogi_ui.parts.first_order import FogiValue, fogi_values
from fogi_ui.parts.palette import ACCENT, NEUTRAL, operation_colours
from fogi_ui.parts.questions import aside
from fogi_ui.parts.sentences import PAPER
from fogi_ui.state import edits, session
from fogi_ui.views.structure.spam import other_spam

_DEGREES = np.arange(0.0, 361, 2)
_MOST_TERMS = 20
_DECIMALS = 10
"""First-order values come from a numerical slope, which is good to this many decimals."""


def _turn(degrees: float) -> Real:
    return GateSet.from_unitaries({"G": rotation(np.eye(3)[0], np.radians(degrees))}).gates["G"]


@lru_cache(maxsize=1)
def _singular_values() -> Real:
    """The three distinct singular values at each angle, which occur 4, 6 and 2 times."""
    every = np.array([np.linalg.svd(commutator_map(_turn(d)), compute_uv=False) for d in _DEGREES])
    # Sorted, the six equal values always include the fourth; the other two are the rest of the sum.
    six = every[:, 3]
    return np.array([every[:, -1], six, (every.sum(axis=1) - 6 * six) / 2])


def commutants(scenario: Scenario) -> None:
    """The commutator's singular values against the angle: each zero is an intrinsic property."""
    gates = scenario.ideal.gates
    owned = listed(f"{len(commutant(ptm))} for {escape(g)}" for g, ptm in gates.items())
    text.prose(
        "An error is intrinsic exactly when it commutes with its ideal gate.",
        f"The number of such errors here is {owned}.",
    )
    start = round(np.degrees(drive(next(iter(gates.values()))).angle))
    angle = st.slider(
        "Rotation angle of a one-qubit gate, in degrees",
        0,
        360,
        step=5,
        **remembered("angle", 5 * round(start / 5)),
    )
    count = len(commutant(_turn(angle)))
    text.prose(
        f"A turn by {angle}° has <b>{count} intrinsic properties</b>, one for each singular value "
        "that is zero. Each curve stands for as many as its name says."
    )
    names = ("4 commute at every angle", "6 more at 0°", "2 more at 0° and 180°")
    curves = zip(_singular_values(), names, (charts.FIXED, ACCENT, charts.MOVES), strict=True)
    figure = go.Figure([charts.line(_DEGREES, *curve) for curve in curves])
    figure.add_vline(angle, line_color=NEUTRAL).update_xaxes(dtick=90, ticksuffix="°")
    charts.show(figure, x="Rotation angle", y="Singular value of Φ → [G, Φ]", height=340)
    residual = max(
        np.abs(ptm_criterion(scenario.ideal, p.coefficients)).max() for p in scenario.basis[:40]
    )
    st.caption(
        f"Φ is an error's matrix. Proposition 1 of {PAPER} extends this test to relational "
        f"properties. Checked on {min(len(scenario.basis), 40)} properties here, it misses by "
        f"{notation.format_number(residual)}."
    )
    aside("spam", "What can a state or a measurement own?", lambda: other_spam(scenario))


def membership(scenario: Scenario) -> None:
    """A typed combination's expansion in the basis, or the gauge direction that changes it."""
    gate, pad = next(iter(scenario.ideal.gates)), "I" * (scenario.target.qubits - 1)
    # What is typed names gates, so each set of gates keeps its own.
    name = f"combination on {scenario.target.qubits} qubits of {list(scenario.ideal.gates)}"
    memory = remembered(name, f"s_Y{pad}({gate}) - s_Z{pad}({gate})")
    typed = st.text_input("Combination of rates", width=620, **memory)
    verdict = is_fogi(scenario.basis, typed)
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
