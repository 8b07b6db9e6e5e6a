"""A few lines of text with mathematics, alone on a slide or beside its picture."""

from html import escape
from typing import Any

from fogi_core import FogiError
from fogi_core.scenarios import TextSlide
from fogi_ui.stage import Json
from fogi_ui.stage.drawing.lines import Run, equation_svg, lines_of
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import Panel, Setup
from fogi_ui.state.subjects import Subject


class Text(Panel[Subject[Any, Any], Any]):
    """An equation that cannot be typeset is shown as it was typed, with the reason."""

    title = "Text"
    place = "board"
    is_live = False

    def describe(self, readings: Readings, setup: Setup[Any]) -> Json:
        faults: list[str] = []
        lines = [
            {"isBullet": line.is_bullet, "html": "".join(_html(run, faults) for run in line.runs)}
            for line in lines_of(self.subject.view.text)
        ]
        scene = self.subject.scene
        layout = scene.layout if isinstance(scene, TextSlide) else "beside"
        return {"lines": lines, "layout": layout, "faults": " ".join(dict.fromkeys(faults))}


def _html(run: Run, faults: list[str]) -> str:
    if run.kind == "plain":
        return escape(run.text)
    if run.kind == "bold":
        return f"<b>{escape(run.text)}</b>"
    try:
        return equation_svg(run)
    except FogiError as error:
        faults.append(str(error))
        return f"<code>{escape(run.text)}</code>"


PANEL = Text
