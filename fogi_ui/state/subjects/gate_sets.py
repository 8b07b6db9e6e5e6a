"""A gate set as a subject, and a fit, which is a gate set with error bars."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from fogi_core import Scenario
from fogi_core.algebra import ROUNDOFF, Real
from fogi_core.counts import significant
from fogi_ui.state import actions
from fogi_ui.state.controls import Control, control
from fogi_ui.state.staging import gauges_in_use
from fogi_ui.state.subjects.base import Action, Subject
from fogi_ui.state.sweeps import Sweep

_NOTCHES = {1: 81, 2: 41}
"""The positions of a slider, by number of qubits."""


class GateSetSubject(Subject[Scenario, Sweep]):
    """One or two qubits, with errors that the visitor sets."""

    noun = "a gate set"
    page = "app.py"

    @property
    def notches(self) -> int:
        return _NOTCHES[self.scene.target.qubits]

    def slider(self, slider_id: str) -> Control:
        return control(self.scene, slider_id)

    def usual_sliders(self) -> tuple[str, ...]:
        return tuple(gauges_in_use(self.scene))

    def sweep(self, settings: Mapping[str, Real]) -> Sweep:
        sweep = _swept(self.scene, list(settings.items()))
        _ = sweep.rates  # raises if the gates are too far off to have rates
        return sweep

    def after(self, action: Action) -> Scenario:
        return actions.applied(self.scene, action)


def _swept(scenario: Scenario, settings: list[tuple[str, Real]]) -> Sweep:
    if not settings:
        return Sweep.of(scenario)
    (slider_id, values), *others = settings
    slider = control(scenario, slider_id)
    if not others:
        return slider.sweep(values)
    return Sweep.joined(scenario, [_swept(slider.moved(x), others) for x in values.tolist()])


class FitSubject(GateSetSubject):
    """The gate set that counts gave. Its error bars are those of the FOGI values as fitted."""

    noun = "a fit"

    @cached_property
    def measured(self) -> Real:
        """For each property, its fitted value and its standard error; both NaN if it has none."""
        bars = self.scene.error_bars.values if self.scene.error_bars else {}
        return np.array([bars.get(p.name, (np.nan, np.nan)) for p in self.scene.basis])

    @property
    def doubts(self) -> tuple[str, ...]:
        """The reasons why the values may be wrong."""
        return self.scene.error_bars.doubts if self.scene.error_bars else ()

    def is_as_fitted(self, values: Real) -> np.ndarray:
        """Whether each of these FOGI values still stands where the fit put it."""
        fitted = self.measured[:, 0]
        return np.abs(values - fitted) <= 1e-6 * np.abs(fitted) + 1e-8

    @cached_property
    def may_be_noise(self) -> np.ndarray:
        """Whether each value is as fitted, and shot noise could have raised it from zero."""
        fitted, errors = self.measured.T
        is_small = np.abs(fitted) <= significant(len(fitted)) * errors + ROUNDOFF
        return is_small & self.is_as_fitted(Sweep.of(self.scene).first_order)
