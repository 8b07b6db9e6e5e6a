"""A local model once it has been read and checked."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from itertools import islice

from fogi_core.errors import FogiError, quoted
from fogi_core.notation.labels import SPAM, STATE, check_gate_names
from fogi_core.processors.layers import Layer
from fogi_core.processors.rates import LocalRate, spam_effect
from fogi_core.processors.stim_circuits import read_circuits

MAX_CHIP_QUBITS, MAX_LAYERS, MAX_RATES = 2_000, 20_000, 500_000
MAX_JOINED_PAIRS = 400_000_000
"""Pairs of qubits that a layer joins, summed over layers. Stim's tableaux take a byte for each."""


class Register:
    """Layers, and the rates that they may have.

    Attributes:
        places: Where each rate stands among `rates` and `labels`.
        spam_places: For each effect on the state or the readout, its rate's place and sign.
        layers_on: For each qubit, the layers that act on it.
    """

    def __init__(self, layers: object, labels: object, spam: bool | None) -> None:
        if not isinstance(layers, Mapping):
            raise FogiError('Give the layers by name, such as {"Ga": "CZ 0 1 2 3"}.')
        if len(layers) > MAX_LAYERS:
            raise FogiError(f"There are {len(layers)} layers; the limit is {MAX_LAYERS}.")
        check_gate_names(layers)
        self.layers = _layers(layers)
        self.labels = _listed(labels)
        self.rates = [LocalRate.parse(label) for label in self.labels]
        self.places: dict[LocalRate, int] = {}
        self.spam_places: dict[Hashable, tuple[int, int]] = {}
        for place, rate in enumerate(self.rates):
            self._admit(place, rate)
        if spam is False and self.spam_places:
            raise FogiError("With spam=False, no rate may belong to rho or M.")
        self.spam = bool(spam or self.spam_places)
        self.layers_on = defaultdict[int, list[Layer]](list)
        for layer in self.layers.values():
            for qubit in layer.widths:
                self.layers_on[qubit].append(layer)
        self.qubits = sorted({*self.layers_on, *(q for rate in self.rates for q, _ in rate.pauli)})
        if len(self.qubits) > MAX_CHIP_QUBITS:
            raise FogiError(
                f"The model has {len(self.qubits)} qubits; the limit is {MAX_CHIP_QUBITS}."
            )

    def _admit(self, place: int, rate: LocalRate) -> None:
        label = self.labels[place]
        if self.places.setdefault(rate, place) != place:
            raise FogiError(f"The rate {quoted(label)} is listed twice.")
        if rate.operation in self.layers:
            return
        if rate.operation not in SPAM:
            raise FogiError(f"{quoted(label)} belongs to no layer, nor to rho or M.")
        where = "the state |0…0⟩" if rate.operation == STATE else "the measurement"
        if not (effect := spam_effect(*rate)):
            raise FogiError(
                f"{quoted(label)} does nothing to {where}, since it flips no qubit. Leave it out."
            )
        first, _ = self.spam_places.setdefault(effect.key, (place, effect.sign))
        if first != place:
            raise FogiError(
                f"{quoted(label)} does nothing to {where} that {quoted(self.labels[first])} does "
                "not do already. Keep one of the two."
            )


def _layers(given: Mapping[str, object]) -> dict[str, Layer]:
    layers, pairs = {}, 0
    for name, circuit in read_circuits(given).items():
        layers[name] = Layer(name, circuit, MAX_CHIP_QUBITS)
        pairs += sum(layers[name].widths.values())
        if pairs > MAX_JOINED_PAIRS:
            raise FogiError(
                f"Too many layers join too many qubits. The limit is that of "
                f"{MAX_JOINED_PAIRS // MAX_CHIP_QUBITS**2} layers which each join "
                f"{MAX_CHIP_QUBITS:,}."
            )
    return layers


def _listed(labels: object) -> tuple[str, ...]:
    if isinstance(labels, str | bytes) or not isinstance(labels, Iterable):
        raise FogiError('Give the rates as a list of labels, such as ["s_Z0Z1(Ga)"].')
    if len(found := tuple(islice(labels, MAX_RATES + 1))) > MAX_RATES:
        raise FogiError(f"There are more than {MAX_RATES} rates, which is the limit.")
    if not found:
        raise FogiError("The model has no rates, and so no properties.")
    return found
