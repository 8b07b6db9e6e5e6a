"""The stage's ES modules joined into one, since a Streamlit component takes a single script.

The modules keep to what makes that simple: named imports from the same folder, and top-level
names that are unique across it.
"""

import re
from functools import cache

from fogi_ui.paths import asset_text

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w-]+\.js)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export (?!default)", re.MULTILINE)
_DOC_COMMENT = re.compile(r"^ */\*\*.*?\*/\n", re.MULTILINE | re.DOTALL)


@cache
def script(entry: str) -> str:
    """A module of `assets/stage`, after everything that it imports."""
    bodies: dict[str, str] = {}

    def add(name: str) -> None:
        source = asset_text(f"stage/{name}")
        for imported in _IMPORT.findall(source):
            if imported not in bodies:
                add(imported)
        bodies[name] = _DOC_COMMENT.sub("", _EXPORT.sub("", _IMPORT.sub("", source)))

    add(entry)
    return "".join(bodies.values())


@cache
def styles() -> str:
    """The stage's style sheets."""
    return "".join(
        asset_text(f"stage/{name}.css")
        for name in ("stage", "controls", "picture", "slides", "lesson")
    )
