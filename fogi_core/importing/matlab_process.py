"""The script that reads a .mat file with SciPy: the file's bytes in, and its variables out as JSON.

A damaged file can crash SciPy's reader, so this runs in a process of its own. It imports nothing of
ours. A struct becomes {"fields": …}, a cell or struct array a list, and a matrix {"shape": …}, with
its "real" and "imag" parts unless it is too large to be a gate.
"""

import io
import json
import math
import sys
from typing import Any

import numpy as np

_MOST_ENTRIES = 16**4


def _encoded(value: Any) -> object:
    if hasattr(value, "_fieldnames"):
        return {"fields": {name: _encoded(getattr(value, name)) for name in value._fieldnames}}
    if not hasattr(value, "toarray"):
        value = np.asarray(value)
    if value.dtype.kind == "U":
        return np.char.strip(value).tolist()
    if value.dtype.kind == "O":
        return [_encoded(cell) for cell in value.flat] if value.ndim else None
    if value.dtype.kind not in "biufc" or math.prod(value.shape) < 2:
        return None
    if math.prod(value.shape) > _MOST_ENTRIES:
        return {"shape": value.shape}
    array = np.asarray(value.toarray() if hasattr(value, "toarray") else value, dtype=complex)
    return {"shape": array.shape, "real": array.real.tolist(), "imag": array.imag.tolist()}


def _main() -> None:
    from scipy.io import loadmat  # noqa: PLC0415 (only this process needs it)

    stream: Any = io.BytesIO(sys.stdin.buffer.read())  # the stubs know only paths
    variables = loadmat(stream, squeeze_me=True, struct_as_record=False)
    fields = {name: _encoded(x) for name, x in variables.items() if not name.startswith("__")}
    json.dump({"fields": fields}, sys.stdout)


if __name__ == "__main__":
    _main()
