"""The ids by which a stored scenario names its sliders and rows. docs/formats.md lists them."""

import numpy as np

from fogi_core.algebra.arrays import ROUNDOFF
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.circuits import check_circuit, parse_circuit
from fogi_core.noise.knobs import available_knobs
from fogi_core.scenarios.scenario import Scenario
from fogi_core.scenarios.view import PANELS

GAUGE_MATRIX = "gauge"


def parse_slider_id(scenario: Scenario, slider_id: str) -> tuple[str, str]:
    """The kind and the key of an id such as "gauge:h_Z", if the scenario has what it names."""
    kind, _, key = slider_id.partition(":")
    match kind:
        case "gauge":
            if np.abs(scenario.gauge_space.parse(key)).max() < ROUNDOFF:
                raise FogiError(f"The gauge direction {quoted(key)} is zero.")
        case "rate":
            scenario.space.locate(key)
        case "fogi":
            scenario.basis.position(key)
        case "noise":
            if key not in available_knobs(scenario.ideal, spam=scenario.target.spam):
                raise FogiError(f"This gate set has no knob {quoted(key)}.")
        case _:
            raise FogiError(
                f"{quoted(slider_id)} is no slider: begin with gauge:, rate:, fogi:, noise:."
            )
    return kind, key


def check_row_id(scenario: Scenario, row_id: str) -> None:
    """Refuse an id such as "chance:Gx Gy", unless the scenario has what it names."""
    kind, _, key = row_id.partition(":")
    match kind:
        case "rate" | "fogi":
            parse_slider_id(scenario, row_id)
        case "chance":
            parse_circuit(key, scenario.ideal.gates)
        case "matrix":
            check_circuit([key], [*scenario.ideal.operations, GAUGE_MATRIX])
        case "cycles":
            check_circuit([key], scenario.ideal.gates)
        case _ if kind not in PANELS:  # a panel judges its own option, and says what is wrong
            raise FogiError(
                f"{quoted(row_id)} is no row: begin with rate:, fogi:, chance:, matrix:, or the "
                "name of a panel and a colon."
            )


def named_rows(scenario: Scenario, kind: str) -> list[str]:
    """The keys of the view's rows of one kind."""
    rows = (row.partition(":") for row in scenario.view.rows)
    return [key for found, _, key in rows if found == kind]
