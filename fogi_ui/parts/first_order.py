"""The one value that every page gives a FOGI property, and the warning for where that fails."""

import math
from typing import NamedTuple

import streamlit as st

from fogi_core import FogiBasis, FogiProperty, Scenario
from fogi_core.algebra import Real
from fogi_core.notation import format_first_order, format_number
from fogi_ui.parts import text
from fogi_ui.state import edits, session
from fogi_ui.state.ranges import degrees_per_unit
from fogi_ui.state.staging import calm
from fogi_ui.state.sweeps import Sweep


class FogiValue(NamedTuple):
    """A property's value in a scenario. As text, it is what the Explorer's stage writes.

    Attributes:
        first_order: The part that is linear in the knobs and rates. No gauge changes it.
        with_higher_orders: What the property's formula gives for the exact rates, at zero gauge.
        degrees: The degrees that a value of 1 makes, if it is shown as an angle; otherwise 0.
    """

    first_order: float
    with_higher_orders: float
    degrees: float

    def __str__(self) -> str:
        doubt = abs(self.with_higher_orders - self.first_order)
        return format_first_order(self.first_order, doubt, self.degrees)

    def written(self, number: float) -> str:
        """Any number of this property's kind, in its unit."""
        digits = format_number(number * self.scale)
        return f"{digits}°" if self.degrees and digits != "0" and math.isfinite(number) else digits

    @property
    def scale(self) -> float:
        """What turns a number from the unit of the formula into the unit that is shown."""
        return self.degrees or 1.0

    def axis(self, title: str) -> str:
        """The title of an axis that is in this unit."""
        return f"{title}, in degrees" if self.degrees else title


def fogi_values(scenario: Scenario) -> dict[str, FogiValue]:
    """Each property's value, by name."""
    basis, shown = scenario.basis, calm(scenario)
    both = zip(Sweep.of(scenario).first_order, basis.matrix @ scenario.errors, strict=True)
    return {
        p.name: FogiValue(float(first), float(whole), degrees_per_unit(shown, p))
        for p, (first, whole) in zip(basis, both, strict=True)
    }


def fogi_value(scenario: Scenario, p: FogiProperty) -> FogiValue:
    """One property's value."""
    return fogi_values(scenario)[p.name]


def values_in(basis: FogiBasis, scenario: Scenario) -> Real:
    """The first-order values in another basis of the same gates, which may differ in its SPAM."""
    rates = scenario.space.labelled(Sweep.of(scenario).first_order @ scenario.basis.directions)
    return basis.matrix @ [rates.get(label, 0.0) for label in basis.labels]


def warn_and_offer_to_shrink(reason: str, scenario: Scenario, key: str) -> None:
    """Say how first order fails here, and offer smaller errors as a step that can be undone."""
    text.notice(reason, "warning")
    what = "the errors and the gauge" if scenario.gauge else "the errors"
    st.button(
        f"Make {what} {edits.SHRINKING} times smaller",
        key=f"shrink {key}",
        help="This changes the scenario on every page. Undo takes it back.",
        on_click=session.open_scenario,
        args=(edits.shrunk(scenario, 1 / edits.SHRINKING),),
    )
