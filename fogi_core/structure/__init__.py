"""The paper's constructions on a target: its spaces, frames, algorithms and criteria."""

from fogi_core.structure.commutant import commutator_map
from fogi_core.structure.rate_cycles import Cycle, cycles
from fogi_core.structure.spaces import polygon

__all__ = ["Cycle", "commutator_map", "cycles", "polygon"]
