"""What the state and the measurement decide: completeness, and their own properties."""

from dataclasses import replace
from html import escape

import numpy as np
import streamlit as st

from fogi_core import Scenario, fiducials, operation_spaces
from fogi_core.algebra.paulis import pauli_labels
from fogi_core.gatesets.povms import KETS, POVMS
from fogi_core.notation.labels import MEASUREMENT
from fogi_core.scenarios import edits
from fogi_ui import charts, session, text
from fogi_ui.palette import ACCENT, NEUTRAL
from fogi_ui.questions import one_qubit_only
from fogi_ui.tables import property_table

_MOST_ROWS = 30


def completeness(scenario: Scenario) -> None:
    """The fiducials' states and effects and, if they fall short, what stays unseen."""
    target, basis, seen = scenario.ideal, scenario.basis, scenario.observability
    found = fiducials(target)
    text.prose(
        f"<b>{'Yes' if not seen.hidden else 'No'}.</b> The states that circuits prepare span "
        f"{found.states} of {found.size} dimensions, and the effects that they measure span "
        f"{found.effects}.",
        f"So the gate set is informationally complete, and circuits determine all {len(basis)} "
        "FOGI values."
        if found.is_complete
        else f"So it is not informationally complete: circuits determine {seen.observable} of the "
        f"{len(basis)} FOGI directions, and the other {len(seen.unseen)} are invariant but "
        "invisible.",
        "Each row below is a fiducial: a circuit with the state that it prepares or the first "
        "effect that it measures.",
    )
    states = [len(target.state) ** 0.5 * target.trajectory(c)[-1] for c in found.preparations]
    effects = [target.effects_after(c)[0] for c in found.measurements]
    names = [f"prepare, {text.circuit(c)}" for c in found.preparations]
    names += [f"{text.circuit(c)}, measure" for c in found.measurements]
    figure = charts.heat_map(np.array(states + effects), names, pauli_labels(target.qubits))
    charts.rule_off(figure, [len(states), len(effects)], rows=True)
    charts.show(figure, x="Pauli component", height=130 + 24 * len(names))
    if seen.hidden:
        rows = ([_direction(scenario, change)] for change in seen.unseen[:_MOST_ROWS])
        more = f" (the first {_MOST_ROWS})" if len(seen.unseen) > _MOST_ROWS else ""
        text.table([f"Changes in FOGI values that no circuit sees{more}"], rows)


def _direction(scenario: Scenario, change: np.ndarray) -> str:
    used = change.nonzero()[0].tolist()
    parts = [
        f"{escape(scenario.basis[i].name)} by {change[i]:.3g}".replace("by -", "by −")
        for i in used[:4]
    ]
    return (
        escape(scenario.basis[used[0]].name)
        if len(used) == 1
        else " with ".join(parts) + " …" * (len(used) > 4)
    )


def other_spam(scenario: Scenario) -> None:
    """Each named measurement's own properties, and a way to try any of them."""
    if one_qubit_only(
        scenario,
        "these measurements are a qubit's. For two, type a state and effects under Edit gates.",
    ):
        return
    now = scenario.target
    kets = list(dict.fromkeys([now.state or "0", *KETS]))
    povms = list(dict.fromkeys([now.measurement or "Z", *POVMS]))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        state = st.selectbox(
            "State",
            kets,
            format_func=lambda k: f"|{k}⟩" if k in KETS else k,
            accept_new_options=True,
            width=220,
            help="Or type a ket such as [1, 2i], or a density matrix.",
        )
        povm = st.selectbox("Measurement", povms, width=220)
        target = replace(
            now,
            spam=True,
            state="" if state in (None, "0") else str(state),
            measurement=povm.removeprefix("Z"),
        )
        tried = edits.retargeted(scenario, target)
        st.button(
            "Use it on every page",
            on_click=session.open_scenario,
            args=(tried,),
            disabled=target == now,
        )
    spaces = {
        name: operation_spaces(replace(target, measurement=name).gate_set, MEASUREMENT)
        for name in povms
    }
    own, effects = len(spaces[povm].intrinsic), tried.ideal.effects
    text.prose(
        f"With this state and measurement the gate set has {len(tried.basis)} FOGI properties.",
        f"The {len(effects)} effects span {np.linalg.matrix_rank(effects)} dimensions, so the "
        "measurement has "
        f"<b>{text.counted(own, 'intrinsic property')}</b>.",
        "A state never has one, and a measurement only if its effects are linearly dependent.",
    )
    series = {
        "Errors that a gauge can make": ([len(s.relational) for s in spaces.values()], NEUTRAL),
        "Intrinsic properties": ([len(s.intrinsic) for s in spaces.values()], ACCENT),
    }
    names = [name if len(name) < 12 else "yours" for name in povms]
    charts.show(
        charts.bars(names, series, stack=True), y="Error rates of the measurement", height=320
    )
    property_table([r for r in tried.table() if r.property.operations == (MEASUREMENT,)], tried)
