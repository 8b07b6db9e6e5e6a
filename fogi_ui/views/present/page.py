"""The place to make a talk, and the presenter view."""

from typing import Any

import streamlit as st

from fogi_core import Scenario
from fogi_core.scenarios import Slide, TextSlide
from fogi_ui.parts import shell
from fogi_ui.parts.adding import add_to_talk
from fogi_ui.stage import Json, live
from fogi_ui.stage.scene import scene_data
from fogi_ui.state import session
from fogi_ui.state.edits import with_view
from fogi_ui.state.history import History
from fogi_ui.state.opening import open_on_its_page
from fogi_ui.state.subjects import Action, subject_of
from fogi_ui.state.talk import READY_TITLE, Talk, current_talk, keep_place
from fogi_ui.views.present.composer import composer
from fogi_ui.views.present.editing import Editing
from fogi_ui.views.present.exports import slide_exports
from fogi_ui.views.present.sorter import sorter
from fogi_ui.views.present.toolbar import toolbar

_LAST_SLIDER = "slider last moved on a slide"


def history_in_use() -> History[Any] | None:
    """What Undo acts on: the talk while one of its slides is being edited."""
    talk = session.kept("talk", Talk)
    return None if talk.chosen is None else talk.history


def present_buttons() -> None:
    """The ready talk, one click away."""
    st.space("stretch")
    st.button(
        READY_TITLE, icon=":material/play_arrow:", on_click=current_talk().present, args=(0, True)
    )


def present(own: Scenario) -> None:
    """The presenter view if a slide is being shown, and otherwise the place to make slides."""
    keep_place(talk := current_talk())
    if talk.shown:
        _presenter(talk, talk.shown.now)
        return
    # A choice in the bar of targets and examples is made in order to be seen.
    if st.session_state.setdefault("own scene on Present", own) != own:
        st.session_state["own scene on Present"] = own
        if talk.chosen is not None:
            talk.choose(len(talk.slides))
            st.rerun()
    editing = Editing.of(talk)
    if not isinstance(editing.slide, TextSlide):
        shell.on_screen(editing.slide)
    shown = _slide(editing.slide, 0, 1, alone=False)
    top = st.container()
    left, middle, right = st.columns([3, 12, 5], gap="small")
    with middle:
        _preview(editing, shown)
        # These come before the list of slides is drawn, since “Add to talk” acts where it stands.
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            _slide_buttons(talk, editing, own)
    with top:
        toolbar(talk, own)
    with left:
        sorter(talk, own)
    with middle:
        slide_exports(editing.slide, st.session_state.get(_LAST_SLIDER, ""))
    with right:
        composer(editing, _most_magnification(shown))


def _slide(slide: Slide, index: int, count: int, *, alone: bool) -> Json:
    place = {"slide": {"index": index, "count": count, "isAlone": alone}}
    return scene_data(slide) | place


def _most_magnification(slide: Json) -> float:
    """The most that is safe for any of the pictures that magnify."""
    lenses = (panel["spec"].get("lens") for panel in slide["panels"])
    return max((lens["most"] for lens in lenses if lens and "most" in lens), default=1)


def _presenter(talk: Talk, scene: Slide) -> None:
    def act(action: Action) -> None:
        if action["type"] == "slide":
            talk.present(int(action["value"]), talk.is_ready_talk)
        elif action["type"] == "leave":
            talk.shown = None
        elif talk.shown:
            live.acting_on(talk.shown)(action)

    st.html("<style>[data-testid=stHeader], .st-key-fogi-head { display: none; }</style>")
    slide = _slide(scene, talk.index, len(talk.running_order()), alone=True)
    if talk.shown and talk.shown.refusal:
        slide |= {"caption": talk.shown.refusal}
    live.mount(slide, key="presenter", on_action=act)


def _preview(editing: Editing, shown: Json) -> None:
    """What is done on it is done to the slide."""

    def act(action: Action) -> None:
        editing.change(lambda old: subject_of(old).after(action))
        if action["type"] in ("move", "turn"):
            st.session_state[_LAST_SLIDER] = action["id"]

    live.mount(shown, key="preview", on_action=act)


def _slide_buttons(talk: Talk, editing: Editing, own: Scenario) -> None:
    slide = editing.slide
    if talk.chosen is None:
        add_to_talk(lambda: [session.history().now], is_plain=False)
        st.caption("This is the Explorer's scene. Every other page has this button too.")
        return
    st.button(
        "Present from here", icon=":material/slideshow:", on_click=talk.present, args=(talk.chosen,)
    )
    if isinstance(slide, TextSlide):
        return
    page = "the Explorer" if isinstance(slide, Scenario) else "Processor"
    st.button(f"Open in {page}", type="tertiary", on_click=open_on_its_page, args=(slide,))

    def replaced(old: Slide) -> Scenario:
        return with_view(own, caption=old.view.caption, notes=old.view.notes)

    st.button(
        "Replace with the Explorer's scene",
        type="tertiary",
        help="The slide keeps its caption and its notes",
        on_click=editing.change,
        args=(replaced,),
    )
