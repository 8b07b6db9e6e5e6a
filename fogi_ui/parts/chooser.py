"""The bar that chooses a target or an example, and the notice of a nearly special target."""

from collections.abc import Callable

import numpy as np
import streamlit as st

from fogi_core import PRESETS, Scenario, Target, preset_target
from fogi_core.analysis import NearMiss, near_misses
from fogi_ui.parts import editor, text
from fogi_ui.state import edits, session
from fogi_ui.state.examples import examples

_CUSTOM = "custom"


def scenario_bar(scenario: Scenario, buttons: Callable[[], None] | None) -> None:
    """The presets, the gate editor, the examples, and any buttons of the page's own."""
    with st.container(
        key="fogi-choose", horizontal=True, vertical_alignment="center", gap="xsmall"
    ):
        _examples(scenario)
        _presets(scenario.target)
        editor.edit_button()
        if buttons:
            buttons()
    for miss in near_misses(scenario.ideal):
        _near_miss(miss)


def _fresh_key(name: str, value: str) -> str:
    """The key of a box that shows a value. If that has changed by other means, it is a new box.

    A drag that is already under way carries the old box's value, which would otherwise be taken for
    a choice.
    """
    serial = st.session_state.get(f"{name} box", 0)
    if st.session_state.get(f"{name} {serial}", value) != value:
        serial = st.session_state[f"{name} box"] = serial + 1
    st.session_state[key := f"{name} {serial}"] = value
    return key


def _choice(name: str, key: str) -> str:
    """What was chosen in a box, or "" if another box has taken its place."""
    is_current = key == f"{name} {st.session_state.get(f'{name} box', 0)}"
    return st.session_state[key] if is_current else ""


def _presets(target: Target) -> None:
    def choose() -> None:
        if (name := _choice("preset", key)) in PRESETS:
            session.history().attempt(lambda old: edits.retargeted(old, preset_target(name)))

    current = next((n for n in PRESETS if preset_target(n) == target), _CUSTOM)
    key = _fresh_key("preset", current)
    titles = PRESETS | ({_CUSTOM: "Your own gates"} if current == _CUSTOM else {})
    st.selectbox(
        "Target gates",
        titles,
        format_func=lambda name: f"Gates: {titles.get(name)}",
        key=key,
        on_change=choose,
        label_visibility="collapsed",
        width=235,
    )


def _examples(scenario: Scenario) -> None:
    def choose() -> None:
        # After quick moves the browser may send back a label that the menu no longer has.
        if (title := _choice("example", key)) in list(examples()):
            # Built within the attempt, which Streamlit cannot stop halfway for a newer action.
            session.history().attempt(lambda _: examples()[title])

    # An example that has been changed is no longer the chosen one, so it can be chosen afresh.
    title, view = scenario.view.title, scenario.view
    example = examples().get(title)
    is_example = (
        example and edits.with_view(example, camera=view.camera, rows=view.rows) == scenario
    )
    key = _fresh_key("example", title if is_example else "")
    changed = "Open an example…"
    if example:
        is_same_device = np.array_equal(example.errors, scenario.errors)
        is_regauged = is_same_device and example.gauge != scenario.gauge
        changed = f"{title}, {'in another gauge' if is_regauged else 'changed'}"
    st.selectbox(
        "Examples",
        [*examples()] if is_example else ["", *examples()],
        format_func=lambda name: f"Example: {name}" if name else changed,
        key=key,
        on_change=choose,
        label_visibility="collapsed",
        width=260,
    )


def _near_miss(miss: NearMiss) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        text.notice(miss.notice, "warning")
        st.button(
            f"Treat it as {miss.special} with an error",
            key=f"exact {miss.gate}",
            on_click=session.history().attempt,
            args=(lambda scenario: edits.made_exact(scenario, miss),),
        )
