"""The controls that set a slide's scene: its words, errors, gauge, panels and magnification."""

from collections.abc import Callable
from dataclasses import replace
from functools import reduce
from typing import Any

import streamlit as st

from fogi_core import Scenario
from fogi_core.notation import rate_title
from fogi_core.scenarios import FORMER_PANELS, MAX_SLIDERS, MAX_TEXT, PANELS
from fogi_ui.parts import text
from fogi_ui.stage import Json
from fogi_ui.stage.drawing.lens import FACTORS
from fogi_ui.stage.panels import named_panels, panel_class
from fogi_ui.state import session, staging
from fogi_ui.state.controls import control
from fogi_ui.state.edits import with_view
from fogi_ui.state.ranges import fitted, is_loose
from fogi_ui.state.subjects import subject_of


def composer(scenario: Scenario, most_magnification: float) -> None:
    """Each control acts on the open scenario at once."""
    view = scenario.view
    st.text_area("Caption", height=68, max_chars=MAX_TEXT, **_view_field("caption", view.caption))
    _sliders("Errors", staging.error_sliders(scenario), _error_choices(scenario), "Add an error")
    _unseen_errors(scenario)
    if is_loose(scenario):
        st.button(
            "Zoom in on these errors",
            icon=":material/zoom_in:",
            type="tertiary",
            on_click=session.history().attempt,
            args=(fitted,),
        )
    gauges = staging.gauge_choices(scenario)
    automatic = "" if view.sliders else f"Automatic: {gauges[staging.best_gauge(scenario)]}"
    _sliders("Gauge sliders", staging.gauge_sliders(scenario), gauges, automatic or "Add a gauge")
    _panels(scenario)
    factors = {0, view.magnification, *(f for f in FACTORS if f <= most_magnification)}
    st.selectbox(
        "Magnification",
        sorted(map(float, factors)),
        format_func=lambda factor: f"×{factor:g}" if factor else "Automatic",
        help="The list ends where an error or a gauge would be drawn out of shape.",
        **_view_field("magnification", view.magnification),
    )


def _panels(scenario: Scenario) -> None:
    """Those for gate sets, and any other that the view names. One that does not apply says why."""
    subject, chosen = subject_of(scenario), list(scenario.view.panels)
    if FORMER_PANELS.keys() & chosen:
        chosen = list(named_panels(subject))
    offered = [x for x in PANELS if x in chosen or isinstance(subject, panel_class(x).about)]
    st.pills(
        "Panels",
        offered,
        selection_mode="multi",
        wrap=True,
        format_func=lambda name: panel_class(name).title,
        **_view_field("panels", chosen),
    )


def _tied(name: str, value: object, change: Callable[[Scenario, Any], Scenario]) -> Json:
    """The arguments that make a widget show `value`, and report to the open scenario."""
    key = f"slide {name}"
    st.session_state[key] = value

    def changed() -> None:
        chosen = st.session_state[key]
        session.history().attempt(lambda old: change(old, chosen))

    return {"key": key, "on_change": changed}


def _view_field(name: str, value: object) -> Json:
    return _tied(name, value, lambda old, chosen: with_view(old, **{name: chosen}))


def _sliders(label: str, present: list[str], titles: dict[str, str], placeholder: str) -> None:
    """A slider comes with its error or its gauge, and takes it along when it goes."""

    def change(old: Scenario, chosen: list[str]) -> Scenario:
        kept = reduce(staging.without_slider, [s for s in present if s not in chosen], old)
        return reduce(staging.with_slider, [s for s in chosen if s not in present], kept)

    st.multiselect(
        label,
        list(titles),
        format_func=lambda slider: titles.get(slider, slider),
        max_selections=MAX_SLIDERS,
        placeholder=placeholder,
        wrap=True,
        **_tied(label, present, change),
    )


def _error_choices(scenario: Scenario) -> dict[str, str]:
    titles = staging.knob_choices(scenario)
    titles |= {f"fogi:{p.name}": f"FOGI: {p.title}" for p in scenario.basis}
    titles |= {f"rate:{label}": f"Rate: {rate_title(label)}" for label in scenario.space.labels}
    others = [s for s in staging.error_sliders(scenario) if s not in titles]
    return titles | {s: control(scenario, s).name for s in others}


def _unseen_errors(scenario: Scenario) -> None:
    def remove(old: Scenario) -> Scenario:
        noise = {k: x for k, x in old.noise.items() if f"noise:{k}" not in unseen}
        rates = {k: x for k, x in old.rates.items() if f"rate:{k}" not in unseen}
        return replace(old, noise=noise, rates=rates)

    if unseen := staging.unseen_errors(scenario):
        st.button(
            f"Remove {text.counted(len(unseen), 'error')} set without a slider",
            icon=":material/close:",
            type="tertiary",
            on_click=session.history().attempt,
            args=(remove,),
        )
