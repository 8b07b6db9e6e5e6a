"""From the visitor's files to runs with values. A file that fails stops no other."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from fogi_core import Analysis, CountsFit, FogiError, Scenario, analyze, fit_counts
from fogi_core.counts import Dataset, guessed_targets, holds_counts, read_runs
from fogi_core.importing import gate_to_text, inferred_target, read_source
from fogi_ui.parts.runs import Results, worked_out
from fogi_ui.views.importing.given import Given

_SPARE_RUNS = 8


@dataclass
class Sources:
    """The runs that the files hold, by name.

    Attributes:
        contents: Each run's counts, or the file of its estimate.
        targets: For each run, the inferred target of each gate, as text.
        origins: For each run, the content of its file and its own name in there.
        failures: Why a file gave no run.
    """

    contents: dict[str, Dataset | bytes] = field(default_factory=dict)
    targets: dict[str, dict[str, str]] = field(default_factory=dict)
    origins: dict[str, tuple[bytes, str]] = field(default_factory=dict)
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


def read_files(files: dict[str, bytes], answers: Mapping[str, Any]) -> Sources:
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
                sources.origins[name] = content, run
        except FogiError as error:
            sources.failures[file] = error
    return sources


def _usual_targets(content: Dataset | bytes, answers: Mapping[str, Any]) -> dict[str, str]:
    if isinstance(content, Dataset):
        return guessed_targets(content, None)
    found = read_source(content, **answers)
    target = found.target if isinstance(found, Scenario) else inferred_target(found, {}).target
    return {gate.name: gate_to_text(gate) for gate in target.gates}


class Recent:
    """The last fits and analyses, so that Undo, or one more file, does not fit the others again."""

    def __init__(self) -> None:
        self._found: list[tuple[object, CountsFit | Analysis]] = []
        self._room = 0

    def make_room(self, runs: int) -> None:
        """Hold this many runs twice over, before and after a change, and a few more."""
        self._room = max(self._room, 2 * runs + _SPARE_RUNS)

    def get(
        self, subject: object, make: Callable[[], CountsFit | Analysis]
    ) -> CountsFit | Analysis:
        """What was made for this subject, which is made now if it is not held."""
        held = [found for other, found in self._found if other == subject]
        found = held[0] if held else make()
        others = [pair for pair in self._found if pair[0] != subject]
        self._found = [*others, (subject, found)][-self._room :]
        return found


def analysed(
    sources: Sources, given: Given, recent: Recent, report: Callable[[float], object]
) -> Results:
    """Fit the counts, and analyse the estimates. `report` hears what share is done."""
    names, usual = list(sources.contents), sources.usual_targets
    recent.make_room(len(names))

    def work(name: str, target: object, ideal: list[str]) -> CountsFit | Analysis:
        def progress(share: float) -> None:
            report((names.index(name) + share) / len(names))

        progress(0)
        options: dict[str, Any] = {"ideal": ideal}
        make: Callable[[], CountsFit | Analysis]
        if isinstance(content := sources.contents[name], Dataset):
            options |= {"max_length": given.max_length}
            make = partial(fit_counts, content, target, progress=progress, **options)
        else:
            options |= {**given.answers, "fix_gauge": given.fix_gauge}
            make = partial(analyze, content, target, **options)
        return recent.get((sources.origins[name], target, options), make)

    ideal = [gate for gate in usual if gate in given.ideal]
    results = worked_out(sources.targets, given.target(usual), ideal, work)
    return replace(results, failures=sources.failures | results.failures)
