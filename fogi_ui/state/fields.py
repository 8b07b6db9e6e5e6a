"""Widgets that hold nothing of their own. Streamlit forgets a widget as soon as it is not drawn."""

from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.runtime.state import get_session_state
from streamlit.runtime.uploaded_file_manager import UploadedFile


def bound(key: str, value: object, change: Callable[[Any], object]) -> dict[str, Any]:
    """The arguments that make a widget show a value that is kept elsewhere.

    Args:
        key: The widget's key.
        value: What it is to show.
        change: Hears what the visitor enters. It must not touch `st.session_state`: that is where
            Streamlit stops a run for a newer action, and the entry would be lost.
    """

    def hear() -> None:
        nonlocal value
        # Text that is reported just after a change of page makes every widget count as changed.
        if (entered := _entered(key)) != value:
            value = entered
            change(entered)

    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": hear}


def _entered(key: str) -> Any:
    """A widget's value, read in a way that cannot stop the run."""
    return get_session_state()._state[key]


def lasting(key: str) -> str:
    """The key of tabs or a fold that should come back as it was left. Call it before drawing them.

    Other widgets have `persist_state="session"` for this.
    """
    memory = st.session_state.setdefault("lasting", {})
    if key in st.session_state:
        memory[key] = st.session_state[key]
    elif key in memory:
        st.session_state[key] = memory[key]
    return key


def uploads(label: str) -> int:
    """How often the uploader with this label has handed over files."""
    return st.session_state.get("uploads", {}).get(label, 0)


def uploader(
    label: str,
    on_upload: Callable[[list[UploadedFile]], object],
    *,
    most_bytes: int,
    takes_several: bool = False,
    hint: str | None = None,
) -> None:
    """A field that hands over its files and then empties."""
    counts = st.session_state.setdefault("uploads", {})
    key = f"{label} {uploads(label)}"

    def hand_over() -> None:
        if found := _entered(key):
            counts[label] = counts.get(label, 0) + 1
            on_upload(found if takes_several else [found])

    st.file_uploader(
        label,
        accept_multiple_files=takes_several,
        key=key,
        help=hint,
        on_change=hand_over,
        max_upload_size=most_bytes // 10**6,
    )
