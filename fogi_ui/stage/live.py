"""The stage as a Streamlit component.

The browser numbers its actions and keeps reporting each one until a scene acknowledges it. So none
is lost when Streamlit drops a rerun for a newer one, and none is applied twice. A new
session, after a restart or a long absence, has a new inbox, and the browser reports to it afresh.
"""

import json
import threading
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from fogi_ui.stage import Json, modules
from fogi_ui.stage.panels import libraries
from fogi_ui.state import session
from fogi_ui.state.history import History
from fogi_ui.state.subjects import Action, subject_of


class _Inbox:
    """How far one stage's actions have been applied.

    Streamlit may stop a run wherever it touches the session, and starts the next without waiting.
    So an action counts only once it is done, and one run applies actions at a time.
    """

    def __init__(self) -> None:
        self.name, self.sender, self.number = uuid.uuid4().hex, "", 0
        self._lock = threading.Lock()

    def receive(self, report: Json, on_action: Callable[[Action], None]) -> None:
        with self._lock:
            if report["sender"] != self.sender:
                self.sender, self.number = report["sender"], 0
            for action in report["actions"]:
                if action["number"] > self.number:
                    on_action(action)
                    self.number = action["number"]


def mount(scene: Json, *, key: str, on_action: Callable[[Action], None]) -> None:
    """Show a scene. Each action reaches `on_action` once, before the page runs again."""
    inbox = session.kept(f"{key} inbox", _Inbox)

    def receive() -> None:
        if report := st.session_state[key].get("report"):
            inbox.receive(report, on_action)

    stage = st.components.v2.component("fogi_stage", js=_loader(), css=modules.styles())
    acknowledged = {"inbox": inbox.name, "sender": inbox.sender, "number": inbox.number}
    names = (panel["name"] for panel in scene["panels"])
    scripts = [_served(path.parent, path.stem) + path.name for path in libraries(names)]
    # As text, because Streamlit imports pandas to ask whether any other value is a data frame.
    message = {"scene": scene, "acknowledged": acknowledged, "libraries": scripts}
    data = {"message": json.dumps(message)}
    stage(key=key, data=data, on_report_change=receive)


def acting_on(history: History[Any]) -> Callable[[Action], None]:
    """A handler that applies each action to the scene that a history holds."""
    return lambda action: history.attempt(lambda scene: subject_of(scene).after(action))


def bundle_address() -> str:
    """Where this server offers the files of `modules.bundle_folder`."""
    return _served(modules.bundle_folder(), modules.fingerprint())


def _loader() -> str:
    """The component's one script, which imports the real ones from this server."""
    return modules.starter("live", bundle_address() + modules.BUNDLE)


def _served(folder: Path, name: str) -> str:
    """A folder's address. Streamlit serves it once it is declared as an older kind of component."""
    return f"component/{declare_component(name, path=folder).name}/"
