"""From the visitor's files to runs with values. A file that fails stops no other."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from fogi_core import Analysis, CountsFit, FogiError, Scenario, analyze, fit_counts
from fogi_core.counts import Dataset, guessed_targets, holds_counts, read_runs
from fogi_core.importing import gate_to_text, inferred_target, read_source
from fogi_ui.parts.runs import Results, worked_out


@dataclass
class Sources:
    """The runs that the files hold, by name.

    Attributes:
        contents: Each run's counts, or the file of its estimate.
        targets: For each run, the inferred target of each gate, as text.
        failures: Why a file gave no run.
    """

    contents: dict[str, Dataset | bytes] = field(default_factory=dict)
    targets: dict[str, dict[str, str]] = field(default_factory=dict)
    failures: dict[str, FogiError] = field(default_factory=dict)

    @property
    def usual_targets(self) -> dict[str, str]:
        """Every run's gates, each with the first target that was inferred for it."""
        found: dict[str, str] = {}
        for own in self.targets.values():
            found |= {gate: found.get(gate) or text for gate, text in own.items()}
        return found

    @property
    def has_estimates(self) -> bool:
        """Whether any run is not counts."""
        return any(isinstance(content, bytes) for content in self.contents.values())


def read_files(files: dict[str, bytes], answers: dict[str, Any]) -> Sources:
    """A file of several runs gives each under its own name, after the file's if there are more."""
    sources = Sources()
    for file, content in files.items():
        try:
            runs: dict[str, Dataset | bytes] = (
                {**read_runs(content)} if holds_counts(content) else {"": content}
            )
            for run, held in runs.items():
                name = f"{file}: {run}" if run and len(files) > 1 else run or file
                sources.targets[name] = _usual_targets(held, answers)
                sources.contents[name] = held
        except FogiError as error:
            sources.failures[file] = error
    return sources


def _usual_targets(content: Dataset | bytes, answers: dict[str, Any]) -> dict[str, str]:
    if isinstance(content, Dataset):
        return guessed_targets(content, None)
    found = read_source(content, **answers)
    target = found.target if isinstance(found, Scenario) else inferred_target(found, {}).target
    return {gate.name: gate_to_text(gate) for gate in target.gates}


def analysed(
    sources: Sources,
    target: object,
    ideal: tuple[str, ...],
    max_length: int | None,
    options: dict[str, Any],
    report: Callable[[float], object],
) -> Results:
    """Fit the counts up to `max_length`, and analyse the estimates with these `options`."""
    names = list(sources.contents)

    def work(name: str, own_target: object, own_ideal: list[str]) -> CountsFit | Analysis:
        def progress(share: float) -> None:
            report((names.index(name) + share) / len(names))

        progress(0)
        if isinstance(content := sources.contents[name], Dataset):
            return fit_counts(
                content, own_target, ideal=own_ideal, max_length=max_length, progress=progress
            )
        return analyze(content, own_target, ideal=own_ideal, **options)

    results = worked_out(sources.targets, target, ideal, work)
    return replace(results, failures=sources.failures | results.failures)
