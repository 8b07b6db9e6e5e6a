"""Sentences that qualify a gate set's numbers. Each shows while one of its flags is up."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from fogi_core import GateSet
from fogi_core.algebra import Real, stacked
from fogi_core.analysis import SMALL, drift_matters, size, unphysical
from fogi_core.notation import shown
from fogi_ui.parts.fit_sentences import first_clause
from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.edits import SHRINKING
from fogi_ui.state.subjects import FitSubject
from fogi_ui.state.sweeps import Sweep

_UNPHYSICAL = {
    "gauge": "This gauge makes {} look unphysical. No prediction changes.",
    "errors": "The errors themselves make {} unphysical, before any gauge is applied.",
}
_ROUGH = 0.15
"""First order fails once higher orders add this share of the largest FOGI value to any of them."""


class Notices(GateSetPanel):
    """They are read as a panel is, but no view can leave them out."""

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        scenario = self.scenario
        now, before = _unphysical(sweep.gate_set), _unphysical(sweep.noisy)
        largest = np.maximum(np.abs(sweep.first_order).max(axis=-1), scenario.view.scale)
        is_rough = np.abs(sweep.higher_orders).max(axis=-1) > _ROUGH * largest
        is_drifting = size(sweep.gauge, scenario.gauge_space) > SMALL
        is_drifting = is_drifting | drift_matters(scenario.basis, sweep.rates, sweep.errors)
        found = {
            "unphysical by gauge": np.where(before, 0.0, now),
            "unphysical by errors": np.where(before, now, 0.0),
            "errors too large": _flag(is_rough),
            "gauge too large": _flag(is_drifting),
        }
        if isinstance(self.subject, FitSubject):
            is_kept = self.subject.is_as_fitted(sweep.first_order)
            is_kept |= np.isnan(self.subject.measured[:, 0])
            found["changed"] = _flag(~is_kept.all(axis=-1))
        return found

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        doubts = self.subject.doubts if isinstance(self.subject, FitSubject) else ()
        gists = (first_clause(doubt)[0].rstrip(".:,") + "." for doubt in doubts)
        return {"warning": " ".join(gists), "notices": list(self._notices(readings, setup))}

    def _notices(self, readings: Readings, setup: Setup[Sweep]) -> Iterator[Json]:
        """In a text, "{}" stands for the names of the flags that are up."""

        def notice(text: str, reading: str) -> Json:
            return {"text": text, "flags": [{"name": "", "at": readings.place(reading)}]}

        if isinstance(self.subject, FitSubject):
            yield notice(
                "You have changed this fit: a value without ± was not measured.", "changed"
            )
        for cause, text in _UNPHYSICAL.items():
            flags = [
                {"name": shown(operation), "at": readings.place(f"unphysical by {cause}", i)}
                for i, operation in enumerate(self.scenario.ideal.operations)
                if operation in self.scenario.space.blocks
            ]
            yield {"text": text, "flags": flags}
        rough = notice(
            "The errors are too large for first order to be trusted.", "errors too large"
        )
        yield rough | {
            "offer": {
                "words": f"Make them, and any gauge, {SHRINKING} times smaller",
                "type": "shrink",
            }
        }
        if {"rates", "drift"} & set(setup.panels):  # elsewhere, no number on show drifts
            yield notice("The gauge is too large for first order to be trusted.", "gauge too large")


def _flag(is_up: ArrayLike) -> Real:
    return np.asarray(is_up, dtype=float)[..., None]


def _unphysical(gate_set: GateSet) -> Real:
    return stacked([_flag(flag) for flag in unphysical(gate_set).values()])
