"""A Qiskit circuit as Clifford gates. Qiskit itself is not imported."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import stim

from fogi_core.errors import FogiError, quoted
from fogi_core.noise_files.operations import CliffordGate
from fogi_core.noise_files.shapes import check_count
from fogi_core.processors.stim_circuits import MAX_LAYER_GATES

_WAITS = {"barrier", "delay", "id"}
_ROUNDOFF = 1e-6


class LayerCircuit(NamedTuple):
    """A layer's gates, and what its circuit says of its noise.

    Attributes:
        width: The circuit's number of qubits, unless it is Stim's text or a lone instruction.
        boxed: If it is one box, that box's qubits in rising order, which its map's qubits follow.
        noise_first: Whether that box says that its noise comes before its gates.
    """

    gates: list[CliffordGate]
    width: int | None = None
    boxed: Sequence[int] = ()
    noise_first: bool = False


def layer_circuit(given: Any) -> LayerCircuit:
    """A `QuantumCircuit`, or a `CircuitInstruction` of a circuit on the chip's own qubits."""
    if hasattr(given, "operation"):
        instructions, width = [given], None
        numbers = {qubit: qubit._index for qubit in given.qubits}
        if None in numbers.values():
            raise FogiError("The instruction's qubits have no numbers. Give its whole circuit.")
    else:
        instructions, width = list(given.data), given.num_qubits
        numbers = {qubit: number for number, qubit in enumerate(given.qubits)}
    gates = list(_gates(instructions, numbers))
    if len(instructions) != 1 or (box := instructions[0]).operation.name != "box":
        return LayerCircuit(gates, width)
    sites = [getattr(note, "site", None) for note in getattr(box.operation, "annotations", ())]
    return LayerCircuit(gates, width, sorted(numbers[q] for q in box.qubits), "before" in sites)


def _gates(instructions: Sequence[Any], numbers: dict[Any, int]) -> Iterator[CliffordGate]:
    check_count("It", len(instructions), "gates", MAX_LAYER_GATES)
    for instruction in instructions:
        operation, qubits = instruction.operation, [numbers[q] for q in instruction.qubits]
        if operation.name == "box":
            inner = dict(zip(operation.body.qubits, qubits, strict=True))
            yield from _gates(operation.body.data, inner)
        elif operation.name not in _WAITS:
            yield from (gate.on(qubits) for gate in _in_stim(operation))


def _in_stim(operation: Any) -> list[CliffordGate]:
    """Stim's own gate with the same matrix or, as for ECR, a few that make it."""
    if (tableau := _tableau(operation)) is None:
        raise FogiError(
            f"It holds {quoted(operation.name)}, which is no Clifford gate on one or two qubits. "
            "Give only the layer's Clifford gates, without measurements."
        )
    if name := _stim_names().get(str(tableau)):
        return [CliffordGate(name, tuple(range(len(tableau))))]
    return [CliffordGate.of(x.name, on) for x in tableau.to_circuit() for on in x.target_groups()]


def _tableau(operation: Any) -> Any:
    if operation.num_qubits not in (1, 2):
        return None
    try:
        matrix = operation.to_matrix()
        tableau = stim.Tableau.from_unitary_matrix(matrix, endian="little")
    except Exception:  # Qiskit has an error of its own for a gate without a matrix
        return None
    nearest = tableau.to_unitary_matrix(endian="little")  # Stim rounds a matrix generously
    phase = np.vdot(nearest, matrix) / len(matrix)
    return tableau if np.abs(matrix - phase * nearest).max() < _ROUNDOFF else None


@cache
def _stim_names() -> dict[str, str]:
    gates = [x for x in stim.gate_data().values() if x.is_unitary and "SPP" not in x.name]
    return {str(gate.tableau): gate.name for gate in gates}
