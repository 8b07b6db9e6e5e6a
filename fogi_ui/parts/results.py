"""The results that a page has on show, of which its slides and its files are made."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import streamlit as st

from fogi_core.scenarios import Scene
from fogi_ui.state import session


class Pictures(NamedTuple):
    """A live stage: its scene, and what was computed of that for the browser."""

    scene: Scene
    data: Mapping[str, Any]


class Chart(NamedTuple):
    """A Plotly chart. Its text, as a view stores it, is made only when it is asked for."""

    text: Callable[[], str]


class Table(NamedTuple):
    """A table of results, whose forms are made only when they are asked for.

    Attributes:
        lines: Its rows as lines of a slide.
        is_aside: Whether it merely backs up a picture or a chart, which then makes the slide.
    """

    latex: Callable[[], str]
    csv: Callable[[], str]
    lines: Callable[[], Sequence[str]]
    is_aside: bool = True


class Statement(NamedTuple):
    """A result that is a sentence or a formula, as HTML."""

    html: str


Result: TypeAlias = Pictures | Chart | Table | Statement


class Entry(NamedTuple):
    """A result, with the name in links and the heading of the view that shows it."""

    result: Result
    view: str
    heading: str


@dataclass
class _Page:
    """What this run has drawn so far and what the last one drew, each by the name of its files."""

    now: dict[str, Entry] = field(default_factory=dict)
    before: dict[str, Entry] = field(default_factory=dict)
    view: tuple[str, str] = ("", "")
    is_whole: bool = False


def _page() -> _Page:
    return session.kept("results", _Page)


def begin() -> None:
    """Start a run of a page. It has a record of its own, since the last may still be stopping."""
    last = _page()
    on_screen = last.now if last.is_whole else last.now or last.before
    st.session_state["results"] = _Page(before=on_screen)


def end() -> None:
    """Say that this run has drawn its whole page."""
    _page().is_whole = True


def named(name: str) -> Entry | None:
    """The result of this name. If this run has drawn none yet, the last run's is on the screen."""
    page = _page()
    return (page.now or page.before).get(name)


def last_shown() -> list[Entry]:
    """The results that were on the screen when the visitor caused this run."""
    return list(_page().before.values())


@contextmanager
def view(name: str, heading: str) -> Iterator[None]:
    """The results that are drawn inside this belong to the view of this name in links."""
    page = _page()
    outer, page.view = page.view, (name, heading)
    try:
        yield
    finally:
        page.view = outer


def retitle(heading: str) -> None:
    """Give this view's later results a heading that says more than its question, as plain text."""
    page = _page()
    page.view = (page.view[0], heading)


def add(result: Result, name: str = "") -> str:
    """Note that a result is on show. It returns a name for its files, which no other has."""
    page = _page()
    stem = found = re.sub(r"[^a-z0-9]+", "-", (name or page.view[0] or "fogi").lower())
    number = 1
    while found in page.now:
        number += 1
        found = f"{stem}-{number}"
    page.now[found] = Entry(result, *page.view)
    return found


def menu(label: str, name: str, formats: Mapping[str, str]) -> None:
    """A small menu that saves the result of this name. assets/saver.js answers its buttons.

    Args:
        formats: For each file's suffix, the label of its button.
    """
    buttons = "".join(
        f'<button type="button" data-result="{name}" data-format="{suffix}">{words}</button>'
        for suffix, words in formats.items()
    )
    st.html(f'<details class="fogi-menu"><summary>{label}</summary><div>{buttons}</div></details>')


def add_table(table: Table, name: str = "") -> None:
    """Note that a table is about to be shown, and put its menu on the page."""
    stem = _page().view[0] or "fogi"
    found = add(table, name or ("table" if stem == "table" else f"{stem}-table"))
    menu("Table", found, {"tex": "LaTeX", "csv": "CSV"})
