"""From a path or an upload to the bytes of the one file that matters in it."""

import os
import re
from collections.abc import Callable
from itertools import islice
from pathlib import Path
from typing import TypeAlias

from fogi_core.errors import FogiError, quoted
from fogi_core.importing.archives import MAX_MEMBERS, PICKLE_ADVICE, Zip, gunzipped
from fogi_core.importing.estimate import MAX_BYTES

ZIP = b"PK\x03\x04"
Chooser: TypeAlias = Callable[[list[str]], str | None]
"""Of the paths in a folder or an archive, it gives the one to read, if it knows of one."""

_MOST_FILES = 20_000
_PICKLE = re.compile(
    rb"\x80[\x02-\x05]|\([dl]p\d+\n|[}\]]q[\0\1]|c(copy_?reg|numpy|pygsti|os|posix|__builtin__)[\w.]*\n\w+\n"
)
_UNREAD = {
    b"MATLAB 7.3": "This is a .mat file of version 7.3, which is HDF5. Save it with -v7.",
    b"\x89HDF": "This is an HDF5 file. Save its arrays with numpy.savez.",
    b"\xd0\xcf\x11\xe0": "This is an old or a locked Office file. Save it as .xlsx or CSV.",
    b"PAR1": "This is a Parquet file. Save it as CSV.",
    b"%PDF": "This is a PDF document. Copy the matrices out of it, and paste them.",
    b"\x89PNG": "This is a picture. Give the numbers as text.",
    b"\xff\xd8\xff": "This is a picture. Give the numbers as text.",
    b"BZh": "This is a bzip2 archive. Unpack it first.",
    b"\xfd7zXZ": "This is an xz archive. Unpack it first.",
    b"7z\xbc\xaf": "This is a 7-Zip archive. Unpack it first.",
}


def unpacked(source: str | os.PathLike[str] | bytes, choose: Chooser) -> tuple[bytes, list[str]]:
    """The bytes, out of any folder, zip or gzip, and a note if `choose` picked among files."""
    chosen = None
    if not isinstance(source, bytes):
        path = Path(source)
        if os.path.isdir(path):  # noqa: PTH112 (`Path.is_dir` raises on a name that is too long)
            path, chosen = _in_folder(path, choose)
        source = path
    content = file_content(source)
    if content.startswith(ZIP):
        archive = Zip(content)
        if "mimetype" in archive.names:
            raise FogiError("This is an OpenDocument file. Save it as .xlsx or CSV.")
        is_lone = len(archive.names) == 1 and not archive.names[0].endswith(".npy")
        if (chosen := choose(archive.names)) or is_lone:
            content = archive.read(chosen or archive.names[0])
    _check_kind(content)
    return content, [f"The file {quoted(chosen, 200)} was read."] if chosen else []


def file_content(source: str | os.PathLike[str] | bytes) -> bytes:
    """One file's bytes, out of any gzip, if they are within the limit."""
    content = source if isinstance(source, bytes) else _file(Path(source))
    return _within_limit(gunzipped(content) if content.startswith(b"\x1f\x8b") else content)


def is_workbook(archive: Zip) -> bool:
    """Whether it is an Excel workbook. One that is too large to open is refused."""
    if "xl/workbook.xml" not in archive.names:
        return False
    if archive.size(archive.names) > MAX_BYTES:
        raise FogiError(
            f"Unpacked, the workbook is over the limit of {MAX_BYTES / 1e6:g} MB. Save the sheet "
            "that matters as CSV, which is smaller."
        )
    archive.check_size(archive.names)
    return True


def files_in(source: str | os.PathLike[str] | bytes, suffixes: tuple[str, ...]) -> dict[str, bytes]:
    """The files that so end, of a folder or a zip, if together they are within the limits."""
    if not isinstance(source, bytes) and os.path.isdir(source):  # noqa: PTH112 (as above)
        paths = sorted(islice(Path(source).rglob("*"), _MOST_FILES))
        paths = [path for path in paths if path.name.endswith(suffixes) and path.is_file()]
        if len(paths) > MAX_MEMBERS or sum(path.stat().st_size for path in paths) > MAX_BYTES:
            return {}
        return {path.relative_to(source).as_posix(): _file(path) for path in paths}
    if not isinstance(source, bytes) and not os.path.isfile(source):  # noqa: PTH113 (as above)
        return {}  # a pipe can be read only once
    content = _within_limit(source if isinstance(source, bytes) else _file(Path(source)))
    if not content.startswith(ZIP):
        return {}
    archive = Zip(content)
    names = sorted(name for name in archive.names if name.endswith(suffixes))
    if len(names) > MAX_MEMBERS or archive.size(names) > MAX_BYTES:
        return {}
    return {name: archive.read(name) for name in names}


def _in_folder(folder: Path, choose: Chooser) -> tuple[Path, str]:
    parent = (folder := folder.resolve()).parent
    files = islice(folder.rglob("*"), _MOST_FILES)
    if not (chosen := choose([file.relative_to(parent).as_posix() for file in files])):
        raise FogiError(f"{quoted(folder.name)} is a folder, and holds none of pyGSTi's results.")
    return parent / chosen, chosen


def _file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise FogiError(
            f"Cannot open {quoted(path, 200)}: {getattr(error, 'strerror', error)}."
        ) from None


def _within_limit(content: bytes) -> bytes:
    if len(content) > MAX_BYTES:
        raise FogiError(f"The file is over the limit of {MAX_BYTES / 1e6:g} MB.")
    return content


def _check_kind(content: bytes) -> None:
    if _PICKLE.match(content):
        raise FogiError(f"The file is a pickle. {PICKLE_ADVICE}")
    if content[257:262] == b"ustar":
        raise FogiError("This is a tar archive. Unpack it first.")
    for mark, advice in _UNREAD.items():
        if content.startswith(mark):
            raise FogiError(advice)
