"""What a gate owns alone: the errors that commute with it, and so add up when it is repeated."""

from html import escape

import numpy as np
import streamlit as st

from fogi_core import FogiError, Scenario, commutant, ptm_criterion
from fogi_core.analysis import ErrorPath
from fogi_core.gatesets import format_circuit
from fogi_core.notation import format_number, listed
from fogi_ui.parts import text
from fogi_ui.parts.choices import remembered
from fogi_ui.parts.questions import aside
from fogi_ui.parts.sentences import PAPER
from fogi_ui.stage.inset import show_own
from fogi_ui.state import session
from fogi_ui.state.repeats import featured_path, path_row, path_sliders, typed_sequence
from fogi_ui.state.staging import is_gauge, with_slider
from fogi_ui.state.sweeps import UNRESOLVED, Sweep
from fogi_ui.views.structure.spam import other_spam

_KINDS = {"turn": "Rotations", "shift": "Shifts", "squeeze": "Squeezes", "shear": "Shears"}
_MOST_CHECKED = 40


def intrinsic_errors(scenario: Scenario) -> None:
    """The error path of a chosen gate or sequence, and the count of each gate's own errors."""
    if scenario.target.qubits > 1:
        text.notice(
            "The path of a repeated gate's errors is drawn for one qubit only. On two, an error "
            "goes round in many planes at once."
        )
    else:
        try:
            _path(scenario)
        except FogiError as error:
            text.notice(str(error), "error")
    gates = scenario.ideal.gates
    owned = listed(f"{len(commutant(ptm))} for {escape(g)}" for g, ptm in gates.items())
    say = text.statement if scenario.target.qubits > 1 else text.prose  # there is no picture
    say(
        "An error is intrinsic exactly when it commutes with its ideal gate: the gate carries it "
        "into itself, so it adds up, and no gauge can add to it.",
        f"The number of such errors here is {owned}.",
    )
    text.prose(
        "On one qubit, each of four kinds of error has one part along the axis, which makes 4.",
        "A squeeze across the axis is an ellipse, which is itself again after 180°, so a half turn "
        "has 6.",
        "An idle turns nothing, and has all 12.",
    )
    checked = scenario.basis[:_MOST_CHECKED]
    residual = max(np.abs(ptm_criterion(scenario.ideal, p.coefficients)).max() for p in checked)
    st.caption(
        f"Proposition 1 of {PAPER} extends this test to relational properties. Checked on "
        f"{len(checked)} properties here, it misses by {format_number(residual)}."
    )
    aside("spam", "What can a state or a measurement own?", lambda: other_spam(scenario))


def _path(scenario: Scenario) -> None:
    """The choices, and the picture. The first choices hold while the page's sliders are moved."""
    scene = (scenario.target, scenario.view.title, scenario.view.sliders)
    usual = session.latest("usual path", scene, lambda: featured_path(scenario))
    gates = list(scenario.ideal.gates)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        typed = st.selectbox(
            "Gate, or type a sequence",
            gates,
            accept_new_options=True,
            width=220,
            **remembered(f"sequence of {gates}", format_circuit(usual.sequence)),
        )
        kind = st.radio(
            "Kind of error",
            list(_KINDS),
            format_func=_KINDS.__getitem__,
            horizontal=True,
            **remembered("kind of error", usual.kind),
        )
        is_first_step = st.toggle("What the gauge adds", **remembered("first step", False))
    path = featured_path(scenario, typed_sequence(scenario, typed), kind)
    sliders, row = path_sliders(scenario, path), path_row(path, is_first_step=is_first_step)
    show_own(scenario, "intrinsic", panels=["path"], sliders=sliders, rows=[row])
    if np.abs(path.arrow @ Sweep.of(scenario).linear).max() < UNRESOLVED:
        _offer_errors(path, [slider for slider in sliders if not is_gauge(slider)])


def _offer_errors(path: ErrorPath, errors: list[str]) -> None:
    """Say that there is no error to draw, and offer some as a step that can be undone."""

    def with_errors(now: Scenario) -> Scenario:
        for slider in errors:
            now = with_slider(now, slider)
        return now

    with st.container(horizontal=True, vertical_alignment="center"):
        name = format_circuit(path.sequence)
        text.notice(f"At zero gauge, {name} has no error of this kind, to first order.")
        st.button(
            "Add some",
            help="This changes the scenario on every page. Undo takes it back.",
            on_click=lambda: session.history().attempt(with_errors),
        )
