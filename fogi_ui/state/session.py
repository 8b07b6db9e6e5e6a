"""A visitor's state, kept in step with the address bar.

The address holds a place (the page, and its view, step or slide) and work (the scenario, the talk,
the chip). Back and Forward go between places, and leave the work as it is: Undo is for that.
"""

from collections.abc import Callable, Mapping
from typing import TypeVar

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from fogi_core import Scenario, scenario_from_link, scenario_to_link
from fogi_core.scenarios import MAX_SCENE_BYTES
from fogi_ui.state import fields
from fogi_ui.state.examples import opening_example
from fogi_ui.state.history import History

T = TypeVar("T")

LINK = "s"
"""The query parameter that holds the scenario."""

PLACES = ("view", "lesson", "challenge", "slide", "ready")
"""The query parameters that Back and Forward change. All others hold work."""

DESTINATION = "destination"
"""Where a callback, which cannot switch pages itself, leaves the script of the page to go to."""

HANDED = "handed files"
"""Where a page leaves files by name, and their target, for the Import page to take."""

_HAS_OLD_ADDRESS = "has old address"
_FOLLOWED = "followed link"
LONGEST_PARAMETER = 30_000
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


def is_back_or_forward() -> bool:
    """Whether one of those two buttons of the browser caused this run."""
    return bool(getattr(get_script_run_ctx(), "is_history_navigation", False))


class Parameter:
    """One query parameter, which both the visitor and the page may change."""

    def __init__(self, name: str) -> None:
        self.name, self.value = name, ""
        self._outdated: set[int] = set()  # hashes, since values are long and many

    def news(self) -> str:
        """Its value in the address if the visitor put it there, and otherwise "".

        A quick second action reaches the server with the address from before the first. So a value
        that the page has written is no news, unless it is a place that Back or Forward brought.
        """
        if followed := followed_link().get(self.name):
            return followed
        found = st.query_params.get(self.name, "")
        if is_back_or_forward():
            if self.name in PLACES:
                return found
            if self._outdated:  # it may be from before a reload, and so unknown to this session
                self._outdated.add(hash(found))
        return "" if hash(found) in self._outdated else found

    def write(self, value: str) -> None:
        """Put a value in the address. An empty one, or one too long for a request, is left out."""
        self.value = value
        self._outdated.add(hash(value))
        if not self.fits:
            st.query_params.pop(self.name, None)
        elif st.query_params.get(self.name) != value:
            st.query_params[self.name] = value

    @property
    def fits(self) -> bool:
        """Whether the address holds it."""
        return 0 < len(self.value) <= LONGEST_PARAMETER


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


def go_to(script: str) -> None:
    """Leave this page for another.

    Streamlit writes the new page's query parameters into the old page's entry of the browser's
    history too. So they stay as they are, and `arrive` drops those of the old page.
    """
    st.session_state[_HAS_OLD_ADDRESS] = True
    st.switch_page(script, query_params=st.query_params.to_dict())


def follow_link(script: str, parameters: Mapping[str, str]) -> None:
    """From a callback, go to a page as a link with these query parameters would.

    They are news to that page, but stay out of the address. There, one that the page then renamed
    would leave an entry in the browser's history that Back could not pass.
    """
    st.session_state[_FOLLOWED] = dict(parameters)
    st.session_state[DESTINATION] = script


def followed_link() -> dict[str, str]:
    """The parameters of `follow_link`, until their page has been drawn."""
    return kept(_FOLLOWED, dict)


def arrive(page: str) -> bool:
    """Note which page is being drawn, and say whether the last one was another."""
    if st.session_state.pop(_HAS_OLD_ADDRESS, False):
        st.query_params.clear()
    is_new = st.session_state.get("page") != page
    st.session_state["page"] = page
    return is_new


def open_in_explorer(scenario: Scenario) -> None:
    """Leave this page for the Explorer, with this scenario."""
    open_scenario(scenario)
    go_to("app.py")


def file_opener(
    label: str, on_open: Callable[[bytes], None], most_bytes: int = MAX_SCENE_BYTES
) -> None:
    """A field that hands over a file's bytes and then empties, so that it can be opened twice."""
    fields.uploader(label, lambda files: on_open(files[0].getvalue()), most_bytes=most_bytes)
