"""The line above the slides: presenting, new slides, undo, and the talk's files."""

import json

import streamlit as st

from fogi_core import Scenario
from fogi_core.scenarios import MAX_TALK_BYTES, TextSlide, read_json, talk_to_dict
from fogi_ui.parts import text
from fogi_ui.parts.adding import TOO_LONG
from fogi_ui.state import session
from fogi_ui.state.edits import with_view
from fogi_ui.state.talk import READY_TITLE, Talk, ready_talk
from fogi_ui.views.present.exports import talk_exports

_NEW_SLIDES = {
    "Title slide": with_view(TextSlide("title"), caption="Title", text="Speaker, and place"),
    "Text slide": with_view(
        TextSlide("lines"), caption="Heading", text="- A gauge takes $G$ to $T G T^{-1}$."
    ),
}


def toolbar(talk: Talk, own: Scenario) -> None:
    """While the talk has no slides, the visitor's own scene is presented and exported."""
    count, history = len(talk.slides), talk.history
    with st.container(key="fogi-talk", horizontal=True, vertical_alignment="center", gap="xsmall"):
        label = f"Present {text.counted(count, 'slide')}" if count else "Present this slide"
        st.button(
            label, icon=":material/slideshow:", type="primary", on_click=talk.present, args=(0,)
        )
        after = count if talk.chosen is None else talk.chosen + 1
        for name, slide in _NEW_SLIDES.items():
            st.button(name, icon=":material/add:", on_click=talk.insert, args=(after, slide))
        # While a slide is chosen, the top bar's Undo and Redo do this.
        if history.past and talk.chosen is None:
            st.button("Undo the talk's last change", type="tertiary", on_click=history.undo)
        if history.future and talk.chosen is None:
            st.button("Make it again", type="tertiary", on_click=history.redo)
        st.space("stretch")
        _opener(talk)
        if count:
            _saver(talk, "Save the talk")
        talk_exports(talk.slides or (own,))
    if history.refusal:
        text.notice(f"{history.refusal} The talk is as it was.", "error")
    if talk.is_too_long:
        with st.container(horizontal=True, vertical_alignment="center"):
            text.notice(TOO_LONG, "warning")
            _saver(talk, "Save its file", key="long")


def _saver(talk: Talk, label: str, key: str = "") -> None:
    slides = talk.slides
    text.download(label, lambda: json.dumps(talk_to_dict(slides), indent=2), "talk.json", key)


def _opener(talk: Talk) -> None:
    def open_file(content: bytes) -> None:
        talk.load(lambda: read_json(content, max_bytes=MAX_TALK_BYTES))

    with st.popover("Open a talk"):
        session.file_opener("Talk file", open_file, MAX_TALK_BYTES)
        st.button(
            f"Edit “{READY_TITLE}”", on_click=talk.load, args=(lambda: talk_to_dict(ready_talk()),)
        )
