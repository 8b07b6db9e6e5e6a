"""The decay of randomized benchmarking, beside the one that the gates' infidelity predicts."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from fogi_core.algebra import ROUNDOFF, Real
from fogi_core.analysis import Benchmark, cliffords
from fogi_core.notation import round_up
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.sweeps import Sweep

_POINTS = 13


class Decay(GateSetPanel):
    """The gauge moves the prediction, and never the experiment."""

    title = "Decay"
    place = "picture"

    def why_not(self) -> str:
        if self.scenario.target.qubits > 1:
            return "randomized benchmarking is simulated for one qubit only"
        if not cliffords(self.scenario.ideal):
            return "randomized benchmarking needs Clifford gates that make all 24 Cliffords"
        return ""

    @cached_property
    def _lengths(self) -> list[int]:
        """Far enough for most of the decay to have happened."""
        error = float(Benchmark(self.scenario.noisy, self.scenario.ideal).error)
        error = error if error > ROUNDOFF else self.scenario.view.scale**2
        stride = max(1, int(round_up(1 / error / _POINTS)))
        return [stride * point for point in range(_POINTS)]

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        run = Benchmark(sweep.gate_set, self.scenario.ideal)
        return {
            "measured": run.survival(self._lengths),
            "predicted": run.survival_by_infidelity(self._lengths),
            "errors": np.stack([run.error, run.infidelity], axis=-1),
        }

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        places = {name: readings.places(name) for name in ("measured", "predicted", "errors")}
        return {"lengths": self._lengths} | places

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        for i, length in enumerate(spec["lengths"]):
            yield {
                "random steps": length,
                "chance of reading 0": numbers[spec["measured"][i]],
                "chance that the mean infidelity predicts": numbers[spec["predicted"][i]],
            }


PANEL = Decay
