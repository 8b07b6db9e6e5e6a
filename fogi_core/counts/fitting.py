"""`fit_counts`: from a laboratory's counts to FOGI values, with every reason for doubt."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from fogi_core.basis.building import shared_basis
from fogi_core.counts import verdicts
from fogi_core.counts.agreement import copied_circuits, disagreement
from fogi_core.counts.ambiguity import of_rivals
from fogi_core.counts.datasets import Dataset
from fogi_core.counts.diagnosis import diagnosis, far_from_target
from fogi_core.counts.experiments import Experiment, experiment
from fogi_core.counts.fitter import Optimum
from fogi_core.counts.passes import Pass
from fogi_core.counts.reading import read_counts
from fogi_core.counts.results import CountsFit, Workings
from fogi_core.errors import FogiError, quoted
from fogi_core.importing.analysis import of_estimate
from fogi_core.importing.estimate import Estimate, gate_list, known_gates
from fogi_core.importing.matrices import QUBIT_ORDERS
from fogi_core.likelihood.goodness import Goodness
from fogi_core.likelihood.search import Progress
from fogi_core.likelihood.simulator import Simulator
from fogi_core.noise.space import whole


def fit_counts(
    source: object,
    target: object = None,
    *,
    ideal: Iterable[str] = (),
    qubit_order: str | None = None,
    progress: Progress | None = None,
    max_length: int | None = None,
    run: str | None = None,
) -> CountsFit:
    """Fit a gate set to counts, and give its FOGI values with error bars.

    Args:
        source: A path or a file's bytes: a pyGSTi dataset, or a table of circuits and counts. Or a
            pyGSTi `DataSet`; or circuits with their counts, as a mapping or as pairs.
        target: As for `analyze`. By default it is inferred from the gates' names.
        ideal: Gates known to be perfect, such as a virtual Z. They are not fitted.
        qubit_order: "little-endian" if qubit 0 is an outcome's right bit. By default the source or
            the short circuits tell.
        progress: A function to call now and then with the share of the work done, from 0 to 1.
        max_length: Circuits of more gates than this are left out.
        run: Which of a multi-dataset's runs to fit, if `AmbiguityError` asks.

    Returns:
        The values, their error bars, the verdict on the fit, and its warnings.

    Raises:
        AmbiguityError: If the source can be read in several ways. It names the argument that would
            settle that.
    """
    if qubit_order not in (None, *QUBIT_ORDERS):
        raise FogiError(
            f"The qubit order is {' or '.join(QUBIT_ORDERS)}, not {quoted(qubit_order)}."
        )
    dataset = source if isinstance(source, Dataset) else read_counts(source, run)
    perfect, report = gate_list(ideal), progress or (lambda _: None)

    def fitted(*, whole_layers: bool) -> tuple[Experiment, Optimum]:
        own = experiment(dataset, target, qubit_order, whole_layers=whole_layers)
        own = own if max_length is None else _shortened(own, max_length)
        simulator = Simulator(own.target.gate_set, own.words, own.lengths)
        held = known_gates(perfect, own.target.gate_set.gates)
        return own, Optimum(shared_basis(own.target), simulator, own.counts, held, report)

    done, optimum = fitted(whole_layers=False)
    if done.layers and optimum.goodness.is_poor:
        # Gates may act otherwise at once than alone. Layers get errors of their own if that helps.
        with suppress(FogiError):  # more layers than a gate set can hold
            layered, other = fitted(whole_layers=True)
            gain = optimum.goodness.deviance - other.goodness.deviance
            if Goodness.of_many_counts(gain, other.fitted - optimum.fitted).is_poor:
                done, optimum = layered, other
    fit = _judged(done, optimum, max_length)
    report(1.0)
    return fit


def _shortened(done: Experiment, max_length: int) -> Experiment:
    longest = whole(max_length, "The greatest length", 0, 10**18)
    kept = [i for i, size in enumerate(done.lengths) if size <= longest]
    if not kept:
        raise FogiError(f"No circuit is that short: the shortest has {min(done.lengths):,} gates.")
    if len(kept) == len(done.words):
        return done
    note = (
        f"Circuits of over {longest:,} gates are left out: {len(done.words) - len(kept):,} of the "
        f"{len(done.words):,}."
    )
    return replace(
        done,
        words=[done.words[i] for i in kept],
        lengths=[done.lengths[i] for i in kept],
        counts=done.counts[kept],
        passes=tuple(Pass(name, counts[kept]) for name, counts in done.passes),
        notes=[note, *done.notes],
    )


def _judged(done: Experiment, optimum: Optimum, max_length: int | None) -> CountsFit:
    """The fit with its warnings, of which the gravest come first."""
    try:
        estimate = Estimate(optimum.gate_set, True)
        analysis = of_estimate(estimate, done.target, True, list(optimum.perfect))
    except FogiError as error:
        raise FogiError(far_from_target(optimum, error)) from None
    differing = disagreement(optimum, done.passes)
    copies = copied_circuits(done.passes)
    cause = diagnosis(optimum, passes_disagree=differing is not None, copies=copies)
    if cause and cause.refit and cause.refit.max_length is None:
        cause = cause._replace(refit=cause.refit._replace(max_length=max_length))
    doubts = (
        *(found.warning for found in (cause, differing) if found),
        *of_rivals(optimum),
        *verdicts.of_coverage(optimum),
        *verdicts.of_error_bars(optimum),
    )
    warnings = (
        *doubts,
        *done.notes,
        *verdicts.of_layers(done.layers),
        *analysis.warnings[1:],
    )
    return CountsFit(
        replace(analysis, warnings=warnings),
        optimum.goodness.deviance,
        optimum.degrees_of_freedom,
        Workings(done, optimum, differing, cause, doubts),
    )
