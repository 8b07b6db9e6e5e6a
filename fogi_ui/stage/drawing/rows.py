"""Rows of numbers in cards, as `RowsSpec` in assets/stage/drawing/rows.js has them."""

from fogi_core.algebra import Real
from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings

MOST_ROWS = 110
"""Rows sent for one section: all of a one-qubit set's, and the largest of a two-qubit set's."""

MOVING_CARD = {"kind": "rates", "title": "Depends on the gauge"}
"""Panels whose cards have the same title share one card."""


def row(readings: Readings, name: str, index: int, full: float) -> Json:
    """A row for one entry of a reading. `full` is the value that fills its bar.

    The reading whose name ends in 0 is the same at zero gauge, which the row marks as a ghost.
    """
    now, ghost = readings.place(name, index), readings.place(name + "0", index)
    return {"id": f"{name} {index}", "at": now, "ghost": ghost, "full": float(full)}


def section(kind: str, title: str, rows: list[Json], most: int, total: int = 0) -> Json:
    """A list of which the `most` largest rows show, out of a `total` that may not all be sent."""
    sizes = {"most": most, "total": total or len(rows)}
    return {"kind": kind, "title": title, "rows": rows, "isFixed": False} | sizes


def fixed_section(kind: str, title: str, rows: list[Json]) -> Json:
    """A list whose rows all show, even at zero."""
    return section(kind, title, rows, len(rows)) | {"isFixed": True}


def card(heading: Json, *sections: Json) -> Json:
    """What a panel of rows is shown. A section with no rows is left out."""
    return {"card": heading, "sections": [one for one in sections if one["rows"]]}


def largest(sizes: Real, among: list[int]) -> list[int]:
    """Those of some indices whose sizes are largest, in their own order."""
    return sorted(sorted(among, key=lambda i: -sizes[i])[:MOST_ROWS])
