"""The exact orbit against its first-order picture."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import Scenario, gauge_drift, gauge_orbit, is_fogi
from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.analysis.drift import FLOOR, Drift
from fogi_core.analysis.validity import size
from fogi_core.gauge.action import gauge_action_matrix
from fogi_core.noise.rates import rate_vector
from fogi_core.notation.typeset import format_number
from fogi_core.notation.words import rate_title
from fogi_ui import charts, pickers, session, text
from fogi_ui.examples import examples
from fogi_ui.palette import NEUTRAL

_SIZES = np.logspace(-5, -1.5, 15)
_CURVES = {
    "rates": ("Error rates", charts.MOVES, "solid"),
    "fogi": ("FOGI values", charts.STILL, "solid"),
    "idle": ("The idle's rates", "#bd8f0a", "dash"),
    "eigenvalues": ("Eigenvalues", charts.FIXED, "solid"),
    "probabilities": ("Probabilities", charts.FIXED, "dot"),
}


def orbit(scenario: Scenario) -> None:
    """The orbit in the plane of two rates, with the level line that it touches."""
    labels, spam = scenario.space.labels, scenario.target.spam
    with st.container(horizontal=True):
        direction = pickers.gauge_direction(scenario)
        k = scenario.gauge_space.vector(direction.terms)
        slots = [st.container(width=250) for _ in "xy"]
        reach = st.select_slider("Largest gauge", [0.01, 0.03, 0.1, 0.3], 0.3, width=200)
    amounts = np.linspace(-reach, reach, 61) / size(k, scenario.gauge_space)
    rates = rate_vector(
        gauge_orbit(scenario.noisy, direction.terms, amounts), scenario.ideal, spam=spam
    )
    tangent = gauge_action_matrix(scenario.ideal, spam=spam) @ k
    if np.abs(tangent).max() < ROUNDOFF:
        return text.notice("This direction leaves the target as it is. Choose another.")
    bend = rates - scenario.errors - np.multiply.outer(amounts, tangent)
    pair = [
        labels.index(slot.selectbox(title, labels, first, format_func=rate_title))
        for slot, title, first in zip(
            slots, ("Across", "Up"), _telling_pair(tangent, bend), strict=True
        )
    ]
    if np.abs(tangent[pair]).max() < ROUNDOFF or pair[0] == pair[1]:
        return text.notice(
            "Choose two different rates, of which this direction moves at least one."
        )
    normal = np.array([-tangent[pair[1]], tangent[pair[0]]]) / np.abs(tangent[pair]).max()
    normal *= np.sign(normal[normal.nonzero()][0])
    level = {labels[i]: float(n) for i, n in zip(pair, normal, strict=True) if n}
    gap = float(np.abs(bend[:, pair] @ normal).max())
    text.prose(
        "Every point of the curve is this same device, in another gauge.",
        f"The straight lines are levels of {text.formula(level)}, which is FOGI."
        if is_fogi(scenario.basis, level).is_fogi
        else "Along each straight line, every FOGI value is constant.",
        f"The orbit touches one at zero gauge, and has left it by {format_number(gap)} at a gauge "
        f"of {reach}."
        if gap > ROUNDOFF
        else "In this plane the orbit never leaves its line.",
    )
    figure = go.Figure()
    for step in range(-3, 4):
        shift = step * max(gap, 0.05 * reach * (gap <= ROUNDOFF)) / 2 * normal / (normal @ normal)
        x, y = (
            scenario.errors[pair] + shift + np.multiply.outer(amounts[[0, -1]], tangent[pair])
        ).T
        figure.add_trace(
            charts.line(
                x,
                y,
                "FOGI level lines",
                charts.STILL,
                width=1 if step else 2.5,
                opacity=0.4 if step else 1,
                showlegend=not step,
                hoverinfo="skip",
            )
        )
    hover = [f"gauge {format_number(amount)}" for amount in amounts]
    figure.add_trace(
        charts.line(
            rates[:, pair[0]],
            rates[:, pair[1]],
            "Exact orbit",
            charts.MOVES,
            width=4,
            hovertext=hover,
        )
    )
    figure.update_xaxes(showgrid=False, zeroline=False).update_yaxes(showgrid=False, zeroline=False)
    x, y = scenario.errors[pair, None]
    figure.add_scatter(
        x=x, y=y, name="Zero gauge", mode="markers", marker={"size": 13, "color": NEUTRAL}
    )
    return charts.show(
        figure, x=text.rate(labels[pair[0]]), y=text.rate(labels[pair[1]]), height=480
    )


def _telling_pair(tangent: Real, bend: Real) -> tuple[int, int]:
    """The rate that moves most, and the one against which the orbit bends most."""
    first = int(np.abs(tangent).round(9).argmax())
    across = np.abs(bend - np.multiply.outer(bend[:, first], tangent / tangent[first])).max(axis=0)
    across[first] = -1
    return first, int((across / (1 + np.abs(tangent))).round(9).argmax())


def drift(scenario: Scenario) -> None:
    """The largest change in each kind of quantity, against the gauge's size, on log axes."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        direction = pickers.gauge_direction(scenario)
        together = st.toggle("Shrink the errors with the gauge", True)
    found = gauge_drift(
        scenario.noisy, scenario.basis, direction.terms, _SIZES, scale_errors=together
    )
    text.prose(
        f"The rates {_verb(found['rates'])}, the FOGI values {_verb(found['fogi'])}, and the "
        f"eigenvalues and probabilities {_verb(found['eigenvalues'])}.",
        "A FOGI value drifts by about gauge × (gauge + error)"
        + (
            ": second order in small things."
            if together
            else ", so with the errors held fixed its curve bends from slope 1 to slope 2."
        ),
        f"All of the idle's rates are FOGI, yet they {_verb(found['idle'])}: only its eigenvalues "
        "are fully invariant."
        if "idle" in found
        else "An idle gate shows best that FOGI is not the same as fully invariant.",
    )
    if "idle" not in found:
        st.button(
            "Open the detuned idle",
            on_click=lambda: session.open_scenario(examples()["Detuned idle"]),
        )
    figure = go.Figure()
    for key, (title, colour, dash) in _CURVES.items():
        if key in found:
            changes, slope = found[key]
            name = f"{title}: " + ("still" if slope is None else f"slope {slope:.2f}")
            figure.add_trace(
                charts.line(_SIZES, np.maximum(changes, 1e-17), name, colour, dash=dash)
            )
    figure.add_hrect(1e-17, FLOOR, fillcolor=NEUTRAL, opacity=0.12, line_width=0)
    figure.update_xaxes(type="log", dtick=1).update_yaxes(type="log", range=[-17.3, 0])
    charts.show(figure, x="Size of the gauge", y="Largest change (grey: round-off)", height=470)


def _verb(found: Drift) -> str:
    return "do not move" if found.slope is None else f"move with <b>slope {found.slope:.2f}</b>"
