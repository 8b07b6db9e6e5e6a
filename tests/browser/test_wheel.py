import subprocess
import sys
import zipfile
from pathlib import Path

import psutil
from playwright.sync_api import expect

from benchmarks.harness import serve
from tests.browser.reading import FOGI, value


def test_the_wheel_runs_from_any_folder_on_loopback(visit, tmp_path):
    root = Path(__file__).parents[2]
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=root, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site := tmp_path / "site")
    assert {p.name for p in site.iterdir() if p.suffix != ".dist-info"} == {"fogi_core", "fogi_ui"}
    with serve(path=site) as server:
        page = visit(at=server)
        expect(value(page, FOGI, "Axis misalignment")).to_have_text("20.0°")
        expect(page.get_by_text("Deploy")).to_have_count(0)
        assert {c.laddr.ip for c in psutil.Process(server.pid).net_connections()} == {"127.0.0.1"}
    assert (site / "fogi_ui/site/assets/stage/runtime/stage.js").is_file()
