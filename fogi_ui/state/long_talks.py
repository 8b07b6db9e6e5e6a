"""Talks that are too long for an address. The server keeps them, so that a reload loses none."""

import hashlib
import threading

from fogi_core import FogiError
from fogi_core.scenarios import MAX_TALK_BYTES, unpack

_MARK = "."
"""A name starts with this, which no packed talk holds."""

_MOST_CHARACTERS = 50_000_000
_KEPT: dict[str, str] = {}
_LOCK = threading.Lock()


def keep_long(token: str) -> str:
    """A short name for a packed talk. Those that have gone unused for longest make room for it."""
    name = _MARK + hashlib.sha256(token.encode()).hexdigest()[:32]
    with _LOCK:
        _KEPT[name] = _KEPT.pop(name, token)
        while sum(map(len, _KEPT.values())) > _MOST_CHARACTERS:
            del _KEPT[next(iter(_KEPT))]
    return name


def unpacked(token: str) -> object:
    """The JSON values of a talk that is packed, or kept under this name."""
    if not token.startswith(_MARK):
        return unpack(token)
    if kept := _KEPT.get(token):
        return unpack(kept, max_bytes=MAX_TALK_BYTES)
    raise FogiError(
        "This address names a talk that was too long for a link, and this server does not hold it. "
        "Open its file on Present."
    )
