"""Named arrays as an estimate: which are gates, and which the state and the measurement."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from fogi_core.algebra.arrays import Complex, Real, as_complex, as_real
from fogi_core.algebra.channels import swap_qubits
from fogi_core.algebra.paulis import traces
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.gateset import GateSet
from fogi_core.importing.bases import as_hermitian
from fogi_core.importing.estimate import MAX_ENTRY, Estimate, assembled, check_count
from fogi_core.importing.representations import rounding_notes, to_ptms
from fogi_core.importing.stacks import effects_first, kraus_first, listed_gates

QUBIT_ORDERS = {
    "big-endian": "qubit 0 is the left factor, as in pyGSTi and QuTiP",
    "little-endian": "qubit 0 is the right factor, as in Qiskit",
}

_ROLES = {
    "state": re.compile(r"(?i)(?:rho|ρ|state|prep)_?0?"),
    "effects": re.compile(r"(?i)effects|povm|m|mdefault|measurement"),
    "effect": re.compile(r"(?i)(?:e|effect)[_ ]?([0-9]+)"),
}


def spam_role(name: str) -> str:
    """What a name is kept for: "state", "effects", "effect", or "" if it is free for a gate."""
    return next((role for role, pattern in _ROLES.items() if pattern.fullmatch(name)), "")


def from_matrices(
    given: Mapping[str, object],
    representation: str | None,
    qubit_order: str | None,
    qubits: int | None,
) -> Estimate:
    """An estimate from arrays. `qubits`, if the target is known, helps to tell what they are."""
    check_count(sum(not spam_role(name) for name in given))
    arrays = {name: _array(value, name) for name, value in given.items()}
    gates, notes = _gates({k: x for k, x in arrays.items() if not spam_role(k)}, representation)
    effects = _effects(arrays)
    if any(array.shape in ((2,), (2, 2)) for array in arrays.values()) or len(effects) == 2:
        qubits = qubits or 1
    ptms, used = to_ptms(gates, representation, qubits)
    d = round(len(next(iter(ptms.values()))) ** 0.5)
    spam = {name: array for name, array in arrays.items() if spam_role(name) == "state"}
    if used.startswith("superoperator") and any(
        a.shape == (d * d,) for a in (*spam.values(), *effects.values())
    ):
        raise FogiError(
            "Beside superoperators, give the state and the effects as kets or matrices."
        )
    states, povms = _states(spam, d), _povms(effects, d)
    estimate = assembled(ptms, states, povms).noting(*notes, *rounding_notes(gates, used))
    if qubit_order == "little-endian":
        estimate = replace(estimate, gate_set=with_qubits_swapped(estimate.gate_set))
    unstated = {
        "representation": representation is None and used == "ptm",
        "qubit_order": qubit_order is None and d > 2,
    }
    return replace(estimate, unstated=tuple(option for option, flag in unstated.items() if flag))


def _gates(
    arrays: Mapping[str, Complex], representation: str | None
) -> tuple[dict[str, Complex], list[str]]:
    """A stack holds one gate's Kraus operators or, if it is alone, perhaps all the gates."""
    name = next(iter(arrays))
    if len(arrays) == 1 and representation != "kraus" and (gates := listed_gates(arrays[name])):
        check_count(len(gates))
        note = f"The {len(gates)} matrices of {quoted(name)} are read as gates, numbered from 1."
        return {f"{name}_{i}": gate for i, gate in enumerate(gates, start=1)}, [note]
    return {name: kraus_first(array) for name, array in arrays.items()}, []


def _states(arrays: Mapping[str, Complex], d: int) -> dict[str, Real]:
    """Conventions differ by powers of √d, and the trace tells which one this is."""
    vectors = {n: pauli_vector(array, d, f"The state {quoted(n)}") for n, array in arrays.items()}
    return {n: v * _unit(d * v[0], d, f"The state {quoted(n)}") for n, v in vectors.items()}


def _povms(effects: Mapping[str, Complex], d: int) -> dict[str, dict[str, Real]]:
    if not effects:
        return {}
    rows = {k: pauli_vector(effect, d, f"Effect {k}") for k, effect in effects.items()}
    scale = _unit(sum(row[0] for row in rows.values()) / d, d, "The sum of the effects")
    return {"M": {k: scale * row for k, row in rows.items()}}


def _array(value: object, name: str) -> Complex:
    array = as_complex(value, quoted(name))
    if np.abs(array).max(initial=0) > MAX_ENTRY:
        raise FogiError(f"{quoted(name)} holds a value above the limit of {MAX_ENTRY:g}.")
    return array


def _effects(arrays: Mapping[str, Complex]) -> dict[str, Complex]:
    found = {
        m[1]: array for name, array in arrays.items() if (m := _ROLES["effect"].fullmatch(name))
    }
    if len(found) < sum(spam_role(name) == "effect" for name in arrays):
        raise FogiError("Two effects have the same number.")
    for name, stack in arrays.items():
        if spam_role(name) == "effects":
            if found or stack.ndim < 2:
                raise FogiError(
                    f"{quoted(name)} must be the only measurement, and list its effects."
                )
            found = {str(k): effect for k, effect in enumerate(effects_first(stack))}
    return found


def pauli_vector(array: Complex, d: int, what: str) -> Real:
    """Tr(Pᵢ A) for a ket or a matrix. A Pauli vector is returned as it is."""
    array = np.squeeze(array)
    if array.shape == (d * d,):
        return as_real(array, f"{what}, as a Pauli vector,")
    if array.shape not in ((d,), (d, d)):
        raise FogiError(
            f"{what} has shape {array.shape}. It must be a ket, a {d}×{d} matrix or {d * d} Pauli "
            "components."
        )
    matrix = np.outer(array, array.conj()) if array.ndim == 1 else as_hermitian(array, what)
    return np.asarray(traces(matrix).real)


def _unit(trace: float, d: int, what: str) -> float:
    """The power of √d that makes a trace 1."""
    for power in range(-2, 3):
        if abs(trace * d ** (power / 2) - 1) < 0.15:
            return float(d ** (power / 2))
    raise FogiError(f"{what} is not normalised in any usual convention. Is a part of it missing?")


def with_qubits_swapped(gate_set: GateSet) -> GateSet:
    """The same gate set with its qubits, and so its outcomes' bits, in the other order."""
    if gate_set.qubits == 1:
        return gate_set
    moved = gate_set.transformed(swap_qubits())
    order = [0, 2, 1, 3] if len(moved.effects) == 4 else slice(None)
    return GateSet(moved.state, moved.effects[order], moved.gates)
