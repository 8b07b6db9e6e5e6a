"""What a report needs of a fit: its numbers, each with an error bar, and none of its counts."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fogi_core.algebra.arrays import ROUNDOFF, Real
from fogi_core.analysis.infidelities import InfidelityBudget, budget_errors, infidelity_budget
from fogi_core.basis.properties import FogiBasis
from fogi_core.basis.tables import FitRow
from fogi_core.counts import verdicts
from fogi_core.counts.results import CountsFit
from fogi_core.scenarios.scenario import Scenario


class Measured(NamedTuple):
    """A number and its standard error: infinite if it is undetermined, NaN if none is known."""

    value: float
    error: float = math.nan


@dataclass(frozen=True, eq=False)
class FitSummary:
    """A fit's results without its counts, small enough to store. `summarise` makes one.

    Attributes that are not listed here are copied from `CountsFit`, and are described there.

    Attributes:
        standard_errors: From shot noise alone. `errors` has them widened.
        budget_errors: The standard errors of `budget`, widened; infinite if undetermined.
        doubts: The warnings which say that the values, or their error bars, may be wrong.
        widening: Standard errors that allow for rivals and for passes that disagree; otherwise 0.
        rival_values: A row for each rival. It is NaN for the values that no rival disputes.
    """

    scenario: Scenario
    values: Real
    standard_errors: Real
    is_significant: np.ndarray
    budget_errors: InfidelityBudget
    deviance: float
    degrees_of_freedom: int
    n_sigma: float
    is_poor: bool
    scatter: float
    warnings: tuple[str, ...]
    doubts: tuple[str, ...]
    expected_deviance: float
    widening: Real
    rival_values: tuple[Real, ...] = ()

    @property
    def basis(self) -> FogiBasis:
        """The target's FOGI basis."""
        return self.scenario.basis

    @property
    def errors(self) -> Real:
        """The standard error of each value, widened after a poor fit, and to `widening`."""
        return np.maximum(self.standard_errors * math.sqrt(self.scatter), self.widening)

    @property
    def threshold(self) -> float:
        """By how many widened errors a number must miss zero, allowing for how many there are."""
        return verdicts.significant(len(self.basis))

    @cached_property
    def budget(self) -> InfidelityBudget:
        """The values' `infidelity_budget`."""
        return infidelity_budget(self.basis, self.values)

    @cached_property
    def infidelities(self) -> dict[str, Measured]:
        """Each gate's whole infidelity. A gate that was held perfect is left out."""
        budget, errors = self.budget, self.budget_errors
        found = {
            gate: Measured(
                budget.stochastic[gate] + budget.coherent[gate],
                math.hypot(errors.stochastic[gate], errors.coherent[gate]),
            )
            for gate in budget.stochastic
        }
        return {gate: total for gate, total in found.items() if total.error > ROUNDOFF}

    def stands_out(self, number: Measured) -> bool:
        """Whether shot noise cannot have raised this number from zero."""
        return number.value > self.threshold * number.error + ROUNDOFF

    def table(self) -> list[FitRow]:
        """Each property with its value and its standard error from shot noise."""
        return list(map(FitRow, self.basis, self.values.tolist(), self.standard_errors.tolist()))


def summarise(fit: CountsFit) -> FitSummary:
    """The fit without its workings, and with the error bars of its infidelity budget."""
    covariance, unseen = fit.scatter * fit.workings.covariance, fit.workings.coverage.unseen
    widening = fit.workings.widening
    covariance += np.diag(np.where(np.isinf(widening), 0, widening) ** 2)
    unseen = np.hstack([unseen, np.eye(len(widening))[:, np.isinf(widening)]])
    is_disputed = fit.workings.optimum.is_disputed
    return FitSummary(
        scenario=fit.scenario,
        values=fit.values,
        standard_errors=fit.standard_errors,
        is_significant=fit.is_significant,
        budget_errors=budget_errors(fit.basis, fit.values, covariance, unseen),
        deviance=fit.deviance,
        degrees_of_freedom=fit.degrees_of_freedom,
        n_sigma=fit.n_sigma,
        is_poor=fit.is_poor,
        scatter=fit.scatter,
        warnings=fit.warnings,
        doubts=fit.workings.doubts,
        expected_deviance=fit.expected_deviance,
        widening=widening,
        rival_values=tuple(np.where(is_disputed, rival.values, np.nan) for rival in fit.rivals),
    )
