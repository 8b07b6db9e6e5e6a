"""The Import page's fields. Each shows a part of the visitor's `Given`, and changes it."""

from collections.abc import Iterable, Mapping
from functools import partial

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from fogi_core import PRESETS, AmbiguityError
from fogi_core.importing import MAX_BYTES, QUBIT_ORDERS, REPRESENTATIONS
from fogi_core.notation import SPAM
from fogi_ui.state import fields
from fogi_ui.state.history import History
from fogi_ui.views.importing.given import FROM_FILE, INFERRED, PASTED, Given, put

_QUESTIONS: dict[str, tuple[str, dict[str, str]]] = {
    "representation": ("The matrices are", REPRESENTATIONS),
    "qubit_order": ("Qubit order", QUBIT_ORDERS),
    "estimate": ("Estimate", {}),
}
_EXAMPLE = "Gx\n1  0  0  0\n0  0.999  0  0\n0  0  0.002  -0.998\n0  0  0.998  0.002"


def source_fields(inputs: History[Given]) -> None:
    """The box for files, that for pasted text, what they hold, and the answers so far."""

    def add(uploads: list[UploadedFile]) -> None:
        files = [(upload.name, upload.getvalue()) for upload in uploads]
        inputs.attempt(lambda given: given.with_files(files))

    def paste(text: str) -> None:
        inputs.attempt(lambda given: given.with_pasted(text))

    given = inputs.now
    file, pasted = st.tabs(["A file", PASTED], key=fields.lasting("source"), on_change="rerun")
    with file:
        fields.uploader(
            "Counts, or an estimate",
            add,
            most_bytes=MAX_BYTES,
            takes_several=True,
            hint="Several files are shown side by side, by the numbers or dates in their names.",
        )
    pasted.text_area(
        "Matrices", placeholder=_EXAMPLE, height=200, **fields.bound("pasted", given.pasted, paste)
    )
    _file_list(inputs, given.contents)
    for option in given.answers:
        _question(inputs, option, tuple(_QUESTIONS[option][1]) or given.choices[option], "answered")


def _file_list(inputs: History[Given], names: Iterable[str]) -> None:
    def remove(name: str) -> None:
        inputs.attempt(lambda given: given.without(name))

    with st.container(key="fogi-files", gap=None):
        for name in names:
            st.button(
                f"Remove {_verbatim(name)}",
                icon=":material/close:",
                icon_position="right",
                type="tertiary",
                key=f"remove {name}",
                on_click=remove,
                args=(name,),
            )


def _verbatim(name: str) -> str:
    """Markdown that shows a name as it is, for a label: a code span that nothing in it can end."""
    fence = "`" * (name.count("`") + 1)
    return f"{fence} {' '.join(name.split())} {fence}"


def run_field(names: list[str]) -> str:
    """The run to show alone; "" for all of them."""
    return st.selectbox(
        "Show",
        ["", *names],
        format_func=lambda name: name or "All, as a trend",
        key="shown run",
        persist_state="session",
        width=320,
    )


def order_field(inputs: History[Given], names: list[str]) -> None:
    """The runs, each with a button that moves it one place earlier."""
    with st.popover("Order", icon=":material/swap_vert:"):
        st.button("Reverse", on_click=partial(put, inputs, order=tuple(reversed(names))))
        for i, name in enumerate(names):
            moved = [*names[: i - 1], name, names[i - 1], *names[i + 1 :]] if i else names
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.button(
                    "Earlier",
                    icon=":material/arrow_upward:",
                    key=f"earlier {i}",
                    type="tertiary",
                    disabled=not i,
                    on_click=partial(put, inputs, order=tuple(moved)),
                )
                st.text(name)


def ask(inputs: History[Given], error: AmbiguityError) -> None:
    """Put the question that reading has raised."""
    _question(inputs, error.option, error.choices, "asked")


def _question(inputs: History[Given], option: str, choices: tuple[str, ...], place: str) -> None:
    def answer(choice: str | None) -> None:
        inputs.attempt(lambda given: given.answered(option, choice, choices))

    label, titles = _QUESTIONS[option]
    shown = inputs.now.answers[option] if place == "answered" else None
    st.selectbox(
        label,
        choices,
        None,
        format_func=lambda choice: titles.get(choice, choice),
        **fields.bound(f"{option} {place}", shown, answer),
    )


def target_fields(inputs: History[Given], usual: Mapping[str, str]) -> None:
    """The choice of a target, each gate's own, and the ticks of perfect gates."""
    choice = inputs.now.target_choice
    titles = {INFERRED: INFERRED} | PRESETS | {FROM_FILE: FROM_FILE}
    st.selectbox(
        "Target",
        list(titles),
        format_func=titles.__getitem__,
        **fields.bound("target", choice, lambda chosen: put(inputs, target_choice=chosen)),
    )
    if choice == FROM_FILE:
        _target_file_field(inputs)
    for gate, words in usual.items():
        _gate_fields(inputs, gate, words)
    st.caption(
        "Retype any target that is wrong: X(pi/2), H, idle, CNOT on 1. Tick a gate that cannot "
        "have an error, such as a virtual Z."
    )


def _target_file_field(inputs: History[Given]) -> None:
    def take(uploads: list[UploadedFile]) -> None:
        put(inputs, target_file=(uploads[0].name, uploads[0].getvalue()))

    fields.uploader("Target file", take, most_bytes=MAX_BYTES)
    if file := inputs.now.target_file:
        st.caption(f"The target is read from {_verbatim(file[0])}.")
    else:
        st.caption("Until there is a file, the target is inferred from the gates.")


def _gate_fields(inputs: History[Given], gate: str, usual: str) -> None:
    def retype(words: str) -> None:
        inputs.attempt(lambda given: given.retyped(gate, words))

    def tick(is_perfect: bool) -> None:
        inputs.attempt(lambda given: given.ticked(gate, is_perfect))

    given = inputs.now
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if given.target_choice == INFERRED:
            words = given.typed.get(gate, usual)
            st.text_input(f"`{gate}`", width=110, **fields.bound(f"target {gate}", words, retype))
        if gate not in SPAM:
            is_perfect = gate in given.ideal
            st.checkbox(f"`{gate}` is perfect", **fields.bound(f"ideal {gate}", is_perfect, tick))


def gauge_field(inputs: History[Given]) -> None:
    """Whether an estimate's gauge is fixed first."""
    st.toggle(
        "Fix the gauge first",
        **fields.bound("fix gauge", inputs.now.fix_gauge, lambda on: put(inputs, fix_gauge=on)),
    )


def length_field(inputs: History[Given]) -> None:
    """While long circuits are left out: how long, and the way back."""

    def change(longest: int | None) -> None:
        put(inputs, max_length=longest)

    if inputs.now.max_length is None:
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            "Only circuits of up to this many gates are fitted",
            min_value=0,
            width=340,
            **fields.bound("longest circuit", inputs.now.max_length, change),
        )
        st.button("Fit all the circuits again", on_click=change, args=(None,))
