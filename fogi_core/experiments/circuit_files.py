"""Circuits as a pyGSTi circuit list, and as a table for their counts."""

from collections.abc import Iterable, Mapping

from fogi_core.experiments.pygsti_labels import pygsti_labels
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.circuits import Circuit, as_circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.words import LONG_RUN, with_powers, word_text


@checked_arguments
def to_pygsti_circuits(target: GateSet, circuits: Iterable[Circuit | str]) -> str:
    """Write circuits as a pyGSTi circuit list.

    The list runs on the pyGSTi model that the gates came from, and on the model that
    `to_pygsti_json` writes.

    Args:
        target: The ideal gate set.
        circuits: Each circuit as gate names, or as text such as "Gx Gy^3".

    Returns:
        Text for `pygsti.io.read_circuit_list`, with a line for each circuit.
    """
    names, lines = pygsti_labels(target)
    circuits = [as_circuit(circuit, target.gates) for circuit in circuits]
    texts = (word_text(with_powers(circuit, LONG_RUN // 2), names, "") for circuit in circuits)
    return "".join(f"{text or '{}'}@({','.join(lines)})\n" for text in texts)


def counts_table(target: GateSet, counts: Mapping[Circuit, Iterable[int]]) -> str:
    """CSV that `fit_counts` reads. A circuit with no counts gets empty cells, to be filled in."""
    lines = [["circuit", *(f"count {outcome}" for outcome in target.outcomes)]]
    for circuit, own in counts.items():
        text = word_text(with_powers(circuit, LONG_RUN // 2)) or "{}"
        lines.append([text, *(list(map(str, own)) or [""] * len(target.outcomes))])
    return "".join(",".join(line) + "\n" for line in lines)
