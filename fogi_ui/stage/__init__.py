"""The stage's Python side. It computes every number; `assets/stage` only looks them up and draws.

A scene is what the stage shows, as JSON values. `assets/stage/types.js` defines its fields.
"""

from typing import Any, TypeAlias

Json: TypeAlias = dict[str, Any]
