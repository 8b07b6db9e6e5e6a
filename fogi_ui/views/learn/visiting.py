"""A lesson's link to another page, or to another lesson."""

from contextlib import suppress
from urllib.parse import parse_qsl, unquote

from fogi_core import FogiError, Scenario, scenario_from_link
from fogi_core.analysis import ERROR_KINDS
from fogi_core.errors import quoted
from fogi_core.notation import listed
from fogi_core.scenarios import CHIP_FIELDS, Scene, chip_from_link, named_rows
from fogi_ui.parts import shell
from fogi_ui.parts.pickers import PROPERTY
from fogi_ui.parts.visit import begin_visit
from fogi_ui.state import session
from fogi_ui.state.edits import with_view
from fogi_ui.state.repeats import FIRST_STEP, featured_path, typed_sequence
from fogi_ui.state.subjects import subject_of
from fogi_ui.views.learn.sandbox import leave_sandbox

_SCRIPTS = {name.lower(): script for name, script in shell.PAGES.items()}
_HOMES = {"orbits": "Orbits?view=orbit", "path": "Structure?view=commutant"}
"""Where the pictures live that the Explorer does not show."""


def visit(address: str, scene: Scene, place: str) -> None:
    """Open a page, such as "Orbits?view=drift", on a step's scene. With "", its usual page."""
    if not address and isinstance(scene, Scenario):
        address = next((_HOMES[name] for name in scene.view.panels[:1] if name in _HOMES), "")
    path, _, query = address.partition("#")[0].partition("?")
    link = dict(parse_qsl(query))
    try:
        script = _script(path, link) if address else subject_of(scene).page
        scene = _linked_scene(script, link, scene)
    except FogiError as error:
        shell.say_once(f"This lesson's link cannot be followed. {error}")
        return
    if script == shell.PAGES["Learn"]:
        leave_sandbox()
    else:
        begin_visit(place, scene, _choices(scene) if isinstance(scene, Scenario) else {})
    held = (session.LINK, *CHIP_FIELDS)  # the scene holds these now
    session.follow_link(script, {name: x for name, x in link.items() if name not in held})


def _script(path: str, link: dict[str, str]) -> str:
    """A link with no page leads to the Explorer, unless it names a lesson or a challenge."""
    usual = "Learn" if link.keys() & {"lesson", "challenge"} else "Explorer"
    name = unquote(path).strip("./") or usual
    if name.lower() not in _SCRIPTS:
        raise FogiError(f"There is no page {quoted(name)}. They are {listed(shell.PAGES)}.")
    return _SCRIPTS[name.lower()]


def _linked_scene(script: str, link: dict[str, str], step: Scene) -> Scene:
    """The scene that a link carries, under the step's title if it has none; or else the step's."""
    scene = step
    if session.LINK in link:
        scene = scenario_from_link(link[session.LINK])
    elif script == shell.PAGES["Processor"] and link.keys() & set(CHIP_FIELDS):
        scene = chip_from_link(link)
    return with_view(scene, title=scene.view.title or step.view.title)


def _choices(scenario: Scenario) -> dict[str, object]:
    """What the step is about, by the names under which the views remember their choices."""
    sliders = [s.removeprefix("fogi:") for s in scenario.view.sliders if s.startswith("fogi:")]
    names, layers = [*named_rows(scenario, "fogi"), *sliders], named_rows(scenario, "orbits")
    fogi = scenario.basis[names[0]] if names else None
    option = (named_rows(scenario, "path") or [""])[0]
    typed, *words = (part.strip() for part in option.split(";"))
    kind = next((word for word in words if word in ERROR_KINDS), None)
    if typed and not kind:
        with suppress(FogiError):  # the page says what is wrong with the sequence
            kind = featured_path(scenario, typed_sequence(scenario, typed)).kind
    return {
        PROPERTY: fogi and fogi.name,
        "relational property": fogi and fogi.title,
        "layer": layers[0].partition(" ")[0] if layers else None,
        f"sequence of {list(scenario.ideal.gates)}": typed or None,
        "kind of error": kind,
        "first step": FIRST_STEP in words,
    }
