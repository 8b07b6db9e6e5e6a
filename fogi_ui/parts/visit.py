"""A visit from a lesson to another page: what the lesson lends, and the way back."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from html import escape
from typing import Any, NamedTuple

import streamlit as st

from fogi_core import FogiError, Scenario, scenario_from_link, scenario_to_link
from fogi_core.errors import quoted
from fogi_core.scenarios import Scene
from fogi_ui.parts.choices import chosen
from fogi_ui.state import session
from fogi_ui.state.edits import with_view
from fogi_ui.state.history import History
from fogi_ui.state.opening import history_of

_VISIT = "visit"
ORIGIN, OWN = "from", "own"
"""The query parameters of a visit."""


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
    """Give the visitor back their own, unless they have opened something else since.

    Undo then has the lent scene, with any changes that they made to it.
    """
    if not (visit := st.session_state.pop(_VISIT, None)):
        return
    scene, *others = visit.loans
    for loan in others:
        if loan.is_unchanged:
            loan.take_back()
    if scene.is_open:
        if not scene.is_unchanged:
            st.toast("Your own scene is back. On its page, Undo has your changes to the lesson's.")
        _choose(visit.own_choices)
        scene.take_back()


def keep_visit() -> None:
    """Hold the step and the visitor's own scenario in the address, for the sake of a reload."""
    origin, own, history = session.parameter(ORIGIN), session.parameter(OWN), session.history()
    if _VISIT not in st.session_state and origin.news() and own.news():
        with suppress(FogiError):  # a link that was cut short still opens the lent scene
            loan = _Loan(history, scenario_from_link(own.news()), history.now)
            st.session_state[_VISIT] = _Visit(origin.news(), {}, [loan])
    visit = st.session_state.get(_VISIT)
    if visit and (loan := visit.loans[0]).history is history and loan.is_open:
        origin.write(visit.place)
        own.write(scenario_to_link(loan.own))
    else:
        origin.write("")
        own.write("")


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
