"""Why repetition amplifies a property, and how its signal grows with the number of repetitions."""

import re

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import Amplification, FogiError, FogiProperty, GateSet, Scenario, amplification
from fogi_core.analysis import unphysical
from fogi_core.experiments import DEPARTURE
from fogi_core.gatesets import Circuit, format_circuit
from fogi_core.notation import listed
from fogi_ui.parts import charts, results, text
from fogi_ui.parts.choices import remembered
from fogi_ui.parts.first_order import fogi_value
from fogi_ui.parts.palette import NEUTRAL
from fogi_ui.parts.questions import progress
from fogi_ui.stage.inset import show_own
from fogi_ui.state.repeats import amplifying_path, path_row, path_sliders
from fogi_ui.views.measure.files import circuit_downloads
from fogi_ui.views.measure.outcome import offer_to_add, outcome

_DOUBLINGS = 20
_FEW, _MOST_SAVED = 4, 64
"""The downloads have the most repetitions that keep to the line, or a few if there is no line."""


def growth(scenario: Scenario, p: FogiProperty) -> None:
    """The path of the repeated errors, then the exact signal beside the first-order line."""
    try:
        with progress("Searching for a sequence…") as report:
            found = amplification(scenario.ideal, p, progress=report)
    except FogiError as error:
        text.notice(str(error))
        return
    value = fogi_value(scenario, p)
    results.retitle(f"Repetition amplifies “{p.title}”")
    germs = listed(f"<b>{text.circuit(germ)}</b>" for germ in found.germs)
    lead = (
        "No one sequence amplifies it alone. Repeat each of" if len(found.germs) > 1 else "Repeat"
    )
    text.prose(
        f"{lead} {germs} between fiducials, and to first order a weighted sum of the probabilities "
        f"grows by this property, {value}, each time."
    )
    if scenario.target.qubits == 1:
        _why(scenario, p, found)
    if value.first_order:
        limit = _plot(scenario, p, found)
        count = min(2 ** (max(limit - 1, 1).bit_length() - 1), _MOST_SAVED)
    else:
        offer_to_add(scenario, p, "amplified")
        count = _FEW
    recipe = found.recipe(count)
    st.caption(
        f"With {text.counted(count, 'repetition')}, that is "
        f"{text.counted(len(recipe.weights), 'circuit')}. "
        "The OpenQASM download lists their weights."
    )
    outcome(scenario, p, recipe, "amplified")
    circuit_downloads(found.target, list(recipe.weights), recipe.weights, key="amplified")


def _why(scenario: Scenario, p: FogiProperty, found: Amplification) -> None:
    """The error path of a germ or, for comparison, of one of the property's gates alone."""
    sequences = dict.fromkeys([*found.germs, *((gate,) for gate in p.operations)])
    choices = {_with_powers(sequence): sequence for sequence in sequences}
    choice = next(iter(choices))
    if len(choices) > 1:
        memory = remembered(f"repeated for {p.name}", choice, choices)
        choice = st.radio("Compare the repeats of", list(choices), horizontal=True, **memory)
    row = scenario.basis.matrix[scenario.basis.position(p.name)]
    path = amplifying_path(scenario.target, choices[choice], row)
    sliders = path_sliders(scenario, path)
    show_own(scenario, "growth", panels=["path"], sliders=sliders, rows=[path_row(path)])


def _with_powers(sequence: Circuit) -> str:
    """A germ as plain text, such as "Gx² Gy²". No germ is long enough for a power of ten."""
    return re.sub(r"\^(\d)", lambda power: "⁰¹²³⁴⁵⁶⁷⁸⁹"[int(power[1])], format_circuit(sequence))


def _plot(scenario: Scenario, p: FogiProperty, found: Amplification) -> int:
    """Draw the signal, and give the number of repetitions at which it leaves the line."""
    noisy, value = scenario.noisy, fogi_value(scenario, p)
    reach = _reach(found, noisy, value.first_order)
    counts = np.unique(np.linspace(0, reach, 161).round().astype(int))
    signal, line = found.signal(noisy, counts), counts * value.first_order
    departed = counts[(np.abs(signal - line) > DEPARTURE * np.abs(line)) & (counts > 0)]
    faults = unphysical(noisy)
    text.prose(
        f"The signal is over {DEPARTURE:.0%} off its line by "
        f"{text.counted(int(departed[0]), 'repetition')}, as the error wraps around or other "
        "errors change it. The smaller the errors, the further repetition can go."
        if len(departed)
        else "The signal keeps to its line over the whole plot.",
        "(These errors are not completely positive, so a real signal may level off sooner.)"
        if any(faults[gate] for gate in p.operations)
        else "",
    )
    x = counts.astype(float)
    figure = go.Figure(
        [
            charts.line(x, value.scale * line, "First order", charts.STILL, dash="dash"),
            charts.line(x, value.scale * signal, "Exact signal", charts.FIXED),
        ]
    )
    if len(departed):
        figure.add_vline(int(departed[0]), line_color=NEUTRAL, line_width=1)
    charts.show(figure, x="Repetitions", y=value.axis("Signal"))
    return int(departed[0] if len(departed) else counts[-1])


def _reach(found: Amplification, noisy: GateSet, value: float) -> int:
    """Far enough to see the signal leave the line, by doubling until it has or cannot grow."""
    for count in 2 ** np.arange(3, _DOUBLINGS):
        line = count * value
        if abs(line) > 1 or not abs(found.signal(noisy, count)[0] / line - 1) < 0.6:
            break
    return int(count)
