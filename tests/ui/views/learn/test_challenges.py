import re
from itertools import product

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from fogi_core import error_rates
from fogi_ui.paths import SITE
from fogi_ui.state.controls import control
from fogi_ui.views.learn import exercises
from fogi_ui.views.learn.challenges import KINDS
from tests.helpers import nonzero_rates

SEEDS = range(24)


def right_answer(kind, seed):
    puzzle = KINDS[kind][1](seed)
    (answer,) = [yes for yes in (True, False) if puzzle.judge(yes, puzzle.scenario)[0]]
    return answer


def test_two_gate_sets_are_the_same_device_when_no_circuit_tells_them_apart():
    answers = []
    for seed in SEEDS:
        first, _, second, _ = exercises.same_device_challenge(seed)
        gap = max(
            np.abs(first.gate_set.probabilities(c) - second.gate_set.probabilities(c)).max()
            for length in range(5)
            for c in product(first.ideal.gates, repeat=length)
        )
        answers.append(right_answer("same", seed))
        assert gap < 1e-12 if answers[-1] else gap > 1e-4, seed
    assert set(answers) == {True, False}


def test_a_quantity_is_fogi_when_a_small_gauge_moves_it_only_at_second_order():
    answers = []
    for seed in SEEDS:
        scenario, _, _, quantity = exercises.invariant_challenge(seed)
        gauge = np.eye(4)
        gauge[1:] += 1e-5 * np.random.default_rng(seed).normal(size=(3, 4))
        rates = error_rates(scenario.ideal.transformed(gauge), scenario.ideal)
        moved = abs(sum(weight * rates[label] for label, weight in quantity.items()))
        answers.append(right_answer("fogi", seed))
        assert moved < 1e-8 if answers[-1] else moved > 1e-7, seed
    assert set(answers) == {True, False}


@pytest.mark.parametrize("kind", KINDS)
def test_a_seed_names_one_challenge(kind):
    first, again, other = (KINDS[kind][1](seed)[:2] for seed in (3, 3, 4))
    assert first == again != other


def best_on_the_sliders(scenario, gate):
    """Each slider in turn goes to its best notch, as a student's would."""
    for _, slider in product(range(2), scenario.view.sliders):
        handle = control(scenario, slider)
        left = handle.sweep(notches := handle.notches(81)).rates[:, scenario.space.blocks[gate]]
        scenario = handle.moved(notches[np.linalg.norm(left, axis=1).argmin()])
    return scenario


def test_a_gate_that_can_be_perfect_can_be_made_so_with_the_sliders_on_show():
    possible = []
    for seed in SEEDS:
        puzzle, gate = KINDS["perfect"][1](seed), exercises.perfect_gate_challenge(seed).gate
        assert not puzzle.judge(True, puzzle.scenario)[0]
        possible.append(puzzle.judge(True, best_on_the_sliders(puzzle.scenario, gate))[0])
        assert puzzle.judge(False, puzzle.scenario)[0] != possible[-1]
    assert set(possible) == {True, False}


def test_the_stage_shows_every_rate_that_same_device_asks_about():
    for seed in SEEDS:
        first, _, second, _ = exercises.same_device_challenge(seed)
        asked = nonzero_rates(second.gate_set, first.ideal, 2e-4)
        assert {f"rate:{label}" for label in asked} <= set(
            KINDS["same"][1](seed).scenario.view.rows
        )


def opened(link):
    app = AppTest.from_file(SITE / "app.py", default_timeout=120)
    app.switch_page("pages/Learn.py").query_params["challenge"] = link
    return app.run()


def notices(app):
    bodies = (element.proto.body for element in app.get("html"))
    return " ".join(body for body in bodies if body.startswith('<div class="fogi-notice'))


@pytest.mark.parametrize("kind", KINDS)
def test_a_verdict_goes_when_a_slider_moves_but_not_the_camera(kind):
    app = opened(f"{kind}-1")
    label = KINDS[kind][1](1).answers[1]
    next(button for button in app.button if button.label == label).click().run()
    box = app.session_state["challenges"][f"{kind}-1"]
    box.apply({"type": "camera", "value": "Side"})
    assert re.search("Right|Not so", notices(app.run()))
    box.apply({"type": "move", "id": box.start.view.sliders[0], "value": "0.001"})
    assert not re.search("Right|Not so", notices(app.run()))
    assert bool(notices(app)) == (kind != "perfect")


@pytest.mark.parametrize("link", ["sam-3", "same-x", "same-1234567", "same--3"])
def test_a_broken_link_says_so(link):
    assert f"There is no challenge “{link}”" in notices(opened(link))
