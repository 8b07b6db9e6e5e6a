"""Plotly figures in one style. Streamlit's theme gives them their text and grid colours."""

import json
import textwrap
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from fogi_core.algebra import ROUNDOFF, Real
from fogi_core.counts import NINETY_FIVE as NINETY_FIVE  # noqa: PLC0414 (for the pages)
from fogi_ui.parts import results
from fogi_ui.parts.palette import ACCENT, INVARIANT, NEUTRAL

MOVES, STILL, FIXED = "#d1495b", ACCENT, INVARIANT
"""What changes with the gauge, what holds still to first order, and what never changes."""

INTERVAL = "95% interval"
"""The `meta` of a trace says what its error bars are, and so names their column in CSV."""

_ROW, _LINE = 22, 16
"""The height in pixels of a row of marks, and of a line of its name."""
_LETTERS_BESIDE, _LETTERS_ABOVE = 64, 52
_SIGNED = [[0, "#2b83d6"], [0.5, "rgba(125,135,155,0.08)"], [1, "#e07b12"]]
CONFIG = {"displaylogo": False, "modeBarButtons": [["resetScale2d"]]}
_FORMATS = {"svg": "SVG", "pdf": "PDF", "csv": "Data as CSV"}
_AXIS = {"exponentformat": "power", "tickfont_size": 13, "title_font_size": 15, "automargin": True}


def styled(figure: go.Figure, *, x: str = "", y: str = "", height: int = 440) -> go.Figure:
    """The figure with its axes' titles and the house style."""
    legend = {"orientation": "h", "y": 1.02, "yanchor": "bottom", "traceorder": "normal"}
    figure.update_layout(
        height=height, margin={"l": 10, "r": 10, "t": 40, "b": 10}, legend=legend, font_size=14
    )
    figure.update_layout(xaxis_title=x, yaxis_title=y, legend_font_size=14)
    return figure.update_xaxes(**_AXIS, autotickangles=[0, 90]).update_yaxes(**_AXIS)


def show(figure: go.Figure, *, x: str = "", y: str = "", height: int = 440) -> None:
    """Put a figure on the page."""
    place(styled(figure, x=x, y=y, height=height))


def place(figure: go.Figure, alone: Mapping[str, Any] | None = None, **options: Any) -> Any:
    """Put a figure that has its style on the page, with the menu that saves it.

    Args:
        figure: What to show.
        alone: What its layout needs on a slide or in a paper, where the page's words are missing.
        options: Those of `st.plotly_chart`, whose result is returned.
    """
    with st.container(gap=None):
        results.menu("Figure", _noted(figure, alone), _FORMATS)
        return st.plotly_chart(figure, config=CONFIG, **options)


def _noted(figure: go.Figure, alone: Mapping[str, Any] | None) -> str:
    return results.add(results.Chart(lambda: as_text(go.Figure(figure).update_layout(alone))))


def show_rows(figure: go.Figure, names: Sequence[str], *, x: str, title: str = "") -> None:
    """Put on the page a figure whose y is the position among some names, which are plain text.

    The names stand beside their rows or, on a phone, above them, so that the marks keep the width.
    The server cannot know the screen, so it sends both figures, and page.css shows one.
    Its marks have 95% intervals, which the page explains, and a figure says for itself.
    """

    def named(letters: int, least: int) -> tuple[go.Figure, int]:
        wrapped = [textwrap.wrap(name, letters) for name in names]
        labels = ["<br>".join(map(escape, lines)) for lines in wrapped]
        own = go.Figure(figure).update_xaxes(showgrid=True, zeroline=False)
        own.update_yaxes(tickvals=list(range(len(names))), ticktext=labels, zeroline=False)
        own.update_yaxes(range=[len(names) - 0.5, -0.5])
        row = least + _LINE * (max(map(len, wrapped)) - 1)
        return own, 120 + row * len(names)

    wide, height = named(_LETTERS_BESIDE, _ROW)
    wide.add_vline(0, line_color=NEUTRAL, line_width=1)
    styled(wide.update_layout(title_text=title), x=x, height=height)
    alone = {"showlegend": True, "height": height + 30, "title_text": ""}
    alone["legend_title_text"] = f"{title}{'. ' if title else ''}Bars are 95% intervals."
    results.menu("Figure", _noted(wide, alone | {"legend_title_side": "top"}), _FORMATS)
    key = hash((x, title, *names))
    with st.container(key=f"fogi-wide-{key}"):
        st.plotly_chart(wide, config=CONFIG)
    with st.container(key=f"fogi-narrow-{key}", gap=None):
        if title:
            st.html(f'<p class="fogi-panel-title">{escape(title)}</p>')
        narrow, height = named(_LETTERS_ABOVE, 2 * _ROW)
        labels = narrow.layout.yaxis.ticktext
        above = {"xref": "paper", "x": 0, "xanchor": "left", "yanchor": "bottom", "align": "left"}
        style = {"yshift": 7, "showarrow": False, "font": {"size": 13}}
        notes = [{"y": row, "text": label} | above | style for row, label in enumerate(labels)]
        zero = {"type": "line", "x0": 0, "x1": 0, "line": {"color": NEUTRAL, "width": 1}}
        zeros = [zero | {"y0": row - 0.15, "y1": row + 0.25} for row in range(len(names))]
        narrow.update_layout(annotations=notes, shapes=zeros, dragmode=False)
        narrow.update_yaxes(showticklabels=False, ticktext=None, range=[len(names) - 0.6, -0.9])
        narrow.update_xaxes(showgrid=False)
        styled(narrow, x=x, height=height).update_layout(margin_t=10).update_yaxes(automargin=False)
        st.plotly_chart(narrow, config=CONFIG | {"displayModeBar": False})


def as_text(figure: go.Figure) -> str:
    """A figure as a view stores it. The stage gives it the colours of its theme."""
    data = json.loads(figure.to_json())
    data["layout"].pop("template", None)
    return json.dumps(data, separators=(",", ":"), ensure_ascii=False)


def line(
    x: Real, y: Real, name: str, colour: str, *, dash: str = "solid", **more: Any
) -> go.Scatter:
    """One curve."""
    style = {"color": colour, "width": more.pop("width", 3), "dash": dash}
    return go.Scatter(x=x, y=y, name=name, line=style, **{"mode": "lines"} | more)


def points(x: Any, y: Any, name: str, colour: str, **marker: Any) -> go.Scatter:
    """Marks that no line joins."""
    return go.Scatter(x=x, y=y, name=name, mode="markers", marker={"color": colour, **marker})


def bars(
    names: Sequence[str], series: Mapping[str, tuple[Sequence[float], str]], *, stack: bool = False
) -> go.Figure:
    """Upright bars: for each series, its values and its colour."""
    figure = go.Figure(
        [go.Bar(x=list(names), y=list(y), name=n, marker_color=c) for n, (y, c) in series.items()]
    )
    return figure.update_layout(barmode="stack" if stack else "group", xaxis_type="category")


def heat_map(matrix: Real, rows: Sequence[str], columns: Sequence[str]) -> go.Figure:
    """A matrix with labelled rows and columns, blue below zero and orange above."""
    # A few large entries saturate, so that the usual ones can be seen.
    sizes = np.abs(matrix[np.abs(matrix) > ROUNDOFF])
    reach = float(min(sizes.max(), 2 * np.median(sizes))) if len(sizes) else 1.0
    below, above = ("≤ ", "≥ ") if (sizes > reach + ROUNDOFF).any() else ("", "")
    gap = 1 if max(matrix.shape) < 60 else 0
    cells = go.Heatmap(
        z=matrix.round(12),
        x=list(columns),
        y=list(rows),
        zmin=-reach,
        zmax=reach,
        colorscale=_SIGNED,
        colorbar={
            "thickness": 12,
            "len": 220,
            "lenmode": "pixels",
            "y": 1,
            "yanchor": "top",
            "outlinewidth": 0,
            "tickvals": [-reach, 0, reach],
            "ticktext": [f"{below}−{reach:.2g}", "0", f"{above}{reach:.2g}"],
        },
        xgap=gap,
        ygap=gap,
        hovertemplate="%{y}<br>%{x}<br>%{z:.3~g}<extra></extra>",
    )
    if matrix.size <= 32:
        cells.update(texttemplate="%{z:.3~g}", textfont_size=15)
    figure = go.Figure(cells).update_xaxes(type="category", showgrid=False)
    return figure.update_yaxes(type="category", showgrid=False, autorange="reversed")


def rule_off(figure: go.Figure, sizes: Sequence[int], *, rows: bool) -> None:
    """Lines between the blocks of a heat map's rows or columns."""
    for edge in np.cumsum(sizes)[:-1].tolist():
        (figure.add_hline if rows else figure.add_vline)(
            edge - 0.5, line_color=NEUTRAL, line_width=1
        )


def bare(figure: go.Figure) -> go.Figure:
    """The figure as a drawing: no axes, and equal scales."""
    figure.update_xaxes(visible=False, fixedrange=True)
    return figure.update_yaxes(visible=False, fixedrange=True, scaleanchor="x")


def selected_point(figure: go.Figure, key: str) -> Any:
    """Show a figure, and give the `customdata` of the point that was clicked, if one was."""
    event = place(styled(figure), key=key, on_select="rerun", selection_mode="points")
    return next((point.get("customdata") for point in event["selection"]["points"]), None)
