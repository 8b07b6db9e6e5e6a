"""What a panel is. docs/architecture.md gives the recipe for adding one."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar, Generic, Literal, TypeVar

from fogi_core import Scenario
from fogi_core.algebra import Real
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings
from fogi_ui.state.subjects import ChipSubject, GateSetSubject, Slider, Subject
from fogi_ui.state.sweeps import Sweep

SubjectT = TypeVar("SubjectT", bound=Subject[Any, Any])
SweepT = TypeVar("SweepT")


@dataclass(frozen=True, eq=False)
class Setup(Generic[SweepT]):
    """What all the panels of one scene share.

    Attributes:
        sliders: Those on show.
        sweeps: The subject as it stands, and then along each slider.
        along: The sweep of each slider on show, by its id. One that passes a limit has none.
        panels: The names of the panels that are drawn.
        is_brief: Whether there is room for only a few rows, as on a slide.
    """

    sliders: list[Slider]
    sweeps: list[SweepT]
    along: Mapping[str, SweepT]
    panels: list[str]
    is_brief: bool


class Panel(ABC, Generic[SubjectT, SweepT]):
    """The Python half of a panel. It says when the panel applies, and computes all that it shows.

    Attributes:
        title: Its name in menus and sentences.
        about: The kind of subject that it can show.
        place: Its part of the stage: a large "picture", a "board" beside the pictures, a "wide"
            board beneath them, or "rows" of numbers in a card.
        is_live: Whether sliders move it.
        library: A script that its JavaScript half needs, which is loaded only with this panel.
    """

    title: ClassVar[str]
    about: ClassVar[type[Subject[Any, Any]]] = Subject  # type: ignore[type-abstract]
    place: ClassVar[Literal["picture", "board", "wide", "rows"]]
    is_live: ClassVar[bool] = True
    library: ClassVar[Path | None] = None

    def __init__(self, subject: SubjectT) -> None:
        self.subject = subject

    def stand_in(self) -> str:
        """The name of a panel that does this one's job in this scene, or "" if none does."""
        return ""

    def why_not(self) -> str:
        """Why it cannot show this subject, to follow "is not shown: ". It is "" if it can."""
        return ""

    def crossed_sliders(self) -> tuple[str, str] | None:
        """The ids of two sliders that it moves at once. They are then swept together."""
        return None

    def read(self, sweep: SweepT, setup: Setup[SweepT]) -> dict[str, Real]:
        """Every number that a slider can move, as vectors by name.

        Each has the sweep's batch axis in front or, if it holds still in that sweep, may lack it.
        """
        return {}

    @abstractmethod
    def describe(self, readings: Readings, setup: Setup[SweepT]) -> Json:
        """What the JavaScript half is shown: its words, and where it finds its readings."""

    @classmethod
    def is_figure(cls) -> bool:
        """Whether it can be saved for a paper, as every panel that has `data` can."""
        return cls.data is not Panel.data

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        """What it shows, unmagnified, as the rows of a CSV file.

        Args:
            spec: What `describe` returned.
            numbers: Those of the scene as it stands, in which `spec` has its places.
        """
        return iter(())


class GateSetPanel(Panel[GateSetSubject, Sweep]):
    """A panel for a gate set or a fit."""

    about = GateSetSubject

    @property
    def scenario(self) -> Scenario:
        """The scene."""
        return self.subject.scene


class ChipPanel(Panel[ChipSubject, Real]):
    """A panel for a chip."""

    about = ChipSubject
