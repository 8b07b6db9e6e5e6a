"""The likelihood of counts, as a deviance: twice the log-likelihood lost against a perfect fit.

A fit may try a chance of zero or less, and a count of zero rewards it for that. So below a small
floor each term is continued as a parabola, which is least near the observed frequency.
"""

import numpy as np
import scipy.linalg
from numpy.typing import DTypeLike

from fogi_core.algebra.arrays import Real
from fogi_core.likelihood.simulator import Prediction, Simulator

_LEAST_EXPECTED = 0.01


class Tallies:
    """Each circuit's counts, in the order of a `Simulator`.

    Attributes:
        floor: For each circuit, a chance so low that the likelihood proper holds wherever a count
            could be expected. Each method can be given a higher one, which is `least`.
    """

    def __init__(self, counts: Real) -> None:
        self.counts, self.shots = counts, counts.sum(axis=1, keepdims=True)
        self.floor = _LEAST_EXPECTED / np.maximum(self.shots, 100)
        self._frequencies = np.where(counts > 0, counts / self.shots, 1)

    def _terms(self, run: Prediction, least: float) -> tuple[Real, Real, Real, Real]:
        """The run's counts, shots and floors, and its chances raised to the floors."""
        count = len(run.chances)
        floor = np.maximum(self.floor[:count], least)
        raised = np.maximum(run.chances, floor)
        return self.counts[:count], self.shots[:count], floor, raised

    def deviances(self, run: Prediction, least: float = 0.0) -> Real:
        """Each circuit's deviance. It is not finite if the gate set has blown up."""
        n, shots, _, p = self._terms(run, least)
        with np.errstate(all="ignore"):
            below = run.chances / p - 1
            logs = np.log(self._frequencies[: len(p)] / p) - below
            return np.asarray((2 * n * logs + np.maximum(n, shots * p) * below**2).sum(axis=1))

    def rough_misfit(self, run: Prediction, least: float) -> float:
        """Pearson's χ² over what shot noise gives it. No rare outcome can count for much."""
        n, shots, _, p = self._terms(run, least)
        scales, chances = np.maximum(shots * p, 0.25), np.clip(run.chances, least / 10, 1)
        with np.errstate(all="ignore"):
            squares = np.sum((n - shots * run.chances) ** 2 / scales)
            ratio = squares / np.sum(shots * chances * (1 - chances) / scales)
        return float(np.nan_to_num(ratio, nan=np.inf))

    def pulls(self, run: Prediction, least: float) -> Real:
        """The slope of half the deviance against each chance."""
        n, shots, _, p = self._terms(run, least)
        return (np.maximum(n, shots * p) * (run.chances / p - 1) - n) / p

    def weights(self, run: Prediction, least: float) -> Real:
        """The curvature of half the deviance against each chance.

        An outcome that never came has none above the floor. It gets some, or steps would hit that.
        """
        n, shots, floor, p = self._terms(run, least)
        return np.maximum(n, shots * np.sqrt(floor * p)) / p**2

    def cautious_weights(self, run: Prediction, least: float) -> Real:
        """The `weights`, raised to at least shots / chance, so that a step seldom passes zero."""
        n, shots, _, p = self._terms(run, least)
        return np.maximum(n, shots * p) / p**2


def curvature(run: Prediction, weights: Real, precision: DTypeLike = np.float64) -> Real:
    """Σ weight ∇p ∇pᵀ, over all circuits and outcomes.

    The last outcome's ∇p is minus the sum of the others. So the weights on those are a diagonal
    plus a constant, whose square root has a closed form.
    """
    roots = np.sqrt(weights[:, :-1])
    u = np.sqrt(weights[:, -1:]) / roots
    norm = np.sqrt(1 + (u * u).sum(axis=1, keepdims=True))
    mixes = (np.eye(u.shape[1]) + u[:, :, None] * (u / (1 + norm))[:, None]) * roots[:, None]
    return _squared_slopes(run, mixes, precision)


def sparse_curvature(run: Prediction, weights: Real, precision: DTypeLike) -> Real:
    """Like `curvature`, but quicker when a few weights are positive and the rest are zero."""
    circuits, outcomes = weights.nonzero()
    last = weights.shape[1] - 1
    mixes = np.vstack([np.eye(last), -np.ones(last)])[outcomes] * weights[weights > 0, None] ** 0.5
    return _squared_slopes(run.of(circuits), mixes[:, None], precision)


def _squared_slopes(run: Prediction, mixes: Real, precision: DTypeLike) -> Real:
    add_square, upper = scipy.linalg.get_blas_funcs("syrk", dtype=np.dtype(precision)), None
    for _, rows in run.slopes(mixes.astype(precision)):
        upper = add_square(1.0, rows.T, 0.0 if upper is None else 1.0, upper, overwrite_c=True)
    assert upper is not None
    whole = np.add(upper, upper.T, dtype=float)
    np.fill_diagonal(whole, upper.diagonal())
    return whole


def sensitivity(
    simulator: Simulator, entries: Real, count: int | None = None, precision: DTypeLike = np.float64
) -> Real:
    """Σ ∇p ∇pᵀ, with long circuits scaled down. Its null space is what no number of shots shows."""
    run = simulator.run(entries, count)
    lengths = simulator.lengths[: len(run.chances), None]
    return curvature(run, np.ones_like(run.chances) / (1.0 + lengths) ** 2, precision)
