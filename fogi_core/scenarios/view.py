"""The part of a stored scenario that says how to show it. The app acts on it; the core holds it."""

import re
from dataclasses import dataclass, replace

from fogi_core.algebra.arrays import ROUNDOFF
from fogi_core.errors import FogiError, check_fields, quoted
from fogi_core.noise.space import finite
from fogi_core.notation.labels import listed
from fogi_core.notation.typeset import round_up
from fogi_core.scenarios.moves import NO_MOVE, parse_move

MIN_SCALE, MAX_SCALE = 1e-8, 0.2
MAX_TEXT = 1000
MAX_NOTES = 5000
MAX_MOVES = 20
MAX_CHART = 500_000
MAX_SLIDERS = 24
MAX_ROWS = 20
USUAL_PANELS = ("spheres", "circuit", "rates", "fogi", "probabilities")
"""Stored files leave these out, so they can never change."""

PANELS = (
    "orbits",
    "decay",
    "device",
    "path",
    "section",
    "cycles",
    "chip",
    "chart",
    "text",
    "mitigation",
    "flips",
    "matrices",
    "product",
    "blame",
    "rates",
    "shifted",
    "infidelity",
    "fogi",
    "drift",
    "links",
    "probabilities",
)
"""The one list of panels, in the order in which they stand on the stage."""

FORMER_PANELS = {"spheres": "section", "circuit": "device"}
"""Stored views may name these. Each is drawn by the panel that took over its job."""

CAMERAS = ("3D", "Above", "Side")
_VIEWPOINT = re.compile(r"-?[0-9]{1,3}(\.[0-9]+)?, ?-?[0-9]{1,2}(\.[0-9]+)?")


@dataclass(frozen=True)
class View:
    """How a scenario is shown. Nothing here changes the physics.

    Attributes:
        title: A few words that name it.
        caption: One sentence on what to try.
        circuit: The circuit to play, such as "Gx Gy^3".
        sliders: The sliders that matter most, such as "gauge:h_Z" or "noise:T1_us".
        scale: The size of error that sliders, bars and spheres are ranged for.
        spam_scale: The same for the state and the measurement.
        panels: The parts of the stage that a lesson or a slide shows.
        magnification: The factor by which pictures enlarge errors; 0 leaves it to the app.
        camera: Where the device is seen from: "3D", "Above", "Side", or an azimuth and an
            elevation in degrees, such as "40, 25".
        rows: The rows to show, such as "rate:h_X(Gx)", in place of those that the app would choose.
        chart: A Plotly figure as JSON text, for the panel "chart".
        text: A few lines, with LaTeX between dollar signs, for the panel "text".
        notes: A speaker's notes on the slide.
        moves: What each press of a clicker does, such as "swing gauge:h_Z" or "show fogi".
    """

    title: str = ""
    caption: str = ""
    circuit: str = ""
    sliders: tuple[str, ...] = ()
    scale: float = 0.01
    spam_scale: float = 0.01
    panels: tuple[str, ...] = USUAL_PANELS
    magnification: float = 0.0
    camera: str = CAMERAS[0]
    rows: tuple[str, ...] = ()
    chart: str = ""
    text: str = ""
    notes: str = ""
    moves: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        check_fields(self)
        for name in ("sliders", "panels", "rows", "moves"):
            items = getattr(self, name)
            if not isinstance(items, list | tuple) or not all(isinstance(i, str) for i in items):
                raise FogiError(f"A view's {name} must be a list of texts, not {quoted(items)}.")
            object.__setattr__(
                self, name, tuple(items if name == "moves" else dict.fromkeys(items))
            )
        self._check_slide()
        if unknown := [panel for panel in self.panels if panel not in (*PANELS, *FORMER_PANELS)]:
            raise FogiError(f"There is no panel {quoted(unknown[0])}. They are {listed(PANELS)}.")
        if self.camera not in CAMERAS and not _VIEWPOINT.fullmatch(self.camera):
            raise FogiError(
                f"There is no camera {quoted(self.camera)}. Use {', '.join(CAMERAS)}, or two "
                "angles such as “40, 25”."
            )
        if len(self.chart) > MAX_CHART:
            raise FogiError(f"A chart can have at most {MAX_CHART:,} characters.")
        if max(map(len, (self.title, self.caption, self.circuit))) > MAX_TEXT:
            raise FogiError(f"A title, caption or circuit can have at most {MAX_TEXT} characters.")
        if len(self.sliders) > MAX_SLIDERS:
            raise FogiError(f"A view can name at most {MAX_SLIDERS} sliders.")
        if len(self.rows) > MAX_ROWS:
            raise FogiError(f"A view can name at most {MAX_ROWS} rows.")
        for name in ("scale", "spam_scale"):
            object.__setattr__(self, name, scale := finite(getattr(self, name), "The scale"))
            if not MIN_SCALE <= scale <= MAX_SCALE:
                raise FogiError(f"The scale must lie between {MIN_SCALE:g} and {MAX_SCALE:g}.")
        object.__setattr__(self, "magnification", finite(self.magnification, "The magnification"))
        if self.magnification and self.magnification < 1:
            raise FogiError("The magnification must be at least 1, or 0 to leave it to the app.")

    def _check_slide(self) -> None:
        if max(len(self.text), len(self.notes)) > MAX_NOTES:
            raise FogiError(f"A slide's text or notes can have at most {MAX_NOTES} characters.")
        if len(self.moves) > MAX_MOVES:
            raise FogiError(f"A slide can have at most {MAX_MOVES} moves.")
        for move in self.moves:
            if move != NO_MOVE:
                parse_move(move)


def with_scales(view: View, gates: float, spam: float) -> View:
    """The view with the round, valid scales that hold errors of these sizes."""
    if gates <= ROUNDOFF:
        gates = spam if spam > ROUNDOFF else view.scale
    gates, spam = (round_up(min(max(s, MIN_SCALE), MAX_SCALE)) for s in (gates, max(gates, spam)))
    return replace(view, scale=gates, spam_scale=spam)
