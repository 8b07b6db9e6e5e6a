"""Bring your own counts or gate set: read it, confirm its target, and see its values."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fogi_core import AmbiguityError, FogiError
from fogi_core.counts import FitSummary, Trend
from fogi_core.errors import quoted
from fogi_ui.parts import shell, text
from fogi_ui.parts.questions import VIEW, progress
from fogi_ui.parts.runs import Results, trend_csv
from fogi_ui.state import session
from fogi_ui.views.importing.fitted import fitted
from fogi_ui.views.importing.inputs import (
    Given,
    ask,
    length_field,
    order_field,
    run_field,
    source_fields,
    target_fields,
)
from fogi_ui.views.importing.reading import analysed, read_files
from fogi_ui.views.importing.result import result, titled
from fogi_ui.views.importing.samples import SAMPLES, Sample
from fogi_ui.views.importing.trend import show_trend
from fogi_ui.views.importing.year import YEAR, year

_YEAR_VIEW = "year"
_SOURCES = {
    "A laboratory": (
        "Counts: a pyGSTi dataset, or a table of circuits and counts. Give several for a trend."
    ),
    "pyGSTi": "A model as JSON or as text, in any gauge, or a zip of a results folder.",
    "NumPy or MATLAB": "An .npz or .mat file, or pasted arrays: PTMs, unitaries, Kraus, Choi or χ.",
    "A spreadsheet": "CSV, .xlsx or pasted rows, with each gate's name beside or above its matrix.",
    "FOGI Explorer": "A scenario file.",
}


def import_page() -> None:
    """The input at the left, and its analysis at the right. The open scenario is not touched."""
    given, (left, right) = session.kept("import", Given), st.columns([2, 7], gap="medium")
    if handed := st.session_state.pop(session.HANDED, None):
        given.take(handed[0])
        given.target = handed[1]
    if (view := session.parameter(VIEW)).news() == _YEAR_VIEW:
        given.show_year()
    view.write(_YEAR_VIEW if given.is_year else "")
    with left:
        source_fields(given)
    with right:
        if not (given.files or given.is_year):
            _introduction(given)
            return
        try:
            _year(given) if given.is_year else _files(given, left)
        except FogiError as error:
            text.notice(str(error), "error")
    left.button("Back to the samples", type="tertiary", on_click=given.take, args=({},))


def _introduction(given: Given) -> None:
    def take(sample: Sample) -> None:
        given.take(sample.files(), sample.ideal)

    st.subheader("Bring counts or a gate set, and see what no gauge changes", anchor=False)
    text.prose("Give a file at the left, or try one of these.")
    offers: dict[str, tuple[str, Callable[[], None]]]
    offers = {title: (x.about, partial(take, x)) for title, x in SAMPLES.items()}
    offers[YEAR] = "Six real runs side by side, as their device improved.", given.show_year
    with st.container(horizontal=True):
        for title, (about, action) in offers.items():
            with st.container(border=True, width=190, height=150):
                st.button(title, on_click=action, width="stretch")
                st.caption(about)
    text.table(["What can be read, from", "As"], _SOURCES.items())
    text.prose(
        "A table of counts has the columns <code>circuit</code>, <code>count 0</code> and "
        "<code>count 1</code>, and circuits such as <code>X90 (X90 Y90)^16</code>.",
        "Among matrices, name the state <code>rho</code> and the effects <code>E0</code>, "
        "<code>E1</code>, or leave them out to analyse the gates alone.",
    )


def _year(given: Given) -> None:
    source, runs = year()
    _runs(given, YEAR, Results({**runs}))
    st.caption(source)


def _files(given: Given, left: DeltaGenerator) -> None:
    subject = given.serial, dict(given.answers)
    sources = session.latest("sources", subject, lambda: read_files(given.files, given.answers))
    if not sources.contents:
        _failures(given, Results(failures=sources.failures))
        return
    with left:
        target, ideal = (
            (given.target, ()) if given.target else target_fields(given, sources.usual_targets)
        )
        fix_gauge = not sources.has_estimates or st.toggle("Fix the gauge first", True)

    def work() -> Results:
        with progress("Working it out…") as report:
            options = given.answers | {"fix_gauge": fix_gauge}
            return analysed(sources, target, ideal, given.max_length, options, report)

    with st.container():  # or what follows would move, and close, when the progress bar goes
        length_field(given)
        results = session.latest(
            "analyses", (subject, target, ideal, given.max_length, fix_gauge), work
        )
        _failures(given, results)
    if results.runs:
        kind = "files" if results.runs.keys() <= given.files.keys() else "runs"
        _runs(given, f"{len(results.runs)} {kind} side by side", results)


def _failures(given: Given, results: Results) -> None:
    """Why some runs have no values. One question is put at a time."""
    is_alone, has_asked = len(results.runs) + len(results.failures) == 1, False
    for name, error in results.failures.items():
        said = str(error) if is_alone else f"{quoted(name)} is left out. {error}"
        if not isinstance(error, AmbiguityError):
            text.notice(said, "error")
            continue
        text.notice(said, "warning")
        if not has_asked:
            ask(given, error)
        has_asked = True


def _runs(given: Given, title: str, results: Results) -> None:
    """The trend, or the one run that the visitor chose."""
    names = given.in_order(results.runs)
    name = names[0]
    if len(names) > 1:
        bar = st.container(horizontal=True, vertical_alignment="bottom")
        with bar:
            name = run_field(given, names)
    if name:
        _one_run(given, name, results)
        return
    trend = Trend({name: results.runs[name] for name in names})
    with bar:
        order_field(given, names)
        text.download("Table", lambda: trend_csv(trend).encode("utf-8-sig"), "trend.csv")
    st.subheader(title, anchor=False)
    show_trend(trend)


def _one_run(given: Given, name: str, results: Results) -> None:
    run = results.runs[name]
    shell.on_screen(titled(run.scenario, name))
    if isinstance(run, FitSummary):
        fitted(name, run, results.fits.get(name), given.refit)
    else:
        result(name, run)
