"""Writing aside and then renaming, so that a failure or Ctrl-C leaves what was there before."""

import errno
import os
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from fogi_core import FogiError


def write_file(path: Path, content: str | bytes, *, overwrite: bool = False) -> None:
    """Write a whole file, or nothing."""
    with _naming(path), _aside(path.parent) as aside:
        (new := aside / "new").write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        if not overwrite and os.path.lexists(path):
            raise FileExistsError(errno.EEXIST, "It exists already, and is not overwritten")
        new.replace(path)


def write_folder(folder: Path, files: Mapping[str, str]) -> None:
    """Write all these files, by their paths in the folder, or none. Its other files stay."""
    with _naming(folder):
        home = next(place for place in (folder, *folder.parents) if place.exists())
        with _aside(home) as aside, ExitStack() as undo:
            for number, (name, text) in enumerate(files.items()):
                with _naming(folder / name):
                    (aside / f"{number}.new").write_bytes(text.encode())
            for number, name in enumerate(files):
                with _naming(folder / name):
                    _make_folder((folder / name).parent, undo)
                    _swap(aside / f"{number}.new", folder / name, aside / f"{number}.old", undo)
            undo.pop_all()


def _make_folder(folder: Path, undo: ExitStack) -> None:
    for place in reversed((folder, *folder.parents)):
        if not place.exists():
            undo.callback(_remove_folder, place)
            place.mkdir()


def _remove_folder(folder: Path) -> None:
    if folder.is_dir():
        folder.rmdir()


def _swap(new: Path, path: Path, old: Path, undo: ExitStack) -> None:
    """The way back is noted before each step, since Ctrl-C can come between any two lines."""
    if path.is_dir():
        raise IsADirectoryError(errno.EISDIR, "A folder has that name")
    if os.path.lexists(path):
        undo.callback(_put_back, old, path)
        path.replace(old)
    else:
        undo.callback(path.unlink, missing_ok=True)
    new.replace(path)


def _put_back(old: Path, path: Path) -> None:
    if os.path.lexists(old):
        old.replace(path)


@contextmanager
def _aside(home: Path) -> Iterator[Path]:
    """A folder on the same disk, from which a rename is a single step."""
    with TemporaryDirectory(prefix=".fogi-", dir=home, ignore_cleanup_errors=True) as name:
        yield Path(name)


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise FogiError(f"Cannot write {path}: {error.strerror or error}.") from None
    except KeyboardInterrupt:
        raise KeyboardInterrupt(f"Interrupted while writing {path}.") from None
