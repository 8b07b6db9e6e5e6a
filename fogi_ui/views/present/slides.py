"""The list of a talk's slides, with its file."""

import json
import uuid
from html import escape

import streamlit as st

from fogi_core import Scenario
from fogi_core.scenarios import MAX_TALK_BYTES, Scene, read_json, talk_to_dict
from fogi_ui.parts import text
from fogi_ui.stage.scene import chosen_sliders
from fogi_ui.state import session
from fogi_ui.state.opening import open_on_its_page
from fogi_ui.state.subjects import subject_of
from fogi_ui.state.talk import READY_TITLE, TALK, Talk, ready_talk

_GAP = "gap in the talk"
"""Where the last removal leaves the slide's place, and the talk as it then stood."""


def slide_list(talk: Talk) -> None:
    """Each slide can be opened, replaced, moved or removed, and any change can be taken back."""
    _heading(talk)
    slides = talk.slides
    if talk.history.refusal:
        text.notice(f"{talk.history.refusal} The talk is as it was.", "error")
    gap, then = st.session_state.get(_GAP, (None, None))
    if then is not slides:
        gap = None
    if not slides and gap is None:
        st.caption("Set a scene, here or on another page, and press “Add to talk”.")
    elif slides and not session.parameter(TALK).fits:
        text.notice("This talk is too long for a link. Save it to keep it.", "warning")
    # A press on a list that has since changed finds no button under its key, and does nothing.
    edition = session.latest("edition of the talk", slides, uuid.uuid4)
    for index in range(len(slides) + 1):
        if index == gap:
            _gap(talk)
        if index < len(slides):
            _slide(talk, index, f"{index} of {edition}")


def _heading(talk: Talk) -> None:
    def open_file(content: bytes) -> None:
        talk.load(lambda: read_json(content, max_bytes=MAX_TALK_BYTES))

    history, slides = talk.history, talk.slides
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.subheader("Your talk", anchor=False)
        if history.past:
            st.button("Undo the last change to it", on_click=history.undo)
        if history.future:
            st.button("Make that change again", on_click=history.redo)
        if slides:
            text.download(
                "Save the talk", lambda: json.dumps(talk_to_dict(slides), indent=2), "talk.json"
            )
        with st.popover("Open a talk"):
            session.file_opener("Talk file", open_file, MAX_TALK_BYTES)
            st.button(
                f"Edit “{READY_TITLE}”", on_click=history.attempt, args=(lambda _: ready_talk(),)
            )


def _slide(talk: Talk, index: int, key: str) -> None:
    slide = talk.slides[index]

    def open_it() -> None:
        if isinstance(slide, Scenario):
            session.open_scenario(slide)
        else:
            open_on_its_page(slide)

    def replace_it() -> None:
        talk.splice(index, index + 1, session.history().now)

    def move_up() -> None:
        talk.splice(index - 1, index + 1, slide, talk.slides[index - 1])

    def remove() -> None:
        if talk.slides[index : index + 1] == (slide,):
            talk.splice(index, index + 1)
            st.session_state[_GAP] = index, talk.slides

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        words = slide.view.caption or slide.view.title or _described(slide)
        st.html(f"<b>{index + 1}.</b> {escape(words)}")
        st.button("Open", key=f"open {key}", on_click=open_it)
        st.button("Replace", key=f"replace {key}", help="With the slide above", on_click=replace_it)
        st.button("Move up", key=f"up {key}", on_click=move_up, disabled=not index)
        st.button("Remove", key=f"remove {key}", on_click=remove)


def _gap(talk: Talk) -> None:
    """It holds a removed slide's place, so that a double click cannot reach the next slide."""
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption("A slide was removed here.", width="content")
        st.button("Put it back", type="tertiary", on_click=talk.history.undo)


def _described(slide: Scene) -> str:
    sliders = map(subject_of(slide).slider, chosen_sliders(slide))
    return "No caption. Its sliders: " + "; ".join(slider.title for slider in sliders)
