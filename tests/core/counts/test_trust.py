"""A value is right, or it says why it may not be."""

import re
from functools import cache
from itertools import product

import numpy as np
import pytest
from scipy.stats import multinomial

from benchmarks.experiments import germ_experiment, loose_experiment
from fogi_core import (
    FogiError,
    GateSet,
    analyze,
    experiment_circuits,
    fit_counts,
    fit_fogi,
    fogi_basis,
    fogi_coordinates,
    orthogonal_basis,
    preset,
    random_errors,
    sample_counts,
    with_errors,
    with_noise,
)
from fogi_core.basis import to_csv
from fogi_core.counts import simplest, summarise
from fogi_core.likelihood import rivals
from fogi_core.likelihood.moments import deviance_moments
from fogi_ui.parts.fit_sentences import needed_errors
from tests.core.counts.fixtures import (
    DEVICE,
    DRIFTING,
    GERMS,
    NOISE,
    XY,
    as_dataset,
    chances,
    drawn,
)

QUIET = NOISE | {"depolarisation(Gx)": 1e-4, "depolarisation(Gy)": 1e-4}
TURNED = with_noise(XY, QUIET | {"over_rotation_deg(Gy)": 0.56})


def worst_miss(fit, device):
    return np.abs((fit.values - analyze(device).values) / fit.standard_errors).max()


def said(fit):
    return " ".join(fit.warnings)


@pytest.mark.parametrize(("lengths", "seed"), [((1, 2, 4, 8, 1024), 0), ((1, 2, 4, 512), 1)])
def test_the_best_peak_is_found_across_a_gap(lengths, seed, monkeypatch):
    counts = drawn(chances(TURNED, lengths), 200, seed)
    fit = fit_counts(counts)
    assert fit.warnings == ()
    assert worst_miss(fit, TURNED) < 4
    monkeypatch.setattr(rivals, "_RISKY", np.inf)  # the nearest peak is a false one
    assert worst_miss(fit_counts(counts), TURNED) > 20


@cache
def aliased():
    """Gx is repeated 1000 times, and no germ but Gx goes beyond a length of 4."""
    return drawn(chances(TURNED, (1, 4)) | chances(TURNED, [1000], [("Gx",)]), 50, 2)


def test_rival_peaks_are_named_with_lengths_that_do_decide():
    fit = fit_counts(aliased())
    (warning,) = fit.warnings
    assert "ambiguous" in warning and "Over-rotation of Gx" in warning
    # A whole turn in 1000 gates is an over-rotation of π / 1000.
    turns = [(rival.values[0] - fit.values[0]) * 1000 / np.pi for rival in fit.rivals]
    assert turns == pytest.approx(np.round(turns), abs=0.05) and min(np.abs(turns)) > 0.9
    assert all(0 <= rival.rise < 12 for rival in fit.rivals)
    truth, summary = analyze(TURNED).values[0], summarise(fit)
    assert min(abs(x.values[0] - truth) for x in (fit, *fit.rivals)) < 4 * fit.standard_errors[0]
    assert abs(fit.values[0] - truth) < 2 * summary.errors[0] > 20 * fit.standard_errors[0]
    assert not fit.is_significant[0]

    lengths = list(map(int, re.findall(r"\d+", re.search("lengths? of (.*?) gates", warning)[1])))
    assert max(lengths) <= max(map(len, fit.deciding_circuits)) < max(lengths) + 7 < 1000
    decided = fit_counts(aliased() | sample_counts(TURNED, fit.deciding_circuits, 50, 3))
    assert decided.warnings == ()
    assert worst_miss(decided, TURNED) < 4


def test_a_gap_too_wide_to_search_leaves_only_what_the_short_circuits_show():
    counts = drawn(chances(TURNED, (1, 2)) | chances(TURNED, [3000], GERMS[:2]), 30, 0)
    fit = fit_counts(counts)
    summary = summarise(fit)
    assert "ambiguous" in said(fit) and "more rivals than were found" in said(fit)
    assert (np.abs(fit.values - analyze(TURNED).values) < 3.5 * summary.errors).all()
    assert not any(fit.is_significant[i] for i, p in enumerate(fit.basis) if p.sector == "H")
    assert "Do not recalibrate" in needed_errors(simplest(fit), summary)[0]
    assert "ambiguous" in to_csv(fit.table(), "standard_error", summary.doubts)


def test_fit_fogi_warns_of_rivals_too():
    with pytest.warns(UserWarning, match="ambiguous"):
        fit_fogi(
            fogi_basis(XY),
            {tuple(re.findall("G.", written_out(c))): n for c, n in aliased().items()},
        )


@pytest.mark.parametrize("seed", range(8))
def test_doubling_lengths_raise_no_alarm(seed):
    rng = np.random.default_rng(seed)
    experiment = germ_experiment(rng, 1, [2**power for power in range(10)])
    assert fit_counts(experiment.counts(30, rng), experiment.target).workings.doubts == ()


def test_a_search_that_fails_at_a_gap_is_not_called_drift(monkeypatch):
    monkeypatch.setattr(rivals, "_RISKY", np.inf)
    counts = drawn(chances(TURNED, (1, 2048)), 1000)
    fit = fit_counts(counts)
    assert fit.is_poor and fit.cause == "search"
    assert "search may have failed" in said(fit) and not re.search("drift|Markov", said(fit))
    assert not fit_counts(counts, max_length=fit.refit.max_length).is_poor


@pytest.mark.parametrize("shots", [1, 2, 3, 7, 30, 200])
@pytest.mark.parametrize("p", [(0.5, 0.5), (0.002, 0.998), (0.2, 0.8), (0.01, 0.3, 0.69)])
def test_the_moments_of_the_deviance_against_every_possible_result(p, shots):
    some = np.array([n for n in product(range(shots + 1), repeat=len(p) - 1) if sum(n) <= shots])
    counts = np.column_stack([some, shots - some.sum(axis=1)])
    weights = multinomial.pmf(counts, shots, p)
    deviances = 2 * (counts * np.log(np.maximum(counts, 1) / (shots * np.array(p)))).sum(axis=1)
    found = deviance_moments(np.array([p]), np.array([[shots]]))
    mean = weights @ deviances
    assert found.mean[0] == pytest.approx(mean, rel=1e-3)
    assert found.variance[0] == pytest.approx(weights @ (deviances - mean) ** 2, rel=0.12, abs=1e-9)


@pytest.mark.parametrize("shots", [1, 5])
def test_the_verdict_holds_with_few_shots(shots):
    rng = np.random.default_rng(0)
    experiment = loose_experiment(rng, 1, 2500)
    fits = [fit_counts(experiment.counts(shots, rng), experiment.target) for _ in range(6)]
    assert not any(fit.is_poor for fit in fits)
    assert -2 < np.mean([fit.n_sigma for fit in fits]) < 1
    assert all(("bars are rough" in said(fit)) == (shots == 1) for fit in fits)


def test_drift_still_shows_with_five_shots_a_circuit():
    fiducials = [gates for n in range(3) for gates in product(["Gx", "Gy"], repeat=n)]
    counts = chances(DEVICE, (1, 2, 4, 8), fiducials=fiducials)
    for turn, lengths in ((0, [16, 32, 40, 48]), (3, [36, 44, 52])):
        device = with_noise(XY, QUIET | {"over_rotation_deg(Gx)": turn})
        counts |= chances(device, lengths, [("Gx",)], fiducials)
    assert fit_counts(drawn(counts, 5)).is_poor


@pytest.mark.parametrize(("size", "shots"), [(1e-3, 1000), (5e-3, 100)])
def test_two_qubits_with_many_rare_outcomes_get_a_good_verdict_and_true_bars(size, shots):
    target = preset("xycnot")
    device = with_errors(target, random_errors(target, 0, size=size))
    fit = fit_counts(sample_counts(device, experiment_circuits(target, 8), shots, 0), "xycnot")
    assert fit.workings.doubts == () and abs(fit.n_sigma) < 3
    misses = (fit.values - fogi_coordinates(fit.basis, device)) / fit.standard_errors
    assert 0.93 < np.mean(np.abs(misses) < 1.96) < 0.97


def test_too_few_shots_are_named_as_the_cause_of_a_wild_fit():
    refusals = []
    for seed in range(6):
        try:
            assert "bars are rough" in said(fit_counts(drawn(chances(DEVICE, [1]), 1, seed), "xy"))
        except FogiError as error:
            refusals.append(str(error))
    assert refusals and all("too few" in refusal for refusal in refusals)


def test_a_wrong_assumption_is_blamed_and_the_refit_frees_only_that_gate():
    target = preset("xyz")
    device = with_noise(target, NOISE)
    counts = sample_counts(device, experiment_circuits(target, 32), 1000, 0)
    fit = fit_counts(counts, ideal=["Gx", "Gz"])
    assert fit.cause == "assumption" and "assumption that Gx is perfect" in said(fit)
    assert not re.search("drift|Markov", said(fit))
    assert fit.refit.ideal == ("Gz",)
    assert fit_counts(counts, ideal=fit.refit.ideal).warnings == ()


@pytest.mark.parametrize(
    "slips", [{"Gx(Gy)^4Gx": [900, 100]}, {"{}": [0, 20], "(Gx)^16": [7, 950]}]
)
def test_a_slip_in_a_row_is_named_and_not_called_drift(slips):
    (counts,) = distinct([drawn(chances(DEVICE))])
    written = {written_out(circuit) for circuit in slips}
    fit = fit_counts({c: n for c, n in counts.items() if written_out(c) not in written} | slips)
    assert fit.cause == "circuits" and not re.search("drift|Markov", said(fit))
    for circuit in slips:
        assert circuit.replace("{}", "nogates") in said(fit).replace(" ", "")


def test_drift_in_long_circuits_is_tested_by_a_refit_without_them():
    fit = fit_counts(drawn(DRIFTING))
    assert fit.cause == "not Markovian"
    short = fit_counts(drawn(DRIFTING), max_length=fit.refit.max_length)
    assert 16 <= fit.refit.max_length < 32 and not short.is_poor
    assert "are left out" in said(short) and worst_miss(short, DEVICE) < 4
    with pytest.raises(FogiError, match="No circuit is that short"):
        fit_counts({"GxGy": [5, 5]}, max_length=1)


def test_a_poor_fit_widens_the_threshold():
    loud = {circuit: 30 * counts for circuit, counts in drawn(chances(DEVICE), 100).items()}
    fit, good = fit_counts(loud), fit_counts(drawn(chances(DEVICE)))
    assert fit.scatter == pytest.approx(30, rel=0.2)
    assert fit.scatter == pytest.approx(fit.deviance / fit.expected_deviance) and good.scatter == 1
    assert fit.threshold == pytest.approx(good.threshold * fit.scatter**0.5)
    sizes = np.abs(fit.values / fit.standard_errors)
    is_between = (good.threshold < sizes) & (sizes < fit.threshold)
    assert is_between.any() and not fit.is_significant[is_between].any()


def passes(turns, shots=1000, seed=0):
    devices = [with_noise(XY, NOISE | {"over_rotation_deg(Gx)": turn}) for turn in turns]
    exact = [chances(device, (1, 2, 4, 8)) for device in devices]
    return [drawn(own, shots, seed + i) for i, own in enumerate(exact)]


def as_rows(runs):
    return (as_dataset(runs[0]) + "".join(as_dataset(run, "") for run in runs[1:])).encode()


def as_timed(runs):
    lines = []
    for circuit in runs[0]:
        times = " ".join(f"{t} {t}" for t in range(len(runs)))
        counts = " ".join(str(n) for run in runs for n in run[circuit])
        lines += [circuit, f"times: {times}", "outcomes:" + " 0 1" * len(runs)]
        lines += [f"repetitions: {counts}", ""]
    return "\n".join(lines).encode()


def written_out(circuit):
    return re.sub(r"\((\w+)\)\^(\d+)", lambda power: power[1] * int(power[2]), circuit)


def distinct(runs):
    """The fixture spells some circuits in several ways, and each spelling would be a pass."""
    spelled = {written_out(circuit): circuit for circuit in runs[0]}
    return [{c: run[c] for c in spelled.values()} for run in runs]


@pytest.mark.parametrize("written", [as_rows, as_timed])
def test_passes_that_disagree_are_each_given(written):
    fit = fit_counts(written(distinct(passes([1, 3]))))
    (warning,) = fit.warnings
    assert "disagree" in warning and "Over-rotation of Gx" in warning
    assert len(fit.passes) == 2
    for own, turn in zip(fit.passes, [1, 3], strict=True):
        assert own.values[0] == pytest.approx(np.radians(turn) / 2, abs=4 * own.standard_errors[0])
        assert f"{own.values[0]:.5f}" in warning
        assert abs(own.values[0] - fit.values[0]) < 2.3 * summarise(fit).errors[0]


def test_a_change_too_small_for_any_one_circuit_still_shows():
    fit = fit_counts(as_rows(distinct(passes([1, 1.5]))))
    assert "disagree" in said(fit)


@pytest.mark.parametrize("shots", [1, 10, 1000])
def test_passes_of_a_steady_device_agree(shots):
    for seed in range(0, 30, 6):
        fit = fit_counts(as_rows(distinct(passes([1] * 6, shots, seed))))
        assert fit.passes == () and "disagree" not in said(fit)


def test_one_repeated_circuit_that_differs_is_quoted():
    (counts,) = distinct(passes([1]))
    fit = fit_counts((as_dataset(counts) + "Gx 400 600\n").encode())
    assert re.search("disagree.*gave 0 for .* of 1000 shots in “pass 1”; 400 of 1000", said(fit))


def test_both_names_give_one_fit_in_any_basis():
    device = with_errors(XY, random_errors(XY, 2, size=0.02))
    counts = sample_counts(device, experiment_circuits(XY, 16), 10**5, 0)
    whole, simple = fit_counts(counts), fit_fogi(fogi_basis(XY), counts)
    assert np.abs((simple.values - whole.values) / whole.standard_errors).max() < 0.01
    assert simple.errors == pytest.approx(whole.standard_errors, rel=1e-3)
    other = orthogonal_basis(XY)
    assert fit_fogi(other, counts).values == pytest.approx(other.values(whole.gate_set), abs=1e-6)
    again = whole.basis.gate_set(whole.values)
    assert again.gates["Gx"] == pytest.approx(whole.gate_set.gates["Gx"], abs=1e-9)


def test_counts_that_need_no_error_at_all():
    assert simplest(fit_counts({"{}": [100, 0], "Gx": [50, 50]})).rows == []


def test_endless_circuits_are_refused():
    with pytest.raises(FogiError, match="limit of 1,000,000"):
        sample_counts(XY, iter(lambda: "Gx", None), 1, 0)


@pytest.mark.parametrize("seed", [0, 1])
def test_an_idle_has_aliases_along_its_own_axis(seed):
    target = preset("xyi")
    device = with_noise(target, QUIET | {"depolarisation(Gi)": 1e-4})
    turn = with_errors(target, {"h_X(Gi)": 1e-3, "h_Y(Gi)": -2e-3, "h_Z(Gi)": 1e-3}).gates["Gi"]
    device = GateSet(device.state, device.effects, device.gates | {"Gi": turn @ device.gates["Gi"]})
    counts = chances(device, [2**k for k in range(11)]) | chances(device, (1, 2, 1000), [("Gi",)])
    fit = fit_counts(drawn(counts, 500, seed), "xyi")
    assert "ambiguous" in said(fit)
    assert (np.abs(fit.values - analyze(device).values) < 4 * summarise(fit).errors).all()


def test_a_cut_that_leaves_no_repeated_circuit():
    rows = as_dataset(distinct(passes([1]))[0]) + "(Gx)^8 900 100\n"
    assert fit_counts(rows.encode(), max_length=6).passes == ()


def test_many_passes_that_alternate_disagree():
    assert len(fit_counts(as_rows(distinct(passes([1, 5] * 8, 60)))).passes) == 16


def test_a_slow_change_shows_between_the_halves_of_many_passes():
    fit = fit_counts(as_rows(distinct(passes(np.linspace(1, 2.6, 20).tolist(), 60))))
    assert [own.name for own in fit.passes] == ["pass 1 to pass 10", "pass 11 to pass 20"]


def test_rows_that_are_pasted_twice_are_not_called_drift():
    fit = fit_counts(as_rows(distinct(passes([1]) * 2)))
    assert fit.cause == "copies" and not re.search("drift|Markov", said(fit))


def test_a_count_with_extra_digits_is_named():
    (counts,) = distinct(passes([1]))
    counts = {c: n for c, n in counts.items() if written_out(c) != "GxGxGx"}
    with pytest.raises(FogiError, match="“Gx Gx Gx” for a slip: it has 5,000,500 shots"):
        fit_counts(counts | {"GxGxGx": [5_000_000, 500]})
    counts = {c: n for c, n in counts.items() if written_out(c) != "GxGy"}
    assert "“Gx Gy” for a slip" in said(fit_counts(counts | {"GxGy": [500_000, 500]}))


def test_a_mistyped_gate_is_asked_about():
    counts = {c.replace("Gx", " X90 "): n for c, n in drawn(chances(DEVICE, [1, 4])).items()}
    with pytest.raises(FogiError, match="Is “X9O” a slip for “X90”, in “Gy X9O”"):
        fit_counts(counts | {"Gy X9O": [5, 5]})
