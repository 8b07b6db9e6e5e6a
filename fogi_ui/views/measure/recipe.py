"""A property's circuits and weights, tried on the scenario."""

from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import FogiError, FogiProperty, Recipe, Scenario, measurement_recipe
from fogi_core.algebra import ROUNDOFF
from fogi_core.notation import format_number
from fogi_ui.parts import charts, pickers, results, text
from fogi_ui.parts.first_order import FogiValue, fogi_value
from fogi_ui.parts.palette import ACCENT, NEUTRAL
from fogi_ui.parts.questions import aside, progress
from fogi_ui.state import session
from fogi_ui.views.measure.files import circuit_downloads
from fogi_ui.views.measure.growth import growth
from fogi_ui.views.measure.outcome import offer_to_add, outcome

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
    value, count = fogi_value(scenario, p), len(found.weights)
    results.retitle(f"The circuits that measure “{p.title}”")
    stated = f"<b>{value}</b>"
    if value.degrees and value.first_order:
        stated += f", which is {format_number(value.first_order)} in this formula"
    is_short = count <= _IN_ONE_LINE and len(target.outcomes) == 2
    if is_short:
        rates, circuits = text.formula(p.coefficients), text.recipe(found)
        note = "This holds to first order, and δ is the change from the ideal result."
        results.add(results.Statement(f"{rates} =<br>{circuits}<br>{note}"), "recipe-formula")
        text.prose(f"{rates} =<br><b>{circuits}</b>")
    text.prose(
        "That holds to first order, where δ is the change from the ideal result."
        if is_short
        else f"To first order, {text.formula(p.coefficients)} is a weighted sum of the changes in "
        f"the probabilities of <b>{text.counted(count, 'circuit')}</b>.",
        f"In this scenario the property is {stated}.",
        f"With {_SHOTS:,} shots of each circuit, shot noise is "
        f"±{value.written(found.shot_noise(scenario.gate_set, _SHOTS))}.",
    )
    changes = {
        c: scenario.gate_set.probabilities(c) - target.probabilities(c) for c in found.weights
    }
    parts = {c: float(changes[c] @ w) for c, w in found.weights.items()}
    if any(abs(part) > ROUNDOFF for part in parts.values()):
        _running_sum({text.circuit(c): part for c, part in parts.items()}, p, value)
    outcome(scenario, p, found, "recipe")
    if not value.first_order:
        offer_to_add(scenario, p, "recipe")
    circuit_downloads(target, list(found.weights), found.weights)
    cells = [
        [text.circuit(c), *map(format_number, w), value.written(parts[c])]
        for c, w in found.weights.items()
    ]
    headings = [
        "Circuit, first gate first",
        *(f"Weight of {bits}" for bits in target.outcomes),
        "Adds, here",
    ]
    caption = (
        f"The circuits that measure “{p.title}”. To first order, it is the sum of each outcome's "
        "weight times the change in its probability."
    )
    if count > _MOST_ROWS:
        caption += f" These are the first {_MOST_ROWS} of {count}."
    text.result_table(headings, cells[:_MOST_ROWS], numbers=len(headings) - 1, caption=caption)
    if count > _MOST_ROWS:
        st.caption(f"The first {_MOST_ROWS} of {count}. The files of circuits hold them all.")


def _found(scenario: Scenario, p: FogiProperty) -> Recipe:
    """The visitor's last recipe is kept, since two qubits take seconds."""

    def search() -> Recipe:
        with progress("Searching for circuits…") as report:
            return measurement_recipe(scenario.ideal, p, progress=report)

    return session.latest("recipe", (scenario.target, p.name), search)


def _running_sum(parts: dict[str, float], p: FogiProperty, value: FogiValue) -> None:
    """Circuits that add nothing here get no bar, but are counted beneath the chart."""
    silent = [name for name, part in parts.items() if abs(part) <= ROUNDOFF]
    parts = {name: part for name, part in parts.items() if name not in silent}
    if len(parts) > _MOST_BARS:
        ranked = sorted(parts, key=lambda name: -abs(parts[name]))
        rest = sum(parts[name] for name in ranked[_MOST_BARS:])
        parts = {name: parts[name] for name in ranked[:_MOST_BARS]} | {"the rest": rest}
    figure = go.Figure(
        go.Waterfall(
            x=[*parts, "Sum"],
            y=value.scale * np.r_[list(parts.values()), 0],
            measure=["relative"] * len(parts) + ["total"],
            increasing_marker_color=charts.FIXED,
            decreasing_marker_color=charts.FIXED,
            totals_marker_color=ACCENT,
            connector_line_color=NEUTRAL,
            showlegend=False,
        )
    )
    figure.add_hline(
        value.scale * value.first_order,
        line_dash="dash",
        line_color=ACCENT,
        name=f"{escape(p.title)}: {value}",
        showlegend=True,
    )
    figure.update_layout(showlegend=True)
    height = 280 if len(parts) <= _IN_ONE_LINE else 400  # many names stand upright
    charts.show(figure, x="Circuit", y=value.axis("Running sum"), height=height)
    if silent:
        verb = "adds" if len(silent) == 1 else "add"
        st.caption(
            "A bar is a circuit's change in probability times its weight. The recipe's "
            f"{text.counted(len(silent), 'other circuit')} {verb} nothing in this scenario."
        )
