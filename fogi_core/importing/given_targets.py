"""A target as a user gives it: some gates as text, or a whole one. Rounded gates are snapped."""

import os
import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.channels import ptm_to_unitary, vector_to_operator
from fogi_core.analysis.specials import exact_target, near_misses
from fogi_core.errors import FogiError, quoted
from fogi_core.fixing.aligning import NEAR, gate_distance, is_near
from fogi_core.gatesets.gate_text import gate_to_text, ideal_ptm
from fogi_core.gatesets.gates import MATRIX, Gate, matrix_text
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.povms import KETS, PARITIES, POVMS
from fogi_core.gatesets.targets import Target, preset_target
from fogi_core.importing.bases import ROUNDING
from fogi_core.importing.estimate import AmbiguityError, Estimate
from fogi_core.importing.reading import read_source
from fogi_core.importing.standard import nearest_standard
from fogi_core.scenarios.scenario import Scenario

_EXACT = 1e-11
_LABEL = r"(?:[-+−√]*[^\W\d](?:[^\s=;,\[\]()]|;(?=[-+.\d])|\([^()=]*\))*+|\d\w*|\[[^\[\]=]*\])"
_ASSIGNMENT = re.compile(rf"\s*{_LABEL}\s*=")
_BETWEEN_ASSIGNMENTS = re.compile(rf"[;,\n]\s*(?={_LABEL}\s*=)")
_FILE_SUFFIX = re.compile(r"\.[A-Za-z]\w{1,4}$")


def typed_overrides(given: object) -> dict[str, str] | None:
    """The targets in a mapping of texts, or in text; None if it is neither.

    >>> typed_overrides("rz(pi/2)=Z(pi/2); -x90 = X(-pi/2)")
    {'rz(pi/2)': 'Z(pi/2)', '-x90': 'X(-pi/2)'}
    """
    if isinstance(given, dict) and all(isinstance(text, str) for text in given.values()):
        return given
    if not isinstance(given, str) or not _ASSIGNMENT.match(given):
        return None
    if _FILE_SUFFIX.search(given) or os.path.exists(given):  # noqa: PTH110 (Path fails on long text)
        return None
    parts = (part.partition("=") for part in _BETWEEN_ASSIGNMENTS.split(given.strip("; \n")))
    return {name.strip(): text.strip() for name, _, text in parts}


def read_target(given: object, qubits: int | None = None) -> tuple[Target, list[str]]:
    """A preset's name, a `Target`, or anything that can be read as an estimate; with notices."""
    if isinstance(given, Target):
        return given, []
    if isinstance(given, str) and re.fullmatch(r"\w{1,40}", given) and not Path(given).is_file():
        return preset_target(given), []
    try:
        source = read_source(given, qubits=qubits)
    except AmbiguityError as error:
        raise FogiError(f"In the target: {error} Give its gates as unitaries or PTMs.") from None
    if isinstance(source, Scenario):
        return source.target, []
    gates = tuple(_definition(name, ptm) for name, ptm in source.gate_set.gates.items())
    target = Target(gates, source.gate_set.qubits)
    rounded = [
        n
        for n, ptm in source.gate_set.gates.items()
        if gate_distance(ptm, target.gate_set.gates[n]) > _EXACT
    ]
    notices = [f"In the target: {warning}" for warning in source.warnings]
    if rounded:
        notices.append(f"The target's rounded {', '.join(rounded)} snapped to exact gates.")
    target = with_nearest_spam(target, source)
    return (_with_own_spam(target, source.gate_set) if source.has_spam else target), notices


def with_nearest_spam(target: Target, estimate: Estimate) -> Target:
    """The target with the standard state and measurement that the estimate is nearest to.

    They differ from |0⟩ and Z only if the gates show that the gauge is already near.
    """
    found, qubits = estimate.gate_set, target.qubits
    is_usual = len(found.effects) == 2**qubits
    if not estimate.has_spam or (is_usual and not is_near(found, target.gate_set)):
        return target
    kets, names = (KETS, POVMS) if qubits == 1 else ((), PARITIES)
    state = _nearest({ket: replace(target, state=ket).gate_set.state for ket in kets}, found.state)
    povm = _nearest(
        {n: replace(target, measurement=n).gate_set.effects for n in names}, found.effects
    )
    return replace(target, state=state.removeprefix("0"), measurement="" if povm == "Z" else povm)


def _nearest(options: dict[str, Real], found: Real) -> str:
    gaps = {name: np.abs(x - found).max() for name, x in options.items() if x.shape == found.shape}
    return min((name for name in gaps if gaps[name] < NEAR), key=gaps.__getitem__, default="")


def _with_own_spam(target: Target, given: GateSet) -> Target:
    """A given state or measurement stands as it is, unless it is a rounded standard one."""
    named, d = target.gate_set, 2**given.qubits
    try:
        if np.abs(given.state - named.state).max() > ROUNDING:
            target = replace(target, state=matrix_text(vector_to_operator(given.state)))
        if (
            given.outcomes != named.outcomes
            or np.abs(given.effects - named.effects).max() > ROUNDING
        ):
            effects = map(matrix_text, vector_to_operator(given.effects) / d)
            target = replace(target, measurement=" | ".join(effects))
    except FogiError as error:
        raise FogiError(f"In the target: {error}") from None
    return target


def _definition(name: str, ptm: Real) -> Gate:
    gate, gap = nearest_standard(name, ptm)
    if gap < ROUNDING:
        return gate
    left, _, right = np.linalg.svd(ptm_to_unitary(ptm))
    gate = Gate(name, MATRIX, matrix=matrix_text(left @ right))
    if gate_distance(ptm, ideal_ptm(gate, len(ptm).bit_length() // 2)) > ROUNDING:
        raise FogiError(f"The target's gate {name} is not unitary. Is it the noisy gate set?")
    return gate


def snapped_target(target: Target) -> tuple[Target, list[str]]:
    """The target with gates such as X(3.1416) made exact, since rank is discontinuous there."""
    gates = list(target.gates)
    for i, gate in enumerate(gates):
        standard, gap = nearest_standard(gate.name, target.gate_set.gates[gate.name])
        gates[i] = standard if _EXACT < gap < ROUNDING else gate
    exact = replace(target, gates=tuple(gates))
    for miss in (misses := near_misses(exact.gate_set)):
        # A gate of no special kind has so many eigenvalues that two may be near by chance.
        is_meant = miss.offset < (ROUNDING / 20 if miss.angle is None else ROUNDING)
        exact = exact_target(exact, miss) if is_meant else exact
    if misses:
        misses = near_misses(exact.gate_set)
    return exact, [
        f"The target of {old.name}, {quoted(gate_to_text(old))}, was snapped to exactly "
        f"{'a more symmetric gate' if new.matrix else gate_to_text(new)}."
        for old, new in zip(target.gates, exact.gates, strict=True)
        if old != new
    ] + [f"The target of {miss.notice}" for miss in misses]
