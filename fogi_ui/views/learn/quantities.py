"""The numbers that a lesson's text asks for, such as {{rate: h_X(Gx) | gauge:h_Z = 0.005}}."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fogi_core import (
    FogiError,
    Scenario,
    measurement_recipe,
    process_infidelity,
    spectral_infidelity,
)
from fogi_core.algebra import pauli_labels
from fogi_core.analysis import Benchmark, cliffords
from fogi_core.basis import radians_per_unit
from fogi_core.errors import quoted
from fogi_core.noise import rate_vector
from fogi_core.notation import format_number, parse_real
from fogi_core.scenarios import ChipScene, Scene
from fogi_ui.parts import text
from fogi_ui.state.chip_errors import chip_errors
from fogi_ui.state.edits import with_view
from fogi_ui.state.mitigating import mitigation
from fogi_ui.state.subjects import subject_of
from fogi_ui.state.sweeps import Sweep
from fogi_ui.views.learn.combinations import Combination, named_combination


def _moves(typed: str) -> list[tuple[str, float]]:
    """Sliders with values, from text such as "gauge:h_Z = 0.005; gauge:h_X = 0"."""
    pairs = [part.rpartition("=") for part in typed.split(";")]
    if not all(slider.strip() for slider, _, _ in pairs):
        raise FogiError(f"{quoted(typed)} must set a slider, as in gauge:h_Z = 0.005.")
    return [(slider.strip(), parse_real(value)) for slider, _, value in pairs]


def moved(scene: Scene, typed: str) -> Scene:
    """The scenario or the chip after those moves."""
    # Each move stands alone, so that a cue means the same whichever sliders are beside it.
    alone = with_view(scene, sliders=())
    for slider, value in _moves(typed):
        alone = subject_of(alone).slider(slider).moved(value)
    return with_view(alone, sliders=scene.view.sliders)


def _rate(s: Scenario, combination: str) -> float:
    return float(s.space.parse(combination) @ rate_vector(s.gate_set, s.ideal, spam=s.target.spam))


def _count(s: Scenario, what: str) -> int:
    counts = {"rates": len(s.space), "gauge": len(s.space) - len(s.basis), "fogi": len(s.basis)}
    counts |= {"intrinsic": s.basis.counts.get(1, 0), "observable": s.observability.observable}
    counts["relational"] = len(s.basis) - counts["intrinsic"]
    counts |= {op: sum(p.operations == (op,) for p in s.basis) for op in s.space.blocks}
    return _one_of(counts, what)


def _chip_count(scene: ChipScene, what: str) -> int:
    basis = chip_errors(scene).basis
    counts = {"rates": len(basis.labels), "gauge": len(basis.gauge_directions), "fogi": len(basis)}
    return _one_of(counts, what)


def _mitigation(scene: ChipScene, what: str) -> float:
    run, rates = mitigation(scene), chip_errors(scene).in_gauge(scene)
    numbers = {"predicted": run.predicted(rates), "mitigated": run.mitigated(rates)}
    numbers |= {"cost": run.cost(rates), "shots": run.cost(rates) ** 2}
    if what not in numbers:
        raise FogiError(f"Mitigation has no {quoted(what)}. It has {', '.join(numbers)}.")
    return float(numbers[what])


def _one_of(counts: dict[str, int], what: str) -> int:
    if what not in counts:
        raise FogiError(f"There is no count {quoted(what)}. There are {', '.join(counts)}.")
    return counts[what]


class Quantity(NamedTuple):
    """A number as the text writes it, its value in that unit, and what it is a number of.

    Attributes:
        unit: "°", "rad", "%" or "".
        combination: The rates, if it is a combination of them and not a number.
    """

    html: str
    value: float
    scene: Scene
    unit: str = ""
    is_count: bool = False
    combination: Combination | None = None


def _first_order(s: Scenario, name: str) -> float:
    return float(Sweep.of(s).first_order[s.basis.position(name)])


def _degrees(s: Scenario, name: str) -> float:
    if not (radians := radians_per_unit(s.basis[name])):
        raise FogiError(f"{quoted(name, 80)} is not an angle.")
    return float(np.degrees(radians * _first_order(s, name)))


def _infidelity(s: Scenario, gate: str) -> float:
    return float(process_infidelity(s.gate_set, s.ideal, gate))


def _chance(s: Scenario, circuit: str) -> float:
    return abs(float(s.gate_set.probabilities(circuit)[0]))


def _entry(s: Scenario, place: str) -> float:
    gate, *paulis = place.split() or [""]
    labels = pauli_labels(s.target.qubits)
    if gate not in s.ideal.gates or len(paulis) != 2 or not set(paulis) <= set(labels):
        raise FogiError(f"{quoted(place)} must name a gate, a row and a column, as in Gx Z Y.")
    return float(s.gate_set.gates[gate][labels.index(paulis[0]), labels.index(paulis[1])])


def _per_clifford(s: Scenario, what: str) -> float:
    if what not in ("error", "infidelity") or not cliffords(s.ideal):
        raise FogiError("A benchmark has an error and an infidelity, and needs Clifford gates.")
    return 100 * float(getattr(Benchmark(s.gate_set, s.ideal), what))


def _short(value: float) -> str:
    return f"{float(f'{value:.3g}') + 0:g}".replace("-", "−")


def _percent(value: float) -> str:
    return f"{format_number(value if abs(value) > 1e-8 else 0, 2)}%"


_QUANTITIES: dict[str, tuple[Callable[[Scenario, str], float], Callable[[float], str]]] = {
    "rate": (_rate, format_number),
    "fogi": (lambda s, name: s.basis.values(s.gate_set)[s.basis.position(name)], format_number),
    "value": (_first_order, _short),
    "angle": (_degrees, lambda x: f"{_short(x)}°"),
    "infidelity": (_infidelity, format_number),
    "percent": (lambda s, gate: 100 * _infidelity(s, gate), _percent),
    "spectral": (lambda s, g: float(spectral_infidelity(s.gate_set, s.ideal, g)), format_number),
    "benchmark": (_per_clifford, _percent),
    "probability": (_chance, "{:.6f}".format),
    "chance": (_chance, "{:.3f}".format),
    "entry": (_entry, lambda x: _short(round(x, 2))),
    "measured": (
        lambda s, name: float(measurement_recipe(s.ideal, name).value(s.gate_set)),
        format_number,
    ),
    "count": (_count, str),
}
_OF_CHIPS: dict[str, tuple[Callable[[ChipScene, str], float], Callable[[float], str]]] = {
    "rate": (lambda s, labels: chip_errors(s).total(s, labels), format_number),
    "count": (_chip_count, "{:,}".format),
    "mitigation": (_mitigation, format_number),
}
_UNITS = {"angle": "°", "percent": "%", "benchmark": "%"}
_FORMULAS = ("recipe", "combination")
_MOST_TERMS = 16


def quantity(scene: Scene, request: str) -> Quantity:
    """What a request in double curly brackets stands for. A formula has no value."""
    wanted, _, after = request.partition("|")
    kind, _, argument = (part.strip() for part in wanted.partition(":"))
    kinds = [*_OF_CHIPS] if isinstance(scene, ChipScene) else [*_QUANTITIES, *_FORMULAS]
    if kind not in kinds:
        raise FogiError(f"There is no quantity {quoted(kind)}. They are {', '.join(kinds)}.")
    scene = moved(scene, after) if after.strip() else scene
    if isinstance(scene, ChipScene):
        value, write = _OF_CHIPS[kind][0](scene, argument), _OF_CHIPS[kind][1]
    elif kind == "recipe":
        return Quantity(text.recipe(measurement_recipe(scene.ideal, argument)), np.nan, scene)
    elif kind == "combination":
        found = named_combination(scene, argument)
        return Quantity(text.formula(found.whole, _MOST_TERMS), np.nan, scene, combination=found)
    else:
        value, write = _QUANTITIES[kind][0](scene, argument), _QUANTITIES[kind][1]
    unit = _unit(scene, kind, argument)
    return Quantity(write(value), float(value), scene, unit, is_count=kind == "count")


def _unit(scene: Scene, kind: str, argument: str) -> str:
    """Some properties' values are angles. Others, such as an over-rotation's, are half of one."""
    if isinstance(scene, Scenario) and kind in ("fogi", "value", "measured"):
        is_angle = any(p.name == argument and radians_per_unit(p) == 1 for p in scene.basis)
        return "rad" if is_angle else ""
    return _UNITS.get(kind, "")
