"""Bring your own counts or gate set: read it, confirm its target, and see its values."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fogi_core import AmbiguityError, CountsFit, FogiError
from fogi_core.counts import FitSummary, Trend
from fogi_core.errors import quoted
from fogi_ui.parts import results as on_page
from fogi_ui.parts import shell, text
from fogi_ui.parts.adding import add_to_talk, slides_of
from fogi_ui.parts.questions import VIEW, progress
from fogi_ui.parts.runs import Results
from fogi_ui.parts.visit import lend
from fogi_ui.state import fields, session
from fogi_ui.state.history import History
from fogi_ui.views.importing.fitted import fitted
from fogi_ui.views.importing.given import Given, visitors_inputs
from fogi_ui.views.importing.inputs import (
    ask,
    gauge_field,
    length_field,
    order_field,
    run_field,
    source_fields,
    target_fields,
)
from fogi_ui.views.importing.reading import Recent, analysed, read_files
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


def arriving_inputs() -> History[Given]:
    """The visitor's inputs, after taking any files that another page or a link has brought."""
    inputs = visitors_inputs()
    if handed := st.session_state.pop(session.HANDED, None):
        files, target = handed
        inputs.attempt(lambda _: Given(files, is_sample=True, known_target=target))
    is_linked = st.query_params.get(VIEW) == _YEAR_VIEW
    if is_linked and inputs.now == Given() and not (inputs.past or inputs.future):
        inputs.attempt(lambda _: Given(is_year=True))
    if session.followed_link().get(VIEW) == _YEAR_VIEW:
        del session.followed_link()[VIEW]
        lend(inputs, Given(is_year=True))
    return inputs


def import_page(inputs: History[Given]) -> None:
    """The input at the left, and its analysis at the right. The open scenario is not touched."""
    given, (left, right) = inputs.now, st.columns([2, 7], gap="medium")
    session.parameter(VIEW).write(_YEAR_VIEW if given.is_year else "")
    with left:
        source_fields(inputs)
    with right:
        if not (given.contents or given.is_year):
            _introduction(inputs)
            return
        try:
            if given.is_year:
                _year(inputs)
            else:
                _files(inputs, left)
        except FogiError as error:
            text.notice(str(error), "error")
    left.button(
        "Back to the samples", type="tertiary", on_click=inputs.attempt, args=(lambda _: Given(),)
    )


def _introduction(inputs: History[Given]) -> None:
    def take(sample: Sample) -> None:
        inputs.attempt(lambda _: Given(sample.files(), is_sample=True, ideal=sample.ideal))

    def take_year() -> None:
        inputs.attempt(lambda _: Given(is_year=True))

    st.subheader("Bring counts or a gate set, and see what no gauge changes", anchor=False)
    text.prose("Give a file at the left, or try one of these.")
    offers: dict[str, tuple[str, Callable[[], None]]]
    offers = {title: (x.about, partial(take, x)) for title, x in SAMPLES.items()}
    offers[YEAR] = "Six real runs side by side, as their device improved.", take_year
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


def _year(inputs: History[Given]) -> None:
    source, runs = year()
    _runs(inputs, YEAR, Results({**runs}))
    st.caption(source)


def _files(inputs: History[Given], left: DeltaGenerator) -> None:
    given = inputs.now
    subject = given.contents, given.answers
    sources = session.latest("sources", subject, lambda: read_files(*subject))
    if not sources.contents:
        _failures(inputs, Results(failures=sources.failures))
        return
    with left:
        if not given.known_target:
            target_fields(inputs, sources.usual_targets)
        if sources.has_estimates:
            gauge_field(inputs)

    def work() -> Results:
        with progress("Working it out…") as report:
            return analysed(sources, given, session.kept("recent runs", Recent), report)

    with st.container():  # or what follows would move, and close, when the progress bar goes
        length_field(inputs)
        results = session.latest("analyses", replace(given, order=()), work)
        _failures(inputs, results)
    if results.runs:
        kind = "files" if results.runs.keys() <= given.contents.keys() else "runs"
        _runs(inputs, f"{len(results.runs)} {kind} side by side", results)


def _failures(inputs: History[Given], results: Results) -> None:
    """Why some runs have no values. One question is put at a time."""
    is_alone, has_asked = len(results.runs) + len(results.failures) == 1, False
    for name, error in results.failures.items():
        said = str(error) if is_alone else f"{quoted(name)} is left out. {error}"
        if not isinstance(error, AmbiguityError):
            text.notice(said, "error")
            continue
        text.notice(said, "warning")
        if not has_asked:
            ask(inputs, error)
        has_asked = True


def _runs(inputs: History[Given], title: str, results: Results) -> None:
    """The trend, or the one run that the visitor chose."""
    names = inputs.now.in_order(results.runs)
    name = names[0]
    if len(names) > 1:
        bar = st.container(horizontal=True, vertical_alignment="bottom")
        with bar:
            name = run_field(names)
    if name:
        _one_run(inputs, name, results)
        return
    trend = Trend({name: results.runs[name] for name in names})
    with bar:
        order_field(inputs, names)
        add_to_talk(lambda: slides_of(on_page.last_shown(), results.runs[names[-1]].scenario))
    st.subheader(title, anchor=False)
    with on_page.view("trend", title):
        show_trend(trend)


def _one_run(inputs: History[Given], name: str, results: Results) -> None:
    def refit(fit: CountsFit) -> None:
        inputs.attempt(lambda given: given.for_refit(fit))

    run = results.runs[name]
    shell.on_screen(titled(run.scenario, name))
    if isinstance(run, FitSummary):
        fields.lasting("fit look")
        fitted(name, run, results.fits.get(name), refit)
    else:
        result(name, run)
