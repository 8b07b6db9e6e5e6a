"""Rates in, rates out.

A gate's rates are those of its post-gate generator, G = eᴸ Ḡ. The rates of the state and the
measurement are the entries of ρ − ρ̄ and M − M̄ below the top row, which trace preservation fixes.
"""

from collections.abc import Mapping

import numpy as np

from fogi_core.algebra.arrays import Real, flattened, snapped, stacked
from fogi_core.algebra.generators import (
    dual_ptms,
    generator_ptms,
    generator_to_rates,
    rates_to_generator,
)
from fogi_core.algebra.matfuncs import expm, logm
from fogi_core.algebra.paulis import check_qubits
from fogi_core.errors import FogiError
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.circuits import check_circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.physicality import trace_defects
from fogi_core.gatesets.spam import outcome_unmixing
from fogi_core.noise.space import error_space, gauge_space
from fogi_core.notation.labels import MEASUREMENT, STATE

_MOST_LOST = 0.01


def error_generators(qubits: int = 1) -> dict[str, Real]:
    """The elementary error generators H, S, C and A.

    Args:
        qubits: The number of qubits, 1 or 2.

    Returns:
        Each generator's PTM, of shape (d², d²), under the label of its rate, such as "h_X" or
        "c_X,Y".
    """
    return dict(zip(gauge_space(check_qubits(qubits)).labels, generator_ptms(qubits), strict=True))


def dual_generators(qubits: int = 1) -> dict[str, Real]:
    """The duals of the elementary error generators: a rate of L is `(dual * L).sum()`.

    Args:
        qubits: The number of qubits, 1 or 2.

    Returns:
        A matrix of shape (d², d²) under each label of `error_generators`.
    """
    return dict(zip(gauge_space(check_qubits(qubits)).labels, dual_ptms(qubits), strict=True))


@checked_arguments
def with_errors(target: GateSet, rates: Mapping[str, float]) -> GateSet:
    """Add errors to an ideal gate set, as rates. The inverse of `error_rates`.

    Args:
        target: The ideal gate set.
        rates: Rates by label, such as {"h_X(Gx)": 1e-3, "rho_Z": -2e-3}. Any left out are 0.

    Returns:
        The noisy gate set, in which each gate is G = eᴸ Ḡ.
    """
    return with_rate_vector(target, error_space(target).vector(rates))


@checked_arguments
def error_rates(noisy: GateSet, target: GateSet) -> dict[str, float]:
    """Read the error rates off a noisy gate set. The inverse of `with_errors`.

    No rate describes a loss of trace. A loss of up to 0.01 is left out, and a larger one is
    refused.

    Args:
        noisy: The gate set with its errors.
        target: The ideal gate set.

    Returns:
        Every rate by label, zeros included: first the state's, then the measurement's, then each
        gate's.
    """
    return dict(zip(error_space(target).labels, rate_vector(noisy, target).tolist(), strict=True))


def with_rate_vector(target: GateSet, rates: Real) -> GateSet:
    """`with_errors` for a vector in the order of `error_space`, with or without SPAM. Batched."""
    if missing := len(error_space(target)) - rates.shape[-1]:
        rates = stacked([np.zeros(missing), rates])
    part = {op: rates[..., block] for op, block in error_space(target).blocks.items()}
    outcomes, size = target.effects.shape
    unmixing = outcome_unmixing(outcomes, target.qubits)
    readout = part[MEASUREMENT].reshape(*rates.shape[:-1], outcomes - 1, size)
    gates = {
        name: expm(rates_to_generator(_collapsed(part[name]), target.qubits)) @ ideal
        for name, ideal in target.gates.items()
    }
    state = target.state + stacked([np.zeros(1), part[STATE]])
    return GateSet(state, target.effects + unmixing @ readout, gates)


def _collapsed(batch: Real) -> Real:
    """One vector in place of a batch of equal ones: most sliders move a single operation."""
    first = batch.reshape(-1, batch.shape[-1])[0]
    return first if (batch == first).all() else batch


def rate_vector(noisy: GateSet, target: GateSet, *, spam: bool = True) -> Real:
    """The error rates as a vector in the order of `error_space`. Batched."""
    check_comparable(noisy, target)
    parts = [generator_to_rates(error_generator(noisy, target, name)) for name in target.gates]
    for operation, defect in trace_defects(noisy).items():
        if (spam or operation in target.gates) and defect.max() > _MOST_LOST:
            raise FogiError(
                f"{operation} is not trace preserving, by {defect.max():.2g}. See GateSet for how "
                "its parts are normalised, or read an estimate with analyze."
            )
    if spam:
        readout = (noisy.measurement - target.measurement)[..., 1:, :]
        parts = [(noisy.state - target.state)[..., 1:], flattened(readout), *parts]
    return stacked(parts)


def check_comparable(noisy: GateSet, target: GateSet) -> None:
    """Refuse two gate sets that differ in their gates' names, their qubits or their outcomes."""
    if set(noisy.gates) != set(target.gates):
        raise FogiError(
            f"The gates {', '.join(noisy.gates)} do not match the gates {', '.join(target.gates)}."
        )
    if (noisy.qubits, noisy.outcomes) != (target.qubits, target.outcomes):
        raise FogiError("The two gate sets differ in their number of qubits or of outcomes.")


def error_channel(noisy: GateSet, target: GateSet, gate: str) -> Real:
    """G Ḡ⁻¹: what happens after the ideal gate. Batched."""
    check_circuit([gate], target.gates)
    check_unitary(target, gate)
    return noisy.gates[gate] @ target.gates[gate].T


def check_unitary(target: GateSet, gate: str, *, tolerance: float = 1e-9) -> None:
    """Refuse a target whose gate is not one ideal, reversible operation."""
    ptm = target.gates[gate]
    if ptm.ndim != 2 or np.abs(ptm @ ptm.T - np.eye(len(ptm))).max() > tolerance:
        raise FogiError(f"The target's gate {gate} is not unitary. Is it the noisy gate set?")


def error_generator(noisy: GateSet, target: GateSet, gate: str) -> Real:
    """L = log(G Ḡ⁻¹). Not log G − log Ḡ, which fails for half turns. Batched."""
    channel = error_channel(noisy, target, gate)
    try:
        return logm(channel)
    except FogiError as error:
        raise FogiError(f"The error on gate {gate} is too large to have rates: {error}.") from None


def spam_response(target: GateSet) -> dict[str, Real]:
    """How each elementary generator L moves the rates of ρ = eᴸρ̄ and M = M̄eᴸ, as columns."""
    ptms = generator_ptms(target.qubits)
    return {
        STATE: (ptms @ target.state)[:, 1:].T,
        MEASUREMENT: flattened((target.measurement @ ptms)[:, 1:]).T,
    }


@checked_arguments
def spam_generators(target: GateSet) -> dict[str, dict[str, float]]:
    """The paper's relevant generators: the smallest that move one SPAM rate by 1, and no other.

    With dependent effects no generator does that, and the nearest is given.

    Args:
        target: The ideal gate set.

    Returns:
        Under each SPAM rate's label, such as "rho_Z", the coefficients of its generator by label.
    """
    space, gauge = error_space(target), gauge_space(target.qubits)
    return {
        label: gauge.labelled(snapped(generator))
        for op, response in spam_response(target).items()
        for label, generator in zip(
            space.labels[space.blocks[op]], np.linalg.pinv(response, rtol=1e-9).T, strict=True
        )
    }
