"""A slide's moves as the frames of a film, at the pace at which the stage plays them."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from fogi_core.scenarios import Move, Slide
from fogi_ui.stage import Json
from fogi_ui.stage.exports.encoding import FRAMES_PER_SECOND
from fogi_ui.stage.exports.printer import Job, Order, Pose, Step, content_of
from fogi_ui.stage.scene import json_value, scene_data
from fogi_ui.stage.stops import moves_on, stops_of

_SWING_FRAMES = 5 * FRAMES_PER_SECOND
_GLIDE_FRAMES = round(0.9 * FRAMES_PER_SECOND)
_PAUSE_FRAMES = FRAMES_PER_SECOND
_BATCH = 12
"""The most frames in one message from the browser."""


class Frame(NamedTuple):
    """One of a film's `stops`, by its place among them, in some pose."""

    stop: int
    pose: Pose


class Film(NamedTuple):
    """What a film shows. One that is a lone swing ends where it began, and so `loops`."""

    stops: list[Slide]
    frames: list[Frame]
    loops: bool

    @property
    def moves(self) -> bool:
        """Whether any frame differs from another."""
        return len(set(self.frames)) > 1


def film_of(slide: Slide) -> Film:
    """Each move in turn, with a pause before and after it."""
    moves, stops = moves_on(slide), stops_of(slide)
    loops = [move.verb for move in moves] == ["swing"]
    frames, stop = [], 0
    for played, move in enumerate(moves):
        concealed = tuple(later.name for later in moves[played:] if later.verb == "show")
        rest = Frame(stop, Pose(concealed=concealed))
        frames += [rest] * (0 if loops else _PAUSE_FRAMES)
        for notch in _notches(move, scene_data(stops[stop])["sliders"]):
            frames.append(rest if notch is None else Frame(stop, Pose(move.name, notch, concealed)))
        stop += move.verb == "set"
    frames += [Frame(stop, Pose())] * (0 if loops else 2 * _PAUSE_FRAMES)
    return Film(stops, frames, loops)


def _notches(move: Move, sliders: Sequence[Json]) -> Iterator[int | None]:
    """Where a move holds its slider in each frame. None is home, which may lie between notches."""
    slider = next((slider for slider in sliders if slider["id"] == move.name), None)
    if move.verb == "show" or not slider or not slider["table"]:
        return
    notches = slider["notches"]
    home = _nearest(notches, slider["value"])
    if move.verb == "swing":
        path = _swing(home, len(notches))
    else:
        goal = _nearest(notches, json_value(move.value))
        path = [_eased(home, goal, i / _GLIDE_FRAMES) for i in range(_GLIDE_FRAMES)]
    yield from (None if notch == home else notch for notch in path)


def _swing(home: int, count: int) -> list[int]:
    """To the top, to the bottom and home. The way down has the same frames as the way up."""
    cycle = [_eased(0, count - 1, 2 * i / _SWING_FRAMES) for i in range(_SWING_FRAMES)]
    start = min(range(_SWING_FRAMES // 2 + 1), key=lambda i: abs(cycle[i] - home))
    return [home, *cycle[start + 1 :], *cycle[:start]]


def _eased(start: int, end: int, phase: float) -> int:
    return round(start + (end - start) * (1 - math.cos(math.pi * phase)) / 2)


def _nearest(notches: list[float | None], value: float | None) -> int:
    """None is "off", which is near nothing else."""

    def gap(notch: float | None) -> float:
        if notch is None or value is None:
            return 0 if notch == value else math.inf
        return abs(notch - value)

    return notches.index(min(notches, key=gap))


def shoot(film: Film, kind: Literal["png", "jpeg"], scale: float, top: int = 0) -> Job[list[bytes]]:
    """The picture of each frame. Equal frames are drawn once."""
    distinct, pictures = list(dict.fromkeys(film.frames)), dict[Frame, bytes]()
    for stop, slide in enumerate(film.stops):
        own = [frame for frame in distinct if frame.stop == stop]
        for start in range(0, len(own), _BATCH):
            batch = own[start : start + _BATCH]
            order = Order(slide, kind, [frame.pose for frame in batch], scale, top)
            reply = yield Step(len(pictures) / len(distinct), order)
            pictures.update(zip(batch, map(content_of, reply["pictures"]), strict=True))
    return [pictures[frame] for frame in film.frames]
