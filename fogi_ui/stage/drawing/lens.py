"""How much the device picture magnifies: as much as every notch of every slider on show allows."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from fogi_core.algebra import ROUNDOFF, Real
from fogi_core.analysis import bloch_vector, effect_arrows, speed, tilt
from fogi_core.gatesets import drive
from fogi_ui.stage.panel import Setup
from fogi_ui.state.sweeps import Sweep

_USUAL = 0.43
"""How far, in radii, the largest error or gauge is drawn to carry a point of the ball."""

_MOST = 2 * _USUAL
"""The same at the largest factor that an author may choose, and for sums of errors."""

_APART = 5
"""SPAM gets a factor of its own only if sharing one would cost the gates more than this."""

_WORTH_IT = 3
"""A picture at its true size is better than one that is magnified by less than this."""

FACTORS = tuple(m * 10**e for e in range(9) for m in (1, 1.5, 2, 3, 5, 7) if (m, e) != (1.5, 0))


class Lens(NamedTuple):
    """The factor for the gates and the gauge, that for SPAM, and the most that would be safe."""

    gates: float
    spam: float
    most: float


_LENSES = WeakKeyDictionary[Setup[Sweep], Lens]()


def lens(setup: Setup[Sweep]) -> Lens:
    """The one lens that all the sweeps of a scene share."""
    if setup not in _LENSES:
        _LENSES[setup] = _lens(setup.sweeps)
    return _LENSES[setup]


def _lens(sweeps: list[Sweep]) -> Lens:
    """An author's own factor is kept, as far as it is safe."""
    gates, spam = (max(map(measure, sweeps)) for measure in (_gate_speed, _spam_speed))
    if spam < _APART * gates:
        gates = spam = max(gates, spam)
    usual, most = (_factor(limit, gates) for limit in (_USUAL, _MOST))
    wanted = sweeps[0].scenario.view.magnification
    if not wanted:
        gates, spam = (f if f >= _WORTH_IT else 1 for f in (usual, _factor(_USUAL, spam)))
        return Lens(gates, spam, most)
    return Lens(min(wanted, most), min(wanted, _factor(_MOST, spam)), most)


def _factor(limit: float, largest: float) -> float:
    return max(f for f in FACTORS if f == 1 or f * largest <= limit) if largest > ROUNDOFF else 1


def _gate_speed(sweep: Sweep) -> float:
    """Whatever adds errors up, as a circuit does, may go twice as far as one error."""
    scenario = sweep.scenario
    ideal = scenario.ideal
    found = [speed(sweep.gauge)]
    for gate, ptm in ideal.gates.items():
        block, axis = scenario.space.blocks[gate], drive(ptm).axis
        found += [speed(sweep.errors[..., block]), tilt(sweep.turns_at_zero_gauge[gate].axis, axis)]
    point, wanted_points = ideal.state, ideal.trajectory(scenario.circuit)[1:]
    for gate, wanted in zip(scenario.circuit, wanted_points, strict=True):
        point = (sweep.noisy.gates[gate] @ point[..., None])[..., 0]
        found.append(_distance(bloch_vector(point), bloch_vector(wanted)) / 2)
    return max(float(x.max()) for x in found)


def _spam_speed(sweep: Sweep) -> float:
    noisy, ideal = sweep.noisy, sweep.scenario.ideal
    state = _distance(bloch_vector(noisy.state), bloch_vector(ideal.state))
    effects = _distance(effect_arrows(noisy, ideal), effect_arrows(ideal, ideal))
    return float(max(state.max(), effects.max()))


def _distance(a: Real, b: Real) -> Real:
    return np.asarray(np.linalg.norm(a - b, axis=-1))
