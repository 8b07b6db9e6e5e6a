"""FOGI values as pictures and rows both show them: how to read each, and which ones to feature."""

import numpy as np

from fogi_core import Scenario
from fogi_core.algebra import Real
from fogi_core.scenarios import named_rows
from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import Setup
from fogi_ui.state.ranges import degrees_per_unit, fogi_units
from fogi_ui.state.staging import errors_in_use
from fogi_ui.state.subjects import FitSubject, GateSetSubject
from fogi_ui.state.sweeps import Sweep

_NOTABLE = 0.15
"""A property is featured for its size alone if it is at least this share of the largest."""

_MOST_BY_SIZE = 2
_FAINT = 1e-3
_SECOND_CHOICE = 0.3
"""A squeeze or shift between two operations is hard to draw, and counts for this much less."""


def property_readings(sweep: Sweep) -> dict[str, Real]:
    """What `readouts` needs."""
    return {"first order": sweep.first_order, "higher orders": sweep.higher_orders}


def readouts(scenario: Scenario, readings: Readings, among: list[int]) -> list[Json]:
    """How to read some FOGI values. A doubt is the most that higher orders add at zero gauge."""
    doubts = readings.reach("higher orders")
    fulls = np.maximum(1.5 * fogi_units(scenario), readings.reach("first order"))
    return [
        {
            "id": f"fogi {i}",
            "at": readings.place("first order", i),
            "full": float(fulls[i]),
            "doubt": float(doubts[i]),
            "degrees": degrees_per_unit(scenario, scenario.basis[i]),
        }
        for i in among
    ]


def featured(subject: GateSetSubject, setup: Setup[Sweep]) -> Json:
    """The properties that a scene is about, as `Featured` in runtime/types.js has them.

    They are those that its view names, or else the one that each of its errors moves most, or
    else the largest.
    """
    scenario = subject.scene
    if named := named_rows(scenario, "fogi"):
        return {"always": [f"fogi {scenario.basis.position(x)}" for x in named], "bySlider": {}}
    weights, present = _weights(scenario), setup.sweeps[0].first_order
    by_slider = dict[str, str]()
    for slider in setup.sliders:
        if slider.kind != "gauge" and slider.id in setup.along:
            travel = np.ptp(setup.along[slider.id].first_order, axis=0)
            if leading := _leading(weights * travel):
                by_slider[slider.id] = leading[0]
    in_use = by_slider if setup.is_brief else errors_in_use(scenario)
    always = [by_slider[slider] for slider in in_use if slider in by_slider]
    if isinstance(subject, FitSubject):
        present = np.where(subject.may_be_noise, 0, present)
    always = always or _leading(weights * np.abs(present))[:_MOST_BY_SIZE]
    return {"always": list(dict.fromkeys(always)), "bySlider": by_slider}


def _weights(scenario: Scenario) -> Real:
    is_hard = [p.order == 2 and p.sector not in ("H", "SPAM") for p in scenario.basis]
    return np.where(is_hard, _SECOND_CHOICE, 1) / fogi_units(scenario)


def _leading(sizes: Real) -> list[str]:
    """The ids of the notable properties, largest first. Of equal ones, the earlier leads."""
    order = np.argsort(-sizes.round(3), kind="stable")
    return [f"fogi {i}" for i in order if sizes[i] >= max(_NOTABLE * sizes.max(), _FAINT)]
