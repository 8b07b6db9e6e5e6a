import json

import numpy as np
import pytest
from qiskit import qasm2, transpile
from qiskit.circuit.library import RXGate
from qiskit_aer import AerSimulator, noise

from fogi_core import (
    FogiError,
    Gate,
    Target,
    analyze,
    experiment_circuits,
    fit_counts,
    to_qasm,
    with_errors,
)
from tests.core.counts.fixtures import XY


def misses(fit, truth):
    known = fit.standard_errors > 0
    return (fit.values - truth)[known] / fit.standard_errors[known]


def run_on_qiskit(target, circuits, errors, shots):
    """Each exported gate gets its error, and each bit is misread."""
    loaded, model = [qasm2.loads(to_qasm(target, c)) for c in circuits], noise.NoiseModel()
    model.add_all_qubit_readout_error([[0.99, 0.01], [0.03, 0.97]])
    noisy = []
    for circuit in loaded:
        noisy.append(circuit.copy_empty_like())
        for step in circuit.data:
            name = step.operation.name
            if name in ("barrier", "measure"):
                noisy[-1].append(step)
                continue
            noisy[-1].compose(step.operation.definition, inplace=True)
            if error := errors.get(name.partition("_")[2]):
                noisy[-1].append(error, step.qubits)
    backend = AerSimulator(method="density_matrix", noise_model=model, max_parallel_threads=1)
    return list(
        zip(
            loaded,
            backend.run(noisy, shots=shots, seed_simulator=1).result().get_counts(),
            strict=True,
        )
    )


def test_an_exported_design_runs_on_qiskit_and_gives_back_its_errors():
    errors = {
        "Gx": RXGate(0.01),
        "Gy": noise.pauli_error([("Y", 0.002), ("I", 0.998)]).to_instruction(),
    }
    fit = fit_counts(run_on_qiskit(XY, experiment_circuits(XY, 64), errors, 2000))
    rates = {"h_X(Gx)": 0.005, "s_Y(Gy)": -np.log(0.996) / 2, "M_I": 0.04, "M_Z": -0.08}
    assert np.abs(misses(fit, analyze(with_errors(XY, rates)).values)).max() < 4
    assert fit.standard_errors[0] < 1e-4
    assert fit.n_sigma < 3


def test_qiskits_bits_are_put_in_order_as_objects_and_from_a_file():
    target = Target([Gate("Gxi", axis="XI", angle="pi/2")], 2).gate_set
    circuits = [("Gxi",) * n for n in range(10)]
    pairs = run_on_qiskit(target, circuits, {}, 500)
    file = json.dumps({" ".join(c): counts for c, (_, counts) in zip(circuits, pairs, strict=True)})
    live, saved = fit_counts(pairs, target), fit_counts(file.encode(), target)
    assert live.gate_set.probabilities("Gxi^2")[2] > 0.9
    assert saved.deviance == pytest.approx(live.deviance)
    assert "right bit of an outcome, as in Qiskit" in " ".join(saved.warnings)
    with pytest.raises(FogiError, match=r"zip\(circuits, result"):
        fit_counts([counts for _, counts in pairs])
    with pytest.raises(FogiError, match="before they were transpiled"):
        fit_counts([(transpile(c, basis_gates=["rz", "sx", "cx"]), n) for c, n in pairs])


def test_a_compiled_design_with_idles_and_odd_names_is_fitted_under_those_names():
    turns = {"GX": "X", "Gx": "X", "G.y:0": "Y"}
    gates = [Gate(name, axis=axis, angle="pi/2") for name, axis in turns.items()]
    target = Target([*gates, Gate("Gi", "idle"), Gate("wait", "idle")]).gate_set
    loaded = [qasm2.loads(to_qasm(target, c)) for c in experiment_circuits(target, 1)]
    compiled = transpile(loaded, basis_gates=["rz", "sx"], optimization_level=3, num_processes=1)
    result = AerSimulator(max_parallel_threads=1).run(compiled, seed_simulator=0).result()
    fit = fit_counts(zip(loaded, result.get_counts(), strict=True), target)
    assert list(fit.gate_set.gates) == list(target.gates)
    assert np.abs(fit.values).max() < 0.1
