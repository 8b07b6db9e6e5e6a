"""A page as a list of questions, of which one is answered at a time."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import streamlit as st

from fogi_core import FogiError, Scenario
from fogi_ui.parts import results, text
from fogi_ui.parts.choices import chosen
from fogi_ui.state import fields, session
from fogi_ui.state.examples import examples

VIEW = "view"
"""The query parameter that names the question, or its aside."""

_MOVED = {"product": "pages/Orbits.py", "complete": "pages/Measure.py"}
"""Stored links name these on the Structure page."""

_SCROLL = """<script>
setTimeout(() => document.querySelector(".st-key-fogi-aside")?.scrollIntoView(), 400)
</script>"""


class Question(NamedTuple):
    """One view.

    Attributes:
        slug: Its name in links.
        title: Its name in the list.
        look: One sentence on what to look at, unless the picture says so itself.
        answer: What draws it.
        aside: The name in links of a follow-up question that `answer` offers.
        replaces: The names in stored links of views that it has replaced, each with the choices
            that make it show what that one showed.
    """

    slug: str
    title: str
    heading: str
    look: str
    answer: Callable[[Scenario], None]
    aside: str = ""
    replaces: Mapping[str, Mapping[str, object]] = {}


def ask(subject: str, questions: Sequence[Question], scenario: Scenario) -> None:
    """The list at the left, and the chosen question's answer beside it."""
    by_slug, key = {q.slug: q for q in questions}, f"question {subject}"
    view = session.parameter(VIEW)
    _follow(view.news(), questions, key)
    with st.container(horizontal=True, gap="medium"):
        with st.container(key="fogi-questions", width=235):
            slug = st.radio(
                subject,
                list(by_slug),
                format_func=lambda slug: by_slug[slug].title,
                key=key,
                persist_state="session",
            )
        question = by_slug[slug]
        is_unfolded = st.session_state.get(fields.lasting(_aside_key(question.aside)))
        view.write(question.aside if is_unfolded else slug)
        with st.container(key="fogi-answer", gap="xsmall"), results.view(slug, question.heading):
            _answer(question, scenario)


def _follow(linked: str, questions: Sequence[Question], key: str) -> None:
    """Go where a link leads: to a question, to its aside, or to another page."""
    if found := [q for q in questions if linked and linked in (q.slug, q.aside, *q.replaces)]:
        chosen().update(found[0].replaces.get(linked, {}))
        is_aside = linked == found[0].aside
        st.session_state.update({key: found[0].slug, _aside_key(found[0].aside): is_aside})
        st.session_state["scroll to aside"] = is_aside
        session.followed_link().pop(VIEW, None)
    elif linked in _MOVED and not session.is_back_or_forward():
        st.switch_page(_MOVED[linked], query_params=st.query_params.to_dict())


def _answer(question: Question, scenario: Scenario) -> None:
    st.header(question.heading, anchor=False)
    if question.look:
        st.html(f'<p class="fogi-look">{question.look}</p>')
    try:
        # A key of its own, so that nothing of the last answer lingers under this one.
        with st.container(key=f"answer-{question.slug}"), st.spinner("Computing…", show_time=True):
            question.answer(scenario)
    except FogiError as error:
        text.notice(str(error), "error")


def _aside_key(slug: str) -> str:
    return f"aside {slug}"


def aside(slug: str, heading: str, answer: Callable[[], object]) -> None:
    """A follow-up question, folded away. It is answered only once it is opened."""
    with st.container(key="fogi-aside"):
        fold = st.expander(heading, key=_aside_key(slug), on_change="rerun")
    if fold.open:
        with fold, results.view(slug, heading):
            answer()
        if st.session_state.pop("scroll to aside", False):
            st.html(_SCROLL, unsafe_allow_javascript=True)


def offer_example(reason: str, title: str) -> None:
    """Say why this scenario shows little here, and offer an example that shows more."""
    with st.container(horizontal=True, vertical_alignment="center"):
        text.notice(reason)
        st.button(f"Open “{title}”", on_click=lambda: session.open_scenario(examples()[title]))


def one_qubit_only(scenario: Scenario, reason: str) -> bool:
    """Whether the view must stop here, in which case the visitor has been told why."""
    if scenario.target.qubits > 1:
        text.notice(f"This view is for one qubit: {reason}")
    return scenario.target.qubits > 1


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], object]]:
    """A bar that lasts while some work is done. The work tells it what share is finished."""
    slot = st.empty()
    try:
        yield lambda share: slot.progress(share, label)
    finally:
        slot.empty()
