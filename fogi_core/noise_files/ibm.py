"""IBM's calibrations: `BackendProperties` or its JSON, and a backend's `Target`.

A gate's error is an average infidelity r. On n qubits its Pauli error is r (2ⁿ + 1)/2ⁿ.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from fogi_core.errors import FogiError, quoted
from fogi_core.noise.space import whole
from fogi_core.noise_files.shapes import as_list, as_record, as_text, naming
from fogi_core.noise_files.snapshots import Snapshot, chance, mean
from fogi_core.notation.labels import listed
from fogi_core.processors.chips import Link, Place

Errors = dict[str, dict[tuple[int, ...], float | None]]
"""By an instruction's name and then by its qubits, its error."""

_PULSES = ("sx", "u2", "x")
_ENTANGLERS = ("cz", "ecr", "cx")
_MISREADINGS = ("prob_meas0_prep1", "prob_meas1_prep0")
_DEAD = 1.0
_MEANING = (
    "IBM's gate errors are average infidelities. The rates of a one-qubit gate add up to 3/2 of "
    "its error, and those of a two-qubit gate to 5/4."
)


def from_properties(data: Mapping[str, Any]) -> Snapshot:
    """The calibration in `BackendProperties.to_dict()`."""
    qubits = as_list(data.get("qubits"), "The calibration's “qubits”")
    errors: Errors = defaultdict(dict)
    for number, entry in enumerate(as_list(data.get("gates"), "The calibration's “gates”"), 1):
        what = f"gate {number} of the calibration"
        name = as_text(as_record(entry, what.capitalize()).get("gate"), f"The name of {what}")
        on = as_list(entry.get("qubits"), f"The qubits of {what}")
        on = tuple(whole(qubit, f"A qubit of {what}", 0, len(qubits) - 1) for qubit in on)
        figures = _figures(entry.get("parameters"), what)
        error = chance(figures.get("gate_error"), f"The error of {quoted(name)} on {list(on)}")
        errors[name][on] = error if figures.get("operational", True) else _DEAD
    for qubit, entry in enumerate(qubits):
        if (error := _readout(_figures(entry, f"qubit {qubit}"), qubit)) is not None:
            errors["measure"][qubit,] = error
    return _snapshot(len(qubits), errors)


def from_target(target: Any) -> Snapshot:
    """The calibration in a Qiskit `Target`."""
    errors: Errors = defaultdict(dict)
    for name in target.operation_names:
        for on, figures in target[name].items():
            if on is not None:
                what = f"The error of {quoted(name)} on {list(on)}"
                errors[name][on] = chance(getattr(figures, "error", None), what)
    return _snapshot(target.num_qubits or 0, errors)


def _figures(entries: object, owner: str) -> dict[str, object]:
    what = f"figure of {owner}"
    records = [as_record(x, f"A {what}") for x in as_list(entries, f"The figures of {owner}")]
    return {as_text(x.get("name"), f"The name of a {what}"): x.get("value") for x in records}


def _readout(figures: Mapping[str, object], qubit: int) -> float | None:
    if not figures.get("operational", True):
        return _DEAD
    whole_error, *halves = (
        chance(figures.get(name), f"The {name} of qubit {qubit}")
        for name in ("readout_error", *_MISREADINGS)
    )
    return mean(halves) if whole_error is None and None not in halves else whole_error


def _snapshot(count: int, errors: Errors) -> Snapshot:
    readout = {qubit: errors["measure"].get((qubit,)) for qubit in range(count)}
    pulses = {}
    for qubit in range(count):
        known = [x for name in _PULSES if (x := errors[name].get((qubit,))) is not None]
        pulses[qubit] = 3 / 2 * known[0] if known else None
    gates, notes = _gates(errors)
    return Snapshot(readout, pulses, gates, lattice_places(count, gates), [_MEANING, *notes])


def _gates(errors: Errors) -> tuple[dict[Link, tuple[str, float | None]], list[str]]:
    """One gate for each link. CZ is the same both ways, but CX and ECR are two gates."""
    gates: dict[Link, tuple[str, float | None]] = {}
    uneven, spare = set[Link](), set[str]()
    for name in _ENTANGLERS:
        both_ways = defaultdict[Link, set[float | None]](set)
        for on, error in errors[name].items():
            if len(on) != 2 or on[0] == on[1]:
                raise FogiError(
                    f"A {name} gate needs two qubits, but one is on {quoted(list(on))}."
                )
            both_ways[(min(on), max(on)) if name == "cz" else (on[0], on[1])].add(error)
        for link, own in sorted(both_ways.items()):
            if link in gates:
                spare.add(name)
                continue
            known = [error for error in own if error is not None]
            gates[link] = name.upper(), 5 / 4 * min(known) if known else None
            if len(known) > 1:
                uneven.add(link)
    others = {name for name in errors if any(len(on) > 1 for on in errors[name])}
    spare |= others - {*_ENTANGLERS}
    names = sorted(map(quoted, spare))[:5]
    if spare and not gates:
        raise FogiError(f"Only cz, ecr and cx gates are read, and this chip has {listed(names)}.")
    notes = naming("Links whose two directions have different errors take the lower", uneven)
    if spare:
        notes.append(f"One gate is read for each link, and others are left out: {listed(names)}.")
    return gates, notes


def lattice_places(count: int, links: Iterable[Link]) -> dict[int, Place]:
    """The places of a chip that is numbered row by row, as IBM's heavy hexagons are.

    A link between consecutive numbers runs across, and any other runs down. If that puts a qubit
    in two places, in none or on top of another, the chip is not of this kind and gets no places.
    """
    steps = defaultdict[int, list[tuple[int, complex]]](list)
    for a, b in map(sorted, links):
        step = 1 if b == a + 1 else 1j
        steps[a].append((b, step))
        steps[b].append((a, -step))
    places, waiting = {0: 0j}, [0]
    for qubit in waiting:
        for other, step in steps[qubit]:
            if other not in places:
                places[other] = places[qubit] + step
                waiting.append(other)
            elif places[other] != places[qubit] + step:
                return {}
    if len(set(places.values())) != count:
        return {}
    left = min(place.real for place in places.values())
    return {qubit: (place.real - left, place.imag) for qubit, place in sorted(places.items())}
