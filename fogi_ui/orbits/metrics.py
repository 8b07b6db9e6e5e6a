"""Infidelity and diamond distance along an orbit."""

from functools import lru_cache
from html import escape

import numpy as np
import streamlit as st
from plotly.subplots import make_subplots

from fogi_core import (
    Scenario,
    diamond_distance,
    error_budget,
    gauge_action,
    gauge_orbit,
    process_infidelity,
    spectral_infidelity,
)
from fogi_core.algebra.arrays import ROUNDOFF
from fogi_core.notation.typeset import format_number
from fogi_core.scenarios.controls import GaugeControl
from fogi_ui import charts, pickers, text
from fogi_ui.questions import progress

_DIAMOND_POINTS = {1: 9, 2: 5}


@lru_cache(maxsize=256)
def _diamond(scenario: Scenario, key: str, amount: float, gate: str) -> float:
    moved = gauge_orbit(scenario.noisy, GaugeControl(scenario, key).terms, amount)
    return diamond_distance(moved, scenario.ideal, gate)


def metrics(scenario: Scenario) -> None:
    """Each metric that moves, beside its counterpart that does not."""
    target, blocks, qubits = scenario.ideal, scenario.space.blocks, scenario.target.qubits
    with st.container(horizontal=True, vertical_alignment="bottom"):
        direction = pickers.gauge_direction(scenario, rotations_first=True)
        k, action = scenario.gauge_space.vector(direction.terms), gauge_action(target)
        telling = {
            g: ((action[g] @ k).any(), np.abs(scenario.errors[blocks[g]]).max())
            for g in target.gates
        }
        gate = pickers.operation("Gate", sorted(telling, key=telling.__getitem__, reverse=True))
        with_diamond = qubits == 1 or st.toggle("Compute the diamond distance (slow on two qubits)")
    amounts = direction.notches(41)
    orbit = gauge_orbit(scenario.noisy, direction.terms, amounts)
    infidelity, spectral = (
        process_infidelity(orbit, target, gate),
        spectral_infidelity(orbit, target, gate),
    )
    low, high = map(format_number, (infidelity.min(), infidelity.max()))
    text.prose(
        "<b>No.</b> Along this orbit the device is the same, yet the process infidelity of "
        f"{escape(gate)} runs from {low} to {high}."
        if np.ptp(infidelity) > ROUNDOFF
        else "<b>No,</b> though this direction happens to leave the process infidelity of "
        f"{escape(gate)} at {low}. Try another.",
        f"Its eigenvalues alone give {format_number(spectral[0])} in every gauge.",
        "The diamond distance depends on the gauge too; the intrinsic error holds still.",
    )
    few = amounts[:: 40 // (_DIAMOND_POINTS[qubits] - 1)]
    values = scenario.basis.values(gauge_orbit(scenario.noisy, direction.terms, few))
    owned = [p.operations == (gate,) for p in scenario.basis]
    intrinsic = np.array([error_budget(scenario.basis, v * owned).blame[gate] for v in values])
    figure = make_subplots(cols=2, horizontal_spacing=0.1)
    figure.add_trace(
        charts.line(amounts, infidelity.round(14), "Process infidelity", charts.MOVES), 1, 1
    )
    figure.add_trace(
        charts.line(amounts, spectral.round(14), "Infidelity from eigenvalues", charts.FIXED), 1, 1
    )
    if with_diamond:
        with progress("Solving for the diamond distance…") as report:
            distances = []
            for done, amount in enumerate(few.tolist()):
                report(done / len(few))
                distances.append(_diamond(scenario, direction.key, amount, gate))
        figure.add_trace(
            charts.line(
                few,
                np.array(distances),
                "Diamond distance",
                charts.MOVES,
                dash="dash",
                mode="lines+markers",
            ),
            1,
            2,
        )
    figure.add_trace(
        charts.line(few, intrinsic, "Length of the intrinsic error", charts.STILL), 1, 2
    )
    axis = f"Gauge {text.formula(direction.terms, 3)}"
    charts.show(figure.update_layout(xaxis2_title=axis).update_yaxes(rangemode="tozero"), x=axis)
