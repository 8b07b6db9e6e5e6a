"""Buttons that save circuits for a laboratory."""

import csv
import io
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape

import streamlit as st

from fogi_core import FogiError, GateSet, to_pygsti_circuits, to_qasm
from fogi_core.algebra import Real
from fogi_core.experiments import IDLE_DT, MAX_IDLE_DT, compiler_notes, idle_gates
from fogi_core.gatesets import Circuit, format_circuit
from fogi_ui.parts import text
from fogi_ui.parts.choices import remembered


def circuit_downloads(
    target: GateSet,
    circuits: Sequence[Circuit],
    weights: Mapping[Circuit, Real] | None = None,
    *,
    key: str = "",
) -> None:
    """OpenQASM, if it can express the target's SPAM, and a pyGSTi circuit list."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        text.download(
            "pyGSTi circuit list", lambda: to_pygsti_circuits(target, circuits), "circuits.txt", key
        )
        try:
            to_qasm(target, ())
        except FogiError as error:
            st.caption(str(error))
            return
        used = _with_gates_of(target, circuits)
        with st.container(width="content"):
            button = st.empty()
        idle_dt = _idle_length(key) if idle_gates(used) else IDLE_DT
        with button:
            text.download(
                "OpenQASM",
                lambda: qasm_archive(target, circuits, weights or {}, idle_dt),
                "circuits.zip",
                key,
            )
        with st.popover("What a compiler will do", type="tertiary", icon=":material/info:"):
            for note in compiler_notes(used, idle_dt):
                text.prose(escape(note))


def _with_gates_of(target: GateSet, circuits: Sequence[Circuit]) -> GateSet:
    used = set[str]().union(*circuits)
    return replace(target, gates={name: ptm for name, ptm in target.gates.items() if name in used})


def _idle_length(key: str) -> int:
    return st.number_input(
        "An idle's delay, in dt",
        1,
        MAX_IDLE_DT,
        step=16,
        help="dt is the time step of your device. An idle usually lasts as long as a pulse.",
        width=170,
        **remembered(f"{key} idle", IDLE_DT),
    )


def qasm_archive(
    target: GateSet,
    circuits: Sequence[Circuit],
    weights: Mapping[Circuit, Real],
    idle_dt: int = IDLE_DT,
) -> bytes:
    """A program for each circuit, an index of ideal probabilities and weights, and the notes."""
    notes = compiler_notes(_with_gates_of(target, circuits), idle_dt)
    output, index = io.BytesIO(), io.StringIO()
    rows, columns = csv.writer(index), ["ideal", "weight"] if weights else ["ideal"]
    rows.writerow(
        ["file", "circuit", *(f"{c} {bits}" for c in columns for bits in target.outcomes)]
    )
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, circuit in enumerate(circuits, start=1):
            archive.writestr(
                name := f"circuit{number:03}.qasm", to_qasm(target, circuit, idle_dt=idle_dt)
            )
            ideal = target.probabilities(circuit).round(14) + 0
            rows.writerow([name, format_circuit(circuit), *ideal, *weights.get(circuit, ())])
        archive.writestr("index.csv", index.getvalue())
        archive.writestr("README.txt", "\n\n".join(notes) + "\n")
    return output.getvalue()
