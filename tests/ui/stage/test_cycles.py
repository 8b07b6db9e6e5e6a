"""The picture of two qubits, as the browser receives it."""

import numpy as np
import pytest

from fogi_core import Gate, Scenario, Target, View, preset_target
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.examples import examples
from tests.ui.stage.scenes import spec_of, swept

CNOT = Target([Gate("Gcnot", "CNOT")], qubits=2, spam=False)
TWO_QUBITS = [title for title, example in examples().items() if example.target.qubits == 2]


def drawn(scenario):
    """The scene, and for each card its note and its bars at every notch of the first slider."""
    shown = scene_data(scenario)
    numbers = swept(shown, shown["sliders"][0]["table"])
    return shown, {
        (strip["title"], strip["scale"], *(bar["label"][0] for bar in card["bars"])): (
            card["note"],
            np.array([bar["sign"] * numbers[:, bar["at"]] for bar in card["bars"]]),
        )
        for strip in spec_of(shown, "cycles")["strips"]
        for card in strip["cards"]
    }


def test_a_gauge_pours_along_a_cycle_of_a_cnot():
    rates = {"s_IZ(Gcnot)": 0.003, "s_ZZ(Gcnot)": 0.001, "s_ZI(Gcnot)": 0.004}
    shown, cards = drawn(Scenario(CNOT, rates=rates, view=View(sliders=("gauge:s_ZZ",))))
    k = np.array(shown["sliders"][0]["notches"])
    assert list(cards) == [("Gcnot", "S", "ZI"), ("Gcnot", "S", "IZ", "ZZ")]
    assert cards["Gcnot", "S", "IZ", "ZZ"][1] == pytest.approx(
        np.array([0.003 - k, 0.001 + k]), abs=1e-8
    )
    assert cards["Gcnot", "S", "ZI"][1] == pytest.approx(0.004)


@pytest.mark.parametrize("title", TWO_QUBITS)
def test_every_total_holds_still_while_bars_move(title):
    _, cards = drawn(examples()[title])
    assert max(np.ptp(bars, axis=1).max() for _, bars in cards.values()) > 1e-3
    for note, bars in cards.values():
        assert note or np.ptp(bars.sum(axis=0)) < 1e-8


def test_a_gate_that_is_named_shows_every_cycle():
    _, cards = drawn(examples()["A CNOT's unlearnable noise"])
    own = [key[2:] for key in cards if key[0] == "Gcnot"]
    assert (len(own), sum(map(len, own))) == (9, 15)


def test_a_gate_that_is_not_clifford_claims_no_total_for_what_it_mixes():
    target = Target([Gate("Gt", "T", qubit=1)], qubits=2, spam=False)
    rates, view = {"h_IX(Gt)": 0.003, "h_IZ(Gt)": 0.002}, View(sliders=("gauge:h_IY",))
    shown, cards = drawn(Scenario(target, rates=rates, view=view))
    assert {key[2:]: note for key, (note, _) in cards.items()} == {
        ("IZ",): "",
        ("IX", "IY"): "mixed",
    }
    assert "Gt is not Clifford" in spec_of(shown, "cycles")["notes"][0]


def test_cycles_that_are_left_out_are_counted():
    shown, cards = drawn(Scenario(preset_target("xycnot"), noise={"T1_us": 30}))
    assert sum(len(bars) for _, bars in cards.values()) <= 28
    assert "more cycles with error, in Gcnot, Gix" in spec_of(shown, "cycles")["notes"][-1]


def test_a_crowded_scene_keeps_to_its_error_and_to_what_the_gauge_moves():
    shown, cards = drawn(examples()["Always-on ZZ"])
    assert {("Gcz", "H", "ZZ"), ("Gxi", "H", "YZ", "ZZ")} <= set(cards)
    assert sum(len(bars) for _, bars in cards.values()) <= 9
    assert "Gyi" in spec_of(shown, "cycles")["notes"][-1]
