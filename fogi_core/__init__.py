"""First-order gauge-invariant (FOGI) properties of quantum gate sets.

The names below are the public API; the modules behind them may change. They follow the theory,
and each imports only from those before it: algebra, notation, gatesets, noise, gauge, basis,
analysis, scenarios.

>>> target = preset("xy")
>>> noisy = with_errors(target, {"h_X(Gx)": 1e-3})
>>> moved = noisy.transformed(gauge_transformation({"h_Z": 1e-4}))
>>> fogi_basis(target).values(moved)[0].round(6).item()
0.001
"""

from fogi_core.analysis.metrics import process_infidelity
from fogi_core.basis.building import fogi_basis
from fogi_core.basis.properties import FogiBasis, FogiProperty
from fogi_core.errors import FogiError
from fogi_core.gatesets.gates import Gate
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.physicality import is_completely_positive, is_trace_preserving
from fogi_core.gatesets.targets import PRESETS, Target, preset, preset_target
from fogi_core.gauge.action import gauge_action
from fogi_core.gauge.fixing import gauge_that_clears
from fogi_core.gauge.orbits import gauge_orbit, gauge_transformation
from fogi_core.noise.physical import with_noise
from fogi_core.noise.random import random_errors
from fogi_core.noise.rates import (
    dual_generators,
    error_generators,
    error_rates,
    spam_generators,
    with_errors,
)
from fogi_core.scenarios.files import (
    scenario_from_json,
    scenario_from_link,
    scenario_to_json,
    scenario_to_link,
)
from fogi_core.scenarios.scenario import Scenario, View

__all__ = [
    "PRESETS",
    "FogiBasis",
    "FogiError",
    "FogiProperty",
    "Gate",
    "GateSet",
    "Scenario",
    "Target",
    "View",
    "dual_generators",
    "error_generators",
    "error_rates",
    "fogi_basis",
    "gauge_action",
    "gauge_orbit",
    "gauge_that_clears",
    "gauge_transformation",
    "is_completely_positive",
    "is_trace_preserving",
    "preset",
    "preset_target",
    "process_infidelity",
    "random_errors",
    "scenario_from_json",
    "scenario_from_link",
    "scenario_to_json",
    "scenario_to_link",
    "spam_generators",
    "with_errors",
    "with_noise",
]
