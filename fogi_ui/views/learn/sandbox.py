"""A scene that a lesson or a challenge lends, apart from the visitor's own."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

import streamlit as st

from fogi_core.scenarios import Scene
from fogi_ui.parts import text
from fogi_ui.stage import Json, live
from fogi_ui.stage.scene import chosen_sliders, scene_data
from fogi_ui.state import session
from fogi_ui.state.history import History
from fogi_ui.state.subjects import Action, subject_of

SceneT = TypeVar("SceneT", bound=Scene)

_ON_SHOW = "history of the sandbox on show"


class Verdict(NamedTuple):
    """Whether an answer to a challenge was right, why, and the scene about which it was given."""

    is_right: bool
    why: str
    scene: Scene


@dataclass
class Sandbox(Generic[SceneT]):
    """The scene as the reader has moved it and, in a challenge, how far they have got."""

    name: str
    start: SceneT
    history: History[SceneT]
    hints: int = 0
    verdict: Verdict | None = None

    def apply(self, action: Action) -> None:
        """Apply one of the stage's actions."""
        self.history.attempt(lambda scene: subject_of(scene).after(action))

    def show(
        self,
        scene: SceneT,
        extras: Json,
        key: str = "",
        on_action: Callable[[Action], None] | None = None,
    ) -> None:
        """The live stage. A key of its own keeps a late move out of the next sandbox."""
        whole = scene_data(scene, chosen_sliders(self.start)) | extras
        key = key or f"sandbox {self.name.encode().hex()}"
        st.session_state[_ON_SHOW] = self.history
        live.mount(whole, key=key, on_action=on_action or self.apply)
        if self.history.refusal:
            text.notice(self.history.refusal, "error")


def sandbox(name: str, start: SceneT) -> Sandbox[SceneT]:
    """The sandbox of this name. Asking for another one discards it."""
    return session.latest("sandbox", (name, start), lambda: Sandbox(name, start, History(start)))


def history_on_show() -> History[Any]:
    """That of the sandbox on show, for Undo and Redo. With none on show, it has no steps."""
    if session.is_back_or_forward():  # which may bring another
        leave_sandbox()
    return st.session_state.get(_ON_SHOW) or History(None)


def leave_sandbox() -> None:
    """Say that something else is about to be shown."""
    st.session_state.pop(_ON_SHOW, None)
