"""The usual local models of a chip. Each is the pair that `local_fogi_basis` takes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, count, product
from typing import NamedTuple

from fogi_core.algebra.paulis import AXES
from fogi_core.errors import FogiError, quoted
from fogi_core.noise.space import whole
from fogi_core.notation.labels import SPAM
from fogi_core.processors.chips import Link
from fogi_core.processors.register import MAX_LAYERS, MAX_RATES

_LAST_QUBIT = 999_999


class LocalModel(NamedTuple):
    """The two arguments of `local_fogi_basis`.

    Attributes:
        layers: Each layer's Stim text, by name.
        rates: The labels of the rates that the model allows.
    """

    layers: dict[str, str]
    rates: list[str]


def crosstalk_free_model(links: Iterable[Sequence[int]], *, spam: bool = True) -> LocalModel:
    """X90 and Y90 on each qubit and a CNOT on each link, each with all H and S on its own qubits.

    Args:
        links: The linked pairs of qubits, such as `couplings` gives.
        spam: Whether the state and the measurement have h_X, h_Y and s_X on each qubit.

    Returns:
        The layers and the rates, as in `local_fogi_basis(*model)`.

    >>> model = crosstalk_free_model([(0, 1)])
    >>> list(model.layers), len(model.rates)
    (['Gx0', 'Gy0', 'Gx1', 'Gy1', 'Gcnot0_1'], 66)
    """
    return _gate_by_gate(_checked(links), spam, crosstalk=False)


def neighbour_crosstalk_model(links: Iterable[Sequence[int]], *, spam: bool = True) -> LocalModel:
    """A local model in which each gate also disturbs the neighbours of its qubits.

    It is `crosstalk_free_model`, with H and S rates on each neighbour and a ZZ coupling to it.

    Args:
        links: The linked pairs of qubits, such as `couplings` gives.
        spam: Whether the state and the measurement have h_X, h_Y and s_X on each qubit.

    Returns:
        The layers and the rates, as in `local_fogi_basis(*model)`.
    """
    return _gate_by_gate(_checked(links), spam, crosstalk=True)


def pauli_lindblad_model(links: Iterable[Sequence[int]], *, spam: bool = True) -> LocalModel:
    """Layers of CZs, each with S on every qubit and link, among perfect X90 and Z90 gates.

    Args:
        links: The linked pairs of qubits, such as `couplings` gives.
        spam: Whether the state and the measurement can flip each qubit, and both qubits of each
            link.

    Returns:
        The layers and the rates, as in `local_fogi_basis(*model)`.
    """
    pairs = _checked(links)
    qubits = _qubits(pairs)
    layers = {f"Gcz{i + 1}": f"CZ {' '.join(x)}" for i, x in enumerate(_in_layers(pairs))}
    paulis = [p for where in (*zip(qubits), *pairs) for p in _paulis_on_all(where)]
    _check_size(len(layers) * len(paulis))
    rates = [f"s_{pauli}({layer})" for layer in layers for pauli in paulis]
    flips = [f"X{qubit}" for qubit in qubits] + [f"X{min(p)}X{max(p)}" for p in pairs]
    rates += [f"s_{flip}({operation})" for operation in SPAM for flip in flips if spam]
    for qubit in qubits:
        layers |= {f"Gx{qubit}": f"SQRT_X {qubit}", f"Gz{qubit}": f"S {qubit}"}
    return LocalModel(layers, rates)


def _checked(links: Iterable[Sequence[int]]) -> list[Link]:
    """The links, checked. One that is given both ways round, as in a coupling map, counts once."""
    if not isinstance(links, Iterable):
        raise FogiError("Give the links as pairs of qubits, such as [(0, 1), (1, 2)].")
    found: dict[frozenset[int], Link] = {}
    for link in links:
        if not isinstance(link, Iterable) or isinstance(link, str) or len(pair := [*link]) != 2:
            raise FogiError(f"A link is a pair of qubits, such as (0, 1), not {quoted(link)}.")
        first, second = (whole(qubit, "A qubit's number", 0, _LAST_QUBIT) for qubit in pair)
        if first == second:
            raise FogiError(f"A link joins two qubits, but one joins qubit {first} to itself.")
        found.setdefault(frozenset(pair), (first, second))
        if len(found) > MAX_LAYERS:
            raise FogiError(f"There are more than {MAX_LAYERS} links, which is the limit.")
    if not found:
        raise FogiError("A chip needs at least one link.")
    return list(found.values())


def _check_size(rates: int) -> None:
    if rates > MAX_RATES:
        raise FogiError(f"The model would have more than {MAX_RATES} rates, which is the limit.")


def _qubits(links: list[Link]) -> list[int]:
    return sorted({qubit for link in links for qubit in link})


def _paulis_on_all(qubits: Iterable[int]) -> Iterator[str]:
    return map("".join, product(*([f"{axis}{q}" for axis in AXES] for q in sorted(qubits))))


def _gate_by_gate(links: list[Link], spam: bool, *, crosstalk: bool) -> LocalModel:
    neighbours = defaultdict[int, list[int]](list)
    for first, second in links:
        neighbours[first].append(second)
        neighbours[second].append(first)
    gates: dict[str, tuple[str, tuple[int, ...]]] = {
        f"G{axis}{q}": (f"SQRT_{axis.upper()}", (q,)) for q in _qubits(links) for axis in "xy"
    }
    gates |= {f"Gcnot{a}_{b}": ("CNOT", (a, b)) for a, b in links}
    rates = []
    for name, (_, own) in gates.items():
        disturbing = own if crosstalk else ()
        outward = [(q, other) for q in disturbing for other in neighbours[q] if other not in own]
        supports = [*zip(own), *combinations(own, 2), *zip(sorted({q for _, q in outward}))]
        paulis = [pauli for where in supports for pauli in _paulis_on_all(where)]
        rates += [f"{symbol}_{pauli}({name})" for symbol in "hs" for pauli in paulis]
        rates += [f"h_Z{min(link)}Z{max(link)}({name})" for link in outward]
        _check_size(len(rates))
    for operation, qubit in product(SPAM if spam else (), _qubits(links)):
        rates += [f"{rate}{qubit}({operation})" for rate in ("h_X", "h_Y", "s_X")]
    layers = {name: " ".join([gate, *map(str, own)]) for name, (gate, own) in gates.items()}
    return LocalModel(layers, rates)


def _in_layers(links: list[Link]) -> list[list[str]]:
    """Each link goes into the first layer in which both of its qubits are free."""
    busy, layers = defaultdict[int, set[int]](set), defaultdict[int, list[str]](list)
    for first, second in links:
        taken = busy[first] | busy[second]
        layer = next(i for i in count() if i not in taken)
        busy[first].add(layer)
        busy[second].add(layer)
        layers[layer].append(f"{first} {second}")
    return list(layers.values())
