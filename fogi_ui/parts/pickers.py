"""The choices that several views offer."""

from collections.abc import Sequence

import streamlit as st

from fogi_core import FogiProperty, Scenario
from fogi_core.errors import quoted
from fogi_core.noise import WEIGHTED, InnerProduct
from fogi_core.notation import rate_title, shown
from fogi_ui.parts import text
from fogi_ui.parts.choices import chosen, remembered
from fogi_ui.state import session
from fogi_ui.state.controls import GaugeControl, control, gauge_directions
from fogi_ui.state.ranges import largest_property

PROPERTY = "property"
"""The query parameter that names the property which the Measure page is about."""

_PRODUCTS = {"rates": "Error rates", "ptm": "PTM entries", "weights": "Weighted sectors"}


def operation(label: str, options: Sequence[str], index: int = 0) -> str:
    """One of some operations."""
    memory = remembered(label, options[index % len(options)], options)
    return st.selectbox(label, options, format_func=shown, width=170, **memory)


def gauge_direction(scenario: Scenario, *, rotations_first: bool = False) -> GaugeControl:
    """A gauge direction: at first, the one that matters most to the scenario."""
    featured = [control(scenario, s) for s in scenario.view.sliders if s.startswith("gauge:")]
    titles = {c.key: c.title for c in featured}
    titles |= {label: rate_title(label) for label in gauge_directions(scenario)}
    keys = sorted(titles, key=lambda key: rotations_first and not key.startswith("h_"))
    memory = remembered("gauge direction", keys[0], keys)
    key = st.selectbox("Gauge direction", keys, format_func=titles.__getitem__, width=260, **memory)
    return GaugeControl(scenario, key)


def inner_product() -> tuple[InnerProduct, str]:
    """An inner product, with its name."""
    with st.container(horizontal=True):
        kind = st.selectbox(
            "Inner product",
            list(_PRODUCTS),
            format_func=_PRODUCTS.__getitem__,
            width=200,
            **remembered("inner product", "ptm"),
        )
        if kind != "weights":
            return "ptm" if kind == "ptm" else "rates", _PRODUCTS[kind]
        weights = {sector: _weight(sector) for sector in WEIGHTED}
    return weights, _PRODUCTS[kind]


def _weight(sector: str) -> float:
    memory = remembered(f"weight of {sector}", 10.0 if sector == "SPAM" else 1.0)
    return float(st.number_input(f"Weight of {sector}", 0.01, 100.0, step=1.0, width=130, **memory))


def fogi_property(scenario: Scenario, *, is_compact: bool = False) -> FogiProperty:
    """A property: the scenario's largest, until the visitor or a link chooses another."""
    basis, link = scenario.basis, session.parameter(PROPERTY)
    names = [p.name for p in basis]
    if (linked := link.news()) in names:
        chosen()[PROPERTY] = linked
    elif linked:
        text.notice(f"The link names {quoted(linked)}, which is no property of this gate set.")
    name = st.selectbox(
        "Property",
        names,
        format_func=lambda name: basis[name].title,
        width=300 if is_compact else 520,
        label_visibility="collapsed" if is_compact else "visible",
        **remembered(PROPERTY, largest_property(scenario), names),
    )
    link.write(name)
    return basis[name]
