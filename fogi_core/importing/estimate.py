"""What every reader gives, and the limits that every reader keeps."""

import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.paulis import count_qubits, pauli_labels
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.circuits import check_circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.spam import MAX_OUTCOMES, effect_vectors, state_vector
from fogi_core.gatesets.targets import MAX_TARGET_GATES
from fogi_core.notation.labels import MAX_NAME_LENGTH, usable_name

MAX_BYTES = 20_000_000
"""For a file, and for an archive once it is unpacked."""

MAX_LINES = 50_000
MAX_NESTING = 40
MAX_ENTRY = 1e6
NOT_QUBITS = "The model is not made of qubits alone. Qutrits and leakage levels cannot be analysed."


class AmbiguityError(FogiError):
    """The input can be read in several ways. Passing one of `choices` as `option` settles it."""

    def __init__(self, message: str, option: str = "", choices: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.option, self.choices = option, tuple(choices)


@dataclass(frozen=True)
class Estimate:
    """A gate set as it was read: in any gauge, and perhaps not trace preserving.

    Attributes:
        gate_set: Its operations. Without SPAM, the state and the measurement are ideal ones.
        has_spam: Whether the input held a state and a measurement.
        warnings: What was changed or left out in reading it.
        qubit_labels: What its gates' names call the qubits, in order, if the input says.
        unstated: The options that neither the format nor the caller settled.
    """

    gate_set: GateSet
    has_spam: bool
    warnings: tuple[str, ...] = ()
    qubit_labels: tuple[str, ...] = ()
    unstated: tuple[str, ...] = ()

    def noting(self, *warnings: str) -> "Estimate":
        """This estimate, with more warnings."""
        return replace(self, warnings=(*self.warnings, *warnings))


class Arrays(NamedTuple):
    """Matrices by name, as a file holds them, and what was left out in reading it."""

    named: Mapping[str, Any]
    notes: Sequence[str] = ()


def check_count(gates: int, qubits: int = 1) -> None:
    """Refuse an input with no gate, or with too many."""
    if not gates:
        raise FogiError("No gate was found in the input.")
    if gates > MAX_TARGET_GATES[qubits]:
        raise FogiError(
            f"The input has {gates} gates; the limit is {MAX_TARGET_GATES[1]} on one qubit and "
            f"{MAX_TARGET_GATES[2]} on two."
        )


def assembled(
    gates: Mapping[str, Real], states: Mapping[str, Real], povms: Mapping[str, Mapping[str, Real]]
) -> Estimate:
    """An estimate from operations in our Pauli conventions, under the names that the input used."""
    check_count(len(gates))
    first = next(iter(gates))
    qubits = count_qubits(len(gates[first]), 4, f"Gate {quoted(first)}")
    check_count(len(gates), qubits)
    warnings, size = list[str](), 4**qubits
    effects = {f"Effect {quoted(k)}": e for povm in povms.values() for k, e in povm.items()}
    vectors = {f"State {quoted(k)}": state for k, state in states.items()} | effects
    for what, array in ({f"Gate {quoted(k)}": g for k, g in gates.items()} | vectors).items():
        if array.shape != (wanted := (size,) if what in vectors else (size, size)):
            raise FogiError(
                f"{what} has shape {array.shape}, but gate {quoted(first)} calls for {wanted}."
            )
        if not np.abs(array).max() < MAX_ENTRY:
            raise FogiError(
                f"{what} holds a value that is not a finite number below {MAX_ENTRY:g}."
            )
    named = dict(zip(usable_names(gates, warnings), gates.values(), strict=True))
    if not (states and povms):
        if states or povms:
            warnings.append(
                f"The {'state' if states else 'measurement'} is left out: it takes both a state "
                "and a measurement."
            )
        ideal = GateSet(state_vector(None, 2**qubits), effect_vectors(None, 2**qubits), named)
        return Estimate(ideal, False, tuple(warnings))
    for kind, found in (("state", states), ("measurement", povms)):
        if len(found) > 1:
            warnings.append(f"Only the first {kind}, {quoted(next(iter(found)))}, is analysed.")
    rows = _ordered_effects(next(iter(povms.values())), qubits, warnings)
    return Estimate(GateSet(next(iter(states.values())), rows, named), True, tuple(warnings))


def gate_list(names: object) -> list[str]:
    """Gates' names as a caller gives them: a list, or one alone."""
    if isinstance(names, str):
        return [names]
    if not isinstance(names, Iterable):
        raise FogiError(f'Give the ideal gates by name, such as ["Gz"], not {quoted(names)}.')
    return list(map(str, names))


def known_gates(names: Iterable[str], gates: Collection[str]) -> list[str]:
    """The gates that have these names, either here or in the input."""
    found = [name if name in gates else usable_names([name], [])[0] for name in names]
    check_circuit(found, gates)
    return list(dict.fromkeys(found))


def usable_names(names: Iterable[str], warnings: list[str]) -> list[str]:
    """Names that can be typed in a circuit. pyGSTi's empty layer becomes Gi."""
    given, usable = [unicodedata.normalize("NFC", name) for name in names], list[str]()
    for name in given:
        new = usable_name(name)
        new = stem = new if len(new) <= MAX_NAME_LENGTH else new[: MAX_NAME_LENGTH - 3]
        while new in usable or (new != name and new in given):
            new = f"{stem[: MAX_NAME_LENGTH - 3]}_{len(usable)}" if new == stem else f"{new}_"
        if new != name:
            warnings.append(f"The gate {quoted(name)} is called {new} here.")
        usable.append(new)
    return usable


def _ordered_effects(povm: Mapping[str, Real], qubits: int, warnings: list[str]) -> Real:
    if not 2 <= len(povm) <= MAX_OUTCOMES:
        raise FogiError(f"A measurement needs 2 to {MAX_OUTCOMES} effects, but has {len(povm)}.")
    labels, bits = list(povm), list(pauli_labels(qubits, "01"))
    numbers = [str(k) for k in range(len(labels))]
    order = next((usual for usual in (bits, numbers) if set(usual) == set(labels)), labels)
    if order != labels:
        warnings.append(f"The effects were listed as {', '.join(labels)}, and are put in order.")
    return np.array([povm[label] for label in order])
