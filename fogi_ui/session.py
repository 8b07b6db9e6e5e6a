"""A visitor's state, kept in step with the address bar."""

import time
from collections import deque
from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from fogi_core import Scenario, scenario_from_link, scenario_to_link
from fogi_ui.examples import opening_example
from fogi_ui.history import History

T = TypeVar("T")

LINK = "s"
"""The query parameter that holds the scenario."""

_ECHO_SECONDS = 3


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


class _Address:
    """The scenario that was last written to the address, and when earlier ones were replaced."""

    def __init__(self) -> None:
        self.token = ""
        self._replaced: deque[tuple[str, float]] = deque(maxlen=50)

    def is_own(self, token: str) -> bool:
        """A quick second action reaches the server with the address from before the first."""
        recent = (old for old, when in self._replaced if time.monotonic() - when < _ECHO_SECONDS)
        return token == self.token or token in recent

    def write(self, token: str) -> None:
        if token != self.token:
            self._replaced.append((self.token, time.monotonic()))
            self.token = token


def link() -> str:
    """The scenario as it stands in the address."""
    return kept("address", _Address).token


def keep_address() -> None:
    """Open the scenario in the address if the visitor put it there, then write the present one."""
    address, token = kept("address", _Address), st.query_params.get(LINK)
    if token and not address.is_own(token):
        history().attempt(lambda _: scenario_from_link(token))
        if not address.token:
            history().past.clear()
    address.write(scenario_to_link(history().scenario))
    if token != address.token:
        st.query_params[LINK] = address.token


def open_in_explorer(scenario: Scenario) -> None:
    """Leave this page for the Explorer, with this scenario."""
    open_scenario(scenario)
    st.switch_page("app.py")
