"""Which error path a scene is about, and the sliders that move it."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from fogi_core import FogiError, FogiProperty, Scenario, Target
from fogi_core.algebra import Real, unit
from fogi_core.analysis import ERROR_KINDS, ErrorPath
from fogi_core.gatesets import Circuit, format_circuit, parse_circuit
from fogi_core.noise import error_space
from fogi_ui.state.controls import control
from fogi_ui.state.staging import (
    best_gauge,
    error_sliders,
    errors_in_use,
    gauge_sliders,
    gauges_in_use,
    knob_choices,
)
from fogi_ui.state.sweeps import UNRESOLVED, Sweep

STRENGTHS = {"turn": 0.5, "shift": 4.0, "squeeze": 2.0, "shear": 2.0}
"""Weights that put the arrows on the footing of the view's scale."""

FIRST_STEP = "first step"
"""The last part of the panel's option, if it shows what the gauge adds to one repeat."""

_LONGEST_SEQUENCE = 16
_MOVABLE = 3
"""An error counts for this much more if the scene's gauge slider moves it."""

_MOST_ERRORS = 2
_NEARLY_ALL = 0.9999


@lru_cache(maxsize=128)
def error_path(target: Target, sequence: Circuit, kind: str) -> ErrorPath:
    """The path of one kind of error, for the rates of a scenario on this target."""
    ideal = target.gate_set
    return ErrorPath(ideal, error_space(ideal, spam=target.spam), sequence, kind)


def typed_sequence(scenario: Scenario, text: str) -> Circuit:
    """The gates of a typed sequence that is short enough to draw."""
    sequence = parse_circuit(text, scenario.ideal.gates)
    if len(sequence) > _LONGEST_SEQUENCE:
        raise FogiError(
            f"A sequence to repeat can have at most {_LONGEST_SEQUENCE} gates, but this has "
            f"{len(sequence)}."
        )
    return sequence


def path_row(path: ErrorPath, *, is_first_step: bool = False) -> str:
    """The row of a view that makes the panel show this path."""
    row = f"path:{format_circuit(path.sequence)}; {path.kind}"
    return f"{row}; {FIRST_STEP}" if is_first_step else row


def amplifying_path(target: Target, sequence: Circuit, row: Real) -> ErrorPath:
    """The path that adds up most of a property's row or, if none does, that holds most of it."""

    def likeness(path: ErrorPath) -> tuple[float, float]:
        parts = unit(path.arrow) @ row
        growing = parts[:1] if path.angle else parts
        return round(float(np.linalg.norm(growing)), 6), float(np.linalg.norm(parts))

    return max((error_path(target, sequence, kind) for kind in ERROR_KINDS), key=likeness)


def featured_path(scenario: Scenario, sequence: Circuit = (), kind: str = "") -> ErrorPath:
    """The path that the view's error slider moves most, or else that of the largest error.

    Only what is not given is chosen: the gate, the kind of error, or both.
    """
    sequences = [sequence] if sequence else [(gate,) for gate in scenario.ideal.gates]
    kinds = [kind] if kind else ERROR_KINDS
    paths = [error_path(scenario.target, one, each) for each in kinds for one in sequences]
    if len(paths) == 1:
        return paths[0]

    def sizes(rates: Real) -> Real:
        return np.array([STRENGTHS[p.kind] * np.linalg.norm(p.arrow @ rates) for p in paths])

    weights = np.ones(len(paths))
    for slider in gauge_sliders(scenario):
        weights[sizes(travel(scenario, slider)) > UNRESOLVED] = _MOVABLE
    travels = [travel(scenario, slider) for slider in error_sliders(scenario)[:1]]
    for rates in (*travels, Sweep.of(scenario).linear):
        if (found := sizes(rates)).max() > UNRESOLVED:
            return paths[int((weights * found / found.max()).round(6).argmax())]
    return paths[int(weights.argmax())]


def travel(scenario: Scenario, slider_id: str) -> Real:
    """The first-order change in the rates from one end of a slider to the other."""
    slider = control(scenario, slider_id)
    sweep = slider.sweep(slider.notches(3)[[0, -1]])
    first, last = sweep.linear + sweep.shift
    return np.asarray(last - first)


def advancing_property(scenario: Scenario, path: ErrorPath) -> tuple[FogiProperty, float] | None:
    """The property that the path's advance is a multiple of, if any is, with that multiple."""
    rows, advance = scenario.basis.matrix, path.arrow[0]
    multiples = rows @ advance / (rows**2).sum(axis=1)
    misses = np.abs(multiples[:, None] * rows - advance).max(axis=1)
    best = int(misses.argmin())
    if misses[best] > UNRESOLVED or not advance.any():
        return None
    return scenario.basis[best], float(multiples[best])


def path_sliders(scenario: Scenario, path: ErrorPath) -> list[str]:
    """The gauges that can remove the loop and any that is applied, then the errors that matter."""
    gauges, errors = _telling_sliders(replace(scenario, gauge={}), path)
    applied = [s for s in gauges_in_use(scenario) if abs(control(scenario, s).value) > UNRESOLVED]
    return list(dict.fromkeys([*gauges, *applied, *errors]))


@lru_cache(maxsize=16)
def _telling_sliders(scenario: Scenario, path: ErrorPath) -> tuple[list[str], list[str]]:
    """Those of the gauge, and those of errors. They are kept while only the gauge moves."""
    gauges = _loop_gauges(scenario, path) or gauge_sliders(scenario)[:1] or [best_gauge(scenario)]
    return gauges, _errors(scenario, path)


def _moves(scenario: Scenario, path: ErrorPath, sliders: Iterable[str]) -> dict[str, Real]:
    """How each slider moves the arrow, leaving out those that do not."""
    moves = {slider: path.arrow @ travel(scenario, slider) for slider in sliders}
    return {slider: move for slider, move in moves.items() if np.abs(move).max() > UNRESOLVED}


def _loop_gauges(scenario: Scenario, path: ErrorPath) -> list[str]:
    """One slider if that can remove the loop, and otherwise two. The view's own come first."""
    reach = np.linalg.norm(path.reading[1:], axis=0).round(6)
    labels = [scenario.gauge_space.labels[i] for i in np.argsort(-reach, kind="stable") if reach[i]]
    moves = _moves(scenario, path, [*gauge_sliders(scenario), *(f"gauge:{x}" for x in labels)])
    ways = {slider: unit(move[1:]) for slider, move in moves.items()}
    loop = path.arrow[1:] @ Sweep.of(scenario).linear
    if not ways or np.linalg.norm(loop) < UNRESOLVED:
        return list(ways)[:1]
    for slider, way in ways.items():
        if abs(way @ unit(loop)) > _NEARLY_ALL:
            return [slider]
    first = next(iter(ways))
    return [first, min(ways, key=lambda slider: abs(ways[slider] @ ways[first]).round(6))]


def _errors(scenario: Scenario, path: ErrorPath) -> list[str]:
    """Those in use that move the arrow, and one each for along and across if none of them does."""
    moves = _moves(scenario, path, errors_in_use(scenario))
    chosen = dict(list(moves.items())[:_MOST_ERRORS])
    knobs = [s for s in knob_choices(scenario) if "_deg(" in s and path.kind == "turn"]
    knobs = [s for s in knobs if control(scenario, s).operation in path.sequence]
    rates = [f"rate:{scenario.space.labels[i]}" for i in np.flatnonzero(path.arrow.any(axis=0))]
    spare = _moves(scenario, path, knobs) or _moves(scenario, path, rates)
    for part in (slice(0, 1), slice(1, 3)):
        shares = {s: round(float(np.linalg.norm(unit(x)[part])), 6) for s, x in spare.items()}
        is_moved = any(np.abs(move[part]).max() > UNRESOLVED for move in chosen.values())
        if not is_moved and any(shares.values()):
            best = max(shares, key=shares.__getitem__)
            chosen[best] = spare[best]
    return list(chosen)
