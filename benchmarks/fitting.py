"""`fit_counts` against pyGSTi's gate set tomography, on the same counts and in one process."""

import os
import tempfile
import time
import tracemalloc
from collections.abc import Iterator
from functools import partial
from itertools import product
from multiprocessing import get_context
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from benchmarks.report import Result, seconds
from fogi_core import (
    GateSet,
    experiment_circuits,
    fit_counts,
    preset,
    random_errors,
    sample_counts,
    to_pygsti_circuits,
    with_errors,
)
from fogi_core.counts.reading import read_counts
from fogi_core.experiments import counts_table
from fogi_core.gatesets import made_positive, parse_circuit
from fogi_core.gatesets.words import word_text
from fogi_ui.state.examples import examples

FILE_VARIABLE = "FOGI_ION_COUNTS"
"""It may name the published counts of 2015-03-30. Otherwise that experiment is simulated."""
_FIDUCIALS = ["", "Gx", "Gy", "GxGx", "GxGxGx", "GyGyGy"]
_GERMS = "Gx Gy Gi GxGy GxGyGi GxGiGy GxGiGi GyGiGi GxGxGiGy GxGyGyGi GxGxGyGxGyGy"
_ION_LENGTHS = [2**power for power in range(14)]


def _simulated_ion() -> bytes:
    """The design of Blume-Kohout et al., arXiv:1605.07674, on their estimate, with 50 shots."""
    ion = made_positive(examples()["Trapped ion"].gate_set)
    rng, powers = np.random.default_rng(0), {("", 0): np.eye(4)}

    def matrix(text: str) -> np.ndarray:
        gates = [ion.gates[gate] for gate in parse_circuit(text.replace("G", " G"), ion.gates)]
        return np.linalg.multi_dot([np.eye(4), np.eye(4), *gates[::-1]])

    for length, germ in product(_ION_LENGTHS, _GERMS.split()):
        times = length // germ.count("G")
        powers[germ, times] = np.linalg.matrix_power(matrix(germ), times)
    lines: dict[str, str] = {}
    for (germ, times), before, after in product(powers, _FIDUCIALS, _FIDUCIALS):
        chance = ion.effects[1] @ matrix(after) @ powers[germ, times] @ matrix(before) @ ion.state
        middle = f"({germ})^{times}" if times else ""
        text = before + middle + after or "{}"
        lines.setdefault(
            before + germ * times + after, f"{text} {rng.binomial(50, np.clip(chance, 0, 1))} 50\n"
        )
    return "".join(lines.values()).encode()


def _in_todays_form(content: bytes) -> str:
    """pyGSTi no longer reads the old one."""
    found = read_counts(content)
    rows = zip(found.words, found.counts.tolist(), strict=True)
    lines = (
        f"{word_text(word, between='') or '{}'} {minus} {plus}\n" for word, (plus, minus) in rows
    )
    return "## Columns = 0 count, 1 count\n" + "".join(lines)


def _pygsti_fit(target: Any, lists: list[Any], dataset: Any, simulator: str) -> tuple[float, float]:
    """Its time and its deviance, with no gauge fixing and no error bars.

    Its "matrix" simulator is the faster on long one-qubit circuits, and "map" on two qubits.
    """
    import pygsti  # noqa: PLC0415 (the processes that measure memory must not load it)

    target.sim = simulator
    design = pygsti.protocols.GateSetTomographyDesign(target.create_processor_spec(), lists)
    protocol = pygsti.protocols.GST(target, gaugeopt_suite=None, badfit_options=None, verbosity=0)
    start = time.perf_counter()
    results = protocol.run(
        pygsti.protocols.ProtocolData(design, dataset), disable_checkpointing=True
    )
    elapsed = time.perf_counter() - start
    (estimate,) = results.estimates.values()
    model = estimate.models["final iteration estimate"]
    return elapsed, float(pygsti.tools.two_delta_logl(model, dataset, lists[-1]))


class _Cost(NamedTuple):
    seconds: float
    product_seconds: float
    deviance: float
    megabytes: float


def _measured(content: bytes) -> _Cost:
    """A first fit with its error bars, and one double-precision JᵀJ of that fit's size."""
    start = time.perf_counter()
    fit = fit_counts(content)
    assert fit.standard_errors.all()
    elapsed = time.perf_counter() - start
    peak = Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]
    rows = fit.degrees_of_freedom + len(fit.basis)
    slopes = np.random.default_rng(0).normal(size=(rows, len(fit.basis.labels)))
    product = seconds(lambda: slopes.T @ slopes, repeats=5)
    return _Cost(elapsed, product, fit.deviance, int(peak) / 1e3)


def _in_new_process(content: bytes) -> _Cost:
    with get_context("spawn").Pool(1) as pool:
        return pool.apply(_measured, [content])


def ion() -> Iterator[Result]:
    """4657 circuits of up to 8198 gates, on one qubit."""
    import pygsti  # noqa: PLC0415
    from pygsti.modelpacks.legacy import std1Q_XYI as pack  # noqa: PLC0415

    file = os.environ.get(FILE_VARIABLE)
    content = Path(file).read_bytes() if file else _simulated_ion()
    ours = sorted(_in_new_process(content) for _ in range(3))[1]
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "counts.txt")).write_text(_in_todays_form(content))
        dataset = pygsti.io.read_dataset(str(path), verbosity=0)
    lists = [[c for c in dataset if len(c) <= length + 6] for length in _ION_LENGTHS]
    theirs, deviance = _pygsti_fit(pack.target_model("full TP"), lists, dataset, "matrix")
    yield Result(
        f"Fit of the ion's {len(dataset)} circuits ({'real' if file else 'simulated'}), against "
        "pyGSTi's",
        f"{ours.seconds:.2f} s against {theirs:.0f} s: {theirs / ours.seconds:.0f}×; deviance "
        f"{ours.deviance:.1f} and {deviance:.1f}",
        "≥ 100×",
    )


def _pygsti_experiment() -> tuple[Any, Any, Any, bytes]:
    """pyGSTi's standard design for X90, Y90 and CNOT, to length 8, with 1000 shots.

    Returns:
        The design, the target, the dataset, and that dataset as a file.
    """
    import pygsti  # noqa: PLC0415
    from pygsti.modelpacks import smq2Q_XYCNOT as pack  # noqa: PLC0415

    design, target = pack.create_gst_experiment_design(8), pack.target_model("full TP")
    noisy = target.depolarize(op_noise=0.005, spam_noise=0.02).rotate(max_rotate=0.01, seed=0)
    dataset = pygsti.data.simulate_data(noisy, design.all_circuits_needing_data, 1000, seed=0)
    with tempfile.TemporaryDirectory() as folder:
        pygsti.io.write_dataset(str(path := Path(folder, "counts.txt")), dataset)
        return design, target, dataset, path.read_bytes()


def two_qubits() -> Iterator[Result]:
    """Our fit of pyGSTi's experiment, against its own."""
    design, target, dataset, content = _pygsti_experiment()
    ours = _in_new_process(content)
    theirs, their_deviance = _pygsti_fit(target, list(design.circuit_lists), dataset, "map")
    yield Result(
        f"Fit of {len(dataset)} two-qubit circuits, against pyGSTi's",
        f"{ours.seconds:.1f} s against {theirs:.0f} s: {theirs / ours.seconds:.0f}×; deviance "
        f"{ours.deviance:.1f} and {their_deviance:.1f}; {ours.megabytes:.0f} MB",
        "≥ 10×, < 2 GB",
    )


def two_qubit_cost() -> Iterator[Result]:
    """A whole two-qubit fit, in units of the one JᵀJ that its error bars need."""
    target, files = preset("xycnot"), {"pyGSTi's design": _pygsti_experiment()[3]}
    for size, shots in ((5e-3, 1000), (1e-3, 1000), (1e-3, 100)):
        noisy = with_errors(target, random_errors(target, 0, size=size))
        counts = sample_counts(noisy, experiment_circuits(target, 8), shots, 0)
        files[f"our design, errors of {size}, {shots} shots"] = counts_table(
            target, counts
        ).encode()
    for name, content in files.items():
        costs = [_in_new_process(content) for _ in range(3)]
        cost = sorted(costs, key=lambda cost: cost.seconds / cost.product_seconds)[1]
        yield Result(
            f"Two-qubit fit of {name}, against one JᵀJ",
            f"{cost.seconds:.1f} s against {cost.product_seconds:.2f} s: "
            f"{cost.seconds / cost.product_seconds:.1f}×",
            "≤ 6×",
        )


def _counts_text(noisy: GateSet, circuits: list[tuple[str, ...]]) -> bytes:
    counts = sample_counts(noisy, circuits, 1000, 0)
    rows = zip(to_pygsti_circuits(noisy, counts).splitlines(), counts.values(), strict=True)
    return "".join(
        ["## Columns = 0 count, 1 count\n", *(f"{c} {a} {b}\n" for c, (a, b) in rows)]
    ).encode()


def scaling() -> Iterator[Result]:
    """Ten times the circuits: a long design, with random gates after each circuit."""
    target, rng = preset("xyi"), np.random.default_rng(0)
    noisy = with_errors(target, random_errors(target, 0, size=1e-3))
    middles, names = experiment_circuits(target, 256), list(target.gates)
    found = []
    for count in (10_000, 100_000):
        ends = [tuple(names[i] for i in row) for row in rng.integers(3, size=(count, 8)).tolist()]
        circuits = [middles[i % len(middles)] + end for i, end in enumerate(ends)]
        content = _counts_text(noisy, circuits)
        elapsed = seconds(partial(fit_counts, content), repeats=3)
        tracemalloc.start()
        fit_counts(content)
        found.append((elapsed, tracemalloc.get_traced_memory()[1] / 1e6))
        tracemalloc.stop()
    (few, small), (many, large) = found
    yield Result(
        "Fit of 100,000 circuits, against 10,000",
        f"{many:.1f} s against {few:.2f} s: {many / few:.1f}×; {large:.0f} MB against {small:.0f} "
        f"MB: {large / small:.1f}×",
        "≈ 10×",
    )
