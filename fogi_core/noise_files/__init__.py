"""Readers of a chip's Pauli noise. docs/mitigation.md describes the files and their limits."""
