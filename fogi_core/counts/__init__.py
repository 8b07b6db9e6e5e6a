"""From a laboratory's counts to FOGI values with error bars. docs/fitting.md describes both."""

from fogi_core.counts.datasets import Dataset
from fogi_core.counts.experiments import guessed_targets
from fogi_core.counts.fitter import NINETY_FIVE
from fogi_core.counts.misfits import residuals
from fogi_core.counts.reading import holds_counts, read_counts, read_runs
from fogi_core.counts.run_names import dates_in, in_natural_order
from fogi_core.counts.simplifying import Simplest, simplest
from fogi_core.counts.summaries import FitSummary, Measured, summarise
from fogi_core.counts.trends import Run, Series, Trend
from fogi_core.counts.verdicts import significant

__all__ = [
    "NINETY_FIVE",
    "Dataset",
    "FitSummary",
    "Measured",
    "Run",
    "Series",
    "Simplest",
    "Trend",
    "dates_in",
    "guessed_targets",
    "holds_counts",
    "in_natural_order",
    "read_counts",
    "read_runs",
    "residuals",
    "significant",
    "simplest",
    "summarise",
]
