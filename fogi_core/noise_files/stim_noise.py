"""A noisy Stim circuit as a Pauli noise model that makes exactly the same predictions."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

import stim

from fogi_core.algebra.paulis import SparsePauli
from fogi_core.errors import FogiError
from fogi_core.noise_files.operations import (
    CliffordGate,
    labelled,
    spam_rates,
    stim_text,
    summed,
    with_room_for_a_gauge,
)
from fogi_core.noise_files.shapes import check_count, naming
from fogi_core.noise_files.stim_layers import Moment, Schedule
from fogi_core.noise_files.stim_lines import Channel, read_steps
from fogi_core.processors.chips import Place
from fogi_core.processors.layers import Layer
from fogi_core.processors.pauli_noise import PauliNoise
from fogi_core.processors.register import MAX_CHIP_QUBITS, MAX_LAYERS, MAX_RATES

PREPARING, READING = "Gprep", "Gread"
"""The perfect layers that turn Z into the axes of the resets, and those of measurements into Z."""

_TURNS = {"X": "H", "Y": "H_YZ"}
_COORDS = ("QUBIT_COORDS", "SHIFT_COORDS")
_MOST_CHANNELS = 50_000
_PLACED = (
    "Noise before the first gate is put on the state. Noise in a later TICK than the last gate, "
    "and a flip just before a measurement, are put on the readout."
)


def from_stim(text: str) -> PauliNoise:
    """The model of a circuit's text. Equal layers with equal noise get one name."""
    schedule = Schedule(read_steps(text))
    if not schedule.qubits:
        raise FogiError("The circuit acts on no qubit.")
    check_count("The circuit", len(schedule.qubits), "qubits", MAX_CHIP_QUBITS)
    layers, rates, circuit = _layers(schedule.moments)
    axes = {qubit: measurement.axis for qubit, measurement in schedule.measured.items()}
    if turns := _turns(schedule.prepared):
        layers, circuit = {PREPARING: stim_text(turns), **layers}, [PREPARING, *circuit]
    inverted = [CliffordGate("X", (q,)) for q, x in schedule.measured.items() if x.is_inverted]
    if turns := _turns(axes) + inverted:
        layers, circuit = {**layers, READING: stim_text(turns)}, [*circuit, READING]
    misreadings = [(((q, "X"),), measurement.rate) for q, measurement in schedule.measured.items()]
    state = summed(_flips(schedule.before, schedule.prepared))
    readout = summed([*_flips(schedule.after, axes), *misreadings])
    rates |= spam_rates(schedule.qubits, state, readout)
    warnings = [_PLACED if any(rates.values()) else "The circuit has no noise: every rate is 0."]
    warnings += _warnings(schedule, layers)
    places = _places(text, schedule.qubits)
    return PauliNoise(layers, rates, warnings=warnings, circuit=circuit, places=places)


def _layers(moments: Iterable[Moment]) -> tuple[dict[str, str], dict[str, float], list[str]]:
    layers, rates, circuit = dict[str, str](), dict[str, float](), list[str]()
    as_written, by_effect = dict[object, str](), dict[object, str]()
    for moment in moments:
        if (written := (tuple(moment.gates), tuple(moment.channels))) not in as_written:
            own = with_room_for_a_gauge(summed(_at_the_end(moment)), moment.gates)
            idle = sorted({qubit for pauli in own for qubit, _ in pauli})
            text = stim_text(sorted(moment.gates) or (CliffordGate("I", (q,)) for q in idle))
            name = by_effect.setdefault((text, tuple(own.items())), f"G{len(layers) + 1}")
            as_written[written], layers[name] = name, text
            rates |= labelled(own, name)
            check_count("The circuit", len(layers), "different layers", MAX_LAYERS)
            check_count("The circuit", len(rates), "rates", MAX_RATES)
        circuit.append(as_written[written])
    return layers, rates, circuit


def _at_the_end(moment: Moment) -> Iterator[tuple[SparsePauli, float]]:
    """A moment's flips, each carried through the gates that follow it."""
    order = {qubit: i for i, gate in enumerate(moment.gates) for qubit in gate.qubits}
    layer = None
    check_count("A layer", len(channels := Counter(moment.channels)), "channels", _MOST_CHANNELS)
    for (channel, gates_before), times in channels.items():
        ahead = {qubit for qubit in channel.qubits if order.get(qubit, -1) >= gates_before}
        for pauli, rate in channel.terms():
            if moving := tuple(letter for letter in pauli if letter[0] in ahead):
                layer = layer or Layer("A layer", stim.Circuit(stim_text(moment.gates)), len(order))
                (_, moved), _ = layer.images(moving)
                pauli = tuple(sorted((*moved, *(x for x in pauli if x[0] not in ahead))))
            yield pauli, times * rate


def _turns(axes: Mapping[int, str]) -> list[CliffordGate]:
    return sorted(CliffordGate(_TURNS[axis], (q,)) for q, axis in axes.items() if axis in _TURNS)


def _flips(channels: list[Channel], axes: Mapping[int, str]) -> Iterable[tuple[SparsePauli, float]]:
    """What noise does to qubits that lie along these axes, or Z: other letters flip them."""
    check_count(
        "The state or readout", len(counted := Counter(channels)), "channels", _MOST_CHANNELS
    )
    for channel, times in counted.items():
        for pauli, rate in channel.terms():
            if rate:
                yield tuple((q, "X") for q, x in pauli if x != axes.get(q, "Z")), times * rate


def _warnings(schedule: Schedule, layers: Mapping[str, str]) -> Iterator[str]:
    if PREPARING in layers:
        yield f"The perfect layer {PREPARING} prepares the qubits that are reset along X or Y."
    if READING in layers:
        yield f"The perfect layer {READING} turns each measurement into one of Z."
    unread = schedule.qubits - schedule.measured.keys()
    yield from naming("Qubits that are never measured are taken to be read along Z", unread)
    yield from naming("Noise after a qubit's measurement is left out, on", schedule.too_late)


def _places(text: str, qubits: set[int]) -> dict[int, Place]:
    """The first two QUBIT_COORDS of each qubit, if they tell all of the qubits apart."""
    lines = (line for line in text.split("\n") if line.lstrip().upper().startswith(_COORDS))
    marks = stim.Circuit("\n".join(lines).encode("ascii", errors="replace").decode() + "\n")
    given = marks.get_final_qubit_coordinates()
    places = {q: (xs[0], [*xs, 0][1]) for q, xs in given.items() if xs and q in qubits}
    return places if len(set(places.values())) == len(qubits) else {}
