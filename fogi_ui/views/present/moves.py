"""The list of what a slide does at each press of a clicker."""

from collections.abc import Sequence
from html import escape

import streamlit as st

from fogi_core import FogiError
from fogi_core.algebra import ROUNDOFF
from fogi_core.notation import format_number, parse_real
from fogi_core.scenarios import NO_MOVE, Move, Slide
from fogi_ui.stage.moves import in_words, moves_of, slider_words
from fogi_ui.stage.panels import drawn_panels
from fogi_ui.stage.scene import chosen_sliders
from fogi_ui.state.edits import with_view
from fogi_ui.state.subjects import Slider, subject_of
from fogi_ui.views.present.editing import Editing


def move_list(editing: Editing) -> None:
    """Each move with a button that removes it, then a menu that adds one."""
    subject = subject_of(editing.slide)
    sliders = [subject.slider(name) for name in chosen_sliders(editing.slide)]
    panels = list(drawn_panels(subject))
    moves = moves_of(subject.view, sliders, panels)

    def keep(new: Sequence[Move]) -> None:
        editing.change(lambda old: with_view(old, moves=tuple(map(str, new)) or (NO_MOVE,)))

    st.caption("Each press of Page Down plays the next of these, and then goes to the next slide.")
    for index, move in enumerate(moves):
        before, after = moves[:index], moves[index + 1 :]
        key = f"move {editing.name} {index} of {hash(tuple(moves))}"
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.html(f"<b>{index + 1}.</b> {escape(in_words(move, sliders))}")
            st.button("Remove", key=key, type="tertiary", on_click=keep, args=([*before, *after],))
        if move.verb == "set":
            _goal_field(editing, index, moves, sliders)
    offers = _offers(sliders, panels, moves)
    if offers:
        st.selectbox(
            "Add a move",
            list(offers),
            index=None,
            placeholder="Add a move…",
            label_visibility="collapsed",
            **editing.tied(
                f"new move after {hash(tuple(moves))}",
                None,
                lambda old, words: with_view(old, moves=tuple(map(str, [*moves, offers[words]]))),
            ),
        )


def _offers(sliders: list[Slider], panels: list[str], moves: list[Move]) -> dict[str, Move]:
    """The moves that can be added, by their words. A slider is first set to one of its ends."""
    offers = {}
    for slider in sliders:
        swing = Move("swing", slider.id)
        offers[in_words(swing, sliders)] = swing
        low, *_, high = slider.notches(3).tolist()
        end = high if high != slider.value and high < float("inf") else low
        offers[f"Move {slider_words(slider)} to…"] = Move("set", slider.id, end)
    shows = (Move("show", name) for name in panels)
    return offers | {in_words(move, sliders): move for move in shows if move not in moves}


def _goal_field(editing: Editing, index: int, moves: list[Move], sliders: list[Slider]) -> None:
    move = moves[index]
    slider = next(slider for slider in sliders if slider.id == move.name)
    factor, unit = (slider.degrees, "°") if slider.degrees else (1, slider.unit)

    def changed(old: Slide, typed: str) -> Slide:
        value = parse_real(typed.strip().removesuffix(unit)) / factor
        low, *_, high = sorted(slider.notches(3).tolist())
        if not low - ROUNDOFF <= value <= high + ROUNDOFF:
            ends = " and ".join(format_number(factor * end) + unit for end in (low, high))
            raise FogiError(f"A move must stay on its slider, between {ends}.")
        new = [*moves[:index], move._replace(value=value), *moves[index + 1 :]]
        return with_view(old, moves=tuple(map(str, new)))

    st.text_input(
        f"Where move {index + 1} ends" + (f" ({unit})" if unit else ""),
        **editing.tied(f"goal {index}", f"{move.value * factor:.4g}", changed),
    )
