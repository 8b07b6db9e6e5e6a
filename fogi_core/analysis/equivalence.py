"""Are two gate sets the same device?"""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.basis.properties import FogiBasis
from fogi_core.errors import FogiError
from fogi_core.experiments.fiducials import fiducials
from fogi_core.fixing.aligning import centred
from fogi_core.fixing.frobenius import frobenius_distance, intertwiner
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.rates import check_comparable, rate_vector

SAME_ORBIT_TOLERANCE = 1e-9

_SECOND_ORDER = 4
"""A rate's second-order terms are taken to be within this × the difference × the errors."""


class Comparison(NamedTuple):
    """Two gate sets compared. It is true if they lie on one orbit.

    Attributes:
        same_orbit: Whether a gauge transformation turns the first into the second.
        transformation: If so, its T; otherwise None.
        from_fiducials: Whether T was sought as F(second) F(first)⁻¹, which needs a complete set.
        values: The FOGI values of each, as two rows. Both are first moved to the gauge nearest
            the target, so that second-order drift cannot pose as a difference. It still can along
            a gauge direction that leaves the target as it is: without SPAM, or if it is incomplete.
        differing: The names of the properties that differ by more than second-order terms could,
            the largest difference first.
    """

    same_orbit: bool
    transformation: Real | None
    from_fiducials: bool
    values: Real
    differing: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.same_orbit


@checked_arguments
def compare_gate_sets(
    first: GateSet, second: GateSet, basis: FogiBasis, *, tolerance: float = SAME_ORBIT_TOLERANCE
) -> Comparison:
    """Find the gauge between two gate sets (the paper's Appendix B), or what differs.

    Args:
        first: A gate set with small errors.
        second: Another, with the same target.
        basis: Their target's FOGI basis.
        tolerance: The `frobenius_distance` below which two gate sets in one gauge are the same.

    Returns:
        A `Comparison`, which is true if the two describe the same device.
    """
    target, weight = basis.target, 1.0 if basis.spam else 0.0
    for gate_set in (first, second):
        check_comparable(gate_set, target)
    found = fiducials(target)
    by_fiducials = found.is_complete and basis.spam
    if by_fiducials:
        a, b = ([g.trajectory(c)[-1] for c in found.preparations] for g in (first, second))
        t = np.asarray(np.linalg.lstsq(a, b)[0].T, dtype=float)
    else:
        t = intertwiner(first, second, spam_weight=weight, flat=1e-12)
    same = False
    with suppress(FogiError):  # a singular T
        same = frobenius_distance(first.transformed(t), second, spam_weight=weight) < tolerance
    rates = np.array(
        [
            rate_vector(centred(g, target, spam=basis.spam), target, spam=basis.spam)
            for g in (first, second)
        ]
    )
    values, change = rates @ basis.matrix.T, np.abs(rates[1] - rates[0]).max()
    gaps = np.zeros(len(basis)) if same else np.abs(values[1] - values[0])
    residues = _SECOND_ORDER * np.abs(basis.matrix).sum(axis=1) * change * np.abs(rates).max()
    floors = np.clip(residues, tolerance, max(gaps.max() / 2, tolerance))
    ranked = np.argsort(-gaps.round(14), kind="stable").tolist()
    differing = tuple(basis[i].name for i in ranked if gaps[i] > floors[i])
    return Comparison(same, t if same else None, by_fiducials, values, differing)
