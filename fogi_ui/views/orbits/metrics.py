"""Infidelity and diamond distance along an orbit."""

from functools import lru_cache
from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import (
    Scenario,
    diamond_distance,
    error_budget,
    gauge_action,
    process_infidelity,
    spectral_infidelity,
)
from fogi_core.algebra import ROUNDOFF, Real
from fogi_core.notation import format_number
from fogi_ui.parts import charts, pickers, text
from fogi_ui.parts.choices import remembered
from fogi_ui.parts.questions import offer_example, progress
from fogi_ui.state.controls import GaugeControl
from fogi_ui.state.sweeps import Sweep

_DIAMOND_POINTS = {1: 9, 2: 5}
_PLAIN = 0.05
"""A change of less than this share is hard to see in the figure."""


@lru_cache(maxsize=256)
def _diamond(scenario: Scenario, key: str, amount: float, gate: str) -> float:
    moved = GaugeControl(scenario, key).sweep(np.array(amount)).gate_set
    return diamond_distance(moved, scenario.ideal, gate)


def metrics(scenario: Scenario) -> None:
    """Each metric that moves, beside its counterpart that does not."""
    target, is_quick = scenario.ideal, scenario.target.qubits == 1
    with st.container(horizontal=True, vertical_alignment="bottom"):
        direction = pickers.gauge_direction(scenario, rotations_first=True)
        gate = pickers.operation("Gate", _telling_gates(direction))
        with_diamond = is_quick or st.toggle(
            "Compute the diamond distance (slow on two qubits)",
            **remembered("diamond distance", False),
        )
    amounts = direction.notches(41)
    orbit = direction.sweep(amounts).gate_set
    infidelity = process_infidelity(orbit, target, gate).round(14)
    spectral = spectral_infidelity(orbit, target, gate).round(14)
    low, high = map(format_number, (infidelity.min(), infidelity.max()))
    moves = (
        f"runs from {low} to {high}"
        if np.ptp(infidelity) > _PLAIN * np.abs(infidelity).max()
        else f"changes by {format_number(np.ptp(infidelity))}, a small part of its {high}"
    )
    text.prose(
        "<b>No.</b> Along this orbit the device is the same, yet the process infidelity of "
        f"{escape(gate)} {moves}."
        if np.ptp(infidelity) > ROUNDOFF
        else "<b>No,</b> though this direction happens to leave the process infidelity of "
        f"{escape(gate)} at {low}. Try another.",
        f"Its eigenvalues alone give {format_number(spectral[0])} in every gauge.",
        "A gauge can move the diamond distance too; the intrinsic error holds still to first "
        "order.",
    )
    if np.ptp(infidelity) <= _PLAIN * np.abs(infidelity).max():
        offer_example("This scenario shows the effect poorly.", "Tilted axis")
    infidelities = [
        charts.line(amounts, infidelity, "Process infidelity", charts.MOVES),
        charts.line(amounts, spectral, "Infidelity from eigenvalues", charts.FIXED),
    ]
    few = direction.notches(_DIAMOND_POINTS[scenario.target.qubits])
    distances = [_diamond_curve(direction, few, gate)] if with_diamond else []
    figure = charts.side_by_side(infidelities, [*distances, _intrinsic_curve(direction, few, gate)])
    # On the scale of the gauge, so that a small distance looks as small as it is.
    figure.update_layout(yaxis2_autorangeoptions_include=float(few.max()))
    axis = f"Gauge {text.formula(direction.terms, 3)}"
    figure.update_layout(xaxis2_title=axis, yaxis2_title="Distance from the target")
    charts.show(figure.update_yaxes(rangemode="tozero"), x=axis, y="Infidelity")


def _telling_gates(direction: GaugeControl) -> list[str]:
    """The gates that this direction moves come first, and among those the noisiest."""
    scenario = direction.scenario
    k, action = scenario.gauge_space.vector(direction.terms), gauge_action(scenario.ideal)

    def interest(gate: str) -> tuple[bool, float]:
        errors = scenario.errors[scenario.space.blocks[gate]]
        return bool((action[gate] @ k).any()), float(np.abs(errors).max())

    return sorted(scenario.ideal.gates, key=interest, reverse=True)


def _diamond_curve(direction: GaugeControl, amounts: Real, gate: str) -> go.Scatter:
    distances = np.zeros(len(amounts))
    with progress("Solving for the diamond distance…") as report:
        for i, amount in enumerate(amounts.tolist()):
            report(i / len(amounts))
            distances[i] = _diamond(direction.scenario, direction.key, amount, gate)
    curve = charts.line(amounts, distances, "Diamond distance", charts.MOVES, dash="dash")
    return curve.update(mode="lines+markers")


def _intrinsic_curve(direction: GaugeControl, amounts: Real, gate: str) -> go.Scatter:
    basis, values = direction.scenario.basis, Sweep.of(direction.scenario).first_order
    owned = np.where([p.operations == (gate,) for p in basis], values, 0)
    lengths = np.full(len(amounts), error_budget(basis, owned).total)
    return charts.line(amounts, lengths, "Intrinsic error, to first order", charts.STILL)
