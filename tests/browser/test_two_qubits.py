"""The picture of cycles, and the chip."""

import csv
from urllib.parse import parse_qs, urlparse

from playwright.sync_api import expect

from benchmarks.harness import drag, settle
from fogi_core import Scenario, preset_target
from fogi_ui.state.examples import examples
from tests.browser.reading import FOGI, choose, download, linked, press, save, section, values

CNOT, GAUGE = "A CNOT's unlearnable noise", "Gauge of the qubit"
NOISY = b"X_ERROR(0.01) 0 1\nH 0\nTICK\nCX 0 1\nDEPOLARIZE2(0.01) 0 1\nM(0.02) 0 1"


def written(page, kind):
    return page.locator(f".bars svg .{kind}").all_text_contents()


def pours(page, name):
    """In the middle of a drag, before Python hears of it."""
    page.wait_for_selector(".bars svg .total")
    totals, bars, rows = written(page, "total"), written(page, "number"), values(page, FOGI)
    drag(page, name, 0.9, release=False)
    page.wait_for_timeout(200)
    assert written(page, "number") != bars
    assert (written(page, "total"), values(page, FOGI)) == (totals, rows)
    page.mouse.up()
    return totals


def first_slider(page):
    return page.get_by_role("slider").first.get_attribute("aria-label")


def test_a_gauge_pours_along_cycles_and_other_gates_can_be_chosen(visit):
    page = visit("", examples()[CNOT])
    assert pours(page, first_slider(page))[:3] == ["1.6", "4.0", "1.0"]
    settle(page)
    page.get_by_role("group", name="Gates in the picture").get_by_text("Gyi").click()
    assert linked(page).view.rows == ("cycles:Gcnot", "cycles:Gyi")
    assert "Gyi" in written(page, "title")


def test_a_drag_while_an_example_loads_does_not_cancel_it(visit):
    page = visit()
    box = page.get_by_role("combobox", name="Examples")
    box.fill("Always")
    page.get_by_role("option", name="Example: Always-on ZZ").click()
    page.keyboard.press("Escape")
    page.get_by_role("slider").first.press("ArrowRight")
    expect(page.locator(".bars svg .total").first).to_have_text("6.3")
    settle(page)
    assert linked(page).target.qubits == 2
    assert linked(page).view.title == "Always-on ZZ"


def test_an_injected_coupling_leads_both_kinds_of_rows(visit):
    page = visit("", Scenario(preset_target("xycz"), noise={"zz_kHz": 80}))
    expect(section(page, FOGI).locator(".name")).to_contain_text(["Conditional phase"] * 2)


def test_the_cycles_are_on_slides_and_in_exports(visit, tmp_path):
    page = visit("Present", examples()[CNOT])
    assert ">YX<" in download(page, "SVG").read_text()
    (file := tmp_path / "slide.html").write_bytes(download(page, "HTML file").read_bytes())
    assert file.stat().st_size < 2e6
    slide = visit(file.as_uri())
    pours(slide, first_slider(slide))


def test_the_chip_is_chosen_dragged_linked_and_downloaded(visit):
    page = visit("Processor?layout=ring&qubits=6")
    expect(page.get_by_text("168 error rates − 6 gauge directions = 162 learnable")).to_be_visible()
    page.get_by_role("button", name="Qubit 3").click()
    expect(page.get_by_role("heading", name="that touch qubit 3")).to_be_visible()
    settle(page)
    chip = page.locator(".chip svg").inner_html()
    pours(page, GAUGE)
    settle(page)
    assert page.locator(".chip svg").inner_html() != chip
    page.get_by_role("button", name="Link 3-4").press("Enter")
    expect(page.get_by_role("heading", name="that touch link 3–4")).to_be_visible()
    choose(page, "Assumptions", "No crosstalk")
    link = parse_qs(urlparse(page.url).query)
    assert (link["on"], link["model"], link["gauge"]) == (["3-4"], ["crosstalk-free"], ["0.0008"])
    again = visit(page.url)
    expect(again.locator(".bars svg .number")).to_have_text(written(page, "number"))
    rows = list(csv.DictReader(save(page, "Table", "CSV").read_text("utf-8-sig").splitlines()))
    assert len(rows) == 42 * 6


def test_the_story_of_mitigation_and_then_ones_own_file(visit):
    page = visit("Processor", size=(1366, 768))
    card, whole = page.locator(".mitigation"), "Gauge of the whole chip"
    box = card.bounding_box()
    assert box["y"] + box["height"] <= 768
    chip, cost = page.locator(".chip svg").inner_html(), card.locator(".value").nth(3).inner_text()
    drag(page, whole, 0.1, release=False)
    expect(card.locator(".value").nth(3)).not_to_have_text(cost)
    assert page.locator(".chip svg").inner_html() != chip
    expect(card).to_contain_text("0.535 in every gauge")
    page.mouse.up()
    press(page, "Find the cheapest gauge")
    expect(card).to_contain_text("No gauge is cheaper")
    page.get_by_role("switch", name="Mix two gauges").click()
    expect(card.locator(".value").last).to_have_text("1.180")
    for name, content, shown in (
        ("bad.stim", b"H 0\nMR 0\nH 0", "as it was"),
        ("first.stim", NOISY, "Your file: first.stim"),
        ("second.stim", NOISY.replace(b"0.0", b"0.00"), "Your file: second.stim"),
    ):
        press(page, "Open your own")
        file = {"name": name, "mimeType": "text/plain", "buffer": content}
        page.locator("[type=file]").last.set_input_files(file)
        expect(page.get_by_text(shown).or_(page.locator(f"[value='{shown}']"))).to_be_visible()
        expect(page.get_by_text("a noisy Stim circuit")).to_be_hidden()
        settle(page)
    page.get_by_role("button", name="Qubit 1", exact=True).click()
    settle(page)
    page.reload()
    expect(card).to_contain_text("the file's circuit")


def test_a_wrong_link_keeps_the_chip(visit):
    page = visit("Processor?layout=<b>torus</b>")
    expect(page.get_by_role("alert")).to_contain_text("no layout “<b>torus</b>”")
    expect(page.get_by_role("button", name="Qubit 44")).to_be_visible()


def test_a_lessons_chip_opens_on_the_processor_page(visit):
    page = visit("Learn?lesson=whole-chip.3")
    press(page, "Explore this step")
    expect(page.get_by_role("switch", name="Mix two gauges")).to_be_checked()
