"""The app and the `fogi` command. Only `show` and `show_lesson` are public API."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from os import PathLike

    from fogi_core import Scenario
    from fogi_ui.stage.notebook import LiveStage

__all__ = ["show", "show_lesson"]


def show(scenario: "Scenario", *, height: int = 560) -> "LiveStage":
    """Show a scenario in a notebook, as a live stage that needs no kernel once it is shown.

    Args:
        scenario: What to show. The stage has the sliders and panels that its view names, or else
            those of the first screen.
        height: The height of the stage, in pixels.

    Returns:
        An object that the notebook displays when it is a cell's result.
    """
    from fogi_ui.stage.notebook import live_stage  # noqa: PLC0415 (the command starts without NumPy)

    return live_stage(scenario, height)


def show_lesson(lesson: "str | PathLike[str]", *, height: int = 760) -> "LiveStage":
    """Show a whole lesson or problem set in a notebook. It needs no kernel once it is shown.

    Args:
        lesson: A built-in lesson or step, as its link names it, or a lesson's .md file.
        height: The height of the lesson, in pixels.

    Returns:
        An object that the notebook displays when it is a cell's result.
    """
    from fogi_ui.views.learn.notebook import live_lesson  # noqa: PLC0415 (as in `show`)

    return live_lesson(lesson, height)
