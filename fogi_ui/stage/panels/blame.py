"""Who gets the blame: in plain words, how far each operation looks from its target."""

from collections.abc import Iterator
from html import escape

import numpy as np

from fogi_core.algebra import Real
from fogi_core.analysis import spam_errors
from fogi_core.notation import MEASUREMENT, SPAM, STATE, rate_title
from fogi_ui.stage import Json
from fogi_ui.stage.drawing import rows
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.ranges import rate_units
from fogi_ui.state.sweeps import Sweep

_TITLE = "Who gets the blame: how far each looks from its target"
_SPAM_BLAME = {
    STATE: "Wrong results due to the state",
    MEASUREMENT: "Wrong results due to the measurement",
}
_SPAM_HINT = {"hint": "When the state is measured at once, with no gates"}
_MOST_MOVED = 3
_MOST_OTHERS = 2
"""Of the rows that the gauge moves most, so many join the infidelities."""

_PERFECT = 1e-12
"""An infidelity below this is round-off."""


class Blame(GateSetPanel):
    """The infidelity of every faulty gate, and whatever else the gauge moves most."""

    title = "Blame"
    place = "rows"

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        ideal = self.scenario.ideal
        found = {
            "infidelity": sweep.infidelities,
            "infidelity0": sweep.infidelities_at_zero_gauge,
            "spam": spam_errors(sweep.gate_set, ideal),
            "spam0": spam_errors(sweep.noisy, ideal),
            "rates": sweep.rates,
            "rates0": sweep.errors,
            "rates moved": sweep.shift,
        }
        return found | {f"{x} moved": found[x] - found[x + "0"] for x in ("infidelity", "spam")}

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        faulty = np.flatnonzero(readings.reach("infidelity") > _PERFECT).tolist()
        infidelities = {row["id"]: row for row in (self._infidelity(readings, i) for i in faulty)}
        most_moved = list({row["id"]: row for row in self._most_moved(readings)}.values())
        others = [row for row in most_moved[:_MOST_MOVED] if row["id"] not in infidelities]
        # A trade between two operations says more than two rates of one.
        if len({row["operations"][0] for row in others}) > 1:
            others = list({row["operations"][0]: row for row in reversed(others)}.values())[::-1]
        order = [*self.scenario.ideal.gates, *SPAM]
        others = sorted(others[:_MOST_OTHERS], key=lambda row: order.index(row["operations"][0]))
        listed = [row | {"isBlame": True} for row in (*infidelities.values(), *others)]
        if len(listed) > _MOST_MOVED:  # they then stand two to a line
            listed = [row | {"isNarrow": row["id"] in infidelities} for row in listed]
        return rows.card(rows.MOVING_CARD, rows.fixed_section("blame", _TITLE, listed))

    def _infidelity(self, readings: Readings, index: int) -> Json:
        gate = list(self.scenario.ideal.gates)[index]
        full = max(float(readings.reach("infidelity").max()), self.scenario.view.scale**2)
        words = {"html": f"Infidelity of {escape(gate)}", "isShare": True, "operations": [gate]}
        return rows.row(readings, "infidelity", index, full) | words

    def _most_moved(self, readings: Readings) -> Iterator[Json]:
        """A row for each rate that the gauge moves much, the most moved first.

        A rotation is told by its gate's infidelity, if it makes up enough of that to be seen
        moving. In the same way, the state and the measurement are judged by the wrong results that
        each would give alone, if the gauge trades those.
        """
        scenario = self.scenario
        space, units, gates = scenario.space, rate_units(scenario), list(scenario.ideal.gates)
        is_of_gate = np.array([bool(rate.gate) for rate in space.rates])
        moved = (readings.reach("rates moved") / units).round(6) * np.where(is_of_gate, 2, 1)
        is_coherent = readings.reach("infidelity moved") > readings.reach("infidelity") / 5
        spam_reach = float(readings.reach("spam").max())
        is_traded = readings.reach("spam moved").min() > max(spam_reach, scenario.view.scale) / 5
        if scenario.target.qubits > 1 and moved[is_of_gate].any() and not is_traded:
            moved[~is_of_gate] = 0  # a tilt of a four-outcome readout has no plain words
        notable = np.count_nonzero(moved > moved.max() / 20)
        for i in np.argsort(-moved, kind="stable")[:notable].tolist():
            rate = space.rates[i]
            owner = {"operations": [rate.operation]}
            if rate.symbol == "h" and is_coherent[gates.index(rate.gate)]:
                yield self._infidelity(readings, gates.index(rate.gate))
            elif is_traded and not rate.gate:
                row = rows.row(readings, "spam", SPAM.index(rate.operation), spam_reach)
                yield (
                    row
                    | owner
                    | {"html": _SPAM_BLAME[rate.operation], "isShare": True}
                    | _SPAM_HINT
                )
            else:
                row = rows.row(readings, "rates", i, 1.5 * units[i])
                yield row | owner | {"html": escape(rate_title(rate.label))}


PANEL = Blame
