"""Sentences that both the pages and the commands say. This module does not load Streamlit."""

import math
from collections.abc import Mapping

import numpy as np

from fogi_core import (
    Analysis,
    FogiBasis,
    FogiProperty,
    GateSet,
    InfidelityBudget,
    Row,
    infidelity_budget,
)
from fogi_core.algebra import Real
from fogi_core.analysis import has_sure_outcomes
from fogi_core.basis import grouped, largest_first, radians_per_unit
from fogi_core.counts import Measured
from fogi_core.notation import Rate, format_number, listed, plus_minus, qubit_words

PAPER = (
    "“A gauge-invariant theory of small Markovian errors in quantum gate sets” (Gonzalez de "
    "Mendoza et al.)"
)
BETWEEN = "Between gates"
"""What the relational part of a budget is called beside the gates."""
STOCHASTIC, COHERENT = "stochastic (random noise)", "coherent (a wrong rotation)"
_MOST_KINDS = 3
_MINOR = 10
"""An error this many times smaller than the largest is not named beside it."""
_CLOSE, _TIED = 0.5, 0.95
_NOTHING = 1e-8
"""Eight printed decimals leave less than this."""


def counted(number: int, singular: str, plural: str = "") -> str:
    """A number with its noun.

    >>> counted(1, "property"), counted(0, "property"), counted(3, "gate")
    ('1 property', 'no properties', '3 gates')
    """
    plural = plural or (singular[:-1] + "ies" if singular.endswith("y") else singular + "s")
    return f"{number or 'no'} {singular if number == 1 else plural}"


def degrees_in(p: FogiProperty) -> float:
    """The degrees that a value of 1 stands for; 0 if the property is no angle."""
    return math.degrees(radians_per_unit(p))


def reading(p: FogiProperty, value: float, error: float = math.nan) -> str:
    """A value. An angle is in degrees, and on two qubits, whose picture is of rates, in both."""
    said, degrees = plus_minus(value, error), degrees_in(p)
    if not degrees or not value:
        return said
    angle = plus_minus(degrees * value, degrees * error, "°")
    is_one_qubit = len(Rate.parse(next(iter(p.coefficients))).indices[0]) == 1
    return angle if is_one_qubit else f"{angle} (a rate of {said})"


def percent(share: float, error: float = math.nan) -> str:
    """An infidelity or a chance, as every page writes it.

    >>> percent(0.059), percent(3.45e-4, 1.2e-5)
    ('5.90%', '0.0345% ± 0.0012%')
    """
    return plus_minus(100 * share, 100 * error, "%")


def size_sentence(analysis: Analysis) -> str:
    """How large an estimate's errors are."""
    said = f"The largest gate error is {format_number(analysis.gate_error)}"
    if analysis.basis.spam:
        return f"{said}, and the largest SPAM error {format_number(analysis.spam_error)}."
    return f"{said}."


def findings(basis: FogiBasis, values: Real, is_firm: np.ndarray | None = None) -> list[str]:
    """The few things that matter most in an estimate. No value is named unless it `is_firm`."""
    firm = values if is_firm is None else np.where(is_firm, values, 0)
    budget, sectors = infidelity_budget(basis, values), [p.sector for p in basis]

    def largest(kind: str, *own: str) -> str:
        return (
            largest_errors(basis, np.where(np.isin(sectors, own), firm, 0), kind)
            or f"No single {kind} error of the gates is larger than its uncertainty."
        )

    said = [*likely_causes(basis, firm), worst_gate(budget), largest("coherent", "H")]
    if not basis.spam:
        return [*said, largest("stochastic", "S", "S+C")]
    is_spam_firm = np.abs(firm[np.isin(sectors, "SPAM")]).max(initial=0) > _NOTHING
    wrong = wrong_results(budget, basis.target) if is_spam_firm else ""
    return [*said, wrong or "No misreading of results stands out."]


def likely_causes(basis: FogiBasis, values: Real) -> list[str]:
    """Two qubits have too many properties to read, so the largest kinds are named first."""
    sizes = np.where([p.sector == "SPAM" for p in basis], 0, np.abs(values) * basis.footing)
    large = np.flatnonzero(sizes > max(_NOTHING, sizes.max() / _MINOR)).tolist()
    rows = largest_first((Row(basis[i], float(values[i]), 0) for i in large), basis)
    kinds = [
        f"{kind[0].lower() if kind[1].islower() else kind[0]}{kind[1:]} on "
        + qubit_words(sorted({qubit for row in own for qubit in row.property.qubits}))
        for kind, own in grouped(rows, "Kind").items()
        if " or " not in kind or own[0] is rows[0]
    ]
    said = f"The gates' largest errors, by kind: {'; '.join(kinds[:_MOST_KINDS])}."
    return [said] if kinds and basis.target.qubits > 1 else []


def worst_gate(budget: InfidelityBudget) -> str:
    """Where most of the infidelity is, and of what kind."""
    totals = {gate: x + budget.coherent[gate] for gate, x in budget.stochastic.items()}
    gate = max(totals, key=totals.__getitem__)
    if max(totals[gate], budget.relational) < _NOTHING**1.5:
        return "The gates have no infidelity that a gauge could not remove."
    if budget.relational > totals[gate]:
        return (
            f"The largest infidelity, {percent(budget.relational)}, lies between the gates: "
            "their rotations disagree, and no one gate is to blame."
        )
    share = np.clip(budget.stochastic[gate] / totals[gate], 0, 1)
    kind = STOCHASTIC if share > 0.5 else COHERENT
    amount = "almost all" if abs(share - 0.5) > 0.49 else f"{max(share, 1 - share):.0%}"
    size = percent(totals[gate])
    said = f"{gate} has the largest infidelity, {size}, and it is {amount} {kind}."
    tied = [g for g, total in totals.items() if g != gate and total > _TIED * totals[gate]]
    return said + (
        f" {listed(tied)} {'have' if tied[1:] else 'has'} about as much." if tied else ""
    )


def largest_errors(basis: FogiBasis, values: Real, kind: str, errors: Real | None = None) -> str:
    """The largest of these values; "" if all are zero.

    A second is named if it is over half as large, since some values are half an angle.
    """
    sizes = np.abs(values) * basis.footing
    if sizes.max() < _NOTHING:
        return ""
    errors = np.full(len(basis), np.nan) if errors is None else errors
    first, *close = (
        f"“{basis[i].title}”, at {reading(basis[i], float(values[i]), float(errors[i]))}"
        for i in np.argsort(-sizes, kind="stable")[:2].tolist()
        if sizes[i] > _CLOSE * sizes.max()
    )
    if close:
        return f"The largest {kind} errors are {first}, and {close[0]}."
    return f"The largest {kind} error is {first}."


def wrong_results(budget: InfidelityBudget, target: GateSet) -> str:
    """What the state and the measurement cost; "" if nothing."""
    if max(map(abs, budget.misread.values()), default=0) > _NOTHING:
        return misreading(target, {k: Measured(x) for k, x in budget.misread.items()})
    if budget.spam > _NOTHING:
        return (
            f"With no gates at all, {percent(budget.spam)} of results differ from the ideal ones."
        )
    return ""


def misreading(target: GateSet, chances: Mapping[str, Measured]) -> str:
    """The chance of a wrong result for each outcome; of over two, the least and the greatest."""
    outcomes = list(chances)
    if is_range := len(outcomes) > 2:
        ranked = sorted(outcomes, key=lambda outcome: chances[outcome].value)
        outcomes = [ranked[0], ranked[-1]]
    if has_sure_outcomes(target):
        lead, when = "the chance of a wrong result", "when it should be"
    else:
        lead, when = "the shortfall in an outcome's best chance", "for outcome"
    ends = [f"{percent(*chances[k])} {when} {k}" for k in outcomes]
    amounts = f"from {' to '.join(ends)}" if is_range else ", and ".join(ends)
    return f"With perfect gates, {lead} would be {amounts}."


def spam_parts(budget: InfidelityBudget, target: GateSet) -> dict[str, float]:
    """The budget's parts that are not the gates', under their labels.

    The circuit with no gates stands among them unless it is the way to one of the outcomes.
    """
    label = "Should be {}" if has_sure_outcomes(target) else "Outcome {}"
    parts = {label.format(outcome): x for outcome, x in budget.misread.items()}
    is_apart = target.probabilities([]).max() < 1 - _NOTHING
    return parts | {"No gates": budget.spam} if is_apart else parts
