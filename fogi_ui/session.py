"""A visitor's state, kept in step with the address bar."""

from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from fogi_core import Scenario, scenario_from_link, scenario_to_link
from fogi_ui.examples import opening_example
from fogi_ui.history import History

T = TypeVar("T")

LINK = "s"
"""The query parameter that holds the scenario."""


def kept(key: str, make: Callable[[], T]) -> T:
    """A value that lasts as long as the visit, made on first use."""
    if key not in st.session_state:
        st.session_state[key] = make()
    return st.session_state[key]


def history() -> History:
    """This visitor's scenario, with its past."""
    return kept("history", lambda: History(opening_example()))


def open_scenario(scenario: Scenario) -> None:
    """Make this the scenario, as one step that can be undone."""
    history().attempt(lambda _: scenario)


def follow_link() -> None:
    """Open the scenario in the address, unless it is the one that was last written there."""
    token, written = st.query_params.get(LINK), st.session_state.get("link")
    if token and token != written:
        history().attempt(lambda _: scenario_from_link(token))
        if "history opened" not in st.session_state:
            history().past.clear()
    st.session_state["history opened"] = True


def write_link() -> None:
    """Put the scenario in the address, so that a reload or a copy of it restores the scenario."""
    token = st.session_state["link"] = scenario_to_link(history().scenario)
    if st.query_params.get(LINK) != token:
        st.query_params[LINK] = token
