"""Trends, against simulated devices whose changes are known."""

from dataclasses import replace
from functools import cache
from itertools import combinations

import numpy as np
import pytest

from fogi_core import analyze, fit_counts, preset, with_noise
from fogi_core.counts import Series, Trend, in_natural_order, summarise
from tests.core.counts.fixtures import GERMS, NOISE, XY, chances, drawn

XYI = preset("xyi")


@cache
def exact(has_idle=False, changes=()):
    device = with_noise(XYI if has_idle else XY, NOISE | dict(changes))
    return chances(device, (1, 4, 16), [*GERMS, ("Gi",)] if has_idle else GERMS)


@cache
def run(seed, *changes, has_idle=False, ideal=()):
    return summarise(fit_counts(drawn(exact(has_idle, changes), seed=seed), ideal=ideal))


def trend_of(*runs):
    return Trend({f"run {i}": one for i, one in enumerate(runs)})


def has_alarm(trend):
    changed = trend.changed(trend.infidelities) + trend.changed(trend.values)
    return bool(changed or trend.worst_gate.is_clear)


def test_a_steady_device_is_seldom_said_to_have_changed():
    runs = [run(seed) for seed in range(16)]
    assert np.mean([has_alarm(trend_of(*pair)) for pair in combinations(runs, 2)]) < 0.1
    lines = trend_of(*runs).infidelities | trend_of(*runs).values
    assert np.mean([s.chi_squared / s.freedom for s in lines.values()]) == pytest.approx(1, abs=0.2)


@pytest.mark.parametrize("runs", [2, 7])
def test_the_threshold_gives_one_false_alarm_in_twenty(runs):
    rng = np.random.default_rng(0)
    errors = rng.uniform(1, 5, runs)
    alarms = [
        any(Series(7 + errors * row, errors).has_changed(among=3) for row in noise)
        for noise in rng.normal(size=(1500, 3, runs))
    ]
    assert np.mean(alarms) == pytest.approx(0.05, abs=0.015)


def test_a_real_change_is_found_even_if_it_is_undone():
    trend = trend_of(run(0), run(1, ("over_rotation_deg(Gx)", 1.0)), run(2))
    assert trend.changed(trend.values) == ["Over-rotation of Gx"]
    assert trend.worst_gate.is_clear is False


def test_the_worst_gate_may_be_one_that_a_later_run_lacks():
    trend = trend_of(run(0, ("dephasing(Gi)", 0.01), has_idle=True), run(1))
    first, last, is_clear = trend.worst_gate
    assert (first.gate, is_clear, trend.lacking) == ("Gi", True, {"run 1": ["Gi"]})
    assert first.infidelity.value == pytest.approx(0.01, abs=3 * first.infidelity.error)
    assert last.infidelity.value == pytest.approx(7.5e-4, abs=3 * last.infidelity.error)
    assert np.isnan(trend.infidelities["Gi"].values).tolist() == [False, True]
    assert not np.isnan(trend.values["Axis misalignment of Gx and Gy"].values).any()


def test_a_gate_with_another_name_or_another_target_is_a_gap():
    renamed = {c.replace("Gy", "Gypi2"): n for c, n in drawn(exact()).items()}
    swapped = summarise(fit_counts(drawn(exact()), "Gy = Y(-pi/2)"))
    trend = trend_of(swapped, run(0), summarise(fit_counts(renamed)), run(1))
    assert np.isnan(trend.infidelities["Gy"].values).tolist() == [True, False, True, False]
    assert np.isnan(trend.values["Over-rotation of Gy"].values).tolist() == [
        True,
        False,
        True,
        False,
    ]
    assert (trend.retargeted, trend.infidelities["Gx"].freedom) == (["Gy"], 3)


def test_what_a_run_does_not_determine_is_a_gap_and_never_a_change():
    few = {c: n for c, n in drawn(exact()).items() if c.count("G") < 3 and "^" not in c}
    short = summarise(fit_counts(few))
    trend, is_open = trend_of(run(0), run(1), short), np.isinf(short.errors)
    assert is_open.any()
    assert [np.isnan(series.values[2]) for series in trend.values.values()] == is_open.tolist()
    assert np.isinf([total.error for total in short.infidelities.values()]).all()
    assert (trend.worst_gate.last.run, has_alarm(trend)) == ("run 1", False)
    assert trend_of(run(0), short).worst_gate is None


def test_a_perfect_gate_has_no_line_and_is_not_tested():
    trend = trend_of(*(run(seed, has_idle=True, ideal=("Gi",)) for seed in (0, 1)))
    assert list(trend.infidelities) == ["Gx", "Gy"]
    assert trend.tested == trend_of(run(0), run(1)).tested


def test_a_poor_fit_widens_every_error_bar():
    counts = drawn(exact(), shots=200, seed=3)
    honest = summarise(fit_counts(counts))
    inflated = summarise(fit_counts({c: 16 * n for c, n in counts.items()}))
    assert inflated.is_poor and not honest.is_poor
    assert inflated.standard_errors == pytest.approx(honest.standard_errors / 4, rel=0.1)
    assert inflated.errors == pytest.approx(honest.errors, rel=0.15)
    assert inflated.infidelities["Gx"].error == pytest.approx(honest.infidelities["Gx"].error, 0.15)
    assert not has_alarm(trend_of(run(0), inflated))
    assert has_alarm(trend_of(run(0), replace(inflated, scatter=1.0)))


def test_estimates_have_no_error_bars_and_so_no_verdict():
    trend = trend_of(*(analyze(with_noise(XY, {"dephasing(Gx)": x})) for x in (1e-3, 3e-3)))
    assert (trend.tested, trend.changed(trend.values), trend.worst_gate.is_clear) == (0, [], None)
    assert trend.infidelities["Gx"].values == pytest.approx([1e-3, 3e-3], rel=0.01)


@pytest.mark.parametrize(
    "names",
    [
        "run.csv|run_9.csv|Run_10.csv|run_11.csv",
        "b_2015-3-2.txt|a_2015-03-19.txt|a_20151001.txt",
        "30.12.2025|02.01.2026|01.02.2026",
        "12-30-2025|01-02-2026|02-01-2026",
        "5Dec2025|Jan 3, 2026|2026-feb-01|march_2026",
        "2026-01-02T9-30|2026-01-02T10-05|2026-01-03T08-00",
        "detuning_-5|detuning_-0.5|detuning_0.25|detuning_0.5|detuning_2",
        "run-1|run-2|run-10",
        "monday.csv|wed.csv|friday.csv",
        "|²|é",
    ],
)
def test_numbers_and_dates_sort_as_such(names):
    ordered = names.split("|")
    assert in_natural_order(reversed(ordered)) == in_natural_order(sorted(ordered)) == ordered
