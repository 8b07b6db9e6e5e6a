"""The stage in a notebook's cell."""

from dataclasses import dataclass, field
from html import escape

from fogi_core import FogiError, Scenario, View
from fogi_core.errors import quoted
from fogi_ui.stage.standalone import standalone_html
from fogi_ui.state.edits import with_view
from fogi_ui.state.ranges import fitted
from fogi_ui.state.staging import calm, with_telling_circuit


@dataclass(frozen=True)
class LiveStage:
    """A page of its own in a frame, which keeps its scripts and styles to itself."""

    page: str = field(repr=False)
    height: int
    title: str = "The live stage"

    def _repr_html_(self) -> str:
        style = f"width: 100%; height: {self.height}px; border: 0"
        page = escape(self.page)
        return f'<iframe title="{self.title}" style="{style}" srcdoc="{page}"></iframe>'


def check_height(height: int) -> None:
    """Refuse what cannot be a frame's height."""
    if not isinstance(height, int) or height < 1:
        raise FogiError(f"The height must be a whole number of pixels, not {quoted(height)}.")


def live_stage(scenario: Scenario, height: int) -> LiveStage:
    """What a view leaves at its default is chosen to suit the errors."""
    if not isinstance(scenario, Scenario):
        found = type(scenario).__name__
        raise FogiError(f"show needs a Scenario, such as an analysis's `scenario`, not a {found}.")
    check_height(height)
    view, usual = scenario.view, View()
    if (view.scale, view.spam_scale) == (usual.scale, usual.spam_scale):
        scenario = fitted(scenario)
    if view.panels == usual.panels:
        shown = calm(scenario if view.circuit else with_telling_circuit(scenario))
        scenario = with_view(shown, sliders=view.sliders or shown.view.sliders, rows=view.rows)
    return LiveStage(standalone_html([scenario]), height)
