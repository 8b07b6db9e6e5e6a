"""A student does a problem set in the app, on the site and in a notebook, and it is marked."""

import re
from html import unescape
from pathlib import Path

import pytest
from playwright.sync_api import expect

import fogi_ui
from benchmarks.harness import drag, serve, settle
from fogi_core.scenarios import PANELS
from fogi_ui.commands.main import main
from fogi_ui.views.learn.catalogue import lesson_file
from fogi_ui.views.learn.marking import marked, read_hand_in
from tests.ui.views.learn.test_lesson_files import LESSON
from tests.ui.views.learn.test_problem_sets import SET, own_folder


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    """Student 17's lean is 8°. The ordinary lesson follows the problem set."""
    return own_folder(tmp_path_factory.mktemp("homework"), a=SET, b=LESSON)


def press(page, name):
    page.get_by_role("button", name=name).click()


def begin(page, student):
    page.get_by_label("Name or student number").fill(student)
    press(page, "Begin")


def go(page, number, title):
    press(page, f"Question {number}")
    expect(page.get_by_role("heading", name=title, exact=True)).to_be_visible()


def handed_in(page, frame, own):
    with page.expect_download() as download:
        press(frame, "Download my answers")
    (lesson,) = lesson_file(own / "a.md").lessons.values()
    found = marked(lesson.problem_set, read_hand_in(Path(download.value.path()).read_bytes()))
    return [mark.is_right for mark in found.marks], found.notes


def do_it_all(page, own, wait):
    begin(page, " student  17")
    expect(page.locator("article")).to_contain_text("leans by 8°")
    expect(page.locator(".stage")).to_contain_text("axis ?° off")
    expect(page.locator("article a, aside a")).to_have_count(0)
    expect(page.get_by_role("button", name=re.compile("Check|Show the|Expl"))).to_have_count(0)
    page.get_by_role("textbox", name="Your answer").fill("0,14 rad")
    expect(page.locator(".recorded")).to_have_text("Recorded as 8.021 degrees.")
    go(page, 2, "Whose fault")
    page.get_by_role("radio", name="No").check()
    go(page, 3, "Mend Gy")
    drag(page, "Gauge h_Z", 0.7)
    wait(page)
    press(page, "Record this position")
    page.reload()
    expect(page.get_by_role("textbox", name="Value of Gauge h_Z")).to_have_value("8")
    expect(page.locator(".hand-in")).to_contain_text("Still to answer: 4 and 5.")
    go(page, 4, "One device")
    expect(page.locator(".row .value")).to_have_text("0.00400")
    page.get_by_role("checkbox", name="B").check()
    go(page, 5, "A property")
    page.get_by_role("textbox", name="Your answer").fill("h_Y(Gx) + h_X(Gy)")
    assert handed_in(page, page, own) == ([True, True, True, True, False], [])

    press(page, "Change")
    begin(page, "Student 15")
    expect(page.locator(".hand-in")).to_contain_text("Still to answer: 1, 2, 3, 4 and 5.")
    go(page, 1, "The lean")
    expect(page.locator("article")).to_contain_text("leans by 9°")
    page.get_by_role("combobox", name="Lesson").select_option("b.1")
    expect(page.locator(".stage")).to_contain_text("0.00200")
    expect(page.locator(".stage")).not_to_contain_text("?")


def test_in_the_app(browser, own):
    with serve("--lessons", str(own), "--only") as server, browser.new_page() as page:
        page.goto(f"{server.url}/Learn?lesson=gone.2")
        expect(page.get_by_role("alert")).to_contain_text("There is no lesson or step “gone.2”")
        do_it_all(page, own, settle)
        assert "Traceback" not in server.log.read_text()


def test_on_the_site(browser, own, tmp_path):
    main(["export", "course", str(tmp_path), "--lessons", str(own), "--only"])
    with browser.new_page() as page:
        page.goto(f"{(tmp_path / 'index.html').as_uri()}#lesson=gone.2")
        expect(page.get_by_role("alert")).to_contain_text("There is no lesson or step “gone.2”")
        do_it_all(page, own, lambda _: None)
        expect(page.get_by_role("alert")).to_have_count(0)


def test_in_a_frame_with_no_storage_and_no_address(browser, own):
    cell = fogi_ui.show_lesson(own / "a.md")._repr_html_()
    with browser.new_page() as page:
        page.set_content(cell.replace("<iframe", '<iframe sandbox="allow-scripts allow-downloads"'))
        frame = page.frame_locator("iframe")
        begin(frame, "Student 17")
        frame.get_by_role("textbox", name="Your answer").fill("8")
        press(frame, "Turn the gauge")
        expect(frame.get_by_role("textbox", name="Value of Gauge h_Z")).to_have_value("-0.4584")
        go(frame, 2, "Whose fault")
        expect(frame.locator(".hand-in")).to_contain_text("will not keep your answers")
        assert handed_in(page, frame, own) == ([True, False, False, False, False], [])


def test_no_panel_writes_a_result(browser, tmp_path):
    block = """```scenario
    {"target": "xy", "noise": {"tilt_X_deg(Gy)": 1.3, "over_rotation_deg(Gx)": 0.7, "T1_us": 40},
     "view": {"sliders": ["gauge:h_Z", "rate:h_X(Gx)"], "panels": %s}}\n```"""
    panels = str([name for name in PANELS if name != "chart"]).replace("'", '"')
    lesson = '# All\n```problem-set\n{"name": "all"}\n```\n## All\n%s\nHow many?\n'
    lesson += "### Answer\n{{count: fogi}}"
    (file := tmp_path / "all.md").write_text(lesson % (block % panels))
    with browser.new_page() as page:
        page.set_content(fogi_ui.show_lesson(file).page)
        begin(page, "Student 17")
        page.get_by_role("slider", name="Gauge h_Z").press("End")
        assert page.locator("[data-panel]").count() >= 7
        html = page.locator(".stage").inner_html()
        rate = page.get_by_role("slider", name="Rate h_X(Gx)").get_attribute("aria-valuetext")
    spoken = re.findall(r'(?:aria-label|title)="([^"]*)"', html)
    words = unescape(" ".join([re.sub("<[^>]*>", " ", html), *spoken, rate]))
    assert re.findall(r"(?<!×)\b\d+\.\d+|(?<!should be )\b\d+[°%]", words) == []
    assert words.count("?") > 50
