"""Readers of a chip's Pauli noise. docs/mitigation.md describes the files and their limits."""

from fogi_core.processors.pauli_noise import physical_ranges

__all__ = ["physical_ranges"]
