"""The controls that set a slide: its words, panels, errors, gauge, moves and notes."""

from dataclasses import replace
from functools import reduce

import streamlit as st

from fogi_core import Scenario
from fogi_core.notation import rate_title
from fogi_core.scenarios import FORMER_PANELS, MAX_NOTES, MAX_SLIDERS, MAX_TEXT, PANELS, TextSlide
from fogi_ui.parts import text
from fogi_ui.stage.drawing.lens import FACTORS
from fogi_ui.stage.panels import named_panels, panel_class
from fogi_ui.state import fields, staging
from fogi_ui.state.controls import control
from fogi_ui.state.ranges import fitted, is_loose
from fogi_ui.state.subjects import subject_of
from fogi_ui.views.present.editing import Editing
from fogi_ui.views.present.moves import move_list

_TEXT_HELP = (
    r"Start a line with `- ` for a bullet. Write `**bold**`, `$G_x$` for mathematics, and "
    r"`$$\frac12$$` for an equation on a line of its own."
)


def composer(editing: Editing, most_magnification: float) -> None:
    """Each control acts on the slide at once."""
    slide = editing.slide
    is_text = isinstance(slide, TextSlide)
    label = "Heading" if is_text else "Caption"
    st.text_area(label, height=92, max_chars=MAX_TEXT, **editing.view_field("caption"))
    if "text" in slide.view.panels:
        st.text_area(
            "Text", height=200, max_chars=MAX_NOTES, help=_TEXT_HELP, **editing.view_field("text")
        )
    if is_text:
        _notes(editing)
        return
    scene, moves, notes = st.tabs(
        ["Scene", "Clicker", "Notes"], key=fields.lasting("slide tab"), on_change="rerun"
    )
    with scene:
        _panels(editing)
        if isinstance(slide, Scenario):
            _scenario(editing, slide, most_magnification)
    with moves:
        move_list(editing)
    with notes:
        _notes(editing)


def _notes(editing: Editing) -> None:
    st.text_area("Speaker's notes", height=160, max_chars=MAX_NOTES, **editing.view_field("notes"))


def _scenario(editing: Editing, scenario: Scenario, most_magnification: float) -> None:
    view = scenario.view
    _sliders(
        editing, "Errors", staging.error_sliders(scenario), _error_choices(scenario), "Add an error"
    )
    _unseen_errors(editing, scenario)
    if is_loose(scenario):
        st.button(
            "Zoom in on these errors",
            icon=":material/zoom_in:",
            type="tertiary",
            on_click=editing.change,
            args=(fitted,),
        )
    gauges = staging.gauge_choices(scenario)
    automatic = "" if view.sliders else f"Automatic: {gauges[staging.best_gauge(scenario)]}"
    _sliders(
        editing,
        "Gauge sliders",
        staging.gauge_sliders(scenario),
        gauges,
        automatic or "Add a gauge",
    )
    factors = {0, view.magnification, *(f for f in FACTORS if f <= most_magnification)}
    st.selectbox(
        "Magnification",
        sorted(map(float, factors)),
        format_func=lambda factor: f"×{factor:g}" if factor else "Automatic",
        help="The list ends where an error or a gauge would be drawn out of shape.",
        **editing.view_field("magnification", view.magnification),
    )


def _panels(editing: Editing) -> None:
    """Those for its subject, and any other that it names. One that does not apply says why."""
    subject, chosen = subject_of(editing.slide), list(editing.slide.view.panels)
    if FORMER_PANELS.keys() & chosen:
        chosen = list(named_panels(subject))
    suited = [x for x in PANELS if isinstance(subject, panel_class(x).about)]
    if not subject.view.chart:
        suited.remove("chart")
    offered = [x for x in PANELS if x in chosen or x in suited]
    st.pills(
        "Panels",
        offered,
        selection_mode="multi",
        wrap=True,
        format_func=lambda name: panel_class(name).title,
        **editing.view_field("panels", chosen),
    )


def _sliders(
    editing: Editing, label: str, present: list[str], titles: dict[str, str], placeholder: str
) -> None:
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
        **editing.tied(label, present, change),
    )


def _error_choices(scenario: Scenario) -> dict[str, str]:
    titles = staging.knob_choices(scenario)
    titles |= {f"fogi:{p.name}": f"FOGI: {p.title}" for p in scenario.basis}
    titles |= {f"rate:{label}": f"Rate: {rate_title(label)}" for label in scenario.space.labels}
    others = [s for s in staging.error_sliders(scenario) if s not in titles]
    return titles | {s: control(scenario, s).name for s in others}


def _unseen_errors(editing: Editing, scenario: Scenario) -> None:
    def remove(old: Scenario) -> Scenario:
        noise = {k: x for k, x in old.noise.items() if f"noise:{k}" not in unseen}
        rates = {k: x for k, x in old.rates.items() if f"rate:{k}" not in unseen}
        return replace(old, noise=noise, rates=rates)

    if unseen := staging.unseen_errors(scenario):
        st.button(
            f"Remove {text.counted(len(unseen), 'error')} set without a slider",
            icon=":material/close:",
            type="tertiary",
            on_click=editing.change,
            args=(remove,),
        )
