"""What an export asks of a browser, and what it gets back. hosts/printer.js is the other half."""

import io
from base64 import b64decode
from collections.abc import Generator, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias, TypeVar

from PIL import Image

from fogi_core import FogiError
from fogi_core.scenarios import Slide
from fogi_ui.stage import Json
from fogi_ui.stage.scene import scene_data
from fogi_ui.stage.standalone import page_html, script_json

WIDTH, HEIGHT = 1280, 720
"""A slide is laid out at this size, whatever the size of its pictures."""

_MOST_PIXELS = 3840 * 2160
_GARBLED = "A picture did not arrive whole. Try again."
_TOO_FULL = {
    "small": "is too full to read from the back of a room.",
    "cut": "is too full, and part of it is cut off.",
}


class Pose(NamedTuple):
    """A slide at one moment.

    Attributes:
        slider: The id of the one that is away from home, if one is.
        notch: Where that slider stands.
        concealed: The panels that a later move will show.
    """

    slider: str = ""
    notch: int = 0
    concealed: tuple[str, ...] = ()


@dataclass(frozen=True)
class Order:
    """Some pictures of one slide. `Order` in hosts/printer.js explains the fields."""

    slide: Slide
    format: Literal["svg", "png", "jpeg", "outline"] = "svg"
    poses: Sequence[Pose] = (Pose(),)
    scale: float = 1
    top: int = 0
    part: str = ""
    tracer: str = ""

    def as_text(self) -> str:
        """As the printer's `printOrder` takes it."""
        poses = [
            {
                "notches": {pose.slider: pose.notch} if pose.slider else {},
                "coming": [{"verb": "show", "name": name} for name in pose.concealed],
            }
            for pose in self.poses
        ]
        fields = {name: value for name, value in vars(self).items() if name != "slide"}
        return script_json(fields | {"scene": scene_data(self.slide), "poses": poses})


class Step(NamedTuple):
    """A job pauses at each of these, and is sent the printer's reply.

    Attributes:
        done: The share of the job that lies behind it.
        order: What to print, or None if it pauses only to tell of its progress.
    """

    done: float
    order: Order | None = None


class Export(NamedTuple):
    """A finished file, and what its maker should know about it."""

    content: bytes
    remarks: tuple[str, ...] = ()


Result = TypeVar("Result")
Job: TypeAlias = Generator[Step, Json, Result]


def printer_page(slides: Iterable[Slide]) -> str:
    """A page that can print these slides."""
    return page_html("Printer", "printer", slides, "null")


def content_of(picture: str) -> bytes:
    """The file in a data URL."""
    try:
        return b64decode(picture.partition(",")[2], validate=True)
    except ValueError:
        raise FogiError(_GARBLED) from None


def image_of(content: bytes) -> Image.Image:
    """A picture that a browser sent. It is checked, since that browser may be anyone's."""
    with suppress(ValueError, OSError, Image.DecompressionBombError):
        image = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
        if image.width * image.height <= _MOST_PIXELS:
            return image.convert("RGB")
    raise FogiError(_GARBLED)


def share_of(job: Job[Result], start: float, end: float) -> Job[Result]:
    """A job as part of a longer one, whose progress it takes from `start` to `end`."""
    try:
        step = next(job)
        while True:
            step = job.send((yield Step(start + (end - start) * step.done, step.order)))
    except StopIteration as stop:
        return stop.value


def remarks_on(fullness: Mapping[int, str]) -> tuple[str, ...]:
    """A sentence for each slide, by its number, that the printer found too full."""
    return tuple(
        f"{f'Slide {number}' if len(fullness) > 1 else 'The slide'} {_TOO_FULL[fault]}"
        for number, fault in fullness.items()
        if fault
    )
