"""Seeded random errors that are physical."""

import numpy as np

from fogi_core.algebra.arrays import Real, applied
from fogi_core.algebra.generators import rates_to_generator
from fogi_core.algebra.matfuncs import expm
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.rates import rate_vector
from fogi_core.noise.space import error_space, finite

MAX_SIZE = 0.1
_DECIMALS_KEPT = 5


@checked_arguments
def random_errors(
    target: GateSet, seed: int, *, size: float = 0.005, spam: bool = True
) -> dict[str, float]:
    """Draw a random Lindblad error for every operation.

    Args:
        target: The ideal gate set.
        seed: A whole number from 0 up.
        size: Roughly the largest rate in each operation's generator. It is at most 0.1.
        spam: Whether the state and the measurement get errors too.

    Returns:
        Rates by label, for `with_errors`. The gate set that they give is completely positive.
    """
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise FogiError(f"The seed must be a whole number from 0 up, not {quoted(seed)}.")
    if not 0 < finite(size, "The size") <= MAX_SIZE:
        raise FogiError(f"A random error's size must lie between 0 and {MAX_SIZE}, not {size:g}.")
    rng = np.random.default_rng(seed)
    before, after, *channels = (
        expm(rates_to_generator(size * _lindblad_rates(rng, target.qubits), target.qubits))
        for _ in target.operations
    )
    gates = {n: e @ ideal for (n, ideal), e in zip(target.gates.items(), channels, strict=True)}
    noisy = GateSet(applied(before, target.state), target.effects @ after, gates)
    # A few significant figures keep files and links short; the error is well inside the CP set.
    decimals = _DECIMALS_KEPT - int(np.floor(np.log10(size)))
    rates = rate_vector(noisy, target, spam=spam).round(decimals)
    return error_space(target, spam=spam).labelled(rates)


def _lindblad_rates(rng: np.random.Generator, qubits: int) -> Real:
    """Uniform h, with s, c and a read off a positive matrix of trace ¾."""
    n = 4**qubits - 1
    root = rng.normal(size=(n, 2 * n)) + 1j * rng.normal(size=(n, 2 * n))
    matrix = root @ root.conj().T
    matrix *= 0.75 / np.trace(matrix).real
    upper = matrix[np.triu_indices(n, 1)]
    return np.concatenate([rng.uniform(-1, 1, n), np.diag(matrix).real, upper.real, upper.imag])
