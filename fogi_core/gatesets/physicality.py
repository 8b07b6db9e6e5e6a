"""Is each operation one that quantum mechanics allows?"""

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.channels import ptm_to_choi, vector_to_operator
from fogi_core.gatesets.gateset import GateSet
from fogi_core.notation.labels import MEASUREMENT, STATE

TOLERANCE = 1e-10


def trace_defects(gate_set: GateSet) -> dict[str, Real]:
    """For each operation, the largest departure of its top row from trace preservation."""
    d = 2**gate_set.qubits
    top_rows = {
        STATE: gate_set.state[..., :1] * d,
        MEASUREMENT: gate_set.effects.sum(axis=-2) / d,
    } | {name: ptm[..., 0, :] for name, ptm in gate_set.gates.items()}
    return {op: np.abs(row - np.eye(row.shape[-1])[0]).max(axis=-1) for op, row in top_rows.items()}


def lowest_eigenvalues(gate_set: GateSet) -> dict[str, Real]:
    """The lowest eigenvalue of the density matrix, of the effects, and of each Choi matrix."""
    effects = vector_to_operator(gate_set.effects) / 2**gate_set.qubits
    spectra = {
        STATE: np.linalg.eigvalsh(vector_to_operator(gate_set.state)),
        MEASUREMENT: np.linalg.eigvalsh(effects).min(axis=-2),
    } | {name: np.linalg.eigvalsh(ptm_to_choi(ptm)) for name, ptm in gate_set.gates.items()}
    return {op: np.asarray(spectrum[..., 0], dtype=float) for op, spectrum in spectra.items()}


def is_trace_preserving(gate_set: GateSet, *, tolerance: float = TOLERANCE) -> bool:
    """Whether every circuit's probabilities add up to 1.

    Args:
        gate_set: A gate set, or a batch of them.
        tolerance: How far an entry of an operation's top row may lie from its ideal value.

    Returns:
        True if that holds for every gate set.
    """
    return all((defect <= tolerance).all() for defect in trace_defects(gate_set).values())


def is_completely_positive(gate_set: GateSet, *, tolerance: float = TOLERANCE) -> bool:
    """Whether the state and effects are positive and each gate is completely positive.

    Args:
        gate_set: A gate set, or a batch of them.
        tolerance: How far below zero an eigenvalue of the state, an effect or a Choi matrix may
            lie.

    Returns:
        True if that holds for every operation of every gate set.
    """
    return all((lowest >= -tolerance).all() for lowest in lowest_eigenvalues(gate_set).values())


def made_positive(gate_set: GateSet) -> GateSet:
    """Each gate mixed with the least depolarisation that makes it completely positive."""
    lowest, size, gates = lowest_eigenvalues(gate_set), len(gate_set.state), {}
    for name, ptm in gate_set.gates.items():
        kept = 1 / (1 - size * min(float(lowest[name]), 0))
        gates[name] = np.vstack([ptm[:1], kept * ptm[1:]])
    return GateSet(gate_set.state, gate_set.effects, gates)
