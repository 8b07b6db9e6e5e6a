"""The stored runs of one trapped ion. `python -m docs.ion_year FOLDER` fits them afresh."""

import json
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from fogi_core import InfidelityBudget, Scenario, View, preset_target
from fogi_core.analysis import error_sizes
from fogi_core.counts import FitSummary
from fogi_core.scenarios import fitted_error_bars, with_scales
from fogi_ui.paths import asset_text

YEAR = "One ion, one year"
ASSET = "ion-year.json"
TARGET = "xyi"
_AS_THEY_ARE = (
    "deviance",
    "expected_deviance",
    "degrees_of_freedom",
    "n_sigma",
    "is_poor",
    "scatter",
)


@cache
def year() -> tuple[str, dict[str, FitSummary]]:
    """Where the runs come from, and each by its date."""
    stored = json.loads(asset_text(ASSET))
    return stored["source"], {date: _summary(run) for date, run in stored["runs"].items()}


def as_stored(fit: FitSummary) -> dict[str, Any]:
    """What the asset holds of one run."""
    errors = fit.budget_errors
    return {name: getattr(fit, name) for name in _AS_THEY_ARE} | {
        "notes": [warning for warning in fit.warnings if warning not in fit.doubts],
        "doubts": list(fit.doubts),
        "values": {p.name: [value, error] for p, value, error in fit.table()},
        "widening": {p.name: x for p, x in zip(fit.basis, fit.widening.tolist(), strict=True) if x},
        "significant": [p.name for p, x in zip(fit.basis, fit.is_significant, strict=True) if x],
        "budget_errors": errors._asdict() | {"misread": errors.misread},
        "rates": dict(fit.scenario.rates),
    }


def _summary(run: dict[str, Any]) -> FitSummary:
    plain = Scenario(preset_target(TARGET), rates=run["rates"])
    view = with_scales(View(), *error_sizes(plain.errors, plain.space))
    values, errors = np.array([run["values"][p.name] for p in plain.basis]).T
    budget_errors = InfidelityBudget(*(run["budget_errors"][x] for x in InfidelityBudget._fields))
    budget_errors.misread = run["budget_errors"]["misread"]
    fit = FitSummary(
        scenario=replace(plain, view=view),
        values=values,
        standard_errors=errors,
        is_significant=np.array([p.name in run["significant"] for p in plain.basis]),
        budget_errors=budget_errors,
        warnings=(*run["doubts"], *run["notes"]),
        widening=np.array([run["widening"].get(p.name, 0.0) for p in plain.basis]),
        doubts=tuple(run["doubts"]),
        **{name: run[name] for name in _AS_THEY_ARE},
    )
    # The asset rounds rates and values apart, and the stage computes its values from the rates.
    bars = fitted_error_bars(fit.basis, fit.basis.matrix @ plain.errors, fit.errors, fit.doubts)
    return replace(fit, scenario=replace(fit.scenario, error_bars=bars))
