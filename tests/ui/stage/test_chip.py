"""The chip's scene, its made-up errors and its link."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from fogi_core import FogiError, PauliNoise, couplings, pauli_lindblad_model
from fogi_core.processors import depolarising, kingston_chain, showcase
from fogi_core.scenarios import (
    CHIP_MODELS,
    MAX_CHIP_GAUGE,
    ChipScene,
    chip_from_link,
    chip_to_link,
    scene_from_dict,
    scene_to_dict,
)
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.chip_errors import chip_errors
from fogi_ui.state.opening import opening_chip
from fogi_ui.state.subjects import subject_of
from tests.core.processors.test_pauli_noise import one_cz
from tests.ui.stage.scenes import rows_of, spec_of, swept

HEX = couplings("heavy-hex", 60)
CHIPS = [("line", 2, "0-1"), ("ring", 5, "0"), ("grid", 9, "4"), ("heavy-hex", 20, "4")]


def signed(formula, labels):
    """The coefficients in a typeset formula."""
    factors = re.findall(r"(−?)\s*([\d.]*)\s*<i>", formula)
    values = [float(size or 1) * (-1 if sign else 1) for sign, size in factors]
    return dict(zip(labels, values, strict=True))


@pytest.mark.parametrize("model", CHIP_MODELS)
@pytest.mark.parametrize(("layout", "qubits", "on"), CHIPS)
def test_error_passes_from_readout_to_preparation_and_every_total_holds(layout, qubits, on, model):
    shown = scene_data(setting := ChipScene(layout, qubits, model, on))
    numbers, k = swept(shown, shown["sliders"][0]["table"]), shown["sliders"][0]["notches"]
    cards = [strip["cards"][0]["bars"] for strip in spec_of(shown, "flips")["strips"]]
    assert len(cards) == 1 + sum(setting.gauged in link for link in setting.chip.links)
    for bars in cards:
        # X and Y both flip the qubit, so each bar moves by twice the gauge.
        slopes = [np.polyfit(k, numbers[:, bar["at"]], 1)[0] for bar in bars]
        assert slopes == pytest.approx([2, -2], rel=1e-5)
        assert min(numbers[:, bar["at"]].min() for bar in bars) >= 0
    rows = rows_of(shown, "fogi")
    assert np.ptp(numbers[:, [row["at"] for row in rows]], axis=0).max() < 1e-9
    errors = chip_errors(setting)
    assert len(rows) == len(cards) - 1
    # What is green must hold under every gauge of the model, and not just under the one on show.
    totals = [{label: 1 for bar in bars for label in bar["rates"]} for bars in cards]
    for terms in (*totals, *(signed(row["formula"], row["rates"]) for row in rows)):
        for direction in errors.basis.gauge_directions:
            assert sum(x * direction.shifts.get(label, 0) for label, x in terms.items()) == 0
    moved = errors.in_gauge(setting.with_gauge(depolarising(setting.gauged), MAX_CHIP_GAUGE))
    assert errors.basis.values(moved) == pytest.approx(errors.basis.values(errors.errors))


def test_the_link_holds_the_whole_setting():
    setting = ChipScene(
        "ring", 7, "crosstalk-free", "2-3", {depolarising(2): -2.5e-4, "h_X5": 1e-4}
    )
    assert chip_to_link(setting)["gauge"] == "-0.00025"
    for scene in (setting, replace(opening_chip(), is_mixed=True), ChipScene.of(one_cz(), on="1")):
        assert chip_from_link(chip_to_link(scene)) == scene
        assert scene_from_dict(json.loads(json.dumps(scene_to_dict(scene)))) == scene
    released = {"layout": "ring", "qubits": "7", "on": "2-3", "gauge": "0.0005"}
    assert chip_from_link(released).gauges == {"s_X2 + s_Y2 + s_Z2": 0.0005}
    assert chip_from_link({"qubits": "4", "s": "another page's"}) == ChipScene(qubits=4)


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ({"qubits": "many"}, "whole number"),
        ({"qubits": "1000"}, "2 to 150"),
        ({"layout": "torus"}, "no layout"),
        ({"layout": "ring", "qubits": "2"}, "at least 3"),
        ({"model": "best"}, "no model"),
        ({"on": "0-7"}, "no qubit or link"),
        ({"gauge": "1"}, "must lie between"),
        ({"share": "50"}, "no share to set"),
        ({"noise": "ibm_kingston", "share": "101"}, "between 0% and 100%"),
        ({"noise": "ibm_kingstone"}, "damaged"),
    ],
)
def test_a_wrong_link_names_its_cause(link, cause):
    with pytest.raises(FogiError, match=cause):
        chip_from_link(link)


def after(scene, *actions):
    for kind, name, value in actions:
        scene = subject_of(scene).after({"type": kind, "id": name, "value": value})
    return scene


def test_each_qubit_keeps_its_gauge_when_another_is_chosen():
    moved = after(ChipScene(on="5"), ("move", "gauge", "0.0005"))
    both = after(moved, ("choose", "6", ""), ("move", "gauge", "-0.0002"), ("choose", "5-6", ""))
    assert both.gauges == {depolarising(5): 0.0005, depolarising(6): -0.0002}
    assert subject_of(both).slider("gauge").value == 0.0005
    assert moved.changed(qubits=20) == replace(moved, qubits=20)
    assert moved.changed(qubits=4) == ChipScene(qubits=4)


@pytest.mark.parametrize(
    "scene", [*(ChipScene("line", 3, model) for model in CHIP_MODELS), opening_chip()]
)
def test_the_qubits_sliders_span_the_whole_gauge_and_move_no_property(scene):
    device, shifts = chip_errors(scene), []
    for qubit in scene.chip.places:
        subject = subject_of(replace(scene, on=str(qubit)))
        for name in subject.own_sliders():
            low, high = subject.sweep({name: subject.slider(name).notches(2)})
            shifts.append(high - low)
            assert device.basis.values(high) == pytest.approx(device.basis.values(device.errors))
    assert np.linalg.matrix_rank(shifts) == len(device.basis.gauge_directions)


def story(scene):
    """The prediction, the mitigated value and γ, at each notch of the whole chip's slider."""
    shown = scene_data(scene)
    spec, numbers = spec_of(shown, "mitigation"), swept(shown, shown["sliders"][0]["table"])
    return numbers[:, [spec["predicted"], spec["mitigated"], spec["cost"]]].T


def as_noise(scene):
    rates = chip_errors(scene).in_gauge(scene).tolist()
    return PauliNoise(scene.noise.layers, dict(zip(scene.noise.rates, rates, strict=True)))


def test_the_story_holds_its_prediction_has_a_cheapest_gauge_and_fails_when_mixed():
    assert min(as_noise(opening_chip()).rates.values()) >= 0
    start = after(opening_chip(), ("move", "share", "100"))
    title, circuit, parity = showcase(start.noise)
    assert title == "a GHZ state of 21 qubits"
    predicted, mitigated, cost = story(start)
    assert predicted == pytest.approx(start.noise.expectation(circuit, parity), rel=1e-6)
    assert mitigated == pytest.approx(1)
    assert cost[-1] == pytest.approx(as_noise(start).mitigation_cost(circuit), rel=1e-6)
    assert not any(x for label, x in as_noise(start).rates.items() if "(M)" in label)
    cheapest = after(start, ("cheapest", "", ""))
    least = as_noise(start).cheapest(circuit).mitigation_cost(circuit)
    assert as_noise(cheapest).mitigation_cost(circuit) == pytest.approx(least)
    assert cost.min() == pytest.approx(least, rel=1e-6)
    assert min(cost[0], cost[-1]) > 1.3 * least
    # Mixed, the preparation errors of all but the first qubit are counted twice.
    mixed = after(cheapest, ("mix", "", "true"))
    twice = [x for label, x in start.noise.rates.items() if "rho" in label]
    assert story(mixed)[1][[0, 10]] == pytest.approx([1, np.exp(2 * sum(twice[1:]))], rel=1e-6)


@pytest.mark.parametrize(
    ("layers", "circuit", "title", "parity"),
    [
        ({"Ga": "CX 1 0", "Gh0": "H 0", "Gh1": "H 1"}, (), "a GHZ state of 2 qubits", "Z0Z1"),
        ({"Ga": "H 0\nCX 0 1 1 2"}, ["Ga"], "the file's circuit", "Z0Z2"),
        ({"Ga": "CZ 0 1 2 3"}, (), "one run of each noisy layer", "Z0Z1Z2Z3"),
        ({"Ga": "H 0 1"}, ["Ga"], "the file's circuit", ""),
    ],
)
def test_any_model_gets_an_experiment_with_a_certain_parity(layers, circuit, title, parity):
    noise = PauliNoise(layers, {"s_X0(Ga)": 0}, circuit=circuit)
    found = showcase(noise)
    assert (found.title, len(found.observable)) == (title, len(parity))
    assert not parity or abs(noise.expectation(found.circuit, found.observable)) == 1
    assert abs(spec_of(scene_data(ChipScene.of(noise)), "mitigation")["ideal"]) == bool(parity)


def test_a_parity_of_some_qubits_names_them():
    noise = PauliNoise({"Ga": "H 0\nX 1"}, {"s_X0(Ga)": 0, "s_X1(Ga)": 0}, circuit=["Ga"])
    spec = spec_of(scene_data(ChipScene.of(noise)), "mitigation")
    assert (spec["experiment"], spec["ideal"]) == ("qubit 1 after the file's circuit", -1)


@pytest.mark.parametrize(("share", "is_physical"), [(0, False), (25, True), (100, False)])
def test_a_link_is_dashed_if_any_of_its_rates_is_negative(share, is_physical):
    data = scene_data(ChipScene.of(kingston_chain(), share=share))
    below = [data["numbers"][link["negative"]] for link in spec_of(data, "chip")["links"]]
    assert (min(below) == 0) == is_physical


def test_a_graph_with_no_places_is_drawn_with_even_links_and_apart():
    layers, labels = pauli_lindblad_model(HEX)
    noise = PauliNoise(layers, dict.fromkeys(labels, 0))
    places, links = ChipScene.of(noise).chip
    lengths = [np.hypot(*np.subtract(places[a], places[b])) for a, b in links]
    assert 0.7 < min(lengths) < max(lengths) < 1.4
    assert pdist(list(places.values())).min() > 0.6
