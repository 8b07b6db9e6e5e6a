"""Live objects of pyGSTi, QuTiP and Qiskit. None is imported before the caller has."""

from collections.abc import Mapping
from dataclasses import replace
from importlib import import_module
from typing import Any

import numpy as np

from fogi_core.algebra.arrays import Complex, Real, as_complex
from fogi_core.algebra.lazy import load_qutip
from fogi_core.algebra.paulis import check_qubits
from fogi_core.errors import FogiError, quoted
from fogi_core.importing.bases import as_effect, as_state, in_pauli_basis
from fogi_core.importing.estimate import Estimate, assembled
from fogi_core.importing.matrices import from_matrices, spam_role
from fogi_core.importing.representations import to_ptms


def library_of(value: object) -> str:
    """The top-level package of a value's class or, for a list, of its first item's."""
    item = value[0] if isinstance(value, list | tuple) and value else value
    return type(item).__module__.partition(".")[0]


def from_pygsti(model: Any) -> Estimate:
    """An `ExplicitOpModel` in any parameterisation and basis."""
    if not hasattr(model, "operations"):
        raise FogiError(f"A pyGSTi {type(model).__name__} cannot be read; give an ExplicitOpModel.")
    check_qubits(model.state_space.num_qubits)
    elements = np.array(model.basis.elements, dtype=complex)

    def dense(label: object, member: Any) -> Real:
        array = as_complex(member.to_dense("HilbertSchmidt"), quoted(label))
        return in_pauli_basis(np.squeeze(array), elements, quoted(label))

    estimate = assembled(
        {str(label): dense(label, gate) for label, gate in model.operations.items()},
        {str(label): as_state(dense(label, state)) for label, state in model.preps.items()},
        {
            str(n): {str(k): as_effect(dense(k, e)) for k, e in povm.items()}
            for n, povm in model.povms.items()
        },
    )
    estimate = estimate.noting("Instruments are left out.") if len(model.instruments) else estimate
    return replace(
        estimate, qubit_labels=tuple(map(str, model.state_space.sole_tensor_product_block_labels))
    )


def from_objects(
    given: Mapping[str, Any],
    representation: str | None,
    qubit_order: str | None,
    qubits: int | None,
) -> Estimate:
    """Named arrays, or named QuTiP and Qiskit objects, which say for themselves what they are."""
    known = {name for name, value in given.items() if library_of(value) in ("qutip", "qiskit")}
    if not any(not spam_role(name) for name in known):
        return from_matrices(
            {n: _operators(v) for n, v in given.items()}, representation, qubit_order, qubits
        )
    if plain := [name for name in given if name not in known and not spam_role(name)]:
        raise FogiError(
            f"Gate {quoted(plain[0])} is a plain array among library objects. Wrap it too."
        )
    arrays = {n: _operators(v) if spam_role(n) else _ptm(n, v) for n, v in given.items()}
    libraries = {library_of(given[name]) for name in known}
    if len(libraries) > 1:
        raise FogiError("QuTiP and Qiskit order qubits differently: give objects of one of them.")
    order = "little-endian" if libraries == {"qiskit"} else "big-endian"
    return from_matrices(arrays, "ptm", order, qubits)


def _operators(value: Any) -> object:
    if isinstance(value, list | tuple):
        return [_operators(item) for item in value]
    return {"qutip": lambda: value.full(), "qiskit": lambda: value.data}.get(
        library_of(value), lambda: value
    )()


def _ptm(name: str, channel: Any) -> Complex:
    """Both libraries stack columns in their superoperators."""
    try:
        if library_of(channel) == "qiskit":
            info = import_module("qiskit.quantum_info")
            check_qubits((channel[0] if isinstance(channel, list) else channel).num_qubits)
            matrix = info.SuperOp(
                info.Kraus(_operators(channel)) if isinstance(channel, list) else channel
            ).data
        else:
            qutip = load_qutip()
            is_kraus = isinstance(channel, list | tuple)
            matrix = (
                qutip.kraus_to_super(list(channel)) if is_kraus else qutip.to_super(channel)
            ).full()
    except Exception as error:  # each library has its own kinds
        raise FogiError(
            f"Gate {quoted(name)} is not a channel on one or two qubits: {error}"
        ) from None
    return to_ptms({name: as_complex(matrix, quoted(name))}, "superoperator", None)[0][name].astype(
        complex
    )
