"""A fit of counts on the page: what matters most, then one closer look at a time."""

from collections.abc import Callable
from functools import partial
from html import escape

import streamlit as st

from fogi_core import CountsFit, FitRow, to_pygsti_circuits
from fogi_core.algebra import ROUNDOFF
from fogi_core.counts import FitSummary, simplest
from fogi_ui.parts import results, text
from fogi_ui.parts.budget import budget_chart
from fogi_ui.parts.fit_sentences import (
    first_clause,
    fit_findings,
    fit_sentence,
    needed_errors,
    shot_noise_only,
    undetermined,
)
from fogi_ui.parts.tables import Download, property_table, ranked_table
from fogi_ui.state import session
from fogi_ui.views.importing.forest import failures, forest
from fogi_ui.views.importing.result import lead, model_downloads, notes, titled

_VIEWS = {
    "values": "Values and error bars",
    "budget": "Infidelity budget",
    "needed": "The few errors that the data need",
    "failures": "Where the fit fails",
    "table": "Table and downloads",
}
"""The title of each tab, by the name that a script knows it by."""


def fitted(
    name: str, summary: FitSummary, fit: CountsFit | None, on_refit: Callable[[CountsFit], None]
) -> None:
    """Everything about one run of counts. A stored run has no `fit`, and so fewer tabs."""
    with st.container():  # always there, or what follows would be drawn anew when doubts go
        _doubts(summary, fit, on_refit)
    verdict = f"{fit_sentence(summary)} {undetermined(summary)}".strip()
    tone: text.Tone = "note" if summary.doubts else "success"
    lead(name, titled(summary.scenario, name), fit_findings(summary), (verdict, tone))
    if others := tuple(warning for warning in summary.warnings if warning not in summary.doubts):
        notes(others)
    offered = looks(summary, fit)
    tabs = st.tabs([_VIEWS[view] for view in offered], key="fit look", on_change="rerun")
    for tab, (view, look) in zip(tabs, offered.items(), strict=True):
        if tab.open:
            about = "the largest FOGI values" if view == "table" else _VIEWS[view].lower()
            doubt = " (this fit is in doubt)" if summary.doubts else ""
            with tab, results.view(view, f"{name}: {about}{doubt}"):
                look()


def looks(summary: FitSummary, fit: CountsFit | None) -> dict[str, Callable[[], None]]:
    """What draws each tab, by its name."""
    found: dict[str, Callable[[], None]] = {
        "values": partial(forest, summary, fit.passes if fit else ()),
        "budget": partial(_budget, summary),
    }
    if fit:
        found |= {"needed": partial(_needed, summary, fit), "failures": partial(failures, fit)}
    return found | {"table": partial(_table, summary)}


def _doubts(
    summary: FitSummary, fit: CountsFit | None, on_refit: Callable[[CountsFit], None]
) -> None:
    """Why the values may be wrong comes before them, with what can be done about it."""
    for doubt in summary.doubts:
        gist, rest = first_clause(doubt)
        text.html_notice(f"<b>{escape(gist)}</b>{escape(rest)}", "warning")
    if fit is None:
        return
    if fit.refit and fit.cause == "assumption":
        st.button("Refit without that assumption", on_click=on_refit, args=(fit,))
    elif fit.refit:
        st.button(f"Refit {fit.refit.title}", on_click=on_refit, args=(fit,))
    if deciding := session.latest("deciding circuits", fit, lambda: fit.deciding_circuits):
        text.download(
            f"The {len(deciding)} circuits that would decide",
            lambda: to_pygsti_circuits(fit.scenario.ideal, deciding),
            "deciding_circuits.txt",
        )
    if count := len(fit.missing_circuits):
        text.download(
            f"The {count} missing circuits" if count > 1 else "The missing circuit",
            lambda: to_pygsti_circuits(fit.scenario.ideal, fit.missing_circuits),
            "missing_circuits.txt",
        )


def _budget(summary: FitSummary) -> None:
    budget = summary.budget
    said = ["Each gate's infidelity, from the FOGI values alone, ± one standard error."]
    if min(*budget.stochastic.values(), *budget.misread.values(), 0) < -ROUNDOFF:
        said.append("Shot noise can put a small part below zero: the fit need not be physical.")
    text.prose(*said)
    budget_chart(budget, summary.basis.target, summary.budget_errors)


def _needed(summary: FitSummary, fit: CountsFit) -> None:
    with st.spinner("Dropping errors, and fitting again…", show_time=True):
        few = session.latest("needed errors", fit, lambda: simplest(fit))
    first, *kinds = needed_errors(few, summary)
    if not few.rows:
        text.statement(f"<b>{escape(first)}</b>")
        return
    text.prose(f"<b>{escape(first)}</b>")
    if len(few.rows) < len(summary.basis):
        text.prose(
            "A refit's values are sharper than those of the whole fit, but hold only if the other "
            "errors really are zero."
        )
    for sentence in kinds:
        kind, _, names = sentence.partition(": ")
        text.prose(f"<b>{kind}:</b> {escape(names)}")
    rows = [FitRow(*row) for row in few.rows]
    about = (
        "They were fitted with every other held at zero." if len(rows) < len(summary.basis) else ""
    )
    property_table(rows, fit.scenario, _download(summary, rows, about))
    _not_widened(summary)


def _table(summary: FitSummary) -> None:
    with st.container(horizontal=True):
        model_downloads(summary.scenario)
    _not_widened(summary)
    ranked_table(summary.scenario, _download(summary, summary.table()))


def _download(summary: FitSummary, rows: list[FitRow], about: str = "") -> Download:
    return Download(rows, "Standard error", "standard_error", None, summary.doubts, about)


def _not_widened(summary: FitSummary) -> None:
    if said := shot_noise_only(summary):
        text.notice(said, "warning")
