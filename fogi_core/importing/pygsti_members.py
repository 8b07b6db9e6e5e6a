"""The members of a pyGSTi JSON model that are not written as dense arrays."""

from collections.abc import Callable, Mapping
from functools import reduce
from itertools import product
from typing import Any

import numpy as np

from fogi_core.algebra.arrays import Complex, Real, as_complex
from fogi_core.algebra.channels import images_to_ptm, kraus_to_ptm, swap_qubits
from fogi_core.algebra.generators import rates_to_generator
from fogi_core.algebra.matfuncs import expm
from fogi_core.algebra.paulis import check_qubits, count_qubits, pauli_labels, paulis
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.gate_text import ideal_ptm
from fogi_core.gatesets.meanings import pygsti_gate
from fogi_core.importing.bases import operator_vector
from fogi_core.importing.estimate import MAX_ENTRY
from fogi_core.noise.space import gauge_space

Member = Mapping[str, Any]


def member_array(value: object) -> Complex:
    """A member's numbers, within the limit."""
    array = as_complex(value, "It")
    if np.abs(array).max() > MAX_ENTRY:
        raise FogiError(f"It holds a value above the limit of {MAX_ENTRY:g}.")
    return array


def basis_name(basis: Member) -> str:
    """A basis as text, such as pp or pp*pp."""
    return "*".join(part["name"] for part in basis.get("component_bases", [basis]))


def qubit_labels(space: Member) -> list[str]:
    """The labels of a state space's qubits."""
    labels = space["qubit_labels"] if "qubit_labels" in space else space["labels"][0]
    return [str(label) for label in labels]


def _qubits(member: Member) -> int:
    return check_qubits(len(qubit_labels(member["state_space"])))


def _computational(bits: str) -> Real:
    return operator_vector(np.eye(2 ** check_qubits(len(bits)), dtype=complex)[int(bits, 2)], "It")


def _lindbladian(member: Member, _: list[Any]) -> Real:
    """−i[Σ hₐPₐ, ρ] + Σ x[b, a] (Pₐ ρ P_b − ½{P_b Pₐ, ρ}). Note the order of x's indices."""
    qubits = _qubits(member)
    rho, images = paulis(qubits), np.zeros_like(paulis(qubits))
    elementary = np.zeros((len(rho), len(rho)))
    for block in member["coefficient_blocks"]:
        name = basis_name(block["basis"])
        if set(name.lower().split("*")) != {"pp"}:
            raise FogiError(f"an error generator in the basis {quoted(name)} cannot be read.")
        indices = [pauli_labels(qubits).index(label) for label in block["basis_element_labels"]]
        p, x = (
            rho[indices] / (2 ** (qubits / 2) if name.islower() else 1),
            member_array(block["block_data"]),
        )
        if "error_generator_labels" in block:
            elementary = elementary + _elementary(block, qubits) / (
                2**qubits if name.islower() else 1
            )
            continue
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
    return images_to_ptm(images) + elementary


def _elementary(block: Member, qubits: int) -> Real:
    """A block that lists S, C and A rates, each under its own label."""
    labels = [
        f"{kind.lower()}_{','.join(names)}" for kind, names in block["error_generator_labels"]
    ]
    rates = dict(zip(labels, member_array(block["block_data"]).real.tolist(), strict=True))
    return rates_to_generator(gauge_space(qubits).vector(rates), qubits)


def _pauli_channel(member: Member, _: list[Any]) -> Real:
    """Each Pauli acts with its own chance, or all share one."""
    basis = paulis(_qubits(member))
    name = basis_name(member.get("stochastic_basis", member["basis"]))
    if set(name.lower().split("*")) != {"pp"}:
        raise FogiError(f"stochastic noise in the basis {quoted(name)} cannot be read.")
    shared = [member.get("strength", 0) / (len(basis) - 1)] * (len(basis) - 1)
    chances = member_array(member.get("rates", shared)).real
    flips = [kraus_to_ptm(pauli[None]) for pauli in basis]
    return np.tensordot(np.r_[1 - chances.sum(), chances], flips, axes=1)


def _product_povm(_: Member, povms: list[Any]) -> dict[str, Real]:
    if check_qubits(len(povms)) == 1:
        return povms[0]
    first, second = povms
    return {j + k: np.asarray(np.kron(first[j], second[k])) for j, k in product(first, second)}


def _marginal(member: Member, parts: list[Any]) -> dict[str, Real]:
    every = member["statespace_labels_to_marginalize"]
    kept = [every.index(label) for label in member["statespace_labels_after_marginalizing"]]
    found: dict[str, Real] = {}
    for bits, effect in parts[0].items():
        outcome = "".join(bits[i] for i in kept)
        found[outcome] = found.get(outcome, 0) + effect
    return found


def _exponential(_: Member, parts: list[Any]) -> Real:
    if not np.abs(parts[0]).max() <= 10:
        raise FogiError("its error generator is far too large.")
    return expm(parts[0])


def _embedded(member: Member, parts: list[Any]) -> Real:
    register, (inner,) = qubit_labels(member["state_space"]), parts
    first = register.index(str(member["target_labels"][0]))
    whole = np.kron(
        inner, np.eye(4 ** (check_qubits(len(register)) - count_qubits(len(inner), 4, "It")))
    )
    return np.asarray(swap_qubits() @ whole @ swap_qubits() if first else whole)


COMPOSITES: dict[str, Callable[[Member, list[Any]], Any]] = {
    "LindbladErrorgen": _lindbladian,
    "ComposedErrorgen": lambda _, parts: sum(parts),
    "ExpErrorgenOp": _exponential,
    "EmbeddedOp": _embedded,
    "EmbeddedErrorgen": _embedded,
    "IdentityPlusErrorgenOp": lambda _, parts: np.eye(len(parts[0])) + parts[0],
    "ComposedOp": lambda m, parts: reduce(
        lambda first, then: then @ first, parts, np.eye(4 ** _qubits(m))
    ),
    "RepeatedOp": lambda m, parts: np.linalg.matrix_power(parts[0], np.int32(m["num_repetitions"])),
    "DepolarizeOp": _pauli_channel,
    "StochasticNoiseOp": _pauli_channel,
    "StaticStandardOp": lambda m, _: ideal_ptm(pygsti_gate(m["name"]), _qubits(m)),
    "StaticCliffordOp": lambda m, _: kraus_to_ptm(member_array(m["unitary_matrix"])[None]),
    "ComposedState": lambda _, parts: parts[0] @ parts[1],
    "TensorProductState": lambda _, parts: reduce(np.kron, parts[: check_qubits(len(parts))]),
    "TensorProductPOVM": _product_povm,
    "MarginalizedPOVM": _marginal,
    "ComposedPOVMEffect": lambda _, parts: parts[1] @ parts[0],
    "ComputationalBasisPOVMEffect": lambda m, _: _computational("".join(map(str, m["zvals"]))),
    "ComposedPOVM": lambda _, parts: {k: effect @ parts[0] for k, effect in parts[1].items()},
    "ComputationalBasisState": lambda m, _: _computational("".join(map(str, m["zvals"]))),
    "ComputationalBasisPOVM": lambda m, _: {
        bits: _computational(bits) for bits in pauli_labels(check_qubits(m["nqubits"]), "01")
    },
}
