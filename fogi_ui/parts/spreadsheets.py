"""Rows as CSV, in which no text can become a formula."""

import csv
import io
import math
import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

Record: TypeAlias = Mapping[str, object]
"""One row, by the names of its columns. A name includes its unit."""

_SIGNED_NUMBER = re.compile(r"-\d+(\.\d+)?(e-?\d+)?")


def inert(text: str) -> str:
    """A spreadsheet would run a cell that starts with one of these signs."""
    is_risky = text.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{text}" if is_risky and not _SIGNED_NUMBER.fullmatch(text) else text


def as_csv(records: Sequence[Record]) -> str:
    """The columns come in the order in which they are met. What a row lacks, or is NaN, is empty.

    >>> as_csv([{"name": "=A1", "x": -0.1 - 0.2}, {"y": 2}]).splitlines()
    ['name,x,y', "'=A1,-0.3,", ',,2']
    """
    columns = list(dict.fromkeys(name for record in records for name in record))
    writer = csv.writer(text := io.StringIO())
    writer.writerow(map(inert, columns))
    writer.writerows([_cell(record.get(name, "")) for name in columns] for record in records)
    return text.getvalue()


def _cell(value: object) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:z.10g}"
    return "" if value is None else inert(str(value))
