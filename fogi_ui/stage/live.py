"""The stage as a Streamlit component.

The browser numbers its actions and keeps reporting each one until a scene acknowledges it. So none
is lost when Streamlit drops a rerun for a newer one, and none is applied twice.
"""

from collections.abc import Callable

import streamlit as st

from fogi_ui.stage import Json, bundle


def mount(scene: Json, *, key: str, on_action: Callable[[Json], None]) -> None:
    """Show a scene. Each action reaches `on_action` once, before the page runs again."""
    acknowledged = st.session_state.setdefault(f"{key} acknowledged", {"sender": "", "number": 0})

    def receive() -> None:
        report = st.session_state[key].get("report") or {"sender": "", "actions": []}
        if report["sender"] != acknowledged["sender"]:
            acknowledged.update(sender=report["sender"], number=0)
        for action in report["actions"]:
            if action["number"] > acknowledged["number"]:
                acknowledged["number"] = action["number"]
                on_action(action)

    stage = st.components.v2.component(
        "fogi_stage", js=bundle.script("live.js"), css=bundle.styles()
    )
    data = {"scene": scene, "acknowledged": acknowledged}
    stage(key=key, data=data, on_report_change=receive)
