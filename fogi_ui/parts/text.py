"""Text on a page. It goes out as escaped HTML, since Markdown would act on what users type."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape
from typing import Literal

import numpy as np
import streamlit as st

from fogi_core import GateSet, Observability, Recipe, notation
from fogi_core.gatesets import effect_vectors, format_circuit
from fogi_core.notation import Rate, listed, longtable, shown
from fogi_ui.parts import results
from fogi_ui.parts.markup import as_latex, as_plain, as_slide_text
from fogi_ui.parts.palette import NEUTRAL, SECTORS, operation_colours
from fogi_ui.parts.sentences import counted as counted  # noqa: PLC0414 (pages find it here)
from fogi_ui.parts.spreadsheets import as_csv

Tone = Literal["error", "warning", "note", "success"]


def notice(text: str, kind: Tone = "note") -> None:
    """A message in a coloured box."""
    html_notice(escape(text), kind)


def html_notice(html: str, kind: Tone) -> None:
    """The same for a message that is HTML already."""
    role = "alert" if kind == "error" else "status"
    st.html(f'<div class="fogi-notice {kind}" role="{role}">{html}</div>')


def chip(label: str, colour: str) -> str:
    """A label with its colour, as HTML."""
    return f'<span class="fogi-chip" style="--colour: {colour}">{escape(label)}</span>'


def operation_chips(operations: Iterable[str], target: GateSet) -> str:
    """Operations in their colours, as HTML."""
    colours = operation_colours(target)
    return " ".join(chip(shown(operation), colours[operation]) for operation in operations)


def sector_chip(sector: str) -> str:
    """A sector in its colour, as HTML."""
    return chip(sector, SECTORS.get(sector, NEUTRAL))


def table(
    headings: Iterable[str], rows: Iterable[Iterable[str]], *, numbers: int = 0, kind: str = ""
) -> None:
    """A table of cells that are HTML already. The last `numbers` columns are set to the right.

    `kind` is a class by which page.css knows it.
    """

    def line(tag: str, cells: Iterable[str]) -> str:
        every = list(cells)
        marks = [""] * (len(every) - numbers) + [' class="number"'] * numbers
        return "".join(f"<{tag}{m}>{cell}</{tag}>" for m, cell in zip(marks, every, strict=True))

    body = "".join(f"<tr>{line('td', row)}</tr>" for row in rows)
    head = f"<thead><tr>{line('th', headings)}</tr></thead>"
    st.html(
        f'<div class="fogi-table {kind}" tabindex="0">'
        f"<table>{head}<tbody>{body}</tbody></table></div>"
    )


def result_table(
    headings: Sequence[str], rows: Iterable[Iterable[str]], *, caption: str, numbers: int = 0
) -> None:
    """A `table` with a menu that saves it. `caption` is plain text, for its LaTeX."""
    cells = [list(row) for row in rows]
    results.add_table(saveable(headings, cells, caption=caption, numbers=numbers))
    table(headings, cells, numbers=numbers)


def saveable(
    headings: Sequence[str], rows: Sequence[Sequence[str]], *, caption: str, numbers: int = 0
) -> results.Table:
    """The forms of a table of HTML cells."""

    def latex() -> str:
        cells = [list(map(as_latex, row)) for row in (headings, *rows)]
        label = "-".join(re.findall("[a-z]+", caption.lower())[:5])
        return longtable(cells[0], cells[1:], numbers=numbers, caption=caption, label=label)

    def csv() -> str:
        names = list(map(as_plain, headings))
        return as_csv([dict(zip(names, map(_typed, row), strict=True)) for row in rows])

    return results.Table(latex, csv, lambda: [as_slide_text(" · ".join(row)) for row in rows])


def _typed(cell: str) -> str:
    """A cell as plain text, in which a number is as a spreadsheet reads it."""
    text = as_plain(cell)
    if re.fullmatch("−?[0-9.]+(×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?[%°]?", text):
        return text.replace("×10", "e").translate(str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789"))
    return text


def statement(*sentences: str) -> None:
    """A paragraph of `prose` that is a result, and so makes a slide."""
    results.add(results.Statement("<br>".join(filter(None, sentences))), "statement")
    prose(*sentences)


def prose(*sentences: str) -> None:
    """A paragraph of sentences that are HTML already."""
    st.html(f'<p class="fogi-prose">{" ".join(filter(None, sentences))}</p>')


def names(operations: Iterable[str]) -> str:
    """Operations listed as in a sentence, as HTML."""
    return escape(listed(map(shown, operations)))


def formula(coefficients: Mapping[str, float], most: int = 8) -> str:
    """A combination of rates or of gauge generators, as HTML."""
    return notation.formula(coefficients, notation.HTML, most=most)


def rate(label: str) -> str:
    """One rate's symbol, as HTML."""
    return notation.rate_html(Rate.parse(label))


def circuit(gates: Sequence[str]) -> str:
    """A circuit, as HTML."""
    return notation.circuit_html(format_circuit(gates))


def recipe(found: Recipe) -> str:
    """A recipe for two outcomes, as a sum of changes in ⟨Z⟩ = p₀ − p₁, as HTML."""
    mean = "⟨Z⟩" if np.array_equal(found.target.effects, effect_vectors(None, 2)) else "⟨M⟩"
    terms = [
        (f"<span class=nowrap>δ{mean}[{circuit(c)}]</span>", float(w[0]))
        for c, w in found.weights.items()
    ]
    return notation.linear_sum(terms, notation.HTML)


def flag(name: str, seen: Observability) -> str:
    """The mark of a property that circuits cannot measure, as HTML; "" for one that they can."""
    if name in seen.invisible:
        return '<mark title="To first order, it moves no probability.">unobservable</mark> '
    if name in seen.hidden:
        hint = "It moves probabilities, but other properties can imitate it."
        return f'<mark title="{hint}">not separable</mark> '
    return ""


def order_name(order: int) -> str:
    """What properties of this order are called."""
    return {1: "intrinsic", 2: "pairwise", 3: "three-wise", 4: "four-wise", 5: "five-wise"}.get(
        order, f"{order}-wise"
    )


def download(
    label: str, content: Callable[[], str | bytes] | bytes, name: str, key: str = ""
) -> None:
    """A button that saves a file. Content that is a function is made only on a click."""
    st.download_button(
        label,
        content,
        name,
        icon=":material/download:",
        on_click="ignore",
        key=f"{key} {name}" if key else None,
    )
