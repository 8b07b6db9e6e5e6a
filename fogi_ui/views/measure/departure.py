"""The notice that a recipe no longer gives its property."""

from fogi_ui.parts import text


def departure_notice(reason: str) -> None:
    """The reason, if there is one, and the way to the right value."""
    if reason:
        text.notice(
            f"{reason} A fit of long sequences allows for that: see “Your own experiment”.",
            "warning",
        )
