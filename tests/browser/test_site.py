import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from benchmarks.harness import drag
from fogi_ui.commands.main import main
from fogi_ui.views.learn.catalogue import course
from tests.browser.reading import picture
from tests.ui.views.learn.test_lesson_files import LESSON


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder, own = tmp_path_factory.mktemp("site"), tmp_path_factory.mktemp("own")
    (own / "week1.md").write_text(LESSON)
    main(["export", "course", str(folder), "--lessons", str(own)])
    return folder


def test_the_site_is_small_and_opens_from_a_file_on_a_live_picture(visit, site):
    assert sum(file.stat().st_size for file in site.rglob("*")) < 30e6
    page = visit((site / "index.html").as_uri())
    expect(page.locator("article")).to_contain_text("<script>alert(1)")
    before = picture(page)
    drag(page, page.get_by_role("slider").first.get_attribute("aria-label"), 0.9)
    page.wait_for_timeout(100)
    assert picture(page) != before
    found = course()
    for link in [*list(found.former)[-1:], list(found.steps)[-1]]:
        page.goto(f"{(site / 'index.html').as_uri()}#lesson={link}")
        title = found.steps[found.place_of(link)].words["title"]
        expect(page.get_by_role("heading", name=title, exact=True)).to_be_visible()


def test_the_site_works_from_a_static_host(visit, site):
    handler = partial(SimpleHTTPRequestHandler, directory=site)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        at = SimpleNamespace(url=f"http://127.0.0.1:{host.server_port}")
        page = visit(f"{at.url}/#lesson=week1.2", at=at)
        expect(page.get_by_role("heading", name="Second")).to_be_visible()
        page.get_by_role("button", name="Glossary").click()
        expect(page.get_by_role("dialog")).to_contain_text(course().glossary["gauge"])
        host.shutdown()


def test_an_export_overwrites_nothing_of_the_users(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(SystemExit, match="not from an earlier export"):
        main(["export", "course", str(tmp_path)])
    assert (tmp_path / "index.html").read_text() == "mine"
