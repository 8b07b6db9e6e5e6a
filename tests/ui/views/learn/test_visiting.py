"""A lesson's links. AppTest runs no JavaScript, so a stand-in for the stage sends the actions."""

import pytest
import streamlit as st
from streamlit.testing.v1 import AppTest

from fogi_core import scenario_to_link
from fogi_ui.parts.shell import PAGES
from fogi_ui.paths import SITE
from fogi_ui.stage import live
from fogi_ui.state.examples import examples, opening_example
from fogi_ui.state.subjects import subject_of
from fogi_ui.views.learn import catalogue

LESSON = """# Trip
## One
```scenario
{"target": "xy", "noise": {"tilt_X_deg(Gy)": 2},
 "view": {"sliders": ["gauge:h_Z"], "rows": ["fogi:Over-rotation of Gy", "path:Gx; shear"]}}
```
## Two
```scenario
{"target": "xy", "view": {"panels": ["path"], "rows": ["path:Gx"]}}
```
"""
TURN = {"type": "move", "id": "gauge:h_Z", "value": "0.003"}


class Reader:
    def __init__(self, monkeypatch):
        self.app = AppTest.from_file(SITE / "app.py", default_timeout=120)
        monkeypatch.setattr(live, "mount", self._mount)
        self.app.switch_page("pages/Learn.py").query_params["lesson"] = "trip.1"
        self._actions = []
        self.app.run()
        self.history = self.app.session_state["history"]

    def _mount(self, scene, *, key, on_action):
        self.scene = scene
        if self._actions:  # the real stage's actions arrive before a run
            on_action(self._actions.pop(0))
            st.rerun()

    def follow(self, address):
        self._actions = [TURN, {"type": "visit", "value": address}]
        self.app.run()
        assert not self.app.exception
        self.app.switch_page(PAGES[self.page])

    def go_back(self):
        next(b for b in self.app.button if b.label == "Back to the lesson").click().run()

    @property
    def page(self):
        return self.app.session_state["page"]

    @property
    def words(self):
        return " ".join(element.proto.body for element in self.app.get("html"))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    (made := tmp_path_factory.mktemp("lessons")).joinpath("trip.md").write_text(LESSON)
    return made


@pytest.fixture
def reader(folder, monkeypatch):
    monkeypatch.setenv(catalogue.FOLDER_VARIABLE, str(folder))
    return Reader(monkeypatch)


def test_a_page_opens_on_the_step_and_the_way_back_restores_both_scenes(reader):
    reader.follow("Measure?view=recipe")
    assert (reader.page, reader.history.now.gauge) == ("Measure", {"h_Z": 0.003})
    assert "Over-rotation of Gy" in [box.value for box in reader.app.selectbox]
    assert "This is the scene of the lesson “Trip: One”." in reader.words
    reader.go_back()
    assert (reader.page, reader.history.now) == ("Learn", opening_example())
    assert (reader.scene["course"]["place"], reader.scene["sliders"][0]["value"]) == (
        "trip.1",
        0.003,
    )
    assert not reader.app.session_state["choices"]


def test_the_readers_own_scene_comes_back_and_undo_has_their_changes(reader):
    reader.follow("Structure?view=commutant")
    assert {"Gx", "shear"} <= {field.value for field in (*reader.app.selectbox, *reader.app.radio)}
    reader.history.attempt(lambda now: subject_of(now).after(TURN | {"value": "0.001"}))
    reader.app.run()
    assert "with your changes" in reader.words
    reader.go_back()
    assert reader.history.now == opening_example()
    assert reader.history.past[-1].gauge == {"h_Z": 0.001}


def test_a_reload_keeps_the_way_back_and_the_readers_own_scene(reader):
    reader.follow("Measure?view=recipe")
    address = dict(reader.app.query_params)
    reader.app = AppTest.from_file(SITE / "app.py", default_timeout=120)
    reader.app.switch_page(PAGES["Measure"]).query_params.update(address)
    history = reader.app.run().session_state["history"]
    assert history.now.gauge == {"h_Z": 0.003}
    reader.go_back()
    assert (reader.scene["course"]["place"], history.now) == ("trip.1", opening_example())


def test_the_line_goes_when_something_else_is_opened(reader):
    reader.follow("")
    assert (reader.page, "scene of the lesson" in reader.words) == ("Explorer", True)
    reader.history.attempt(lambda _: examples()["Tilted axis"])
    reader.app.run()
    assert "scene of the lesson" not in reader.words


def test_a_link_may_carry_its_own_scene(reader):
    reader.follow(f"/?s={scenario_to_link(examples()['Tilted axis'])}")
    assert (reader.page, reader.history.now) == ("Explorer", examples()["Tilted axis"])
    reader.go_back()
    reader.app.switch_page(PAGES["Learn"])
    reader.follow("Processor?layout=line&qubits=3")
    assert reader.app.session_state["chip"].now.qubits == 3


@pytest.mark.parametrize(
    ("address", "page", "words"),
    [
        ("Orbit?view=drift", "Learn", "There is no page “Orbit”"),
        ("Orbits?s=broken", "Learn", "link cannot be followed"),
        ("Structure?view=drift", "Structure", "the view “drift”, which Structure lacks"),
        ("Import?view=year", "Import", "You came here from the lesson"),
        ("Structure?view=complete", "Measure", "Look for an empty column"),
    ],
)
def test_where_a_link_leads(reader, address, page, words):
    reader.follow(address)
    assert (reader.page, words in reader.words) == (page, True)
    assert reader.words.count("fogi-notice error") == (page in ("Learn", "Structure"))


def test_a_step_is_explored_on_the_page_of_its_picture(reader):
    reader.follow("?lesson=trip.2")
    reader.follow("")
    assert reader.page == "Structure"
    assert [panel["name"] for panel in reader.scene["panels"]] == ["path"]


def test_a_link_to_another_step(reader):
    reader.follow("Learn?lesson=trap")
    assert reader.scene["course"]["brokenLink"] == "trap"
    reader.follow("Learn?lesson=trip.2")
    assert (reader.scene["course"]["place"], reader.history.now) == ("trip.2", opening_example())
