"""The errors of a repeated one-qubit sequence, as arrows laid head to tail.

To first order the error of Ūⁿ is Σ Ūᵏ L Ū⁻ᵏ, where L is the error of one repeat. The twelve rates
of L make four arrows, each with one part along the axis of Ū and two across it. A repeat keeps the
first part and turns the others. A gauge adds K − ŪKŪ⁻¹, and so adds nothing along the axis.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fogi_core.algebra.arrays import Real, snapped
from fogi_core.algebra.generators import generator_ptms, generator_to_rates
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.circuits import Circuit, check_circuit
from fogi_core.gatesets.drives import ANGLE_TOLERANCE, Drive, drive, side_axes, towards
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.space import Space
from fogi_core.notation.labels import listed

ERROR_KINDS = ("turn", "shift", "squeeze", "shear")
"""About the axis X, their arrows are as follows. The part along the axis comes first.

turn:    2 (h_X, h_Y, h_Z), in radians
shift:   (a_Y,Z, −a_X,Z, a_X,Y)
squeeze: (s_Y + s_Z, s_Y − s_Z, 2 c_Y,Z)
shear:   (s_X, c_X,Y, c_X,Z)
"""

_FEWEST_REPEATS, _MOST_REPEATS = 4, 24


@dataclass(frozen=True, eq=False)
class ErrorPath:
    """One kind of error of one sequence. Its matrices act on first-order rates.

    Attributes:
        target: The ideal gate set.
        space: The order of its rates.
        sequence: The gates of one repeat, of which the first acts first.
        kind: One of `ERROR_KINDS`.

    >>> from fogi_core import preset
    >>> from fogi_core.noise import error_space
    >>> space = error_space(target := preset("xy"))
    >>> path = ErrorPath(target, space, ("Gx",), "turn")
    >>> path.corners(path.arrow @ space.vector({"h_X(Gx)": 0.5, "h_Y(Gx)": 1}))[:3].round(9)
    array([[0., 0., 0.],
           [1., 2., 0.],
           [2., 2., 2.]])
    """

    target: GateSet
    space: Space
    sequence: Circuit
    kind: str

    def __post_init__(self) -> None:
        if self.target.qubits > 1:
            raise FogiError("On two qubits an error goes round in many planes at once.")
        if self.kind not in ERROR_KINDS:
            raise FogiError(
                f"There is no kind of error {quoted(self.kind)}. They are {listed(ERROR_KINDS)}."
            )
        if not self.sequence:
            raise FogiError("A sequence to repeat needs at least one gate.")
        check_circuit(self.sequence, self.target.gates)

    @cached_property
    def _products(self) -> list[Real]:
        """The ideal products of the last 0, 1, 2, … gates. The last is that of the sequence."""
        products = [np.eye(4)]
        for gate in reversed(self.sequence):
            products.append(products[-1] @ self.target.gates[gate])
        return products

    @cached_property
    def pulse(self) -> Drive:
        """The turn that one ideal repeat makes."""
        return drive(self._products[-1])

    @cached_property
    def frame(self) -> Real:
        """Right-handed unit vectors as rows, the axis first. An idle, which has none, takes Z."""
        axis = self.pulse.axis if self.pulse.angle else np.eye(3)[2]
        side = towards(axis, side_axes(axis)[0])
        return np.array([axis, side, np.cross(axis, side)])

    @property
    def angle(self) -> float:
        """The radians by which a repeat turns the arrow. An ellipse is itself again after π."""
        if self.kind != "squeeze":
            return self.pulse.angle
        return 0.0 if self.pulse.is_half_turn else 2 * self.pulse.angle

    @cached_property
    def reading(self) -> Real:
        """The matrix from the twelve rates of a generator, such as L or K, to its arrow."""
        generators = generator_ptms(1)
        linear = self.frame @ generators[:, 1:, 1:] @ self.frame.T
        if self.kind == "turn":
            return snapped((linear - linear.swapaxes(1, 2))[:, [2, 0, 1], [1, 2, 0]].T / 2)
        if self.kind == "shift":
            return snapped(self.frame @ generators[:, 1:, 0].T / -4)
        # The matrix with the rates s on its diagonal and the rates c beside it, in this frame.
        traces = np.einsum("gii->g", linear)[:, None, None]
        d = (linear + linear.swapaxes(1, 2) - traces * np.eye(3)) / 4
        if self.kind == "shear":
            return snapped(d[:, 0].T)
        return snapped(np.array([d[:, 1, 1] + d[:, 2, 2], d[:, 1, 1] - d[:, 2, 2], 2 * d[:, 1, 2]]))

    @cached_property
    def shares(self) -> Real:
        """For each gate of the sequence, last first, the matrix from all rates to its arrow."""
        shares = np.zeros((len(self.sequence), 3, len(self.space)))
        for share, gate, rest in zip(shares, self.sequence[::-1], self._products, strict=False):
            # An error L after this gate is the error (rest) L (rest)⁻¹ after the whole sequence.
            carried = generator_to_rates(rest @ generator_ptms(1) @ rest.T)
            share[:, self.space.blocks[gate]] = self.reading @ carried.T
        return snapped(shares)

    @cached_property
    def arrow(self) -> Real:
        """The matrix from all rates to the arrow of one repeat. Its first row is FOGI."""
        return snapped(self.shares.sum(axis=0))

    def carried(self, times: int = 1) -> Real:
        """The matrix that takes the arrow of L to that of Ūᵏ L Ū⁻ᵏ, for k = `times`."""
        cos, sin = np.cos(times * self.angle), np.sin(times * self.angle)
        return snapped(np.array([[1, 0, 0], [0, cos, -sin], [0, sin, cos]]))

    @cached_property
    def lap(self) -> int:
        """The repeats after which the arrow is itself again, or 0 if they are too many to draw."""
        for count in range(1, _MOST_REPEATS + 1):
            if abs(np.sin(count * self.angle / 2)) < count * ANGLE_TOLERANCE:
                return count
        return 0

    @cached_property
    def repeats(self) -> int:
        """How many repeats show the path's shape: whole laps, if it has them."""
        if self.lap:
            return self.lap * math.ceil(_FEWEST_REPEATS / self.lap)
        once_round = math.ceil(2 * np.pi / self._short_angle)
        return min(max(once_round, 2 * _FEWEST_REPEATS), _MOST_REPEATS)

    @property
    def _short_angle(self) -> float:
        return min(self.angle, 2 * np.pi - self.angle)

    @property
    def goes_round(self) -> bool:
        """Whether those repeats take the path all the way round its axis."""
        return self.repeats * self._short_angle > 2 * np.pi - _MOST_REPEATS * ANGLE_TOLERANCE

    @cached_property
    def _sums(self) -> Real:
        steps = [self.carried(k) for k in range(self.repeats)]
        return np.cumsum([np.zeros((3, 3)), *steps], axis=0)

    def corners(self, arrow: Real) -> Real:
        """The error after 0, 1, … `repeats` repeats, with shape (..., repeats + 1, 3). Batched."""
        return np.asarray(np.einsum("nij,...j->...ni", self._sums, arrow))

    def centre(self, arrow: Real) -> Real:
        """The point across the axis that the path winds about or, on a mere arc, its mean. Batched.

        The first is the arrow of the gauge whose opposite removes the loop.
        """
        centre = np.zeros_like(arrow)
        if self.goes_round:
            centre[..., 1:] = arrow[..., 1:] @ np.linalg.inv(np.eye(2) - self.carried()[1:, 1:]).T
        else:
            centre[..., 1:] = self.corners(arrow)[..., 1:].mean(axis=-2)
        return centre
