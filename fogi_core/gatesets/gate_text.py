"""Target gates as short texts, such as X(pi/2), H and CNOT on 1."""

import re

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.channels import unitary_to_ptm
from fogi_core.algebra.paulis import AXES
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.gates import MATRIX, ROTATION, Gate, gate_kinds

SWAP = "[[1, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]]"


def gate_from_text(name: str, text: str) -> Gate:
    """Read "X(pi/2)", "X + Z (180°)", "H", "idle", "CNOT on 1" or a matrix."""
    text, kinds = (
        text.strip(),
        {kind.lower(): kind for kind in gate_kinds(2) if kind not in (ROTATION, MATRIX)},
    )
    if text.startswith("["):
        return Gate(name, MATRIX, matrix=text)
    if (named := re.fullmatch(r"(?i)(\w+)(?: on ([0-9]))?", text)) and named[1].lower() in kinds:
        return Gate(name, kinds[named[1].lower()], qubit=int(named[2] or 0))
    if turn := re.fullmatch(r"(.*?[IXYZixyz])\s*\((.+)\)", text[:1000]):
        return Gate(name, axis=turn[1], angle=turn[2])
    raise FogiError(
        f"{quoted(text)} is not a target for {name}. Write one such as X(pi/2), H, idle or CNOT on "
        "1."
    )


def gate_to_text(gate: Gate) -> str:
    """The text that `gate_from_text` reads back."""
    if gate.kind == ROTATION:
        axis = (
            " + ".join(map("({}) {}".format, gate.axis.strip("()[] ").split(","), AXES))
            if "," in gate.axis
            else gate.axis
        )
        return f"{axis} ({gate.angle})" if " " in axis else f"{axis}({gate.angle})"
    return gate.matrix or gate.kind + (f" on {gate.qubit}" if gate.qubit else "")


def ideal_ptm(gate: Gate, qubits: int) -> Real:
    """The PTM of a target gate."""
    return unitary_to_ptm(gate.unitary(qubits))
