"""How far each kind of quantity drifts, on log axes."""

import numpy as np
import plotly.graph_objects as go

from fogi_core import Drift, gauge_drift
from fogi_core.analysis import FLOOR
from fogi_ui.parts import charts, text
from fogi_ui.parts.palette import NEUTRAL
from fogi_ui.parts.questions import offer_example
from fogi_ui.state.controls import GaugeControl

_SIZES = np.logspace(-5, -1.5, 15)
_CURVES = {
    "rates": ("Error rates", charts.MOVES, "solid"),
    "fogi": ("FOGI values, with higher orders", charts.STILL, "solid"),
    "scaled": ("The same, were the errors as small as the gauge", charts.STILL, "dash"),
    "idle": ("The idle's rates", "#bd8f0a", "dash"),
    "eigenvalues": ("Eigenvalues", charts.FIXED, "solid"),
    "probabilities": ("Probabilities", charts.FIXED, "dot"),
}


def drift(direction: GaugeControl) -> None:
    """The largest change in each kind of quantity, against the gauge's size, on log axes."""
    scenario = direction.scenario
    asked = (scenario.noisy, scenario.basis, direction.terms, _SIZES)
    found = gauge_drift(*asked, scale_errors=False)
    if scenario.errors.any():
        found["scaled"] = gauge_drift(*asked, scale_errors=True)["fogi"]
    idle_drifts = "idle" in found and found["idle"].slope is not None
    text.prose(
        f"The rates {_verb(found['rates'])}, and the eigenvalues and probabilities "
        f"{_verb(found['eigenvalues'])}.",
        "To first order no FOGI value moves. Higher orders add up to about gauge × (gauge + "
        f"error), so with them, this scenario's values {_verb(found['fogi'])}.",
        f"Were the errors as small as the gauge, they would {_verb(found['scaled'])}: that is "
        "second order in small things."
        if "scaled" in found and found["scaled"].slope is not None
        else "",
        f"All of the idle's rates are FOGI, yet they {_verb(found['idle'])}: only its eigenvalues "
        "are fully invariant."
        if idle_drifts
        else "",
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
    if not idle_drifts:
        offer_example("An idle gate shows best that FOGI is not fully invariant.", "Detuned idle")


def _verb(found: Drift) -> str:
    return "do not move" if found.slope is None else f"move with <b>slope {found.slope:.2f}</b>"
