"""The gates of an exported circuit that comes back as OpenQASM, or as a Qiskit circuit."""

import re
from collections.abc import Iterable
from typing import Any

from fogi_core.errors import FogiError, quoted
from fogi_core.experiments.qasm import exported_gate

_COMMENT_OR_BODY = re.compile(r"//[^\n]*|\{[^{}]*\}")
_FIRST_WORD = re.compile(r"(?:^|;)\s*(\w+)")
_DECLARATIONS = {"OPENQASM", "include", "gate", "opaque", "qreg", "creg"}


def qasm_gate_names(program: str) -> list[str]:
    """The names of a program's gates, in the order in which they act."""
    statements = _COMMENT_OR_BODY.sub(lambda m: ";" if m[0].startswith("{") else "", program)
    return _exported(word for word in _FIRST_WORD.findall(statements) if word not in _DECLARATIONS)


def qiskit_gate_names(circuit: Any) -> list[str]:
    """The names of a `QuantumCircuit`'s gates, in the order in which they act."""
    return _exported(step.operation.name for step in circuit.data)


def _exported(operations: Iterable[str]) -> list[str]:
    """Exported gates have names such as g0_Gx. An idle's is followed at once by its delays."""
    gates, follows_a_gate = [], False
    for operation in operations:
        if operation in ("barrier", "measure"):
            follows_a_gate = False
        elif gate := exported_gate(operation):
            gates.append(gate)
            follows_a_gate = True
        elif not (operation == "delay" and follows_a_gate):
            raise FogiError(
                f"The gate {quoted(operation)} is not one that was exported from here. Give the "
                "circuits as they were loaded, before they were transpiled."
            )
    return gates
