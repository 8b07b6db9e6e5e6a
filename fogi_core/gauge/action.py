"""The gauge action: how a small gauge transformation shifts the error rates."""

import numpy as np

from fogi_core.algebra.arrays import Real, flattened, snapped
from fogi_core.algebra.generators import generator_ptms, generator_to_rates
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.rates import check_unitary, spam_response
from fogi_core.notation.labels import MEASUREMENT, STATE


@checked_arguments
def gauge_action(target: GateSet, *, spam: bool = True) -> dict[str, Real]:
    """The gauge action matrices A_g: how a small gauge shifts each operation's error rates.

    To first order, T = eᴷ shifts ρ by Kρ̄, M by −M̄K, and a gate's generator by K − ḠKḠ⁻¹.

    Args:
        target: The ideal gate set.
        spam: Whether the state and the measurement take part.

    Returns:
        A matrix for each operation, by name. Its rows are that operation's rates, in the order of
        `error_rates`. Its columns are the gauge generators, in the order of `error_generators`.
    """
    action = {}
    if spam:
        response = spam_response(target)
        action = {STATE: response[STATE], MEASUREMENT: -response[MEASUREMENT]}
    k = generator_ptms(target.qubits)
    for name, ptm in target.gates.items():
        check_unitary(target, name)
        action[name] = generator_to_rates(k - ptm @ k @ ptm.T).T
    return {operation: snapped(block) for operation, block in action.items()}


def gauge_action_matrix(target: GateSet, *, spam: bool = True) -> Real:
    """The whole gate set's gauge action matrix: the blocks of `gauge_action`, stacked."""
    return np.vstack(list(gauge_action(target, spam=spam).values()))


@checked_arguments
def gauge_action_on_entries(target: GateSet) -> dict[str, Real]:
    """The gauge action in PTM entries, where `gauge_action` gives it in rates.

    Args:
        target: The ideal gate set.

    Returns:
        For each operation, by name, the matrix from the entries of K to the shifts in that
        operation's entries. Entries are row-major, and leave out the top row.
    """
    size = len(target.state)
    k = np.eye(size * size)[size:].reshape(-1, size, size)
    shifts = {STATE: (k @ target.state)[..., None], MEASUREMENT: -target.measurement @ k}
    shifts |= {name: k @ ptm - ptm @ k for name, ptm in target.gates.items()}
    return {operation: flattened(shift[:, 1:]).T for operation, shift in shifts.items()}
