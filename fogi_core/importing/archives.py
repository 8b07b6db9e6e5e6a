"""NumPy's .npz and .npy files. Nothing in one is ever unpickled."""

import io
import math
import warnings
import zipfile

import numpy as np
from numpy.lib import format as npy

from fogi_core.errors import FogiError, quoted
from fogi_core.importing.estimate import MAX_BYTES

_MOST_MEMBERS = 200
PICKLE_ADVICE = (
    "Opening a pickle can run any code, so it is not opened. If you trust it, load it yourself, "
    "then save a pyGSTi model with model.write('model.json'), or arrays with numpy.savez."
)


def read_npz(content: bytes) -> dict[str, np.ndarray]:
    """Each array by its name."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = archive.infolist()
            if len(members) > _MOST_MEMBERS or sum(m.file_size for m in members) > MAX_BYTES:
                raise FogiError(
                    f"Unpacked, the archive is over the limit of {MAX_BYTES / 1e6:g} MB or "
                    f"{_MOST_MEMBERS} arrays."
                )
            if others := [m.filename for m in members if not m.filename.endswith(".npy")]:
                raise FogiError(
                    f"The archive holds {quoted(others[0])}, which is not a NumPy array. Save a "
                    "spreadsheet as CSV."
                )
            return {
                m.filename[:-4]: read_npy(archive.open(m).read(m.file_size), m.filename[:-4])
                for m in members
            }
    except FogiError:
        raise
    except Exception:  # zipfile and its codecs raise a dozen unrelated kinds
        raise FogiError("The archive is damaged or cut off.") from None


def read_npy(content: bytes, name: str) -> np.ndarray:
    """One array. Its header is checked first, since it could claim any size or type."""
    stream = io.BytesIO(content)
    try:
        with warnings.catch_warnings(action="ignore"):
            is_first = npy.read_magic(stream) == (1, 0)
            shape, fortran, dtype = (
                npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
            )(stream)
    except Exception:  # the header is a Python literal, and fails in as many ways
        raise FogiError(f"The array {quoted(name)} is damaged.") from None
    if dtype.hasobject:
        raise FogiError(f"The array {quoted(name)} is a pickle. {PICKLE_ADVICE}")
    if dtype.kind not in "biufc":
        raise FogiError(f"The array {quoted(name)} does not hold numbers.")
    data = stream.read()
    if (
        min(shape, default=1) < 1
        or math.prod(shape) * dtype.itemsize != len(data)
        or len(shape) > 4
    ):
        raise FogiError(
            f"The array {quoted(name)} does not hold the shape that it states. Is it cut off?"
        )
    return np.frombuffer(data, dtype).reshape(shape, order="F" if fortran else "C")
