"""One colour for each operation and one for each sector, on every page.

Gx, Gy and Gz take Okabe–Ito colours, which colour-blind readers can tell apart. All are of middle
lightness, to stand on white and on near-black alike, and none is used without a label.
"""

from itertools import cycle

from fogi_core import GateSet, Scenario
from fogi_core.notation import MEASUREMENT, STATE
from fogi_core.scenarios import Slide, TextSlide
from fogi_ui.state.chip_errors import chip_errors

_NAMED = {"Gx": "#2b83d6", "Gy": "#e07b12", "Gz": "#cf6aa6"}
_NAMED |= {"Gi": "#a8920a", "Gh": "#38a8c4", "Gt": "#d1495b"}
_GATES = (*_NAMED.values(), "#a5703f", "#6672e8", "#b0559a", "#5f8496")
SECTORS = {"H": "#d1495b", "S": "#11969e", "C": "#bd8f0a", "S+C": "#6f9e35", "A": "#8a68db"}
SECTORS["SPAM"] = NEUTRAL = "#7d879b"
SPAM_COLOURS = {STATE: "#9a5fd0", MEASUREMENT: NEUTRAL}
LINKS = _NAMED["Gy"]
"""The gates of a chip, which are too many to have a colour each."""
ACCENT = "#5568dc"
INVARIANT = "#0f9f77"
"""What no gauge changes. No operation is green. The stage's `--invariant` is the same."""


def operation_colours(target: GateSet) -> dict[str, str]:
    """The colour of the state, of the measurement and of each gate. It goes by name, not place."""
    taken = {name: colour for name, colour in _NAMED.items() if name in target.gates}
    free = cycle(colour for colour in _GATES if colour not in taken.values())
    taken |= dict(zip(sorted(set(target.gates) - set(taken)), free, strict=False))
    return SPAM_COLOURS | {name: taken[name] for name in target.gates}


def scene_colours(scene: Slide) -> dict[str, str]:
    """The colour of each operation of a gate set or a chip."""
    if isinstance(scene, TextSlide):
        return {}
    if isinstance(scene, Scenario):
        return operation_colours(scene.ideal)
    return (
        dict.fromkeys((rate.operation for rate in chip_errors(scene).rates), LINKS) | SPAM_COLOURS
    )
