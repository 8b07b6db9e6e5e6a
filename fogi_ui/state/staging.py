"""Setting a scene: which sliders a scenario offers, and what adding or removing one does to it."""

from dataclasses import replace

import numpy as np

from fogi_core import Scenario
from fogi_core.gatesets import Circuit, format_circuit, probe_circuits
from fogi_core.noise import GATE_TIME, T1, T2, available_knobs, is_redundant
from fogi_core.notation import rate_title
from fogi_core.scenarios import MAX_SLIDERS, PANELS
from fogi_ui.state.controls import NO_GAUGE, NoiseControl, control, gauge_directions, leverage
from fogi_ui.state.edits import with_view
from fogi_ui.state.examples import examples
from fogi_ui.state.sweeps import gauge_shifts

CALM_PANELS = ("device", "blame", "fogi", "probabilities")
"""The panels of the first screen, and of the slides that are made from it. The cross-section
may join the device, or take its place."""

_DECOHERENCE = (T1, T2, "depolarisation", "dephasing")

_SHRINKING_GAUGES = {
    1: ["gauge:s_X + s_Y + s_Z"],
    2: ["gauge:s_XI + s_YI + s_ZI", "gauge:s_IX + s_IY + s_IZ"],
}
_FEW_RATES = 8
"""More rates than this, as in a fit, are chosen from a menu rather than given a slider each."""

_FEW_GAUGES = 4
"""A gauge that needs more sliders than this gets one, along its own direction."""


def is_gauge(slider_id: str) -> bool:
    """Whether a slider moves the gauge, and not an error."""
    return slider_id.startswith("gauge:")


def gauge_sliders(scenario: Scenario) -> list[str]:
    """The view's gauge sliders."""
    return list(filter(is_gauge, scenario.view.sliders))


def error_sliders(scenario: Scenario) -> list[str]:
    """The view's other sliders."""
    return [s for s in scenario.view.sliders if not is_gauge(s)]


def best_gauge(scenario: Scenario) -> str:
    """The slider of the gauge direction that can move the most of the present error."""
    sliders = [f"gauge:{gauge_directions(scenario)[0]}", *_extra_gauges(scenario)]
    return max(sliders, key=lambda slider: _leverage(scenario, slider))


def _extra_gauges(scenario: Scenario) -> list[str]:
    return _SHRINKING_GAUGES[scenario.target.qubits]


def _leverage(scenario: Scenario, slider_id: str) -> float:
    direction = scenario.gauge_space.vector(control(scenario, slider_id).terms)
    return float(leverage(scenario, direction[:, None])[0])


def calm(scenario: Scenario) -> Scenario:
    """The scenario as the first screen shows it: with the gauges and errors in use."""
    sliders = (*gauges_in_use(scenario), *errors_in_use(scenario))[:MAX_SLIDERS]
    rows = panel_options(scenario)
    panels = (*_pictures(scenario, sliders), *CALM_PANELS[1:])
    return with_view(scenario, sliders=sliders, panels=panels, rows=rows, chart="")


def _pictures(scenario: Scenario, slider_ids: tuple[str, ...]) -> tuple[str, ...]:
    """The cross-section for squeezes, shears and shifts of gates, and the ball for all else.

    The choice rests on which sliders are on show, not on where they stand. So no drag changes it.
    """
    if scenario.target.qubits > 1:
        return ("device",)
    errors = [s for s in slider_ids if not is_gauge(s)]
    if not any(any(_distortions(scenario, s)) for s in errors):
        return ("device",)
    gauges_distort = all(any(_distortions(scenario, s)) for s in filter(is_gauge, slider_ids))
    every_error = [*errors, *unseen_errors(scenario)]
    if gauges_distort and all(all(_distortions(scenario, s)) for s in every_error):
        return ("section",)
    return ("device", "section")


def _distortions(scenario: Scenario, slider_id: str) -> list[bool]:
    """For each thing that a slider moves, whether it is a gate's squeeze, shear or shift."""
    slider = control(scenario, slider_id)
    if isinstance(slider, NoiseControl):
        return [] if slider.key == GATE_TIME else [slider.knob.key in _DECOHERENCE]
    if is_gauge(slider_id):
        moved = gauge_shifts(scenario.target) @ scenario.gauge_space.vector(slider.terms)
    else:
        moved = scenario.space.vector(slider.terms)
    rates = (scenario.space.rates[i] for i in np.flatnonzero(np.abs(moved) > NO_GAUGE))
    return [bool(rate.gate) and rate.sector != "H" for rate in rates]


def gauges_in_use(scenario: Scenario) -> list[str]:
    """The view's gauge sliders or the best one, then sliders for what they leave of the gauge."""
    space, named = scenario.gauge_space, gauge_sliders(scenario) or [best_gauge(scenario)]
    if not scenario.gauge:
        return named

    def left_by(sliders: list[str]) -> dict[str, float]:
        directions = np.array([space.vector(control(scenario, s).terms) for s in sliders]).T
        gauge = space.vector(scenario.gauge)
        rest = gauge - directions @ np.linalg.lstsq(directions, gauge)[0]
        return space.labelled(np.where(np.abs(rest) > NO_GAUGE, rest, 0))

    for shrinking in _extra_gauges(scenario):
        if len(left_by([*named, shrinking])) + 1 < len(left_by(named)):
            named.append(shrinking)
    if len(rest := left_by(named)) > _FEW_GAUGES:
        largest = max(map(abs, rest.values()))
        terms = " ".join(f"{x / largest:+.15f}*{label}" for label, x in rest.items())
        return [*named, f"gauge:{terms.removeprefix('+')}"]
    for label in rest:
        if label in left_by(named):
            named.append(f"gauge:{label}")
    return named


def panel_options(scenario: Scenario) -> list[str]:
    """The view's rows that are a picture's own options, such as "cycles:Gcz"."""
    pictures = set(PANELS) - {"fogi"}  # a row of that kind names a property
    return [row for row in scenario.view.rows if row.partition(":")[0] in pictures]


def with_option(scenario: Scenario, panel: str, option: str) -> Scenario:
    """The scenario with this as a panel's one option or, if it is empty, with none."""
    rows = [row for row in scenario.view.rows if not row.startswith(f"{panel}:")]
    return with_view(scenario, rows=[*rows, f"{panel}:{option}"] if option else rows)


def with_cycles(scenario: Scenario, gate: str) -> Scenario:
    """The scenario with a gate's cycles chosen, or no longer so. With no gate, none is chosen."""
    if not gate:
        return with_option(scenario, "cycles", "")
    row, rows = f"cycles:{gate}", scenario.view.rows
    return with_view(scenario, rows=[x for x in rows if x != row] if row in rows else [*rows, row])


def errors_in_use(scenario: Scenario) -> list[str]:
    """The view's error sliders, then one for each error that is set, unless they are many rates."""
    rest = unseen_errors(scenario)
    if len(scenario.rates) > _FEW_RATES:
        rest = [s for s in rest if s.startswith("noise:")]
    return [*error_sliders(scenario), *rest]


def unseen_errors(scenario: Scenario) -> list[str]:
    """The ids of the errors that are set, but that none of the view's sliders moves."""
    sliders = [control(scenario, s) for s in error_sliders(scenario)]
    moved = {s.id for s in sliders} | {f"rate:{x}" for s in sliders if s.value for x in s.terms}
    every = [*(f"noise:{k}" for k in scenario.noise), *(f"rate:{k}" for k in scenario.rates)]
    return [error for error in every if error not in moved]


def gauge_choices(scenario: Scenario) -> dict[str, str]:
    """The id of each gauge slider that can be chosen, with its title in plain words."""
    choices = {f"gauge:{label}": rate_title(label) for label in scenario.gauge_space.labels}
    extras = _extra_gauges(scenario) + gauge_sliders(scenario)
    for slider in (control(scenario, s) for s in dict.fromkeys(extras) if s not in choices):
        is_taken = slider.title in choices.values()
        choices[slider.id] = f"{slider.title} ({slider.key})" if is_taken else slider.title
    return choices


def knob_choices(scenario: Scenario) -> dict[str, str]:
    """The id of each physical error that can be chosen, with its name."""
    knobs = available_knobs(scenario.ideal, spam=scenario.target.spam)
    return {
        f"noise:{label}": knob.name
        for label, knob in knobs.items()
        if label in scenario.noise or not is_redundant(knob, scenario.ideal)
    }


def with_slider(scenario: Scenario, slider_id: str) -> Scenario:
    """The scenario with this slider last. An error that was off is given a visible size."""
    slider = control(scenario, slider_id)
    is_off = slider.value == (slider.knob.off if isinstance(slider, NoiseControl) else 0)
    if is_off and not is_gauge(slider_id) and slider.key != GATE_TIME:
        notches = slider.notches(21)
        notches = notches[np.isfinite(notches) & (notches > 0)]
        scenario = slider.moved(float(notches[(len(notches) - 1) // 4 + 2]))
    scenario = _with_sliders(scenario, [*scenario.view.sliders[: MAX_SLIDERS - 1], slider_id])
    if is_gauge(slider_id) or not is_off:
        return scenario
    return with_telling_circuit(_with_telling_gauge(scenario))


def _with_telling_gauge(scenario: Scenario) -> Scenario:
    """An unused gauge slider that can move none of the errors gives way to one that can."""
    best, present = best_gauge(scenario), gauge_sliders(scenario)
    is_idle = len(present) == 1 and not scenario.gauge and not _leverage(scenario, present[0])
    return with_gauge_first(scenario, best) if is_idle and _leverage(scenario, best) else scenario


def with_telling_circuit(scenario: Scenario) -> Scenario:
    """A circuit that feels none of the errors gives way to a short one that does."""

    def change(circuit: Circuit) -> float:
        noisy, ideal = (x.probabilities(circuit)[0] for x in (scenario.noisy, scenario.ideal))
        return round(abs(noisy - ideal), 9)

    if change(scenario.circuit):
        return scenario
    short = [c for c in probe_circuits(list(scenario.ideal.gates)) if len(c) <= 2]
    best = max([scenario.circuit, *short], key=change)
    return with_view(scenario, circuit=format_circuit(best))


def without_slider(scenario: Scenario, slider_id: str) -> Scenario:
    """The scenario without this slider, and without the error or the gauge that it had set."""
    slider = control(scenario, slider_id)
    if isinstance(slider, NoiseControl):
        scenario = slider.moved(slider.knob.off)
    elif slider.kind == "rate":
        rates = {label: x for label, x in scenario.rates.items() if label not in slider.terms}
        scenario = replace(scenario, rates=rates)
    else:
        scenario = slider.moved(0)
    return _with_sliders(scenario, [s for s in scenario.view.sliders if s != slider_id])


def with_gauge_first(scenario: Scenario, slider_id: str) -> Scenario:
    """The scenario with this gauge slider first. Of the others, those that are at zero go."""
    applied = [s for s in gauge_sliders(scenario) if abs(control(scenario, s).value) > NO_GAUGE]
    sliders = [control(scenario, slider_id).id, *applied, *error_sliders(scenario)]
    return _with_sliders(scenario, sliders[:MAX_SLIDERS])


def _with_sliders(scenario: Scenario, sliders: list[str]) -> Scenario:
    """An example's words are about its own sliders, so they go. An author's words stay."""
    view, example = scenario.view, examples().get(scenario.view.title)
    if example and example.view.caption == view.caption and set(sliders) != set(view.sliders):
        scenario = with_view(scenario, title="", caption="")
    return with_view(scenario, sliders=sliders)
