"""The cross-section: what each gate's error does to a flat cut through the ball.

The gauge acts to first order here, as it does in the FOGI values. So whatever is green is the very
same at every notch. docs/pictures.md gives the method and the limits.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fogi_core import FogiError
from fogi_core.algebra import ROUNDOFF, Real
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.stage import Json
from fogi_ui.stage.drawing.cuts import RIM, Cut, chosen_cuts, extremes, option
from fogi_ui.stage.drawing.discs import Disc, disc_readings
from fogi_ui.stage.drawing.lens import FACTORS
from fogi_ui.stage.drawing.properties import featured, property_readings, readouts
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.sweeps import UNRESOLVED, Sweep

_BY_ERRORS, _BY_GAUGE = 1.1, 0.5
"""How far, in radii, the largest error and the largest gauge are drawn to carry the rim."""

_BOLDEST = 1.5
"""An author may magnify by this much more than that."""


class Plan(NamedTuple):
    """What holds for all the sweeps of a scene: its cuts, the gates left out, and the factors."""

    cuts: list[Cut]
    left_out: list[str]
    factor: float
    most: float


class Section(GateSetPanel):
    """Discs side by side, as `SectionSpec` in panels/section/types.js has them."""

    title = "Cross-section"
    place = "picture"
    _plan: Plan | None = None

    def stand_in(self) -> str:
        """For the "spheres" of a stored view, it is drawn only if a gate is squeezed or shifted."""
        scenario = self.scenario
        if "section" in scenario.view.panels:
            return ""
        errors = zip(scenario.space.rates, Sweep.of(scenario).linear, strict=True)
        is_distorted = any(r.gate and r.sector != "H" and abs(x) > UNRESOLVED for r, x in errors)
        return "" if is_distorted and scenario.target.qubits == 1 else "device"

    def why_not(self) -> str:
        if self.scenario.target.qubits > 1:
            return "it cuts through the ball of one qubit, and two qubits have no such ball"
        if not self.scenario.ideal.gates:
            return "it shows the errors of gates, and there is no gate"
        try:
            option(self.scenario)
        except FogiError as error:
            return str(error)
        return ""

    def _planned(self, setup: Setup[Sweep]) -> Plan:
        if self._plan is None:
            sweeps = [setup.sweeps[0], *setup.along.values()]
            cuts, left_out = chosen_cuts(sweeps, shows_turn="device" not in setup.panels)
            self._plan = Plan(cuts, left_out, *_factors(cuts, sweeps))
        return self._plan

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        plan, found = self._planned(setup), property_readings(sweep)
        for i, cut in enumerate(plan.cuts):
            own = disc_readings(cut, sweep, plan.factor)
            found |= {f"{i} {name}": values for name, values in own.items()}
        return found

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        scenario, plan, chosen = self.scenario, self._planned(setup), option(self.scenario)
        gauges = [slider.id for slider in setup.sliders if slider.kind == "gauge"]
        values = readouts(scenario, readings, list(range(len(scenario.basis))))
        return {
            "discs": [
                Disc(cut, scenario.target, readings, f"{i} ", gauges).described()
                for i, cut in enumerate(plan.cuts)
            ],
            "leftOut": plan.left_out,
            "lens": {"factor": plan.factor, "most": plan.most},
            "isTurned": chosen.is_turned,
            "named": [" ".join(cut).strip() for cut in chosen.cuts],
            "featured": featured(self.subject, setup),
            "properties": [
                value | {"name": p.name, "operations": p.operations, "sector": p.sector}
                for p, value in zip(scenario.basis, values, strict=True)
            ],
        }

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        """Where each error, and its mean over repeats, carries the rim of each cut."""
        for disc in spec["discs"]:
            for part, name in (("now", "in this gauge"), ("mean", "mean over repeats")):
                image = np.take(numbers, disc["unmagnified"][part]).reshape(2, 3) @ RIM
                for rim, (right, up) in zip(RIM.T, image.T, strict=True):
                    yield {
                        "gate": disc["gate"],
                        "cut": disc["where"],
                        "directions": " and ".join(filter(None, disc["sides"])),
                        "error": name,
                        "rim, right (radii)": round(rim[1], 12),
                        "rim, up (radii)": round(rim[2], 12),
                        "image, right (radii)": round(right, 12),
                        "image, up (radii)": round(up, 12),
                    }


def _factors(cuts: list[Cut], sweeps: list[Sweep]) -> tuple[float, float]:
    """The factor that the sliders' ends allow, or else an author's, and the most that is safe."""
    filled = 0.0
    for cut in cuts:
        for rates, limit in zip(extremes(sweeps, cut.gate), (_BY_ERRORS, _BY_GAUGE), strict=True):
            speeds = np.linalg.norm(cut.error(rates) @ RIM, axis=-2)
            filled = max(filled, float(speeds.max()) / limit)
    if filled < ROUNDOFF:
        return 1, 1
    usual, most = (max(f for f in FACTORS if f == 1 or f * filled <= x) for x in (1, _BOLDEST))
    return min(sweeps[0].scenario.view.magnification or usual, most), most


PANEL = Section
