"""The one exception that bad input raises."""


class FogiError(ValueError):
    """Input that cannot be used. The message names the cause and is fit to show to a user."""


def quoted(value: object, limit: int = 40) -> str:
    """A user's value as it appears in a message: in quotes, printable, and cut if long."""
    text = "".join(c if c.isprintable() else " " for c in str(value)[: limit + 1])
    return f"“{text[:limit]}…”" if len(text) > limit else f"“{text}”"
