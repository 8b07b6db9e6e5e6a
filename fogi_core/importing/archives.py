"""Zip and gzip archives, and NumPy's .npz and .npy files. Nothing in one is ever unpickled."""

import gzip
import io
import math
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager

import numpy as np
from numpy.lib import format as npy

from fogi_core.errors import FogiError, quoted
from fogi_core.importing.estimate import MAX_BYTES

MAX_MEMBERS = 200
_LITTER = re.compile(r"/$|^__MACOSX/|(^|/)\.DS_Store$")
PICKLE_ADVICE = (
    "Opening a pickle can run any code, so it is not opened. If you trust it, load it yourself, "
    "then save a pyGSTi model with model.write('model.json'), or arrays with numpy.savez."
)


class Zip:
    """An archive's files, of which no more than the limit is ever unpacked."""

    def __init__(self, content: bytes) -> None:
        with _undamaged():
            self._archive = zipfile.ZipFile(io.BytesIO(content))
        members = [m for m in self._archive.infolist() if not _LITTER.search(m.filename)]
        self._members = {m.filename.replace("\\", "/"): m for m in members}
        if len(self._members) < len(members):
            raise FogiError("The archive holds two files of one name.")
        self.names = list(self._members)

    def size(self, names: Collection[str]) -> int:
        """The bytes of these files, once unpacked."""
        return sum(self._members[name].file_size for name in names)

    def check_size(self, names: Collection[str]) -> None:
        """Refuse these files if they would unpack to more than the limit."""
        if len(names) > MAX_MEMBERS or self.size(names) > MAX_BYTES:
            raise FogiError(
                f"Unpacked, the archive is over the limit of {MAX_BYTES / 1e6:g} MB or "
                f"{MAX_MEMBERS} files."
            )

    def read(self, name: str) -> bytes:
        """One file's bytes."""
        self.check_size([name])
        with _undamaged():
            return self._archive.open(member := self._members[name]).read(member.file_size)


@contextmanager
def _undamaged() -> Iterator[None]:
    try:
        yield
    except Exception:  # zipfile and its codecs raise a dozen unrelated kinds
        raise FogiError("The archive is damaged, locked or cut off.") from None


def gunzipped(content: bytes) -> bytes:
    """A gzip file's content, cut just past the limit."""
    with _undamaged():
        return gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_BYTES + 1)


def read_npz(archive: Zip) -> dict[str, np.ndarray]:
    """Each array by its name."""
    archive.check_size(archive.names)
    if others := [name for name in archive.names if not name.endswith(".npy")]:
        raise FogiError(
            f"The archive holds {quoted(others[0])} among other files, and is neither NumPy's nor "
            "pyGSTi's results. Unpack it, and give one file."
        )
    return {name[:-4]: read_npy(archive.read(name), name[:-4]) for name in archive.names}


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
