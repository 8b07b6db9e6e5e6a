"""What a visitor chooses in a view. Streamlit forgets a widget once it leaves the screen."""

from collections.abc import Container
from typing import Any

from fogi_ui.state import session
from fogi_ui.state.fields import bound


def chosen() -> dict[str, Any]:
    """The choices that this visitor has made, by name."""
    return session.kept("choices", dict)


def remembered(name: str, default: object, among: Container[Any] | None = None) -> dict[str, Any]:
    """The arguments that make a widget show the visitor's last choice of that name.

    `default` stands in, and so can follow the scenario, until there is a choice. It stands in again
    for as long as that choice is not `among` the options.
    """
    choices = chosen()
    value = choices.get(name, default)
    if among is not None and value not in among:
        value = default
    arguments = bound(f"choice of {name}", value, lambda new: choices.update({name: new}))
    return arguments | {"persist_state": "session"}
