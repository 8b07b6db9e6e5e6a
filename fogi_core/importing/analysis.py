"""An honest FOGI analysis of an estimate."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from fogi_core.algebra.arrays import Real
from fogi_core.basis.properties import FogiBasis
from fogi_core.basis.tables import EstimateRow, largest_first
from fogi_core.errors import FogiError
from fogi_core.gatesets.targets import Target
from fogi_core.importing import checks
from fogi_core.importing.assessment import assess, assess_estimate
from fogi_core.importing.estimate import AmbiguityError, Estimate, gate_list, known_gates
from fogi_core.importing.given_targets import read_target, snapped_target, typed_overrides
from fogi_core.importing.matrix_evidence import Choice, given_target, inferred_target
from fogi_core.importing.reading import read_source
from fogi_core.notation.display import html_table
from fogi_core.notation.typeset import format_number
from fogi_core.scenarios.scenario import Scenario
from fogi_core.scenarios.view import View, with_scales

AMBIGUITY = "Gauge ambiguity"
"""What readers are told that `uncertainties` are."""


@dataclass(frozen=True, eq=False)
class Analysis:
    """An estimate's FOGI values, and how far to trust them.

    Attributes:
        scenario: The estimate as an ordinary scenario, with its target.
        values: The value of each property of `basis`.
        uncertainties: For each, its gauge ambiguity: how far it could differ in another gauge that
            is just as good. Not a statistical error.
        gate_error: The size of the gates' largest error, weighted to compare with an h rate.
        spam_error: The size of the largest error of the state and the measurement.
        warnings: Everything that was done to the estimate, and every reason for doubt.
    """

    scenario: Scenario
    values: Real
    uncertainties: Real
    gate_error: float
    spam_error: float
    warnings: tuple[str, ...]

    @property
    def basis(self) -> FogiBasis:
        """The target's FOGI basis."""
        return self.scenario.basis

    def table(self) -> list[EstimateRow]:
        """The results of the analysis, one property at a time.

        Returns:
            A row for each property of `basis`, with its value and its gauge ambiguity.
        """
        return list(map(EstimateRow, self.basis, self.values.tolist(), self.uncertainties.tolist()))

    def _repr_html_(self) -> str:
        ranked = largest_first(self.table(), self.basis)
        rows = [[*p.cells, *map(format_number, numbers)] for p, *numbers in ranked]
        headings = ["Name", "Kind", "Formula", "Value", AMBIGUITY]
        return html_table("FOGI values, largest first", headings, rows, self.warnings)


def analyze(
    source: object,
    target: object = None,
    *,
    fix_gauge: bool = True,
    representation: str | None = None,
    qubit_order: str | None = None,
    ideal: Iterable[str] = (),
    estimate: str | None = None,
) -> Analysis:
    """Read an estimate, find its target, fix its gauge, and give its FOGI values.

    Args:
        source: A path; a file's bytes; a `GateSet`, `Scenario` or pyGSTi model; or a mapping from
            names to arrays, QuTiP objects or Qiskit channels, with "rho" and "effects" for SPAM.
        target: A preset's name, a `Target`, another source, or text such as "Gx = X(pi)". By
            default it is inferred from the gates' names and the nearest standard gates.
        fix_gauge: Whether to move to the gauge nearest the target first, favouring the gates.
        representation: What plain arrays are, if `AmbiguityError` asks.
        qubit_order: "big-endian" or "little-endian", if `AmbiguityError` asks.
        ideal: Gates known to be perfect, such as a virtual Z. The gauge is fixed to clear them.
        estimate: Which of a pyGSTi results folder's estimates, if `AmbiguityError` asks.

    Returns:
        The values, the gauge ambiguity of each, the estimate as a scenario, and the warnings.

    Raises:
        AmbiguityError: If the source can be read in several ways. It names the argument that would
            settle that.
    """
    if (perfect := gate_list(ideal)) and not fix_gauge:
        raise FogiError("Gates are made ideal by fixing the gauge. Let the gauge be fixed.")
    overrides = typed_overrides(target)
    is_whole = target is not None and overrides is None
    try:
        found = read_source(source, representation, qubit_order, estimate=estimate)
    except AmbiguityError as error:
        if not is_whole or error.option == "estimate":
            raise
        qubits = read_target(target)[0].qubits  # which may settle what the arrays are
        found = read_source(source, representation, qubit_order, qubits, estimate)
    if isinstance(found, Scenario):
        if target is None and not perfect:
            return _of_scenario(found, fix_gauge)
        if target is None:
            target, is_whole = found.target, True
        found = Estimate(found.gate_set, found.target.spam)
    choice = given_target(target, found) if is_whole else inferred_target(found, overrides or {})
    found, exact = _prepared(found, choice)
    return of_estimate(found, exact, fix_gauge, known_gates(perfect, exact.gate_set.gates))


def _prepared(estimate: Estimate, choice: Choice) -> tuple[Estimate, Target]:
    """The exact target, and the estimate's operations that it covers, checked against it."""
    target, snaps = snapped_target(choice.target)
    ideal = target.gate_set
    gates = {name: estimate.gate_set.gates[name] for name in ideal.gates}
    kept, reorderings = checks.with_outcomes_in_order(
        replace(estimate.gate_set if target.spam else ideal, gates=gates), ideal
    )
    estimate = replace(estimate, gate_set=kept).noting(*choice.notices, *snaps, *reorderings)
    estimate = estimate.noting(*checks.check_transposition(estimate, ideal))
    if target.qubits > 1:
        checks.check_qubit_order(estimate, ideal, choice.named)
    return estimate, target


def _of_scenario(scenario: Scenario, fix_gauge: bool) -> Analysis:
    """Analyse a scenario. It knows its own zero gauge, and keeps its knobs and its view."""
    note = "The gauge was not fixed: the values are in the scenario's own."
    if fix_gauge:
        scenario, note = (
            replace(scenario, gauge={}),
            "The gauge was fixed by setting the scenario's to zero.",
        )
    found = assess(scenario.basis, scenario.errors, scenario.gate_set, scenario.noisy, [note])
    return Analysis(scenario, *found)


def of_estimate(
    estimate: Estimate, target: Target, fix_gauge: bool, perfect: list[str]
) -> Analysis:
    """Analyse an estimate against its exact target, and hold the result as a scenario."""
    rates, found = assess_estimate(estimate, target, fix_gauge=fix_gauge, perfect=perfect)
    view = with_scales(View(), found.gate_error, found.spam_error)
    return Analysis(Scenario(target, rates=rates, view=view), *found)
