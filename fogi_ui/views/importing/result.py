"""An analysis on the page: the picture and what matters most, then the budget, then every value."""

from html import escape

import streamlit as st

from fogi_core import Analysis, Scenario, infidelity_budget, scenario_to_json, to_pygsti_json
from fogi_core.importing import AMBIGUITY
from fogi_core.scenarios import MAX_SLIDERS
from fogi_ui.parts import results, text
from fogi_ui.parts.adding import add_to_talk, slides_of
from fogi_ui.parts.budget import budget_chart
from fogi_ui.parts.sentences import findings
from fogi_ui.parts.tables import Download, ranked_table
from fogi_ui.stage import live
from fogi_ui.stage.figures import with_figures
from fogi_ui.stage.scene import scene_data
from fogi_ui.state import session
from fogi_ui.state.controls import gauge_directions
from fogi_ui.state.edits import with_view
from fogi_ui.state.history import History
from fogi_ui.state.staging import CALM_PANELS, calm, error_sliders, with_telling_circuit

_CAPTION = "Drag a gauge slider: the estimate's error rates move, and its FOGI values hold still."


def result(name: str, analysis: Analysis) -> None:
    """Everything about an estimate."""
    scenario = titled(analysis.scenario, name)
    is_firm = abs(analysis.values) > analysis.uncertainties
    lead(name, scenario, findings(analysis.basis, analysis.values, is_firm))
    st.subheader("Where the infidelity is", anchor=False)
    with results.view("budget", f"{name}: where the infidelity is"):
        estimate_budget(analysis)
    notes(analysis.warnings)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.subheader(f"All {len(analysis.basis)} FOGI values", anchor=False)
        model_downloads(scenario)
    text.prose(
        "The gauge ambiguity is how far a value could differ in another gauge that is just as "
        "good: the values are invariant only to first order. It is not a statistical error bar: "
        "those need the counts."
    )
    estimate_table(analysis)


def estimate_budget(analysis: Analysis) -> None:
    """An estimate's infidelity, gate by gate."""
    budget_chart(infidelity_budget(analysis.basis, analysis.values), analysis.basis.target)


def estimate_table(analysis: Analysis) -> None:
    """An estimate's values, the largest first."""
    ranked_table(analysis.scenario, Download(analysis.table(), AMBIGUITY, "uncertainty"))


def titled(scenario: Scenario, name: str) -> Scenario:
    """The scenario under its file's name, unless it has a title."""
    if scenario.view.title:
        return scenario
    return with_view(with_telling_circuit(scenario), title=name[:100], caption=_CAPTION)


def lead(
    name: str,
    scenario: Scenario,
    sentences: list[str],
    verdict: tuple[str, text.Tone] | None = None,
) -> None:
    """What matters most, the way on to the Explorer, and the device beside them."""
    history = _with_a_turn(scenario)
    words, picture = st.columns([2, 3], gap="medium")
    with words:
        items = "".join(f"<li>{escape(sentence)}</li>" for sentence in sentences)
        st.html(f'<div class="fogi-findings"><h3>{escape(name)}</h3><ol>{items}</ol></div>')
        if verdict:
            text.notice(*verdict)
        with st.container(horizontal=True, vertical_alignment="center"):
            if st.button("Open in the Explorer", type="primary"):
                session.open_in_explorer(with_view(history.now, panels=CALM_PANELS))
            add_to_talk(lambda: slides_of(results.last_shown(), scenario, calm(history.now)))
    with picture:
        _picture(history)
        if verdict:
            st.caption(
                "The picture is the best fit, shot noise and all. Its gauge decides how an error "
                "is shared between the state and the measurement. In the text, ± is one "
                "standard error."
            )


def _with_a_turn(scenario: Scenario) -> History[Scenario]:
    """The scenario with a gauge slider that turns its picture, and changes nothing in the text."""
    turn = next(label for label in gauge_directions(scenario) if label.startswith("h_"))
    sliders = (f"gauge:{turn}", *error_sliders(scenario))[:MAX_SLIDERS]
    return session.latest(
        "imported", scenario, lambda: History(with_view(scenario, sliders=sliders))
    )


def _picture(history: History[Scenario]) -> None:
    shown = with_view(history.now, panels=("device",), rows=(), caption="")
    data = scene_data(shown, shown.view.sliders[:1]) | {"isInset": True, "notices": []}
    live.mount(
        with_figures(shown, data),
        key="import stage",
        on_action=live.acting_on(history),
    )


def notes(warnings: tuple[str, ...]) -> None:
    """What was done to the input, and every reason for doubt."""
    text.html_notice("<br>".join(map(escape, warnings)), "warning" if warnings[1:] else "note")


def model_downloads(scenario: Scenario) -> None:
    """The gate set, as a scenario and for pyGSTi."""
    text.download("Scenario", lambda: scenario_to_json(scenario), "scenario.json")
    text.download("pyGSTi model", lambda: to_pygsti_json(scenario.gate_set), "model.json")
