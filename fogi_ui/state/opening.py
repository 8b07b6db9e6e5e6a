"""A visitor has one gate set and one chip. A scene from a slide or a lesson opens in either."""

import streamlit as st

from fogi_core import Scenario
from fogi_core.scenarios import ChipScene, Scene
from fogi_ui.state import session
from fogi_ui.state.history import History
from fogi_ui.state.subjects import subject_of


def chip_history() -> History[ChipScene]:
    """This visitor's chip, with its past."""
    return session.kept("chip", lambda: History(ChipScene()))


def open_on_its_page(scene: Scene) -> None:
    """Make this the visitor's own, as one step that can be undone, and go to its page."""
    if isinstance(scene, Scenario):
        session.open_scenario(scene)
    else:
        chip_history().attempt(lambda _: scene)
    st.session_state[session.DESTINATION] = subject_of(scene).page
