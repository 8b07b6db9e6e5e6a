"""How long a Pauli noise model's predictions and linear programs take, as the chip grows."""

import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from benchmarks.report import Result
from fogi_core import PauliNoise, couplings, pauli_lindblad_model
from fogi_core.processors.totals import Totals, shared_out

_SMALL, _LARGE, _REPEATS = 156, 1000, 3

Job = tuple[PauliNoise, list[str]]
"""A model, and a circuit of its layers."""


def mitigation() -> Iterator[Result]:
    """Each method on a heavy hexagon of 156 qubits and of 1,000, in CPU time."""
    _timings(_snapshot, 10)  # SciPy's solver is loaded on its first use
    for name, build in (("Parallel layers", _learnt), ("A layer for each gate", _snapshot)):
        small, large = (
            [_timings(build, qubits) for _ in range(_REPEATS)] for qubits in (_SMALL, _LARGE)
        )
        for step in small[0]:
            few, many = (statistics.median(run[step] for run in runs) for runs in (small, large))
            yield Result(
                f"{name}: {step}",
                f"{few:.3f} s on {_SMALL} qubits, {many:.3f} s on {_LARGE:,}: {many / few:.1f}×",
                f"≈ 1 s, ≈ {_LARGE / _SMALL:.1f}×",
            )


def _learnt(qubits: int) -> Job:
    """A sparse Pauli–Lindblad model, and ten rounds of its layers of CZs."""
    layers, labels = pauli_lindblad_model(couplings("heavy-hex", qubits))
    rng = np.random.default_rng(0)
    rates = {label: rng.uniform(0, 2e-4 if "(G" in label else 1e-2) for label in labels}
    return PauliNoise(layers, rates), [name for name in layers if "cz" in name] * 10


def _snapshot(qubits: int) -> Job:
    """A calibration's model, and each of its gates once."""
    rng = np.random.default_rng(0)
    totals = Totals(
        readout={qubit: rng.uniform(5e-3, 3e-2) for qubit in range(qubits)},
        pulses={qubit: rng.uniform(1e-4, 5e-4) for qubit in range(qubits)},
        gates={link: ("CZ", rng.uniform(1e-3, 5e-3)) for link in couplings("heavy-hex", qubits)},
    )
    noise = shared_out(totals)
    return noise, list(noise.layers)


def _timings(build: Callable[[int], Job], qubits: int) -> dict[str, float]:
    """A model searches for its gauge once, so each program that includes that gets a new one."""
    noise, circuit = build(qubits)
    twin = PauliNoise(noise.layers, noise.rates)
    parity = "".join(f"Z{qubit}" for qubit in range(qubits))
    steps: dict[str, Callable[[], object]] = {
        "expectation": partial(noise.expectation, circuit, parity),
        "mitigation_cost": partial(noise.mitigation_cost, circuit),
        "cheapest, with the search for the gauge": partial(noise.cheapest, circuit),
        "cheapest, once more": partial(noise.cheapest, circuit),
        "physical_range, with the search for the gauge": partial(twin.physical_range, "s_X5(rho)"),
        "physical_range of another rate": partial(twin.physical_range, "s_X6(rho)"),
    }
    return {name: _cpu_seconds(step) for name, step in steps.items()}


def _cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start
