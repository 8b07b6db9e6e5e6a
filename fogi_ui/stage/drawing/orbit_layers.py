"""The orbit map's layers, each of which answers one more question. All are in the map's plane."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from contourpy import contour_generator

from fogi_core import (
    FogiError,
    Scenario,
    experiment_circuits,
    fit_fogi,
    fit_rates,
    process_infidelity,
    sample_counts,
)
from fogi_core.algebra import ROUNDOFF, Real
from fogi_core.analysis import Shares, size, spam_errors, unphysical
from fogi_core.gauge import exponential
from fogi_core.notation import SPAM, round_up
from fogi_ui.stage import Json
from fogi_ui.state.controls import GaugeControl
from fogi_ui.state.orbit_sliders import shares_of
from fogi_ui.state.sweeps import Sweep

LARGE_GAUGE = 0.7
"""The size of gauge up to which the exact orbit is followed when the map is zoomed out."""

_ORBIT_POINTS, _CONTOUR_POINTS, _RANGE_POINTS = 21, 41, 801
_LEVELS = (0.3, 0.6, 0.85)
"""The shares of the map that lie below each contour of infidelity."""

_FITS, _MORE_SHOTS = 12, 100
_LEAST_SHOTS, _TRIAL_SHOTS, _MOST_SHOTS = 20, 1000, 10**7
_SCATTER = 0.06
"""The shots are chosen so that the wider cloud's standard error is this share of the map."""


@dataclass(frozen=True)
class Plane:
    """One property's plane, through one device. Its gauge is zero along `direction`.

    Attributes:
        direction: The gauge that runs along the lines, such as "h_Z".
        corners: The lower left and the upper right of the part that is drawn.
    """

    scenario: Scenario
    name: str
    direction: str
    corners: tuple[tuple[float, float], tuple[float, float]]

    @property
    def shares(self) -> Shares:
        """What its two axes read."""
        return shares_of(self.scenario.target, self.name)

    @cached_property
    def gauge(self) -> GaugeControl:
        """The slider that runs along the lines."""
        return GaugeControl(self.scenario, self.direction)

    @cached_property
    def generator(self) -> Real:
        """The gauge's coefficients, for a unit of its slider."""
        return self.scenario.gauge_space.parse(self.direction)

    @cached_property
    def rates_at(self) -> Callable[[Real], Real]:
        """The error rates at any of its points."""
        return self.shares.slice_through(Sweep.of(self.scenario).rates, self.generator)

    @property
    def reach(self) -> float:
        """The end of the gauge's slider."""
        return float(self.gauge.notches(3)[-1])

    @property
    def widest(self) -> float:
        """How many times the slider's reach a large gauge is."""
        return LARGE_GAUGE / float(size(self.reach * self.generator, self.scenario.gauge_space))


def exact_orbits(plane: Plane, errors: Real, reach: float) -> Real:
    """The exact shares along the orbit of each of some devices, flat: x, y, x, y and so on."""
    amounts = np.linspace(-reach, reach, _ORBIT_POINTS)
    while True:
        with suppress(FogiError):  # a large gauge on a large error can leave a gate without rates
            batch = errors[..., None, :]
            rates = replace(plane.gauge.sweep(amounts), errors=batch, linear=batch).rates
            return (rates @ plane.shares.rows.T).reshape(*errors.shape[:-1], -1)
        amounts = amounts * 0.8


def blamed(plane: Plane) -> str:
    """The operation whose infidelity is drawn: one of the property's that the gauge changes."""
    scenario, orbit = plane.scenario, plane.gauge.sweep(plane.gauge.notches(5))
    operations = scenario.basis[plane.name].operations
    moved = (op for op in operations if np.ptp(infidelity(orbit, op)) > ROUNDOFF)
    return next(moved, operations[0])


def infidelity(sweep: Sweep, operation: str) -> Real:
    """A gate's process infidelity, or the wrong results due to the state or the measurement."""
    if operation in SPAM:
        return spam_errors(sweep.gate_set, sweep.scenario.ideal)[..., SPAM.index(operation)]
    return np.asarray(process_infidelity(sweep.gate_set, sweep.scenario.ideal, operation))


@lru_cache(maxsize=16)
def contours(plane: Plane, operation: str) -> list[Json]:
    """Lines along which an operation's infidelity has a round value."""
    xs, ys = np.linspace(*plane.corners, _CONTOUR_POINTS).T
    rates = plane.rates_at(np.stack(np.meshgrid(xs, ys), axis=-1))
    no_gauge = np.zeros(len(plane.generator))
    field = infidelity(Sweep(plane.scenario, rates, rates, no_gauge), operation)
    field = np.broadcast_to(field, (len(ys), len(xs)))
    if np.ptp(field) < ROUNDOFF:
        return []
    middle = slice(_CONTOUR_POINTS // 4, -_CONTOUR_POINTS // 4)
    levels = sorted({float(f"{x:.1g}") for x in np.quantile(field[middle, middle], _LEVELS)})
    tracer = contour_generator(xs, ys, field)
    return [
        {"level": level, "points": np.asarray(line).tolist()}
        for level in levels
        if level > 0
        for line in tracer.lines(level)
    ]


@lru_cache(maxsize=16)
def physical_outline(plane: Plane) -> list[list[float]]:
    """The edge of the descriptions that are physical."""
    return plane.shares.physical_outline(plane.rates_at, np.array(plane.corners)).tolist()


@lru_cache(maxsize=16)
def physical_stretch(plane: Plane) -> Json | None:
    """The ends of the exact orbit's physical part, or None if it has none near zero gauge."""
    amounts = np.linspace(-2, 2, _RANGE_POINTS) * plane.reach * min(1, plane.widest / 2)
    faults = unphysical(plane.gauge.sweep(amounts).gate_set)
    blocks = plane.scenario.space.blocks
    is_physical = ~np.any([np.broadcast_to(faults[op], len(amounts)) for op in blocks], axis=0)
    if not is_physical.any():
        return None
    ends = plane.gauge.sweep(amounts[is_physical][[0, -1]]).rates @ plane.shares.rows.T
    is_bounded = not (is_physical[0] or is_physical[-1])
    return {"ends": np.broadcast_to(ends, (2, 2)).tolist(), "isBounded": is_bounded}


@lru_cache(maxsize=8)
def clouds(plane: Plane) -> list[Json]:
    """Fits of simulated counts, each started in another gauge: with few shots, then with many."""
    scenario, found = plane.scenario, []
    ideal, circuits = scenario.ideal, experiment_circuits(scenario.ideal)
    trial = fit_fogi(scenario.basis, sample_counts(scenario.noisy, circuits, _TRIAL_SHOTS, 0))
    if not np.isfinite(error := trial.errors[scenario.basis.position(plane.name)]):
        raise FogiError("No circuit of these gates determines this property.")
    wanted = _SCATTER * np.ptp(plane.corners, axis=0)[0] / 2
    few = int(round_up(np.clip(_TRIAL_SHOTS * (error / wanted) ** 2, _LEAST_SHOTS, _MOST_SHOTS)))
    # A fit keeps the gauge in which it starts, so these are spread around the scene's own.
    own = np.linalg.lstsq(
        plane.gauge.sweep(np.ones(1)).shift.T - Sweep.of(scenario).shift[:, None],
        Sweep.of(scenario).rates,
    )[0]
    amounts = own + np.linspace(-0.9, 0.9, _FITS) * plane.reach
    starts = [ideal.transformed(exponential(x * plane.generator, ideal.qubits)) for x in amounts]
    for shots in (few, _MORE_SHOTS * few):
        points = []
        for seed, start in enumerate(starts):
            with suppress(FogiError):  # with few shots, a fit may not settle
                counts = sample_counts(scenario.noisy, circuits, shots, seed)
                points.append(plane.shares.rows @ fit_rates(ideal, counts, start=start).values)
        found.append({"shots": shots, "points": np.array(points).tolist()})
    return found
