"""The error rates in the present gauge."""

from fogi_core import notation
from fogi_core.algebra import Real
from fogi_core.scenarios import named_rows
from fogi_ui.stage import Json
from fogi_ui.stage.drawing import rows
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.ranges import rate_units
from fogi_ui.state.sweeps import UNRESOLVED, Sweep


class Rates(GateSetPanel):
    """A rate that is a FOGI property by itself stands here only if it holds an error."""

    title = "Rates"
    place = "rows"

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        return {"rates": sweep.rates, "rates0": sweep.errors, "linear": sweep.linear}

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        scenario, units = self.scenario, rate_units(self.scenario)
        space = scenario.space
        lone = [p.coefficients for p in scenario.basis if len(p.coefficients) == 1]
        invariant = {space.locate(label)[0] for terms in lone for label in terms}
        members = list(range(len(space)))
        if {"fogi", "drift"} & set(setup.panels):
            is_set = abs(readings.present("linear")) > UNRESOLVED
            members = [i for i in members if i not in invariant or is_set[i]]
        named = [space.locate(label)[0] for label in named_rows(scenario, "rate")]
        sent = named or rows.largest(readings.reach("rates") / units, members)
        found = [
            rows.row(readings, "rates", i, 1.5 * units[i])
            | {"html": notation.rate_html(rate), "hint": notation.describe_rate(rate)}
            | {"operations": [rate.operation], "rates": [rate.label]}
            for i in sent
            for rate in [space.rates[i]]
        ]
        if named:
            section = rows.fixed_section("rates", "Error rates", found)
        else:
            most = 4 if setup.is_brief else 7
            section = rows.section("rates", "Error rates", found, most, len(members))
        if invariant & set(sent):
            return rows.card({"kind": "rates", "title": "In this gauge"}, section)
        return rows.card(rows.MOVING_CARD, section)


PANEL = Rates
