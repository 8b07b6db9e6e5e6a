"""What every page begins with: its title, the bar of pages, and the scenario."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st

from fogi_core import FogiError, Scenario, scenario_from_json, scenario_to_json, to_pygsti_json
from fogi_core.scenarios import scenario_script
from fogi_ui.parts import text
from fogi_ui.parts.chooser import scenario_bar
from fogi_ui.paths import asset_text
from fogi_ui.state import session
from fogi_ui.state.talk import TALK, current_talk

PAGES = {"Explorer": "app.py"} | {
    name: f"pages/{name}.py"
    for name in ("Learn", "Structure", "Orbits", "Measure", "Processor", "Import", "Present")
}


@contextmanager
def page(
    name: str, *, choose: bool = True, buttons: Callable[[], None] | None = None
) -> Iterator[Scenario]:
    """Open a page on the visitor's scenario. A `FogiError` inside it becomes a message.

    With `choose`, it has the bar of targets and examples, which ends in any `buttons`.
    """
    st.set_page_config(f"{name} · FOGI Explorer", asset_text("icon.svg"), layout="wide")
    st.html(f"<style>{asset_text('page.css')}</style>")
    if destination := st.session_state.pop(session.DESTINATION, None):
        st.switch_page(destination)
    history = session.history()
    if st.session_state.get("page") != name:
        st.session_state["page"], history.refusal = name, ""
    session.keep_address()
    current_talk()
    with st.container(key="fogi-head", gap="xsmall"):
        _top_bar(name)
        if choose:
            scenario_bar(history.now, buttons)
        if history.refusal:
            text.notice(f"{history.refusal} The scenario is as it was.", "error")
    try:
        if choose and history.now.target.qubits > 1:
            with st.spinner("Finding the FOGI properties of two qubits…", show_time=True):
                _ = history.now.observability
        yield history.now
    except FogiError as error:
        text.notice(str(error), "error")


def _top_bar(current: str) -> None:
    history = session.history()
    carried = map(session.parameter, (session.LINK, TALK))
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
            _file_menu(history.now)


def _file_menu(scenario: Scenario) -> None:
    def open_file(content: bytes) -> None:
        session.history().attempt(lambda _: scenario_from_json(content))

    with st.container(horizontal=True):
        text.download("Save scenario", lambda: scenario_to_json(scenario), "scenario.json")
        text.download("As Python", lambda: scenario_script(scenario), "scenario.py")
        text.download("As a pyGSTi model", lambda: to_pygsti_json(scenario.gate_set), "model.json")
    session.file_opener("Open scenario", open_file)
    st.caption(
        "The page's address holds the scenario too: copy it to share a link."
        if session.parameter(session.LINK).fits
        else "This scenario is too large for a link. Save it to keep it."
    )
