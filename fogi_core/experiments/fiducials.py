"""Informational completeness: short circuits that prepare, and measure, a whole basis."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.circuits import Circuit
from fogi_core.gatesets.drives import drive
from fogi_core.gatesets.gateset import GateSet

_SMALL_ANGLE, _LONGEST_STRIDE = 0.7, 32

_NEW = 1e-7
"""A vector adds to a span if this much of it lies outside."""


class Fiducials(NamedTuple):
    """Short circuits that prepare states, and that measure them.

    Attributes:
        preparations: The circuits to run after the state is prepared.
        measurements: The circuits to run before the measurement.
        states: The dimension that the prepared states span.
        effects: The dimension that the measured effects span.
        size: The most that either could span, d².
    """

    preparations: list[Circuit]
    measurements: list[Circuit]
    states: int
    effects: int
    size: int

    @property
    def is_complete(self) -> bool:
        """Whether the gate set is informationally complete."""
        return self.states == self.effects == self.size


@checked_arguments
def fiducials(target: GateSet) -> Fiducials:
    """Short circuits that prepare, and that measure, as many dimensions as any circuits can.

    Args:
        target: The ideal gate set.

    Returns:
        The circuits, and the dimensions that they span. `is_complete` says whether that is all of
        them.

    >>> from fogi_core import preset
    >>> fiducials(preset("xy")).preparations
    [(), ('Gx',), ('Gy',), ('Gx', 'Gx')]
    """

    def states(circuit: Circuit) -> Real:
        return target.trajectory(circuit)[-1][None]

    steps = [(gate,) * count for gate, ptm in target.gates.items() for count in _strides(ptm)]
    preparations, reached = _spanning(states, lambda c: [c + step for step in steps])
    measurements, seen = _spanning(target.effects_after, lambda c: [step + c for step in steps])
    return Fiducials(preparations, measurements, reached, seen, len(target.state))


def _strides(ptm: Real) -> list[int]:
    """A gate once and, if its angle is small, often enough to make about a quarter turn."""
    angle = drive(ptm).angle
    return [1, min(round(np.pi / 2 / angle), _LONGEST_STRIDE)] if 0 < angle < _SMALL_ANGLE else [1]


def _spanning(
    vectors: Callable[[Circuit], Real], longer: Callable[[Circuit], list[Circuit]]
) -> tuple[list[Circuit], int]:
    """Circuits whose vectors span all that can be reached, and the dimension of that span.

    The search is breadth first, and extends only a circuit that added something.
    """
    chosen: list[Circuit] = []
    span = np.zeros((0, vectors(()).shape[1]))
    level: list[Circuit] = [()]
    while level:
        start = len(chosen)
        while True:
            outside = {c: rows - rows @ span.T @ span for c in level for rows in [vectors(c)]}
            sizes = {c: round(float(np.linalg.norm(rows)), 9) for c, rows in outside.items()}
            best = max(sizes, key=sizes.__getitem__)
            _, strengths, directions = np.linalg.svd(outside[best], full_matrices=False)
            if strengths[0] < _NEW:
                break
            span = np.linalg.qr(np.vstack([span, directions[strengths >= _NEW]]).T)[0].T
            chosen.append(best)
        level = [extended for circuit in chosen[start:] for extended in longer(circuit)]
    return chosen, len(span)
