"""The course, with the way through it."""

from html import escape
from typing import cast

import streamlit as st

from fogi_core import Scenario
from fogi_core.errors import quoted
from fogi_ui.parts import shell, text
from fogi_ui.stage import Json, chip, live
from fogi_ui.state import session
from fogi_ui.state.chip_setting import ChipSetting, KeptChip, visitors_chip
from fogi_ui.views.learn.catalogue import Course, course
from fogi_ui.views.learn.challenges import challenge_view
from fogi_ui.views.learn.equations import font_face
from fogi_ui.views.learn.sandbox import Sandbox, sandbox, sandbox_chip

_TABS = ("Lessons", "Challenges", "Glossary")


def learn() -> None:
    """The lessons, the challenges or the glossary."""
    found, links = course(), {name: session.parameter(name) for name in ("lesson", "challenge")}
    for link, own_tab in zip(links.values(), _TABS, strict=False):
        if link.news():
            st.session_state["learn tab"] = own_tab
    st.session_state.setdefault("learn tab", _TABS[0])
    tab = st.container(key="fogi-learn-tabs", width="content").segmented_control(
        "Part", _TABS, required=True, key="learn tab", label_visibility="collapsed"
    )
    for link, own_tab in zip(links.values(), _TABS, strict=False):
        if tab != own_tab:
            link.write("")
    for mistake in found.mistakes:
        text.notice(mistake, "error")
    if tab == "Lessons":
        _lessons(found)
    elif tab == "Challenges":
        challenge_view()
    else:
        st.space("medium")  # for the tabs
        entries = sorted(found.glossary.items(), key=lambda entry: entry[0].lower())
        text.table(["Term", "Meaning"], ([f"<b>{escape(t)}</b>", escape(d)] for t, d in entries))


def _lessons(found: Course) -> None:
    steps, link = found.steps, session.parameter("lesson")
    if wanted := link.news():
        if known := [place for place in (wanted, f"{wanted}.1") if place in steps]:
            st.session_state["place"] = known[0]
        else:
            text.notice(f"There is no lesson or step {quoted(wanted)}.", "error")
    is_chosen = st.session_state.get("place") in steps
    link.write(place := st.session_state["place"] if is_chosen else next(iter(steps)))
    step = steps[place]
    where = {"contents": found.contents, "place": place, "isChosen": is_chosen}
    extras = {"step": step.words, "course": where}
    st.html(f"<style>{font_face()}</style>")
    if isinstance(step.subject, ChipSetting):
        _chip_step(sandbox_chip(place, step.subject), cast(list[ChipSetting], step.stops), extras)
    else:
        _scenario_step(sandbox(place, step.subject), cast(list[Scenario], step.stops), extras)


def _scenario_step(box: Sandbox, stops: list[Scenario], extras: Json) -> None:
    def act(action: Json) -> None:
        if action["type"] == "go":
            st.session_state["place"] = action["value"]
        elif action["type"] == "explore":
            session.open_scenario(box.history.now)
            st.session_state[session.DESTINATION] = "app.py"
        elif action["type"] == "cue":
            box.history.attempt(lambda _: stops[int(action["value"])])
        else:
            box.apply(action)

    box.show(box.history.now, extras, "course", act)


def _chip_step(kept: KeptChip, stops: list[ChipSetting], extras: Json) -> None:
    def act(action: Json) -> None:
        if action["type"] == "go":
            st.session_state["place"] = action["value"]
        elif action["type"] == "explore":
            visitors_chip().attempt(lambda _: kept.setting)
            st.session_state[session.DESTINATION] = shell.PAGES["Processor"]
        elif action["type"] == "cue":
            kept.attempt(lambda _: stops[int(action["value"])])
        else:
            kept.attempt(lambda setting: chip.applied(setting, action))

    live.mount(chip.chip_scene(kept.setting) | extras, key="course", on_action=act)
    if kept.refusal:
        text.notice(kept.refusal, "error")
