"""Several runs side by side. FOGI values can be compared from day to day, as no gauge enters."""

import os
from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core.algebra import ROUNDOFF
from fogi_core.counts import FitSummary, Series, Trend
from fogi_core.notation import plus_minus
from fogi_ui.parts import charts, results, text
from fogi_ui.parts.palette import INVARIANT, NEUTRAL, operation_colours
from fogi_ui.parts.runs import trend_csv
from fogi_ui.parts.sentences import degrees_in, percent
from fogi_ui.parts.trend_sentences import shared_warnings, trend_doubts, trend_findings

_FIRST_SHOWN, _MOST_SHOWN = 6, 12
_FEW_RUNS = 3
_WIDE = 10
"""Infidelities that span this factor are drawn on a logarithmic axis."""
_SIDESTEP = 0.05
"""Each gate's marks stand this far beside the last gate's, so that no error bar hides another."""
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "triangle-down", "x")
_LONGEST_LABEL = 22
_LETTER, _LETTERS_ACROSS = 6, 28
"""A letter's width in pixels, and how many fit across a phone before labels are set upright."""


def show_trend(trend: Trend) -> None:
    """What changed, each gate's infidelity from run to run, single values, and every warning."""
    headline, *more = map(escape, trend_findings(trend))
    text.prose(f"<b>{headline}</b>")
    for paragraph in more:
        text.prose(paragraph)
    if doubts := trend_doubts(trend):
        text.notice(" ".join([*doubts, "See the end of the page."]), "warning")
    above = st.container()
    if trend.infidelities:
        _infidelities(trend)
    plotted = _values(trend) if trend.values else {}
    with above:
        results.add_table(_table(trend, plotted), "trend-table")
    _warnings(trend)


def _table(trend: Trend, plotted: dict[str, int]) -> results.Table:
    """The numbers that are plotted, each from its first run on show. The CSV holds every one."""
    runs, rows = list(map(escape, trend.runs)), []
    for gate, series in trend.infidelities.items():
        for run, value, error in zip(runs, series.values, series.errors, strict=True):
            if not np.isnan(value):
                rows.append([f"Process infidelity of {escape(gate)}", run, percent(value, error)])
    for name, start in plotted.items():
        p, series = trend.properties[name], trend.values[name]
        factor, unit = (degrees_in(p), "°") if degrees_in(p) else (1, "")
        for i in range(start, len(runs)):
            if not np.isnan(series.values[i]):
                value = plus_minus(factor * series.values[i], factor * series.errors[i], unit)
                rows.append([escape(p.title), runs[i], value])
    caption = "Infidelities and FOGI values, run by run. A value with no unit is a sum of rates."
    if _has_bars(trend):
        caption += " Each ± is one standard error, widened where a fit is poor."
    table = text.saveable(["Quantity", "Run", "Value"], rows, caption=caption, numbers=1)
    return table._replace(csv=lambda: trend_csv(trend))


def _infidelities(trend: Trend) -> None:
    colours: dict[str, str] = {}
    for run in trend.runs.values():
        colours = operation_colours(run.basis.target) | colours
    figure, middle = go.Figure(), (len(trend.infidelities) - 1) / 2
    for i, (gate, series) in enumerate(trend.infidelities.items()):
        shown = Series(100 * series.values, 100 * series.errors)
        line = _line(trend, shown, gate, colours[gate], sidestep=_SIDESTEP * (i - middle))
        figure.add_trace(line.update(marker_symbol=_SYMBOLS[i % len(_SYMBOLS)]))
    every = np.array([series.values for series in trend.infidelities.values()])
    is_wide = ROUNDOFF < np.nanmin(every) < np.nanmax(every) / _WIDE
    figure.update_yaxes({"type": "log", "dtick": 1} if is_wide else {"rangemode": "tozero"})
    figure.update_layout(showlegend=True, yaxis_tickformat="~g")
    _show(figure, trend, "trend", height=280, y="Process infidelity (%)")
    bars = ", and bars are 95% intervals" if _has_bars(trend) else ""
    st.caption(f"These infidelities are made of FOGI values alone{bars}.")


def _values(trend: Trend) -> dict[str, int]:
    """It returns the first run that is plotted of each value that is."""
    st.subheader("Single FOGI values", anchor=False)
    first, reason = _first_shown(trend)
    text.prose("A FOGI value means the same on every day, because no gauge enters it.", reason)
    chosen = st.multiselect(
        "Values to plot",
        list(trend.values),
        first,
        format_func=lambda name: trend.properties[name].title,
        max_selections=_MOST_SHOWN,
        key=f"plotted of {sorted(trend.runs)}",
        persist_state="session",
    )
    names, start = list(trend.runs), 0
    if len(names) > _FEW_RUNS:
        label = "Start at a later run, to see small changes"
        key = f"start of {names}"
        start = names.index(
            st.selectbox(label, names[:-1], key=key, persist_state="session", width=320)
        )
    changed = trend.changed(trend.values)
    with st.container(horizontal=True, gap="medium"):
        for name in chosen:
            with st.container(width=305, gap=None):
                _panel(trend, name, start, has_changed=name in changed)
    return dict.fromkeys(chosen, start)


def _first_shown(trend: Trend) -> tuple[list[str], str]:
    """The values that are plotted until the visitor chooses, and a sentence that says why."""
    if changed := trend.changed(trend.values):
        first = sorted(changed, key=lambda name: trend.properties[name].sector == "SPAM")
        return first[:_FIRST_SHOWN], "The list starts with what changed clearly."
    if tested := [p for name, p in trend.properties.items() if trend.values[name].freedom]:
        turns = [p for p in tested if p.sector == "H"] or tested
        return [p.name for p in turns[: _FIRST_SHOWN // 2]], "None changed clearly."
    swings = {}
    for run in trend.runs.values():
        for p, footing in zip(run.basis, run.basis.footing, strict=True):
            if p.name in trend.values and p.sector != "SPAM":
                values = trend.values[p.name].values
                swings[p.name] = footing * (np.nanmax(values) - np.nanmin(values))
    first = sorted((name for name in swings if swings[name] > ROUNDOFF), key=lambda n: -swings[n])
    return first[:_FIRST_SHOWN], "The list starts with those that differ most." if first else ""


def _panel(trend: Trend, name: str, start: int, *, has_changed: bool) -> None:
    p, series = trend.properties[name], trend.values[name]
    degrees = degrees_in(p)
    verdict = "Changed clearly" if has_changed else "No clear change"
    st.html(
        f'<p class="fogi-panel-title">{escape(p.title)}{" (°)" if degrees else ""}'
        f"<small>{verdict if series.freedom else 'Not tested'}"
        f"{' over all runs' if start else ''}</small></p>"
    )
    shown = Series(*((degrees or 1) * x for x in (series.values, series.errors)))
    figure = go.Figure(_line(trend, shown, "", INVARIANT, start=start))
    figure.update_yaxes(rangemode="tozero", zerolinecolor=NEUTRAL)
    axis = "FOGI value, in degrees" if degrees else "FOGI value"
    alone = {"title_text": escape(p.title), "yaxis_title_text": axis, "margin_t": 40}
    _show(figure, trend, f"trend of {name}", height=170, start=start, alone=alone)


def _line(
    trend: Trend, series: Series, name: str, colour: str, *, sidestep: float = 0, start: int = 0
) -> go.Scatter:
    places = np.arange(len(trend.runs), dtype=np.float64) + sidestep
    line = charts.line(places[start:], series.values[start:], escape(name), colour, width=1.5)
    margins = charts.NINETY_FIVE * np.nan_to_num(series.errors[start:])
    return line.update(
        mode="lines+markers",
        marker_size=8,
        error_y={"array": margins, "width": 0, "thickness": 2.5},
        meta=charts.INTERVAL,
        text=list(map(escape, trend.runs))[start:],
        hovertemplate="%{text}: %{y:.3~g}",
    )


def _show(
    figure: go.Figure,
    trend: Trend,
    key: str,
    *,
    height: int,
    y: str = "",
    start: int = 0,
    alone: dict[str, object] | None = None,
) -> None:
    """The runs lie along the bottom, with more room if their names may have to stand upright."""
    labels = _labels(list(trend.runs))
    longest = max(map(len, labels))
    if longest * len(labels) > _LETTERS_ACROSS:
        height += _LETTER * longest
    figure.update_xaxes(
        tickvals=list(range(len(labels))),
        ticktext=list(map(escape, labels)),
        range=[start - 0.4, len(labels) - 0.6],
        showgrid=False,
        zeroline=False,
    )
    charts.styled(figure, height=height)
    figure.update_layout(xaxis_title=None, yaxis_title=y or None, margin_t=10)
    axis = "Run. Bars are 95% intervals" if _has_bars(trend) else "Run"
    charts.place(figure, {"xaxis_title_text": axis, "height": 400} | (alone or {}), key=key)


def _labels(names: list[str]) -> list[str]:
    """Names without a file ending that all share, and cut from the left if they are long.

    >>> _labels(["day1.csv", "a very long name for the second day.csv"])
    ['day1', '…me for the second day']
    """
    stems, endings = zip(*map(os.path.splitext, names), strict=True)
    if len(set(endings)) == 1:
        names = list(stems)
    return [x if len(x) <= _LONGEST_LABEL else f"…{x[1 - _LONGEST_LABEL :]}" for x in names]


def _has_bars(trend: Trend) -> bool:
    return any(isinstance(run, FitSummary) for run in trend.runs.values())


def _warnings(trend: Trend) -> None:
    """Those that all runs share are given once."""
    shared = shared_warnings(trend)
    own = [(name, [w for w in run.warnings if w not in shared]) for name, run in trend.runs.items()]
    if rows := [(name, warnings) for name, warnings in [*own, ("Every run", shared)] if warnings]:
        st.subheader("Warnings", anchor=False)
    for name, warnings in rows:
        text.prose(f"<b>{escape(name)}:</b>", *map(escape, warnings))
