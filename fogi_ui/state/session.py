"""A visitor's state, kept in step with the address bar."""

from collections import deque
from collections.abc import Callable
from typing import TypeVar

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from fogi_core import Scenario, scenario_from_link, scenario_to_link
from fogi_core.scenarios import MAX_BYTES
from fogi_ui.state.examples import opening_example
from fogi_ui.state.history import History

T = TypeVar("T")

LINK = "s"
"""The query parameter that holds the scenario."""

DESTINATION = "destination"
"""Where a callback, which cannot switch pages itself, leaves the script of the page to go to."""

HANDED = "handed files"
"""Where a page leaves files by name, and their target, for the Import page to take."""
_LONGEST_PARAMETER = 30_000
"""The server takes requests of up to 64 kB, and an address may hold a scenario and a talk."""


def kept(key: str, make: Callable[[], T]) -> T:
    """A value that lasts as long as the visit, made on first use."""
    if key not in st.session_state:
        st.session_state[key] = make()
    return st.session_state[key]


def latest(key: str, subject: object, make: Callable[[], T]) -> T:
    """A value that is made again only when its subject changes."""
    if key not in st.session_state or st.session_state[key][0] != subject:
        st.session_state[key] = subject, make()
    return st.session_state[key][1]


def history() -> History[Scenario]:
    """This visitor's scenario, with its past."""
    return kept("history", lambda: History(opening_example()))


def open_scenario(scenario: Scenario) -> None:
    """Make this the scenario, as one step that can be undone."""
    history().attempt(lambda _: scenario)


class Parameter:
    """One query parameter, which both the visitor and the page may change."""

    def __init__(self, name: str) -> None:
        self.name, self.value = name, ""
        self._replaced: deque[str] = deque(maxlen=50)

    def news(self) -> str:
        """Its value in the address if the visitor put it there, and otherwise "".

        A quick second action reaches the server with the address from before the first. So an
        earlier value counts only if the browser's Back or Forward button brought it.
        """
        found = st.query_params.get(self.name, "")
        is_wanted = getattr(get_script_run_ctx(), "is_history_navigation", False)
        is_echo = found in self._replaced and not is_wanted
        return "" if found == self.value or is_echo else found

    def write(self, value: str) -> None:
        """Put a value in the address. An empty one, or one too long for a request, is left out."""
        if value != self.value:
            self._replaced.append(self.value)
            self.value = value
        if not self.fits:
            st.query_params.pop(self.name, None)
        elif st.query_params.get(self.name) != value:
            st.query_params[self.name] = value

    @property
    def fits(self) -> bool:
        """Whether the address holds it."""
        return 0 < len(self.value) <= _LONGEST_PARAMETER


def parameter(name: str) -> Parameter:
    """This visitor's query parameter of that name."""
    return kept(f"parameter {name}", lambda: Parameter(name))


def keep_address() -> None:
    """Open the scenario in the address if the visitor put it there, then write the present one."""
    link = parameter(LINK)
    if token := link.news():
        history().attempt(lambda _: scenario_from_link(token))
        if not link.value:
            history().past.clear()
    link.write(scenario_to_link(history().now))


def open_in_explorer(scenario: Scenario) -> None:
    """Leave this page for the Explorer, with this scenario."""
    open_scenario(scenario)
    st.switch_page("app.py")


def file_opener(label: str, on_open: Callable[[bytes], None]) -> None:
    """A field that hands over a file's bytes and then empties, so that it can be opened twice."""
    serial = f"{label} files"
    key = f"{label} {kept(serial, int)}"

    def opened() -> None:
        if upload := st.session_state[key]:
            on_open(upload.getvalue())
            st.session_state[serial] += 1

    st.file_uploader(label, key=key, on_change=opened, max_upload_size=MAX_BYTES // 10**6)
