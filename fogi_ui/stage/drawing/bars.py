"""Bars that a gauge raises and lowers, as assets/stage/drawing/bars.js has them."""

from fogi_ui.stage import Json
from fogi_ui.stage.packing import Readings


def bar(
    readings: Readings, name: str, index: int, label: list[str], colour: str, sign: int = 1
) -> Json:
    """One bar, with the ends of its travel under a gauge.

    Beside the reading `name` there must be one that ends in "0", at zero gauge, and one that ends
    in " moved", which is their difference.
    """
    ends = readings.present(name + "0")[index] + readings.span(name + " moved")[:, index]
    low, high = sorted((sign * ends).tolist())
    places = {"at": readings.place(name, index), "ghost": readings.place(name + "0", index)}
    return {"label": label, "colour": colour, "sign": sign, "low": low, "high": high} | places
