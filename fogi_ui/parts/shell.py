"""What every page begins with: its title, the bar of pages, and the scenario."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fogi_core import FogiError, Scenario, scenario_to_json, to_pygsti_json
from fogi_core.errors import quoted
from fogi_core.scenarios import ChipScene, Scene, read_json, scenario_script, scene_from_dict
from fogi_ui.parts import results, text
from fogi_ui.parts.chooser import scenario_bar
from fogi_ui.parts.visit import ORIGIN, OWN, end_visit, keep_visit, way_back
from fogi_ui.paths import asset_text
from fogi_ui.state import session
from fogi_ui.state.history import History
from fogi_ui.state.opening import open_on_its_page
from fogi_ui.state.subjects import subject_of
from fogi_ui.state.talk import TALK, current_talk

PAGES = {"Explorer": "app.py"} | {
    name: f"pages/{name}.py"
    for name in ("Learn", "Structure", "Orbits", "Measure", "Processor", "Import", "Present")
}
_ON_SCREEN = "on screen"
_TO_SAY = "to say once"


@contextmanager
def page(
    name: str,
    *,
    choose: bool = True,
    buttons: Callable[[], None] | None = None,
    history: History[Any] | None = None,
) -> Iterator[Scenario]:
    """Open a page on the visitor's scenario. A `FogiError` inside it becomes a message.

    Args:
        name: The page's name in `PAGES`.
        choose: Whether it shows that scenario, under the bar of targets and examples.
        buttons: Draws the page's own buttons, at the end of that bar.
        history: What Undo and Redo act on, if not that scenario. The page shows its refusals.
    """
    st.set_page_config(f"{name} · FOGI Explorer", asset_text("icon.svg"), layout="wide")
    results.begin()
    st.html(f"<style>{asset_text('page.css')}{asset_text('stage/controls/saving.css')}</style>")
    with st.container(key="fogi-script"):
        st.html(f"<script>{{{asset_text('page.js')}}}</script>", unsafe_allow_javascript=True)
    destination = st.session_state.pop(session.DESTINATION, PAGES[name])
    if destination != PAGES[name]:
        session.go_to(destination)
    scenarios = session.history()
    history = history or scenarios
    if session.arrive(name):
        scenarios.refusal = history.refusal = ""
        if name == "Learn":
            end_visit()
    session.keep_address()
    keep_visit()
    current_talk()
    st.session_state[_ON_SCREEN] = scenarios.now if choose else None
    with (head := st.container(key="fogi-head", gap="xsmall")):
        saving = _top_bar(name, history, shows_scenario=choose)
        way_back(history)
        if choose:
            scenario_bar(scenarios.now, buttons)
        if scenarios.refusal:
            text.notice(f"{scenarios.refusal} The scenario is as it was.", "error")
        if message := st.session_state.pop(_TO_SAY, ""):
            text.notice(message, "error")
    try:
        if choose and scenarios.now.target.qubits > 1:
            with st.spinner("Finding the FOGI properties of two qubits…", show_time=True):
                _ = scenarios.now.observability
        yield scenarios.now
    except FogiError as error:
        text.notice(str(error), "error")
    results.end()
    with head:
        _unknown_view(name)
    session.followed_link().clear()
    with saving:
        _save_buttons(st.session_state[_ON_SCREEN])


def on_screen(scene: Scene) -> None:
    """Say that the page shows this scene, which the File menu then saves."""
    st.session_state[_ON_SCREEN] = scene


def say_once(message: str) -> None:
    """From a callback, put an error at the top of the page until the visitor's next action."""
    st.session_state[_TO_SAY] = message


def _unknown_view(name: str) -> None:
    """A view takes its name out of the link that was followed, so one that is left is unknown."""
    if view := session.followed_link().get("view"):
        text.notice(f"The link asks for the view {quoted(view)}, which {name} lacks.", "error")


def _top_bar(current: str, history: History[Any], *, shows_scenario: bool) -> DeltaGenerator:
    """It returns the place for the buttons that save, which wait for the page to be drawn."""
    carried = map(session.parameter, (session.LINK, TALK, ORIGIN, OWN))
    link = {parameter.name: parameter.value for parameter in carried if parameter.fits}
    with st.container(key="fogi-bar", horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.html('<h1 class="fogi-brand">FOGI <span>Explorer</span></h1>', width="content")
        for name, script in PAGES.items():
            with st.container(key="fogi-here" if name == current else None, width="content"):
                st.page_link(script, label=name, query_params=link)
        st.space("stretch")
        for label, step, steps in (
            ("Undo", history.undo, history.past),
            ("Redo", history.redo, history.future),
        ):
            icon = f":material/{label.lower()}:"
            st.button(label, icon=icon, type="tertiary", on_click=step, disabled=not steps)
        with st.popover("File", icon=":material/folder_open:", type="tertiary"):
            saving = st.container()
            _open_field(shows_scenario=shows_scenario)
    return saving


def _save_buttons(shown: Scene | None) -> None:
    if isinstance(shown, ChipScene):
        stored = subject_of(shown).stored()
        text.download("Save this chip", lambda: json.dumps(stored, indent=2), "chip.json")
        return
    own = session.history().now
    scenario = shown or own
    if shown is None:
        title = f", {quoted(own.view.title)}" if own.view.title else ""
        text.notice(f"No single gate set is on this page. These save the Explorer's{title}.")
    with st.container(horizontal=True):
        text.download("Save scenario", lambda: scenario_to_json(scenario), "scenario.json")
        text.download("As Python", lambda: scenario_script(scenario), "scenario.py")
        text.download("As a pyGSTi model", lambda: to_pygsti_json(scenario.gate_set), "model.json")
    if scenario is not own:
        st.caption("These save the gate set that is on this page.")
    elif session.parameter(session.LINK).fits:
        st.caption("The page's address holds the scenario too: copy it to share a link.")
    else:
        st.caption("This scenario is too large for a link. Save it to keep it.")


def _open_field(*, shows_scenario: bool) -> None:
    def open_file(content: bytes) -> None:
        try:
            scene = scene_from_dict(read_json(content))
        except FogiError as error:
            session.history().refusal = str(error)
            return
        if shows_scenario and isinstance(scene, Scenario):
            session.open_scenario(scene)
        else:
            open_on_its_page(scene)

    session.file_opener("Open scenario", open_file)
