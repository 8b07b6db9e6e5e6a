"""The gate editor: a draft of the target, which changes the scenario only when it is valid."""

import re
from dataclasses import dataclass, field, replace
from itertools import count

import streamlit as st

from fogi_core import FogiError, Gate, Target
from fogi_core.gatesets import IDLE, MATRIX, POVMS, ROTATION, gate_kinds
from fogi_ui.parts import text
from fogi_ui.state import edits, session

_KIND_TITLES = {ROTATION: "Axis and angle", MATRIX: "Matrix", IDLE: "Idle", "MS": "Mølmer–Sørensen"}
_MOST_GATES = {1: 8, 2: 10}
"""What the stage shows well, by number of qubits. An imported target may have more."""

_SERIALS = count()


@dataclass
class _Line:
    """One gate of the draft. `origin` is its name in the scenario, whose errors it keeps."""

    gate: Gate
    origin: str = ""
    serial: int = field(default_factory=lambda: next(_SERIALS))


@dataclass
class _Draft:
    target: Target
    lines: list[_Line]
    serial: int = field(default_factory=lambda: next(_SERIALS))

    def resize(self) -> None:
        """On a change in the number of qubits, an axis X becomes XI, or the other way."""
        is_two = st.session_state[f"qubits {self.serial}"] == 2
        old, new = (r"(?<![IXYZ])([XYZ])\b", r"\1I") if is_two else (r"([XYZ])I\b", r"\1")
        for line in self.lines:
            if (key := f"axis {line.serial}") in st.session_state:
                st.session_state[key] = re.sub(old, new, st.session_state[key])

    def add(self, qubits: int) -> None:
        names = {st.session_state.get(f"name {line.serial}") for line in self.lines}
        name = next(f"G{n}" for n in count(len(self.lines) + 1) if f"G{n}" not in names)
        self.lines.append(_Line(Gate(name, axis="Z" * qubits, angle="pi/2")))


def begin(target: Target) -> None:
    """Start a draft of this target."""
    st.session_state["draft"] = _Draft(target, [_Line(gate, gate.name) for gate in target.gates])


@st.dialog("Edit the target gates", width="large")
def dialog() -> None:
    """The draft's fields. A refusal leaves them as they were typed."""
    draft: _Draft = st.session_state["draft"]
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        qubits = st.radio(
            "Qubits",
            list(_MOST_GATES),
            draft.target.qubits - 1,
            key=f"qubits {draft.serial}",
            on_change=draft.resize,
            horizontal=True,
        )
        spam = st.toggle(
            "Analyse the state and the measurement too",
            draft.target.spam,
            key=f"spam {draft.serial}",
        )
    state, measurement = _spam_fields(draft, qubits) if spam else ("", "")
    gates = [_gate_fields(draft, line, qubits) for line in draft.lines]
    is_full = len(gates) >= _MOST_GATES[qubits]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Add a gate",
            icon=":material/add:",
            on_click=draft.add,
            args=(qubits,),
            disabled=is_full,
        )
        st.caption(f"{len(gates)} of at most {_MOST_GATES[qubits]}. Angles: pi/2 or 90°.")
        wanted = st.button("Apply", type="primary")
    if wanted:
        pairs = zip(draft.lines, gates, strict=True)
        renamed = {line.origin: gate.name for line, gate in pairs if line.origin}
        try:
            target = Target(tuple(gates), qubits, spam, state, measurement)
            session.open_scenario(edits.retargeted(session.history().now, target, renamed))
        except FogiError as error:
            text.notice(str(error), "error")
        else:
            st.rerun()


def _spam_fields(draft: _Draft, qubits: int) -> tuple[str, str]:
    old, key = draft.target, f"{draft.serial} {qubits}"
    state, effects = (old.state, old.measurement) if qubits == old.qubits else ("", "")
    with st.container(horizontal=True):
        state = st.text_input(
            "State",
            state,
            key=f"state {key}",
            placeholder=f"{'0' * qubits}, {'+' * qubits}, a ket or a density matrix",
        )
        effects = st.text_input(
            "Measurement",
            effects,
            key=f"effects {key}",
            placeholder="Computational; or " + ("trine, X, …" if qubits == 1 else "E₀ | E₁ | …"),
            help=f"For one qubit: {', '.join(POVMS)}. Or matrices with | between them.",
        )
    return state.strip(), effects.strip()


def _gate_fields(draft: _Draft, line: _Line, qubits: int) -> Gate:
    def entry(label: str, value: str, example: str = "") -> str:
        st.session_state.setdefault(key := f"{label.lower()} {line.serial}", value)
        return st.text_input(label, key=key, placeholder=example).strip()

    old, kinds = line.gate, gate_kinds(qubits)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = entry("Name", old.name)
        kind = st.selectbox(
            "Gate",
            kinds,
            kinds.index(old.kind) if old.kind in kinds else 0,
            format_func=lambda kind: _KIND_TITLES.get(kind, kind),
            key=f"kind {line.serial}",
        )
        gate = Gate(name, kind)
        if kind == ROTATION:
            axis = entry("Axis", old.axis, "X + Z" if qubits == 1 else "XI or XX + YY")
            gate = replace(gate, axis=axis, angle=entry("Angle", old.angle, "pi/2 or 90°"))
        elif kind == MATRIX:
            gate = replace(gate, matrix=entry("Matrix", old.matrix, "[[0, 1], [1, 0]]"))
        elif qubits > 1 and kind not in (IDLE, "CZ", "iSWAP", "MS"):
            label = "Control" if kind == "CNOT" else "Qubit"
            gate = replace(
                gate, qubit=st.selectbox(label, (0, 1), old.qubit, key=f"on {line.serial}")
            )
        st.button("Remove", key=f"remove {line.serial}", on_click=draft.lines.remove, args=(line,))
    return gate
