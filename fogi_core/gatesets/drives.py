"""The pulse behind an ideal gate: what it turns about, and how far."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Complex, Real, frozen, snapped
from fogi_core.algebra.channels import ptm_to_unitary, vector_to_operator
from fogi_core.algebra.paulis import AXES, on_qubit, pauli_labels, support, traces
from fogi_core.notation.words import describe_axis

ANGLE_TOLERANCE = 1e-9


@dataclass(frozen=True, eq=False)
class Drive:
    """U = exp(−i · angle/2 · Σ axis[P] P), taken the short way round.

    The eigenvalues of Σ axis[P] P span a range of 2, so that for one qubit `axis` is a unit
    vector and `angle` is the turn of the Bloch sphere, from 0 to π. An idle has a zero axis.
    """

    axis: Real
    angle: float
    qubits: int

    @cached_property
    def terms(self) -> dict[str, float]:
        """The Paulis of the axis with their coefficients, zeros left out."""
        labels = pauli_labels(self.qubits)[1:]
        return {p: n for p, n in zip(labels, self.axis.tolist(), strict=True) if n}

    @cached_property
    def qubit(self) -> int | None:
        """The one qubit that it turns; None for an idle or a gate on several."""
        driven = support(*self.terms)
        return driven[0] if len(driven) == 1 else None

    @cached_property
    def bloch_axis(self) -> Real:
        """The axis on the Bloch sphere of `qubit`; zero if there is no such qubit."""
        if self.qubit is None:
            return np.zeros(3)
        return np.array([self.terms.get(on_qubit(a, self.qubit, self.qubits), 0.0) for a in AXES])

    @property
    def is_half_turn(self) -> bool:
        """Whether the angle is π, where opposite axes give the same gate."""
        return abs(self.angle - np.pi) < ANGLE_TOLERANCE

    @property
    def description(self) -> str:
        """A few words on what it does, such as "90° about X"."""
        if not self.angle:
            return "idle"
        degrees = f"{np.degrees(self.angle):.6g}°"
        if self.qubits == 1:
            return f"{degrees} about {describe_axis(self.axis)}"
        if len(self.terms) > 1:
            return "two-qubit gate" if self.qubit is None else f"{degrees} on qubit {self.qubit}"
        ((pauli, sign),) = self.terms.items()
        return f"{degrees} about {'−' if sign < 0 else ''}{pauli}"


def rotation(axis: Real, angle: float) -> Complex:
    """exp(−i · angle/2 · Σ axis[P] P), with `axis` over the Paulis other than the identity."""
    return np.asarray(scipy.linalg.expm(-0.5j * angle * vector_to_operator(np.r_[0, axis])))


def drive(ptm: Real) -> Drive:
    """The drive of a unitary PTM. Of equally short ones, the one whose axis starts positive."""
    return _drive(ptm.tobytes(), len(ptm))


@lru_cache(maxsize=256)
def _drive(data: bytes, size: int) -> Drive:
    unitary = ptm_to_unitary(np.frombuffer(data).reshape(size, size))
    qubits = len(unitary).bit_length() - 1
    diagonal, vectors = scipy.linalg.schur(unitary, output="complex")
    energies = -np.angle(np.diag(diagonal))
    # The global phase is free: cut the circle of eigenphases open in its widest gap.
    ordered = np.sort(energies)
    gaps = np.diff(ordered, append=ordered[0] + 2 * np.pi)
    angle = float(2 * np.pi - gaps.max())
    if angle < ANGLE_TOLERANCE:
        return Drive(frozen(np.zeros(size - 1)), 0.0, qubits)
    cuts = (ordered + gaps / 2)[gaps > gaps.max() - ANGLE_TOLERANCE]
    hamiltonians = [vectors * ((energies - cut) % (2 * np.pi)) @ vectors.conj().T for cut in cuts]
    axes = snapped(traces(np.array(hamiltonians)).real[:, 1:] * 2 / (angle * len(unitary)))
    return Drive(frozen(max(axes, key=lambda axis: axis.round(9).tolist())), angle, qubits)


def towards(axis: Real, letter: str) -> Real:
    """The unit vector perpendicular to a Bloch `axis` that leans most towards X, Y or Z."""
    direction = np.eye(3)[AXES.index(letter)]
    direction = direction - axis * (axis @ direction)
    return direction / float(np.linalg.norm(direction))


def side_axes(axis: Real) -> list[str]:
    """The two of X, Y and Z that lie furthest from a Bloch `axis`."""
    nearest = 2 - int(np.abs(axis).round(9)[::-1].argmax())
    return [letter for i, letter in enumerate(AXES) if i != nearest]
