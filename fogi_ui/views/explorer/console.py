"""The Explorer's console: which of a scenario's many sliders are on show."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from fogi_core import Scenario
from fogi_core.algebra import ROUNDOFF
from fogi_core.noise import available_knobs, is_redundant
from fogi_core.notation import SPAM, listed, shown
from fogi_ui.stage import Json
from fogi_ui.state.controls import gauge_directions

MODES = {"noise": "Physical", "rate": "Rates", "fogi": "FOGI"}
"""The three ways to inject errors, by the kind of their sliders."""

_FEW_GAUGES = 3
_PAGE = 12
"""The most sliders in one list. Each costs a sweep on every change."""

_Entry = tuple[str, str, bool]
"""A slider's group, its key, and whether it is set."""


@dataclass(frozen=True)
class Console:
    """A visitor's choices. An empty one is made for them, to suit the scenario."""

    mode: str = ""
    group: str = ""
    all_gauges: bool = False


def arranged(scenario: Scenario, choice: Console) -> tuple[tuple[str, ...], Json]:
    """The ids of the sliders on show, and the rest of the console for the scene."""
    mode = choice.mode if choice.mode in MODES else _fitting_mode(scenario)
    pages = _pages(scenario, mode)
    group = choice.group if choice.group in pages else _fitting_group(scenario, pages)
    featured = [s for s in scenario.view.sliders if s.startswith("gauge:")]
    generators = [f"gauge:{label}" for label in gauge_directions(scenario)[:_PAGE]]
    gauges = list(dict.fromkeys([*featured, *generators]))
    gauges = gauges if choice.all_gauges else gauges[: max(_FEW_GAUGES, len(featured))]
    described = {
        "mode": mode,
        "modes": MODES,
        "group": group,
        "groups": [{"name": name, "used": any(page.values())} for name, page in pages.items()],
        "allGauges": choice.all_gauges,
        "directions": len(scenario.gauge_space),
        "hiddenGauges": sum(f"gauge:{label}" not in gauges for label in scenario.gauge),
        "circuit": scenario.view.circuit,
        "circuitExample": " ".join(list(scenario.ideal.gates)[:2]) + "^3",
        "isGauged": bool(scenario.gauge),
        "operations": [{"id": op, "name": shown(op)} for op in scenario.space.blocks],
    }
    return (*gauges, *pages[group]), described


def _fitting_mode(scenario: Scenario) -> str:
    kinds = (slider.partition(":")[0] for slider in scenario.view.sliders)
    fallback = "rate" if scenario.rates and not scenario.noise else "noise"
    return next((kind for kind in kinds if kind in MODES), fallback)


def _fitting_group(scenario: Scenario, pages: dict[str, dict[str, bool]]) -> str:
    featured = scenario.view.sliders
    return max(pages, key=lambda g: (any(s in pages[g] for s in featured), any(pages[g].values())))


def _pages(scenario: Scenario, mode: str) -> dict[str, dict[str, bool]]:
    """For each group, its sliders' ids and whether each is set. A long group is cut into pages."""
    groups: dict[str, list[tuple[str, bool]]] = defaultdict(list)
    entries = {"noise": _knobs, "rate": _rates, "fogi": _properties}[mode]
    for group, key, is_set in entries(scenario):
        groups[group].append((f"{mode}:{key}", is_set))
    pages = {}
    for name, sliders in groups.items():
        size = len(sliders) if len(sliders) <= _PAGE + 3 else _PAGE
        for number, start in enumerate(range(0, len(sliders), size), start=1):
            title = name if size == len(sliders) else f"{name}, page {number}"
            pages[title] = dict(sliders[start : start + size])
    return pages


def _group_of(operation: str) -> str:
    return "State and measurement" if operation in SPAM else operation or "Every gate"


def _knobs(scenario: Scenario) -> Iterator[_Entry]:
    for label, knob in available_knobs(scenario.ideal, spam=scenario.target.spam).items():
        if label in scenario.noise or not is_redundant(knob, scenario.ideal):
            yield _group_of(knob.operation), label, label in scenario.noise


def _rates(scenario: Scenario) -> Iterator[_Entry]:
    rates = sorted(
        zip(scenario.space.rates, scenario.errors, strict=True), key=lambda r: not r[0].gate
    )
    for rate, value in rates:
        sector = f": {rate.sector}" if rate.gate and scenario.target.qubits > 1 else ""
        yield _group_of(rate.operation) + sector, rate.label, bool(abs(value) > ROUNDOFF)


def _properties(scenario: Scenario) -> Iterator[_Entry]:
    for p, value in zip(scenario.basis, scenario.basis.matrix @ scenario.errors, strict=True):
        group = ("Intrinsic to " if p.order == 1 else "Between ") + listed(map(shown, p.operations))
        yield group, p.name, bool(abs(value) > ROUNDOFF)
