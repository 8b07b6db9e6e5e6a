"""Fits of counts that a program holds for a known target: in FOGI values, or in raw rates."""

import warnings
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import scipy.linalg
import scipy.special
from numpy.typing import ArrayLike

from fogi_core.algebra.arrays import Real, as_real
from fogi_core.basis.properties import FogiBasis
from fogi_core.counts.ambiguity import of_rivals
from fogi_core.counts.fitter import Optimum
from fogi_core.errors import FogiError
from fogi_core.experiments.simulation import Counts, simulator_of
from fogi_core.fixing.aligning import aligned
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.circuits import Circuit, as_circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.likelihood.descent import Peak
from fogi_core.likelihood.deviance import Tallies, sensitivity
from fogi_core.likelihood.families import RateFamily, pulled_back
from fogi_core.likelihood.information import Information
from fogi_core.likelihood.search import Search
from fogi_core.likelihood.simulator import Simulator
from fogi_core.noise.rates import check_comparable, rate_vector
from fogi_core.noise.space import error_space

_HEDGE = 1.0
"""Counts added to each outcome in working out its variance, so that none is taken as certain."""
_FLAT = 1e-6
"""A direction that moves the chances less than this, beside the strongest, is flat."""


class Fit(NamedTuple):
    """The best fit to some counts.

    Attributes:
        values: The estimate of each parameter.
        errors: Its standard error; infinite if the counts do not determine it.
        strengths: How sharply the counts fix each principal direction: 1 / its standard error.
        flat: The number of directions that they do not fix at all.
        chi_squared: The weighted sum of squared misses.
        p_value: The chance that shot noise alone would miss by as much.
    """

    values: Real
    errors: Real
    strengths: Real
    flat: int
    chi_squared: float
    p_value: float


@checked_arguments
def fit_fogi(basis: FogiBasis, counts: Counts) -> Fit:
    """Fit FOGI values to counts, in any basis of a known target.

    The values and error bars are those that `fit_counts` gives. If rival peaks explain the counts
    about as well, it warns that the fit is ambiguous.

    Args:
        basis: A FOGI basis of the target, with SPAM.
        counts: Each circuit's counts by outcome, as `sample_counts` gives them.

    Returns:
        A `Fit` with one value and one standard error for each property.
    """
    if not basis.spam:
        raise FogiError("A fit needs the basis with SPAM, since every circuit depends on it.")
    optimum = Optimum(basis, *_checked(basis.target, counts))
    if not optimum.coverage.unseen.size:  # along what the circuits hide, a search may creep on
        _check_settled(optimum.peak)
    for said in of_rivals(optimum):
        warnings.warn(said, stacklevel=3)
    seen = scipy.linalg.null_space(optimum.coverage.unseen.T)
    variances = np.linalg.eigvalsh(seen.T @ optimum.covariance @ seen)
    strengths = np.maximum(variances, 1e-30) ** -0.5
    return _fit(optimum.search, optimum.peak, optimum.values, optimum.standard_errors, strengths)


@checked_arguments
def fit_rates(target: GateSet, counts: Counts, *, start: GateSet | None = None) -> Fit:
    """Fit raw error rates to counts. The result depends on the gauge in which the fit starts.

    The search moves only in the directions that the circuits see at its start.

    Args:
        target: The ideal gate set.
        counts: Each circuit's counts by outcome, as `sample_counts` gives them.
        start: The gate set to start from. The default is the target.

    Returns:
        A `Fit` with one value and one standard error for each rate, in the order of `error_rates`.
        A rate that a gauge can change has an infinite error.
    """
    first = np.zeros(len(error_space(target))) if start is None else rate_vector(start, target)
    simulator, seen = _checked(target, counts)
    family, zero = RateFamily(target, first, np.eye(len(first))), 0 * first
    squares, axes = np.linalg.eigh(
        pulled_back(sensitivity(simulator, family.entries(zero)), family.chain_rule(zero))
    )
    firm = axes[:, squares > _FLAT**2 * squares[-1]]
    free = np.zeros((firm.shape[1],) * 2)
    search = Search(
        simulator, Tallies(seen[simulator.order]), family._replace(directions=firm.T), free
    )
    peak = search.from_afar(zero @ firm).peaks[0]
    _check_settled(peak)
    information = Information(search, peak, firm.shape[1])
    is_loose = (firm**2).sum(axis=1) < 1 - _FLAT
    errors = np.where(is_loose, np.inf, np.sqrt(information.covariance(firm).diagonal()))
    strengths = np.asarray(scipy.linalg.svdvals(information.factor), dtype=float)
    return _fit(search, peak, first + firm @ peak.parameters, errors, strengths)


@checked_arguments
def fogi_coordinates(basis: FogiBasis, noisy: GateSet) -> Real:
    """The values for which `basis.gate_set` is exactly this device: what a fit converges to.

    They are those in the gauge that favours the gates, and differ from `basis.values(noisy)` at
    second order. For an informationally complete target with SPAM, no gauge changes them.

    Args:
        basis: The target's FOGI basis.
        noisy: The gate set with its errors.

    Returns:
        One value for each property.
    """
    check_comparable(noisy, basis.target)
    return basis.values(aligned(noisy, basis.target, spam=basis.spam))


def _checked(target: GateSet, counts: Mapping[Circuit, ArrayLike]) -> tuple[Simulator, Real]:
    seen = as_real(list(counts.values()), "The counts")
    if seen.shape[1:] != (len(target.outcomes),) or seen.min() < 0 or not seen.sum(axis=1).all():
        raise FogiError(
            f"Each circuit needs {len(target.outcomes)} counts, none negative and not all zero."
        )
    return simulator_of(target, (as_circuit(circuit, target.gates) for circuit in counts)), seen


def _check_settled(peak: Peak) -> None:
    if not peak.has_settled:
        raise FogiError(
            "The fit does not settle: the shots are too few, the errors too large, or the target "
            "so near a special one that some errors barely show."
        )


def _fit(search: Search, peak: Peak, values: Real, errors: Real, strengths: Real) -> Fit:
    """`strengths` are those of the directions that are not flat, the greatest first."""
    counts, expected = search.tallies.counts, search.tallies.shots * peak.run.chances
    misses = float(np.sum((counts - expected) ** 2 / (np.maximum(expected, 0) + _HEDGE)))
    flat, freedom = len(values) - len(strengths), counts.size - len(counts) - len(strengths)
    chance = float(scipy.special.chdtrc(freedom, misses)) if freedom > 0 else 1.0
    return Fit(values, errors, np.pad(strengths, (0, flat)), flat, misses, chance)
