"""States and measurements as a person defines them: by name, or as typed matrices."""

import re
from functools import reduce

import numpy as np

from fogi_core.algebra.arrays import Complex, as_complex
from fogi_core.algebra.channels import vector_to_operator
from fogi_core.algebra.paulis import pauli
from fogi_core.errors import FogiError, quoted
from fogi_core.notation.expressions import parse_matrix

KETS: dict[str, tuple[complex, complex]] = {
    "0": (1, 0),
    "1": (0, 1),
    "+": (1, 1),
    "-": (1, -1),
    "+i": (1, 1j),
    "-i": (1, -1j),
}
_KET = r"[+-]i?|[01]"

POVMS: dict[str, list[tuple[float, float, float]]] = {
    "Z": [(0, 0, 1), (0, 0, -1)],
    "X": [(1, 0, 0), (-1, 0, 0)],
    "Y": [(0, 1, 0), (0, -1, 0)],
    "trine": [(0, 0, 1), (3**0.5, 0, -1), (-(3**0.5), 0, -1)],
    "tetrahedron": [(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)],
    "square": [(0, 0, 1), (0, 0, -1), (1, 0, 0), (-1, 0, 0)],
    "octahedron": [(0, 0, 1), (0, 0, -1), (1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0)],
}
"""One-qubit measurements, by where their effects point. The last two have dependent effects."""

PARITIES = ("ZI", "IZ", "ZZ")
"""Two-qubit measurements with two outcomes: of one qubit alone, or of the parity."""


def typed_state(text: str, qubits: int) -> Complex | None:
    """The state that `text` names or holds; None for the default. A ket is normalised."""
    compact = re.sub(r"[\s|⟩>]", "", text.replace("−", "-"))
    if not compact:
        return None
    if re.fullmatch(f"(?:{_KET}){{{qubits}}}", compact):
        state = reduce(np.kron, (np.array(KETS[k]) for k in re.findall(_KET, compact))) + 0j
    elif "," in text:
        state = np.squeeze(as_complex(parse_matrix(text), "The state"))
    else:
        raise FogiError(
            f"{quoted(text)} is not a state. Give one of {', '.join(KETS)} for each qubit, "
            "a ket such as [1, i], or a density matrix."
        )
    if not state.any():
        raise FogiError("The state cannot be zero.")
    if state.ndim == 1:
        state = state / np.abs(state).max()
        return state / float(np.linalg.norm(state))
    return state


def typed_effects(text: str, qubits: int) -> list[Complex] | None:
    """The effects that `text` names or holds; None for the computational measurement."""
    name = next((known for known in POVMS if known.lower() == text.strip().lower()), None)
    if not text.strip():
        return None
    if name and qubits == 1:
        arrows = np.array(POVMS[name]) / np.linalg.norm(POVMS[name], axis=1, keepdims=True)
        return list(vector_to_operator(np.c_[np.ones(len(arrows)), arrows] / len(arrows)))
    if qubits == 2 and (parity := text.strip().upper()) in PARITIES:
        return [(pauli("II") + sign * pauli(parity)) / 2 for sign in (1, -1)]
    if "|" not in text:
        names = f"{', '.join(POVMS if qubits == 1 else PARITIES)}, or "
        raise FogiError(
            f"{quoted(text)} is not a measurement on {qubits} qubit(s). Give {names}"
            "its effects as matrices with | between them."
        )
    return [np.squeeze(as_complex(parse_matrix(part), "An effect")) for part in text.split("|")]
