"""The open scenario beside a second one."""

import re
from collections.abc import Callable
from dataclasses import replace
from html import escape
from typing import cast

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import (
    FogiError,
    Scenario,
    compare_gate_sets,
    gauge_coefficients,
    scenario_from_json,
    scenario_from_link,
)
from fogi_core.algebra import pauli_labels
from fogi_ui.parts import charts, results, text
from fogi_ui.parts.choices import chosen, remembered
from fogi_ui.parts.first_order import fogi_values, values_in
from fogi_ui.parts.palette import ACCENT, NEUTRAL
from fogi_ui.state import edits, session

_MOST_BARS = 12
_ALIKE = 1e-9
_SIDES = {"This scenario": ACCENT, "The other": NEUTRAL}
_FILE = "file to compare"


def _from_file(_: Scenario) -> Scenario | None:
    """An upload field cannot be filled in again, so the last file is kept apart from it."""
    if upload := st.file_uploader("Scenario file", max_upload_size=2, width=480):
        chosen()[_FILE] = upload.name, scenario_from_json(upload.getvalue())
    name, other = chosen().get(_FILE, ("", None))
    if name and not upload:
        text.prose(f"The second gate set is from {escape(name)}. Open another file to replace it.")
    return cast(Scenario | None, other)


def _from_link(_: Scenario) -> Scenario | None:
    hint, memory = "Paste the address of any page", remembered("link to compare", "")
    address = st.text_input("Link", placeholder=hint, width=480, **memory).strip()
    token = re.split(f"[?&]{session.LINK}=", address)[-1].split("&")[0]
    return scenario_from_link(token) if address else None


_OTHERS: dict[str, Callable[[Scenario], Scenario | None]] = {
    "Itself, in a random gauge": lambda scenario: edits.in_random_gauge(scenario, 1),
    "Itself, at zero gauge": lambda scenario: replace(scenario, gauge={}),
    "The ideal target": edits.without_errors,
    "A random error": lambda scenario: edits.with_random_errors(scenario, 0),
    "A scenario file": _from_file,
    "A link": _from_link,
}


def compare(scenario: Scenario) -> None:
    """T if the two lie on one orbit, and otherwise the properties that differ."""
    memory = remembered("second gate set", next(iter(_OTHERS)))
    kind = st.selectbox("Compare this scenario with", list(_OTHERS), width=280, **memory)
    other = _OTHERS[kind](scenario)
    if other is None:
        return
    if replace(other.target, spam=True) != replace(scenario.target, spam=True):
        raise FogiError(
            "The two scenarios have different targets, so their properties do not match."
        )
    result = compare_gate_sets(scenario.gate_set, other.gate_set, scenario.basis)
    if result.transformation is None:
        _differences(scenario, other)
        return
    results.retitle("One device: a gauge T joins the two gate sets. This is T − 1")
    k = gauge_coefficients(result.transformation)
    method = (
        "The states that their fiducial circuits prepare give <i>T</i> = <i>F</i>′ "
        "<i>F</i><sup>−1</sup>."
        if result.from_fiducials
        else "Without complete fiducials, <i>T</i> comes from solving <i>TG</i> = "
        "<i>G</i>′<i>T</i> directly."
    )
    largest = dict(sorted(k.items(), key=lambda term: -abs(term[1])))
    text.prose(
        "<b>Yes: they lie on one orbit,</b> so no experiment tells them apart.",
        method,
        f"Its generator is {text.formula(largest, 4)}; the figure shows <i>T</i> − 1.",
    )
    paulis = pauli_labels(scenario.target.qubits)
    figure = charts.heat_map(result.transformation - np.eye(len(paulis)), paulis, paulis)
    charts.show(figure, x="From this Pauli component", y="To this one", height=400)


def _differences(scenario: Scenario, other: Scenario) -> None:
    basis, own = scenario.basis, list(fogi_values(scenario).values())
    both = np.array([[value.first_order for value in own], values_in(basis, other)])
    gaps = np.abs(both[1] - both[0])
    ranked = np.argsort(-(gaps * basis.footing).round(9), kind="stable").tolist()
    differing = [i for i in ranked if gaps[i] > _ALIKE]
    if not differing:
        text.statement(
            "<b>No,</b> but only higher orders set them apart: no gauge matches them exactly, yet "
            "their FOGI values agree to first order."
        )
        return
    results.retitle("Two devices: these FOGI values differ")
    largest, shown = differing[0], differing[:_MOST_BARS]
    text.prose(
        "<b>No: they lie on different orbits.</b> To first order, they differ in "
        f"{len(differing)} of the {len(basis)} FOGI values.",
        f"The largest difference is {own[largest].written(gaps[largest])}, in "
        f"“{escape(basis[largest].title)}”.",
    )
    labels = [[str(own[i]) for i in shown], [own[i].written(both[1, i]) for i in shown]]
    figure = go.Figure()
    for x, written, (name, colour) in zip(both[:, shown], labels, _SIDES.items(), strict=True):
        figure.add_bar(
            y=[escape(basis[i].title) for i in shown],
            x=x,
            text=written,
            name=name,
            orientation="h",
            marker_color=colour,
        )
    charts.show(
        figure.update_yaxes(autorange="reversed"),
        x="FOGI value, in the unit of its formula",
        height=140 + 44 * len(shown),
    )
