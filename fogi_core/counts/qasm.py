"""The gates of an exported circuit that comes back as OpenQASM, or as a Qiskit circuit."""

import re
from typing import Any

from fogi_core.errors import FogiError, quoted

_EXPORTED = re.compile(r"g[0-9]+_(\w+)")
_APPLIED = re.compile(r"(?m)^(\w+) q\[")


def qasm_gate_names(program: str) -> list[str]:
    """The names of a program's gates, in the order in which they act."""
    return _exported(_APPLIED.findall(program))


def qiskit_gate_names(circuit: Any) -> list[str]:
    """The names of a `QuantumCircuit`'s gates, in the order in which they act."""
    return _exported([step.operation.name for step in circuit.data])


def _exported(names: list[str]) -> list[str]:
    """Exported gates have names such as g0_Gx."""
    gates = [name for name in names if name not in ("barrier", "measure", "qreg")]
    if others := [name for name in gates if not _EXPORTED.fullmatch(name)]:
        raise FogiError(
            f"The gate {quoted(others[0])} is not one that was exported from here. Give the "
            "circuits as they were loaded, before they were transpiled."
        )
    return [name.partition("_")[2] for name in gates]
