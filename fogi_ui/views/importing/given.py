"""What a visitor has entered on the Import page, as one frozen value."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import count

from fogi_core import CountsFit, Target
from fogi_core.counts import in_natural_order
from fogi_ui.state import session
from fogi_ui.state.history import History

PASTED = "Pasted text"
"""The name that pasted text has among the files."""

INFERRED, FROM_FILE = "Inferred from the gates", "From a file"
"""The choices of a target that are not presets."""


@dataclass(frozen=True)
class Given:
    """Files, and what the visitor has said about them.

    Attributes:
        files: Their contents, by name.
        pasted: Text, which counts as one more file.
        is_sample: Whether the app made the files. The visitor's own then take their place.
        is_year: Whether the stored runs of one ion stand in for files.
        answers: To the questions that reading has raised, by the name of the reader's option.
        choices: The possible answers to those questions.
        known_target: The target of counts that another page simulated.
        target_choice: `INFERRED`, `FROM_FILE` or the name of a preset.
        target_file: The name and the content of the file for `FROM_FILE`.
        typed: The targets that the visitor has retyped, by gate.
        ideal: The gates that are ticked as perfect.
        fix_gauge: Whether an estimate's gauge is fixed before it is analysed.
        max_length: The gates in the longest circuit that is fitted; None for all circuits.
        order: The runs' names, if the visitor has changed their order.
    """

    files: Mapping[str, bytes] = field(default_factory=dict)
    pasted: str = ""
    is_sample: bool = False
    is_year: bool = False
    answers: Mapping[str, str] = field(default_factory=dict)
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    known_target: Target | None = None
    target_choice: str = INFERRED
    target_file: tuple[str, bytes] | None = None
    typed: Mapping[str, str] = field(default_factory=dict)
    ideal: tuple[str, ...] = ()
    fix_gauge: bool = True
    max_length: int | None = None
    order: tuple[str, ...] = ()

    @property
    def contents(self) -> dict[str, bytes]:
        """Everything that is to be read, by name."""
        if not self.pasted.strip():
            return dict(self.files)
        return {**self.files, PASTED: f"{self.pasted}\n".lstrip().encode(errors="replace")}

    def with_files(self, uploads: Iterable[tuple[str, bytes]]) -> "Given":
        """With more files. One whose name is taken gets a number, unless it is the same file."""
        own = self._own()
        files = dict(own.files)
        for name, content in uploads:
            names = (name if n == 1 else f"{name} ({n})" for n in count(1))
            free = next(x for x in names if x != PASTED and files.get(x, content) == content)
            files[free] = content
        return replace(own, files={name: files[name] for name in in_natural_order(files)})

    def with_pasted(self, text: str) -> "Given":
        """With this as the pasted text."""
        return replace(self._own(), pasted=text)._unless_empty()

    def without(self, name: str) -> "Given":
        """Without one file, or the pasted text."""
        files = {other: content for other, content in self.files.items() if other != name}
        return replace(
            self, files=files, pasted="" if name == PASTED else self.pasted
        )._unless_empty()

    def _own(self) -> "Given":
        return Given() if self.is_sample or self.is_year else self

    def _unless_empty(self) -> "Given":
        """What was said about some files goes with the last of them."""
        return self if self.contents else Given()

    def answered(self, option: str, answer: str | None, choices: tuple[str, ...]) -> "Given":
        """With the answer to a question. None takes the answer back."""
        answers = {other: old for other, old in self.answers.items() if other != option}
        if answer is not None:
            answers[option] = answer
        return replace(self, answers=answers, choices={**self.choices, option: choices})

    def retyped(self, gate: str, target: str) -> "Given":
        """With one gate's target as it was typed."""
        return replace(self, typed={**self.typed, gate: target})

    def ticked(self, gate: str, is_perfect: bool) -> "Given":
        """With one gate's tick set or cleared."""
        others = tuple(name for name in self.ideal if name != gate)
        return replace(self, ideal=(*others, gate) if is_perfect else others)

    def for_refit(self, fit: CountsFit) -> "Given":
        """With the settings that would test the cause of this fit's misfit."""
        if fit.refit is None:
            return self
        freed = set(fit.gate_set.gates) - set(fit.refit.ideal)
        ideal = tuple(gate for gate in self.ideal if gate not in freed)
        return replace(self, ideal=ideal, max_length=fit.refit.max_length)

    def target(self, usual: Mapping[str, str]) -> object:
        """The target as the readers take it; None if each gate's `usual` one stands."""
        if self.known_target:
            return self.known_target
        if self.target_choice == FROM_FILE:
            return self.target_file[1] if self.target_file else None
        if self.target_choice != INFERRED:
            return self.target_choice
        typed = {gate: self.typed.get(gate, words) for gate, words in usual.items()}
        return None if typed == usual else {gate: words for gate, words in typed.items() if words}

    def in_order(self, names: Collection[str]) -> list[str]:
        """These runs as the visitor ordered them. Any that they have not placed come last."""
        placed = [name for name in self.order if name in names]
        return placed + [name for name in names if name not in placed]


def visitors_inputs() -> History[Given]:
    """What this visitor has entered, with its past."""
    return session.kept("import", lambda: History(Given()))


def put(inputs: History[Given], **changes: object) -> None:
    """Set some fields, as one step that can be undone."""
    inputs.attempt(lambda given: replace(given, **changes))  # type: ignore[arg-type]
