"""The course, with the way through it."""

from html import escape

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fogi_core import FogiError
from fogi_core.scenarios import Scene
from fogi_ui.parts import shell, text
from fogi_ui.parts.adding import add_to_talk
from fogi_ui.stage import Json
from fogi_ui.state import session
from fogi_ui.state.edits import with_view
from fogi_ui.state.subjects import Action
from fogi_ui.views.learn.catalogue import Course, course
from fogi_ui.views.learn.challenges import challenge_view
from fogi_ui.views.learn.equations import font_face
from fogi_ui.views.learn.parsing import Step
from fogi_ui.views.learn.sandbox import Sandbox, leave_sandbox, sandbox
from fogi_ui.views.learn.slides import slide_of
from fogi_ui.views.learn.visiting import visit

_TABS = ("Lessons", "Challenges", "Glossary")
_BROKEN_LINK = "broken link to a lesson"


def learn() -> None:
    """The lessons, the challenges or the glossary."""
    found, links = course(), {name: session.parameter(name) for name in ("lesson", "challenge")}
    for link, own_tab in zip(links.values(), _TABS, strict=False):
        if link.news():
            st.session_state["learn tab"] = own_tab
    st.session_state.setdefault("learn tab", _TABS[0])
    bar = st.container(
        key="fogi-learn-tabs", width="content", horizontal=True, vertical_alignment="center"
    )
    tools = bar.container(width="content")
    tab = bar.segmented_control(
        "Part",
        _TABS,
        required=True,
        key="learn tab",
        label_visibility="collapsed",
        persist_state="session",
        on_change=leave_sandbox,
    )
    for link, own_tab in zip(links.values(), _TABS, strict=False):
        if tab != own_tab:
            link.write("")
    for mistake in found.mistakes:
        text.notice(mistake, "error")
    if tab == "Lessons":
        if found.lessons:
            _lessons(found, tools)
    elif tab == "Challenges":
        challenge_view()
    else:
        st.space("medium")  # for the tabs
        entries = sorted(found.glossary.items(), key=lambda entry: entry[0].lower())
        text.table(["Term", "Meaning"], ([f"<b>{escape(t)}</b>", escape(d)] for t, d in entries))


def _variants() -> dict[str, int]:
    """The visitor's variant of each problem set. Their name and answers stay in the browser."""
    return session.kept("variants", dict)


def _lessons(found: Course, tools: DeltaGenerator) -> None:
    steps, link = found.steps, session.parameter("lesson")
    if wanted := link.news():
        known = found.place_of(wanted)
        st.session_state[_BROKEN_LINK] = "" if known else wanted
        if known:
            st.session_state["place"] = known
    is_chosen = st.session_state.get("place") in steps
    link.write(place := st.session_state["place"] if is_chosen else next(iter(steps)))
    try:
        step = found.step_for(place, _variants())
    except FogiError as error:
        text.notice(f"Your numbers meet a mistake in this problem set, at {error}", "error")
        step = steps[place]
    where: Json = {"contents": found.contents, "former": found.former, "place": place}
    where |= {"isChosen": is_chosen, "brokenLink": st.session_state.get(_BROKEN_LINK, "")}
    st.html(f"<style>{font_face()}</style>")
    _step(box := sandbox(place, step.scene), step, where)
    if "homework" not in step.words:
        with tools:
            add_to_talk(lambda: [slide_of(step, box.history.now)])


def _step(box: Sandbox[Scene], step: Step, where: Json) -> None:
    # Other pages, and a saved scenario, would show a problem set's answers.
    may_leave = "homework" not in step.words

    def act(action: Action) -> None:
        if action["type"] == "go":
            st.session_state["place"], st.session_state[_BROKEN_LINK] = action["value"], ""
            leave_sandbox()
        elif action["type"] == "variant":
            _variants()[action["id"]] = int(action["value"])
        elif action["type"] in ("explore", "visit"):
            if may_leave:
                visit(action.get("value", ""), box.history.now, box.name)
        elif action["type"] == "cue":  # it sets the sliders, and leaves the camera where it is
            stop = step.stops[int(action["value"])]
            box.history.attempt(lambda now: with_view(stop, camera=now.view.camera))
        else:
            box.apply(action)

    if may_leave:
        shell.on_screen(box.history.now)
    box.show(box.history.now, {"step": step.words, "course": where}, "course", act)
