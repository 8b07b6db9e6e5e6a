"""A budget in units of process infidelity, from FOGI values alone.

To leading order a gate's process infidelity is Σ s_P + Σ h_P². docs/conventions.md has the rest.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import scipy.linalg
from numpy.typing import ArrayLike

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.generators import sector_slice
from fogi_core.analysis.misreading import misreading_weights
from fogi_core.basis.properties import FogiBasis
from fogi_core.errors import FogiError
from fogi_core.frozenmap import FrozenMap
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.spam import outcome_unmixing
from fogi_core.gauge.action import gauge_action
from fogi_core.noise.space import error_space
from fogi_core.notation.labels import MEASUREMENT, STATE

_ZERO = 1e-9
_DRAWS, _BLIND_DRAWS = 2000, 8
_MOVED = 1e-4
"""Round-off in a unit step along what is unseen moves a part by less than this."""


class _FourParts(NamedTuple):
    stochastic: dict[str, float]
    coherent: dict[str, float]
    relational: float
    spam: float


class InfidelityBudget(_FourParts):
    """What no gauge can remove from the gates' process infidelities, to leading order.

    It unpacks as its first four attributes.

    Attributes:
        stochastic: Gate → the sum of its s rates.
        coherent: Gate → the squared length of its intrinsic h rates.
        relational: The least Σ h², over all gates, that any gauge leaves beyond those.
        spam: The chance of a wrong result with no gates; 0 for a basis without SPAM.
        misread: Outcome → the chance of another result when perfect gates have prepared this one.
            It counts the errors of the state and of the measurement together.
    """

    misread: Mapping[str, float] = FrozenMap({})


@checked_arguments
def infidelity_budget(basis: FogiBasis, values: ArrayLike) -> InfidelityBudget:
    """The parts of the gates' process infidelities that no gauge can remove.

    Args:
        basis: The target's FOGI basis.
        values: One FOGI value for each property, or values by name, of which any left out are 0.

    Returns:
        Each gate's stochastic and coherent infidelity, the part that lies between gates, and the
        chances of wrong results. None of them depends on an inner product.

    >>> from fogi_core import fogi_basis, preset
    >>> values = {"Over-rotation of Gx": 0.01, "Dephasing of Gx": 0.01}
    >>> budget = infidelity_budget(fogi_basis(preset("xy")), values)
    >>> round(budget.stochastic["Gx"], 9), round(budget.coherent["Gx"], 9)
    (0.01, 0.0001)
    """
    if (vector := basis.checked(values)).ndim > 1:
        raise FogiError("infidelity_budget takes one list of values, not a batch.")
    return _labelled(basis, _parts(basis, vector))


def budget_errors(
    basis: FogiBasis, values: Real, covariance: Real, unseen: Real | None = None
) -> InfidelityBudget:
    """Each part's standard error. It is infinite if a change along a column of `unseen` moves it.

    Squares are not linear near zero, and noise can only add to them. So this draws values, and
    takes the root mean square of each part's change, which counts that bias too.
    """
    rng, parts = np.random.default_rng(0), _parts(basis, values)
    scales = np.sqrt(covariance.diagonal())  # taken out, so that a value that is held stays exact
    divisors = np.where(scales > 0, scales, 1)
    variances, axes = np.linalg.eigh(covariance / np.outer(divisors, divisors))
    root = scales[:, None] * axes * np.sqrt(np.maximum(variances, 0))
    noise = rng.normal(size=(_DRAWS, len(values))) @ root.T
    errors = np.sqrt(np.mean((_parts(basis, values + noise) - parts) ** 2, axis=0))
    if unseen is not None:
        blind = rng.normal(size=(_BLIND_DRAWS, unseen.shape[1])) @ unseen.T
        errors[np.abs(_parts(basis, values + blind) - parts).max(axis=0) > _MOVED] = np.inf
    return _labelled(basis, errors)


def _labelled(basis: FogiBasis, parts: Real) -> InfidelityBudget:
    gates = basis.target.gates
    of_gates, others = np.split(parts, [2 * len(gates)])
    stochastic, coherent = (dict(zip(gates, of_gates[i::2].tolist(), strict=True)) for i in (0, 1))
    relational, spam, *misread = others.tolist()
    budget = InfidelityBudget(stochastic, coherent, relational, spam)
    budget.misread = dict(zip(misreading_weights(basis), misread, strict=True))
    return budget


def _parts(basis: FogiBasis, values: Real) -> Real:
    """Each gate's stochastic and coherent part, then the others in their order. Batched."""
    target, rates = basis.target, values @ basis.directions
    blocks = error_space(target, spam=basis.spam).blocks
    h, s = (sector_slice(sector, target.qubits) for sector in "HS")
    shifts = {gate: action[h, h] for gate, action in gauge_action(target, spam=False).items()}
    parts, movable = [], []
    for gate, shift in shifts.items():
        own = rates[..., blocks[gate]]
        movable.append(_along(own[..., h], shift))
        parts += [own[..., s].sum(axis=-1), ((own[..., h] - movable[-1]) ** 2).sum(axis=-1)]
    shared = np.concatenate(movable, axis=-1)
    parts.append(((shared - _along(shared, np.vstack(list(shifts.values())))) ** 2).sum(axis=-1))
    misread = [values @ weights for weights in misreading_weights(basis).values()]
    return np.stack([*parts, _wrong_at_once(basis, rates), *misread], axis=-1)


def _along(vectors: Real, columns: Real) -> Real:
    left, strengths, _ = scipy.linalg.svd(columns, full_matrices=False)
    span = left[:, strengths > _ZERO]
    return np.asarray(vectors @ span @ span.T)


def _wrong_at_once(basis: FogiBasis, rates: Real) -> Real:
    """The total variation distance of the empty circuit's result from the ideal one."""
    if not basis.spam:
        return np.zeros(rates.shape[:-1])
    target, blocks = basis.target, error_space(basis.target).blocks
    readout = rates[..., blocks[MEASUREMENT]].reshape(*rates.shape[:-1], -1, len(target.state))
    change = rates[..., blocks[STATE]] @ target.effects[:, 1:].T
    change += readout @ target.state @ outcome_unmixing(len(target.outcomes), target.qubits).T
    return np.asarray(np.abs(change).sum(axis=-1) / 2)
