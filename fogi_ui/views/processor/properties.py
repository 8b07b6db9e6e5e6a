"""What can be learnt about the chosen qubit or link."""

from html import escape

import streamlit as st

from fogi_core import FogiError, Row
from fogi_core.basis import grouped
from fogi_core.notation import STATE, format_number
from fogi_core.scenarios import ChipScene
from fogi_ui.parts import text
from fogi_ui.parts.first_order import FogiValue
from fogi_ui.parts.tables import Download, offer
from fogi_ui.state.chip_errors import ChipErrors

_MOST_ROWS = 200


def properties(scene: ChipScene, device: ChipErrors) -> None:
    """Those that touch all the chosen qubits, with their values."""
    basis, part = device.basis, scene.parts[scene.on]
    values = basis.values(device.errors)
    every = [Row(p, value, 0.0) for p, value in zip(basis, values.tolist(), strict=True)]
    rows = [row for row in every if set(part) <= set(row.property.qubits)]
    rows.sort(key=lambda row: -abs(row.value))
    name = f"{'link' if part[1:] else 'qubit'} {scene.on.replace('-', '–')}"
    st.subheader(f"The {len(rows)} FOGI properties that touch {name}", anchor=False)
    text.prose(
        f"<b>{len(basis.labels):,} error rates − {len(basis.gauge_directions):,} gauge directions "
        f"= <span class=fogi-invariant>{len(basis):,} learnable (FOGI) properties</span>.</b>",
        _physical_range(scene, device),
    )
    has_rotations = any(rate.symbol == "h" for rate in device.rates)
    text.prose(
        f"In a formula, {text.formula({'s_X0Z1(G)': 1})} is the rate at which G flips qubit 0 "
        "about X and qubit 1 about Z. A small rate is nearly the chance of that.",
        "An <i>h</i> is half the angle of a wrong rotation." if has_rotations else "",
        "A property is named for its likeliest cause, so two may share a name.",
    )
    groups = grouped(rows[:_MOST_ROWS], "Kind")
    written = {p.name: FogiValue(value, value, degrees=0) for p, value, _ in rows}
    about = f"They touch {name} of a chip of {len(basis.qubits)} qubits"
    about += "." if scene.noise else ", whose rates are made up."
    offer(groups, Download(every, values=written, about=about), "processor")
    for i, (kind, own) in enumerate(groups.items()):
        with st.expander(f"{kind} ({len(own)})", expanded=i == 0):
            cells = [
                [escape(p.title), p.kind, text.formula(p.coefficients), format_number(value)]
                for p, value, _ in own
            ]
            last = "Value" if scene.noise else "Made-up value"
            text.table(["Property", "Kind", "Formula", last], cells, numbers=1)
    if len(rows) > _MOST_ROWS:
        st.caption(f"These are the largest {_MOST_ROWS}. The CSV file holds them all.")


def _physical_range(scene: ChipScene, device: ChipErrors) -> str:
    """How far physics alone pins down the chosen qubit's preparation error."""
    if not scene.noise or not (places := device.flips[STATE][scene.gauged]):
        return ""
    try:
        low, high = map(format_number, scene.noise.physical_range(device.basis.labels[places[0]]))
    except FogiError as error:
        return escape(str(error))
    where = f"is {low}" if low == high else f"lies between {low} and {high}"
    return (
        f"In every gauge with no negative rate, the preparation error of qubit {scene.gauged} "
        f"{where}."
    )
