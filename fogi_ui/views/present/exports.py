"""The buttons that save a slide, or the whole talk, for use elsewhere."""

from collections.abc import Sequence

from fogi_core import Scenario
from fogi_core.scenarios import Slide, scenario_script
from fogi_ui.parts import text
from fogi_ui.stage.standalone import standalone_html


def talk_exports(slides: Sequence[Slide]) -> None:
    """The whole talk's buttons, in the line above the slides."""
    text.download("HTML file", lambda: standalone_html(slides), "fogi.html")


def slide_exports(slide: Slide, last_slider: str) -> None:
    """One slide's buttons, under its preview. `last_slider` was the last to be moved, or is ""."""
    if isinstance(slide, Scenario):
        text.download("Python script", lambda: scenario_script(slide), "scenario.py")
