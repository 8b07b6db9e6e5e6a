"""An experiment to mitigate on a noise model: its own circuit, or else a GHZ state."""

from collections import defaultdict
from typing import NamedTuple

from fogi_core.processors.pauli_model import Pauli, carry
from fogi_core.processors.pauli_noise import PauliNoise, model_of

_MOST_STEPS = 2_000_000
"""The search for a certain parity takes a step for each qubit in each layer."""


class Showcase(NamedTuple):
    """A circuit and a parity to measure after it.

    Attributes:
        title: What it is, to follow "the parity of" or "after" in a sentence.
        observable: Its outcome is certain without noise. It is "" if no such parity was found.
    """

    title: str
    circuit: tuple[str, ...]
    observable: str

    @property
    def qubits(self) -> list[str]:
        """Those whose bits make up the parity."""
        return self.observable.split("Z")[1:]


def showcase(noise: PauliNoise) -> Showcase:
    """The circuit of its file, a GHZ state if it has the gates, or each noisy layer once."""
    if noise.circuit:
        return Showcase("the file's circuit", noise.circuit, _certain_parity(noise, noise.circuit))
    if ghz := _ghz(noise):
        return ghz
    register = model_of(noise).register
    noisy = dict.fromkeys(rate.operation for rate in register.rates)
    circuit = tuple(name for name in noisy if name in register.layers)
    return Showcase("one run of each noisy layer", circuit, _certain_parity(noise, circuit))


def _ghz(noise: PauliNoise) -> Showcase | None:
    """It grows from one qubit over all that single gates link to it, and is read along X."""
    names = {tuple(text.replace("CNOT", "CX").split()): x for x, text in noise.layers.items()}
    turn = {int(words[1]): name for words, name in names.items() if _is(words, "H", 1)}
    steps = defaultdict[int, dict[int, list[str]]](dict)  # the layers of a CNOT from a to b
    for words, name in names.items():
        if not (_is(words, "CZ", 2) or _is(words, "CX", 2)):
            continue
        a, b = map(int, words[1:])
        if a not in turn or b not in turn:
            continue
        if words[0] == "CZ":
            steps[a][b], steps[b][a] = ([turn[q], name, turn[q]] for q in (b, a))
        else:
            steps[a][b] = [name]
            steps[b].setdefault(a, [turn[a], turn[b], name, turn[a], turn[b]])
    best: tuple[list[int], list[str]] = ([], [])
    left = set(steps)
    while left:
        qubits = [min(left, key=lambda qubit: (len(steps[qubit]), qubit))]
        circuit = [turn[qubits[0]]]
        left.remove(qubits[0])
        for qubit in qubits:  # which grows as it is walked
            for other in sorted(left & steps[qubit].keys()):
                left.remove(other)
                qubits.append(other)
                circuit += steps[qubit][other]
        best = max(best, (qubits, circuit), key=lambda found: len(found[0]))
    qubits, circuit = best
    if not qubits:
        return None
    whole = (*circuit, *(turn[qubit] for qubit in qubits))
    return Showcase(f"a GHZ state of {len(qubits)} qubits", whole, _parity(qubits))


def _is(words: tuple[str, ...], gate: str, qubits: int) -> bool:
    return len(words) == qubits + 1 and words[0] == gate and all(map(str.isdecimal, words[1:]))


def _parity(qubits: list[int]) -> str:
    return "".join(f"Z{qubit}" for qubit in sorted(qubits))


def _certain_parity(noise: PauliNoise, circuit: tuple[str, ...]) -> str:
    """A wide product of the final state's stabilisers that holds only Zs, or "" if there is none.

    Elimination over GF(2) clears the stabilisers' X parts. Each part is the bits of an integer.
    """
    register = model_of(noise).register
    if len(register.qubits) * len(circuit) > _MOST_STEPS:
        return ""
    bits = {qubit: 1 << i for i, qubit in enumerate(register.qubits)}
    pivots, parities = dict[int, tuple[int, int]](), [0]
    for start in bits:
        pauli: Pauli = {start: "Z"}
        for name in circuit:
            carry(register.layers[name], pauli, backwards=False)
        xs, zs = (sum(bits[q] for q, x in pauli.items() if x != other) for other in "ZX")
        while (top := xs.bit_length()) in pivots:
            xs, zs = xs ^ pivots[top][0], zs ^ pivots[top][1]
        if xs:
            pivots[top] = xs, zs
        else:
            parities.append(max(zs, zs ^ parities[-1], parities[-1], key=int.bit_count))
    return _parity([qubit for qubit, bit in bits.items() if bit & parities[-1]])
