"""A few lines of text with mathematics, alone on a slide or beside its picture."""

from typing import Any

from fogi_core.scenarios import TextSlide
from fogi_ui.stage import Json
from fogi_ui.stage.drawing.lines import as_html, heading_html, lines_of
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
            {"isBullet": line.is_bullet, "html": as_html(line.runs, faults)}
            for line in lines_of(self.subject.view.text)
        ]
        scene = self.subject.scene
        found: Json = {"lines": lines, "layout": "beside", "heading": ""}
        if isinstance(scene, TextSlide):
            found |= {"layout": scene.layout, "heading": heading_html(scene.view.caption, faults)}
        return found | {"faults": " ".join(dict.fromkeys(faults))}


PANEL = Text
