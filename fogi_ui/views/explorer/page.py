"""The Explorer: a calm first screen, and everything else one click away."""

from dataclasses import replace

import streamlit as st

from fogi_core import Scenario
from fogi_core.scenarios import MAX_SLIDERS
from fogi_ui.parts.adding import add_to_talk
from fogi_ui.parts.tables import fogi_tables
from fogi_ui.stage import Json, live
from fogi_ui.stage.figures import with_figures
from fogi_ui.stage.scene import scene_data
from fogi_ui.state import actions, session, staging
from fogi_ui.state.edits import with_view
from fogi_ui.state.examples import opening_example
from fogi_ui.state.staging import calm
from fogi_ui.state.subjects import Action
from fogi_ui.views.explorer.console import Console, arranged
from fogi_ui.views.explorer.desk import desk, spare_sliders

_CAPTION = "Drag the gauge, and only the description moves. Drag an error, and the device changes."
_EVERY_PANEL = ("device", "rates", "infidelity", "fogi", "probabilities")
_WHOLE = "Show everything"
_SHOWN = "target on the stage"


def explorer_buttons() -> None:
    """The switch between the two screens, and the button that makes a slide of this one."""
    link = session.parameter("all")
    if (news := link.news()) or _WHOLE not in st.session_state:
        st.session_state[_WHOLE] = (news or link.value) == "1"
    st.space("stretch")
    is_whole = st.toggle(_WHOLE, key=_WHOLE)
    link.write("1" if is_whole else "")
    add_to_talk(lambda: [_slide(session.history().now, is_whole=is_whole)])


def _slide(scenario: Scenario, *, is_whole: bool) -> Scenario:
    """The console's sliders are too many for a slide, which keeps those that are in use."""
    slide = with_view(calm(scenario), caption=scenario.view.caption or _CAPTION)
    return with_view(slide, panels=_EVERY_PANEL) if is_whole else slide


def explorer(scenario: Scenario) -> None:
    """The stage and, if everything is on show, the full tables."""
    is_whole = st.session_state[_WHOLE]
    shown = _whole_scene(scenario) if is_whole else _calm_scene(scenario)
    extras = {"caption": scenario.view.caption or _CAPTION, "isEditable": True}
    st.session_state[_SHOWN] = scenario.target
    scene = _whole(scenario) if is_whole else calm(scenario)
    live.mount(with_figures(scene, shown | extras), key="stage", on_action=_act)
    if is_whole:
        fogi_tables(with_view(scenario, panels=_EVERY_PANEL))


def prepare_opening() -> None:
    """Compute the scene of a first visit, so that it is in the cache."""
    _calm_scene(opening_example())


def _calm_scene(scenario: Scenario) -> Json:
    shown = calm(scenario)
    found = scene_data(shown, spare=spare_sliders(shown))
    return found | {"desk": desk(shown)}


def _whole_scene(scenario: Scenario) -> Json:
    sliders, console = arranged(scenario, _choice(scenario))
    st.session_state["console"] = Console(console["mode"], console["group"], console["allGauges"])
    return scene_data(_whole(scenario), sliders, brief=False) | {"console": console}


def _whole(scenario: Scenario) -> Scenario:
    return with_view(scenario, panels=_EVERY_PANEL, rows=staging.panel_options(scenario))


def _choice(scenario: Scenario) -> Console:
    """The console as it was left, unless another scenario has been opened since."""
    subject = (scenario.target, scenario.view.title)
    is_new = st.session_state.get("console subject") != subject and any(scenario.errors)
    st.session_state["console subject"] = subject
    return Console() if is_new else session.kept("console", Console)


def _act(action: Action) -> None:
    if action["type"] == "course":
        st.session_state[session.DESTINATION] = "pages/Learn.py"
    elif action["type"] == "console":
        console, value = st.session_state["console"], action["value"]
        st.session_state["console"] = {
            "mode": replace(console, mode=value, group=""),
            "group": replace(console, group=value),
            "gauges": replace(console, all_gauges=value == "all"),
        }[action["id"]]
    else:
        apply = actions.applied if st.session_state.get(_WHOLE) else _on_the_desk
        # The old sliders stay under the hand while other gates are being opened.
        shown = st.session_state[_SHOWN]
        session.history().attempt(lambda now: apply(now, action) if now.target == shown else now)


def _on_the_desk(scenario: Scenario, action: Action) -> Scenario:
    """No slider may vanish under the hand, so those that were chosen for the visitor are named."""
    if scenario.view.chart:  # it came from a slide, whose chart this action outdates
        scenario = calm(scenario)
    on_show = calm(scenario).view.sliders
    if not set(on_show) <= set(scenario.view.sliders):
        others = [s for s in scenario.view.sliders if s not in on_show]
        scenario = with_view(scenario, sliders=[*on_show, *others][:MAX_SLIDERS])
    moved = action.get("id", "") if action["type"] == "move" else ""
    if staging.is_gauge(moved) and moved not in on_show:
        scenario = staging.with_gauge_first(scenario, moved)
    return actions.applied(scenario, action)
