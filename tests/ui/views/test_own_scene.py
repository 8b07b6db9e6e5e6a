"""Structure, Orbits and Measure show the visitor's own scenario, with the stage's values."""

import html
import re
from dataclasses import replace

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from fogi_core import Scenario, experiment_circuits, preset_target, scenario_to_link
from fogi_ui.parts import shell
from fogi_ui.paths import SITE
from fogi_ui.state.examples import examples, opening_example
from fogi_ui.views import measure, orbits, structure

VIEWS = {"Structure": structure.QUESTIONS, "Orbits": orbits.QUESTIONS, "Measure": measure.QUESTIONS}
XY, TILTED = preset_target("xy"), opening_example()
MISALIGNMENT = "Axis misalignment of Gx and Gy"


def opened(page, scenario, **parameters):
    app = AppTest.from_file(SITE / "app.py", default_timeout=300).switch_page(shell.PAGES[page])
    app.query_params.update(s=scenario_to_link(scenario), **parameters)
    assert not app.run().exception
    return app


def bodies(app):
    return [e.proto.body for e in app.get("html") if not e.proto.body.startswith("<style")]


def words(app):
    return html.unescape(re.sub("<.*?>", "", " ".join(bodies(app))))


def warnings(app):
    return [body for body in bodies(app) if re.search("fogi-notice (warning|error)", body)]


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.startswith(label))


def scenario_of(app):
    return app.session_state["history"].now


def table_value(app, name):
    row = re.search(f"<tr><td>{name} .*?</tr>", " ".join(bodies(app)))[0]
    return re.search('class="number">(?:<b>)?([^<]*)', row)[1]


@pytest.mark.parametrize("page", VIEWS)
def test_a_newcomer_meets_no_warning_and_keeps_the_scene(page):
    for question in VIEWS[page]:
        app = opened(page, TILTED, view=question.aside or question.slug)
        assert not warnings(app), question.slug
        assert scenario_of(app) == TILTED


@pytest.mark.parametrize(
    ("scenario", "name", "written"),
    [
        (TILTED, MISALIGNMENT, "20.0°"),
        (TILTED, "Over-rotation of Gy", "≈ 0"),
        (
            Scenario(XY, {"over_rotation_deg(Gx)": 3.3}, gauge={"h_Y": 0.1}),
            "Over-rotation of Gx",
            "3.30°",
        ),
        (Scenario(XY, {"depolarisation(Gy)": 0.1}), "Bit-flip of Gy", "0.0500"),
    ],
)
def test_a_property_has_one_value_on_every_page(scenario, name, written):
    assert table_value(opened("Explorer", scenario, all="1"), name) == written
    app = opened("Structure", scenario, view="map")
    labelled(app.selectbox, "Properties of").set_value(scenario.basis[name].operations).run()
    assert table_value(app, name) == written
    app = opened("Structure", scenario, view="test")
    app.text_input[0].set_value(scenario.basis[name].formula).run()
    assert f"“{name}” is {written}." in words(app)
    said = words(opened("Measure", scenario, view="growth", property=name))
    assert f"the property is {written}" in said
    assert f"grows by this property, {written}," in said


def test_two_gate_sets_differ_by_the_values_that_the_explorer_shows():
    app = opened("Orbits", TILTED, view="compare")
    labelled(app.selectbox, "Compare").set_value("The ideal target").run()
    assert f"in 1 of the 19 FOGI values. The largest difference is 20.0°, in “{MISALIGNMENT}" in (
        words(app)
    )


def test_the_budget_is_led_by_the_largest_error_at_its_true_size():
    scenario = replace(TILTED, noise={**TILTED.noise, "depolarisation(Gx)": 0.01})
    app = opened("Orbits", scenario, view="budget")
    assert "The largest infidelity, 3.05%, lies between the gates" in words(app)
    assert "0.750%" in app.get("plotly_chart")[0].proto.spec
    assert not warnings(app)


@pytest.mark.parametrize(
    ("page", "view", "scenario"),
    [
        ("Orbits", "budget", Scenario(XY, rates={"s_X(Gx)": 0.3})),
        ("Orbits", "budget", Scenario(XY, {"prep_error": 0.25}, {"M_Z": -0.5})),
        ("Measure", "recipe", examples()["T₁ and T₂"]),
    ],
)
def test_where_first_order_fails_the_errors_shrink_only_when_asked(page, view, scenario):
    app = opened(page, scenario, view=view)
    assert warnings(app)
    before = scenario_of(app)
    np.testing.assert_array_equal(before.errors, scenario.errors)
    labelled(app.button, "Make the errors 10 times smaller").click().run()
    assert not warnings(app)
    labelled(app.button, "Undo").click().run()
    assert scenario_of(app) == before


def test_an_error_that_is_missing_is_added_only_when_asked():
    app = opened("Measure", Scenario(XY), view="growth", property="Dephasing of Gx")
    assert not app.get("plotly_chart")
    button = app.button(key="add amplified")
    button.click().run()
    assert f"the property is {button.label.split()[1]}." in words(app)


def test_the_best_gauge_opens_in_the_explorer_as_the_same_device():
    scenario = replace(TILTED, noise={**TILTED.noise, "prep_error": 0.05}, gauge={"s_X": 0.02})
    app = opened("Orbits", scenario, view="fixing")
    after = scenario_of(labelled(app.button, "See this gauge").click().run())
    assert after.gauge != scenario.gauge
    assert after.noise == scenario.noise
    for circuit in experiment_circuits(scenario.ideal):
        chances = [s.gate_set.probabilities(circuit) for s in (scenario, after)]
        np.testing.assert_allclose(*chances, atol=1e-12)


@pytest.mark.parametrize(
    ("page", "view", "kind", "label", "choice"),
    [
        ("Structure", "test", "text_input", "Combination", "h_X(Gx)"),
        ("Structure", "algorithm", "multiselect", "Try these", ["Gy"]),
        ("Orbits", "orbit", "selectbox", "Property", "SPAM Z-bias"),
        ("Orbits", "fixing", "select_slider", "Weight", 100.0),
        ("Measure", "recipe", "selectbox", "Property", "Bit-flip of Gy"),
        ("Measure", "design", "select_slider", "Longest", 8),
    ],
)
def test_a_choice_outlasts_another_view_and_another_page(page, view, kind, label, choice):
    app = opened(page, TILTED, view=view)
    view = app.radio[0].value  # a stored link may name a view that this one has replaced
    labelled(getattr(app, kind), label).set_value(choice).run()
    app.radio[0].set_value(VIEWS[page][-1].slug if page != "Structure" else "count").run()
    app.switch_page(shell.PAGES["Present"]).run()
    app.switch_page(shell.PAGES[page]).run().radio[0].set_value(view).run()
    assert labelled(getattr(app, kind), label).value == choice


def test_a_choice_gives_way_while_it_does_not_apply():
    app = opened("Measure", TILTED, property="Bit-flip of Gy")
    other = Scenario(preset_target("ht"), rates={"s_Z(Gt)": 0.001})
    app.session_state["history"].attempt(lambda _: other)
    assert labelled(app.run().selectbox, "Property").value == "Dephasing of Gt"
    labelled(app.button, "Undo").click().run()
    assert labelled(app.selectbox, "Property").value == "Bit-flip of Gy"


def test_a_link_to_an_unknown_property_says_so():
    assert "no property of this gate set" in words(opened("Measure", TILTED, property="Wobble"))
