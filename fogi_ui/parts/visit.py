"""A visit from a lesson to another page: what the lesson lends, and the way back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any, NamedTuple

import streamlit as st

from fogi_core import Scenario
from fogi_core.errors import quoted
from fogi_core.scenarios import Scene
from fogi_ui.parts.choices import chosen
from fogi_ui.state import session
from fogi_ui.state.edits import with_view
from fogi_ui.state.history import History
from fogi_ui.state.opening import history_of

_VISIT = "visit"


class _Loan(NamedTuple):
    """What a history held before the visit, and what it was given."""

    history: History[Any]
    own: object
    lent: Any

    @property
    def is_unchanged(self) -> bool:
        """Turning the camera changes nothing that is worth keeping."""
        now = self.history.now
        if isinstance(now, Scene):
            now = with_view(now, camera=self.lent.view.camera)
        return bool(now == self.lent)

    @property
    def is_open(self) -> bool:
        """Whether the history still holds the lent scene, however its sliders have moved."""
        now = self.history.now
        has_same_gates = not isinstance(now, Scenario) or now.target == self.lent.target
        return has_same_gates and bool(now.view.title == self.lent.view.title)

    def take_back(self) -> None:
        """Undo then has whichever of the two is not on show."""
        if self.is_unchanged:
            self.history.attempt(lambda _: self.own)


@dataclass
class _Visit:
    """The step to go back to, the choices that it replaced, and its loans, the scene first."""

    place: str
    own_choices: dict[str, Any]
    loans: list[_Loan] = field(default_factory=list)


def begin_visit(place: str, scene: Scene, choices: Mapping[str, object]) -> None:
    """Make a step's scene the visitor's for now.

    Args:
        place: The step's name in links.
        scene: As the reader has moved it.
        choices: What views are to start from. With None, a view makes its own choice.
    """
    end_visit()
    st.session_state[_VISIT] = _Visit(place, {name: chosen().get(name) for name in choices})
    _choose(choices)
    lend(history_of(scene), scene)


def _choose(choices: Mapping[str, object]) -> None:
    for name, choice in choices.items():
        if choice is None:
            chosen().pop(name, None)
        else:
            chosen()[name] = choice


def lend(history: History[Any], value: object) -> None:
    """Put a value in a history, as a step that can be undone. The end of a visit takes it back."""
    own = history.now
    history.attempt(lambda _: value)
    if visit := st.session_state.get(_VISIT):
        visit.loans.append(_Loan(history, own, history.now))


def end_visit() -> None:
    """Give the visitor back their own. Where they have changed what was lent, their work stays."""
    if not (visit := st.session_state.pop(_VISIT, None)):
        return
    if visit.loans[0].is_unchanged:
        _choose(visit.own_choices)
    for loan in visit.loans:
        loan.take_back()


def way_back(shown: History[Any]) -> None:
    """One line on a page that shows this history, for as long as the lesson's scene is open."""
    visit = st.session_state.get(_VISIT)
    if not visit or not (loan := visit.loans[0]).is_open:
        return
    step = quoted(loan.lent.view.title, 200)
    if shown is not loan.history:
        words = f"You came here from the lesson {step}."
    elif loan.is_unchanged:
        words = f"This is the scene of the lesson {step}."
    else:
        words = f"This is the scene of the lesson {step}, with your changes."
    with st.container(key="fogi-visit", horizontal=True, vertical_alignment="center", gap="small"):
        st.button(
            "Back to the lesson",
            icon=":material/arrow_back:",
            type="tertiary",
            on_click=session.follow_link,
            args=("pages/Learn.py", {"lesson": visit.place}),
        )
        st.html(f"<span>{escape(words)}</span>")
