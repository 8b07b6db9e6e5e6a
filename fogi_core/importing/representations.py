"""The ways to write a gate as an array, and which of them an array could be."""

from collections.abc import Callable, Mapping

import numpy as np

from fogi_core.algebra.arrays import Complex, Real
from fogi_core.algebra.channels import images_to_ptm, kraus_to_ptm, ptm_to_choi, unitary_to_ptm
from fogi_core.algebra.paulis import count_qubits, paulis, traces
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.meanings import meanings
from fogi_core.importing.bases import ROUNDING
from fogi_core.importing.estimate import AmbiguityError

REPRESENTATIONS = {
    "ptm": "Pauli transfer matrices",
    "ptm-transposed": "Pauli transfer matrices, transposed",
    "unitary": "unitaries",
    "kraus": "Kraus operators",
    "superoperator": "superoperators on stacked columns, kron(U*, U), as in QuTiP and Qiskit",
    "superoperator-rows": "superoperators on stacked rows, kron(U, U*)",
    "choi": "Choi matrices with the input first, as in QuTiP and Qiskit",
    "choi-output-first": "Choi matrices with the output first",
    "chi": "χ matrices in the Pauli basis",
}

_LEAK = 0.2
"""An array that breaks trace preservation by more than this is not what it is taken for."""


def _unitary(array: Complex) -> Complex:
    left, stretches, right = np.linalg.svd(array)
    if np.abs(stretches - 1).max() > ROUNDING:
        raise FogiError("it is not unitary")
    return _kraus(left @ right)


def _kraus(array: Complex) -> Complex:
    count_qubits(array.shape[-1], 2, "It")
    return kraus_to_ptm(array.reshape(-1, *array.shape[-2:])).astype(complex)


def _ptm(array: Complex) -> Complex:
    count_qubits(len(array), 4, "It")
    return array


def _tensor(indices: str, *, is_choi: bool = False) -> Callable[[Complex], Complex]:
    """A reader of the array whose four indices are these, where ρ′[a, b] = Σ array · ρ[c, d]."""

    def convert(array: Complex) -> Complex:
        basis = paulis(count_qubits(len(array), 4, "It"))
        d = basis.shape[-1]
        scale = d if is_choi and abs(np.trace(array) - 1) < _LEAK else 1
        images = np.einsum(f"{indices},jcd->jab", scale * array.reshape(d, d, d, d), basis)
        return np.asarray(images_to_ptm(images) + 1j * traces(images).imag.T / d)

    return convert


def _chi(array: Complex) -> Complex:
    """ρ′ = Σ χ[m, n] Pₘ ρ Pₙ. Papers give χ the trace 1, Qiskit d, and QuTiP d²."""
    basis = paulis(count_qubits(len(array), 4, "It"))
    d, vectors = basis.shape[-1], basis.reshape(len(basis), -1)
    trace = min((1, d, d * d), key=lambda usual: abs(np.trace(array) / usual - 1))
    return _tensor("acbd")(vectors.T @ array @ vectors.conj() / trace)


_CONVERTERS: dict[str, Callable[[Complex], Complex]] = {
    "ptm": _ptm,
    "ptm-transposed": lambda array: _ptm(array.T),
    "unitary": _unitary,
    "kraus": _kraus,
    "superoperator": _tensor("badc"),
    "superoperator-rows": _tensor("abcd"),
    "choi": _tensor("cadb", is_choi=True),
    "choi-output-first": _tensor("acbd", is_choi=True),
    "chi": _chi,
}


def to_ptm(array: Complex, representation: str) -> Real:
    """One gate's PTM. A refusal is a clause that says why the array is not of that kind."""
    if array.ndim > 2 and representation != "kraus":
        raise FogiError("it is a stack of matrices")
    ptm = _CONVERTERS[representation](array)
    if np.abs(ptm.imag).max() > ROUNDING:
        raise FogiError("its PTM would have complex entries")
    if np.abs(ptm[0].real - np.eye(len(ptm))[0]).max() > _LEAK:
        raise FogiError("it would be far from preserving the trace")
    return np.asarray(ptm.real, dtype=float)


def rounding_notes(arrays: Mapping[str, Complex], representation: str) -> list[str]:
    """What `to_ptm` put down to rounding, where that was more than eight decimals would leave."""
    if representation == "unitary":
        gaps = {n: np.abs(u @ u.conj().T - np.eye(len(u))).max() for n, u in arrays.items()}
        done, least = "Rounded entries were snapped to the nearest unitary in", 1e-9
    else:
        gaps = {n: np.abs(_CONVERTERS[representation](a).imag).max() for n, a in arrays.items()}
        done, least = "A small imaginary part was left out of the PTM of", 1e-7
    names = [quoted(name) for name, gap in gaps.items() if gap > least]
    return [f"{done} {', '.join(names)}."] if names else []


def to_ptms(
    arrays: Mapping[str, Complex], representation: str | None, qubits: int | None
) -> tuple[dict[str, Real], str]:
    """The PTMs, and the representation: the one stated, or the only one that makes sense."""
    for name, array in arrays.items():
        if array.ndim not in (2, 3) or not array.size or array.shape[-1] != array.shape[-2]:
            raise FogiError(f"Gate {quoted(name)} has shape {array.shape}; it must be square.")
        if array.shape[-1] not in (2, 4, 16):
            raise FogiError(
                f"Gate {quoted(name)} is {array.shape[-1]}×{array.shape[-1]}. Gate sets on one or "
                "two qubits can be analysed, whose matrices are 2×2, 4×4 or 16×16."
            )
    readings = _plausible(arrays, qubits)
    if representation is None and len(readings) > 1:
        options = "; or ".join(REPRESENTATIONS[name] for name in readings)
        raise AmbiguityError(
            f"The matrices could be {options}. Say which.", "representation", readings
        )
    is_small = all(array.shape[-1] == 2 or array.ndim == 3 for array in arrays.values())
    chosen = representation or next(iter(readings), "kraus" if is_small else "ptm")
    ptms = {}
    for name, array in arrays.items():
        try:
            ptms[name] = to_ptm(array, chosen)
        except FogiError as error:
            hint = (
                f" The matrices look like {' or '.join(REPRESENTATIONS[r] for r in readings)}."
                if readings
                else ""
            )
            cause = str(error).rstrip(".").replace("It has", "it has")
            raise FogiError(
                f"Gate {quoted(name)} cannot be one of a set of {REPRESENTATIONS[chosen]}: "
                f"{cause}.{hint}"
            ) from None
    return ptms, chosen


def _plausible(arrays: Mapping[str, Complex], qubits: int | None) -> dict[str, Real]:
    """The representations in which every array is a gate, leaving out those that agree."""
    found: dict[str, Real] = {}
    has_stack = any(array.ndim > 2 for array in arrays.values())
    for name in (
        ["kraus"]
        if has_stack
        else [n for n in REPRESENTATIONS if n not in ("ptm-transposed", "kraus")]
    ):
        try:
            ptms = np.array([to_ptm(array, name) for array in arrays.values()])
        except (FogiError, ValueError):
            continue
        is_new = not any(p.shape == ptms.shape and np.allclose(p, ptms) for p in found.values())
        # A gate near a rotation does not turn the sphere inside out, in any gauge.
        if (
            is_new
            and np.linalg.det(ptms).min() > (1e-3 if name == "chi" else -0.1)
            and (qubits is None or len(ptms[0]) == 4**qubits)
        ):
            found[name] = ptms
    # A PTM that is close to orthogonal, but not exactly, is a good gate and not a rounded unitary.
    if "ptm" in found and not all(
        np.allclose(a @ a.conj().T, np.eye(len(a)), 0, 1e-9) for a in arrays.values()
    ):
        found.pop("unitary", None)
    if "ptm" in found and any(map(_is_ptm_of_its_name, arrays, found["ptm"])):
        found.pop("unitary", None)
    physical = {
        n: p for n, p in found.items() if np.linalg.eigvalsh(ptm_to_choi(p)).min() > -_LEAK / 4
    }
    return physical or found


def _is_ptm_of_its_name(name: str, ptm: Real) -> bool:
    """Whether it is near the turn of one qubit that its name, such as Gx, stands for."""
    if len(ptm) != 4 or np.allclose(ptm, np.eye(4), 0, _LEAK):
        return False
    return any(np.allclose(ptm, unitary_to_ptm(g.unitary()), 0, _LEAK) for g in meanings(name, 1))
