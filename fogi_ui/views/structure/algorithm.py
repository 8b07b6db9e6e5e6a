"""Algorithm 4, step by step, in both versions and any order of operations."""

from functools import lru_cache
from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import BasisStep, Scenario, Target, basis_steps
from fogi_core.notation import listed, shown
from fogi_ui.parts import charts, text
from fogi_ui.parts.choices import chosen, remembered
from fogi_ui.parts.palette import ACCENT, NEUTRAL
from fogi_ui.parts.questions import one_qubit_only
from fogi_ui.parts.sentences import PAPER

_VERSIONS = {False: ("Default", ACCENT), True: ("The paper's, orthogonal", charts.MOVES)}
_MOST_OPERATIONS = 10
_REASON = (
    "the steps of two qubits list thousands of dependent properties. In Python, basis_steps and "
    "orthogonal_basis take either."
)


@lru_cache(maxsize=16)
def _steps(target: Target, order: tuple[str, ...], orthogonal: bool) -> list[BasisStep]:
    return list(basis_steps(target.gate_set, spam=target.spam, order=order, orthogonal=orthogonal))


def steps(scenario: Scenario) -> None:
    """Both versions of Algorithm 4, and one step of either in full."""
    operations = list(scenario.space.blocks)
    if one_qubit_only(scenario, _REASON):
        return
    if len(operations) > _MOST_OPERATIONS:
        text.notice(f"Over {_MOST_OPERATIONS} operations have too many subsets to step through.")
        return
    order, orthogonal = _choices(operations)
    runs = {version: _steps(scenario.target, order, version) for version in _VERSIONS}
    text.prose(
        "The algorithm tries subsets of operations from small to large, and accepts each property "
        "that is independent of those before.",
        f"By order, the default finds <b>{_by_order(runs[False])}</b>, however the operations are "
        "ordered.",
        "The paper's version also demands orthogonality, and in this order finds "
        f"<b>{_by_order(runs[True])}</b>.",
    )
    run = runs[orthogonal]
    number, numbers = 1, range(1, len(run) + 1)
    if len(run) > 1:
        memory = remembered("step", min(len(order) + 1, len(run)), numbers)
        number = st.select_slider("Step", numbers, **memory)
    figure = go.Figure([_staircase(runs[version], version) for version in _VERSIONS])
    figure.add_vline(
        number, line_color=NEUTRAL, annotation_text=text.names(run[number - 1].operations)
    )
    charts.show(figure, x="Step", y="Properties accepted", height=290)
    st.caption(
        f"The paper is {PAPER}, and this is its Algorithm 4. "
        "Within each size, the default tries gates alone before ρ and M, so the two versions can "
        "be at different subsets in the same step."
    )
    _outcome(run[number - 1], "blocked" if orthogonal else "dependent")


def _choices(operations: list[str]) -> tuple[tuple[str, ...], bool]:
    usual = ", ".join(map(shown, operations))
    still_here = [op for op in chosen().get("first operations", []) if op in operations]
    with st.container(horizontal=True):
        leading = st.multiselect(
            "Try these first",
            operations,
            format_func=shown,
            placeholder=usual,
            width=340,
            **remembered("first operations", still_here, [still_here]),
        )
        orthogonal = st.radio(
            "Step through",
            list(_VERSIONS),
            format_func=lambda v: _VERSIONS[v][0],
            horizontal=True,
            **remembered("orthogonal version", False),
        )
    return tuple(dict.fromkeys([*leading, *operations])), orthogonal


def _staircase(run: list[BasisStep], orthogonal: bool) -> go.Scatter:
    totals = np.cumsum([0.0, *(len(step.accepted) for step in run)])
    numbers, hover = np.arange(len(totals), dtype=float), [text.names(s.operations) for s in run]
    curve = charts.line(
        numbers, totals, *_VERSIONS[orthogonal], dash="dot" if orthogonal else "solid"
    )
    return curve.update(line_shape="hv", hovertext=["", *hover])


def _outcome(step: BasisStep, rest: str) -> None:
    text.prose(
        f"<b>{text.names(step.operations)}:</b> {step.found} found, {len(step.accepted)} accepted, "
        f"{step.found - len(step.accepted)} {rest}."
    )
    fates = {"<b>accepted</b>": step.accepted, "dependent": step.dependent}
    rows = [[escape(p.title), text.formula(p.coefficients), f] for f in fates for p in fates[f]]
    if rows:
        caption = f"The properties that the step for {listed(map(shown, step.operations))} finds."
        text.result_table(["Property", "Formula", "Fate"], rows, caption=caption)


def _by_order(run: list[BasisStep]) -> str:
    sizes = [len(step.operations) for step in run for _ in step.accepted]
    return ", ".join(map(str, np.bincount(sizes)[1:]))
