"""Sampled counts, fitted in FOGI coordinates and in raw rates."""

from dataclasses import replace
from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core import (
    Fit,
    Scenario,
    experiment_circuits,
    fit_fogi,
    fit_rates,
    fogi_coordinates,
    sample_counts,
)
from fogi_core.algebra import Real
from fogi_core.experiments import Counts
from fogi_core.notation import format_number
from fogi_ui.parts import charts, text
from fogi_ui.parts.choices import remembered
from fogi_ui.parts.first_order import fogi_values, warn_and_offer_to_shrink
from fogi_ui.parts.palette import NEUTRAL
from fogi_ui.parts.questions import aside, offer_example, one_qubit_only
from fogi_ui.parts.units import by_unit, unit_of
from fogi_ui.state.edits import in_random_gauge, with_view
from fogi_ui.state.sweeps import Sweep
from fogi_ui.views.measure.files import circuit_downloads

_REASON = "two have a thousand values. “Your own experiment” can simulate and fit them."
_LARGE = 0.05
_UNLIKELY = 1e-4
_MOST_ROWS = 40
_MOST_NAMED_BARS = 40
_TICK = {"symbol": "line-ns-open", "size": 17, "line_width": 3}


def _experiment(scenario: Scenario) -> tuple[Scenario, Counts, int, int]:
    """The scenario with its SPAM counted in, and the counts for the visitor's shots and seed."""
    with st.container(horizontal=True):
        shots = st.select_slider(
            "Shots of each circuit",
            [10**power for power in range(2, 9)],
            format_func="{:,}".format,
            width=380,
            **remembered("shots", _usual_shots(scenario)),
        )
        seed = int(st.number_input("Seed", 0, 10**9, width=140, **remembered("seed", 0)))
    whole = replace(scenario, target=replace(scenario.target, spam=True))
    counts = sample_counts(whole.gate_set, experiment_circuits(whole.ideal), shots, seed)
    return whole, counts, shots, seed


def _usual_shots(scenario: Scenario) -> int:
    """Large errors get fewer shots, or their error bars would be too short to see."""
    largest = np.abs(Sweep.of(scenario).first_order).max(initial=0)
    return 10_000 if largest > _LARGE else 100_000


def experiment(scenario: Scenario) -> None:
    """One set of counts, fitted in FOGI coordinates and, on request, in raw rates."""
    if one_qubit_only(scenario, _REASON):
        return
    whole, counts, shots, seed = _experiment(scenario)
    if not scenario.target.spam:
        text.notice("Circuits need a state and a measurement, so the fit has their errors too.")
    if not scenario.errors.any():
        offer_example("With no error put in, there is only shot noise to find.", "Random H, T")
    fit = fit_fogi(whole.basis, counts)
    if fit.p_value < _UNLIKELY:
        warn_and_offer_to_shrink(
            f"The fit is poor: χ² is {fit.chi_squared:.0f} on {len(counts)} circuits. Errors that "
            "are hidden to first order still move the counts at second order, and the fit blames "
            "others for that. Do not trust these intervals.",
            scenario,
            "fit",
        )
    _in_fogi(whole, fit, counts)
    if st.toggle("Check: run it again in another gauge", **remembered("another gauge", False)):
        _other_gauge(whole, counts, shots, seed)
    aside("rates", "Why not fit the rates themselves?", lambda: _in_rates(whole, counts, seed))


def _in_fogi(scenario: Scenario, fit: Fit, counts: Counts) -> None:
    """Estimates with error bars, against the injected values."""
    basis = scenario.basis
    truth = fogi_coordinates(basis, scenario.noisy)
    known = np.flatnonzero(np.isfinite(fit.errors))
    margins = charts.NINETY_FIVE * fit.errors[known]
    covered = int((np.abs(fit.values - truth)[known] <= margins).sum())
    text.prose(
        f"{len(counts)} circuits are sampled from the exact noisy gate set, and fitted directly in "
        f"its {len(basis)} FOGI coordinates, with no gauge to fix.",
        f"The 95% intervals cover <b>{covered} of {len(known)}</b> injected values.",
        f"The other {len(basis) - len(known)} are left out: this gate set's circuits do not "
        "determine them."
        if len(known) < len(basis)
        else "",
    )
    text.prose(_higher_orders(scenario, truth, fit))
    values = fogi_values(scenario)
    for i, (title, rows) in enumerate(by_unit(basis, known.tolist()).items()):
        (scales, axis), places = unit_of(basis, rows), np.arange(len(rows))
        label = "Injected, with higher orders"
        injected = charts.points(scales * truth[rows], places, label, charts.MOVES, **_TICK)
        label = "Estimate, with its 95% interval"
        found = charts.points(scales * fit.values[rows], places, label, charts.STILL, size=8)
        margins = charts.NINETY_FIVE * scales * fit.errors[rows]
        found.update(error_x={"array": margins, "width": 0, "thickness": 2.5}, meta=charts.INTERVAL)
        figure = go.Figure([injected, found])
        names = [f"{basis[row].title}: {values[basis[row].name]}" for row in rows]
        if i == 0:  # its legend serves them all, and takes the place of a title
            charts.show_rows(figure, names, x=axis)
        else:
            charts.show_rows(figure.update_layout(showlegend=False), names, x=axis, title=title)
    circuit_downloads(scenario.ideal, list(counts))


def _higher_orders(scenario: Scenario, truth: Real, fit: Fit) -> str:
    """What sets the marks apart from the first-order values, if the error bars could show it."""
    values = list(fogi_values(scenario).values())
    gaps = np.abs(truth - [value.first_order for value in values]) / fit.errors
    said = "Beside each name is its first-order value, as in the Explorer."
    if gaps[most := int(gaps.round(6).argmax())] < 1:
        return said
    return (
        f"{said} A fit finds the higher orders too, in the gauge that brings the gates nearest "
        f"their targets. There “{escape(scenario.basis[most].title)}” is "
        f"{values[most].written(truth[most])}, although to first order it is {values[most]}."
    )


def _other_gauge(scenario: Scenario, counts: Counts, shots: int, seed: int) -> None:
    other = in_random_gauge(scenario, seed + 1)
    again = sample_counts(other.gate_set, list(counts), shots, seed)
    same = sum(np.array_equal(counts[c], again[c]) for c in counts)
    moved = max(
        np.abs(other.gate_set.gates[g] - ptm).max() for g, ptm in scenario.gate_set.gates.items()
    )
    text.prose(
        f"In a random gauge the gates' entries differ by up to {format_number(moved)}. With the "
        f"same seed, <b>{same} of {len(counts)} circuits give the same counts</b>."
    )
    rows = (
        [text.circuit(c), *(", ".join(map(str, x[c])) for x in (counts, again))]
        for c in list(counts)[:_MOST_ROWS]
    )
    caption = f"Simulated counts of each outcome in two gauges, with {shots:,} shots and one seed."
    headings = ["Circuit", "Counts", "Counts in the other gauge"]
    text.result_table(headings, rows, numbers=2, caption=caption)


def _in_rates(scenario: Scenario, counts: Counts, seed: int) -> None:
    """The two fits' spectra, and two equally good answers in raw rates."""
    target, labels = scenario.ideal, scenario.space.labels
    elsewhere = in_random_gauge(
        with_view(Scenario(scenario.target), scale=scenario.view.scale), seed + 1
    )
    fogi, raw = fit_fogi(scenario.basis, counts), fit_rates(target, counts)
    other = fit_rates(target, counts, start=elsewhere.gate_set)
    text.prose(
        f"The same counts, fitted in all {len(labels)} raw rates, leave "
        f"<b>{text.counted(raw.flat, 'flat direction')}</b>; in FOGI coordinates they leave "
        f"{fogi.flat or 'none'}.",
        "Two starting points end on rates that differ by up to "
        f"{format_number(np.abs(raw.values - other.values).max())}, and fit equally well: χ² is "
        f"{raw.chi_squared:.1f} and {other.chi_squared:.1f}, as in FOGI coordinates, "
        f"{fogi.chi_squared:.1f}.",
        f"Of all the rates, {np.isfinite(raw.errors).sum() or 'none'} can be given an error bar.",
    )
    spectra = [
        _spectrum(raw, "Raw rates", charts.MOVES, "circle"),
        _spectrum(fogi, "FOGI coordinates", charts.STILL, "circle-open"),
    ]
    answers = {
        "Rates, from the target": (raw.values.tolist(), charts.MOVES),
        "Rates, from another start": (other.values.tolist(), NEUTRAL),
    }
    rates = charts.bars(list(map(text.rate, labels)), answers)
    if len(labels) <= _MOST_NAMED_BARS:  # or else Plotly names only every other bar
        rates.update_xaxes(dtick=1)
    left, right = st.columns([2, 3], gap="medium")
    with left:
        figure = go.Figure(spectra).update_yaxes(type="log")
        charts.show(figure, x="Direction", y="How sharply it is fixed: 1 / error bar", height=420)
    with right:
        charts.show(rates, y="Fitted rate", height=420)


def _spectrum(fit: Fit, name: str, colour: str, symbol: str) -> go.Scatter:
    """A flat direction's strength is round-off, and may be exactly zero."""
    strengths = np.maximum(fit.strengths, 1e-13 * fit.strengths[0])
    return charts.points(
        np.arange(len(strengths)) + 1, strengths, name, colour, symbol=symbol, size=9
    )
