"""The three kinds of challenge: their words, their hints and their verdicts."""

from collections.abc import Callable, Iterable
from html import escape
from typing import NamedTuple

import streamlit as st

from fogi_core import Scenario, compare_gate_sets, error_rates, gauge_coefficients, is_fogi
from fogi_core.notation import format_number
from fogi_ui.parts import shell, text
from fogi_ui.state import session
from fogi_ui.state.edits import with_view
from fogi_ui.state.history import History
from fogi_ui.views.learn import exercises
from fogi_ui.views.learn.sandbox import Sandbox

_NOTABLE = 2e-4
"""Smaller rates are second-order, and left out of a challenge's words."""


class Puzzle(NamedTuple):
    """A challenge in words. `judge` hears whether the answer is yes, and the scenario as moved."""

    scenario: Scenario
    task: str
    answers: tuple[str, str]
    hints: tuple[str, str]
    judge: Callable[[bool, Scenario], tuple[bool, str]]


def _showing(scenario: Scenario, labels: Iterable[str]) -> Scenario:
    return with_view(scenario, rows=[f"rate:{label}" for label in labels])


def _perfect(seed: int) -> Puzzle:
    start, gate, _, _ = exercises.perfect_gate_challenge(seed)

    def judge(is_done: bool, now: Scenario) -> tuple[bool, str]:
        left = exercises.share_left(now, gate)
        if is_done and left < exercises.GOOD_ENOUGH:
            return True, f"All of {gate}'s error was relational: the other operations now carry it."
        if is_done:
            return False, f"{gate} still has {left:.0%} of its error."
        if exercises.can_be_perfect(start, gate):
            return False, f"It can be done: every intrinsic value of {gate} is zero."
        own = max((r for r in start.table() if r.property.order == 1), key=lambda r: abs(r.value))
        return (
            True,
            f"“{escape(own.property.title)}” is {format_number(own.value)}. It is intrinsic, so no "
            "gauge removes it.",
        )

    return Puzzle(
        _showing(start, (k for k in exercises.rates_in_play(start) if k.endswith(f"({gate})"))),
        f"Make <b>{gate}</b> perfect with the gauge sliders alone, or say that it cannot be done.",
        ("It is perfect now", "It cannot be done"),
        (
            f"Try each slider, and watch the rates of {gate}. Is there one, or a sum of two, that "
            "no slider moves?",
            "The FOGI values are now on show. An intrinsic one stays with its gate in every gauge.",
        ),
        judge,
    )


def _same(seed: int) -> Puzzle:
    first, _, second, _ = exercises.same_device_challenge(seed)
    assert second is not None
    rates = {
        k: x for k, x in error_rates(second.gate_set, first.ideal).items() if abs(x) > _NOTABLE
    }
    listing = ", ".join(f"{text.rate(k)}&nbsp;=&nbsp;{format_number(x)}" for k, x in rates.items())

    def judge(is_same: bool, _: Scenario) -> tuple[bool, str]:
        found = compare_gate_sets(first.gate_set, second.gate_set, first.basis)
        if found.transformation is None:
            i = first.basis.position(found.differing[0])
            a, b = (format_number(x) for x in found.values[:, i].round(4))
            return (
                not is_same,
                f"“{escape(found.differing[0])}” is about {a} for one and {b} for the other.",
            )
        k = {g: x for g, x in gauge_coefficients(found.transformation).items() if abs(x) > _NOTABLE}
        return is_same, f"The gauge {text.formula(k)} turns the first into the second."

    return Puzzle(
        _showing(first, (k for k in first.space.labels if k in rates or k in first.rates)),
        "The stage shows one gate set. Another has these rates, and no others above "
        f"{format_number(_NOTABLE)}:<br>{listing}.<br><b>Are they the same device?</b>",
        ("The same device", "Different devices"),
        (
            "If they are, one slider turns the first into the second. Check every operation.",
            "The FOGI values are now on show. Put the other gate set's rates into their formulas.",
        ),
        judge,
    )


def _invariant(seed: int) -> Puzzle:
    scenario, _, _, quantity = exercises.invariant_challenge(seed)
    assert quantity is not None

    def judge(is_invariant: bool, _: Scenario) -> tuple[bool, str]:
        verdict = is_fogi(scenario.basis, quantity)
        if verdict.is_fogi:
            return is_invariant, f"It is made of “{text.names(verdict.expansion)}”."
        return (
            not is_invariant,
            f"The gauge direction {text.formula(verdict.direction)} changes it.",
        )

    return Puzzle(
        _showing(scenario, quantity),
        f"Is <b>{text.formula(quantity)}</b> first-order gauge-invariant?",
        ("It is FOGI", "It is not FOGI"),
        (
            "Drag each slider, and add up the changes of these rates with their signs.",
            "The FOGI values are now on show: unfold them, and compare their formulas sign by "
            "sign.",
        ),
        judge,
    )


KINDS = {
    "perfect": ("Make it perfect", _perfect),
    "same": ("Same device?", _same),
    "fogi": ("Is it FOGI?", _invariant),
}
MOST_SEED = 999_999
_MOST_KEPT = 30


def challenge_view() -> None:
    """One challenge beside its stage. The address names its kind and its seed."""
    link = session.parameter("challenge")
    kind, _, seed = link.news().partition("-")
    if kind in KINDS and seed.isdecimal():
        st.session_state.update({"challenge kind": kind, "challenge seed": int(seed[:6])})
    left, right = st.columns([1, 2], gap="large")
    with left:
        with st.container(horizontal=True):
            kind = st.selectbox(
                "Challenge",
                list(KINDS),
                format_func=lambda k: KINDS[k][0],
                key="challenge kind",
                persist_state="session",
            )
            number = int(
                st.number_input(
                    "Seed", 0, MOST_SEED, key="challenge seed", persist_state="session", width=130
                )
            )
        link.write(f"{kind}-{number}")
        puzzle = KINDS[kind][1](number)
        box = _kept_sandbox(link.value, puzzle.scenario)
        _words(puzzle, box, number)
    with right:
        st.space("medium")  # for the page's tabs
        shell.on_screen(scenario := box.history.now)
        if box.hints > 1:
            scenario = with_view(scenario, panels=(*scenario.view.panels, "fogi"))
        # A puzzle's bare errors need not be physical, and it says in its own words what to do.
        box.show(scenario, {"notices": []})


def _kept_sandbox(name: str, start: Scenario) -> Sandbox[Scenario]:
    """A challenge as it was left, even if a lesson or another challenge has been opened since."""
    boxes = session.kept("challenges", dict[str, Sandbox[Scenario]])
    boxes[name] = (
        boxes.pop(name) if name in boxes else Sandbox(name, start, History(start))
    )  # the newest is last
    if len(boxes) > _MOST_KEPT:
        del boxes[next(iter(boxes))]
    return boxes[name]


def _words(puzzle: Puzzle, box: Sandbox[Scenario], seed: int) -> None:
    def answer(is_yes: bool) -> None:
        box.verdict = puzzle.judge(is_yes, box.history.now)

    def hint() -> None:
        box.hints += 1

    text.prose(puzzle.task)
    with st.container(horizontal=True):
        for label, is_yes in zip(puzzle.answers, (True, False), strict=True):
            st.button(label, type="primary", on_click=answer, args=(is_yes,))
        st.button("Hint", on_click=hint, disabled=box.hints >= len(puzzle.hints))
    for words in puzzle.hints[: box.hints]:
        text.notice(words)
    if box.verdict:
        is_right, why = box.verdict
        text.html_notice(
            f"<b>{'Right.' if is_right else 'Not so.'}</b> {why}",
            "success" if is_right else "warning",
        )
        following = {"challenge seed": (seed + 1) % (MOST_SEED + 1)}
        st.button("Another one", on_click=st.session_state.update, args=(following,))
