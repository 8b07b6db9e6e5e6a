"""Learnt noise: layers, each with one of Qiskit's Pauli–Lindblad maps."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import stim

from fogi_core.errors import FogiError, quoted
from fogi_core.noise.space import whole
from fogi_core.noise_files.lindblad_maps import LAST_QUBIT, is_map, lindblad_map
from fogi_core.noise_files.operations import (
    CliffordGate,
    Rates,
    labelled,
    spam_rates,
    stim_text,
    with_room_for_a_gauge,
)
from fogi_core.noise_files.qiskit_circuits import LayerCircuit, layer_circuit
from fogi_core.noise_files.qpy_process import read_qpy
from fogi_core.noise_files.runtime_json import Qpy, unwrapped
from fogi_core.noise_files.shapes import as_list, check_count, naming
from fogi_core.processors.layers import Layer
from fogi_core.processors.pauli_noise import PauliNoise
from fogi_core.processors.register import MAX_CHIP_QUBITS, MAX_LAYERS, MAX_RATES
from fogi_core.processors.stim_circuits import read_circuits, stim_gates
from fogi_core.processors.totals import ONE_QUBIT_GATES

_NO_LAYER = (
    "A Pauli–Lindblad map does not say which gates it belongs to, and the gauge depends on them. "
    'Give each map with its layer, as in [["CZ 0 1 2 3", map]], or give the LayerErrors.'
)
_ASSUMED = (
    "The maps say nothing of one-qubit gates, so perfect √X, H and S layers are added. Nor do they "
    "hold errors of the state or the readout, whose rates are set to 0. That narrows the physical "
    "ranges, and understates the cost of mitigation.",
    "If the rates were learnt, their learner chose a gauge. Qiskit's gives equal rates to the "
    "Paulis that it cannot tell apart.",
)
_SITE = "Maps that do not say whether they act before or after their layer are taken to follow it"


class _Entry(NamedTuple):
    """A layer and its map as they were given, with the other fields of a `LayerError`."""

    layer: Any
    error: Any
    qubits: Any = None
    site: Any = None


def holds_maps(source: Any) -> bool:
    """Whether it is a map, a layer with its map, or a collection whose first item is either."""
    items = _items(source)
    first = unwrapped(items[0][1]) if items else None
    return _is_entry(first) or is_map(first)


def from_maps(source: Any) -> PauliNoise:
    """The model of these layers, among perfect one-qubit gates."""
    entries = _entries(source)
    unknown = [name for name, entry in entries.items() if entry.error is None]
    entries = _with_circuits_read({k: x for k, x in entries.items() if x.error is not None})
    layers, rates, qubits, unsaid = dict[str, str](), dict[str, float](), set[int](), []
    for name, entry in entries.items():
        try:
            circuit = _circuit(entry.layer)
            gates, own = _on_the_chip(entry, circuit)
        except FogiError as error:
            raise FogiError(f"Layer {quoted(name)}: {error}") from None
        layers[name] = stim_text(gates)
        rates |= labelled(with_room_for_a_gauge(own, gates), name)
        qubits |= {q for gate in gates for q in gate.qubits} | {q for p in own for q, _ in p}
        check_count("The model", len(qubits), "qubits", MAX_CHIP_QUBITS)
        check_count("The model", len(rates), "rates", MAX_RATES)
        if entry.site is None and not circuit.boxed:
            unsaid.append(name)
    if not qubits:
        raise FogiError("No layer has both a qubit and a map of its noise.")
    perfect = {
        f"{x}{q}": f"{gate} {q}" for q in sorted(qubits) for x, gate in ONE_QUBIT_GATES.items()
    }
    if taken := layers.keys() & perfect.keys():
        raise FogiError(f"The name {min(taken)} is kept for a one-qubit gate. Rename that layer.")
    warnings = [*_ASSUMED, *naming(_SITE, unsaid)]
    warnings += naming("Layers whose noise was not learnt are left out", unknown)
    return PauliNoise(layers | perfect, rates | spam_rates(qubits, {}, {}), warnings=warnings)


def _is_entry(value: Any) -> bool:
    if isinstance(value, Mapping):
        return "error" in value and not value.keys().isdisjoint(("circuit", "layer"))
    if isinstance(value, list | tuple):
        return (
            len(value) == 2 and is_map(value[1]) and not (is_map(value[0]) or _is_entry(value[0]))
        )
    return hasattr(value, "circuit") and hasattr(value, "error")


def _items(source: Any) -> list[tuple[Any, Any]]:
    """Each item of a collection, with its key or None."""
    source = unwrapped(source)
    if _is_entry(source) or is_map(source):
        return [(None, source)]
    if isinstance(source, Mapping) and source.keys() != {"data", "metadata"}:
        return list(source.items())
    items = source["data"] if isinstance(source, Mapping) else getattr(source, "data", source)
    return [(None, item) for item in items] if isinstance(items, list | tuple) else []


def _entries(source: Any) -> dict[str, _Entry]:
    check_count("The model", len(items := _items(source)), "layers", MAX_LAYERS)
    entries = {}
    for number, (key, given) in enumerate(items, 1):
        item, name = unwrapped(given), f"G{number}" if key is None else key
        if is_map(item):
            if key is None or (isinstance(key, str) and len(key.split()) < 2):
                raise FogiError(_NO_LAYER)
            name, entry = f"G{number}", _Entry(key, item)
        elif not _is_entry(item):
            raise FogiError(f"Item {number} is not a layer with its map, but {quoted(item)}.")
        elif isinstance(item, Mapping):
            layer = item.get("layer", item.get("circuit"))
            entry = _Entry(layer, item["error"], item.get("qubits"), item.get("site"))
        elif isinstance(item, list | tuple):
            entry = _Entry(*item)
        else:
            entry = _Entry(item.circuit, item.error, item.qubits)
        if name in entries:
            raise FogiError(f"Two layers are named {quoted(name)}.")
        entries[name] = entry._replace(layer=unwrapped(entry.layer))
    return entries


def _with_circuits_read(entries: dict[str, _Entry]) -> dict[str, _Entry]:
    saved = {name: x.layer.text for name, x in entries.items() if isinstance(x.layer, Qpy)}
    circuits = zip(saved, read_qpy(list(saved.values())) if saved else (), strict=True)
    return entries | {name: entries[name]._replace(layer=circuit) for name, circuit in circuits}


def _circuit(layer: Any) -> LayerCircuit:
    if isinstance(layer, LayerCircuit):
        return layer
    if hasattr(layer, "qubits") and (hasattr(layer, "data") or hasattr(layer, "operation")):
        return layer_circuit(layer)
    circuit = read_circuits({"It": layer})["It"]
    return LayerCircuit([CliffordGate.of(*gate) for gate in stim_gates("It", circuit)])


def _on_the_chip(entry: _Entry, circuit: LayerCircuit) -> tuple[list[CliffordGate], Rates]:
    """The gates, and the rates that follow them, on the chip's own qubits."""
    (rates, width), gates = lindblad_map(entry.error), circuit.gates
    if circuit.boxed and width == len(circuit.boxed):
        rates = _renamed(rates, circuit.boxed)
    elif width is not None and (wanted := circuit.width or len(circuit.boxed)) not in (0, width):
        raise FogiError(f"Its circuit has {wanted} qubits, but its map has {width}.")
    if entry.qubits is not None:
        qubits = _chip_qubits(entry.qubits, _named_qubits(gates, rates))
        gates, rates = [gate.on(qubits) for gate in gates], _renamed(rates, qubits)
    if entry.site not in (None, "before", "after"):
        raise FogiError(f"Its “site” must be “before” or “after”, not {quoted(entry.site)}.")
    if entry.site == "before" or (entry.site is None and circuit.noise_first):
        layer = Layer("It", stim.Circuit(stim_text(gates)), MAX_CHIP_QUBITS)
        rates = {layer.images(pauli)[0][1]: rate for pauli, rate in rates.items()}
    return gates, rates


def _named_qubits(gates: Iterable[CliffordGate], rates: Rates) -> Iterator[int]:
    yield from (qubit for gate in gates for qubit in gate.qubits)
    yield from (qubit for pauli in rates for qubit, _ in pauli)


def _chip_qubits(given: object, used: Iterable[int]) -> list[int]:
    qubits = [whole(q, "Each of its qubits", 0, LAST_QUBIT) for q in as_list(given, "Its “qubits”")]
    if len(set(qubits)) < len(qubits) or max(used, default=-1) >= len(qubits):
        raise FogiError(
            "Its “qubits” must name a different qubit of the chip for each of the layer's own, "
            "which are numbered from 0."
        )
    return qubits


def _renamed(rates: Rates, qubits: Sequence[int]) -> Rates:
    return {tuple(sorted((qubits[q], x) for q, x in pauli)): s for pauli, s in rates.items()}
