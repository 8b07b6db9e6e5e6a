"""A lesson's link to another page."""

from fogi_core.scenarios import Scene
from fogi_ui.state.opening import open_on_its_page


def visit(address: str, scene: Scene, place: str) -> None:
    """Open a page, such as "Orbits?view=drift", on a step's scene. With "", its usual page."""
    open_on_its_page(scene)
