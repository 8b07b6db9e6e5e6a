"""First-order gauge-invariant (FOGI) properties of quantum gate sets.

The names below are the public API. The subpackages behind them may change: each one's `__init__`
lists the further names that the app uses, and docs/architecture.md says how they are layered.

>>> target = preset("xy")
>>> noisy = with_errors(target, {"h_X(Gx)": 1e-3})
>>> moved = noisy.transformed(gauge_transformation({"h_Z": 1e-4}))
>>> fogi_basis(target).values(moved)[0].round(6).item()
0.001
"""

from fogi_core.analysis.budget import Budget, error_budget
from fogi_core.analysis.drift import Drift, gauge_drift
from fogi_core.analysis.equivalence import Comparison, compare_gate_sets
from fogi_core.analysis.infidelities import InfidelityBudget, infidelity_budget
from fogi_core.analysis.metrics import diamond_distance, process_infidelity, spectral_infidelity
from fogi_core.basis.building import fogi_basis
from fogi_core.basis.properties import FogiBasis, FogiProperty
from fogi_core.basis.tables import EstimateRow, FitRow, Row
from fogi_core.counts.agreement import PassFit
from fogi_core.counts.diagnosis import Refit
from fogi_core.counts.fitter import Rival
from fogi_core.counts.fitting import fit_counts
from fogi_core.counts.results import CountsFit
from fogi_core.counts.simple_fits import Fit, fit_fogi, fit_rates, fogi_coordinates
from fogi_core.errors import FogiError
from fogi_core.experiments.amplification import Amplification, amplification
from fogi_core.experiments.circuit_files import to_pygsti_circuits
from fogi_core.experiments.fiducials import Fiducials, fiducials
from fogi_core.experiments.observability import Observability, observability
from fogi_core.experiments.qasm import to_qasm
from fogi_core.experiments.recipes import Reading, Recipe, measurement_recipe
from fogi_core.experiments.simulation import experiment_circuits, sample_counts
from fogi_core.fixing.cancelling import gauge_that_clears
from fogi_core.fixing.frobenius import fixing_gauge, frobenius_distance
from fogi_core.gatesets.gates import Gate
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.physicality import is_completely_positive, is_trace_preserving
from fogi_core.gatesets.targets import PRESETS, Target, preset, preset_target
from fogi_core.gauge.action import gauge_action, gauge_action_on_entries
from fogi_core.gauge.orbits import gauge_coefficients, gauge_orbit, gauge_transformation
from fogi_core.importing.analysis import Analysis, analyze
from fogi_core.importing.estimate import AmbiguityError
from fogi_core.importing.writing import to_pygsti_json, to_pygsti_text
from fogi_core.noise.physical import with_noise
from fogi_core.noise.random import random_errors
from fogi_core.noise.rates import (
    dual_generators,
    error_generators,
    error_rates,
    spam_generators,
    with_errors,
)
from fogi_core.noise_files.reading import read_pauli_noise
from fogi_core.processors.chips import couplings
from fogi_core.processors.local_basis import GaugeDirection, LocalFogiBasis, local_fogi_basis
from fogi_core.processors.models import (
    LocalModel,
    crosstalk_free_model,
    neighbour_crosstalk_model,
    pauli_lindblad_model,
)
from fogi_core.processors.pauli_noise import PauliNoise
from fogi_core.scenarios.error_bars import ErrorBars
from fogi_core.scenarios.files import (
    scenario_from_json,
    scenario_from_link,
    scenario_to_json,
    scenario_to_link,
)
from fogi_core.scenarios.scenario import Scenario
from fogi_core.scenarios.view import View
from fogi_core.structure.commutant import commutant, ptm_criterion, ptm_form
from fogi_core.structure.membership import Verdict, is_fogi
from fogi_core.structure.relational import pairwise_properties, pure_properties
from fogi_core.structure.spaces import (
    OperationSpaces,
    SharedFrame,
    gauge_vectors,
    operation_spaces,
    shared_frame,
)
from fogi_core.structure.stepping import BasisStep, basis_steps, orthogonal_basis

__all__ = [
    "PRESETS",
    "AmbiguityError",
    "Amplification",
    "Analysis",
    "BasisStep",
    "Budget",
    "Comparison",
    "CountsFit",
    "Drift",
    "ErrorBars",
    "EstimateRow",
    "Fiducials",
    "Fit",
    "FitRow",
    "FogiBasis",
    "FogiError",
    "FogiProperty",
    "Gate",
    "GateSet",
    "GaugeDirection",
    "InfidelityBudget",
    "LocalFogiBasis",
    "LocalModel",
    "Observability",
    "OperationSpaces",
    "PassFit",
    "PauliNoise",
    "Reading",
    "Recipe",
    "Refit",
    "Rival",
    "Row",
    "Scenario",
    "SharedFrame",
    "Target",
    "Verdict",
    "View",
    "amplification",
    "analyze",
    "basis_steps",
    "commutant",
    "compare_gate_sets",
    "couplings",
    "crosstalk_free_model",
    "diamond_distance",
    "dual_generators",
    "error_budget",
    "error_generators",
    "error_rates",
    "experiment_circuits",
    "fiducials",
    "fit_counts",
    "fit_fogi",
    "fit_rates",
    "fixing_gauge",
    "fogi_basis",
    "fogi_coordinates",
    "frobenius_distance",
    "gauge_action",
    "gauge_action_on_entries",
    "gauge_coefficients",
    "gauge_drift",
    "gauge_orbit",
    "gauge_that_clears",
    "gauge_transformation",
    "gauge_vectors",
    "infidelity_budget",
    "is_completely_positive",
    "is_fogi",
    "is_trace_preserving",
    "local_fogi_basis",
    "measurement_recipe",
    "neighbour_crosstalk_model",
    "observability",
    "operation_spaces",
    "orthogonal_basis",
    "pairwise_properties",
    "pauli_lindblad_model",
    "preset",
    "preset_target",
    "process_infidelity",
    "ptm_criterion",
    "ptm_form",
    "pure_properties",
    "random_errors",
    "read_pauli_noise",
    "sample_counts",
    "scenario_from_json",
    "scenario_from_link",
    "scenario_to_json",
    "scenario_to_link",
    "shared_frame",
    "spam_generators",
    "spectral_infidelity",
    "to_pygsti_circuits",
    "to_pygsti_json",
    "to_pygsti_text",
    "to_qasm",
    "with_errors",
    "with_noise",
]
