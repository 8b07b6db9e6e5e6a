"""The three kinds of challenge: their words, their hints and their verdicts."""

import re
from collections.abc import Callable, Iterable
from html import escape
from typing import NamedTuple

import streamlit as st

from fogi_core import Scenario, compare_gate_sets, error_rates, gauge_coefficients, is_fogi
from fogi_core.errors import quoted
from fogi_core.notation import format_number, listed
from fogi_ui.parts import shell, text
from fogi_ui.state import session
from fogi_ui.state.edits import with_view
from fogi_ui.state.history import History
from fogi_ui.state.staging import calm
from fogi_ui.views.learn import exercises
from fogi_ui.views.learn.sandbox import Sandbox, Verdict, leave_sandbox

_NOTABLE = 2e-4
"""Smaller rates are second-order, and left out of a challenge's words."""

_NOW_ON_SHOW = "The values that no gauge changes are now on show."


class Puzzle(NamedTuple):
    """A challenge in words.

    Attributes:
        judge: It hears whether the answer is yes, and the scenario as moved.
        is_about_sliders: Whether the judge's reasons hold only while the sliders stay put.
    """

    scenario: Scenario
    task: str
    answers: tuple[str, str]
    hints: tuple[str, str]
    judge: Callable[[bool, Scenario], tuple[bool, str]]
    is_about_sliders: bool = False


def _showing(scenario: Scenario, labels: Iterable[str]) -> Scenario:
    return with_view(scenario, rows=[f"rate:{label}" for label in labels])


def _perfect(seed: int) -> Puzzle:
    start, gate, _, _ = exercises.perfect_gate_challenge(seed)

    def judge(is_done: bool, now: Scenario) -> tuple[bool, str]:
        left = exercises.share_left(now, gate)
        if is_done and left < exercises.GOOD_ENOUGH:
            return True, f"None of the error was {gate}'s own: the other operations now carry it."
        if is_done:
            return False, f"{gate} still has {left:.0%} of the error that it began with."
        if exercises.can_be_perfect(start, gate):
            return False, f"It can be done: none of this error is {gate}'s own (intrinsic)."
        own = max((r for r in start.table() if r.property.order == 1), key=lambda r: abs(r.value))
        return (
            True,
            f"“{escape(own.property.title)}” is {format_number(own.value)}. That error is the "
            "gate's own (intrinsic), so no gauge removes it.",
        )

    return Puzzle(
        _showing(start, (k for k in exercises.rates_in_play(start) if k.endswith(f"({gate})"))),
        f"The gate {gate} has an error. The sliders change how the device is described, and never "
        f"the device. <b>Can you bring all of {gate}'s error rates to zero with them?</b>",
        ("It is perfect now", "It cannot be done"),
        (
            f"Try each slider, and watch the rates of {gate}. Is there one, or a sum of two, that "
            "no slider moves?",
            f"{_NOW_ON_SHOW} One that belongs to {gate} alone is an error that it must keep.",
        ),
        judge,
        is_about_sliders=True,
    )


def _same(seed: int) -> Puzzle:
    first, _, second, _ = exercises.same_device_challenge(seed)
    assert second is not None
    rates = {
        k: x for k, x in error_rates(second.gate_set, first.ideal).items() if abs(x) > _NOTABLE
    }
    listing = "<br>".join(
        f"{text.rate(k)}&nbsp;=&nbsp;{format_number(x)}" for k, x in rates.items()
    )

    def judge(is_same: bool, _: Scenario) -> tuple[bool, str]:
        found = compare_gate_sets(first.gate_set, second.gate_set, first.basis)
        if found.transformation is None:
            i = first.basis.position(found.differing[0])
            a, b = (format_number(x) for x in found.values[:, i].round(4))
            return (
                not is_same,
                f"“{escape(found.differing[0])}” is about {a} in the first report and {b} in the "
                "second, and no gauge changes it.",
            )
        k = {g: x for g, x in gauge_coefficients(found.transformation).items() if abs(x) > _NOTABLE}
        return is_same, f"The gauge {text.formula(k)} turns the first report into the second."

    return Puzzle(
        _showing(first, (k for k in first.space.labels if k in rates or k in first.rates)),
        "One laboratory reports the error rates beside the picture. A second reports these, and no "
        f"others above {_NOTABLE:g}:<br>{listing}<br><b>Do they describe the same device?</b>",
        ("The same device", "Different devices"),
        (
            "If they do, one slider turns the first report into the second. Check every rate.",
            f"{_NOW_ON_SHOW} Put the second report's rates into their formulas.",
        ),
        judge,
    )


def _invariant(seed: int) -> Puzzle:
    scenario, _, _, quantity = exercises.invariant_challenge(seed)
    assert quantity is not None

    def judge(is_invariant: bool, _: Scenario) -> tuple[bool, str]:
        verdict = is_fogi(scenario.basis, quantity)
        if verdict.is_fogi:
            return (
                is_invariant,
                f"No gauge changes it. It is made of “{text.names(verdict.expansion)}”.",
            )
        return (
            not is_invariant,
            f"The gauge {text.formula(verdict.direction)} changes it.",
        )

    return Puzzle(
        _showing(scenario, quantity),
        f"Here is a sum of error rates: {text.formula(quantity)}. A sum that no small change of "
        "gauge can move is first-order gauge-invariant, or FOGI. <b>Is this one FOGI?</b>",
        ("It is FOGI", "It is not FOGI"),
        (
            "Drag each slider, and add up the changes of these rates with their signs.",
            f"{_NOW_ON_SHOW} Unfold them, and compare their formulas with this one, sign by sign.",
        ),
        judge,
    )


KINDS = {
    "perfect": ("Make it perfect", _perfect),
    "same": ("Same device?", _same),
    "fogi": ("Is it FOGI?", _invariant),
}
_NEUTRAL_ROW = "fogi:Axis misalignment of Gx and Gy"
MOST_SEED = 999_999
_LINK = re.compile(rf"({'|'.join(KINDS)})(?:-0*([0-9]{{1,6}}))?")
_MOST_KEPT = 30


def challenge_view() -> None:
    """One challenge beside its stage. The address names its kind and its seed."""
    link = session.parameter("challenge")
    wanted = link.news()
    if named := _LINK.fullmatch(wanted):
        st.session_state.update({"challenge kind": named[1], "challenge seed": int(named[2] or 0)})
    left, right = st.columns([2, 7], gap="medium")
    with left:
        if wanted and not named:
            text.notice(
                f"There is no challenge {quoted(wanted)}, so this is another. A link names one of "
                f"{listed(KINDS)}, then a number up to {MOST_SEED}, as in “same-3”.",
                "error",
            )
        with st.container(horizontal=True, gap="xsmall"):
            kind = st.selectbox(
                "Challenge",
                list(KINDS),
                format_func=lambda k: KINDS[k][0],
                key="challenge kind",
                on_change=leave_sandbox,
                persist_state="session",
            )
            number = int(
                st.number_input(
                    "Number",
                    0,
                    MOST_SEED,
                    key="challenge seed",
                    on_change=leave_sandbox,
                    persist_state="session",
                    width=90,
                )
            )
        link.write(f"{kind}-{number}")
        puzzle = KINDS[kind][1](number)
        box = _kept_sandbox(link.value, puzzle.scenario)
        _words(puzzle, box, number)
    with right, st.container(key="fogi-challenge"):
        st.space("medium")  # for the page's tabs
        shell.on_screen(scenario := box.history.now)
        if "device" not in calm(puzzle.scenario).view.panels:  # a small squeeze hides in the ball
            panels = ["section" if x == "device" else x for x in scenario.view.panels]
            scenario = with_view(scenario, panels=panels)
        if box.hints > 1:
            scenario = with_view(scenario, panels=(*scenario.view.panels, "fogi"))
        else:  # the ball would otherwise name the largest FOGI value, which may be the answer
            scenario = with_view(scenario, rows=(*scenario.view.rows, _NEUTRAL_ROW))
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
        box.verdict = Verdict(*puzzle.judge(is_yes, box.history.now), box.history.now)

    def hint() -> None:
        box.hints += 1

    def go_on() -> None:
        st.session_state["challenge seed"] = (seed + 1) % (MOST_SEED + 1)
        leave_sandbox()

    text.prose(puzzle.task)
    with st.container(horizontal=True, gap="xsmall"):
        for label, is_yes in zip(puzzle.answers, (True, False), strict=True):
            st.button(label, type="primary", on_click=answer, args=(is_yes,))
        st.button("Hint", on_click=hint, disabled=box.hints >= len(puzzle.hints))
    for words in puzzle.hints[: box.hints]:
        text.notice(words)
    if box.verdict:
        _verdict(puzzle, box.verdict, box.history.now)
        st.button("Another one", on_click=go_on)


def _verdict(puzzle: Puzzle, verdict: Verdict, now: Scenario) -> None:
    """It goes once a slider moves. A reason that still holds stays, so that it can be tried."""
    if with_view(now, camera=verdict.scene.view.camera) == verdict.scene:
        heading = "Right." if verdict.is_right else "Not so."
        text.html_notice(
            f"<b>{heading}</b> {verdict.why}", "success" if verdict.is_right else "warning"
        )
    elif not puzzle.is_about_sliders:
        text.html_notice(verdict.why, "note")
