"""The orbit map of one property, with the ball beside it, and one layer at a time."""

from collections.abc import Callable
from dataclasses import replace
from html import escape

import streamlit as st

from fogi_core import (
    FogiError,
    GateSet,
    Scenario,
    diamond_distance,
    fixing_gauge,
    gauge_coefficients,
    process_infidelity,
    spectral_infidelity,
)
from fogi_core.algebra import Real
from fogi_ui.parts import pickers, text
from fogi_ui.parts.choices import chosen, remembered
from fogi_ui.parts.questions import aside, offer_example
from fogi_ui.parts.sentences import percent
from fogi_ui.stage.inset import show_own
from fogi_ui.state import session
from fogi_ui.state.controls import GaugeControl
from fogi_ui.state.orbit_sliders import across, along
from fogi_ui.views.orbits.drift import drift

LAYER = "layer"
"""The query parameter that names the layer, and the name of that choice."""

_LAYERS = {
    "lines": "Devices",
    "fidelity": "Fidelity",
    "fixing": "Gauge fixing",
    "zoom": "First order",
    "physical": "What is physical",
    "fits": "Fits",
}


def orbit_map(scenario: Scenario) -> None:
    """The map, then what its layer has to say beyond the plane."""
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        name = pickers.fogi_property(scenario, is_compact=True).name
        layer = _layer()
    try:
        gauge = along(scenario, name)
    except FogiError as error:
        offer_example(str(error), "Tilted axis")
        return
    show_own(
        scenario,
        "orbit map",
        panels=("orbits", "device"),
        sliders=(gauge, across(scenario, name)),
        rows=(f"fogi:{name}", f"orbits:{layer}"),
        is_wide=True,
    )
    if layer == "fidelity":
        _metrics(scenario)
    elif layer == "fixing":
        _full_fixing(scenario)
    direction = GaugeControl(scenario, gauge.removeprefix("gauge:"))
    aside("drift", "How fast does each quantity drift along an orbit?", lambda: drift(direction))


def _layer() -> str:
    link = session.parameter(LAYER)
    if (linked := link.news()) in _LAYERS:
        chosen()[LAYER] = linked
    layer = st.segmented_control(
        "Layer",
        list(_LAYERS),
        format_func=_LAYERS.__getitem__,
        required=True,
        wrap=True,
        label_visibility="collapsed",
        **remembered(LAYER, "lines", _LAYERS),
    )
    link.write("" if layer == "lines" else layer)
    return str(layer)


def _metrics(scenario: Scenario) -> None:
    """Each gate's measures of error in the present gauge, beside one that no gauge changes."""
    metrics: dict[str, Callable[[GateSet, GateSet, str], Real | float]] = {
        "Process infidelity, in this gauge": process_infidelity,
        "Infidelity from eigenvalues, in every gauge": spectral_infidelity,
    }
    if st.toggle("Add the diamond distance, which takes longer", **remembered("diamond", False)):
        metrics["Diamond distance, in this gauge"] = diamond_distance
    noisy, ideal = scenario.gate_set, scenario.ideal
    rows = [
        [escape(gate), *(percent(float(f(noisy, ideal, gate))) for f in metrics.values())]
        for gate in ideal.gates
    ]
    caption = "Measures of each gate's error. Only the one from eigenvalues is gauge-invariant."
    text.result_table(["Gate", *metrics], rows, numbers=len(metrics), caption=caption)


def _full_fixing(scenario: Scenario) -> None:
    text.prose(
        "Tomography does the same in every gauge direction at once. It reports the description "
        "that is nearest to the target, with a weight on the state and the measurement."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        weight = st.select_slider(
            "Weight of the state and the measurement",
            (0.001, 0.01, 0.1, 1.0, 10.0, 100.0, 1000.0),
            format_func="{:g}".format,
            width=360,
            **remembered("SPAM weight", 1.0),
        )
        if st.button("See this gauge in the Explorer"):
            gauge = fixing_gauge(scenario.noisy, scenario.ideal, spam_weight=weight)
            session.open_in_explorer(replace(scenario, gauge=gauge_coefficients(gauge)))
