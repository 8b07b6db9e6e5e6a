"""The app and the `fogi` command. Only `show` is public API."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fogi_core import Scenario
    from fogi_ui.stage.notebook import LiveStage

__all__ = ["show"]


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
