"""The properties that other states and measurements own."""

from dataclasses import replace

import numpy as np
import streamlit as st

from fogi_core import Scenario, operation_spaces
from fogi_core.gatesets import KETS, POVMS
from fogi_core.notation import MEASUREMENT
from fogi_ui.parts import charts, text
from fogi_ui.parts.choices import chosen, remembered
from fogi_ui.parts.palette import ACCENT, NEUTRAL
from fogi_ui.parts.questions import one_qubit_only
from fogi_ui.parts.tables import table_of
from fogi_ui.state import edits, session


def other_spam(scenario: Scenario) -> None:
    """Each named measurement's own properties, and a way to try any of them."""
    if one_qubit_only(scenario, "for two, type a state and effects under Edit gates."):
        return
    tried = _tried(scenario)
    own, effects = len(operation_spaces(tried.ideal, MEASUREMENT).intrinsic), tried.ideal.effects
    text.prose(
        f"With this state and measurement the gate set has {len(tried.basis)} FOGI properties.",
        f"The {len(effects)} effects span {np.linalg.matrix_rank(effects)} dimensions, so the "
        f"measurement has <b>{text.counted(own, 'intrinsic property')}</b>.",
        "A state never has one, and a measurement only if its effects are linearly dependent.",
    )
    targets = [replace(tried.target, measurement=name).gate_set for name in POVMS]
    spaces = [operation_spaces(target, MEASUREMENT) for target in targets]
    series = {
        "Errors that a gauge can make": ([len(s.relational) for s in spaces], NEUTRAL),
        "Intrinsic properties": ([len(s.intrinsic) for s in spaces], ACCENT),
    }
    figure = charts.bars(list(POVMS), series, stack=True)
    charts.show(figure, y="Error rates of the measurement", height=320)
    table_of((MEASUREMENT,), tried)


def _tried(scenario: Scenario) -> Scenario:
    """The scenario with the state and the measurement that the visitor picks."""
    now = scenario.target
    # A trial lasts until the scenario's own state or measurement changes.
    of_state, of_povm = f"state in place of {now.state}", f"POVM in place of {now.measurement}"
    kets = list(dict.fromkeys([now.state or "0", *KETS, chosen().get(of_state) or "0"]))
    povms = list(dict.fromkeys([now.measurement or "Z", *POVMS]))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        state = st.selectbox(
            "State",
            kets,
            format_func=lambda ket: f"|{ket}⟩" if ket in KETS else ket,
            accept_new_options=True,
            help="Or type a ket such as [1, 2i], or a density matrix.",
            width=220,
            **remembered(of_state, kets[0]),
        )
        memory = remembered(of_povm, povms[0])
        povm = st.selectbox("Measurement", povms, width=220, **memory).removeprefix("Z")
        state = "" if state in (None, "0") else str(state)
        tried = edits.retargeted(scenario, replace(now, spam=True, state=state, measurement=povm))
        is_open = tried.target == now
        st.button(
            "Use it on every page", on_click=session.open_scenario, args=(tried,), disabled=is_open
        )
    return tried
