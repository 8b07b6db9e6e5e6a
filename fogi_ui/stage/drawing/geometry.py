"""The readings that the device picture is drawn from, and the numbers that label it.

Shapes are magnified at zero gauge, and the magnified gauge then moves them as one body. Labels are
never magnified, and come from the gate set in its gauge.
"""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from fogi_core import FogiBasis, GateSet
from fogi_core.algebra import Real, flattened, length, stacked
from fogi_core.analysis import (
    Turn,
    angle_between_axes,
    bloch_vector,
    ellipsoid,
    magnified,
    magnified_vector,
    tilt,
)
from fogi_core.gatesets import Circuit, Drive, drive
from fogi_ui.stage.drawing.lens import Lens
from fogi_ui.state.sweeps import Sweep

ARROW = 1.12
"""How far a gate's arrow reaches, in radii."""

RULER = 1.6
"""A poor readout has its planes p = 0 and p = 1 far out. The ruler is cut off here."""

_RULER_DISC = 0.2


def geometry(sweep: Sweep, lens: Lens) -> dict[str, Real]:
    """Every reading of the picture, and how far from the origin it reaches."""
    scenario = sweep.scenario
    errors = {gate: sweep.errors[..., scenario.space.blocks[gate]] for gate in scenario.ideal.gates}
    body = magnified(sweep.noisy, scenario.ideal, errors, of_gates=lens.gates, of_spam=lens.spam)
    found = {"gauge": flattened(ellipsoid(sweep.gauge, lens.gates))}
    found |= _device(sweep, body, lens.gates) | _labels(sweep)
    return found | {"extent": _extent(found)}


@lru_cache(maxsize=32)
def wedges(basis: FogiBasis) -> list[tuple[str, ...]]:
    """The pairs of gates whose misalignment is a property."""
    return list(dict.fromkeys(p.operations for p in basis if p.kind.startswith("Axis misalign")))


def _axis(turn: Turn, pulse: Drive, factor: float) -> Real:
    return magnified_vector(turn.axis, pulse.axis, factor) if pulse.angle else turn.axis


def _path(gate_set: GateSet, circuit: Circuit) -> Real:
    return stacked(list(map(bloch_vector, gate_set.trajectory(circuit))))


def _device(sweep: Sweep, body: GateSet, factor: float) -> dict[str, Real]:
    ideal, found = sweep.scenario.ideal, {}
    for gate, ptm in ideal.gates.items():
        pulse, turn = drive(ptm), sweep.turns_at_zero_gauge[gate]
        found[f"body axis {gate}"] = _axis(turn, pulse, factor)
        found[f"body excess {gate}"] = factor * (turn.angle - pulse.angle)[..., None]
        found[f"body image {gate}"] = flattened((body.gates[gate] @ ptm.T)[..., 1:, :])
    ends = np.array(ruler_ends(ideal))
    offset, contrast = body.effects[..., 0, :1] / 2, length(body.effects[..., 0, 1:]) / 2
    found["body ruler"] = (ends - offset) / np.maximum(contrast, 1e-6)
    found["body effects"] = flattened(body.effects[..., 1:] / ideal.effects[:, :1])
    found["body path"] = _path(body, sweep.scenario.circuit)
    return found


def ruler_ends(ideal: GateSet) -> tuple[float, float]:
    """The least and the greatest chance of the first outcome."""
    offset, contrast = ideal.effects[0, 0] / 2, np.linalg.norm(ideal.effects[0, 1:]) / 2
    return float(offset - contrast), float(offset + contrast)


def _contrast(ideal: GateSet) -> float:
    return float(np.linalg.norm(ideal.effects[0, 1:])) or 1.0


def _labels(sweep: Sweep) -> dict[str, Real]:
    """Angles are sent as their excess over the target's, which keeps their digits in a sweep."""
    scenario, now, found = sweep.scenario, sweep.gate_set, {}
    ideal = scenario.ideal
    pulses = {gate: drive(ptm) for gate, ptm in ideal.gates.items()}
    for gate, pulse in pulses.items():
        found[f"off {gate}"] = tilt(sweep.turns[gate].axis, pulse.axis)
        found[f"excess {gate}"] = sweep.turns[gate].angle - pulse.angle
    for a, b in wedges(scenario.basis):
        angle = angle_between_axes(now, ideal, {g: sweep.turns[g].angle for g in (a, b)})
        found[f"excess {a} {b}"] = angle - tilt(pulses[a].axis, pulses[b].axis)
    found["off state"] = tilt(bloch_vector(now.state), bloch_vector(ideal.state))
    found["off ruler"] = tilt(now.effects[..., 0, 1:], ideal.effects[0, 1:])
    return {name: np.degrees(angle)[..., None] for name, angle in found.items()} | {
        "state length": length(bloch_vector(now.state)),
        "ruler length": length(now.effects[..., 0, 1:]) / _contrast(ideal),
        "chance at once": now.probabilities(())[..., :1],
        "chance": now.probabilities(scenario.circuit)[..., :1],
    }


def _split(flat: Real, size: int = 3) -> Real:
    return flat.reshape(*flat.shape[:-1], -1, size)


def _farthest(flat_map: Real, radius: Real | float = 1.0) -> Real:
    """A bound on how far from the origin a map (t | A) takes a ball of this radius."""
    rows = _split(flat_map, 4)
    squares = np.linalg.eigvalsh(rows[..., 1:] @ np.swapaxes(rows[..., 1:], -1, -2))
    return np.asarray(length(rows[..., 0]) + radius * np.sqrt(squares[..., -1:]))


def _largest(parts: list[Real]) -> Real:
    return np.asarray(stacked(parts).max(axis=-1, keepdims=True))


def _extent(found: Mapping[str, Real]) -> Real:
    """How far from the origin anything is drawn. The picture is scaled to hold it."""
    parts = [_farthest(x) for name, x in found.items() if name.startswith("body image ")]
    parts.append(np.hypot(np.minimum(np.abs(found["body ruler"]), RULER), _RULER_DISC))
    parts += [length(_split(found[name]))[..., 0] for name in ("body path", "body effects")]
    return _farthest(found["gauge"], _largest([*parts, np.array([ARROW])]))
