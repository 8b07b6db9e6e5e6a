"""Local models on many qubits. docs/processors.md describes the method and its limits."""

from fogi_core.processors.chips import LAYOUTS, Chip, chip
from fogi_core.processors.completing import completed
from fogi_core.processors.rates import LocalRate

__all__ = ["LAYOUTS", "Chip", "LocalRate", "chip", "completed"]
