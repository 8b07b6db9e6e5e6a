"""A still Plotly chart that the view carries, so that a chart of any page can go on a slide."""

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import plotly
import plotly.graph_objects as go

from fogi_ui.parts.chart_data import chart_records
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import Panel, Setup
from fogi_ui.state.subjects import Subject

_TRACES = ("scatter", "bar", "waterfall", "heatmap")
"""A chart may come in someone else's link. Other traces, and images, could call another server."""


class Chart(Panel[Subject[Any, Any], Any]):
    """It shows what the page showed when the slide was made."""

    title = "Chart"
    place = "picture"
    is_live = False
    library = Path(plotly.__file__).parent / "package_data/plotly.min.js"

    def why_not(self) -> str:
        if not self.subject.view.chart:
            return "this scene holds none. Press “Add to talk” on a page that shows a chart"
        if _figure(self.subject.view.chart) is None:
            return "it is not a Plotly figure of points, lines, bars or a heat map"
        return ""

    def describe(self, readings: Readings, setup: Setup[Any]) -> Json:
        return {"figure": _figure(self.subject.view.chart), "isBesideSliders": bool(setup.sliders)}

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        return iter(chart_records(spec["figure"]))


@lru_cache(maxsize=16)
def _figure(text: str) -> Json | None:
    """The figure as Plotly has checked it, or None if it is not one that can be shown."""
    try:
        given = json.loads(text)
        figure = json.loads(go.Figure(list(given["data"]), dict(given.get("layout", {}))).to_json())
    except (ValueError, TypeError, KeyError, RecursionError):
        return None
    if not figure["data"] or any(trace["type"] not in _TRACES for trace in figure["data"]):
        return None
    for unwanted in ("template", "images", "updatemenus", "sliders", "map", "mapbox", "geo"):
        figure["layout"].pop(unwanted, None)
    return figure


PANEL = Chart
