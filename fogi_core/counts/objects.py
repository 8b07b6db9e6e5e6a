"""Counts that a program holds: a mapping, pairs, a pyGSTi `DataSet`, or Qiskit's."""

from collections.abc import Iterable, Mapping
from typing import Any

from fogi_core.algebra.arrays import as_real
from fogi_core.counts.datasets import Collector, Dataset, check_circuit_count
from fogi_core.counts.qasm import qasm_gate_names, qiskit_gate_names
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.spam import outcome_names
from fogi_core.importing.objects import library_of

_PAIRS = "Give each circuit with its counts, as in zip(circuits, result.get_counts())."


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
        raise FogiError(f"A {type(source).__name__} cannot be read as counts. {_PAIRS}")
    pairs = list(source.items() if isinstance(source, Mapping) else source)
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
        raise FogiError(f"The counts do not say which circuits they belong to. {_PAIRS}")
    is_qiskit = any("qiskit" in map(library_of, pair) for pair in pairs)
    collector = Collector(
        free_names=True, qubit_order="little-endian" if is_qiskit else qubit_order
    )
    for circuit, counts in pairs:
        text = _circuit_text(circuit)
        try:
            collector.add_named(text, _by_outcome(counts))
        except FogiError as error:
            raise FogiError(f"For the circuit {quoted(text)}: {error}") from None
    return collector.dataset()


def _circuit_text(circuit: Any) -> str:
    if library_of(circuit) == "pygsti":
        return str(circuit.str if hasattr(circuit, "str") else circuit)
    if library_of(circuit) == "qiskit" and hasattr(circuit, "data"):
        return " ".join(qiskit_gate_names(circuit))
    if isinstance(circuit, str):
        return " ".join(qasm_gate_names(circuit)) if circuit.startswith("OPENQASM") else circuit
    if isinstance(circuit, tuple | list) and all(isinstance(name, str) for name in circuit):
        return " ".join(circuit)
    raise FogiError(f"{quoted(circuit)} is not a circuit: give text, or gates' names. {_PAIRS}")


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
