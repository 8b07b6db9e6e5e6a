"""Which gates the cross-section shows, and where it cuts the ball for each."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from fogi_core import FogiError, Scenario
from fogi_core.algebra import ROUNDOFF, Real
from fogi_core.analysis import (
    COORDINATE_PLANES,
    on_plane,
    plane_across,
    planes_along,
    without_turn,
)
from fogi_core.errors import quoted
from fogi_core.gatesets import drive
from fogi_core.notation import listed
from fogi_core.scenarios import named_rows
from fogi_ui.state.sweeps import Sweep

MOST_CUTS = 4
TURNED = "turned"

RIM = np.array([[1, np.cos(angle), np.sin(angle)] for angle in np.radians(range(0, 360, 5))]).T
"""Points of the unit circle, as columns (1, right, up)."""

NOTABLE = 0.15
"""A gate, or a part of an error, is shown if it is at least this share of the largest."""

_EVEN_SQUEEZE = 0.1
"""An even squeeze looks the same in every plane, so it counts for this little in choosing one."""

_GAUGE_FIRST = 100
"""A plane in which the gauge does something is better than any in which it does nothing."""


@dataclass(frozen=True, eq=False)
class Cut:
    """A plane in which one gate's error is drawn.

    Attributes:
        kind: Whether it lies across the gate's axis or along it. An idle has no axis.
        name: What an option calls it: its kind or, for an idle, its coordinates.
        shows_turn: Whether the error's rotation is drawn too, as it is if no ball shows it.
    """

    gate: str
    kind: Literal["across", "along", "idle"]
    name: str
    plane: Real
    shows_turn: bool

    def error(self, rates: Real) -> Real:
        """What the cut shows of some rates of its gate."""
        error = on_plane(rates, self.plane)
        return error if self.shows_turn else without_turn(error)


class Option(NamedTuple):
    """The row "section:Gx, Gx along, turned": gates, each with a plane's name or "", and a flag."""

    cuts: list[tuple[str, str]]
    is_turned: bool


class Extremes(NamedTuple):
    """One gate's rates at the ends of all the sliders, a row for each.

    Attributes:
        errors: At zero gauge.
        shifts: What the gauge adds to them.
    """

    errors: Real
    shifts: Real


def option(scenario: Scenario) -> Option:
    """The view's option, or a `FogiError` whose text can follow "is not shown: "."""
    rows = named_rows(scenario, "section")
    items = [item.split() for item in rows[0].split(",") if item.strip()] if rows else []
    cuts = [(gate, " ".join(rest)) for gate, *rest in items if [gate, *rest] != [TURNED]]
    for gate, name in cuts:
        if gate not in scenario.ideal.gates:
            raise FogiError(f"its option names {quoted(gate)}, which is not one of the gates")
        names = list(dict.fromkeys(cut.name for cut in _possible(scenario, gate, False)))
        if name and name not in names:
            raise FogiError(f"{gate} has no cut {quoted(name)}, but only {listed(names)}")
    if len(cuts) > MOST_CUTS:
        raise FogiError(f"its option names {len(cuts)} cuts, and there is room for {MOST_CUTS}")
    return Option(cuts, [TURNED] in items)


def extremes(sweeps: list[Sweep], gate: str) -> Extremes:
    """Errors are largest at the ends of a slider, so the notches between are left out."""
    block = sweeps[0].scenario.space.blocks[gate]

    def ends(batches: list[Real]) -> Real:
        return np.vstack([np.atleast_2d(batch)[[0, -1], block] for batch in batches])

    return Extremes(ends([s.errors for s in sweeps]), ends([s.shift for s in sweeps]))


def chosen_cuts(sweeps: list[Sweep], *, shows_turn: bool) -> tuple[list[Cut], list[str]]:
    """The option's cuts or those with the most to show, and the gates that there is no room for."""
    scenario = sweeps[0].scenario
    rates = {gate: extremes(sweeps, gate) for gate in scenario.ideal.gates}

    def best(gate: str, name: str = "") -> Cut:
        cuts = [cut for cut in _possible(scenario, gate, shows_turn) if name in ("", cut.name)]
        merits = np.array([_merit(cut, rates[gate]) for cut in cuts])
        return cuts[int(np.argmax(merits >= 0.999 * merits.max()))]  # of equal ones, the first

    if named := option(scenario).cuts:
        return [best(gate, name) for gate, name in named], []
    cuts = {gate: best(gate) for gate in rates}
    faults = {gate: largest(cut.error(rates[gate].errors)) for gate, cut in cuts.items()}
    moves = {gate: largest(cut.error(rates[gate].shifts)) for gate, cut in cuts.items()}
    ranked = list(dict.fromkeys([*notable(faults), *notable(moves)])) or list(cuts)[:1]
    shown = [cut for gate, cut in cuts.items() if gate in ranked[:MOST_CUTS]]
    if len(shown) == 1 and shown[0].kind == "across":
        along = best(shown[0].gate, "along")
        if (
            _axial_shift(scenario, along, rates[along.gate])
            > NOTABLE * faults[along.gate] + ROUNDOFF
        ):
            shown.append(along)
    return shown, ranked[MOST_CUTS:]


def largest(values: Real) -> float:
    """The greatest size of any entry."""
    return float(np.abs(values).max())


def notable(sizes: dict[str, float]) -> list[str]:
    """The names whose sizes are worth showing, largest first. Of equal ones, the earlier leads."""
    top = max(sizes.values(), default=0)
    names = [name for name, size in sizes.items() if size > max(NOTABLE * top, ROUNDOFF)]
    return sorted(names, key=lambda name: -round(sizes[name] / top, 3))


def _possible(scenario: Scenario, gate: str, shows_turn: bool) -> Iterator[Cut]:
    pulse = drive(scenario.ideal.gates[gate])
    if not pulse.angle:
        for name, plane in COORDINATE_PLANES.items():
            yield Cut(gate, "idle", name, plane, shows_turn)
        return
    yield Cut(gate, "across", "across", plane_across(pulse.axis), shows_turn)
    for plane in planes_along(pulse.axis):
        yield Cut(gate, "along", "along", plane, shows_turn)


def _merit(cut: Cut, rates: Extremes) -> float:
    return _GAUGE_FIRST * _unevenness(cut.error(rates.shifts)) + _unevenness(
        cut.error(rates.errors)
    )


def _unevenness(errors: Real) -> float:
    even = np.multiply.outer(np.trace(errors, axis1=-2, axis2=-1) / 2, np.diag([0, 1, 1]))
    return float(np.linalg.norm(errors - (1 - _EVEN_SQUEEZE) * even, axis=(-2, -1)).max())


def _axial_shift(scenario: Scenario, along: Cut, rates: Extremes) -> float:
    """The shift along a gate's axis, which no cut across that axis can show."""
    axis = along.plane @ drive(scenario.ideal.gates[along.gate]).axis
    return largest(along.error(rates.errors)[..., 1:, 0] @ axis)
