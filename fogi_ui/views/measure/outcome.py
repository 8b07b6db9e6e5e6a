"""What a recipe gives on the scenario, set against the property's value."""

from dataclasses import replace

import streamlit as st

from fogi_core import FogiProperty, GateSet, Recipe, Scenario
from fogi_core.experiments import DEPARTURE, calibrated
from fogi_ui.parts import text
from fogi_ui.parts.first_order import fogi_value, fogi_values, warn_and_offer_to_shrink
from fogi_ui.state import session
from fogi_ui.state.controls import FogiControl

_SHARE_OF_ITS_SECTOR, _NEGLIGIBLE = 0.01, 1e-7
"""A small value may be off by this share of the largest one in its sector, or by so much."""


def outcome(scenario: Scenario, p: FogiProperty, recipe: Recipe, key: str) -> None:
    """The recipe's sum, with the reason if that is not the value, and a warning if it misleads."""
    value, total = fogi_value(scenario, p), _total(recipe, scenario.noisy)
    gives = f"With exact probabilities the sum is {value.written(total)}, in every gauge."
    if value.written(total) == value.written(value.first_order):
        text.prose(gives)
    elif not value.first_order:
        text.prose(gives, "All of that is made by other errors, at higher orders.")
    elif _is_near(scenario, p, total):
        text.prose(gives, "Higher orders make the difference.")
    elif _is_near(scenario, p, meant := _calibrated(scenario, p, recipe, total)):
        text.prose(
            gives,
            "Probabilities bend as an error grows, as a sine does. Read off the exact curve for "
            f"this error alone, that sum means <b>{value.written(meant)}</b>.",
        )
    else:
        gates_alone = replace(scenario.ideal, gates=scenario.noisy.gates)
        if _is_near(scenario, p, _total(recipe, gates_alone)):
            cause = "errors of the state and the measurement scale the signal"
        else:
            cause = "the errors enter at second order, and more so in longer circuits"
        warn_and_offer_to_shrink(
            f"First order fails here. This recipe gives {value.written(total)}, but the property "
            f"is {value}: {cause}. A fit of long sequences allows for that: see “Your own "
            "experiment”.",
            scenario,
            key,
        )


def _total(recipe: Recipe, device: GateSet) -> float:
    """Without its row, a recipe does not judge its own result."""
    return float(replace(recipe, row=None).value(device))


def _calibrated(scenario: Scenario, p: FogiProperty, recipe: Recipe, total: float) -> float:
    return calibrated(recipe, scenario.basis.directions[scenario.basis.position(p.name)], total)


def _is_near(scenario: Scenario, p: FogiProperty, measured: float) -> bool:
    values = {name: value.first_order for name, value in fogi_values(scenario).items()}
    largest = max(abs(values[q.name]) for q in scenario.basis if q.sector == p.sector)
    allowed = max(DEPARTURE * abs(values[p.name]), _SHARE_OF_ITS_SECTOR * largest, _NEGLIGIBLE)
    return abs(measured - values[p.name]) <= allowed


def offer_to_add(scenario: Scenario, p: FogiProperty, key: str) -> None:
    """Say that the scenario lacks this error, and offer some as a step that can be undone."""
    slider = FogiControl(scenario, p.name)
    amount = float(slider.notches(21)[11])

    def add() -> None:
        session.history().attempt(lambda _: slider.moved(slider.value + amount))

    with st.container(horizontal=True, vertical_alignment="center"):
        text.notice("To first order, this scenario has none of this error.")
        st.button(
            f"Add {fogi_value(scenario, p).written(amount)} of it",
            key=f"add {key}",
            help="This changes the scenario on every page. Undo takes it back.",
            on_click=add,
        )
