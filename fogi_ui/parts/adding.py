"""The button that makes slides of what a page shows."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import streamlit as st

from fogi_core import FogiError, Scenario
from fogi_core.scenarios import MAX_TEXT, Scene
from fogi_ui.parts import charts
from fogi_ui.parts.questions import VIEW, Question
from fogi_ui.state import session
from fogi_ui.state.talk import current_talk

_KEY = "add to talk"
TOO_LONG = (
    "This talk is too long for a link. It survives a reload only while this server runs, so save "
    "its file to keep it or to share it."
)


def add_to_talk(slides: Callable[[], Sequence[Scene]], *, is_plain: bool = True) -> None:
    """The button. `slides` is called only when it has been pressed.

    That happens here and not in a callback, since a value that was typed just before the press
    arrives with it, and Streamlit runs callbacks in no set order.
    """
    if st.session_state.pop(f"{_KEY} pressed", False):
        try:
            _add(slides())
            if current_talk().is_too_long:
                st.toast(f"{TOO_LONG} Present has the button.")
        except FogiError as error:
            st.toast(str(error))
    count = len(current_talk().slides)
    st.button(
        f"Add to talk ({count})" if count else "Add to talk",
        key=_KEY,
        icon=":material/add:",
        type="tertiary" if is_plain else "secondary",
        help="Keeps what is on show as a slide, for the Present page",
        on_click=lambda: st.session_state.update({f"{_KEY} pressed": True}),
    )


def _add(slides: Sequence[Scene]) -> None:
    """Put slides at the end of the talk, or raise why not. A double click adds them once."""
    talk = current_talk()
    if not slides:
        raise FogiError("There is no picture or chart here to make a slide of.")
    if talk.slides[-len(slides) :] == tuple(slides):
        raise FogiError("The talk already ends with this.")
    talk.splice(len(talk.slides), len(talk.slides), *slides)
    if talk.history.refusal:
        raise FogiError(talk.history.refusal)


def chart_slides(scenario: Scenario, caption: str) -> list[Scenario]:
    """A slide for each chart that was last on show, with the scenario that it is about."""
    view = replace(
        scenario.view, caption=caption[:MAX_TEXT], panels=("chart",), sliders=(), rows=()
    )
    return [replace(scenario, view=replace(view, chart=charts.as_text(x))) for x in charts.shown()]


def add_answer_to_talk(questions: Sequence[Question]) -> None:
    """The button for a page of questions, at the end of its bar."""
    view = session.parameter(VIEW).value
    heading = next((q.heading for q in questions if view in (q.slug, q.aside)), "")

    def slides() -> list[Scenario]:
        scenario = session.history().now
        # A live scene has the page's view, and any move that came with the press.
        live = [replace(scenario, view=replace(x.view, caption=heading)) for x in scenes_on_show()]
        return [*live, *chart_slides(scenario, heading)]

    st.space("stretch")
    add_to_talk(slides)
    scenes_on_show().clear()
    charts.shown().clear()


def scenes_on_show() -> list[Scenario]:
    """The live scenes that a page of questions last showed."""
    return session.kept("scenes on show", list)
