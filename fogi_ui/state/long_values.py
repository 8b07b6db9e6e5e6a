"""Talks and chips that are too long for an address. The server keeps them for a reload."""

import hashlib
import threading

from fogi_core import FogiError
from fogi_ui.state.session import LONGEST_PARAMETER

_MARK = ".kept-"
"""A name starts with this, as no other value does."""

_MOST_CHARACTERS = 50_000_000
_KEPT: dict[str, str] = {}
_LOCK = threading.Lock()


def shortened(value: str, most: int = LONGEST_PARAMETER) -> str:
    """A value that fits an address, or else a name for it. The longest unused make room for it."""
    if len(value) <= most:
        return value
    name = _MARK + hashlib.sha256(value.encode()).hexdigest()[:32]
    with _LOCK:
        _KEPT[name] = _KEPT.pop(name, value)
        while sum(map(len, _KEPT.values())) > _MOST_CHARACTERS:
            del _KEPT[next(iter(_KEPT))]
    return name


def restored(value: str, noun: str) -> str:
    """The inverse of `shortened`. The noun says what it is, if it cannot be found."""
    if not value.startswith(_MARK):
        return value
    if kept := _KEPT.get(value):
        return kept
    raise FogiError(
        f"This address names a {noun} that was too long for a link, and this server does not hold "
        "it. Open its file."
    )
