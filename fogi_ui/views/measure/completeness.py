"""Whether short circuits can prepare and measure every direction."""

from html import escape

import numpy as np
import streamlit as st

from fogi_core import Scenario, fiducials, preset_target
from fogi_core.algebra import pauli_labels
from fogi_ui.parts import charts, text
from fogi_ui.state import session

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
        "invisible to first order.",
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
    if not seen.hidden:
        st.button(
            "See a gate set that is not complete",
            on_click=session.open_scenario,
            args=(Scenario(preset_target("z")),),
        )
    else:
        rows = ([_direction(scenario, change)] for change in seen.unseen[:_MOST_ROWS])
        more = f" (the first {_MOST_ROWS})" if len(seen.unseen) > _MOST_ROWS else ""
        heading = f"Changes in FOGI values that no circuit sees to first order{more}"
        text.result_table([heading], rows, caption=f"{heading}.")


def _direction(scenario: Scenario, change: np.ndarray) -> str:
    used = change.nonzero()[0].tolist()
    parts = [
        f"{escape(scenario.basis[i].title)} by {change[i]:.3g}".replace("by -", "by −")
        for i in used[:4]
    ]
    if len(used) == 1:
        return escape(scenario.basis[used[0]].name)
    return " with ".join(parts) + (" …" if len(used) > len(parts) else "")
