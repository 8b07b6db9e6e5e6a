"""What every subject offers: sliders, sweeps and a stored form."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, ClassVar, Generic, Protocol, TypeAlias, TypeVar

from fogi_core.algebra import Real
from fogi_core.scenarios import Scene, Slide, slide_to_dict

Action: TypeAlias = Mapping[str, Any]
"""What a visitor did on the stage, as `Action` in assets/stage/runtime/types.js has it."""

SceneT = TypeVar("SceneT", bound=Slide)
SweepT = TypeVar("SweepT")


class Slider(Protocol):
    """One adjustable number of a scene.

    Attributes:
        id: Its name in stored views, such as "gauge:h_Z" or "noise:T1_us".
        kind: "gauge", "rate", "fogi" or "noise".
        title: What it does, in plain words.
        terms: The rates or gauge generators that it stands for, if any.
        operation: The operation that it belongs to, if it belongs to one.
        value: Where it stands.
        degrees: If it is shown as an angle, the degrees that a value of 1 makes; otherwise 0.
    """

    id: str
    kind: str
    title: str
    terms: dict[str, float]
    operation: str
    value: float
    unit: str
    degrees: float

    @property
    def name(self) -> str:
        """What a screen reader calls it."""

    def notches(self, count: int) -> Real:
        """About `count` values, in order. They do not depend on where it stands."""

    def moved(self, value: float) -> Scene:
        """The scene with the slider at one value."""


class Subject(ABC, Generic[SceneT, SweepT]):
    """The subject of a frozen scene. A sweep is that subject at many settings at once.

    Attributes:
        noun: What a sentence calls it.
        page: The script of the page on which it is edited.
    """

    noun: ClassVar[str]
    page: ClassVar[str]

    def __init__(self, scene: SceneT) -> None:
        self.scene, self.view = scene, scene.view

    @property
    @abstractmethod
    def notches(self) -> int:
        """How many positions a slider has. A costly sweep gets fewer."""

    @abstractmethod
    def slider(self, slider_id: str) -> Slider:
        """The slider with this id."""

    @abstractmethod
    def usual_sliders(self) -> tuple[str, ...]:
        """The ids of the sliders to show if the view names none."""

    @abstractmethod
    def sweep(self, settings: Mapping[str, Real]) -> SweepT:
        """The subject at every combination of some sliders' values, the last changing fastest.

        With no settings, it is the subject just as it stands. A value that passes a limit of the
        theory raises `FogiError`.
        """

    @abstractmethod
    def after(self, action: Action) -> SceneT:
        """The scene after one action on the stage."""

    def stored(self) -> dict[str, Any]:
        """The scene as the plain JSON values of a file or a slide."""
        return slide_to_dict(self.scene)
