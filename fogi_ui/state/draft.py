"""A draft of the target gates: what has been typed in the editor, whether or not it is valid."""

import re
from dataclasses import asdict, dataclass, replace
from itertools import count
from typing import Any

import streamlit as st

from fogi_core import Gate, Target
from fogi_core.gatesets import IDLE, MATRIX, ROTATION, gate_kinds
from fogi_ui.state import session
from fogi_ui.state.history import History

MOST_GATES = {1: 8, 2: 10}
"""What the stage shows well, by number of qubits. An imported target may have more."""

_KEY = "draft"


@dataclass(frozen=True)
class Line:
    """One gate of a draft, with the fields of a `Gate`. It keeps those that its kind does not use.

    Attributes:
        serial: What tells it from the other lines, whatever is typed.
        origin: Its name in the scenario, whose errors it keeps; "" for a new gate.
    """

    serial: int
    origin: str
    name: str
    kind: str = ROTATION
    axis: str = ""
    angle: str = ""
    matrix: str = ""
    qubit: int = 0

    def needs_a_qubit(self, qubits: int) -> bool:
        """Whether one of the register's qubits must be named, as its place or its control."""
        return qubits > 1 and self.kind not in (ROTATION, MATRIX, IDLE, "CZ", "iSWAP", "MS")

    def gate(self, qubits: int) -> Gate:
        """The gate that it defines."""
        gate = Gate(self.name.strip(), self.kind)
        if self.kind == ROTATION:
            return replace(gate, axis=self.axis.strip(), angle=self.angle.strip())
        if self.kind == MATRIX:
            return replace(gate, matrix=self.matrix.strip())
        return replace(gate, qubit=self.qubit) if self.needs_a_qubit(qubits) else gate


@dataclass(frozen=True)
class Draft:
    """The fields of a `Target`, and the target that they had at the `start`."""

    start: Target
    lines: tuple[Line, ...]
    qubits: int
    spam: bool
    state: str
    measurement: str

    @classmethod
    def of(cls, target: Target) -> "Draft":
        """A draft in which nothing has been changed."""
        lines = tuple(Line(i, gate.name, **asdict(gate)) for i, gate in enumerate(target.gates))
        return cls(target, lines, target.qubits, target.spam, target.state, target.measurement)

    @property
    def is_changed(self) -> bool:
        """Whether it holds anything that the visitor has entered."""
        return self != Draft.of(self.start)

    def with_part(self, serial: int, part: str, value: Any) -> "Draft":
        """With one field of one line changed."""
        lines = (replace(x, **{part: value}) if x.serial == serial else x for x in self.lines)
        return replace(self, lines=tuple(lines))

    def with_another_gate(self) -> "Draft":
        """With a quarter turn about Z at the end."""
        names = {line.name for line in self.lines}
        name = next(f"G{n}" for n in count(len(self.lines) + 1) if f"G{n}" not in names)
        serial = 1 + max((line.serial for line in self.lines), default=0)
        added = Line(serial, "", name, axis="Z" * self.qubits, angle="pi/2")
        return replace(self, lines=(*self.lines, added))

    def without(self, serial: int) -> "Draft":
        """Without one line."""
        return replace(self, lines=tuple(line for line in self.lines if line.serial != serial))

    def resized(self, qubits: int) -> "Draft":
        """On another number of qubits. An axis X becomes XI, or the other way."""
        old, new = (r"(?<![IXYZ])([XYZ])\b", r"\1I") if qubits == 2 else (r"([XYZ])I\b", r"\1")
        lines = tuple(
            replace(
                line,
                axis=re.sub(old, new, line.axis),
                kind=line.kind if line.kind in gate_kinds(qubits) else ROTATION,
            )
            for line in self.lines
        )
        resized = replace(self, lines=lines, qubits=qubits)
        if (self.state, self.measurement) != self._usual_spam():
            return resized
        state, measurement = resized._usual_spam()
        return replace(resized, state=state, measurement=measurement)

    def _usual_spam(self) -> tuple[str, str]:
        """The state and the measurement, while the visitor has typed neither."""
        if self.qubits != self.start.qubits:
            return "", ""
        return self.start.state, self.start.measurement

    def target(self) -> Target:
        """The target that it defines. A draft that defines none raises `FogiError`."""
        gates = tuple(line.gate(self.qubits) for line in self.lines)
        if not self.spam:
            return Target(gates, self.qubits, False)
        return Target(gates, self.qubits, True, self.state.strip(), self.measurement.strip())

    def renamed(self, present: Target) -> dict[str, str]:
        """The new names of those gates of the `present` target that the draft began with."""
        names = {gate.name for gate in present.gates}
        return {line.origin: line.name.strip() for line in self.lines if line.origin in names}


def visitors_draft() -> History[Draft]:
    """This visitor's draft, with its past. It follows their scenario until they change it."""
    target = session.history().now.target
    draft = session.kept(_KEY, lambda: History(Draft.of(target))).now
    if draft.start != target and not draft.is_changed:
        begin_draft(target)
    return st.session_state[_KEY]


def begin_draft(target: Target) -> None:
    """Give the visitor a new draft, with no past."""
    st.session_state[_KEY] = History(Draft.of(target))
