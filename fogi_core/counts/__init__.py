"""From a laboratory's counts to FOGI values with error bars. docs/fitting.md describes both."""

from fogi_core.counts.experiments import guessed_targets
from fogi_core.counts.misfits import residuals
from fogi_core.counts.reading import holds_counts, read_counts, read_runs
from fogi_core.counts.simplifying import Simplest, simplest
from fogi_core.counts.verdicts import POOR_FIT

__all__ = [
    "POOR_FIT",
    "Simplest",
    "guessed_targets",
    "holds_counts",
    "read_counts",
    "read_runs",
    "residuals",
    "simplest",
]
