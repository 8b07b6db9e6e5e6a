"""The visitor's own scenario on a stage inside a page, which chooses the panels and sliders."""

from collections.abc import Sequence

from fogi_core import Scenario
from fogi_core.scenarios import MAX_SLIDERS
from fogi_ui.stage import live
from fogi_ui.stage.figures import with_figures
from fogi_ui.stage.scene import scene_data
from fogi_ui.state import session
from fogi_ui.state.edits import with_view
from fogi_ui.state.staging import panel_options


def show_own(
    scenario: Scenario,
    key: str,
    *,
    panels: Sequence[str],
    sliders: Sequence[str],
    rows: Sequence[str] = (),
    is_wide: bool = False,
) -> None:
    """Mount the stage. A move on it changes the visitor's scenario, as one in the Explorer does.

    Args:
        scenario: The visitor's own.
        key: A name for this stage, which no other has.
        panels: Those to show.
        sliders: The ids of those to show.
        rows: The page's choices for the panels. They go before any that were made on the stage.
        is_wide: Whether the pictures take the whole width, with the sliders beneath them.
    """
    shown = with_view(
        scenario,
        caption="",
        panels=panels,
        sliders=sliders[:MAX_SLIDERS],
        rows=(*rows, *panel_options(scenario)),
        chart="",
    )
    data = scene_data(shown) | {"isEditable": True, "isInset": is_wide}
    live.mount(with_figures(shown, data), key=key, on_action=live.acting_on(session.history()))
