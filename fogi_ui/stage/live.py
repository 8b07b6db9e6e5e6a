"""The stage as a Streamlit component.

The browser numbers its actions and keeps reporting each one until a scene acknowledges it. So none
is lost when Streamlit drops a rerun for a newer one, and none is applied twice.
"""

import threading
from collections.abc import Callable

import streamlit as st

from fogi_ui import session
from fogi_ui.stage import Json, bundle


class _Inbox:
    """How far one stage's actions have been applied.

    Streamlit may stop a run wherever it touches the session, and starts the next without waiting.
    So an action counts only once it is done, and one run applies actions at a time.
    """

    def __init__(self) -> None:
        self.sender, self.number = "", 0
        self._lock = threading.Lock()

    def receive(self, report: Json, on_action: Callable[[Json], None]) -> None:
        with self._lock:
            if report["sender"] != self.sender:
                self.sender, self.number = report["sender"], 0
            for action in report["actions"]:
                if action["number"] > self.number:
                    on_action(action)
                    self.number = action["number"]


def mount(scene: Json, *, key: str, on_action: Callable[[Json], None]) -> Json | None:
    """Show a scene. Each action reaches `on_action` once, before the page runs again.

    It returns the frames of a film, in the one run after the browser has drawn them.
    """
    inbox = session.kept(f"{key} inbox", _Inbox)

    def receive() -> None:
        if report := st.session_state[key].get("report"):
            inbox.receive(report, on_action)

    stage = st.components.v2.component(
        "fogi_stage", js=bundle.script("live.js"), css=bundle.styles()
    )
    data = {"scene": scene, "acknowledged": {"sender": inbox.sender, "number": inbox.number}}
    return stage(key=key, data=data, on_report_change=receive, on_film_change=lambda: None).get(
        "film"
    )
