import zipfile

from playwright.sync_api import expect
from qiskit import qasm2

from benchmarks.harness import settle
from fogi_core import Scenario, preset_target
from fogi_ui.state.examples import examples
from tests.browser.reading import choose, download


def test_a_recipe_is_shown_saved_and_amplified(visit):
    page = visit("Measure", examples()["Over-rotation"])
    expect(page.get_by_text("δ⟨Z⟩[Gx5]")).to_be_visible()
    with zipfile.ZipFile(download(page, "OpenQASM")) as archive:
        assert qasm2.loads(archive.read("circuit002.qasm").decode()).count_ops()["g0_Gx"] == 5
        assert "Gx^5,0.5,0.5,-0.125,0.125" in archive.read("index.csv").decode()
    choose(page, "Property", "Dephasing of Gx")
    page.get_by_text("Can repetition make it larger?").click()
    expect(page.get_by_text("this scenario has none of this error")).to_have_count(2)
    assert "GxGxGxGx@" in download(page, "pyGSTi circuit list", -1).read_text()


def test_what_cannot_be_done_is_explained(visit):
    page = visit("Measure?view=growth", examples()["SPAM bias"])
    expect(page.get_by_text("Nothing can amplify")).to_be_visible()
    page = visit("Measure?property=Dephasing%20of%20Gz", Scenario(preset_target("z")))
    expect(page.get_by_text("No circuit can measure this property")).to_be_visible()


def test_the_simulated_counts_are_the_same_in_another_gauge(visit):
    page = visit("Measure?view=fit")
    page.get_by_text("run it again in another gauge").click()
    words = page.get_by_text("circuits give the same counts").inner_text().split()
    assert words[0] == words[2]
    page.get_by_text("Why not fit the rates themselves?").click()
    expect(page.get_by_text("12 flat directions")).to_be_visible()


def test_the_download_holds_idles_of_the_chosen_length_and_says_so(visit):
    page = visit("Measure?view=design", Scenario(preset_target("xyi")))
    (length := page.get_by_role("spinbutton", name="An idle's delay")).fill("320")
    length.press("Enter")
    with zipfile.ZipFile(download(page, "OpenQASM")) as archive:
        assert any(b"delay(320)" in archive.read(name) for name in archive.namelist())
        assert "Gi: a delay of 320 dt" in archive.read("README.txt").decode()
    page.get_by_text("What a compiler will do").click()
    expect(page.get_by_text("Gi: a delay of 320 dt")).to_be_visible()


def test_a_recipe_that_misses_its_property_says_so(visit):
    noise = {"T1_us": 100, "T2_us": 80, "over_rotation_deg(Gx)": 0.5}
    page = visit("Measure", Scenario(preset_target("xy"), noise=noise))
    notice = page.get_by_text("A fit of long sequences allows for that")
    expect(notice).to_have_count(0)
    choose(page, "Property", "Dephasing of Gx")
    expect(notice).to_be_visible()


def test_a_link_names_its_property_and_choices_survive_back(visit):
    page = visit("Measure")
    choose(page, "Property", "Bit-flip of Gy")
    box = page.get_by_role("combobox", name="Property")
    expect(visit(page.url).get_by_role("combobox", name="Property")).to_have_value("Bit-flip of Gy")
    page.get_by_role("link", name="Present").click()
    expect(box).to_have_count(0)
    settle(page)
    page.go_back()
    expect(box).to_have_value("Bit-flip of Gy")
