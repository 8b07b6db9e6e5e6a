"""Error metrics of single gates."""

import threading
import warnings

import numpy as np

from fogi_core.algebra.arrays import ROUNDOFF, Real, stacked
from fogi_core.algebra.channels import ptm_to_superoperator
from fogi_core.algebra.lazy import load_qutip
from fogi_core.gatesets.arguments import Batch, checked_arguments
from fogi_core.gatesets.circuits import check_circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.rates import check_comparable, error_channel

_SOLVING = threading.Lock()
"""QuTiP keeps one semidefinite program for all callers."""


@checked_arguments
def process_infidelity(noisy: Batch, target: GateSet, gate: str) -> Real:
    """A gate's process infidelity, 1 − Tr(G Ḡ⁻¹) / d². It changes with the gauge.

    Args:
        noisy: The gate set with its errors, or a batch of them.
        target: The ideal gate set.
        gate: The gate's name.

    Returns:
        An array with the batch's shape, which is () for one gate set.
    """
    check_comparable(noisy, target)
    channel = error_channel(noisy, target, gate)
    return np.asarray(1 - np.trace(channel, axis1=-2, axis2=-1) / channel.shape[-1])


@checked_arguments
def spectral_infidelity(noisy: Batch, target: GateSet, gate: str) -> Real:
    """The infidelity that a gate's eigenvalues fix, 1 − Σ λᵢ λ̄ᵢ* / d². No gauge changes it.

    Each eigenvalue λᵢ is paired with its ideal one, λ̄ᵢ.

    Args:
        noisy: The gate set with its errors, or a batch of them.
        target: The ideal gate set.
        gate: The gate's name.

    Returns:
        An array with the batch's shape, which is () for one gate set.
    """
    from scipy.optimize import linear_sum_assignment  # noqa: PLC0415 (slow to import)

    check_comparable(noisy, target)
    check_circuit([gate], target.gates)
    overlaps = (
        np.linalg.eigvals(noisy.gates[gate])[..., None]
        * np.linalg.eigvals(target.gates[gate]).conj()
    ).real
    best = [
        m[linear_sum_assignment(m, maximize=True)].mean()
        for m in overlaps.reshape(-1, *overlaps.shape[-2:])
    ]
    return 1 - np.reshape(best, overlaps.shape[:-2])


@checked_arguments
def diamond_distance(noisy: GateSet, target: GateSet, gate: str) -> float:
    """A gate's diamond distance from its target, ½ ‖G − Ḡ‖◇, by QuTiP's semidefinite program.

    Args:
        noisy: The gate set with its errors.
        target: The ideal gate set.
        gate: The gate's name.

    Returns:
        The distance, which is at most 1 for a physical gate. It changes with the gauge.
    """
    check_comparable(noisy, target)
    difference = error_channel(noisy, target, gate) - np.eye(len(target.state))
    # The solver's tolerance is absolute, so it is given an error of unit size.
    if (scale := float(np.abs(difference).max())) < ROUNDOFF:
        return 0.0
    qutip, dims = load_qutip(), [[[2] * target.qubits] * 2] * 2
    unit = qutip.Qobj(ptm_to_superoperator(difference / scale), dims=dims, superrep="super")
    with _SOLVING, warnings.catch_warnings():
        # The solver says this when it stops just short of its tolerance, with six digits right.
        warnings.filterwarnings("ignore", "Solution may be inaccurate")
        return scale * float(qutip.dnorm(unit, solver="CLARABEL", force_solve=True)) / 2


def spam_errors(noisy: GateSet, target: GateSet) -> Real:
    """The chance of the likeliest outcome that the state loses, and that the measurement does.

    Each is judged with the other taken as perfect, and so changes with the gauge. Batched.
    """
    outcome = int((target.effects @ target.state).argmax())
    effect, ideal = noisy.effects[..., outcome, :], target.effects[outcome]
    chances = [(noisy.state @ ideal)[..., None], (effect @ target.state)[..., None]]
    return ideal @ target.state - stacked(chances)
