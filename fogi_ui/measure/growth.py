"""A property's signal against the number of repetitions."""

import numpy as np
import plotly.graph_objects as go

from fogi_core import FogiError, GateSet, Scenario, amplification
from fogi_core.experiments.amplification import Amplification
from fogi_core.notation.labels import listed
from fogi_core.notation.typeset import format_number
from fogi_core.scenarios.controls import FogiControl
from fogi_ui import charts, pickers, text
from fogi_ui.palette import NEUTRAL
from fogi_ui.questions import progress

_DEPARTURE = 0.1
_DOUBLINGS = 20


def growth(scenario: Scenario) -> None:
    """The exact signal beside the first-order line."""
    p = pickers.fogi_property(scenario)
    try:
        with progress("Searching for a sequence…") as report:
            found = amplification(scenario.ideal, p, progress=report)
    except FogiError as error:
        text.notice(str(error), "warning")
        return
    handle = FogiControl(scenario, p.name)
    value, usual = handle.value, float(handle.notches(5)[3])
    is_lent = abs(value) < 0.02 * usual
    noisy, value = (handle.moved(usual).noisy, usual) if is_lent else (scenario.noisy, value)
    counts = np.unique(np.linspace(0, _reach(found, noisy, value), 161).round().astype(int))
    signal, line = found.signal(noisy, counts), counts * value
    departed = counts[(np.abs(signal - line) > _DEPARTURE * np.abs(line)) & (counts > 0)]
    germs = listed(f"<b>{text.circuit(germ)}</b>" for germ in found.germs)
    text.prose(
        f"Repeat {germs} between fiducials, and a weighted sum of the probabilities grows by this "
        f"property, {format_number(value)}, each time."
        if len(found.germs) == 1
        else f"No one sequence amplifies it alone. Repeat each of {germs} between fiducials, and a "
        f"weighted sum of the probabilities grows by this property, {format_number(value)}, each "
        "time.",
        "(The scenario has next to none of it, so the plot adds that much.)" * is_lent,
        f"First order is {_DEPARTURE:.0%} off by {text.counted(int(departed[0]), 'repetition')}, "
        "as the error wraps around or other errors wear the signal down."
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


def _reach(found: Amplification, noisy: GateSet, value: float) -> int:
    """Far enough to see the signal leave the line, by doubling until it has."""
    for count in 2 ** np.arange(3, _DOUBLINGS):
        if not abs(found.signal(noisy, count)[0] / (count * value) - 1) < 0.6:
            break
    return int(count)
