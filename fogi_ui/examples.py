"""The built-in example scenarios."""

from functools import cache

from fogi_core import Scenario, scenario_from_json
from fogi_ui.paths import ASSETS


@cache
def examples() -> dict[str, Scenario]:
    """Each example by its title, in the order of the files' names. The app opens on the first."""
    files = sorted((ASSETS / "examples").glob("*.json"))
    scenarios = (scenario_from_json(file.read_bytes()) for file in files)
    return {scenario.view.title: scenario for scenario in scenarios}


def opening_example() -> Scenario:
    """The scenario of a first visit."""
    return next(iter(examples().values()))
