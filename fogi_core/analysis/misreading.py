"""How often each outcome would be missed if perfect gates had prepared it.

A gauge trades a readout offset for decay in the gates, so "perfect gates" needs a gauge: the one
that leaves the gates the least error. That choice depends on the FOGI values alone.
"""

from functools import lru_cache

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.channels import unitary_to_ptm, vector_to_operator
from fogi_core.algebra.paulis import paulis
from fogi_core.basis.properties import FogiBasis
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.spam import outcome_unmixing
from fogi_core.gauge.action import gauge_action, gauge_action_matrix
from fogi_core.notation.labels import MEASUREMENT, STATE

_ZERO = 1e-9


@lru_cache(maxsize=8)
def misreading_weights(basis: FogiBasis) -> dict[str, Real]:
    """For each outcome, the weights on the FOGI values that give the shortfall in its chance.

    An outcome is left out if a gauge that no gate feels would change that, as it does for 1 when no
    gate can flip the qubit.
    """
    if not basis.spam:
        return {}
    target = basis.target
    action = gauge_action(target)
    on_spam = np.vstack([action[STATE], action[MEASUREMENT]])
    on_gates = gauge_action_matrix(target)[len(on_spam) :]
    fixing = np.linalg.pinv(on_gates, _ZERO)
    found = {}
    for k, outcome in enumerate(target.outcomes):
        shortfall = _shortfall(target, k)
        by_gauge = shortfall @ on_spam
        of_gates = -by_gauge @ fixing
        if np.abs(by_gauge + of_gates @ on_gates).max() < _ZERO:
            found[outcome] = basis.directions @ np.concatenate([shortfall, of_gates])
    return found


def has_sure_outcomes(target: GateSet) -> bool:
    """Whether the ideal gate set can make each outcome certain, so that any other is wrong.

    >>> from fogi_core import preset
    >>> has_sure_outcomes(preset("xy"))
    True
    """
    chances = [e @ _preparing(target, e) @ target.state for e in target.effects]
    return bool(min(chances) > 1 - _ZERO)


def _shortfall(target: GateSet, outcome: int) -> Real:
    """−δ(E U ρ) = −(Ē U δρ + δE U ρ̄), as weights on the rates of the state and the measurement."""
    effect = target.effects[outcome]
    turn = _preparing(target, effect)
    unmixing = outcome_unmixing(len(target.outcomes), target.qubits)[outcome]
    return -np.concatenate([(effect @ turn)[1:], np.outer(unmixing, turn @ target.state).ravel()])


def _preparing(target: GateSet, effect: Real) -> Real:
    """The PTM of a unitary that makes this outcome likeliest: a Pauli flip, where one will do."""
    _, own = np.linalg.eigh(vector_to_operator(target.state))
    _, wanted = np.linalg.eigh(vector_to_operator(effect))
    turns = [unitary_to_ptm(u) for u in (*paulis(target.qubits), wanted @ own.conj().T)]
    chances = [effect @ turn @ target.state for turn in turns]
    return next(turn for turn, p in zip(turns, chances, strict=True) if p > chances[-1] - _ZERO)
