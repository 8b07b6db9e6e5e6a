"""The gate editor's dialog. It shows a draft, which changes the scenario only when it is valid."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from fogi_core import FogiError
from fogi_core.gatesets import IDLE, MATRIX, POVMS, ROTATION, gate_kinds
from fogi_ui.parts import text
from fogi_ui.state import edits, fields, session
from fogi_ui.state.draft import MOST_GATES, Draft, Line, begin_draft, visitors_draft
from fogi_ui.state.history import History

_FIELD = "field of the draft: "
_KIND_TITLES = {ROTATION: "Axis and angle", MATRIX: "Matrix", IDLE: "Idle", "MS": "Mølmer–Sørensen"}


def edit_button() -> None:
    """The button that opens the dialog. It says so if a draft is waiting there."""
    label = "Edit gates (draft)" if visitors_draft().now.is_changed else "Edit gates"
    if st.button(label, type="tertiary", key="edit gates"):
        # The browser has forgotten the closed dialog's values, so each must be sent again.
        for key in [key for key in st.session_state if str(key).startswith(_FIELD)]:
            del st.session_state[key]
        _dialog()


# With on_dismiss="rerun", closing it in the midst of typing would run only the dialog again.
@st.dialog("Edit the target gates", width="large", on_dismiss=st.rerun)
def _dialog() -> None:
    """The draft's fields. A refusal leaves them as they were typed."""
    drafts, target = visitors_draft(), session.history().now.target
    draft = drafts.now
    with st.container():  # always there, or the fields would be drawn anew when the notice goes
        if draft.start != target:
            text.notice(
                "The scenario's gates have changed since this draft was begun. Apply replaces "
                "them with the draft's; Discard shows them here.",
                "warning",
            )
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        qubits = _bound(drafts, "qubits", draft.qubits, Draft.resized)
        st.radio("Qubits", list(MOST_GATES), horizontal=True, **qubits)
        st.toggle("Analyse the state and the measurement too", **_own(drafts, "spam"))
    if draft.spam:
        _spam_fields(drafts)
    for line in draft.lines:
        _gate_fields(drafts, line)
    with st.container(horizontal=True, vertical_alignment="center"):
        most = MOST_GATES[draft.qubits]
        st.button(
            "Add a gate",
            icon=":material/add:",
            on_click=drafts.attempt,
            args=(Draft.with_another_gate,),
            disabled=len(draft.lines) >= most,
        )
        st.caption(f"{len(draft.lines)} of at most {most}. Angles: pi/2 or 90°.")
        _ways_back(drafts)
        is_wanted = st.button("Apply", type="primary")
    if is_wanted:
        _apply(drafts)


def _ways_back(drafts: History[Draft]) -> None:
    fresh = Draft.of(session.history().now.target)
    st.button(
        "Undo",
        icon=":material/undo:",
        type="tertiary",
        key="undo in draft",
        on_click=drafts.undo,
        disabled=not drafts.past,
    )
    st.button("Discard", on_click=drafts.attempt, args=(lambda _: fresh,))


def _apply(drafts: History[Draft]) -> None:
    scenarios, draft = session.history(), drafts.now
    try:
        changed = edits.retargeted(
            scenarios.now, draft.target(), draft.renamed(scenarios.now.target)
        )
    except FogiError as error:
        text.notice(str(error), "error")
        return
    scenarios.attempt(lambda _: changed)
    begin_draft(changed.target)
    st.rerun()


def _bound(
    drafts: History[Draft], name: str, value: object, change: Callable[[Draft, Any], Draft]
) -> dict[str, Any]:
    return fields.bound(
        _FIELD + name, value, lambda new: drafts.attempt(lambda draft: change(draft, new))
    )


def _own(drafts: History[Draft], name: str) -> dict[str, Any]:
    """The arguments of the widget for one of the draft's own fields."""
    value = getattr(drafts.now, name)
    return _bound(drafts, name, value, lambda draft, new: replace(draft, **{name: new}))


def _spam_fields(drafts: History[Draft]) -> None:
    qubits = drafts.now.qubits
    with st.container(horizontal=True):
        st.text_input(
            "State",
            placeholder=f"{'0' * qubits}, {'+' * qubits}, a ket or a density matrix",
            **_own(drafts, "state"),
        )
        st.text_input(
            "Measurement",
            placeholder="Computational; or " + ("trine, X, …" if qubits == 1 else "E₀ | E₁ | …"),
            help=f"For one qubit: {', '.join(POVMS)}. Or matrices with | between them.",
            **_own(drafts, "measurement"),
        )


def _gate_fields(drafts: History[Draft], line: Line) -> None:
    def part(name: str) -> dict[str, Any]:
        return _bound(
            drafts,
            f"{name} {line.serial}",
            getattr(line, name),
            lambda draft, new: draft.with_part(line.serial, name, new),
        )

    qubits = drafts.now.qubits
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("Name", **part("name"))
        st.selectbox(
            "Gate",
            gate_kinds(qubits),
            format_func=lambda kind: _KIND_TITLES.get(kind, kind),
            **part("kind"),
        )
        if line.kind == ROTATION:
            example = "X + Z" if qubits == 1 else "XI or XX + YY"
            st.text_input("Axis", placeholder=example, **part("axis"))
            st.text_input("Angle", placeholder="pi/2 or 90°", **part("angle"))
        elif line.kind == MATRIX:
            st.text_input("Matrix", placeholder="[[0, 1], [1, 0]]", **part("matrix"))
        elif line.needs_a_qubit(qubits):
            st.selectbox("Control" if line.kind == "CNOT" else "Qubit", (0, 1), **part("qubit"))
        st.button(
            "Remove",
            key=f"remove gate {line.serial}",
            on_click=drafts.attempt,
            args=(lambda draft: draft.without(line.serial),),
        )
