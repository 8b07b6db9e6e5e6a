"""A scene and some of its sliders, computed for the browser."""

import math
import threading
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np

from fogi_core import FogiError, notation
from fogi_core.algebra import Real
from fogi_core.scenarios import Slide
from fogi_ui.parts.palette import scene_colours
from fogi_ui.stage import Json
from fogi_ui.stage.moves import in_words, moves_of
from fogi_ui.stage.notices import Notices
from fogi_ui.stage.packing import PRESENT, Packer, Readings
from fogi_ui.stage.panel import Setup
from fogi_ui.stage.panels import AnyPanel, drawn_panels, excuses
from fogi_ui.state.subjects import GateSetSubject, Slider, Subject, subject_of

_GRID = "grid"
_MOST_CROSSED = 41
"""The notches of two sliders that are swept together. Their grid has the square of this."""

_TURNS = defaultdict[int, threading.Lock](threading.Lock)
"""Scenes of one cost are built in turn. Side by side, each of NumPy's many small calls would hand
the interpreter to another visitor, and a class would take twice as long."""


@lru_cache(maxsize=48)
def scene_data(
    scene: Slide,
    sliders: tuple[str, ...] | None = None,
    *,
    brief: bool = True,
    spare: tuple[str, ...] = (),
) -> Json:
    """The scene with a whole sweep for each slider. It is shared, so callers must not change it.

    Args:
        scene: What to show.
        sliders: The ids of those on show, if not the `chosen_sliders`.
        brief: Whether to show only as many rows as a slide holds.
        spare: Sliders that come on show only when a drag in a picture takes hold of them.
    """
    subject = subject_of(scene)
    sliders = chosen_sliders(scene) if sliders is None else sliders
    with _TURNS[subject.notches]:
        return build(subject, sliders, subject.notches, brief=brief, spare=spare)


def chosen_sliders(scene: Slide) -> tuple[str, ...]:
    """The view's sliders or, if it names none and something can move, the subject's usual ones."""
    subject = subject_of(scene)
    if scene.view.sliders or not any(panel.is_live for panel in drawn_panels(subject).values()):
        return scene.view.sliders
    return subject.usual_sliders()


def json_value(value: float) -> float | None:
    """A slider's value as the browser takes it. JSON has no infinity, so "off" is null."""
    return value if math.isfinite(value) else None


def build(
    subject: Subject[Any, Any],
    slider_ids: tuple[str, ...],
    count: int,
    *,
    brief: bool,
    spare: tuple[str, ...] = (),
    crossed: tuple[str, ...] = (),
    stops: Sequence[Slide] = (),
) -> Json:
    """The scene as `Scene` in assets/stage/runtime/types.js has it, with `count` notches a slider.

    Two sliders can be moved at once if a panel asks for that; or else two or three, if they are
    `crossed`. Three have few notches, so each also gets one wherever it stands in the `stops`.
    """
    panels = drawn_panels(subject)
    crossed = next(filter(None, (panel.crossed_sliders() for panel in panels.values())), crossed)
    spare = tuple(s for s in spare if s not in crossed)
    sliders = {s: subject.slider(s) for s in (*slider_ids, *crossed, *spare)}
    notches = {
        s: slider.notches(min(count, _MOST_CROSSED) if s in crossed else count)
        for s, slider in sliders.items()
    }
    if len(crossed) > 2:
        for s in crossed:
            values = [subject_of(scene).slider(s).value for scene in (subject.scene, *stops)]
            notches[s] = _coarse(notches[s], count, values)
    sweeps = _sweeps(subject, notches, crossed)
    on_show = [slider for s, slider in sliders.items() if s not in spare]
    along = {s: sweeps[s] for s in sliders if s in sweeps and s not in spare}
    setup, packer = Setup(on_show, list(sweeps.values()), along, list(panels), brief), Packer()

    def described(panel: AnyPanel) -> Json:
        found = {key: panel.read(sweep, setup) for key, sweep in sweeps.items()}
        return panel.describe(Readings(packer, found, spare), setup)

    data: Json = {
        "title": subject.view.title,
        "caption": subject.view.caption,
        "notes": subject.view.notes,
        "moves": [
            move._asdict() | {"value": json_value(move.value), "words": in_words(move, on_show)}
            for move in moves_of(subject.view, on_show, panels)
        ],
        "colours": scene_colours(subject.scene),
        "isBrief": brief,
        "panels": [
            {"name": name, "place": panel.place, "spec": described(panel)}
            for name, panel in panels.items()
        ],
        "excuses": list(excuses(subject)),
        "warning": "",
        "notices": [],
    }
    if isinstance(subject, GateSetSubject) and any(panel.is_live for panel in panels.values()):
        data |= described(Notices(subject))
    # Every number now has its place, so the tables can be made.
    if _GRID in sweeps:
        size = math.prod(len(notches[s]) for s in crossed)
        data["grid"] = {"sliders": crossed, "table": packer.table(_GRID, size)}
    data["sliders"] = [
        _slider(slider, notches[s])
        | {"isSpare": s in spare}
        | {"table": packer.table(s, len(notches[s])) if s in sweeps else None}
        for s, slider in sliders.items()
    ]
    return data | {"numbers": packer.numbers()}


def _coarse(notches: Real, count: int, values: list[float]) -> Real:
    """About `count` of the notches, and some values. A scale of times comes with more than that."""
    kept = [*notches[:: math.ceil(len(notches) / count)], notches[-1]]
    others = [x for x in kept if not np.isclose(x, values, rtol=1e-9, atol=0).any()]
    return np.unique([*others, *values])


def _sweeps(
    subject: Subject[Any, Any], notches: Mapping[str, Real], crossed: tuple[str, ...]
) -> dict[str, Any]:
    """A slider whose notches pass a limit of the theory gets no sweep, and acts on release."""
    wanted = {s: {s: values} for s, values in notches.items()}
    if crossed:
        wanted[_GRID] = {s: notches[s] for s in crossed}
    sweeps = {PRESENT: subject.sweep({})}
    for key, settings in wanted.items():
        with suppress(FogiError):
            sweeps[key] = subject.sweep(settings)
    return sweeps


def _slider(slider: Slider, notches: Real) -> Json:
    symbol = ""
    if slider.terms and slider.kind in ("gauge", "rate"):
        factor = 2 if slider.degrees else 1  # an angle is twice its rate
        terms = {label: factor * x for label, x in slider.terms.items()}
        symbol = notation.formula(terms, notation.HTML, most=3)
    return {
        "id": slider.id,
        "kind": slider.kind,
        "name": slider.name,
        "title": slider.title,
        "operation": slider.operation,
        "symbol": symbol,
        "unit": "°" if slider.degrees else slider.unit,
        "factor": slider.degrees or 1,
        "value": json_value(slider.value),
        "notches": list(map(json_value, notches.tolist())),
    }
