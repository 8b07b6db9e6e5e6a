"""The stage's ES modules and style sheets, as the app serves them and as one file holds them."""

import hashlib
import json
import posixpath
import re
from base64 import b64encode
from functools import cache

from fogi_ui.paths import ASSETS, asset_text

FOLDER = ASSETS / "stage"
_SHEETS = (
    "runtime/stage",
    "controls/controls",
    "drawing/picture",
    "panels/device",
    "panels/cycles",
    "panels/boards",
    "hosts/slides",
    "hosts/lesson",
)
_RELATIVE_ADDRESS = re.compile(r'(?<=\bfrom ")\.\.?/[^"]+')


@cache
def _sources() -> dict[str, str]:
    files = sorted(FOLDER.rglob("*.js"))
    return {f.relative_to(FOLDER).as_posix(): f.read_text(encoding="utf-8") for f in files}


@cache
def fingerprint() -> str:
    """It changes with any module. In their address, it keeps a browser from using old copies."""
    return hashlib.sha256(json.dumps(_sources()).encode()).hexdigest()[:12]


@cache
def import_map() -> str:
    """An import map that holds every module as a data URL, under a name such as "stage/dom.js"."""
    encoded = {name: b64encode(_by_name(name).encode()).decode() for name in _sources()}
    imports = {f"stage/{name}": f"data:text/javascript;base64,{x}" for name, x in encoded.items()}
    return json.dumps({"imports": imports})


def _by_name(name: str) -> str:
    """A module that imports by the map's names, since nothing is relative to a data URL."""
    folder = posixpath.dirname(f"stage/{name}")
    return _RELATIVE_ADDRESS.sub(lambda m: posixpath.normpath(f"{folder}/{m[0]}"), _sources()[name])


@cache
def styles() -> str:
    """The stage's style sheets."""
    return "".join(asset_text(f"stage/{name}.css") for name in _SHEETS)
