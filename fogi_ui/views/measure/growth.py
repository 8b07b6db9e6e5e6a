"""A property's signal against the number of repetitions."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import FogiError, FogiProperty, GateSet, Scenario, amplification
from fogi_core.analysis import unphysical
from fogi_core.experiments import DEPARTURE, Amplification
from fogi_core.gatesets import made_positive
from fogi_core.notation import format_number, listed
from fogi_ui.parts import charts, text
from fogi_ui.parts.palette import NEUTRAL
from fogi_ui.parts.questions import progress
from fogi_ui.state.controls import FogiControl
from fogi_ui.views.measure.departure import departure_notice
from fogi_ui.views.measure.files import circuit_downloads

_DOUBLINGS = 20
_MOST_SAVED = 64
_ADDED_ERROR_NOTE = (
    "(The scenario has next to none of it, so the plot adds that much, with any depolarisation "
    "that it needs to be physical.)"
)


def growth(scenario: Scenario, p: FogiProperty) -> None:
    """The exact signal beside the first-order line."""
    try:
        with progress("Searching for a sequence…") as report:
            found = amplification(scenario.ideal, p, progress=report)
    except FogiError as error:
        text.notice(str(error), "warning")
        return
    noisy, value, caveat = _device(scenario, p)
    counts = np.unique(np.linspace(0, _reach(found, noisy, value), 161).round().astype(int))
    signal, line = found.signal(noisy, counts), counts * value
    departed = counts[(np.abs(signal - line) > DEPARTURE * np.abs(line)) & (counts > 0)]
    germs = listed(f"<b>{text.circuit(germ)}</b>" for germ in found.germs)
    lead = (
        "No one sequence amplifies it alone. Repeat each of" if len(found.germs) > 1 else "Repeat"
    )
    text.prose(
        f"{lead} {germs} between fiducials, and a weighted sum of the probabilities grows by this "
        f"property, {format_number(value)}, each time.",
        caveat,
        f"First order is {DEPARTURE:.0%} off by {text.counted(int(departed[0]), 'repetition')}, "
        "as the error wraps around or other errors change the signal."
        if len(departed)
        else "First order holds over the whole plot.",
    )
    figure = go.Figure(
        [
            charts.line(counts.astype(float), line, "First order", charts.STILL, dash="dash"),
            charts.line(counts.astype(float), signal, "Exact signal", charts.FIXED),
        ]
    )
    if len(departed):
        figure.add_vline(int(departed[0]), line_color=NEUTRAL, line_width=1)
    charts.show(figure, x="Repetitions", y="Signal")
    _experiment(found, noisy, int(departed[0] if len(departed) else counts[-1]))


def _device(scenario: Scenario, p: FogiProperty) -> tuple[GateSet, float, str]:
    """The gate set to plot, the property's value in it, and what the reader should know of it."""
    handle = FogiControl(scenario, p.name)
    if abs(handle.value) < 0.02 * (usual := float(handle.notches(5)[3])):
        noisy = made_positive(handle.moved(usual).noisy)
        value = float(scenario.basis.values(noisy)[scenario.basis.position(p.name)])
        return noisy, value, _ADDED_ERROR_NOTE
    faults = unphysical(scenario.noisy)
    is_unphysical = any(faults[gate] for gate in p.operations)
    caveat = "(These errors are not completely positive, so a real signal may level off sooner.)"
    return scenario.noisy, handle.value, caveat if is_unphysical else ""


def _experiment(found: Amplification, noisy: GateSet, limit: int) -> None:
    """The circuits for the largest power of two at which first order still holds."""
    count = min(2 ** (max(limit - 1, 1).bit_length() - 1), _MOST_SAVED)
    recipe = found.recipe(count)
    weights = recipe.weights
    st.caption(
        f"With {text.counted(count, 'repetition')}, that is "
        f"{text.counted(len(weights), 'circuit')}. The OpenQASM download lists their weights."
    )
    departure_notice(recipe.reading(noisy).departure)
    circuit_downloads(found.target, list(weights), weights, key="amplified")


def _reach(found: Amplification, noisy: GateSet, value: float) -> int:
    """Far enough to see the signal leave the line, by doubling until it has or cannot grow."""
    for count in 2 ** np.arange(3, _DOUBLINGS):
        line = count * value
        if abs(line) > 1 or not abs(found.signal(noisy, count)[0] / line - 1) < 0.6:
            break
    return int(count)
