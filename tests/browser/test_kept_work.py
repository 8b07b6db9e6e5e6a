"""What a visitor has entered stays. test_random_walk.py has the rest."""

import numpy as np
from playwright.sync_api import expect

from benchmarks.harness import settle
from fogi_core import scenario_from_json, scenario_to_json
from fogi_ui.state.examples import examples, opening_example
from tests.browser.reading import choose, download, enter, linked, press, upload
from tests.core.counts.fixtures import DEVICE, as_dataset, chances, drawn
from tests.helpers import turn


def open_page(page, name):
    page.get_by_role("link", name=name, exact=True).click()
    expect(page.locator(".st-key-fogi-here")).to_have_text(name)
    settle(page)


def leave_and_return(page, name):
    open_page(page, "Structure")
    open_page(page, name)


def entry_number(page):
    return page.evaluate("navigation.currentEntry.index")


def test_runs_ticks_and_tabs_stay_and_the_file_menu_saves_the_run_on_show(visit):
    page, exact = visit("Import"), chances(DEVICE, (1, 4))
    for day in (1, 2):
        upload(page, f"day{day}.txt", as_dataset(drawn(exact, seed=day)))
    page.get_by_text("Gy is perfect").click()
    press(page, "File")
    expect(page.get_by_text("These save the Explorer's, “Tilted axis”")).to_be_visible()
    page.keyboard.press("Escape")
    choose(page, "Show", "day2.txt")
    page.get_by_role("tab", name="Infidelity budget").click()
    settle(page)
    leave_and_return(page, "Import")
    upload(page, "day3.txt", as_dataset(drawn(exact, seed=3)))
    expect(page.locator(".st-key-fogi-files code")).to_have_count(3)
    expect(page.get_by_role("checkbox", name="`Gy` is perfect")).to_be_checked()
    expect(page.get_by_role("tab", name="Infidelity budget", selected=True)).to_be_visible()
    page.locator(".st-key-fogi-bar").get_by_role("button", name="File").click()
    saved = scenario_from_json(download(page, "Save scenario").read_bytes())
    page.keyboard.press("Escape")
    before = entry_number(page)
    press(page, "Open in the Explorer")
    expect(page.locator(".st-key-fogi-here")).to_have_text("Explorer")
    assert (saved.view.title, saved.rates) == ("day2.txt", linked(page).rates)
    assert entry_number(page) == before + 1
    page.go_back()
    press(page, "Remove day2.txt")
    expect(page.get_by_text("2 files side by side")).to_be_visible()


def test_pasted_text_and_its_answer_stay_and_an_opened_scenario_is_shown(visit):
    page, u = visit("Import"), turn([1, 0, 0], np.pi / 2 + 0.002)
    page.get_by_role("tab", name="Pasted text").click()
    page.get_by_role("textbox", name="Matrices").fill(text := f"Gx = {np.kron(u, u.conj())}")
    leave_and_return(page, "Import")
    choose(page, "The matrices are", "superoperators on stacked rows, kron(U, U*)")
    leave_and_return(page, "Import")
    expect(page.get_by_role("textbox", name="Matrices")).to_have_value(text)
    expect(page.get_by_role("row", name="Over-rotation of Gx")).to_contain_text("0.00100")
    press(page, "File")
    content = scenario_to_json(examples()["SPAM bias"]).encode()
    file = {"name": "s.json", "mimeType": "text/plain", "buffer": content}
    page.get_by_test_id("stPopoverBody").locator("[type=file]").set_input_files(file)
    expect(page.locator(".st-key-fogi-here")).to_have_text("Explorer")
    assert linked(page) == examples()["SPAM bias"]


def test_a_draft_can_be_undone_and_says_when_the_gates_have_changed_under_it(visit):
    page = visit()
    names = page.get_by_role("textbox", name="Name")
    press(page, "Edit gates")
    # A button that moves between its press and its release gets no click, so let the dialog fill.
    expect(names).to_have_count(2)
    page.get_by_role("button", name="Apply").hover()
    settle(page)
    page.get_by_role("dialog").get_by_role("button", name="Remove").first.dblclick(delay=150)
    settle(page)
    expect(names).to_have_count(1)
    expect(names).to_have_value("Gy")
    press(page, "Discard")
    expect(names).to_have_count(2)
    page.get_by_role("dialog").get_by_role("button", name="Undo").click()
    expect(names).to_have_count(1)
    press(page, "Close")
    assert linked(page) == opening_example()
    choose(page, "Target gates", "Gates: X90, Y90, idle")
    press(page, "Edit gates")
    expect(page.get_by_text("gates have changed since this draft")).to_be_visible()
    press(page, "Discard")
    expect(names).to_have_count(3)


def test_two_tabs_share_their_progress_and_starting_afresh_is_undone(browser, server):
    with browser.new_context() as profile:
        first, second = profile.new_page(), profile.new_page()
        first.goto(f"{server.url}/Learn?lesson=idea-problems.1")
        second.goto(f"{server.url}/Learn?lesson=one-device.1")
        expect(second.get_by_text("0 of")).to_be_visible()
        enter(first, "Your answer", "17")
        expect(second.get_by_text("steps done")).to_contain_text("1 of")
        second.locator("article [type=radio]").first.check()
        press(second, "Explain")
        press(second, "Next")
        expect(first.get_by_text("steps done")).to_contain_text("2 of")
        first.get_by_role("button", name="Start afresh").dblclick()
        expect(second.get_by_text("steps done")).to_contain_text("0 of")
        first.reload()
        press(first, "Undo: bring back 2 steps")
        expect(first.get_by_text("Step 2 of 3")).to_be_visible()
        expect(second.get_by_text("steps done")).to_contain_text("2 of")
        stored = first.evaluate("JSON.parse(localStorage['fogi-course-progress'])")
    answers = {"idea-problems.1": "17", "one-device.1": "0"}
    assert stored == {"place": "one-device.2", "answers": answers}


def test_a_challenge_stays_through_a_lesson_and_another_page(visit):
    page = visit("Learn?challenge=perfect-3")
    gauge = page.get_by_role("textbox", name="Value of Gauge").first
    enter(page, gauge.get_attribute("aria-label"), "0.01")
    typed = gauge.input_value()
    page.get_by_role("button", name="Hint").dblclick(delay=150)
    page.get_by_role("radio", name="Lessons").click()
    expect(page.locator("article")).to_be_visible()
    leave_and_return(page, "Learn")
    page.get_by_role("radio", name="Challenges").click()
    expect(page.get_by_text("Try each slider")).to_be_visible()
    expect(page.get_by_role("button", name="Hint")).to_be_enabled()
    expect(gauge).to_have_value(typed)
    assert "challenge=perfect-3" in page.url
