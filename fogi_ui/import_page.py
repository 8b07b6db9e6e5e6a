"""Bring your own gate set: read it, confirm its target, and see its values."""

from html import escape

import streamlit as st

from fogi_core import (
    PRESETS,
    AmbiguityError,
    Analysis,
    FogiError,
    Scenario,
    analyze,
    scenario_to_json,
    to_pygsti_text,
)
from fogi_core.algebra.arrays import ROUNDOFF
from fogi_core.importing.estimate import MAX_BYTES
from fogi_core.importing.matrices import QUBIT_ORDERS
from fogi_core.importing.reading import read_source
from fogi_core.importing.representations import REPRESENTATIONS
from fogi_core.importing.standard import gate_to_text
from fogi_core.importing.targeting import infer_target
from fogi_core.scenarios.edits import with_view
from fogi_ui import session, text
from fogi_ui.analyze_command import size_sentence
from fogi_ui.tables import property_table, table_downloads

_OPTIONS = {
    "representation": ("The matrices are", REPRESENTATIONS),
    "qubit_order": ("Qubit order", QUBIT_ORDERS),
}
_EXAMPLE = (
    "Gx\n1  0      0      0\n0  0.999  0      0\n0  0      0.002  -0.998\n0  0      0.998  0.002"
)
_CAPTION = "Drag a gauge slider: the estimate's error rates move, and its FOGI values hold still."
_INFERRED, _FILE = "Inferred from the gates", "From a file"


def import_page() -> None:
    """The input at the left, and its analysis at the right. The open scenario is not touched."""
    left, right = st.columns([1, 2], gap="large")
    with left:
        name, content = _input()
    if not content:
        with right:
            _introduction()
        return
    key = f"{hash(content):x}"
    answers: dict[str, str] = session.kept(f"answers {key}", dict)
    try:
        with left:
            for option in answers:
                _question(option, list(_OPTIONS[option][1]), answers, key)
            target = _target(content, answers, key)
            fix = st.toggle(
                "Fix the gauge first", True, help="FOGI values mean something only near the target."
            )
        with right, st.spinner("Analysing…", show_time=True):
            _result(
                name,
                analyze(
                    content,
                    target,
                    fix_gauge=fix,
                    representation=answers.get("representation"),
                    qubit_order=answers.get("qubit_order"),
                ),
            )
    except AmbiguityError as error:
        with right:
            text.notice(str(error), "warning")
            _question(error.option, list(error.choices), answers, f"asked {key}")
    except FogiError as error:
        with right:
            text.notice(f"{error} The open scenario is as it was.", "error")


def _input() -> tuple[str, bytes]:
    st.subheader("Your gate set", anchor=False)
    if (
        st.segmented_control(
            "Source",
            ["A file", "Pasted text"],
            default="A file",
            required=True,
            label_visibility="collapsed",
        )
        == "A file"
    ):
        upload = st.file_uploader("Estimate", max_upload_size=MAX_BYTES // 10**6)
        return (upload.name, upload.getvalue()) if upload else ("", b"")
    return "Pasted gate set", st.text_area(
        "Matrices", placeholder=_EXAMPLE, height=220
    ).strip().encode(errors="replace")


def _introduction() -> None:
    st.subheader("What can be read", anchor=False)
    text.table(
        ["From", "As"],
        [
            ["pyGSTi", "A model as JSON or as text, in any usual parameterisation and any gauge."],
            [
                "NumPy",
                "An .npz file, or pasted arrays: PTMs, unitaries, Kraus operators, Choi matrices "
                "or superoperators.",
            ],
            [
                "A spreadsheet or MATLAB",
                "CSV or pasted rows, with each gate's name above its matrix.",
            ],
            ["FOGI Explorer", "A scenario file."],
        ],
    )
    text.prose(
        "Name the state <code>rho</code> and the effects <code>E0</code>, <code>E1</code>, or "
        "leave them out to analyse the gates alone.",
        "No file at hand? The Explorer's example “Trapped ion” is a real estimate.",
    )


def _question(option: str, choices: list[str], answers: dict[str, str], key: str) -> None:
    label, titles = _OPTIONS[option]
    widget = f"{option} {key}"
    st.session_state[widget] = (
        answers.get(option)
        if answers.get(option) in choices and not key.startswith("asked")
        else None
    )
    st.selectbox(
        label,
        choices,
        None,
        format_func=titles.__getitem__,
        key=widget,
        on_change=lambda: answers.update({option: st.session_state[widget]}),
    )


def _target(content: bytes, answers: dict[str, str], key: str) -> object:
    """What the visitor chose; None if they leave the inferred target as it is."""
    choice = st.selectbox(
        "Target", [_INFERRED, *PRESETS, _FILE], format_func=lambda c: PRESETS.get(c, c)
    )
    if choice == _FILE:
        upload = st.file_uploader("Target file", max_upload_size=MAX_BYTES // 10**6)
        return upload.getvalue() if upload else None
    if choice != _INFERRED:
        return choice
    found = read_source(content, answers.get("representation"), answers.get("qubit_order"))
    target = found.target if isinstance(found, Scenario) else infer_target(found)
    inferred = {gate.name: gate_to_text(gate) for gate in target.gates}
    with st.container(horizontal=True):
        typed = {
            n: st.text_input(f"`{n}`", x, key=f"{n} {x} {key}", width=130)
            for n, x in inferred.items()
        }
    st.caption("Check each target, and retype any that is wrong: X(pi/2), H, idle, CNOT on 1.")
    return None if typed == inferred else typed


def _result(name: str, analysis: Analysis) -> None:
    scenario, rows = analysis.scenario, analysis.table()
    if not scenario.view.title:
        scenario = with_view(scenario, title=name[:100], caption=_CAPTION)
    st.subheader(f"{len(rows)} FOGI values", anchor=False)
    text.prose(
        size_sentence(analysis),
        "Beside each value is an estimate of the second-order terms in it, which is not a "
        "statistical error bar.",
    )
    text.html_notice(
        "<br>".join(map(escape, analysis.warnings)), "warning" if analysis.warnings[1:] else "note"
    )
    with st.container(horizontal=True):
        if st.button("Confirm the target, and explore", type="primary"):
            session.open_in_explorer(scenario)
        table_downloads(rows, "Uncertainty")
        text.download("Scenario", lambda: scenario_to_json(scenario), "scenario.json")
        text.download("pyGSTi model", lambda: to_pygsti_text(scenario.gate_set), "model.txt")
    property_table(
        sorted(
            rows,
            key=lambda row: (
                (row.property.order > 1, -max(abs(row.value), ROUNDOFF))
                if len(rows) <= 100
                else (False, -abs(row.value))
            ),
        ),
        scenario,
        "Second order",
    )
