"""A write that fails halfway leaves what was there before."""

import errno
from itertools import count
from pathlib import Path

import pytest

from fogi_core import FogiError
from fogi_ui.commands import export
from fogi_ui.commands.main import main
from fogi_ui.commands.writing import write_folder
from fogi_ui.views.learn.site import STEP_START
from tests.core.importing.fixtures import as_model

FULL = OSError(errno.ENOSPC, "No space left on device")
SITE = {"steps/2.js": STEP_START + "2", "steps/3.js": STEP_START + "3"}
SITE["index.html"] = "stage/offline/site.js"


def contents(folder):
    return {p.relative_to(folder): p.is_file() and p.read_bytes() for p in folder.rglob("*")}


def fail(monkeypatch, method, call, error, *, after=False):
    """Make one call of a method of `Path` fail, before or after it has acted."""
    real, calls = getattr(Path, method), count()

    def failing(*arguments):
        if next(calls) != call:
            return real(*arguments)
        if after:
            real(*arguments)
        raise error

    monkeypatch.setattr(Path, method, failing)


@pytest.fixture
def small_site(monkeypatch):
    monkeypatch.setattr(export, "site_files", lambda _: SITE.items())


@pytest.mark.parametrize("has_old", [False, True])
@pytest.mark.parametrize("after", [False, True])
@pytest.mark.parametrize("error", [FULL, KeyboardInterrupt()])
@pytest.mark.parametrize("method", ["write_bytes", "replace"])
def test_a_folder_is_written_whole_or_not_at_all(tmp_path, method, error, after, has_old):
    folder = tmp_path / "deep" / "site"
    if has_old:
        write_folder(folder, {"steps/2.js": "old", "index.html": "old", "CNAME": "mine"})
    before = contents(tmp_path)
    for call in range(5 if has_old and method == "replace" else 3):
        with pytest.MonkeyPatch.context() as patch:
            fail(patch, method, call, error, after=after)
            with pytest.raises((FogiError, KeyboardInterrupt), match=r"site.*\.(js|html)|site\."):
                write_folder(folder, SITE)
        assert contents(tmp_path) == before
    write_folder(folder, SITE)
    assert {name: (folder / name).read_text() for name in SITE} == SITE
    assert (folder / "CNAME").exists() == has_old


@pytest.mark.usefixtures("small_site")
def test_ctrl_c_gives_one_line_and_the_export_can_be_run_again(tmp_path, monkeypatch, capsys):
    fail(monkeypatch, "replace", 1, KeyboardInterrupt())
    with pytest.raises(SystemExit, match="130"):
        main(["export", "course", str(folder := tmp_path / "site")])
    assert capsys.readouterr().err == f"fogi: Interrupted while writing {folder}.\n"
    assert not contents(tmp_path)
    main(["export", "course", str(folder)])
    (folder / "index.html").unlink()
    main(["export", "course", str(folder)])
    assert (folder / "index.html").exists()


@pytest.mark.usefixtures("small_site")
def test_a_folder_in_the_way_is_named_and_kept(tmp_path):
    write_folder(tmp_path, {"index.html": "old stage/offline/site.js", "steps/3.js/mine": "mine"})
    before = contents(tmp_path)
    with pytest.raises(SystemExit, match=r"Cannot write .*3\.js: A folder has that name"):
        main(["export", "course", str(tmp_path)])
    assert contents(tmp_path) == before


def test_a_failed_save_leaves_no_file_and_none_is_overwritten(tmp_path, monkeypatch):
    (model := tmp_path / "model.txt").write_text(as_model())
    before = contents(tmp_path)
    fail(monkeypatch, "write_bytes", 0, FULL, after=True)
    for name, cause in (("s.json", "No space"), ("model.txt", "exists"), ("no/s.json", "No such")):
        with pytest.raises(SystemExit, match=f"^fogi: Cannot write .*{Path(name).name}: .*{cause}"):
            main(["analyze", str(model), "--save", str(tmp_path / name)])
        assert contents(tmp_path) == before
