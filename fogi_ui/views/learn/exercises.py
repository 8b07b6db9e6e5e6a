"""Exercises that are made from a seed, and judged by the physics and not by how they were made."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fogi_core import Scenario, View, gauge_that_clears, preset_target
from fogi_core.algebra import Real
from fogi_core.analysis import size, strengths
from fogi_core.gauge import gauge_action_matrix
from fogi_core.noise import rate_vector

GOOD_ENOUGH = 0.06
"""A gate counts as perfect once this share of its error is left; second order leaves some."""

_SIZES = (-0.005, -0.004, -0.003, 0.003, 0.004, 0.005)
_SLIDERS = 3
_PANELS = ("device", "rates")


class Challenge(NamedTuple):
    """A scenario to experiment with, and whichever of the other fields its kind needs."""

    scenario: Scenario
    gate: str = ""
    other: Scenario | None = None
    quantity: dict[str, float] | None = None


class _RandomSetting:
    """A target and one of its gates, drawn from a seed, with the further draws of a challenge."""

    def __init__(self, seed: int, kind: int) -> None:
        self.rng = np.random.default_rng([seed, kind])
        self.blank = Scenario(preset_target(str(self.rng.choice(["xy", "xyz"]))))
        self.gate = str(self.rng.choice(list(self.blank.ideal.gates)))
        self.block = self.blank.space.blocks[self.gate]
        self.action = gauge_action_matrix(self.blank.ideal)

    def coin_toss(self) -> bool:
        return bool(self.rng.integers(2))

    def gauge(self, count: int) -> Real:
        """`count` generators of different sectors that move the gate, at round values."""
        space = self.blank.gauge_space
        moving = self.rng.permutation(np.flatnonzero(self.action[self.block].any(axis=0))).tolist()
        k = np.zeros(len(space))
        chosen = list({space.rates[i].symbol: i for i in moving}.values())[:count]
        k[chosen] = self.rng.choice(_SIZES, count) / strengths(space)[chosen]
        return k

    def intrinsic(self) -> Real:
        """An error of the gate that is all intrinsic."""
        basis = self.blank.basis
        own = basis.matrix[[p.operations == (self.gate,) and p.sector in "HS" for p in basis]]
        row = own[self.rng.integers(len(own))]
        return np.asarray(row * abs(self.rng.choice(_SIZES)) / size(row, self.blank.space))

    def scenario(self, errors: Real, needed: Real) -> Scenario:
        """These errors, with a slider for each needed generator and some decoys."""
        space = self.blank.gauge_space
        ranked = sorted(self.rng.permutation(len(space)).tolist(), key=lambda i: not needed[i])
        sliders = tuple(f"gauge:{space.labels[i]}" for i in sorted(ranked[:_SLIDERS]))
        rates = self.blank.space.labelled(errors.round(12))
        return replace(self.blank, rates=rates, view=View(sliders=sliders, panels=_PANELS))


def perfect_gate_challenge(seed: int) -> Challenge:
    """Make this gate perfect by gauge alone, or say that it cannot be done."""
    setting = _RandomSetting(seed, 0)
    k, errors = setting.gauge(1 + setting.coin_toss()), np.zeros(len(setting.action))
    errors[setting.block] = setting.action[setting.block] @ k
    is_spoilt, intrinsic = setting.coin_toss(), setting.intrinsic()
    if is_spoilt:
        errors = errors + intrinsic
    return Challenge(setting.scenario(errors, k), setting.gate)


def same_device_challenge(seed: int) -> Challenge:
    """Are these two gate sets the same device?"""
    setting = _RandomSetting(seed, 1)
    k = setting.gauge(1)
    first = setting.scenario(setting.intrinsic(), k)
    second = replace(first, gauge=first.gauge_space.labelled(k))
    if setting.coin_toss():  # the gauge reaches every operation but one
        rates = rate_vector(second.gate_set, first.ideal)
        rates[setting.block] = first.errors[setting.block]
        second = replace(first, rates=first.space.labelled(rates.round(12)))
    return Challenge(first, other=second)


def invariant_challenge(seed: int) -> Challenge:
    """Is this quantity FOGI?"""
    setting = _RandomSetting(seed, 2)
    basis = setting.blank.basis
    short = basis.matrix[[p.sector != "SPAM" and 1 < len(p.coefficients) < 5 for p in basis]]
    row = short[setting.rng.integers(len(short))].copy()
    if setting.coin_toss():
        row[setting.rng.choice(row.nonzero()[0])] *= -1
    telling = np.abs(row @ setting.action) + 1e-3 * (np.abs(row) @ np.abs(setting.action))
    scenario = setting.scenario(np.zeros(len(row)), telling == telling.max())
    return Challenge(scenario, quantity=scenario.space.labelled(row))


def share_left(scenario: Scenario, gate: str) -> float:
    """How much of a gate's error at zero gauge it still has in the present gauge."""
    block = scenario.space.blocks[gate]
    now = rate_vector(scenario.gate_set, scenario.ideal)
    weights = strengths(scenario.space)[block]
    return float(
        np.abs(now[block] * weights).max() / np.abs(scenario.errors[block] * weights).max()
    )


def can_be_perfect(scenario: Scenario, gate: str) -> bool:
    """Whether some gauge, along any direction at all, makes the gate perfect."""
    best = gauge_that_clears(scenario.noisy, scenario.ideal, gate)
    return share_left(replace(scenario, gauge=best), gate) < GOOD_ENOUGH


def rates_in_play(scenario: Scenario) -> list[str]:
    """The rates that are set, and those that a slider moves, in their usual order."""
    directions = [
        scenario.gauge_space.parse(s.removeprefix("gauge:")) for s in scenario.view.sliders
    ]
    moved = np.abs(gauge_action_matrix(scenario.ideal) @ np.transpose(directions)).max(axis=1)
    rates = zip(scenario.space.labels, moved, strict=True)
    return [label for label, is_moved in rates if is_moved or label in scenario.rates]
