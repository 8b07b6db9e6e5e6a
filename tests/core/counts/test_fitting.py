from functools import cache

import numpy as np
import pygsti
import pytest
from pygsti.modelpacks import smq1Q_XY

from fogi_core import (
    Gate,
    GateSet,
    Target,
    analyze,
    experiment_circuits,
    fit_counts,
    infidelity_budget,
    preset,
    random_errors,
    sample_counts,
    with_errors,
    with_noise,
)
from fogi_core.counts import residuals, simplest
from tests.core.counts.fixtures import DEVICE, DRIFTING, GERMS, XY, chances, drawn, matrix

LONG = [2**power for power in range(11)]


def misses(fit, truth):
    known = fit.standard_errors > 0
    return (fit.values - truth)[known] / fit.standard_errors[known]


def lopsided(gates, spam):
    """Random physical errors, of one size on the gates and another on SPAM."""
    parts = (random_errors(XY, 7, size=size).items() for size in (gates, spam))
    rates = {k: x for k, x in next(parts) if "(" in k} | {
        k: x for k, x in next(parts) if "(" not in k
    }
    return with_errors(XY, rates)


def test_intervals_cover_the_truth_with_spam_a_hundred_times_the_gates():
    device = lopsided(1e-4, 1e-2)
    exact, truth = chances(device, LONG[::2]), analyze(device).values
    fits = [fit_counts(drawn(exact, 200, seed)) for seed in range(100)]
    covered = np.abs([misses(fit, truth) for fit in fits]) < 1.96
    assert 0.93 < covered.mean() < 0.97
    assert covered.mean(axis=0).min() > 0.87
    scatter = np.array([fit.values for fit in fits])
    assert (
        np.abs(
            np.corrcoef(scatter.T) - fits[0].covariance / np.outer(*[fits[0].standard_errors] * 2)
        ).max()
        < 0.35
    )
    budgets = [infidelity_budget(fit.basis, fit.values).stochastic["Gx"] for fit in fits]
    assert np.std(budgets) == pytest.approx(fits[0].budget_errors.stochastic["Gx"], rel=0.2)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", ["random", "coherent"])
def test_it_converges_with_errors_of_five_percent(kind, seed):
    rates = random_errors(XY, seed, size=0.05)
    device = with_errors(XY, {k: x for k, x in rates.items() if kind == "random" or k[0] == "h"})
    fit = fit_counts(drawn(chances(device, LONG[:8]), 1000, seed))
    assert fit.n_sigma < 3
    assert np.abs(misses(fit, analyze(device).values)).max() < 4.5


def test_a_million_gates():
    device = with_noise(XY, {"over_rotation_deg(Gx)": 1e-4, "prep_error": 0.01, "T1_us": 1e5})
    fit = fit_counts(drawn(chances(device, [2**power for power in range(21)])))
    assert fit.values[0] == pytest.approx(np.radians(1e-4) / 2, abs=4 * fit.standard_errors[0])
    assert fit.standard_errors[0] < 1e-8


def test_the_likelihood_is_that_of_pygsti(tmp_path):
    design, target = smq1Q_XY.create_gst_experiment_design(8), smq1Q_XY.target_model("full TP")
    noisy = target.depolarize(0.01, 0.03).rotate((0.01, 0, 0.02))
    counts = pygsti.data.simulate_data(noisy, design.all_circuits_needing_data, 500, seed=0)
    protocol = pygsti.protocols.GST(target, gaugeopt_suite=None, badfit_options=None, verbosity=0)
    results = protocol.run(
        pygsti.protocols.ProtocolData(design, counts), disable_checkpointing=True
    )
    theirs, fit = (
        results.estimates["GateSetTomography"].models["final iteration estimate"],
        fit_counts(counts),
    )
    assert fit.deviance == pytest.approx(pygsti.tools.two_delta_logl(theirs, counts), abs=0.05)
    assert np.abs(misses(fit, analyze(theirs).values)).max() < 0.1
    assert fit.degrees_of_freedom == len(counts) - 19


@cache
def drifting():
    return fit_counts(drawn(DRIFTING))


def test_a_poor_fit_says_so_and_shows_where():
    assert drifting().n_sigma > 10
    assert "not Markovian" in drifting().warnings[0] and "too small" in drifting().warnings[0]
    found = residuals(drifting())
    assert sorted(found.germs) == sorted(["", *map(" ".join, GERMS)])
    assert 5 * np.nanmax(found.n_sigmas[:, :3]) < np.nanmax(found.n_sigmas[:, -2:])
    good = fit_counts(drawn(chances(DEVICE)))
    assert not good.warnings
    assert np.nanmax(residuals(good).n_sigmas) < 4


def test_what_the_circuits_leave_open_is_said_and_the_named_circuits_close_it():
    counts = drawn(chances(DEVICE, germs=[("Gx",)], fiducials=[(), ("Gx",)]))
    fit = fit_counts(counts, "xy")
    errors = dict(zip((p.name for p in fit.basis), fit.standard_errors, strict=True))
    assert errors["Over-rotation of Gy"] == np.inf > errors["Over-rotation of Gx"]
    assert "do not determine" in fit.warnings[0] and "would determine them" in fit.warnings[0]
    more = sample_counts(DEVICE, fit.missing_circuits, 1000, 0)
    assert len(more) < 19
    assert np.isfinite(fit_counts(counts | more, "xy").standard_errors).all()
    assert "No circuit of these gates shows them" in fit_counts(counts).warnings[0]


def test_the_few_errors_that_are_needed_are_those_that_were_put_in():
    put_in = {
        "Over-rotation of Gx": 1e-3,
        "Axis misalignment of Gx and Gy": 2e-3,
        "SPAM Z-bias": -0.01,
    }
    put_in |= {f"{kind} of {gate}": 3e-4 for kind in ("Dephasing", "Bit-flip") for gate in XY.gates}
    device = analyze(XY).basis.gate_set(put_in)
    fit = fit_counts(drawn(chances(device, LONG[:8])))
    few = simplest(fit)
    assert {row.property.name: row.value for row in few.rows} == pytest.approx(put_in, rel=0.25)
    assert {p.name for p, firm in zip(fit.basis, fit.is_significant, strict=True) if firm} == set(
        put_in
    )
    assert 0 < few.rise < few.allowed


def test_a_perfect_gate_is_not_fitted_and_a_wrong_claim_shows():
    target = preset("xyz")
    rates = {k: x for k, x in random_errors(target, 1, size=2e-3).items() if "Gz" not in k}
    device, circuits = with_errors(target, rates), experiment_circuits(target, 16)
    fit = fit_counts(counts := sample_counts(device, circuits, 2000, 0), ideal=["Gz"])
    assert fit.gate_set.gates["Gz"] == pytest.approx(target.gates["Gz"], abs=1e-11)
    assert fit.standard_errors[fit.basis.position("Over-rotation of Gz")] == 0
    assert fit.degrees_of_freedom == fit_counts(counts).degrees_of_freedom + 4
    assert np.abs(misses(fit, analyze(device, ideal=["Gz"]).values)).max() < 4
    assert all(row.property.operations != ("Gz",) for row in simplest(fit).rows)
    assert "the assumption that Gx is perfect" in fit_counts(counts, ideal=["Gx"]).warnings[0]


@pytest.mark.parametrize("crosstalk", [0, 0.03])
def test_two_qubits_with_parallel_layers(crosstalk):
    names = {"Gxpi2:0": "XI", "Gypi2:0": "YI", "Gxpi2:1": "IX", "Gypi2:1": "IY"}
    target = Target([Gate(n, axis=a, angle="pi/2") for n, a in names.items()], 2).gate_set
    device = with_errors(target, random_errors(target, 0, size=2e-3) | {"h_ZZ(Gxpi2:0)": 0.01})
    both = (
        matrix(with_errors(target, {"h_ZZ(Gypi2:1)": crosstalk}), ["Gypi2:1"])
        @ target.gates["Gypi2:1"].T
    )
    device = GateSet(
        device.state,
        device.effects,
        device.gates | {"L": both @ matrix(device, ["Gxpi2:0", "Gypi2:1"])},
    )
    rng = np.random.default_rng(0)
    circuits = [tuple(rng.choice(list(device.gates), rng.integers(8)).tolist()) for _ in range(900)]
    counts = {
        "".join(c).replace("L", "[Gypi2:1Gxpi2:0]") + "@(0,1)": n
        for c, n in sample_counts(device, circuits, 10_000, 0).items()
    }
    fit = fit_counts(counts)
    assert fit.n_sigma < 3
    assert len(fit.gate_set.gates) == 4 + bool(crosstalk)
    circuit = ["Gxpi2:0", "Gypi2:1", "Gypi2:0", "Gxpi2:0"]
    assert fit.gate_set.probabilities(circuit) == pytest.approx(
        device.probabilities(circuit), abs=0.01
    )


@pytest.mark.parametrize("name", ["xyi", "ht"])
def test_a_long_design_amplifies_every_property_of_the_gates(name):
    device = with_noise(target := preset(name), {"prep_error": 0.02, "readout_1_as_0": 0.02})
    short, long = (
        fit_counts(sample_counts(device, experiment_circuits(target, length), 10**4, 0), name)
        for length in (16, 256)
    )
    of_gates = [p.sector != "SPAM" for p in long.basis]
    assert (short.standard_errors / long.standard_errors)[of_gates].min() > 8
