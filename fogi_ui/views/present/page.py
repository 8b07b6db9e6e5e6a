"""A slide's preview with its exports, and the presenter view."""

import uuid
from base64 import b64encode

import streamlit as st

from fogi_core import Scenario
from fogi_core.scenarios import Scene, scenario_script
from fogi_ui.parts import text
from fogi_ui.parts.adding import add_to_talk
from fogi_ui.parts.questions import progress
from fogi_ui.stage import Json, films, live
from fogi_ui.stage.scene import scene_data
from fogi_ui.stage.standalone import standalone_html
from fogi_ui.state import session
from fogi_ui.state.subjects import Action
from fogi_ui.state.talk import READY_TITLE, Talk, current_talk, keep_place
from fogi_ui.views.present.composer import composer
from fogi_ui.views.present.slides import slide_list


def present_buttons() -> None:
    """The ready talk, one click away."""
    st.space("stretch")
    st.button(
        READY_TITLE, icon=":material/play_arrow:", on_click=current_talk().present, args=(0, True)
    )


def present(scenario: Scenario) -> None:
    """The presenter view if a slide is being shown, and otherwise the place to make slides."""
    keep_place(talk := current_talk())
    if talk.shown:
        _presenter(talk, talk.shown.now)
        return
    slide = _slide(scenario, 0, 1, alone=False)
    left, right = st.columns([2, 5], gap="medium")
    with left:
        _buttons(talk)
        composer(scenario, _most_magnification(slide))
    with right:
        _preview(slide)
        _files(scenario, talk)
    slide_list(talk)


def _slide(scene: Scene, index: int, count: int, *, alone: bool) -> Json:
    place = {"slide": {"index": index, "count": count, "isAlone": alone}}
    return scene_data(scene) | place


def _most_magnification(slide: Json) -> float:
    """The most that is safe for any of the pictures that magnify."""
    lenses = (panel["spec"].get("lens") for panel in slide["panels"])
    return max((lens["most"] for lens in lenses if lens and "most" in lens), default=1)


def _presenter(talk: Talk, scene: Scene) -> None:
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


def _preview(slide: Json) -> None:
    """A film rides along with the scene until the browser says that it has saved it."""

    def act(action: Action) -> None:
        if action["type"] == "saved":
            st.session_state.pop("film", None)
        else:
            live.acting_on(session.history())(action)

    drawn = live.mount(slide | {"film": st.session_state.get("film")}, key="preview", on_action=act)
    if drawn:
        kind = drawn["format"]
        with progress("Encoding…") as report:
            content = b64encode(films.encode(kind, drawn["stills"], report)).decode()
        address = f"data:{films.MEDIA_TYPES[kind]};base64,{content}"
        name = f"fogi.{kind.lower()}"
        st.session_state["film"] = {"id": uuid.uuid4().hex, "name": name, "address": address}
        st.rerun()


def _buttons(talk: Talk) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        add_to_talk(lambda: [session.history().now], is_plain=False)
        count = len(talk.slides)
        label = f"Present {text.counted(count, 'slide')}" if count else "Present this slide"
        st.button(
            label, icon=":material/slideshow:", type="primary", on_click=talk.present, args=(0,)
        )


def _files(scenario: Scenario, talk: Talk) -> None:
    slides = talk.running_order()
    with st.container(horizontal=True, vertical_alignment="center"):
        label = "HTML file of the talk" if talk.slides else "HTML file"
        text.download(label, lambda: standalone_html(slides), "fogi.html")
        text.download("Python script", lambda: scenario_script(scenario), "scenario.py")
        st.caption("The HTML file keeps its sliders live, with no Python and no network.")
