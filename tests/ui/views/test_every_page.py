"""Every view of every page, with presets, examples and odd targets. AppTest runs no JavaScript."""

from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from fogi_core import (
    PRESETS,
    Gate,
    Scenario,
    Target,
    preset_target,
    random_errors,
    scenario_to_link,
)
from fogi_ui.parts import results, shell
from fogi_ui.parts.adding import slides_of
from fogi_ui.paths import SITE
from fogi_ui.stage.figures import figures_of
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.examples import examples
from fogi_ui.views import measure, orbits, structure
from tests.helpers import ONE_QUBIT_EXAMPLES

VIEWS = {"Structure": structure.QUESTIONS, "Orbits": orbits.QUESTIONS, "Measure": measure.QUESTIONS}
XY = preset_target("xy")
ODD_TARGETS = {
    "no SPAM": replace(XY, spam=False),
    "one idle alone": Target([Gate("Gi", "idle")], spam=False),
    "dependent effects": replace(XY, state="[[0.9, 0], [0, 0.1]]", measurement="octahedron"),
    "a skew axis": Target([Gate("G_a:0", axis="X + 2 Z", angle="1"), Gate("G/b", "H")]),
    "two qubits, incomplete": Target([Gate("Gms", "MS"), Gate("Gt", "T", qubit=1)], qubits=2),
}


def scenario_named(name):
    if name in examples():
        return examples()[name]
    target = ODD_TARGETS.get(name.removesuffix(", noisy")) or preset_target(
        name.removesuffix(", noisy")
    )
    rates = random_errors(target.gate_set, 0, spam=target.spam) if name.endswith(", noisy") else {}
    return Scenario(target, rates=rates)


# Two qubits take long, so one perfect set, one example and one with every error stand for all.
NOISY = [f"{name}, noisy" for name in [*ODD_TARGETS, "z", "paulis", "xycz"]]


@pytest.mark.parametrize(
    "name", [*(x for x in PRESETS if x != "xycz"), *ONE_QUBIT_EXAMPLES, "Always-on ZZ", *NOISY]
)
def test_no_page_fails(name):
    app = AppTest.from_file(SITE / "app.py", default_timeout=300)
    app.query_params["s"] = scenario_to_link(scenario_named(name))
    app.run()
    for page, script in shell.PAGES.items():
        app.switch_page(script).run()
        for question in VIEWS.get(page, [None]):
            if question:
                app.session_state[f"aside {question.aside}"] = True
                app.radio(key=app.radio[0].key).set_value(question.slug).run()
                assert app.header[0].value == question.heading
            where = f"{page} {question and question.slug}"
            assert not app.exception, (
                where,
                app.exception[0].message,
                app.exception[0].stack_trace[-3:],
            )
            texts = [element.proto.body for element in app.get("html")][1:]
            assert not [t for t in texts if 'role="alert"' in t or " nan" in t], where
            if question and name in ("Tilted axis", "Always-on ZZ"):
                check_slides_and_files(app, where)
    assert app.session_state["history"].now.target == scenario_named(name).target


def check_slides_and_files(app, where):
    """A view with a result makes slides that can be drawn, and each result has its files."""
    entries = list(app.session_state["results"].now.values())
    is_declined = any("This view is for one qubit" in x.proto.body for x in app.get("html"))
    slides = slides_of(entries, app.session_state["history"].now)
    assert slides or is_declined, where
    for slide in slides:
        data = scene_data(slide)
        assert data["caption"], where
        assert not data["excuses"], where
        assert not any(panel["spec"].get("faults") for panel in data["panels"]), where
    for result, _, _ in entries:
        for figure in figures_of(result):
            assert len(figure.csv().splitlines()) > 1, where
        if isinstance(result, results.Table):
            assert result.latex().isascii(), where
            assert "(U+" not in result.latex(), where
            assert len(result.csv().splitlines()) > 1, where


def test_a_stale_address_does_not_undo_a_step():
    app = AppTest.from_file(SITE / "app.py", default_timeout=300).run()
    app.switch_page(shell.PAGES["Learn"]).run()
    app.session_state["place"] = "one-device.2"
    app.run()
    app.query_params["lesson"] = "one-device.1"
    assert app.run().session_state["place"] == "one-device.2"
    app.query_params["lesson"] = "benchmarks.1"
    assert app.run().session_state["place"] == "benchmarks.1"


@pytest.mark.parametrize(
    ("page", "views"),
    [
        ("Structure", "count action basis map frames polygon algorithm commutant test spam"),
        ("Orbits", "orbit drift metrics budget fixing compare"),
        ("Measure", "recipe growth fit rates"),
    ],
)
def test_a_stored_link_lands_on_its_view(page, views):
    for view in views.split():
        app = AppTest.from_file(SITE / "app.py", default_timeout=300).switch_page(shell.PAGES[page])
        app.query_params["view"] = view
        (question,) = [q for q in VIEWS[page] if view in (q.slug, q.aside, *q.replaces)]
        assert app.run().header[0].value == question.heading
        assert not question.aside or app.session_state[f"aside {question.aside}"] == (
            view == question.aside
        )


def test_a_view_with_nothing_to_show_offers_an_example_that_has():
    app = AppTest.from_file(SITE / "app.py", default_timeout=300).switch_page(shell.PAGES["Orbits"])
    app.query_params["s"] = scenario_to_link(scenario_named("one idle alone, noisy"))
    (offer,) = [button for button in app.run().button if button.label.startswith("Open “")]
    assert not [
        button for button in offer.click().run().button if button.label.startswith("Open “")
    ]
