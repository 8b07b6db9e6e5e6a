"""`fogi fit`. It does not load Streamlit."""

import argparse
from typing import Any

from fogi_core import AmbiguityError, CountsFit, FogiError, fit_counts
from fogi_core.counts import (
    Dataset,
    FitSummary,
    guessed_targets,
    read_counts,
    read_runs,
    simplest,
    summarise,
)
from fogi_core.errors import quoted
from fogi_core.gatesets import format_circuit
from fogi_ui.commands import reports, side_by_side
from fogi_ui.parts.fit_sentences import fit_findings, fit_sentence, needed_errors, shot_noise_only
from fogi_ui.parts.runs import worked_out


def run(options: argparse.Namespace) -> None:
    """Print the fit, or exit with the reason for refusing the counts on standard error."""
    with reports.refusals():
        if options.run is None:
            datasets = read_runs(options.file)
        else:
            datasets = {options.run: read_counts(options.file, options.run)}
        if len(datasets) > 1:
            _several(datasets, options)
            return
        (dataset,) = datasets.values()
        fit = _fitted(dataset, options.target, options.ideal, options)
        reports.save(fit.scenario, options.save)
    reports.show(_report(fit, summarise(fit), simplify=options.simplify), options.form)


def _fitted(
    counts: Dataset, target: object, ideal: list[str], options: argparse.Namespace
) -> CountsFit:
    order, longest = options.qubit_order, options.max_length
    return fit_counts(counts, target, ideal=ideal, qubit_order=order, max_length=longest)


def _several(datasets: dict[str, Dataset], options: argparse.Namespace) -> None:
    flags = {"--save": options.save, "--simplify": options.simplify}
    flags["--latex"] = options.form == "latex"
    if flag := next((flag for flag, is_given in flags.items() if is_given), None):
        message = f"{flag} is for one run, and the file holds {len(datasets)}."
        raise AmbiguityError(message, "run", datasets)

    def work(name: str, target: object, ideal: list[str]) -> CountsFit:
        return _fitted(datasets[name], target, ideal, options)

    gates = {name: guessed_targets(x, options.qubit_order) for name, x in datasets.items()}
    results = worked_out(gates, options.target, options.ideal, work)
    if not results.runs:
        name, error = next(iter(results.failures.items()))
        raise FogiError(f"No run can be fitted. In {quoted(name)}: {error}")
    own = {
        name: _report(results.fits[name], summary, simplify=False)
        for name, summary in results.runs.items()
        if isinstance(summary, FitSummary)
    }
    side_by_side.show(results, own, options.form)


def _report(fit: CountsFit, summary: FitSummary, *, simplify: bool) -> reports.Report:
    said = [*fit_findings(summary), fit_sentence(summary)]
    if reminder := shot_noise_only(summary):
        said.append(reminder)
    extra: dict[str, Any] = {
        "infidelity_budget_errors": reports.budget_json(summary.budget_errors),
        "deviance": fit.deviance,
        "degrees_of_freedom": fit.degrees_of_freedom,
        "expected_deviance": fit.expected_deviance,
        "n_sigma": fit.n_sigma,
        "is_poor": fit.is_poor,
        "scatter": fit.scatter,
        "missing_circuits": list(map(format_circuit, fit.missing_circuits)),
        "cause": fit.cause,
        "refit": fit.refit._asdict() if fit.refit else None,
        "rivals": [{"rise": rival.rise, "values": rival.values.tolist()} for rival in fit.rivals],
        "passes": [
            {
                "name": name,
                "values": values.tolist(),
                "standard_errors": list(map(reports.finite, errors.tolist())),
            }
            for name, values, errors in fit.passes
        ],
    }
    if simplify:
        few = simplest(fit)
        said += ["", *needed_errors(few, summary)]
        extra["needed"] = [
            {"name": p.name, "value": x, "standard_error": e} for p, x, e in few.rows
        ]
    return reports.Report(
        fit.analysis,
        fit.table(),
        heading="Standard error",
        column="standard_error",
        findings=said,
        extra=extra,
        extra_columns={"standard_error": list(map(reports.finite, fit.standard_errors.tolist()))},
        budget_errors=summary.budget_errors,
        doubts=summary.doubts,
        advice=_how_to_refit(fit),
    )


def _how_to_refit(fit: CountsFit) -> list[str]:
    if not fit.refit:
        return []
    if fit.cause != "assumption":
        return [f"To refit, add --max-length {fit.refit.max_length}."]
    if not fit.refit.ideal:
        return ["To refit, leave out --ideal."]
    return [f"To refit, give only --ideal {','.join(fit.refit.ideal)}."]
