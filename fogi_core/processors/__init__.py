"""Local models on many qubits. docs/processors.md describes the method and its limits."""

from fogi_core.processors.chips import LAYOUTS, Chip, chip
from fogi_core.processors.completing import completed
from fogi_core.processors.kingston import kingston_chain
from fogi_core.processors.local_basis import basis_of
from fogi_core.processors.pauli_noise import cost, model_of, signal
from fogi_core.processors.programs import cheapest_gauge
from fogi_core.processors.rates import LocalRate
from fogi_core.processors.register import Register
from fogi_core.processors.showcases import Showcase, showcase
from fogi_core.processors.sliding import ChipGauges, depolarising

__all__ = [
    "LAYOUTS",
    "Chip",
    "ChipGauges",
    "LocalRate",
    "Register",
    "Showcase",
    "basis_of",
    "cheapest_gauge",
    "chip",
    "completed",
    "cost",
    "depolarising",
    "kingston_chain",
    "model_of",
    "showcase",
    "signal",
]
