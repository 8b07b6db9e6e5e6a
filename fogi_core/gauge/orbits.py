"""Exact gauge transformations, and the orbits that they trace."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from fogi_core.algebra.arrays import Real, as_real
from fogi_core.algebra.generators import generator_to_rates, rates_to_generator
from fogi_core.algebra.matfuncs import expm, logm
from fogi_core.algebra.paulis import check_qubits, count_qubits
from fogi_core.errors import FogiError
from fogi_core.gatesets.arguments import Batch, checked_arguments
from fogi_core.gatesets.gateset import GateSet, as_transformation
from fogi_core.noise.space import gauge_space


def exponential(coefficients: Real, qubits: int) -> Real:
    """T = exp(Σ kᵢ Lᵢ) for a vector in the order of `gauge_space`. Batched."""
    return expm(rates_to_generator(coefficients, qubits))


def gauge_transformation(gauge: Mapping[str, float], *, qubits: int = 1) -> Real:
    """The gauge transformation T = eᴷ, for `GateSet.transformed`.

    Args:
        gauge: The coefficients of K by label, such as {"h_Z": 0.005}.
        qubits: The number of qubits, 1 or 2.

    Returns:
        T as a PTM, with shape (d², d²).
    """
    return exponential(gauge_space(check_qubits(qubits)).vector(gauge), qubits)


@checked_arguments
def gauge_orbit(gate_set: Batch, direction: Mapping[str, float], amounts: ArrayLike) -> GateSet:
    """Move a gate set along one gauge direction, by each of several amounts.

    Args:
        gate_set: A gate set, or a batch of them.
        direction: The coefficients of the gauge generator K by label, such as {"h_Z": 1}.
        amounts: An array of numbers. Each gives the gauge T = exp(amount × K).

    Returns:
        A batch of gate sets, with the shape of `amounts` broadcast against any batch that was
        given.
    """
    k = gauge_space(gate_set.qubits).vector(direction)
    steps = np.multiply.outer(as_real(amounts, "The amounts"), k)
    if not steps.size:
        raise FogiError("An orbit needs at least one amount.")
    return gate_set.transformed(exponential(steps, gate_set.qubits))


def gauge_coefficients(transformation: Real) -> dict[str, float]:
    """The generator K = log T of a gauge transformation. The inverse of `gauge_transformation`.

    Args:
        transformation: T, a trace-preserving PTM of shape (d², d²).

    Returns:
        The coefficients of K by label, zeros left out.
    """
    if (t := as_real(transformation, "The gauge transformation")).ndim != 2:
        raise FogiError(f"The gauge transformation must be one matrix, but has shape {t.shape}.")
    qubits = count_qubits(len(t), 4, "The gauge transformation")
    t = as_transformation(t, qubits)
    try:
        k = generator_to_rates(logm(t))
    except FogiError as error:
        raise FogiError(f"The gauge transformation has no generator: {error}.") from None
    return gauge_space(qubits).labelled(k.round(13))
