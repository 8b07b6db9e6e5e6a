"""The way down to the nearest least deviance.

A small gate set takes damped Gauss–Newton steps. For a large one a curvature costs as much as
twenty slopes, so one is kept for many steps, and corrected as in L-BFGS.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Real
from fogi_core.likelihood.deviance import Tallies, curvature, sparse_curvature
from fogi_core.likelihood.families import Family, pulled_back
from fogi_core.likelihood.simulator import Prediction, Simulator

COSTLY = 300
"""A gate set with this many entries counts as large."""
_BLOWN_UP = 1e100
_NEAR_ENOUGH = 0.25
"""When the steps run out, a promised fall in deviance of this much means half a standard error."""
_MOST_TRIES = 12
_PATIENCE = 32
"""The steps for which a kept curvature serves."""
_STIFFER, _BETWEEN_CHECKS = 2.5, 6
"""A kept weight is raised when it is too small by this factor, as checked every few steps."""
_LONGEST_IN_SINGLE = 140
"""Up to this many gates, single precision is enough for a curvature that only guides steps."""
_LEAST_DAMPING = {np.float32: 3e-7, np.float64: 1e-13}


class Point(NamedTuple):
    """Parameters, the circuits run there, and what is being made least."""

    parameters: Real
    run: Prediction
    loss: float


class Kept(NamedTuple):
    """A curvature against the entries, and the weights of the first circuits, which gave it."""

    curvature: Real
    weights: Real


class Peak(NamedTuple):
    """Where a descent ended: a peak of the likelihood, if no step promised any more."""

    parameters: Real
    run: Prediction
    loss: float
    has_settled: bool
    kept: Kept | None = None


@dataclass(frozen=True)
class Objective:
    """The deviance of the first `count` circuits, plus xᵀQx for a `penalty` Q.

    Attributes:
        least: The floor below which the likelihood is continued as a parabola.
    """

    simulator: Simulator
    tallies: Tallies
    family: Family
    penalty: Real
    count: int
    least: float

    def at(self, x: Real) -> Point:
        """The loss at these parameters; infinite if the gate set blows up."""
        run = self.simulator.run(self.family.entries(x), self.count)
        with np.errstate(all="ignore"):
            loss = self.tallies.deviances(run, self.least).sum() + x @ self.penalty @ x
        return Point(x, run, float(loss) if loss < _BLOWN_UP else np.inf)

    def slope(self, point: Point) -> Real:
        """The gradient of half the loss."""
        gradient = point.run.gradient(self.tallies.pulls(point.run, self.least))
        return self.family.chain_rule(point.parameters)(gradient) + self.penalty @ point.parameters

    @property
    def precision(self) -> type[np.floating]:
        """The floating-point type in which curvatures are summed."""
        is_short = self.simulator.lengths[self.count - 1] <= _LONGEST_IN_SINGLE
        return np.float32 if is_short and self.simulator.width >= COSTLY else np.float64

    def weights(self, point: Point) -> Real:
        """The curvature of half the deviance against each chance."""
        if self.simulator.width >= COSTLY:
            return self.tallies.cautious_weights(point.run, self.least)
        return self.tallies.weights(point.run, self.least)

    def lasting_weights(self, point: Point) -> Real:
        """The weights, without the walls that rise where a chance comes near zero for a while."""
        counts, shots = self.tallies.counts[: self.count], self.tallies.shots[: self.count]
        return np.minimum(self.weights(point), _STIFFER * shots**2 / np.maximum(counts, 1))

    def entry_curvature(self, run: Prediction, weights: Real, kept: Kept | None) -> Kept:
        """The Gauss–Newton curvature. What is `kept` is only extended to the circuits it lacks."""
        if kept is None:
            return Kept(curvature(run, weights, self.precision), weights)
        if (done := len(kept.weights)) == self.count:
            return kept
        more = curvature(run.of(np.arange(done, self.count)), weights[done:], self.precision)
        return Kept(kept.curvature + more, np.vstack([kept.weights, weights[done:]]))

    def stiffened(self, run: Prediction, weights: Real, kept: Kept) -> Kept:
        """A kept curvature, with those of its weights raised that are far too small. Few are."""
        gains = np.where(weights > _STIFFER * kept.weights, weights - kept.weights, 0)
        if not gains.any():
            return kept
        more = sparse_curvature(run, gains, self.precision)
        return Kept(kept.curvature + more, kept.weights + gains)

    def curvature(self, parameters: Real, kept: Kept) -> Real:
        """The curvature of half the loss, against the parameters."""
        return pulled_back(kept.curvature, self.family.chain_rule(parameters)) + self.penalty


def minimise(
    objective: Objective, start: Real, enough: float, steps: int, kept: Kept | None = None
) -> Peak:
    """Step down until less than `enough` is left to gain, with at most `steps` curvatures."""
    point = objective.at(start)
    if np.isinf(point.loss):
        return Peak(*point, has_settled=False)
    if objective.simulator.width < COSTLY:
        return _gauss_newton(objective, point, enough, steps, kept)
    return _quasi_newton(objective, point, enough, steps, kept)


def _gauss_newton(
    objective: Objective, point: Point, enough: float, steps: int, kept: Kept | None
) -> Peak:
    """Levenberg and Marquardt's method. A curvature of fewer circuits serves the first step."""
    damping, promised = 0.0, np.inf
    for _ in range(steps):
        partial = kept if kept and len(kept.weights) < objective.count else None
        kept = objective.entry_curvature(point.run, objective.weights(point), partial)
        slope = objective.slope(point)
        bowl = objective.curvature(point.parameters, kept)
        for _ in range(_MOST_TRIES):
            step = -solved(cholesky(bowl, damping), slope)
            promised = float(-2 * slope @ step - step @ bowl @ step)
            trial = objective.at(point.parameters + step)
            if trial.loss <= point.loss or promised < min(enough, 1e-3):
                break
            damping = max(10 * damping, 1e-4)
        else:
            break
        gain = point.loss - trial.loss
        if gain >= 0:
            point = trial
        # A step that kept its promise has left little more than its error to gain.
        left = promised if enough < 1 else min(promised, 2 * abs(promised - gain))
        if left < enough and (damping < 1e-3 or promised < 1e-4):
            return Peak(*point, has_settled=True, kept=kept)
        if gain > promised / 2:
            damping /= 10
    return Peak(*point, has_settled=promised < _NEAR_ENOUGH, kept=kept)


def _quasi_newton(
    objective: Objective, point: Point, enough: float, steps: int, kept: Kept | None
) -> Peak:
    """L-BFGS, started from the Gauss–Newton curvature. That is renewed when steps grow slow."""
    slope, promised = objective.slope(point), np.inf
    for _ in range(steps):
        kept = objective.entry_curvature(point.run, objective.lasting_weights(point), kept)
        history, factored = list[tuple[Real, Real]](), None
        for done in range(_PATIENCE):
            if done % _BETWEEN_CHECKS == 0:
                kept = objective.stiffened(point.run, objective.lasting_weights(point), kept)
                walled = objective.stiffened(point.run, objective.weights(point), kept)
                if walled is not factored:
                    bowl = objective.curvature(point.parameters, factored := walled)
                    factor = cholesky(bowl, _LEAST_DAMPING[objective.precision])
            step = -_corrected(factor, history, slope)
            promised = float(-slope @ step)
            if promised < enough:
                return Peak(*point, has_settled=True, kept=kept)
            if (trial := _backtracked(objective, point, step, promised)) is None:
                break
            moved, new_slope = trial.parameters - point.parameters, objective.slope(trial)
            if moved @ (new_slope - slope) > 0:
                history.append((moved, new_slope - slope))
            point, slope = trial, new_slope
        kept = None
    return Peak(*point, has_settled=promised < _NEAR_ENOUGH)


def _corrected(factor: Real, history: Sequence[tuple[Real, Real]], slope: Real) -> Real:
    """The two-loop recursion: curvature⁻¹ · slope, corrected by past steps and their slopes."""
    shares = []
    for moved, change in reversed(history):
        shares.append(moved @ slope / (moved @ change))
        slope = slope - shares[-1] * change
    step = solved(factor, slope)
    for (moved, change), share in zip(history, reversed(shares), strict=True):
        step = step + (share - change @ step / (moved @ change)) * moved
    return step


def _backtracked(objective: Objective, point: Point, step: Real, promised: float) -> Point | None:
    """A point along the step that is lower. Each try is at the bottom of a parabola."""
    share = 1.0
    for _ in range(_MOST_TRIES):
        trial = objective.at(point.parameters + share * step)
        gain, linear = point.loss - trial.loss, 2 * share * promised
        if gain > 0.1 * linear:
            return trial
        share *= max(0.1, linear / (linear - gain) / 2)
    return None


def cholesky(bowl: Real, damping: float = 0.0) -> Real:
    """L, with LLᵀ the curvature, whose diagonal is raised by `damping` or as far as that needs."""
    diagonal = bowl.diagonal()
    scales, damping = diagonal + 1e-9 * diagonal.mean() + 1e-300, max(damping, 1e-15)
    while damping < 1e6:
        damped = bowl.copy()
        np.fill_diagonal(damped, diagonal + damping * scales)
        factor, failed = scipy.linalg.lapack.dpotrf(damped.T, lower=True, overwrite_a=True)
        if not failed:
            return np.asarray(factor)
        damping *= 30
    return np.eye(len(bowl)) * _BLOWN_UP


def solved(factor: Real, vectors: Real) -> Real:
    """curvature⁻¹ · vectors, from the curvature's `cholesky`."""
    return np.asarray(scipy.linalg.cho_solve((factor, True), vectors, check_finite=False))
