"""A picture or a chart by itself, as a paper takes it: what to draw, and its data."""

import json
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from fogi_core import View
from fogi_core.scenarios import Scene, Slide, TextSlide
from fogi_ui.parts import results
from fogi_ui.parts.spreadsheets import as_csv
from fogi_ui.stage import Json
from fogi_ui.stage.exports.printer import Order
from fogi_ui.stage.panels import panel_class
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.subjects import subject_of

_LEGEND_LETTERS = 60
"""A legend of more letters than this is set as a list, whose lines are no longer."""
_LEGEND_LINE = 22
_AS_A_LIST = {"orientation": "v", "maxheight": 1000, "x": 0, "xanchor": "left"}
_BLANK = TextSlide()


class Figure(NamedTuple):
    """One panel of a scene, which has been computed for the browser as `data`."""

    scene: Slide
    data: Json
    panel: str

    def csv(self) -> str:
        """What it shows, unmagnified."""
        spec = next(own["spec"] for own in self.data["panels"] if own["name"] == self.panel)
        panel = panel_class(self.panel)(subject_of(self.scene))
        return as_csv(list(panel.data(spec, self.data["numbers"])))


@dataclass(frozen=True)
class FigureOrder(Order):
    """The printer's order for a figure. With none, the browser adds the scene that it has."""

    slide: Slide = _BLANK
    part: str = ".figure-sheet"
    tracer: str = "hosts/figure.js"
    figure: Figure | None = None

    def as_text(self) -> str:
        """As the printer's `printOrder` takes it."""
        plain = Order(self.slide, part=self.part, tracer=self.tracer)
        order = json.loads(plain.as_text())
        if self.figure:
            order["scene"] = self.figure.data | {"figure": {"panel": self.figure.panel}}
        return json.dumps(order)


def with_figures(scene: Scene, data: Json) -> Json:
    """Note that a stage is on show, so that its data can be saved, and give what it is to mount."""
    return data | {"result": results.add(results.Pictures(scene, data), "stage")}


def figures_of(result: results.Result) -> Iterator[Figure]:
    """Each picture of a stage, or a chart, or nothing."""
    if isinstance(result, results.Chart):
        slide = TextSlide(view=View(panels=("chart",), chart=_for_paper(result.text())))
        yield Figure(slide, scene_data(slide), "chart")
    elif isinstance(result, results.Pictures):
        for panel in result.data["panels"]:
            if panel_class(panel["name"]).is_figure():
                yield Figure(result.scene, dict(result.data), panel["name"])


def _for_paper(text: str) -> str:
    """Plotly cuts off a legend that is wider than the plot, so a long one becomes a list."""
    figure = json.loads(text)
    layout = figure.setdefault("layout", {})
    named = [x for x in figure["data"] if x.get("name") and x.get("showlegend", True)]
    if layout.get("showlegend", True) and sum(len(x["name"]) for x in named) > _LEGEND_LETTERS:
        for trace in named:
            trace["name"] = "<br>".join(textwrap.wrap(trace["name"], _LEGEND_LETTERS))
        lines = sum(trace["name"].count("<br>") + 1 for trace in named)
        layout["legend"] = layout.get("legend", {}) | _AS_A_LIST
        layout["height"] = layout.get("height", 440) + _LEGEND_LINE * lines
    if isinstance(title := layout.get("yaxis", {}).get("title"), dict):
        title["standoff"] = 14  # Plotly leaves no room for the powers of a logarithmic axis
    return json.dumps(figure)
