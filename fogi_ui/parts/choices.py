"""What a visitor chooses in a view. Streamlit forgets a widget once it leaves the screen."""

from collections.abc import Container
from typing import Any

import streamlit as st

from fogi_ui.state import session


def chosen() -> dict[str, Any]:
    """The choices that this visitor has made, by name."""
    return session.kept("choices", dict)


def remembered(name: str, default: object, among: Container[Any] | None = None) -> dict[str, Any]:
    """The arguments that make a widget show the visitor's last choice of that name.

    `default` stands in, and so can follow the scenario, until there is a choice. It stands in again
    for as long as that choice is not `among` the options.
    """
    key, value = f"choice of {name}", chosen().get(name, default)
    if among is not None and value not in among:
        value = default
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value

    def keep() -> None:
        chosen()[name] = st.session_state[key]

    return {"key": key, "on_change": keep, "persist_state": "session"}
