"""What every maker's calibration needs: leaving out what is dead, and saying what was assumed."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from fogi_core.errors import FogiError, quoted
from fogi_core.noise.space import finite
from fogi_core.noise_files.shapes import check_count, naming
from fogi_core.processors.chips import Link, Place
from fogi_core.processors.pauli_noise import PauliNoise
from fogi_core.processors.register import MAX_CHIP_QUBITS
from fogi_core.processors.totals import Totals, shared_out

MAX_LINKS = 10_000

_USELESS_PULSE, _USELESS_GATE = 3 / 4, 15 / 16
"""The Pauli errors of gates that leave nothing of their input."""

_SHARED = (
    "A calibration gives one total for each gate. Here it is shared evenly among the Paulis on the "
    "gate's qubits, which is an assumption. H is taken to be one pulse, like √X, and S to be "
    "perfect. Idle qubits and crosstalk have no error."
)
_ON_THE_READOUT = (
    "A qubit's whole error of preparation and measurement is put on its readout. That is a choice "
    "of gauge, and not a finding. The chances of misreading 0 and 1 are averaged, as twirling does."
)


class Snapshot(NamedTuple):
    """A calibration as it was read. A figure is None where the file lacks it.

    Attributes:
        readout: For every qubit, the mean chance that a prepared bit is read wrongly.
        pulses: For each qubit, the Pauli error of a one-qubit pulse.
        gates: For each link, its gate's name and its Pauli error.
        places: Where each qubit lies, if that is known.
        notes: What this maker's figures were taken to mean.
    """

    readout: Mapping[int, float | None]
    pulses: Mapping[int, float | None]
    gates: Mapping[Link, tuple[str, float | None]]
    places: Mapping[int, Place]
    notes: list[str]


def chance(value: object, what: str) -> float | None:
    """A figure of a calibration, which must lie between 0 and 1. None and NaN are no figure."""
    if value is None or (isinstance(value, float) and value != value):
        return None
    if not 0 <= (number := finite(value, what)) <= 1:
        raise FogiError(f"{what} must lie between 0 and 1, but is {quoted(value)}.")
    return number


def mean(figures: Iterable[float | None]) -> float | None:
    """The mean of the figures that there are."""
    known = [figure for figure in figures if figure is not None]
    return sum(known) / len(known) if known else None


def noise_of(snapshot: Snapshot) -> PauliNoise:
    """The model of the parts that work, with warnings that name the others."""
    check_count("The calibration", len(snapshot.readout), "qubits", MAX_CHIP_QUBITS)
    check_count("The calibration", len(snapshot.gates), "links", MAX_LINKS)
    readout = {q: x for q, x in snapshot.readout.items() if x is not None and x < 1 / 2}
    if not readout:
        raise FogiError(
            "The calibration gives no qubit a readout error below ½, so none is usable."
        )
    pulses = {q: x for q, x in snapshot.pulses.items() if x is not None and q in readout}
    stuck = {qubit for qubit, error in pulses.items() if error >= _USELESS_PULSE}
    known = {link: (gate, x) for link, (gate, x) in snapshot.gates.items() if x is not None}
    alive = {link: (gate, x) for link, (gate, x) in known.items() if x < _USELESS_GATE}
    gates = {link: gate for link, gate in alive.items() if readout.keys() >= {*link}}
    unread = {qubit for qubit, error in snapshot.readout.items() if error is None}
    left_out: dict[str, Iterable[int | Link]] = {
        "Dead qubits, whose readout error is ½ or more, are left out": (
            snapshot.readout.keys() - readout.keys() - unread
        ),
        "Qubits whose readout error is missing are left out": unread,
        "Qubits whose one-qubit gates are dead have no √X or H layer": stuck,
        "Qubits whose one-qubit error is missing are given perfect one-qubit gates": (
            readout.keys() - pulses.keys()
        ),
        "Dead links are left out": known.keys() - alive.keys(),
        "Links whose error is missing are left out": snapshot.gates.keys() - known.keys(),
        "Links to qubits that are left out go with them": alive.keys() - gates.keys(),
    }
    warnings = [_SHARED, _ON_THE_READOUT, *snapshot.notes]
    for sentence, parts in left_out.items():
        warnings += naming(sentence, parts)
    places = {qubit: place for qubit, place in snapshot.places.items() if qubit in readout}
    return shared_out(Totals(readout, pulses, gates, stuck), warnings=warnings, places=places)
