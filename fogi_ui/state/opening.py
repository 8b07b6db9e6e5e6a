"""A visitor has one gate set and one chip. A scene from a slide or a lesson opens in either."""

from typing import Any

import streamlit as st

from fogi_core import Scenario
from fogi_core.processors import kingston_chain
from fogi_core.scenarios import ChipScene, Scene
from fogi_ui.state import session
from fogi_ui.state.history import History
from fogi_ui.state.subjects import subject_of


def opening_chip() -> ChipScene:
    """The example, in a gauge in which no rate is negative."""
    return ChipScene.of(kingston_chain(), on="44")


def chip_history() -> History[ChipScene]:
    """This visitor's chip, with its past."""
    return session.kept("chip", lambda: History(opening_chip()))


def history_of(scene: Scene) -> History[Any]:
    """The visitor's history that holds scenes of this kind."""
    return session.history() if isinstance(scene, Scenario) else chip_history()


def open_on_its_page(scene: Scene) -> None:
    """Make this the visitor's own, as one step that can be undone, and go to its page."""
    history_of(scene).attempt(lambda _: scene)
    st.session_state[session.DESTINATION] = subject_of(scene).page
