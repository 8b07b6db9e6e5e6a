"""The two sliders of an orbit map: a gauge that runs along its lines, and an error that crosses."""

from functools import lru_cache

import numpy as np

from fogi_core import Scenario, Target
from fogi_core.analysis import Shares
from fogi_ui.state import staging
from fogi_ui.state.controls import control

_GOOD_ENOUGH = 0.5
"""The visitor's own gauge slider is kept if it suits the map at least this share as well."""


@lru_cache(maxsize=32)
def shares_of(target: Target, name: str) -> Shares:
    """The plane of a property's two shares."""
    return Shares(Scenario(target).basis, name)


def along(scenario: Scenario, name: str) -> str:
    """The id of the gauge slider that trades a property's shares, and does least besides."""
    own = staging.gauge_sliders(scenario)
    sliders = list(dict.fromkeys([*own, *staging.gauge_choices(scenario)]))
    directions = np.array([scenario.gauge_space.parse(s.removeprefix("gauge:")) for s in sliders])
    focus = shares_of(scenario.target, name).focus(directions).round(6)
    suited = [s for s, x in zip(own, focus, strict=False) if x >= _GOOD_ENOUGH * focus.max()]
    return suited[0] if suited else sliders[int(focus.argmax())]


def across(scenario: Scenario, name: str) -> str:
    """The id of an error's slider that changes this property, and as few others as can be.

    One that is in use comes first, then a physical knob, and then the property's largest rate.
    """
    # Trying every knob of two qubits would take seconds.
    knobs = staging.knob_choices(scenario) if scenario.target.qubits == 1 else ()
    for sliders in (staging.errors_in_use(scenario), knobs):
        if moving := [s for s in sliders if name in _moved_by(scenario.target, s)]:
            return min(moving, key=lambda s: len(_moved_by(scenario.target, s)))
    terms = scenario.basis[name].coefficients
    return f"rate:{max(terms, key=lambda label: abs(terms[label]))}"


@lru_cache(maxsize=256)
def _moved_by(target: Target, slider_id: str) -> list[str]:
    """The names of the properties that a slider changes, to first order."""
    slider = control(Scenario(target), slider_id)
    travel = np.ptp(slider.sweep(slider.notches(3)[[0, -1]]).first_order, axis=0)
    return [
        p.name
        for p, x in zip(Scenario(target).basis, travel, strict=True)
        if x > 1e-6 * travel.max()
    ]
