"""A property's circuits and weights, tried on the scenario."""

from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import FogiError, FogiProperty, Recipe, Scenario, measurement_recipe
from fogi_core.notation import format_number
from fogi_ui.parts import charts, pickers, text
from fogi_ui.parts.palette import ACCENT, NEUTRAL
from fogi_ui.parts.questions import aside, offer_example, progress
from fogi_ui.state import session
from fogi_ui.views.measure.departure import departure_notice
from fogi_ui.views.measure.files import circuit_downloads
from fogi_ui.views.measure.growth import growth

_SHOTS = 10_000
_IN_ONE_LINE, _MOST_BARS, _MOST_ROWS = 7, 16, 100


def recipe(scenario: Scenario) -> None:
    """One property's recipe, and its amplification."""
    p = pickers.fogi_property(scenario)
    _recipe(scenario, p)
    aside("growth", "Can repetition make it larger?", lambda: growth(scenario, p))


def _recipe(scenario: Scenario, p: FogiProperty) -> None:
    """The recipe as a formula, as a running sum, and as a table."""
    target = scenario.ideal
    try:
        found = _found(scenario, p)
    except FogiError as error:
        text.notice(str(error), "warning")
        return
    value, count = scenario.space.vector(p.coefficients) @ scenario.errors, len(found.weights)
    reading = found.reading(scenario.noisy)
    is_short = count <= _IN_ONE_LINE and len(target.outcomes) == 2
    if is_short:
        text.prose(f"{text.formula(p.coefficients)} =<br><b>{text.recipe(found)}</b>")
    text.prose(
        "That holds to first order, where δ is the change from the ideal result."
        if is_short
        else f"To first order, {text.formula(p.coefficients)} is a weighted sum of the changes in "
        f"the probabilities of <b>{text.counted(count, 'circuit')}</b>.",
        f"In this scenario that gives {format_number(float(reading.value))} in "
        f"every gauge; the property's value is {format_number(float(value))}.",
        f"With {_SHOTS:,} shots of each circuit, shot noise is "
        f"±{format_number(found.shot_noise(scenario.gate_set, _SHOTS))}.",
    )
    departure_notice(reading.departure)
    changes = {
        c: scenario.gate_set.probabilities(c) - target.probabilities(c) for c in found.weights
    }
    parts = {c: float(changes[c] @ w) for c, w in found.weights.items()}
    if any(abs(part) > 1e-12 for part in parts.values()):
        _running_sum({text.circuit(c): part for c, part in parts.items()}, p, float(value))
    else:
        offer_example("No error of this scenario moves these circuits.", "Over-rotation")
    circuit_downloads(target, list(found.weights), found.weights)
    cells = [
        [text.circuit(c), *map(format_number, w), format_number(parts[c])]
        for c, w in found.weights.items()
    ]
    headings = [
        "Circuit, first gate first",
        *(f"Weight of {bits}" for bits in target.outcomes),
        "Adds, here",
    ]
    text.table(headings, cells[:_MOST_ROWS], numbers=len(headings) - 1)
    if count > _MOST_ROWS:
        st.caption(f"The first {_MOST_ROWS} of {count}. The downloads hold them all.")


def _found(scenario: Scenario, p: FogiProperty) -> Recipe:
    """The visitor's last recipe is kept, since two qubits take seconds."""

    def search() -> Recipe:
        with progress("Searching for circuits…") as report:
            return measurement_recipe(scenario.ideal, p, progress=report)

    return session.latest("recipe", (scenario.target, p.name), search)


def _running_sum(parts: dict[str, float], p: FogiProperty, value: float) -> None:
    if len(parts) > _MOST_BARS:
        ranked = sorted(parts, key=lambda name: -abs(parts[name]))
        rest = sum(parts[name] for name in ranked[_MOST_BARS:])
        parts = {name: parts[name] for name in ranked[:_MOST_BARS]} | {"the rest": rest}
    figure = go.Figure(
        go.Waterfall(
            x=[*parts, "Sum"],
            y=np.r_[list(parts.values()), 0],
            measure=["relative"] * len(parts) + ["total"],
            increasing_marker_color=charts.FIXED,
            decreasing_marker_color=charts.FIXED,
            totals_marker_color=ACCENT,
            connector_line_color=NEUTRAL,
            showlegend=False,
        )
    )
    figure.add_hline(
        value, line_dash="dash", line_color=ACCENT, name=escape(p.title), showlegend=True
    )
    figure.update_layout(showlegend=True)
    height = 340 if len(parts) <= _IN_ONE_LINE else 460  # many names stand upright
    charts.show(figure, x="Circuit", y="Weight × change in probability", height=height)
