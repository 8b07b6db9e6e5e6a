"""The choices behind a basis: the algorithm, the order of operations, and the inner product."""

from functools import lru_cache
from html import escape

import numpy as np
import plotly.graph_objects as go
import scipy.linalg
import streamlit as st

from fogi_core import FogiBasis, Scenario, Target, basis_steps, error_budget, fogi_basis
from fogi_core.notation.labels import listed, shown
from fogi_core.notation.typeset import format_number
from fogi_core.structure.stepping import BasisStep
from fogi_ui import charts, pickers, text
from fogi_ui.palette import ACCENT, NEUTRAL
from fogi_ui.questions import one_qubit_only

_VERSIONS = {False: ("Default", ACCENT), True: ("The paper's, orthogonal", charts.MOVES)}
_ALIGNED = 1e-6
_MOST_OPERATIONS = 10


@lru_cache(maxsize=16)
def _steps(target: Target, order: tuple[str, ...], orthogonal: bool) -> list[BasisStep]:
    return list(basis_steps(target.gate_set, spam=target.spam, order=order, orthogonal=orthogonal))


def steps(scenario: Scenario) -> None:
    """Both versions of Algorithm 4, and one step of either in full."""
    if one_qubit_only(
        scenario,
        "the steps of two qubits list thousands of dependent properties. In Python, basis_steps "
        "and orthogonal_basis take either.",
    ):
        return
    operations = list(scenario.space.blocks)
    if len(operations) > _MOST_OPERATIONS:
        text.notice(
            f"With over {_MOST_OPERATIONS} operations there are too many subsets to step through."
        )
        return
    with st.container(horizontal=True):
        leading = st.multiselect(
            "Try these operations first",
            operations,
            format_func=shown,
            placeholder=", ".join(map(shown, operations)),
            width=340,
        )
        orthogonal = st.radio(
            "Step through", list(_VERSIONS), format_func=lambda o: _VERSIONS[o][0], horizontal=True
        )
    order = tuple(dict.fromkeys([*leading, *operations]))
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
    number = st.slider("Step", 1, len(run), min(len(order) + 1, len(run))) if run[1:] else 1
    step, figure = run[number - 1], go.Figure()
    for version, (name, colour) in _VERSIONS.items():
        totals = np.cumsum([0.0, *(len(s.accepted) for s in runs[version])])
        hover = ["", *(text.names(s.operations) for s in runs[version])]
        curve = charts.line(
            np.arange(len(totals), dtype=float),
            totals,
            name,
            colour,
            dash="dot" if version else "solid",
            hovertext=hover,
        )
        figure.add_trace(curve.update(line_shape="hv"))
    figure.add_vline(number, line_color=NEUTRAL, annotation_text=text.names(step.operations))
    charts.show(figure, x="Step", y="Properties accepted", height=290)
    rest = "blocked" if orthogonal else "dependent"
    text.prose(
        f"<b>{text.names(step.operations)}:</b> {step.found} found, {len(step.accepted)} accepted, "
        f"{step.found - len(step.accepted)} {rest}."
    )
    fates = [("<b>accepted</b>", p) for p in step.accepted] + [
        ("dependent", p) for p in step.dependent
    ]
    if fates:
        text.table(
            ["Property", "Formula", "Fate"],
            ([escape(p.name), text.formula(p.coefficients), fate] for fate, p in fates),
        )


def _by_order(run: list[BasisStep]) -> str:
    sizes = [len(step.operations) for step in run for _ in step.accepted]
    return ", ".join(map(str, np.bincount(sizes)[1:]))


def product(scenario: Scenario) -> None:
    """The same FOGI values, blamed by two inner products, and a check of what else moves."""
    chosen, name = pickers.inner_product("ptm")
    usual = scenario.basis
    other = fogi_basis(scenario.ideal, spam=scenario.target.spam, inner_product=chosen)
    values = usual.values(scenario.noisy)
    budgets = [error_budget(usual, values, inner_product=p) for p in ("rates", chosen)]
    turned = _angle(usual, other, relational=True)
    text.prose(
        "To call a property relational, or one error smaller than another, takes an inner product, "
        "and none is singled out by physics.",
        f"Against that of the rates, this one turns the relational space by {turned:.2g}°."
        if turned > _ALIGNED
        else "This one gives these gates the same relational space as that of the rates.",
        "The bars show how the smallest error with the scenario's FOGI values is shared out."
        if budgets[0].total
        else "Inject an error to see how each would share it out.",
    )
    if budgets[0].total:
        shares = [[100 * (x / b.total) ** 2 for x in b.blame.values()] for b in budgets]
        series = {"Error rates": (shares[0], NEUTRAL), name: (shares[1], ACCENT)}
        charts.show(
            charts.bars(list(map(shown, budgets[0].blame)), series),
            y="Share of the squared length, %",
            height=300,
        )
    counts = [listed(map(str, b.counts.values())) for b in (usual, other)]
    rows = [
        ("The FOGI space", "canonical", f"turned by {_angle(usual, other, relational=None):.2g}°"),
        (
            "The intrinsic spaces",
            "canonical",
            f"turned by {_angle(usual, other, relational=False):.2g}°",
        ),
        ("The counts by order", "canonical", "; then ".join(counts)),
        ("The relational space", "a choice", f"turned by {turned:.2g}°"),
        (
            "The length of the error",
            "a choice",
            "; then ".join(format_number(b.total) for b in budgets),
        ),
    ]
    text.table(["What", "In general", "Here"], rows)


def _angle(first: FogiBasis, second: FogiBasis, *, relational: bool | None) -> float:
    """The largest angle, in degrees, between two bases' relational, intrinsic or whole spans."""
    a, b = (x.matrix[[relational in (None, p.order > 1) for p in x]] for x in (first, second))
    q = scipy.linalg.qr(a.T, mode="economic")[0]
    outside = np.linalg.norm(b - b @ q @ q.T)
    if outside < _ALIGNED:
        return 0.0
    return float(np.degrees(scipy.linalg.subspace_angles(a.T, b.T).max()))
