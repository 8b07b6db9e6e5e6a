"""A whole chip: how many of its errors can be learnt, and the gauge that hides the rest."""

from html import escape

import streamlit as st

from fogi_core import Row
from fogi_core.basis import grouped
from fogi_core.notation import format_number
from fogi_core.scenarios import CHIP_FIELDS, MAX_DRAWN_QUBITS, ChipScene, chip_from_link
from fogi_ui.parts import shell, text
from fogi_ui.parts.adding import add_to_talk
from fogi_ui.parts.first_order import FogiValue
from fogi_ui.parts.tables import Download, offer
from fogi_ui.stage import Json, live
from fogi_ui.stage.figures import with_figures
from fogi_ui.stage.scene import scene_data
from fogi_ui.state import session
from fogi_ui.state.chip_errors import ChipErrors, chip_errors
from fogi_ui.state.edits import with_view
from fogi_ui.state.opening import chip_history

_MODELS = {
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
"""The title of each kind of model, and what it assumes."""

_LAYOUTS = {"line": "Line", "ring": "Ring", "grid": "Grid", "heavy-hex": "Heavy hexagon"}
_CAPTION = (
    "Drag one qubit's gauge: error passes between its preparation, its links and its readout."
)


def processor_page() -> None:
    """The choices, the counts, the chip, and the properties of the part that is chosen."""
    scene = _linked()
    shell.on_screen(scene)
    _choices(scene)
    if refusal := chip_history().refusal:
        text.notice(f"{refusal} The chip is as it was.", "error")
    with st.spinner("Finding the gauge…", show_time=True):
        device = chip_errors(scene)
    basis = device.basis
    said = [
        f"<b>{len(basis.labels):,} error rates − {len(basis.gauge_directions):,} gauge directions "
        f"= <span class=fogi-invariant>{len(basis):,} learnable (FOGI) properties</span>.</b>",
        _MODELS[scene.model][1],
    ]
    if len(basis.gauge_directions) > scene.qubits:
        said.append("The slider moves one of each qubit's directions.")
    text.prose(*said)
    captioned = _captioned(scene)
    shown = with_figures(captioned, scene_data(captioned) | {"isEditable": True})
    live.mount(shown, key="chip stage", on_action=live.acting_on(chip_history()))
    _properties(scene, device)


def _linked() -> ChipScene:
    """The chip, kept in step with the address."""
    parameters = {name: session.parameter(name) for name in CHIP_FIELDS}
    if any(parameter.news() for parameter in parameters.values()):
        chip_history().attempt(lambda _: chip_from_link(st.query_params.to_dict()))
    scene = chip_history().now
    for name, value in scene.link.items():
        parameters[name].write(value)
    return scene


def _choices(scene: ChipScene) -> None:
    def field(name: str) -> Json:
        st.session_state[key := f"chip {name}"] = getattr(scene, name)

        def change() -> None:
            chip_history().attempt(lambda old: old.changed(**{name: st.session_state[key]}))

        return {"key": key, "on_change": change}

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox(
            "Layout",
            _LAYOUTS,
            format_func=lambda name: _LAYOUTS[name],
            width=180,
            **field("layout"),
        )
        st.number_input("Qubits", 2, MAX_DRAWN_QUBITS, width=150, **field("qubits"))
        st.selectbox(
            "Assumptions",
            _MODELS,
            format_func=lambda name: _MODELS[name][0],
            width=260,
            **field("model"),
        )
        st.space("stretch")
        add_to_talk(lambda: [_captioned(scene)])


def _captioned(scene: ChipScene) -> ChipScene:
    return with_view(scene, caption=scene.view.caption or _CAPTION)


def _properties(scene: ChipScene, device: ChipErrors) -> None:
    """Those on just the chosen qubits, with their values at the made-up rates."""
    basis, part = device.basis, scene.parts[scene.on]
    values = basis.values(device.in_gauge(scene))
    every = list(map(Row, basis, values.tolist(), (values - basis.values(device.errors)).tolist()))
    rows = [row for row in every if set(part) <= set(row.property.qubits)]
    rows.sort(key=lambda row: -abs(row.value))
    name = f"{'link' if part[1:] else 'qubit'} {scene.on.replace('-', '–')}"
    st.subheader(f"The {len(rows)} FOGI properties that touch {name}", anchor=False)
    text.prose(
        f"In a formula, {text.formula({'s_X0Z1(G)': 1})} is the chance that G flips qubit 0 about "
        "X and qubit 1 about Z, and an <i>h</i> is half the angle of a wrong rotation. Each "
        "gate is named for its qubits, and each layer of CZs is numbered. A property is named for "
        "its likeliest cause, so two may share a name."
    )
    groups = grouped(rows, "Kind")
    written = {p.name: FogiValue(value, value, degrees=0) for p, value, _ in rows}
    about = f"They touch {name} of a chip of {scene.qubits} qubits, whose rates are made up."
    offer(groups, Download(every, values=written, about=about), "processor")
    for i, (kind, own) in enumerate(groups.items()):
        with st.expander(f"{kind} ({len(own)})", expanded=i == 0):
            cells = [
                [escape(p.title), p.kind, text.formula(p.coefficients), format_number(value)]
                for p, value, _ in own
            ]
            text.table(["Property", "Kind", "Formula", "Value"], cells, numbers=1)
