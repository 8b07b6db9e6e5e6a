"""An ideal gate as a person defines it: a standard gate, an axis and angle, or a matrix."""

from dataclasses import dataclass

import numpy as np

from fogi_core.algebra.arrays import Complex, Real
from fogi_core.algebra.channels import as_unitary
from fogi_core.algebra.paulis import check_qubits, pauli, pauli_labels
from fogi_core.errors import FogiError, check_fields, quoted
from fogi_core.gatesets.drives import rotation
from fogi_core.notation.expressions import parse_angle, parse_linear, parse_matrix, parse_real

ROTATION = "rotation"
MATRIX = "matrix"
IDLE = "idle"

ONE_QUBIT_GATES: dict[str, Complex] = {
    "X": pauli("X"),
    "Y": pauli("Y"),
    "Z": pauli("Z"),
    "H": (pauli("X") + pauli("Z")) / np.sqrt(2),
    "S": np.diag([1, 1j]),
    "T": np.diag([1, np.exp(0.25j * np.pi)]),
}
TWO_QUBIT_GATES: dict[str, Complex] = {
    "CNOT": np.eye(4, dtype=complex)[[0, 1, 3, 2]],
    "CZ": np.diag([1, 1, 1, -1 + 0j]),
    "iSWAP": np.diag([1, 1j, 1j, 1])[[0, 2, 1, 3]],
    "MS": (pauli("II") - 1j * pauli("XX")) / np.sqrt(2),
}
_PARTS = {ROTATION: ("axis", "angle"), MATRIX: ("matrix",)}
_SWAP = np.eye(4)[[0, 2, 1, 3]]


def gate_kinds(qubits: int) -> tuple[str, ...]:
    """The kinds of gate that a register of this size can have."""
    return (ROTATION, *ONE_QUBIT_GATES, IDLE, *(TWO_QUBIT_GATES if qubits > 1 else ()), MATRIX)


def matrix_text(matrix: Complex) -> str:
    """A matrix as it would be typed, to full precision."""
    rows = (", ".join(f"{z.real:.16g}{z.imag:+.16g}i" for z in row) for row in matrix)
    return f"[[{'], ['.join(rows)}]]"


@dataclass(frozen=True)
class Gate:
    """The definition of one target gate. Its parts are text, and stay as they were typed.

    For numbers and arrays, see `GateSet.from_unitaries`.

    Attributes:
        name: What circuits and rate labels call it.
        kind: "rotation", "matrix", "idle", or a standard gate: X, Y, Z, H, S, T and, on two
            qubits, CNOT, CZ, iSWAP and MS (Mølmer–Sørensen, a quarter turn about XX).
        axis: For a rotation: "X", "X + Z", "1, 0, 1" or, on two qubits, "XI" or "XX + YY". It is
            scaled to a unit vector n, and the gate is exp(−i angle n·P / 2).
        angle: For a rotation: "pi/2" or "90°".
        matrix: For a matrix: "[[0, 1], [1, 0]]".
        qubit: For a standard gate on two qubits: where it acts, or a CNOT's control.

    >>> Gate("Gx", axis="X", angle="180°").unitary().round().imag.tolist()
    [[0.0, -1.0], [-1.0, 0.0]]
    """

    name: str
    kind: str = ROTATION
    axis: str = ""
    angle: str = ""
    matrix: str = ""
    qubit: int = 0

    def __post_init__(self) -> None:
        check_fields(self)

    def unitary(self, qubits: int = 1) -> Complex:
        """The gate's unitary matrix.

        Args:
            qubits: The number of qubits in the register, 1 or 2.

        Returns:
            A complex matrix of shape (d, d), where d = 2ⁿ for n qubits.
        """
        try:
            return self._unitary(check_qubits(qubits))
        except FogiError as error:
            raise FogiError(f"Gate {quoted(self.name)}: {error}") from None

    def _unitary(self, qubits: int) -> Complex:
        if self.kind not in gate_kinds(qubits):
            kinds = ", ".join(gate_kinds(qubits))
            raise FogiError(f"There is no kind {quoted(self.kind)}. The kinds are {kinds}.")
        if self.qubit not in range(qubits):
            raise FogiError(f"There is no qubit {quoted(self.qubit)}; qubits count from 0.")
        for part in ("axis", "angle", "matrix", "qubit"):
            if getattr(self, part) and part not in _PARTS.get(self.kind, ("qubit",)):
                raise FogiError(f"A gate of kind {quoted(self.kind)} takes no {part}.")
        if self.kind == ROTATION:
            if not (self.axis.strip() and self.angle.strip()):
                raise FogiError("A rotation needs an axis and an angle, such as X and pi/2.")
            return rotation(_axis(self.axis, qubits), parse_angle(self.angle))
        if self.kind == MATRIX:
            matrix = as_unitary(parse_matrix(self.matrix), "The matrix")
            if len(matrix) != 2**qubits:
                raise FogiError(f"The matrix must be {2**qubits}×{2**qubits}.")
            return matrix
        matrix = (ONE_QUBIT_GATES | TWO_QUBIT_GATES).get(self.kind, pauli("I"))
        matrix = np.kron(matrix, np.eye(2**qubits // len(matrix))).astype(complex)
        return _SWAP @ matrix @ _SWAP if self.qubit else matrix


def _axis(text: str, qubits: int) -> Real:
    """The unit vector, over the Paulis other than the identity, that `text` points along."""
    labels = pauli_labels(qubits)[1:]
    if "," in text:
        vector = np.array([parse_real(part) for part in text.strip("()[] ").split(",")])
    else:
        terms = parse_linear(text, r"(?i:[IXYZ]+)(?![A-Za-z])")
        readable = all(p.upper() in labels and not n.imag for p, n in terms.items())
        vector = np.zeros(len(labels) if readable else 0)
        for symbol, coefficient in terms.items() if readable else ():
            vector[labels.index(symbol.upper())] += coefficient.real
    if len(vector) != len(labels) or not vector.any():
        examples = "X, X + Z or 1, 0, 1" if qubits == 1 else "XI, ZZ or XX + YY"
        raise FogiError(f"{quoted(text)} is not an axis. Write one such as {examples}.")
    vector = vector / np.abs(vector).max()
    return vector / float(np.linalg.norm(vector))
