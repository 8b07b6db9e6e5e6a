from itertools import product

import numpy as np
import pytest

from fogi_core.scenarios import challenges
from fogi_core.scenarios.controls import control
from fogi_ui.learn.challenges import KINDS

SEEDS = range(24)


@pytest.mark.parametrize("kind", ["same", "fogi"])
def test_exactly_one_answer_is_right_and_both_occur(kind):
    puzzles = [KINDS[kind][1](seed) for seed in SEEDS]
    verdicts = [tuple(p.judge(answer, p.scenario)[0] for answer in (True, False)) for p in puzzles]
    assert set(verdicts) == {(True, False), (False, True)}
    assert puzzles[3].task == KINDS[kind][1](3).task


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
        puzzle, gate = KINDS["perfect"][1](seed), challenges.perfect_gate_challenge(seed).gate
        assert not puzzle.judge(True, puzzle.scenario)[0]
        possible.append(puzzle.judge(True, best_on_the_sliders(puzzle.scenario, gate))[0])
        assert puzzle.judge(False, puzzle.scenario)[0] != possible[-1]
    assert set(possible) == {True, False}
