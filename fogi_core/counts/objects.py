"""Counts that a program holds: a mapping, pairs, a pyGSTi `DataSet`, or Qiskit's."""

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from fogi_core.algebra.arrays import as_real
from fogi_core.counts import datasets
from fogi_core.counts.datasets import Collector, Dataset, check_circuit_count
from fogi_core.counts.qasm import qasm_gate_names, qiskit_gate_names
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.grammar import as_one_gate
from fogi_core.gatesets.spam import outcome_names
from fogi_core.importing.objects import library_of
from fogi_core.notation.labels import listed

MAX_PAIRS = 2_000_000
_PAIRS = (
    "Give each circuit with its counts, as in zip(circuits, result.get_counts()) or, from a "
    "Sampler, zip(circuits, result)."
)


def runs_of_pygsti(source: Any) -> dict[str, Dataset]:
    """Each run of a `MultiDataSet` by its name, or a `DataSet` under ""."""
    source = getattr(source, "dataset", source)
    if type(source).__name__ == "MultiDataSet":
        if not len(source):
            raise FogiError("The MultiDataSet holds no runs.")
        return {str(run): _from_pygsti_dataset(source[run]) for run in source}
    if not hasattr(source, "outcome_labels"):
        raise FogiError(f"A pyGSTi {type(source).__name__} holds no counts. Give a DataSet.")
    return {"": _from_pygsti_dataset(source)}


def _from_pygsti_dataset(dataset: Any) -> Dataset:
    """A `DataSet`. Its circuits keep the text that they were read from, and so their powers."""
    check_circuit_count(len(dataset))
    collector = Collector(qubit_order="big-endian")
    names = {index: ":".join(outcome) for outcome, index in dataset.olIndex.items()}
    for circuit, row in dataset.items():
        outcomes = [names[index] for index in row.oli.tolist()]
        counts = [1.0] * len(outcomes) if row.reps is None else row.reps.tolist()
        collector.add_series(circuit.str, outcomes, counts, row.time.tolist())
    return collector.dataset()


def from_pairs(source: object, qubit_order: str | None = None) -> Dataset:
    """Circuits with their counts, as a mapping or as pairs."""
    if not isinstance(source, Iterable) or library_of(source):
        raise FogiError(f"A {type(source).__name__} does not say which circuits were run. {_PAIRS}")
    pairs = list(islice(source.items() if isinstance(source, Mapping) else source, MAX_PAIRS + 1))
    if len(pairs) > MAX_PAIRS:
        raise FogiError(f"There are more pairs of a circuit and its counts than {MAX_PAIRS:,}.")
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
        raise FogiError(f"The counts do not say which circuits they belong to. {_PAIRS}")
    _check_not_too_many([circuit for circuit, _ in pairs])
    examples = {type(part): part for pair in pairs for part in pair}.values()
    is_qiskit = "qiskit" in map(library_of, examples)
    collector = Collector(
        free_names=True, qubit_order="little-endian" if is_qiskit else qubit_order
    )
    for circuit, counts in pairs:
        text = _circuit_text(circuit)
        try:
            collector.add_named(text, _by_outcome(_sampled(counts) if is_qiskit else counts))
        except FogiError as error:
            raise FogiError(f"For the circuit {quoted(text)}: {error}") from None
    return collector.dataset()


def _check_not_too_many(circuits: list[Any]) -> None:
    """Refuse too many circuits, before any is read. A repeated circuit counts once."""
    if len(circuits) > datasets.MAX_CIRCUITS:
        distinct = set[object]()
        for circuit in circuits:
            distinct.add(_circuit_text(circuit))
            check_circuit_count(len(distinct))


def _circuit_text(circuit: Any) -> str:
    if isinstance(circuit, str) and not circuit.lstrip().startswith("OPENQASM"):
        return str(circuit)
    if isinstance(circuit, tuple | list) and set(map(type, circuit)) <= {str}:
        return " ".join(circuit)
    if isinstance(circuit, str):
        return " ".join(map(as_one_gate, qasm_gate_names(circuit)))
    if library_of(circuit) == "qiskit" and hasattr(circuit, "data"):
        return " ".join(map(as_one_gate, qiskit_gate_names(circuit)))
    if library_of(circuit) == "pygsti" and type(circuit) not in (tuple, list):
        return str(getattr(circuit, "str", circuit))
    if isinstance(circuit, tuple | list) and all(
        isinstance(name, str) or library_of(name) == "pygsti" for name in circuit
    ):
        return " ".join(map(str, circuit))
    raise FogiError(f"{quoted(circuit)} is not a circuit: give text, or gates' names. {_PAIRS}")


def _sampled(result: Any) -> Any:
    """The counts in a Sampler's result for one circuit, or in its `BitArray`."""
    if isinstance(result, Mapping) or library_of(result) != "qiskit":
        return result
    if not hasattr(result, "get_counts"):
        data = getattr(result, "data", result)
        registers = dict(data.items()) if hasattr(data, "items") else {}
        if not registers or not all(hasattr(bits, "num_bits") for bits in registers.values()):
            raise FogiError(f"A {type(result).__name__} holds no counts. {_PAIRS}")
        if len(registers) > 1 and any(bits.num_bits > 1 for bits in registers.values()):
            raise FogiError(
                f"It has the registers {listed(map(quoted, registers))}. Give the one that holds "
                "the outcomes, as in result[0].data.c."
            )
        first, *_ = registers.values()
        result = first.concatenate_bits(list(registers.values()))
    if getattr(result, "size", 1) > 1:
        raise FogiError(
            f"Its BitArray holds {result.size} sets of shots. Give one for each circuit."
        )
    return result.get_counts()


def _by_outcome(counts: Any) -> dict[str, float]:
    is_named = isinstance(counts, Mapping)
    values = as_real(list(counts.values()) if is_named else counts, "Its list of counts")
    if values.ndim != 1:
        raise FogiError("Its counts must be one number for each outcome.")
    if is_named:
        outcomes = ["".join(map(str, k)) if isinstance(k, tuple) else str(k) for k in counts]
    else:
        outcomes = list(outcome_names(len(values), 2 if len(values) == 4 else 1))
    found = dict.fromkeys((outcome.replace(" ", "") for outcome in outcomes), 0.0)
    for outcome, value in zip(outcomes, values.tolist(), strict=True):
        found[outcome.replace(" ", "")] += value
    return found
