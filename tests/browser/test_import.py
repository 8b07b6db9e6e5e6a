import re

import numpy as np
import pytest
from playwright.sync_api import expect

from benchmarks.harness import settle
from fogi_core import FogiError, fit_counts, to_pygsti_text
from fogi_ui.state.examples import examples, opening_example
from tests.browser.reading import (
    FOGI,
    choose,
    download,
    enter,
    linked,
    press,
    save,
    section,
    upload,
)
from tests.core.counts.fixtures import DEVICE, DRIFTING, as_dataset, chances, drawn
from tests.helpers import turn


def test_a_file_is_confirmed_and_opens_in_the_explorer(visit):
    page, text = visit("Import"), to_pygsti_text(examples()["Trapped ion"].gate_set)
    upload(page, "cut.txt", text[:700])
    expect(page.get_by_role("alert")).to_contain_text("cut off")
    assert linked(page) == opening_example()
    press(page, "Remove cut.txt")
    upload(page, "<b>ion</b>.txt", text)
    expect(page.get_by_role("row", name="Over-rotation of Gx")).to_contain_text("−2.69×10⁻⁵")
    expect(page.get_by_text("The gauge was fixed first")).to_be_visible()
    enter(page, "`Gx`", "Z(pi)")
    expect(page.get_by_role("alert")).to_contain_text("Gx is nearer to X(pi/2)")
    enter(page, "`Gx`", "X(90°)")
    press(page, "Open in the Explorer")
    expect(section(page, FOGI).first).to_contain_text("×10⁻⁵")
    assert linked(page).view.scale < 1e-3


def test_an_ambiguous_paste_is_asked_about(visit):
    page, u = visit("Import"), turn([1, 0, 0], np.pi / 2 + 0.002)
    page.get_by_text("Pasted text").click()
    page.get_by_role("textbox", name="Matrices").fill(f"Gx = {np.kron(u, u.conj())}")
    page.keyboard.press("Control+Enter")
    settle(page)
    expect(page.get_by_text("Say which")).to_be_visible()
    choose(page, "The matrices are", "superoperators on stacked rows, kron(U, U*)")
    expect(page.get_by_role("row", name="Over-rotation of Gx")).to_contain_text("0.00100")


def test_a_sample_leads_with_the_picture_and_what_matters(visit):
    page = visit("Import", size=(1366, 768))
    press(page, "A real trapped ion")
    findings = page.locator(".fogi-findings li")
    expect(findings).to_have_count(3)
    expect(findings.first).to_contain_text("Gy has the largest infidelity, 0.00715%")
    expect(page.locator(".device svg")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("columnheader", name="Gauge ambiguity")).to_be_visible()


def test_a_tick_clears_a_perfect_gate(visit):
    page = visit("Import")
    press(page, "A virtual Z")
    expect(page.get_by_text("favouring Gz")).to_be_visible()
    page.get_by_text("Gx is perfect").click()
    expect(page.get_by_text("No gauge makes Gx and Gz perfect").first).to_be_visible()
    page.get_by_text("Gx is perfect").click()
    settle(page)
    press(page, "Open in the Explorer")
    expect(section(page, FOGI).first).to_be_visible()
    assert {label[-4:] for label in linked(page).rates if "(" in label} == {"(Gx)", "(Gy)"}


def test_counts_go_in_the_same_box_and_several_make_a_trend(visit):
    page = visit("Import")
    upload(page, "monday.txt", as_dataset())
    expect(page.get_by_text("to within shot noise")).to_be_visible()
    expect(page.locator(".js-plotly-plot").first).to_contain_text("Over-rotation of Gx")
    for tab, words in (
        ("Infidelity budget", "± one standard error"),
        ("The few errors", "The counts need"),
        ("Where the fit fails", "No group of circuits stands out"),
        ("Table and downloads", "Standard error"),
    ):
        page.get_by_role("tab", name=tab).click()
        expect(page.get_by_text(words).first).to_be_visible()
    upload(page, "tuesday.txt", as_dataset(drawn(chances(DEVICE), seed=1)))
    expect(page.get_by_text("2 files side by side")).to_be_visible()
    choose(page, "Show", "tuesday.txt")
    press(page, "Open in the Explorer")
    expect(section(page, FOGI).first).to_be_visible()
    assert linked(page).view.title == "tuesday.txt"


def test_a_design_is_saved_simulated_and_fitted_and_the_year_has_a_link(visit):
    page = visit("Measure?view=design")
    template = download(page, "A table to fill in")
    with pytest.raises(FogiError, match="template"):
        fit_counts(template)
    press(page, "Try it")
    expect(page.locator(".fogi-findings")).to_contain_text("Axis misalignment of Gx and Gy")
    expect(
        visit("Import?view=year").get_by_text("worst gate's infidelity went from")
    ).to_be_visible()


def test_runs_sort_by_number_and_can_be_put_in_another_order(visit):
    page, exact = visit("Import"), chances(DEVICE, (1, 4))
    for number in (10, 9, 11):
        upload(page, f"run_{number}.txt", as_dataset(drawn(exact, seed=number)))
    headline = page.get_by_text("No clear change in the worst gate's infidelity")
    expect(headline).to_contain_text(re.compile(r"±.*\(run_9.txt\), then .*±.*\(run_11.txt\)"))
    press(page, "Order")
    page.get_by_role("button", name="Earlier").nth(1).click()
    expect(headline).to_contain_text("(run_10.txt), then")
    page.get_by_role("button", name="Reverse").click()
    expect(headline).to_contain_text("(run_11.txt), then")


def test_the_year_has_a_table_and_a_way_into_each_run(visit):
    page = visit("Import?view=year")
    assert "2015-03-19,fogi,Over-rotation of Gx," in save(page, "Table", "CSV").read_text("utf-8")
    choose(page, "Show", "2014-04-17")
    expect(page.locator(".fogi-findings")).to_contain_text("Gi has the largest process infidelity")
    press(page, "Open in the Explorer")
    expect(section(page, FOGI).first).to_be_visible()
    assert linked(page).rates["h_Z(Gi)"] == pytest.approx(0.01062, rel=0.01)


def test_a_doubt_comes_first_and_its_refit_is_one_click(visit):
    page = visit("Import")
    upload(page, "drift.txt", as_dataset(drawn(DRIFTING)))
    expect(page.get_by_role("status").first).to_contain_text("not Markovian")
    page.get_by_role("button", name=re.compile("^Refit without the circuits")).click()
    expect(page.get_by_text("The fit explains the counts")).to_be_visible()
    settle(page)
    page.get_by_text("Gx is perfect").click()
    expect(page.get_by_role("status").first).to_contain_text("assumption that Gx is perfect")
    press(page, "Refit without that assumption")
    expect(page.get_by_role("checkbox", name="`Gx` is perfect")).not_to_be_checked()
    expect(page.get_by_text("The fit explains the counts")).to_be_visible()
    press(page, "Fit all the circuits again")
    expect(page.get_by_role("status").first).to_contain_text("not Markovian")
