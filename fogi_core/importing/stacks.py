"""Stacks of matrices. NumPy's users pile them on the first axis, and MATLAB's on the last.

Where the shape allows both, as 2×2×2 does, the physics of the matrices decides.
"""

from collections.abc import Callable

import numpy as np

from fogi_core.algebra.arrays import Complex

_WHOLE_GATES = 0.75
"""A gate's squared entries add up to about its size, and two Kraus operators' to half that each."""


def kraus_first(array: Complex) -> Complex:
    """The array with its Kraus operators on the first axis. In a gate, one outweighs the rest."""

    def mixedness(stack: Complex) -> float:
        overlaps = np.einsum("aij,bij->ab", stack.conj(), stack)
        return -float(np.linalg.norm(overlaps))

    return _oriented(array, mixedness)


def effects_first(array: Complex) -> Complex:
    """The array with its effects on the first axis. They are Hermitian, and sum to the identity."""

    def fault(stack: Complex) -> float:
        total = stack.sum(axis=0)
        uneven = total - np.trace(total) / len(total) * np.eye(len(total))
        return float(np.linalg.norm(stack - stack.conj().swapaxes(1, 2)) + np.linalg.norm(uneven))

    return _oriented(array, fault)


def listed_gates(array: Complex) -> list[Complex]:
    """A stack's matrices, if each is a whole gate and not a Kraus operator; otherwise none."""

    def fault(stack: Complex) -> float:
        return float(np.linalg.norm(stack @ stack.conj().swapaxes(1, 2) - np.eye(stack.shape[1])))

    stack = _oriented(array, fault)
    if stack.ndim != 3 or len(stack) < 2 or stack.shape[1] != stack.shape[2]:
        return []
    sizes = np.linalg.norm(stack, axis=(1, 2)) ** 2 / stack.shape[1]
    return list(stack) if sizes.min() > _WHOLE_GATES else []


def _oriented(array: Complex, fault: Callable[[Complex], float]) -> Complex:
    if array.ndim != 3 or array.shape[0] != array.shape[1] or min(array.shape) < 2:
        return array
    turned = np.moveaxis(array, -1, 0)
    if array.shape[1] != array.shape[2]:
        return turned
    with np.errstate(all="ignore"):  # an entry that is not finite is refused later, by name
        return turned if fault(turned) < fault(array) - 1e-9 else array
