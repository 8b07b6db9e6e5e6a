"""pyGSTi's JSON models, made dense without pyGSTi."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from fogi_core.algebra.arrays import Complex, Real, as_complex
from fogi_core.algebra.channels import images_to_ptm, kraus_to_ptm, swap_qubits
from fogi_core.algebra.matfuncs import expm
from fogi_core.algebra.paulis import check_qubits, count_qubits, pauli_labels, paulis
from fogi_core.errors import FogiError, quoted
from fogi_core.importing.bases import (
    as_effect,
    as_state,
    basis_elements,
    in_pauli_basis,
    operator_vector,
)
from fogi_core.importing.estimate import MAX_ENTRY, MAX_NESTING, Estimate, assembled, check_count

Member = Mapping[str, Any]


def read_pygsti_json(data: Mapping[str, Any]) -> Estimate:
    """The model in the JSON values that pyGSTi's `Model.write` saves."""
    model = _Model(data)
    try:
        return model.estimate()
    except FogiError as error:
        raise FogiError(f"{model.reading}: {error}") from None
    except (KeyError, TypeError, ValueError, IndexError, AttributeError, OverflowError) as error:
        cause = (
            f"the field {quoted(error.args[0])} is missing"
            if isinstance(error, KeyError)
            else "a field has the wrong shape or type"
        )
        raise FogiError(f"{model.reading} is not as pyGSTi writes it: {cause}.") from None


def _array(value: object) -> Complex:
    array = as_complex(value, "It")
    if np.abs(array).max() > MAX_ENTRY:
        raise FogiError(f"It holds a value above the limit of {MAX_ENTRY:g}.")
    return array


def _basis_name(basis: Member) -> str:
    return "*".join(part["name"] for part in basis.get("component_bases", [basis]))


def _qubit_labels(space: Member) -> list[str]:
    labels = space["qubit_labels"] if "qubit_labels" in space else space["labels"][0]
    return [str(label) for label in labels]


class _Model:
    """The flat table of members. Each becomes an array in the orthonormal Pauli basis.

    A POVM becomes its effects by label. A member is made once, however many others use it.
    """

    def __init__(self, data: Mapping[str, Any]) -> None:
        self.data, self.reading = data, "The model"
        self._made: dict[str, Any] = {}

    def estimate(self) -> Estimate:
        if "Explicit" not in self.data["class"]:
            raise FogiError(
                "only an ExplicitOpModel can be read. Convert it with to_explicit_model()."
            )
        labels = _qubit_labels(self.data["state_space"])
        check_qubits(len(labels))
        places = [
            (kind, str(label), key)
            for key, member in self.data["modelmembers"].items()
            for kind, label in zip(
                member.get("memberdict_types", []), member.get("memberdict_labels", []), strict=True
            )
        ]
        check_count(sum(kind == "operations" for kind, _, _ in places))
        found: dict[str, dict[str, Any]] = {"operations": {}, "preps": {}, "povms": {}}
        for kind, label, key in (place for place in places if place[0] in found):
            self.reading = f"The model's {quoted(label)}"
            found[kind][label] = self.value(key, 0)
        self.reading = "The model"
        states = {name: as_state(vector) for name, vector in found["preps"].items()}
        povms = {
            n: {k: as_effect(e) for k, e in povm.items()} for n, povm in found["povms"].items()
        }
        estimate = replace(
            assembled(found["operations"], states, povms), qubit_labels=tuple(labels)
        )
        others = sorted({kind for kind, _, _ in places} - set(found))
        return estimate.noting(*(f"The model's {quoted(kind)} are left out." for kind in others))

    def value(self, key: object, depth: int) -> Any:
        if depth > MAX_NESTING:
            raise FogiError(f"its members are nested more than {MAX_NESTING} deep, or in a circle.")
        if str(key) not in self._made:
            member = self.data["modelmembers"][str(key)]
            parts = [self.value(part, depth + 1) for part in member["submembers"]]
            self._made[str(key)] = self._dense(member, parts)
        return self._made[str(key)]

    def _dense(self, member: Member, parts: list[Any]) -> Any:
        kind = member["class"]
        if kind in _COMPOSITES:
            return _COMPOSITES[kind](member, parts)
        if "effect_labels" in member:
            return dict(zip(map(str, member["effect_labels"]), parts, strict=True))
        if "identity_vector" in member:
            return self._converted(member["identity_vector"]) - sum(parts)
        if "dense_state_vector" in member:
            return operator_vector(_array(member["dense_state_vector"]).ravel(), "It")
        if "dense_superket_vector" in member:
            return self._converted(np.ravel(member["dense_superket_vector"]))
        if "dense_matrix" in member and "Unitary" in kind:
            return kraus_to_ptm(_array(member["dense_matrix"])[None])
        if "dense_matrix" in member:
            return self._converted(member["dense_matrix"])
        if "Effect" in kind and len(parts) == 1:
            return parts[0]
        raise FogiError(
            f"the class {quoted(kind)} cannot be read. Save the model after "
            "set_all_parameterizations('full')."
        )

    def _converted(self, value: object) -> Real:
        array = _array(value)
        return in_pauli_basis(
            array, basis_elements(_basis_name(self.data["basis"]), len(array)), "It"
        )


def _computational(bits: str) -> Real:
    return operator_vector(np.eye(2 ** check_qubits(len(bits)), dtype=complex)[int(bits, 2)], "It")


def _lindbladian(member: Member, _: list[Any]) -> Real:
    """−i[Σ hₐPₐ, ρ] + Σ x[b, a] (Pₐ ρ P_b − ½{P_b Pₐ, ρ}). Note the order of x's indices."""
    qubits = check_qubits(len(_qubit_labels(member["state_space"])))
    rho, images = paulis(qubits), np.zeros_like(paulis(qubits))
    for block in member["coefficient_blocks"]:
        name = _basis_name(block["basis"])
        if set(name.lower().split("*")) != {"pp"}:
            raise FogiError(f"an error generator in the basis {quoted(name)} cannot be read.")
        indices = [pauli_labels(qubits).index(label) for label in block["basis_element_labels"]]
        p, x = (
            rho[indices] / (2 ** (qubits / 2) if name.islower() else 1),
            _array(block["block_data"]),
        )
        if block["block_type"] == "ham":
            hamiltonian = np.tensordot(x, p, axes=1)
            images = images - 1j * (hamiltonian @ rho - rho @ hamiltonian)
            continue
        if not block["block_type"].startswith("other"):
            raise FogiError(f"a block of type {quoted(block['block_type'])} cannot be read.")
        x = np.diag(x) if x.ndim == 1 else x
        right = np.tensordot(x.T, p, axes=1)
        product = (right @ p).sum(axis=0)
        jumps = (p[:, None] @ rho @ right[:, None]).sum(axis=0)
        images = images + jumps - (product @ rho + rho @ product) / 2
    return images_to_ptm(images)


def _exponential(_: Member, parts: list[Any]) -> Real:
    if np.abs(parts[0]).max() > 10:
        raise FogiError("its error generator is far too large.")
    return expm(parts[0])


def _embedded(member: Member, parts: list[Any]) -> Real:
    register, (inner,) = _qubit_labels(member["state_space"]), parts
    first = register.index(str(member["target_labels"][0]))
    whole = np.kron(
        inner, np.eye(4 ** (check_qubits(len(register)) - count_qubits(len(inner), 4, "It")))
    )
    return np.asarray(swap_qubits() @ whole @ swap_qubits() if first else whole)


_COMPOSITES: dict[str, Callable[[Member, list[Any]], Any]] = {
    "LindbladErrorgen": _lindbladian,
    "ComposedErrorgen": lambda _, parts: sum(parts),
    "ExpErrorgenOp": _exponential,
    "EmbeddedOp": _embedded,
    "EmbeddedErrorgen": _embedded,
    "ComposedOp": lambda m, parts: reduce(
        lambda first, then: then @ first,
        parts,
        np.eye(4 ** check_qubits(len(_qubit_labels(m["state_space"])))),
    ),
    "ComposedState": lambda _, parts: parts[0] @ parts[1],
    "ComposedPOVM": lambda _, parts: {k: effect @ parts[0] for k, effect in parts[1].items()},
    "ComputationalBasisState": lambda m, _: _computational("".join(map(str, m["zvals"]))),
    "ComputationalBasisPOVM": lambda m, _: {
        bits: _computational(bits) for bits in pauli_labels(check_qubits(m["nqubits"]), "01")
    },
}
