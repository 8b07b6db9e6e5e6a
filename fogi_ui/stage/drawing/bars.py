"""Bars that a gauge raises and lowers, as assets/stage/drawing/bars.js has them."""

from collections.abc import Iterator, Sequence

from fogi_ui.parts.spreadsheets import Record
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


def bar_records(spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
    """A row for each bar of a panel's strips, with the sign that it is drawn with."""
    for strip in spec["strips"]:
        for number, card in enumerate(strip["cards"], start=1):
            for own in card["bars"]:
                yield {
                    "of": strip["title"],
                    "kind": strip["note"],
                    "card": number,
                    "bar": ("minus " if own["sign"] < 0 else "") + ",".join(own["label"]),
                    "rate in this gauge": own["sign"] * numbers[own["at"]],
                    "rate at zero gauge": own["sign"] * numbers[own["ghost"]],
                }
