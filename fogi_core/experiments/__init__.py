"""What circuits can tell about a gate set."""

from fogi_core.experiments.calibration import calibrated
from fogi_core.experiments.circuit_files import counts_table
from fogi_core.experiments.departures import DEPARTURE
from fogi_core.experiments.long_designs import MAX_LENGTH, germs
from fogi_core.experiments.qasm import IDLE_DT, MAX_IDLE_DT, compiler_notes, idle_gates
from fogi_core.experiments.simulation import Counts

__all__ = [
    "DEPARTURE",
    "IDLE_DT",
    "MAX_IDLE_DT",
    "MAX_LENGTH",
    "Counts",
    "calibrated",
    "compiler_notes",
    "counts_table",
    "germs",
    "idle_gates",
]
