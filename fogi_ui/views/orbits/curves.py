"""The exact orbit against its first-order picture."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fogi_core import Scenario, is_fogi
from fogi_core.algebra import ROUNDOFF, Real, snapped
from fogi_core.analysis import size
from fogi_core.notation import format_number, rate_title
from fogi_ui.parts import charts, pickers, text
from fogi_ui.parts.choices import remembered
from fogi_ui.parts.palette import NEUTRAL
from fogi_ui.parts.questions import aside
from fogi_ui.state.controls import GaugeControl
from fogi_ui.state.sweeps import gauge_shifts
from fogi_ui.views.orbits.drift import drift

_REACHES = (0.01, 0.03, 0.1, 0.3)


def orbit(scenario: Scenario) -> None:
    """The orbit in the plane of two rates, with the level line that it touches."""
    with (choices := st.container(horizontal=True)):
        direction = pickers.gauge_direction(scenario)
    _orbit(direction, choices)
    aside("drift", "How fast does each quantity drift along it?", lambda: drift(direction))


def _orbit(direction: GaugeControl, choices: DeltaGenerator) -> None:
    scenario = direction.scenario
    labels = scenario.space.labels
    with choices:
        across, up = st.container(width=240), st.container(width=240)
        memory = remembered("largest gauge", _REACHES[-1])
        reach = st.select_slider("Largest gauge", _REACHES, width=150, **memory)
    k = scenario.gauge_space.vector(direction.terms)
    tangent = gauge_shifts(scenario.target) @ k
    if np.abs(tangent).max() < ROUNDOFF:
        text.notice("This direction leaves the target as it is. Choose another.")
        return
    amounts = np.linspace(-reach, reach, 61) / size(k, scenario.gauge_space)
    exact = direction.sweep(direction.value + amounts).rates
    straight = exact[len(amounts) // 2] + np.multiply.outer(amounts, tangent)
    pair, telling = [], _telling_pair(tangent, exact - straight)
    for axis, place, index in zip(("Across", "Up"), (across, up), telling, strict=True):
        memory = remembered(f"rate {axis}", labels[index], labels)
        pair.append(labels.index(place.selectbox(axis, labels, format_func=rate_title, **memory)))
    if np.abs(tangent[pair]).max() < ROUNDOFF or pair[0] == pair[1]:
        text.notice("Choose two different rates, of which this direction moves one.")
        return
    _plane(scenario, [labels[i] for i in pair], exact[:, pair], straight[:, pair], reach)


def _plane(
    scenario: Scenario, labels: list[str], exact: Real, straight: Real, reach: float
) -> None:
    along = straight[-1] - straight[0]
    normal = snapped(np.array([-along[1], along[0]]) / np.abs(along).max())
    normal *= np.sign(normal[normal.nonzero()][0])
    level = {label: float(n) for label, n in zip(labels, normal, strict=True) if n}
    offsets = (exact - straight) @ normal
    gap = float(np.abs(offsets).max())
    middle = len(offsets) // 2
    if offsets[middle - 1] * offsets[middle + 1] < 0:
        meeting = "crosses one at the dot, since the rates there are not zero"
    else:
        meeting = "touches one at the dot"
    text.prose(
        "Every point of the curve is this same device, in another gauge.",
        f"The straight lines are levels of {text.formula(level)}, which is FOGI."
        if is_fogi(scenario.basis, level).is_fogi
        else "Along each straight line, every FOGI value is constant to first order.",
        f"The orbit {meeting}, and has left it by {format_number(gap)} after a gauge of {reach}."
        if gap > ROUNDOFF
        else "In this plane the orbit never leaves its line.",
    )
    spacing = (gap if gap > ROUNDOFF else 0.05 * reach) / 2 * normal / (normal @ normal)
    charts.show(_figure(exact, straight, spacing), x=text.rate(labels[0]), y=text.rate(labels[1]))


def _figure(exact: Real, straight: Real, spacing: Real) -> go.Figure:
    figure = go.Figure()
    for step in range(-3, 4):
        x, y = (straight[[0, -1]] + step * spacing).T
        line = charts.line(x, y, "FOGI level lines", charts.STILL, width=1 if step else 2.5)
        figure.add_trace(line.update(opacity=0.5 if step else 1, showlegend=not step))
    figure.add_trace(charts.line(exact[:, 0], exact[:, 1], "Exact orbit", charts.MOVES, width=4))
    x, y = exact[len(exact) // 2, :, None]
    figure.add_trace(charts.points(x, y, "This scenario", NEUTRAL, size=13))
    plain = {"showgrid": False, "zeroline": False}
    return figure.update_xaxes(plain).update_yaxes(plain)


def _telling_pair(tangent: Real, bend: Real) -> tuple[int, int]:
    """The rate that moves most, and the one against which the orbit bends most."""
    first = int(np.abs(tangent).round(9).argmax())
    across = np.abs(bend - np.multiply.outer(bend[:, first], tangent / tangent[first])).max(axis=0)
    across[first] = -1
    return first, int((across / (1 + np.abs(tangent))).round(9).argmax())
