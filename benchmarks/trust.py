"""Whether a fit's numbers deserve trust, on experiments that are drawn at random."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from benchmarks.experiments import Experiment, between, germ_experiment, random_experiment
from benchmarks.report import Result
from fogi_core import CountsFit, FogiError, fit_counts, fogi_coordinates
from fogi_core.algebra import Real

_FAR = 5
"""A value is wrong if it misses the truth by this many standard errors."""


def _misses(fit: CountsFit, experiment: Experiment) -> Real:
    """Those of the determined values, in standard errors."""
    misses = fit.values - fogi_coordinates(fit.basis, experiment.device)
    return np.asarray(np.abs(misses / fit.standard_errors)[np.isfinite(fit.standard_errors)])


def _calibration(qubits: int, shots: int, experiments: int) -> Result:
    rng, misses, n_sigmas = np.random.default_rng([qubits, shots]), [], []
    said = Counter[str]()
    for _ in range(experiments):
        experiment = random_experiment(rng, qubits)
        with suppress(FogiError):  # too few shots in all
            fit = fit_counts(
                experiment.counts(shots, rng), experiment.target, qubit_order="big-endian"
            )
            misses.append(_misses(fit, experiment))
            n_sigmas.append(fit.n_sigma)
            words = ("poor", "ambiguous", "disagree", "rough")
            said.update(word for word in words if word in " ".join(fit.warnings))
    alarms = ", ".join(f"{count} “{word}”" for word, count in said.items()) or "no warning"
    return Result(
        f"{experiments} experiments on {qubits} qubit(s), with {shots} shot(s) a circuit",
        f"{np.mean(np.concatenate(misses) < 1.96):.1%} covered; Nσ = {np.mean(n_sigmas):.1f} ± "
        f"{np.std(n_sigmas):.1f}; {alarms}; {experiments - len(misses)} refused",
        "93–97%" if shots >= 100 else "",
    )


def one_qubit() -> Iterator[Result]:
    """The share of 95% intervals that cover the truth, the verdict, and false alarms."""
    for shots in (1, 10, 100, 1000, 100_000):
        yield _calibration(1, shots, 200)


def two_qubits() -> Iterator[Result]:
    """The same for fewer experiments, each of which has 1023 values."""
    for shots in (10, 100, 1000):
        yield _calibration(2, shots, 16)


def gaps() -> Iterator[Result]:
    """Doubling lengths up to at most 16, and then one that is 8 to 1000 times as long."""
    rng, ends, experiments = np.random.default_rng(0), Counter[str](), 100
    for _ in range(experiments):
        short = [2**power for power in range(rng.integers(1, 6))]
        experiment = germ_experiment(rng, 1, [*short, int(short[-1] * between(rng, 8, 1000))])
        counts = experiment.counts(int(between(rng, 50, 3000)), rng)
        fit = fit_counts(counts, experiment.target)
        result = "right" if _misses(fit, experiment).max() < _FAR else "wrong"
        ends[f"{result} {'with a' if fit.workings.doubts else 'with no'} warning"] += 1
    yield Result(
        f"{experiments} experiments with a gap in their lengths",
        "; ".join(f"{count} {end}" for end, count in sorted(ends.items())),
        "None wrong with no warning",
    )
