"""The inner product as a choice: what moves with it, and what is canonical."""

import numpy as np
import scipy.linalg

from fogi_core import FogiBasis, Scenario, error_budget, fogi_basis
from fogi_core.noise import InnerProduct
from fogi_core.notation import format_number, listed, shown
from fogi_ui.parts import charts, text
from fogi_ui.parts.palette import ACCENT, NEUTRAL
from fogi_ui.parts.questions import offer_example
from fogi_ui.state.sweeps import Sweep

_ALIGNED = 1e-6


def product(scenario: Scenario, chosen: InnerProduct, name: str) -> None:
    """The same FOGI values, blamed by two inner products, and a check of what else moves."""
    usual = scenario.basis
    other = fogi_basis(scenario.ideal, spam=scenario.target.spam, inner_product=chosen)
    values = Sweep.of(scenario).first_order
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
        if np.allclose(shares[0], shares[1], atol=1):
            offer_example("Both share this scenario's error out alike.", "T₁ and T₂")
        series = {"Error rates": (shares[0], NEUTRAL), name: (shares[1], ACCENT)}
        charts.show(
            charts.bars(list(map(shown, budgets[0].blame)), series),
            y="Share of the squared length, %",
            height=300,
        )
    counts = [listed(map(str, b.counts.values())) for b in (usual, other)]
    whole, own = (_angle(usual, other, relational=part) for part in (None, False))
    rows = [
        ("The FOGI space", "canonical", "", f"turned by {whole:.2g}°"),
        ("The intrinsic spaces", "canonical", "", f"turned by {own:.2g}°"),
        ("The counts by order", "canonical", *counts),
        ("The relational space", "a choice", "", f"turned by {turned:.2g}°"),
        ("The length of the error", "a choice", *(format_number(b.total) for b in budgets)),
    ]
    caption = f"What depends on the inner product. This one is “{name}”."
    headings = ["What", "In general", "With that of the rates", "With this one"]
    text.result_table(headings, rows, caption=caption)


def _angle(first: FogiBasis, second: FogiBasis, *, relational: bool | None) -> float:
    """The largest angle, in degrees, between two bases' relational, intrinsic or whole spans."""
    a, b = (x.matrix[[relational in (None, p.order > 1) for p in x]] for x in (first, second))
    q = scipy.linalg.qr(a.T, mode="economic")[0]
    outside = np.linalg.norm(b - b @ q @ q.T)
    if outside < _ALIGNED:
        return 0.0
    return float(np.degrees(scipy.linalg.subspace_angles(a.T, b.T).max()))
