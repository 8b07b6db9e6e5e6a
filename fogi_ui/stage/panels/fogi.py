"""The FOGI values: the intrinsic ones, then the relational ones. A fit's have error bars."""

import math
from html import escape

from fogi_core import notation
from fogi_core.algebra import Real
from fogi_core.scenarios import named_rows
from fogi_ui.parts.text import flag
from fogi_ui.stage import Json
from fogi_ui.stage.drawing import rows
from fogi_ui.stage.drawing.properties import featured, property_readings, readouts
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.ranges import fogi_units
from fogi_ui.state.subjects import FitSubject
from fogi_ui.state.sweeps import Sweep

_MOST_TERMS = 5
_MOST_CLEAR = 5
_SECTIONS = {
    False: "Intrinsic FOGI errors: one gate's own",
    True: "Relational FOGI errors: between operations",
}


class Fogi(GateSetPanel):
    """The largest values, and always those that the scene is about."""

    title = "FOGI values"
    place = "rows"

    def stand_in(self) -> str:
        return "drift" if "drift" in self.scenario.view.panels else ""

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        matrix = self.scenario.basis.matrix
        values = sweep.rates @ matrix.T
        drifts = values - sweep.errors @ matrix.T
        return property_readings(sweep) | {"in this gauge": values, "drift": drifts}

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        basis = self.scenario.basis
        sizes = readings.reach("first order") / fogi_units(self.scenario)
        named = list(map(basis.position, named_rows(self.scenario, "fogi")))
        most = 4
        if setup.is_brief:
            kinds_in_use = {p.order > 1 for p, size in zip(basis, sizes, strict=True) if size}
            most = 1 if len(kinds_in_use) == 2 else 2
        sections = []
        bars = " (± one standard error)" if isinstance(self.subject, FitSubject) else ""
        for is_relational, kind in _SECTIONS.items():
            title = kind + bars
            members = [i for i, p in enumerate(basis) if (p.order > 1) == is_relational]
            if named:
                found = self._rows(readings, [i for i in named if i in members])
                sections.append(rows.fixed_section("fogi", title, found))
            else:
                found = self._rows(readings, rows.largest(sizes, members))
                # A fit shows what clearly differs from zero, as far as there is room.
                clear = sum(not row["fitted"]["mayBeNoise"] for row in found if "fitted" in row)
                count = max(most, min(clear, _MOST_CLEAR))
                sections.append(rows.section("fogi", title, found, count, len(members)))
        heading = {"kind": "fogi", "title": fogi_card_title(setup)}
        return rows.card(heading, *sections) | {"featured": featured(self.subject, setup)}

    def _rows(self, readings: Readings, among: list[int]) -> list[Json]:
        scenario, found = self.scenario, []
        for i, readout in zip(among, readouts(scenario, readings, among), strict=True):
            p = scenario.basis[i]
            row = readout | {
                "html": flag(p.name, scenario.observability) + escape(p.title),
                "hint": p.meaning,
                "operations": p.operations,
                "rates": list(p.coefficients)[: rows.MOST_ROWS],
                "formula": notation.formula(p.coefficients, notation.HTML, most=_MOST_TERMS),
                "exact": readings.place("in this gauge", i),
                "drift": readings.place("drift", i),
            }
            if isinstance(self.subject, FitSubject):
                row |= _error_bar(self.subject, i, readout["degrees"])
            found.append(row)
        return found


def fogi_card_title(setup: Setup[Sweep]) -> str:
    """Beside a picture there is room for one green card, which the probabilities share."""
    if setup.is_brief and {"device", "section", "cycles"} & set(setup.panels):
        return "No gauge changes these"
    return "No gauge changes these, to first order"


def _error_bar(fit: FitSubject, index: int, degrees: float) -> Json:
    value, error = fit.measured[index].tolist()
    if math.isnan(value):
        return {}
    factor, unit = (degrees, "°") if degrees else (1, "")
    bar = {
        "value": value,
        "error": error if math.isfinite(error) else None,
        "text": notation.plus_minus(factor * value, abs(factor) * error, unit),
        "mayBeNoise": bool(fit.may_be_noise[index]),
    }
    return {"fitted": bar}


PANEL = Fogi
