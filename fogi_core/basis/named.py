"""The properties that have names of their own, in closed form for any rotation axis."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

import numpy as np

from fogi_core.algebra.arrays import Real, cross, snapped
from fogi_core.algebra.paulis import AXES, on_qubit, pauli_labels
from fogi_core.basis.properties import FogiProperty
from fogi_core.gatesets.drives import ANGLE_TOLERANCE, Drive, side_axes, towards
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.spam import measurement_rows
from fogi_core.noise.space import error_space
from fogi_core.notation.labels import MEASUREMENT, SPAM, STATE, listed
from fogi_core.notation.words import describe_axis

Terms: TypeAlias = dict[str, float]


class Named(NamedTuple):
    """A property with its words: its kind, its full name and what it means."""

    kind: str
    name: str
    meaning: str
    terms: Terms


def radians_per_unit(p: FogiProperty) -> float:
    """The angle that a value of 1 stands for; 0 if it is no angle."""
    if p.kind.startswith("Axis misalignment"):
        return 1.0
    if p.kind.startswith(("Over-rotation", "Rotation about")):
        return 4.0 if p.cause == "Conditional phase" else 2.0
    return 0.0


class _Turn:
    """A gate that turns one qubit's Bloch sphere, and its rates along any direction."""

    def __init__(self, gate: str, pulse: Drive, qubit: int) -> None:
        self.gate, self.pulse, self.axis = gate, pulse, pulse.bloch_axis
        self._paulis = [on_qubit(letter, qubit, pulse.qubits) for letter in AXES]

    def said(self, sentence: str) -> str:
        """On two qubits, a one-qubit sentence holds only of the errors on the driven qubit."""
        if self.pulse.qubits == 1:
            return f"{sentence}."
        return f"{sentence}, counting only the errors that act on qubit {self.pulse.qubit} alone."

    def hamiltonian(self, direction: Real) -> Terms:
        return {f"h_{p}({self.gate})": n for p, n in zip(self._paulis, direction, strict=True)}

    def stochastic(self, form: Real) -> Terms:
        """Tr(form · Σ), where Σ has the s rates on its diagonal and the c rates off it."""
        p = self._paulis
        diagonal = {f"s_{p[i]}({self.gate})": form[i, i] for i in range(3)}
        pairs = combinations(range(3), 2)
        return diagonal | {f"c_{p[i]},{p[j]}({self.gate})": 2 * form[i, j] for i, j in pairs}

    def active(self, direction: Real) -> Terms:
        """The rate at which the sphere shifts against `direction`."""
        x, y, z = self._paulis
        planes = zip((f"{y},{z}", f"{z},{x}", f"{x},{y}"), direction, strict=True)
        return {f"a_{plane}({self.gate})": n for plane, n in planes}

    def tilt(self, direction: Real) -> Terms:
        """How far the actual axis leans along `direction`: δn = cot(θ/2) h⊥ + h × n."""
        across = direction - self.axis * (self.axis @ direction)
        return self.hamiltonian(across / np.tan(self.pulse.angle / 2) + cross(self.axis, across))


def named_properties(
    target: GateSet, drives: Mapping[str, Drive], subset: Sequence[str]
) -> list[Named]:
    """Closed forms for exactly this subset of operations. The caller checks that they are FOGI."""
    if set(subset) == set(SPAM):
        return list(_spam_biases(target))
    if len(subset) > len(AXES) or set(subset) & set(SPAM):
        return []
    qubit, *others = {drives[gate].qubit for gate in subset}
    if qubit is None or others:
        return list(_pauli_over_rotation(subset[0], drives[subset[0]])) if len(subset) == 1 else []
    turns = [_Turn(gate, drives[gate], qubit) for gate in subset]
    if len(turns) == 1:
        return [*_intrinsic(*turns), *_half_turn_intrinsic(*turns)]
    return list(_misalignments(*turns) if len(turns) == 2 else _average_anisotropy(turns))


def _own(gate: str, kind: str, meaning: str, terms: Terms) -> Named:
    return Named(kind, f"{kind} of {gate}", meaning, terms)


def _too_far(gate: str, axis: str) -> str:
    return f"Half the angle, in radians, by which {gate} turns too far about its axis, {axis}"


def _pauli_over_rotation(gate: str, pulse: Drive) -> Iterator[Named]:
    if len(pulse.terms) == 1:
        ((axis, sign),) = pulse.terms.items()
        meaning = _too_far(gate, f"−{axis}" if sign < 0 else axis)
        yield _own(gate, "Over-rotation", f"{meaning}.", {f"h_{axis}({gate})": sign})


def _intrinsic(turn: _Turn) -> Iterator[Named]:
    """The four errors that every rotation owns (the paper's Lemma 7)."""
    gate, n, axis = turn.gate, turn.axis, describe_axis(turn.axis)
    yield _own(gate, "Over-rotation", turn.said(_too_far(gate, axis)), turn.hamiltonian(n))
    meaning = turn.said(
        f"The chance that {gate} flips the phase between its two eigenstates, along {axis}, "
        "without exchanging them"
    )
    yield _own(gate, "Dephasing", meaning, turn.stochastic(np.outer(n, n)))
    meaning = turn.said(
        f"The mean chance that {gate} flips one of its two eigenstates, along {axis}, to the other"
    )
    yield _own(gate, "Bit-flip", meaning, turn.stochastic(np.eye(3) - np.outer(n, n)))
    # Of the two directions along the axis, the one that gives the first rate a plus sign.
    along = n * np.sign(next(c for c in n[::-1] * [1, -1, 1] if c))
    meaning = turn.said(
        f"A quarter of how much likelier {gate} is to relax to its eigenstate at "
        f"{describe_axis(-along)} than to the opposite one, as T₁ decay would"
    )
    yield _own(gate, "T₁-like bias", meaning, turn.active(along))


def _half_turn_intrinsic(turn: _Turn) -> Iterator[Named]:
    """A half turn does not mix the directions across its axis, so it owns two errors more."""
    if not turn.pulse.is_half_turn:
        return
    u = snapped(towards(turn.axis, side_axes(turn.axis)[0]))
    v = snapped(cross(turn.axis, u))
    v = v * np.sign(v[v.nonzero()][0])
    gate, first, second = turn.gate, describe_axis(u), describe_axis(v)
    meaning = turn.said(
        f"How much likelier {gate}'s bit flips are to be about {first} than about {second}"
    )
    terms = turn.stochastic(np.outer(u, u) - np.outer(v, v))
    yield _own(gate, "Bit-flip anisotropy", meaning, terms)
    meaning = turn.said(
        f"Half of how much likelier {gate}'s bit flips are to be about the axis midway between "
        f"{first} and {second} than about the one across it"
    )
    terms = turn.stochastic((np.outer(u, v) + np.outer(v, u)) / 2)
    yield _own(gate, "Bit-flip correlation", meaning, terms)


def _misalignments(a: _Turn, b: _Turn) -> Iterator[Named]:
    both, cosine = f"{a.gate} and {b.gate}", float(a.axis @ b.axis)
    sine = float(np.linalg.norm(cross(a.axis, b.axis)))
    if sine > ANGLE_TOLERANCE:
        meaning = a.said(
            f"The angle, in radians, by which the axes of {both} are too close together"
        )
        terms = a.tilt(b.axis / sine) | b.tilt(a.axis / sine)
        yield Named("Axis misalignment", f"Axis misalignment of {both}", meaning, terms)
        return
    for letter in side_axes(a.axis):
        side, kind = towards(a.axis, letter), f"Axis misalignment towards {letter}"
        other = f"the reverse of that of {b.gate}" if cosine < 0 else f"that of {b.gate}"
        meaning = a.said(
            f"The angle, in radians, by which the axis of {a.gate} leans further towards {letter} "
            f"than {other}, which should be parallel to it"
        )
        yield Named(kind, f"{kind} of {both}", meaning, a.tilt(side) | b.tilt(-cosine * side))


def _average_anisotropy(turns: Sequence[_Turn]) -> Iterator[Named]:
    ordered = sorted(turns, key=lambda turn: int(np.abs(turn.axis).round(9).argmax()))
    axes = np.array([turn.axis for turn in ordered])
    if np.abs(axes @ axes.T - np.eye(3)).max() > ANGLE_TOLERANCE:
        return
    terms: Terms = {}
    for i, turn in enumerate(ordered):
        u, v = axes[(i + 1) % 3], axes[(i + 2) % 3]
        terms |= turn.stochastic(np.outer(v, v) - np.outer(u, u))
    gates, kind = listed(turn.gate for turn in turns), "Average anisotropy of bit-flip"
    meaning = (
        f"How unevenly {gates} flip bits about the two directions across each one's axis, added "
        "up around the three: a gauge can move it from gate to gate, but not remove it."
    )
    yield Named(kind, f"{kind} of {gates}", meaning, terms)


def _spam_biases(target: GateSet) -> Iterator[Named]:
    """The change in each row of Mρ, the result of the empty circuit, divided by d."""
    space, d = error_space(target), 2**target.qubits
    state = space.labels[space.blocks[STATE]]
    readout = np.reshape(space.labels[space.blocks[MEASUREMENT]], (-1, d * d)).tolist()
    rows = measurement_rows(len(target.outcomes), target.qubits)[1:]
    paulis = pauli_labels(target.qubits)
    for row, labels, ideal in zip(rows, readout, target.measurement[1:], strict=True):
        terms = dict(zip([*state, *labels], np.r_[ideal[1:], target.state] / d, strict=True))
        measured = [paulis[i] for i in ideal.nonzero()[0]]
        if len(measured) == 1:
            kind, result = f"SPAM {measured[0]}-bias", f"⟨{measured[0]}⟩"
        else:
            kind, result = f"SPAM bias of readout {row}", f"readout {row}"
        meaning = (
            f"The error in {result} when the state is measured at once, divided by {d}; no "
            "experiment can say whether the preparation or the measurement causes it."
        )
        yield Named(kind, kind, meaning, terms)
