"""The rates of a `PauliLindbladMap` or a `PauliLindbladError`, or of the JSON of either."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from fogi_core.algebra.paulis import SparsePauli
from fogi_core.errors import FogiError, quoted
from fogi_core.noise.space import finite, whole
from fogi_core.noise_files.operations import Rates, sparse, summed
from fogi_core.noise_files.runtime_json import unwrapped
from fogi_core.noise_files.shapes import as_list, as_record, as_text, check_count
from fogi_core.processors.register import MAX_RATES

LAST_QUBIT = 16_777_215
"""The highest number that Stim gives a qubit."""

_LETTERS = re.compile("[IXYZ]*")
_ACTIVE = re.compile("[XYZ]")


class LindbladMap(NamedTuple):
    """Rates on the qubits from 0 up to a `width`, if that is stated."""

    rates: Rates
    width: int | None


def is_map(value: Any) -> bool:
    """Whether it is one of these objects, or has the fields of one."""
    if isinstance(value := unwrapped(value), Mapping):
        return "paulis" in value or "generators" in value
    return hasattr(value, "generators") or hasattr(value, "to_pauli_lindblad_map")


def lindblad_map(value: Any) -> LindbladMap:
    """A map's rates. Qiskit's generator P ρ P − ρ is our S, so they need no conversion."""
    if hasattr(value, "to_pauli_lindblad_map"):
        value = value.to_pauli_lindblad_map()
    if hasattr(value, "to_sparse_list") and hasattr(value, "rates"):
        value = {"paulis": value.to_sparse_list(), "num_qubits": value.num_qubits}
    elif hasattr(getattr(value, "generators", None), "to_labels"):
        value = {"generators": value.generators.to_labels(), "rates": list(value.rates)}
    fields = as_record(unwrapped(value), "Its map")
    if "generators" in fields:
        return _from_labels(fields)
    width = fields.get("num_qubits")
    if width is not None:
        width = whole(width, "Its map's num_qubits", 0, LAST_QUBIT + 1)
    terms = as_list(fields.get("paulis"), "Its map's “paulis”")
    check_count("Its map", len(terms), "rates", MAX_RATES)
    last = LAST_QUBIT if width is None else width - 1
    return LindbladMap(summed(_term(term, last) for term in terms), width)


def _term(term: object, last: int) -> tuple[SparsePauli, float]:
    if len(parts := as_list(term, "A term of its map")) != 3:
        raise FogiError(f'A term must be written as ["XZ", [0, 1], 0.001], not {quoted(term)}.')
    letters = _letters(parts[0])
    qubits = [whole(q, "A term's qubit", 0, last) for q in as_list(parts[1], "A term's qubits")]
    if not len(letters) == len(qubits) == len(set(qubits)):
        raise FogiError(f"The term {quoted(term)} needs a different qubit for each letter.")
    return sparse(letters, qubits), finite(parts[2], "A term's rate")


def _from_labels(fields: Mapping[str, Any]) -> LindbladMap:
    generators = unwrapped(fields["generators"])
    if isinstance(generators, Mapping):
        generators = generators.get("data")
    labels = [_letters(label) for label in as_list(generators, "Its generators")]
    rates = as_list(unwrapped(fields.get("rates")), "Its rates")
    check_count("Its map", len(labels), "rates", MAX_RATES)
    if len(labels) != len(rates) or len(set(map(len, labels))) > 1:
        raise FogiError("Its generators must be equally long, and have one rate each.")
    paulis = (tuple(_active(label)) for label in labels)
    terms = zip(paulis, (finite(rate, "A generator's rate") for rate in rates), strict=True)
    return LindbladMap(summed(terms), len(labels[0]) if labels else None)


def _active(label: str) -> Iterator[tuple[int, str]]:
    """In Qiskit's labels, qubit 0 is the last letter."""
    return ((found.start(), found[0]) for found in _ACTIVE.finditer(label[::-1]))


def _letters(label: object) -> str:
    """A Pauli's letters. Its phase does nothing in P ρ P†."""
    if not _LETTERS.fullmatch(letters := as_text(label, "A Pauli").lstrip("+-i")):
        raise FogiError(f"{quoted(label)} is not a Pauli. Use the letters I, X, Y and Z.")
    return letters
