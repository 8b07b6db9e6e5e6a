"""The stage as HTML that needs no Python and no network."""

import json
import tomllib
from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape
from string import Template

from fogi_core.scenarios import Slide, TextSlide
from fogi_ui.paths import SITE, asset_text
from fogi_ui.stage import modules
from fogi_ui.stage.panels import drawn_panels, libraries
from fogi_ui.stage.scene import build, chosen_sliders
from fogi_ui.stage.stops import moves_on, stops_of
from fogi_ui.state.subjects import subject_of

_SCENE_BYTES = 1_600_000
"""With the modules and the styles, a file of one scenario stays under 2 MB."""

_NOTCHES = (81, 41, 21, 13, 9, 5, 3)
_NOTCHES_OF_THREE = (9, 5)
"""These put a notch at zero, and at each quarter or half of a slider's round reach."""

_IN_TURN = "These sliders act one at a time: moving one returns the others."
_SCRIPT = "data:text/javascript;charset=utf-8;base64,"
_COLOURS = {
    "primaryColor": "primary-color",
    "backgroundColor": "background-color",
    "secondaryBackgroundColor": "secondary-background-color",
    "textColor": "text-color",
}


def standalone_html(slides: Sequence[Slide]) -> str:
    """The file's text. It follows the reader's light or dark setting."""
    return slides_html(slides, [slide_json(slide) for slide in slides])


def slides_html(slides: Sequence[Slide], texts: Iterable[str]) -> str:
    """The same, from each slide's `slide_json`."""
    first = slides[0].view
    title = first.title or (first.caption if isinstance(slides[0], TextSlide) else "")
    return page_html(title or "FOGI Explorer", "slides", slides, f"[{','.join(texts)}]")


def slide_json(slide: Slide) -> str:
    """The slide at first and after each "set" move, so that those land exactly as in the app.

    Three sliders that act together have too few notches to play smoothly. So on a slide that names
    moves for them, they act in turn.
    """
    stops = stops_of(slide)
    is_played = any(move.verb != "show" for move in moves_on(slide)) if slide.view.moves else False
    write = _with_fine_notches if is_played else scene_json
    return f"[{','.join(write(stop, _SCENE_BYTES // len(stops)) for stop in stops)}]"


def page_html(
    title: str, host: str, scenes: Iterable[Slide], data: str, *, styles: str = "", body: str = ""
) -> str:
    """A page that holds the whole stage, and runs one of its hosts on some scenes' JSON text."""
    panels = {name for scene in scenes for name in drawn_panels(subject_of(scene))}
    scripts = (b64encode(path.read_bytes()).decode() for path in libraries(panels))
    themes = tomllib.loads((SITE / ".streamlit/config.toml").read_text(encoding="utf-8"))["theme"]
    colours = {
        theme: " ".join(f"--st-{name}: {themes[theme][key]};" for key, name in _COLOURS.items())
        for theme in ("light", "dark")
    }
    return Template(asset_text("standalone.html")).substitute(
        colours,
        title=escape(title),
        styles=modules.styles() + styles,
        body=body,
        data=data,
        modules=modules.import_map(host),
        libraries="".join(f'<script src="{_SCRIPT}{script}"></script>' for script in scripts),
        start=modules.starter(host),
    )


def script_json(value: object) -> str:
    """JSON with no "<" left in it to end its script element."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def scene_json(scene: Slide, most_bytes: int = _SCENE_BYTES, stops: Sequence[Slide] = ()) -> str:
    """The scene with as many notches as fit. Two or three sliders can move together.

    Args:
        scene: What to show.
        most_bytes: The size that it should not pass.
        stops: The same scene with its sliders elsewhere, where a hand must be able to put them.
    """
    if len(chosen_sliders(scene)) == 3 and (text := _with_three_crossed(scene, most_bytes, stops)):
        return text
    return _with_fine_notches(scene, most_bytes)


def _with_fine_notches(scene: Slide, most_bytes: int) -> str:
    """Two sliders act together, and more than two in turn."""
    subject, sliders = subject_of(scene), chosen_sliders(scene)
    crossed = sliders if len(sliders) == 2 else ()
    most = subject.notches // 2 + 1 if crossed else subject.notches
    for count in (n for n in _NOTCHES if n <= most):
        data = build(subject, sliders, count, brief=True, crossed=crossed)
        if len(sliders) > 1 and "grid" not in data:
            data["excuses"].append(_IN_TURN)
        if len(text := script_json(data)) <= most_bytes:
            break
    return text


def _with_three_crossed(scene: Slide, most_bytes: int, stops: Sequence[Slide]) -> str:
    """The finest grid of three sliders that fits, or "" if none does."""
    subject, sliders = subject_of(scene), chosen_sliders(scene)
    for count in _NOTCHES_OF_THREE:
        data = build(subject, sliders, count, brief=True, crossed=sliders, stops=stops)
        if "grid" not in data:  # a corner of it passes a limit of the theory
            break
        if len(text := script_json(data)) <= most_bytes:
            return text
    return ""
