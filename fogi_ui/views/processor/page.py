"""A whole chip: what its gauge does to error mitigation, and which of its errors can be learnt."""

from html import escape

import streamlit as st

from fogi_core.scenarios import (
    CHIP_FIELDS,
    CHIP_SLIDER,
    SHARE_SLIDER,
    ChipScene,
    chip_from_link,
    chip_to_link,
)
from fogi_ui.parts import shell, text
from fogi_ui.parts.adding import add_to_talk
from fogi_ui.parts.choices import chosen, remembered
from fogi_ui.stage import live
from fogi_ui.stage.figures import with_figures
from fogi_ui.stage.scene import scene_data
from fogi_ui.state import long_values, session
from fogi_ui.state.chip_errors import chip_errors
from fogi_ui.state.edits import with_view
from fogi_ui.state.mitigating import mitigation
from fogi_ui.state.opening import chip_history
from fogi_ui.state.subjects import ChipSubject
from fogi_ui.state.subjects.chips import gauge_title
from fogi_ui.views.processor.choosing import MODELS, chip_choices, source_of
from fogi_ui.views.processor.properties import properties

_MADE_UP = "Drag a qubit's gauge: error passes between its preparation, its links and its readout."
_STORY = (
    "Drag the gauge: the blame moves and the cost of mitigation changes, but no prediction does."
)
_NO_GAUGE = "This model has no gauge, so each of its rates can be learnt."
_MIXED = "Gates from one gauge and readout from another: wherever the two differ, mitigation fails."
_EXAMPLE = (
    "This model of a real chip makes a GHZ state. Its parity, the mean product of all its readings "
    "along X, would be 1 without noise. Error mitigation learns the noise, and undoes it at the "
    "cost of more shots. But the noise can be learnt only up to a gauge."
)
_CHEAPEST = (
    "Every gauge with no negative rate is a cheapest one, so the cheapest says nothing more about "
    "the chip."
)
_CREDIT = "The errors are those of IBM's calibration of ibm_kingston, on 15 April 2026."
_LONGEST_FIELD = 2000
"""The address may hold a scenario and a talk as well."""


def processor_page() -> None:
    """The choice of chip, its live scene, and the properties of the part that is chosen."""
    scene = _linked()
    shell.on_screen(scene)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        chip_choices(scene)
        st.space("stretch")
        add_to_talk(lambda: [_staged(chip_history().now)])
    if refusal := chip_history().refusal:
        text.notice(f"{refusal} The chip is as it was.", "error")
    if source_of(scene) == "example":
        text.prose(_EXAMPLE)
    with st.spinner("Finding the gauge…", show_time=True):
        subject, staged = ChipSubject(scene), _staged(scene)
        shown = with_figures(staged, scene_data(staged) | {"isEditable": True})
    live.mount(shown, key="chip stage", on_action=live.acting_on(chip_history()))
    _other_gauges(subject)
    _about(scene)
    properties(scene, subject.device)


def _linked() -> ChipScene:
    """The chip, kept in step with the address."""

    def opened(_: ChipScene) -> ChipScene:
        link = {
            name: long_values.restored(x, "chip")
            for name, x in st.query_params.items()
            if name in CHIP_FIELDS
        }
        scene = chip_from_link(link)
        chip_errors(scene).in_gauge(scene)  # which refuses a gauge that the model lacks
        return scene

    parameters = {name: session.parameter(name) for name in CHIP_FIELDS}
    if any(parameter.news() for parameter in parameters.values()):
        chip_history().attempt(opened)
    link = chip_to_link(chip_history().now)
    for name, parameter in parameters.items():
        parameter.write(long_values.shortened(link.get(name, ""), _LONGEST_FIELD))
    return chip_history().now


def _picking(subject: ChipSubject) -> str:
    """The name under which the visitor's choice among the chosen qubit's gauges is kept."""
    return f"gauge of qubit {subject.scene.gauged}"


def _staged(scene: ChipScene) -> ChipScene:
    """The scene with this page's sliders and caption, whatever view a lesson or a slide gave it."""
    subject = ChipSubject(scene)
    own, picked = subject.own_sliders(), chosen().get(_picking(subject), "")
    sliders = dict.fromkeys([*subject.usual_sliders(), *([picked] if picked in own else [])])
    if picked in own:  # the last slider is the one whose rates are listed
        sliders[picked] = sliders.pop(picked)
    panels = ["chip", "mitigation"] if scene.noise else ["chip", "flips", "links"]
    if own and list(sliders)[-1] not in (CHIP_SLIDER, SHARE_SLIDER):
        panels = [name for name in panels if name not in ("flips", "links")] + ["shifted"]
    caption = _MIXED if scene.is_mixed else _STORY if scene.noise else _MADE_UP
    if not subject.device.gauges.directions:
        caption = _NO_GAUGE
    return with_view(scene, caption=caption, sliders=tuple(sliders), panels=panels)


def _other_gauges(subject: ChipSubject) -> None:
    """The choice of a slider among the chosen qubit's gauges, and the other qubits' that act."""
    scene, own, qubit = subject.scene, subject.own_sliders(), subject.scene.gauged
    elsewhere = [name for name in scene.gauges if name not in own.values()]
    with st.container(horizontal=True, vertical_alignment="center"):
        if len(own) > 1:
            st.html(f"Qubit {qubit} has {len(own)} gauges. Show the slider of", width="content")
            st.selectbox(
                f"Gauge of qubit {qubit}",
                list(own),
                format_func=lambda x: gauge_title(own[x]).removesuffix(f" of qubit {qubit}"),
                width=230,
                label_visibility="collapsed",
                **remembered(_picking(subject), next(iter(own)), list(own)),
            )
        if elsewhere:
            count = text.counted(len(elsewhere), "gauge")
            st.html(f"Qubits with a dashed ring keep {count} of their own.", width="content")
        if scene.gauges:
            undo = live.acting_on(chip_history())
            st.button("Undo every gauge", on_click=undo, args=({"type": "zero gauge"},))


def _experiment(scene: ChipScene) -> str:
    """The page chooses what to mitigate, and says so."""
    run = mitigation(scene)
    title, circuit, observable = run.showcase
    is_own = scene.noise and scene.noise.circuit == circuit
    start = f"The experiment is {title}{'' if is_own else ', since the file has no circuit'}."
    if not observable:
        return f"{start} No parity with a certain outcome was found, so only the cost is shown."
    if not is_own and title.startswith("a GHZ state"):
        return start
    return (
        f"{start} The parity is {observable} of the bits that are read, which is certain without "
        "noise. A file's own detectors and observables are not used."
    )


def _about(scene: ChipScene) -> None:
    """Where the rates come from."""
    if not scene.noise:
        text.prose("<b>These rates are made up.</b>", MODELS[scene.model][1])
    elif source_of(scene) == "example":
        text.prose(_CREDIT, *map(escape, scene.noise.warnings), _CHEAPEST)
    else:
        warnings = [_experiment(scene), *scene.noise.warnings]
        points = "".join(f"<li>{escape(warning)}</li>" for warning in warnings)
        text.html_notice(f"<b>What was assumed or left out</b><ul>{points}</ul>", "warning")
    if len(chip_to_link(scene).get("noise", "")) > _LONGEST_FIELD:
        st.caption("This model is too large to share as a link. The File menu saves it.")
