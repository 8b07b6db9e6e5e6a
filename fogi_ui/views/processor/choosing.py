"""The line that chooses the chip: the example, one with made-up rates, or the visitor's file."""

from typing import Any

import streamlit as st

from fogi_core import read_pauli_noise
from fogi_core.processors import kingston_chain
from fogi_core.scenarios import MAX_DRAWN_QUBITS, MAX_NOISE_BYTES, MAX_TEXT, ChipScene
from fogi_ui.stage import Json
from fogi_ui.state import fields, session
from fogi_ui.state.chip_errors import chip_errors
from fogi_ui.state.edits import with_view
from fogi_ui.state.opening import chip_history, opening_chip

MODELS = {
    "pauli-lindblad": (
        "Sparse Pauli–Lindblad",
        "One-qubit gates are perfect, and each layer of CZs flips single qubits and linked pairs "
        "at random. This is the model of error mitigation.",
    ),
    "crosstalk-free": (
        "No crosstalk",
        "Each X90, Y90 and CNOT can turn or flip its own qubits, and no others.",
    ),
    "neighbour-crosstalk": (
        "Crosstalk to neighbours",
        "Each X90, Y90 and CNOT can turn or flip its own qubits and their neighbours, and has a "
        "ZZ coupling to those.",
    ),
}
"""The title of each kind of model with made-up rates, and what it assumes."""

_LAYOUTS = {"line": "Line", "ring": "Ring", "grid": "Grid", "heavy-hex": "Heavy hexagon"}
_SOURCES = {"example": "IBM's ibm_kingston, 21 qubits", "made up": "Made-up rates, any layout"}
_UPLOADER = "Noise file"
_FILES = (
    "An IBM or Google calibration snapshot, a noisy Stim circuit, or Qiskit's PauliLindbladMaps "
    "with their layers."
)


def source_of(scene: ChipScene) -> str:
    """Where its rates come from: "example", "made up" or "file"."""
    if not scene.noise:
        return "made up"
    return "example" if scene.noise == kingston_chain() else "file"


def chip_choices(scene: ChipScene) -> None:
    """Each kind of chip comes back as it was left."""
    history, source = chip_history(), source_of(scene)
    left = session.kept("chips", lambda: {"example": opening_chip(), "made up": ChipScene()})
    left[source] = scene
    titles = dict(_SOURCES)
    if "file" in left:
        titles["file"] = f"Your file: {left['file'].view.title}".removesuffix(": ")
    key = f"chip source {titles.get('file')}"  # Streamlit knows a choice by its label
    st.selectbox(
        "Chip",
        titles,
        format_func=lambda name: titles[name],
        width=270,
        label_visibility="collapsed",
        **fields.bound(key, source, lambda name: history.attempt(lambda _: left[name])),
    )
    if source == "made up":
        _made_up(scene)
    # A new key closes it after each file, so that it does not cover a refusal.
    key = f"own chip {fields.uploads(_UPLOADER)}"
    with st.popover("Open your own", icon=":material/upload_file:", key=key):
        st.caption(_FILES)
        fields.uploader(_UPLOADER, _open, most_bytes=MAX_NOISE_BYTES)


def _open(files: list[Any]) -> None:
    def read(_: ChipScene) -> ChipScene:
        scene = ChipScene.of(read_pauli_noise(files[0].getvalue()))
        chip_errors(scene)  # a model whose gauge cannot be found is refused now
        return with_view(scene, title=files[0].name[:MAX_TEXT])

    chip_history().attempt(read)


def _made_up(scene: ChipScene) -> None:
    history = chip_history()

    def field(name: str) -> Json:
        def change(given: object) -> None:
            history.attempt(lambda old: old.changed(**{name: given}))

        tied = fields.bound(f"chip {name}", getattr(scene, name), change)
        return tied | {"label_visibility": "collapsed"}

    st.selectbox(
        "Layout", _LAYOUTS, format_func=lambda x: _LAYOUTS[x], width=170, **field("layout")
    )
    st.number_input("Qubits", 2, MAX_DRAWN_QUBITS, width=140, **field("qubits"))
    st.html("qubits", width="content")
    st.selectbox(
        "Assumptions", MODELS, format_func=lambda x: MODELS[x][0], width=240, **field("model")
    )
