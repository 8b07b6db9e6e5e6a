"""The error budget as lengths, in which coherent and stochastic rates count alike."""

from dataclasses import replace

import plotly.graph_objects as go
import streamlit as st

from fogi_core import Scenario, error_budget
from fogi_core.algebra import ROUNDOFF
from fogi_core.analysis import error_sizes
from fogi_core.noise import InnerProduct
from fogi_core.notation import format_number
from fogi_ui.parts import charts, text
from fogi_ui.parts.choices import remembered
from fogi_ui.parts.first_order import values_in
from fogi_ui.parts.palette import ACCENT, NEUTRAL, SECTORS

_CLASSES = {
    "coherent": SECTORS["H"],
    "stochastic": SECTORS["S"],
    "active": SECTORS["A"],
    "readout": NEUTRAL,
}
_SWAMPING = 10
"""SPAM errors this many times the gates' would leave the gates' bars too short to read."""


def length_budget(scenario: Scenario, product: InnerProduct) -> None:
    """Each gate's intrinsic error by class, then the relational error by order."""
    basis, (gates, spam) = scenario.basis, error_sizes(scenario.errors, scenario.space)
    is_swamped = spam > _SWAMPING * gates > ROUNDOFF
    label = "Leave out the state and the measurement"
    if basis.spam and st.toggle(label, **remembered("lengths without SPAM", is_swamped)):
        basis = Scenario(replace(scenario.target, spam=False)).basis
    found = error_budget(basis, values_in(basis, scenario), inner_product=product)
    if found.total < ROUNDOFF:
        return
    relational = sum(x**2 for x in found.relational.values()) / found.total**2
    text.prose(
        f"The smallest error that has {'these' if basis.spam else 'the gates’'} FOGI values is of "
        f"length {format_number(found.total)}.",
        f"Of its square, <b>{1 - relational:.0%} is intrinsic</b> to single operations, and "
        f"<b>{relational:.0%} is relational</b>: no one operation's fault.",
        "The parts add in squares. They depend on the inner product, but not on the order of the "
        "gates or the choice of basis, nor to first order on the gauge.",
    )
    owners = [op for op in scenario.space.blocks if any(op == o for o, _ in found.intrinsic)]
    figure = go.Figure()
    for kind, colour in _CLASSES.items():
        if any(kind == k for _, k in found.intrinsic):
            lengths = [found.intrinsic.get((op, kind), 0) for op in owners]
            figure.add_bar(
                x=owners,
                y=lengths,
                name="Intrinsic, shifts" if kind == "active" else f"Intrinsic, {kind}",
                marker_color=colour,
                offsetgroup=kind,
                text=_labels(lengths),
            )
    lengths = list(found.relational.values())
    figure.add_bar(
        x=list(map(text.order_name, found.relational)),
        y=lengths,
        name="Relational",
        marker_color=ACCENT,
        offsetgroup="stochastic",
        text=_labels(lengths),
    )
    figure.update_traces(textposition="outside", cliponaxis=False)
    charts.show(figure, y="Length", height=360)


def _labels(lengths: list[float]) -> list[str]:
    return [format_number(x) if x > ROUNDOFF else "" for x in lengths]
