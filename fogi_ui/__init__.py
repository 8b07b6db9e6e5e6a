"""The app and the `fogi` command. Only the names in `__all__` are public API."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from os import PathLike
    from pathlib import Path

    from fogi_core import Analysis, CountsFit, Scenario
    from fogi_ui.stage.notebook import LiveStage

__all__ = ["latex_table", "save_figure", "show", "show_lesson"]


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


def save_figure(
    source: "Scenario | CountsFit | Analysis",
    name: str,
    path: "str | PathLike[str]",
    *,
    number: int = 1,
) -> "Path":
    """Save a picture or a chart as the app's Figure menu does, without starting the app.

    Args:
        source: What the figure is of.
        name: A picture, such as "device" or "orbits", or a page's view, such as "Orbits/budget" or
            "Import/values". docs/papers.md lists them.
        path: The file to write, or to replace. Its suffix is .svg or .pdf, for which Chrome, Edge
            or Chromium must be installed, or .csv for the data.
        number: Which of the view's figures is meant, counted from 1.

    Returns:
        The file's path.
    """
    from fogi_ui.commands import papers  # noqa: PLC0415 (as in `show`)

    return papers.save_figure(source, name, path, number)


def latex_table(
    source: "Scenario | CountsFit | Analysis", name: str | None = None, *, number: int = 1
) -> str:
    """A table as the app's Table menu saves it, without starting the app.

    Args:
        source: What the table is of.
        name: A page's view, such as "Measure/recipe". By default, the table of FOGI values.
        number: Which of the view's tables is meant, counted from 1.

    Returns:
        The LaTeX, which needs the packages array, booktabs and longtable.
    """
    from fogi_ui.commands import papers  # noqa: PLC0415 (as in `show`)

    return papers.latex_table(source, name, number)
