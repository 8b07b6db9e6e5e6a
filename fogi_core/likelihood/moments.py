"""The mean and the variance of the deviance that shot noise gives, for any number of shots.

With many counts, a circuit of m outcomes has the mean m − 1 and the variance 2(m − 1). With few it
does not: one shot at p = ½ always gives 1.39. A circuit's deviance is a sum over its outcomes of

    d(n) = 2n log(n / λ) − 2(n − λ),  where λ = shots × p and n is binomial.

So its mean is a sum of binomial means. For the variance, each d is expanded in the binomial's
orthogonal (Krawtchouk) polynomials. Those of degree r, for two outcomes of one circuit, have the
correlation ρʳ, where ρ is that of the two counts. The first two degrees are exact for one or two
shots and for very many, and are within a few per cent between.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import xlogy

from fogi_core.algebra.arrays import Real

_MANY = 10
"""From this many expected counts, a series in 1/λ is used. Below, every n is gone through."""
_MOST_COUNTS = 40


class Moments(NamedTuple):
    """What shot noise does to each circuit's deviance, if the chances are the true ones.

    Attributes:
        mean: Shape (circuits,), as is `variance`.
        slopes: How the mean changes with each chance: shape (circuits, outcomes).
        absorbed: For each outcome, how much of its share of the fitted parameters is taken off the
            deviance's excess. It is 1 for many counts. It is 0 for one shot, since fitting then
            lowers the mean, which comes from the fitted chances, as much as the deviance.
    """

    mean: Real
    variance: Real
    slopes: Real
    absorbed: Real


def deviance_moments(chances: Real, shots: Real) -> Moments:
    """The moments for positive `chances`, with a column of `shots`, one for each circuit."""
    p = chances / chances.sum(axis=1, keepdims=True)
    q, shots = 1 - p, np.broadcast_to(np.maximum(shots.round(), 1), p.shape)
    is_few = shots * p < _MANY
    terms = np.empty((4, *p.shape))
    terms[:, is_few] = _by_sum(p[is_few], shots[is_few])
    terms[:, ~is_few] = _by_series(p[~is_few], shots[~is_few])
    mean, variance, slopes, absorbed = terms
    linear = slopes * np.sqrt(p * q / shots)
    quadratic = absorbed * q * np.sqrt(2 * shots / np.maximum(shots - 1, 1))
    odds = p / q
    together = _cross(quadratic * odds) - _cross(linear * np.sqrt(odds))
    return Moments(
        mean.sum(axis=1), np.maximum(variance.sum(axis=1) + together, 0), slopes, absorbed
    )


def _cross(terms: Real) -> Real:
    """Σ aᵢ aⱼ over all i ≠ j, in each row."""
    return np.asarray(2 * (terms[:, 1:] * terms[:, :-1].cumsum(axis=1)).sum(axis=1))


def _by_series(p: Real, shots: Real) -> tuple[Real, Real, Real, Real]:
    q, expected = 1 - p, shots * p
    mean = q + (1 - p**2) / (6 * expected) + q / (6 * expected**2)
    slope = -1 - (1 + p**2) / (6 * expected * p)
    absorbed = 1 + 1 / (6 * expected**2)
    cubic = 2 * (q / expected) * q**2 / 3
    variance = slope**2 * p * q / shots + 2 * (absorbed * q) ** 2 * shots / (shots - 1) + cubic
    return mean, variance, slope, absorbed


def _by_sum(p: Real, shots: Real) -> tuple[Real, Real, Real, Real]:
    q, expected = 1 - p, shots * p
    chance, sums = np.exp(shots * np.log1p(-p)), np.zeros((4, len(p)))
    for n in range(int(min(_MOST_COUNTS, shots.max(initial=0))) + 1):
        miss = n - expected
        d = 2 * (xlogy(n, n) - n * np.log(expected) - miss)
        second_degree = miss**2 - (q - p) * miss - expected * q
        sums += chance * d * np.array([np.ones_like(d), d, miss, second_degree])
        chance = chance * (shots - n) / (n + 1) * p / q
    mean, square, first, second = sums
    return mean, square - mean**2, first / (p * q), second / (2 * expected * q**2)
