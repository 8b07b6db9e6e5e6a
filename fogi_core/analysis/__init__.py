"""What can be said about a noisy gate set: metrics, geometry, validity."""

from fogi_core.analysis.benchmarking import Benchmark, cliffords
from fogi_core.analysis.bloch import (
    bloch_vector,
    effect_arrows,
    ellipsoid,
    magnified,
    magnified_vector,
    probe,
    speed,
    tilt,
)
from fogi_core.analysis.drift import FLOOR
from fogi_core.analysis.metrics import spam_errors
from fogi_core.analysis.misreading import has_sure_outcomes
from fogi_core.analysis.repeats import ERROR_KINDS, ErrorPath
from fogi_core.analysis.sections import (
    COORDINATE_PLANES,
    averaging,
    distortion,
    ellipse,
    on_plane,
    plane_across,
    planes_along,
    without_turn,
)
from fogi_core.analysis.shares import Shares
from fogi_core.analysis.specials import NearMiss, exact_target, near_misses
from fogi_core.analysis.turns import Turn, angle_between_axes, turn
from fogi_core.analysis.validity import (
    SMALL,
    drift_matters,
    error_sizes,
    size,
    unphysical,
)
from fogi_core.noise.space import strengths

__all__ = [
    "COORDINATE_PLANES",
    "ERROR_KINDS",
    "FLOOR",
    "SMALL",
    "Benchmark",
    "ErrorPath",
    "NearMiss",
    "Shares",
    "Turn",
    "angle_between_axes",
    "averaging",
    "bloch_vector",
    "cliffords",
    "distortion",
    "drift_matters",
    "effect_arrows",
    "ellipse",
    "ellipsoid",
    "error_sizes",
    "exact_target",
    "has_sure_outcomes",
    "magnified",
    "magnified_vector",
    "near_misses",
    "on_plane",
    "plane_across",
    "planes_along",
    "probe",
    "size",
    "spam_errors",
    "speed",
    "strengths",
    "tilt",
    "turn",
    "unphysical",
    "without_turn",
]
