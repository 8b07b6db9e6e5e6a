"""Scenes: the frozen values behind a session, a link, a slide and a saved file."""

from fogi_core.fixing.cancelling import MAX_GAUGE
from fogi_core.scenarios.chip_files import (
    CHIP_FIELDS,
    CHIP_FORMAT,
    MAX_NOISE_BYTES,
    chip_from_link,
    chip_to_link,
)
from fogi_core.scenarios.chips import (
    CHIP_MODELS,
    CHIP_SLIDER,
    MAX_CHIP_GAUGE,
    MAX_DRAWN_QUBITS,
    SHARE_SLIDER,
    ChipScene,
    check_chip_slider,
)
from fogi_core.scenarios.error_bars import fitted_error_bars
from fogi_core.scenarios.files import (
    FORMAT,
    MAX_SCENE_BYTES,
    pack,
    read_json,
    scenario_from_dict,
    unpack,
)
from fogi_core.scenarios.ids import GAUGE_MATRIX, named_rows, parse_slider_id
from fogi_core.scenarios.moves import NO_MOVE, Move, parse_move
from fogi_core.scenarios.scenario import MAX_RATE, largest_allowed
from fogi_core.scenarios.scripts import scenario_script
from fogi_core.scenarios.talks import (
    MAX_SLIDES,
    MAX_TALK_BYTES,
    Scene,
    Slide,
    TextSlide,
    scene_from_dict,
    scene_to_dict,
    slide_to_dict,
    talk_from_dict,
    talk_to_dict,
)
from fogi_core.scenarios.view import (
    FORMER_PANELS,
    MAX_MOVES,
    MAX_NOTES,
    MAX_SLIDERS,
    MAX_TEXT,
    PANELS,
    with_scales,
)

__all__ = [
    "CHIP_FIELDS",
    "CHIP_FORMAT",
    "CHIP_MODELS",
    "CHIP_SLIDER",
    "FORMAT",
    "FORMER_PANELS",
    "GAUGE_MATRIX",
    "MAX_CHIP_GAUGE",
    "MAX_DRAWN_QUBITS",
    "MAX_GAUGE",
    "MAX_MOVES",
    "MAX_NOISE_BYTES",
    "MAX_NOTES",
    "MAX_RATE",
    "MAX_SCENE_BYTES",
    "MAX_SLIDERS",
    "MAX_SLIDES",
    "MAX_TALK_BYTES",
    "MAX_TEXT",
    "NO_MOVE",
    "PANELS",
    "SHARE_SLIDER",
    "ChipScene",
    "Move",
    "Scene",
    "Slide",
    "TextSlide",
    "check_chip_slider",
    "chip_from_link",
    "chip_to_link",
    "fitted_error_bars",
    "largest_allowed",
    "named_rows",
    "pack",
    "parse_move",
    "parse_slider_id",
    "read_json",
    "scenario_from_dict",
    "scenario_script",
    "scene_from_dict",
    "scene_to_dict",
    "slide_to_dict",
    "talk_from_dict",
    "talk_to_dict",
    "unpack",
    "with_scales",
]
