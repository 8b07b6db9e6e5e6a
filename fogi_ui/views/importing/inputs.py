"""The Import page's left side: what the visitor gives, and their answers about it."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from fogi_core import PRESETS, AmbiguityError, CountsFit, Target
from fogi_core.counts import in_natural_order
from fogi_core.importing import MAX_BYTES, QUBIT_ORDERS, REPRESENTATIONS
from fogi_core.notation import SPAM

_QUESTIONS: dict[str, tuple[str, dict[str, str]]] = {
    "representation": ("The matrices are", REPRESENTATIONS),
    "qubit_order": ("Qubit order", QUBIT_ORDERS),
    "estimate": ("Estimate", {}),
}
_EXAMPLE = "Gx\n1  0  0  0\n0  0.999  0  0\n0  0  0.002  -0.998\n0  0  0.998  0.002"
_INFERRED, _FILE = "Inferred from the gates", "From a file"
_MEGABYTES = MAX_BYTES // 10**6


@dataclass
class Given:
    """What the visitor last gave, by name, and their answers. It outlasts a change of page.

    Attributes:
        order: The runs' names, if the visitor has changed their order.
        shown: The run that is shown alone; "" for the trend.
        ideal: The gates that are ticked as perfect.
        max_length: The gates in the longest circuit that is fitted; None for all circuits.
    """

    files: dict[str, bytes] = field(default_factory=dict)
    pasted: str = ""
    answers: dict[str, Any] = field(default_factory=dict)
    choices: dict[str, tuple[str, ...]] = field(default_factory=dict)
    ideal: tuple[str, ...] = ()
    serial: int = 0
    is_year: bool = False
    target: Target | None = None
    order: list[str] = field(default_factory=list)
    shown: str = ""
    max_length: int | None = None

    def take(self, files: dict[str, bytes], ideal: tuple[str, ...] = ()) -> None:
        """Start afresh with these."""
        self.files, self.answers, self.ideal, self.serial = files, {}, ideal, self.serial + 1
        self.is_year, self.target, self.order, self.shown = False, None, [], ""
        self.max_length = None

    def refit(self, fit: CountsFit) -> None:
        """Change the settings to those that would test the cause of this fit's misfit."""
        if refit := fit.refit:
            freed = set(fit.gate_set.gates) - set(refit.ideal)
            self.ideal = tuple(gate for gate in self.ideal if gate not in freed)
            self.max_length = refit.max_length

    def show_year(self) -> None:
        """The stored runs, in place of any files."""
        self.take({})
        self.is_year = True

    def in_order(self, names: Collection[str]) -> list[str]:
        """These runs as the visitor ordered them. Any that they have not placed come last."""
        placed = [name for name in self.order if name in names]
        return placed + [name for name in names if name not in placed]

    def take_file(self) -> None:
        uploads, files = st.session_state["estimate file"], {}
        names = [upload.name for upload in uploads]
        for i, upload in enumerate(uploads):
            copy = f" ({names[: i + 1].count(upload.name)})" if names.count(upload.name) > 1 else ""
            files[upload.name + copy] = upload.getvalue()
        self.take({name: files[name] for name in in_natural_order(files)})

    def take_text(self) -> None:
        self.pasted = st.session_state["estimate text"]
        content = f"{self.pasted}\n".lstrip().encode(errors="replace")
        self.take({"Pasted text": content} if content else {})


def source_fields(given: Given) -> None:
    """The box for a file, that for pasted text, and the questions answered so far."""
    file, pasted = st.tabs(["A file", "Pasted text"])
    file.file_uploader(
        "Counts, or an estimate",
        key="estimate file",
        accept_multiple_files=True,
        help="Several files are shown side by side, by the numbers or dates in their names.",
        on_change=given.take_file,
        max_upload_size=_MEGABYTES,
    )
    st.session_state["estimate text"] = given.pasted
    pasted.text_area(
        "Matrices", key="estimate text", on_change=given.take_text, placeholder=_EXAMPLE, height=200
    )
    for option in given.answers:
        _question(given, option, tuple(_QUESTIONS[option][1]) or given.choices[option], "answered")


def run_field(given: Given, names: list[str]) -> str:
    """The run to show alone; "" for all of them."""

    def choose() -> None:
        given.shown = st.session_state["shown run"]

    st.session_state["shown run"] = given.shown if given.shown in names else ""
    return st.selectbox(
        "Show",
        ["", *names],
        format_func=lambda name: name or "All, as a trend",
        key="shown run",
        on_change=choose,
        width=320,
    )


def order_field(given: Given, names: list[str]) -> None:
    """The runs, each with a button that moves it one place earlier."""

    def reorder(order: list[str]) -> None:
        given.order = order

    with st.popover("Order", icon=":material/swap_vert:"):
        st.button("Reverse", on_click=reorder, args=(names[::-1],))
        for i, name in enumerate(names):
            moved = [*names[: i - 1], name, names[i - 1], *names[i + 1 :]] if i else names
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.button(
                    "Earlier",
                    icon=":material/arrow_upward:",
                    key=f"earlier {i}",
                    type="tertiary",
                    disabled=not i,
                    on_click=reorder,
                    args=(moved,),
                )
                st.text(name)


def ask(given: Given, error: AmbiguityError) -> None:
    """Put the question that reading has raised."""
    given.choices[error.option] = error.choices
    _question(given, error.option, error.choices, "asked")


def _question(given: Given, option: str, choices: tuple[str, ...], place: str) -> None:
    (label, titles), key = _QUESTIONS[option], f"{option} {place}"

    def answer() -> None:
        if choice := st.session_state[key]:
            given.answers[option] = choice

    st.session_state[key] = given.answers[option] if place == "answered" else None
    st.selectbox(
        label, choices, None, format_func=lambda c: titles.get(c, c), key=key, on_change=answer
    )


def target_fields(given: Given, usual: dict[str, str]) -> tuple[object, tuple[str, ...]]:
    """The target, or None if the `usual` one stands, and the gates that are ticked as perfect."""
    choices = {_INFERRED: _INFERRED} | PRESETS | {_FILE: _FILE}
    target: object = st.selectbox(
        "Target", list(choices), format_func=choices.__getitem__, key=f"target {given.serial}"
    )
    if target == _FILE:
        upload = st.file_uploader("Target file", max_upload_size=_MEGABYTES)
        target = upload.getvalue() if upload else None
    typed = {}
    for name, words in usual.items():
        key = f"{name} {words} {given.serial}"
        with st.container(horizontal=True, vertical_alignment="bottom"):
            if target == _INFERRED:
                typed[name] = st.text_input(f"`{name}`", words, key=key, width=110)
            if name not in SPAM:
                _perfect_field(given, name)
    st.caption(
        "Retype any target that is wrong: X(pi/2), H, idle, CNOT on 1. Tick a gate that cannot "
        "have an error, such as a virtual Z."
    )
    if target == _INFERRED:
        target = None if typed == usual else {name: text for name, text in typed.items() if text}
    return target, tuple(name for name in usual if name in given.ideal)


def _perfect_field(given: Given, gate: str) -> None:
    key = f"ideal {gate}"

    def tick() -> None:
        others = tuple(name for name in given.ideal if name != gate)
        given.ideal = (*others, gate) if st.session_state[key] else others

    st.session_state[key] = gate in given.ideal
    st.checkbox(f"`{gate}` is perfect", key=key, on_change=tick)


def length_field(given: Given) -> None:
    """While long circuits are left out: how long, and the way back."""

    def change(longest: int | None) -> None:
        given.max_length = longest

    if given.max_length is None:
        return
    st.session_state["longest circuit"] = given.max_length
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            "Only circuits of up to this many gates are fitted",
            min_value=0,
            key="longest circuit",
            on_change=lambda: change(st.session_state["longest circuit"]),
            width=340,
        )
        st.button("Fit all the circuits again", on_click=change, args=(None,))
