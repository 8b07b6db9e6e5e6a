"""The numbers of a Plotly figure, as rows: one for each point, bar or cell."""

import re
from base64 import b64decode
from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np

from fogi_ui.parts.markup import as_plain
from fogi_ui.parts.spreadsheets import Record

_Json: TypeAlias = Mapping[str, Any]


def chart_records(figure: _Json) -> list[Record]:
    """Columns take their names from the axes, and an error bar's from its trace's `meta`."""
    layout = figure.get("layout", {})
    x, y = (_Axis(layout.get(f"{name}axis", {}), name) for name in "xy")
    records: list[Record] = []
    for trace in figure["data"]:
        series = {"series": as_plain(trace["name"])} if trace.get("name") else {}
        found = _cells(trace, x, y) if trace["type"] == "heatmap" else _points(trace, x, y)
        records += [series | record for record in found]
    for shape in layout.get("shapes", []):
        if shape.get("name") and shape.get("y0") == shape.get("y1"):
            records.append({"series": as_plain(shape["name"]), y.title: shape.get("y0")})
    return records


class _Axis:
    """It names a column, and turns a position among named ticks into that name."""

    def __init__(self, axis: _Json, letter: str) -> None:
        self._places, self._names = _values(axis.get("tickvals")), _values(axis.get("ticktext"))
        title = as_plain(axis.get("title", {}).get("text") or "")
        self.title = title or ("name" if self._names else letter)

    def read(self, value: Any) -> object:
        if isinstance(value, str):
            return as_plain(value)
        if value is None or not self._names or len(self._names) != len(self._places):
            return value
        name = str(self._names[int(np.abs(np.subtract(self._places, value)).argmin())])
        return as_plain(re.sub("(?<=</b>)<br>.*", "", name))  # a bold name may head its value


def _values(given: Any) -> list[Any]:
    """An array, which Plotly may have packed as base64."""
    if not isinstance(given, dict):
        return list(given) if isinstance(given, list) else []
    flat = np.frombuffer(b64decode(given["bdata"]), given["dtype"])
    shape = [int(size) for size in str(given.get("shape", len(flat))).split(",")]
    return list(flat.reshape(shape).tolist())


def _cells(trace: _Json, x: _Axis, y: _Axis) -> Iterator[dict[str, object]]:
    columns, rows = _values(trace.get("x")), _values(trace.get("y"))
    for i, line in enumerate(_values(trace.get("z"))):
        for j, value in enumerate(_values(line)):
            yield {
                y.title: y.read(rows[i] if i < len(rows) else i),
                x.title: x.read(columns[j] if j < len(columns) else j),
                str(trace.get("meta", "value")): value,
            }


def _points(trace: _Json, x: _Axis, y: _Axis) -> Iterator[dict[str, object]]:
    xs, ys = _values(trace.get("x")), _values(trace.get("y"))
    steps = None
    if trace["type"] == "waterfall":
        steps, ys = ys, np.cumsum(np.array(ys, dtype=float)).tolist()
    errors = trace.get("error_x") or trace.get("error_y") or {}
    others = {
        f"± {trace.get('meta', 'error bar')}": errors.get("array"),
        "adds": steps,
        "bar starts at": trace.get("base"),
        "label": trace.get("text"),
        "about": trace.get("hovertext"),
    }
    extras = {
        name: [given] * len(xs) if isinstance(given, str | int | float) else _values(given)
        for name, given in others.items()
    }
    for i, (across, up) in enumerate(zip(xs, ys, strict=False)):
        own = {name: values[i] for name, values in extras.items() if i < len(values)}
        own = {name: as_plain(v) if isinstance(v, str) else v for name, v in own.items()}
        yield {x.title: x.read(across), y.title: y.read(up)} | own
