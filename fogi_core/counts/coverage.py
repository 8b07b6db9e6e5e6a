"""What an experiment's circuits leave undetermined, and the circuits that would mend that."""

from typing import NamedTuple

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Real
from fogi_core.counts.coordinates import Coordinates
from fogi_core.experiments.designs import sandwiches
from fogi_core.experiments.fiducials import fiducials
from fogi_core.experiments.gradients import probability_gradients
from fogi_core.gatesets.circuits import Circuit
from fogi_core.likelihood.deviance import sensitivity
from fogi_core.likelihood.simulator import Simulator

_UNSEEN, _PLAIN = 1e-11, 3e-6
_PART = 1e-5
_ENOUGH = 4
"""This many short circuits for each entry are tried first. They usually determine everything."""


class Coverage(NamedTuple):
    """What the circuits leave open, to first order.

    Attributes:
        unseen: Orthonormal columns that span the changes in FOGI values which move no chance.
        is_open: For each property, whether one of those changes it.
        missing: Short circuits that would close all that any circuit can.
        is_mendable: Whether those close everything.
    """

    unseen: Real
    is_open: np.ndarray
    missing: list[Circuit]
    is_mendable: bool


def coverage(simulator: Simulator, coordinates: Coordinates) -> Coverage:
    """What the circuits leave undetermined, judged at the target.

    A direction that shows only thanks to the errors shows too faintly to count.
    """
    unseen, outcomes = coordinates.allowed, len(coordinates.basis.target.outcomes)
    short = min(len(simulator), max(300, _ENOUGH * simulator.width // (outcomes - 1)))
    if _is_plainly_complete(simulator, coordinates, short):
        return Coverage(unseen[:, :0], np.zeros(len(unseen), dtype=bool), [], True)
    for count in dict.fromkeys([short, len(simulator)]):
        slopes = coordinates.slopes(0 * coordinates.origin, unseen)
        whole = sensitivity(simulator, coordinates.origin, count)
        seen = slopes.T @ whole @ slopes
        least = _UNSEEN * whole.diagonal().max() * (slopes**2).sum(axis=0).max()
        if _exceeds(seen, least):
            return Coverage(unseen[:, :0], np.zeros(len(unseen), dtype=bool), [], True)
        strengths, axes = np.linalg.eigh(seen)
        unseen = unseen @ axes[:, strengths < least]
    return Coverage(unseen, np.linalg.norm(unseen, axis=1) > _PART, *_missing(coordinates, unseen))


def _is_plainly_complete(simulator: Simulator, coordinates: Coordinates, count: int) -> bool:
    """Whether the first circuits see all but the gauge, so well that single precision shows it."""
    seen = sensitivity(simulator, coordinates.origin, count, np.float32)
    largest = seen.diagonal().max()
    seen += largest * (coordinates.conditions.T @ coordinates.conditions)
    is_free = coordinates.is_free
    return _exceeds(seen if is_free.all() else seen[np.ix_(is_free, is_free)], _PLAIN * largest)


def _exceeds(matrix: Real, least: float) -> bool:
    """Whether every eigenvalue exceeds `least`. Factorising is far quicker than finding them."""
    lowered = matrix.copy()
    np.fill_diagonal(lowered, matrix.diagonal() - least)
    return bool(scipy.linalg.lapack.dpotrf(lowered.T, lower=True, overwrite_a=True)[1] == 0)


def _missing(coordinates: Coordinates, unseen: Real) -> tuple[list[Circuit], bool]:
    """Short circuits that would see the `unseen` directions, chosen greedily by pivoted QR."""
    target = coordinates.basis.target
    circuits = sandwiches(fiducials(target), [(), *((gate,) for gate in target.gates)])
    rows = probability_gradients(target, circuits)[:, :-1] @ (
        coordinates.basis.directions.T @ unseen
    )
    rows /= np.array([1 + len(circuit) for circuit in circuits])[:, None, None]
    r, pivots = scipy.linalg.qr(rows.reshape(-1, unseen.shape[1]).T, mode="r", pivoting=True)
    rank = int((np.abs(r.diagonal()) > 1e-7).sum())
    chosen = {circuits[pivot // rows.shape[1]] for pivot in pivots[:rank].tolist()}
    return sorted(chosen, key=lambda circuit: (len(circuit), circuit)), rank == unseen.shape[1]
