"""What pyGSTi calls a gate set's gates and qubits."""

import re
from typing import NamedTuple

from fogi_core.gatesets.drives import drive
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.splitting import pygsti_gates
from fogi_core.notation.qubits import qubits_of

_IDLE = "Gi"


class PygstiLabels(NamedTuple):
    """Each gate's label by its name here, and each qubit's label."""

    gates: dict[str, str]
    qubits: list[str]


def plain_labels(gate_set: GateSet) -> PygstiLabels:
    """Labels that name no qubits: G, then small letters, digits and underscores."""
    names: dict[str, str] = {}
    for name in gate_set.gates:
        label = "G" + re.sub("[^a-z0-9_]", "_", name.removeprefix("G").lower() or "g")
        while label in names.values():
            label += "_"
        names[name] = label
    return PygstiLabels(names, [f"Q{qubit}" for qubit in range(gate_set.qubits)])


def pygsti_labels(gate_set: GateSet) -> PygstiLabels:
    """The labels under which a gate set is exported to pyGSTi.

    Names such as Gxpi2:3 stay, with their qubits. Beside them, Gi is the empty layer.
    """
    plain = plain_labels(gate_set)
    parts = {name: pygsti_gates(name) for name in gate_set.gates}
    placed = {name: found for name, found in parts.items() if found and all(map(_is_placed, found))}
    places = {name: qubits_of(name) for name in placed}
    qubits = _in_order(gate_set, places)
    if not qubits or len(qubits) > gate_set.qubits:
        return plain
    labels = {name: f"[{name}]" if found[1:] else name for name, found in placed.items()}
    labels |= {_IDLE: "[]"} if _IDLE in gate_set.gates else {}
    return PygstiLabels(plain.gates | labels, qubits)


def _is_placed(label: str) -> bool:
    return bool(qubits_of(label)) and not label.startswith("G:")


def _in_order(gate_set: GateSet, places: dict[str, list[str]]) -> list[str]:
    """A gate on one qubit shows where its label stands. Otherwise a gate on both lists them."""
    ranked = sorted(places.values(), key=len, reverse=True)
    qubits = list(dict.fromkeys(label for labels in ranked for label in labels))
    if gate_set.qubits == 1 or not qubits:
        return qubits
    if len(qubits) == 1:
        usual = [re.sub(r"\d+$", "", qubits[0]) + digit for digit in "01"]
        qubits.append(next(label for label in usual if label != qubits[0]))
    for name, labels in places.items():
        terms = drive(gate_set.gates[name]).terms
        if len(labels) == 1 and terms:
            on_first = max(terms, key=lambda pauli: abs(terms[pauli]))[1] == "I"
            return qubits if (labels[0] == qubits[0]) == on_first else qubits[::-1]
    return qubits
