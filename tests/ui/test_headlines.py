"""No sentence says more than the data, on the Import page and from `fogi fit`."""

import csv
import json
import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from fogi_core import Scenario, fit_counts, preset, preset_target, scenario_to_link, with_noise
from fogi_core.counts import Measured, Trend, summarise
from fogi_ui.commands.main import main
from fogi_ui.parts import shell
from fogi_ui.parts.fit_sentences import fit_findings, significant_values, undetermined
from fogi_ui.parts.runs import trend_csv, worked_out
from fogi_ui.parts.sentences import findings, misreading
from fogi_ui.parts.trend_sentences import trend_findings
from fogi_ui.paths import SITE
from fogi_ui.state.history import History
from fogi_ui.views.importing.given import Given
from fogi_ui.views.importing.reading import Recent, analysed, read_files
from fogi_ui.views.importing.year import year
from tests.core.counts.fixtures import GERMS, NOISE, XY, as_dataset, chances, drawn
from tests.core.importing.fixtures import as_model

FAINT = {"depolarisation(Gx)": 1e-4, "depolarisation(Gy)": 1e-4}
READOUT = {"readout_0_as_1": 0.02, "readout_1_as_0": 0.1}


def counts(noise=NOISE, seed=0, shots=1000, name="xy"):
    germs = [*GERMS, ("Gi",)] if name == "xyi" else GERMS
    return drawn(chances(with_noise(preset(name), noise), (1, 4), germs), shots, seed)


@cache
def quiet(seed):
    return summarise(fit_counts(counts(FAINT | READOUT, seed, 300)))


def short_counts():
    return {c: n for c, n in counts().items() if c.count("G") < 3 and "^" not in c}


def test_shot_noise_is_no_finding_and_a_misread_one_is():
    infidelity, coherent, spam = fit_findings(quiet(0))
    assert infidelity.startswith("No gate's infidelity stands out") and "±" in infidelity
    assert coherent == "No coherent error of the gates stands out from shot noise."
    value, error = map(
        float, re.search(r"([\d.]+)% ± ([\d.]+)% when it should be 1", spam).groups()
    )
    assert value == pytest.approx(10, abs=3 * error)
    headline, changes = trend_findings(Trend({"a": quiet(0), "b": quiet(1)}))
    assert headline.startswith("No clear change") and headline.count("±") == 2
    assert changes.startswith(
        "Of the 21 values and infidelities that can be compared, none changed"
    )


@pytest.mark.parametrize(
    ("noise", "pattern"),
    [
        (
            {"depolarisation(Gx)": 0.02},
            "Gx has the largest process infidelity, .* ± .* all stochastic",
        ),
        ({"over_rotation_deg(Gy)": 8}, "Gy has the largest process infidelity, .* ± .* coherent"),
        ({"tilt_X_deg(Gy)": 8}, "An infidelity of .* ± .* lies between the gates"),
        (
            {"depolarisation(Gx)": 0.02, "depolarisation(Gy)": 0.02},
            "G. has a process .* may have as much",
        ),
    ],
)
def test_a_gate_is_called_the_worst_only_if_the_counts_show_it(noise, pattern):
    fit = summarise(fit_counts(counts(noise | READOUT, shots=20_000)))
    assert re.match(pattern, fit_findings(fit)[0])


def test_what_is_not_determined_is_not_reported():
    short = summarise(fit_counts(short_counts()))
    assert fit_findings(short)[0] == "These circuits determine no gate's infidelity."
    idle = summarise(fit_counts(counts({"depolarisation(Gx)": 0.05} | READOUT), "xyi"))
    assert re.match(
        "Gx has a process infidelity .* not determine the infidelity of Gi", fit_findings(idle)[0]
    )


@pytest.mark.parametrize(
    ("count", "clear", "left_open"),
    [
        (0, "None of the 19 .* differs", ""),
        (1, "1 of .* differs", "is"),
        (2, "2 .* differ ", "are"),
    ],
)
def test_sentences_hold_for_none_one_and_many(count, clear, left_open):
    some = np.arange(19) < count
    assert re.match(clear, significant_values(replace(quiet(0), is_significant=some)))
    said = undetermined(replace(quiet(0), standard_errors=np.where(some, np.inf, 1)))
    assert said == (f"{count} of the 19 values {left_open} not determined." if count else "")


def test_an_estimates_findings_give_both_kinds_of_misreading():
    basis = Scenario(preset_target("xy")).basis
    said = findings(basis, basis.values(with_noise(XY, READOUT)))[-1]
    assert said.endswith("be 2.00% when it should be 0, and 10.0% when it should be 1.")


def test_of_many_outcomes_the_least_and_the_greatest_are_given():
    chances = {k: Measured(x) for k, x in {"00": 0.04, "01": 0.01, "10": 0.2, "11": 0.1}.items()}
    said = misreading(preset("xycz"), chances)
    assert said.endswith("from 1.00% when it should be 01 to 20.0% when it should be 10.")
    trine = replace(preset_target("xy"), measurement="trine").gate_set
    assert "wrong" not in misreading(trine, {"0": Measured(0.01)})


def test_a_run_is_told_nothing_of_another_runs_gate_but_a_mistyped_one_is_refused():
    files = {"with": as_dataset(counts(name="xyi")).encode(), "without": as_dataset().encode()}
    sources = read_files(files, {})
    found = analysed(sources, Given(ideal=("Gi",)), Recent(), print)
    assert (list(found.runs), found.failures) == (["with", "without"], {})

    def fit(name, target, ideal):
        return fit_counts(sources.contents[name], target, ideal=ideal)

    assert list(worked_out(sources.targets, None, ["Gq"], fit).failures) == ["with", "without"]


def test_the_table_keeps_warnings_and_runs_no_formula():
    rows = list(csv.DictReader(trend_csv(Trend(year()[1] | {"=1+1": quiet(0)})).splitlines()))
    first, april = rows[0], year()[1]["2014-04-17"]
    assert (first["run"], rows[-1]["run"], first["is_poor"]) == ("2014-04-17", "'=1+1", "True")
    assert first["warnings"] == " ".join(april.warnings)
    widening = float(first["widened_error"]) / float(first["standard_error"])
    assert widening == pytest.approx(april.scatter**0.5)


def multi_dataset():
    monday, friday = counts(), counts(NOISE | {"over_rotation_deg(Gx)": 3}, seed=1)
    both = {circuit: [*monday[circuit], *friday[circuit]] for circuit in monday}
    header = "## Columns = mon 0 count, mon 1 count, fri 0 count, fri 1 count\n"
    return as_dataset(both, header, "{0}  {1}  {2}  {3}  {4}")


def test_the_command_prints_a_multi_datasets_runs_side_by_side(tmp_path, capsys):
    (file := tmp_path / "runs.txt").write_text(multi_dataset())

    def printed(*flags):
        main(["fit", str(file), *flags])
        return capsys.readouterr().out

    assert re.search(r"Over-rotation of Gx +\S+ ± \S+ +\S+ ± \S+  changed\n", printed())
    both = json.loads(printed("--json"))
    assert both["changed_values"] == ["Over-rotation of Gx"]
    assert both["runs"]["fri"] == json.loads(printed("--json", "--run", "fri"))
    assert both["runs"]["mon"]["infidelity_budget"]["misread"]["1"] == pytest.approx(0.03, abs=0.01)
    assert {row["run"] for row in csv.DictReader(printed("--csv").splitlines())} == {"mon", "fri"}
    with pytest.raises(SystemExit, match=r"--save is for one run.*--run mon or --run fri"):
        printed("--save", str(tmp_path / "s.json"))


def import_page(files):
    app = AppTest.from_file(SITE / "app.py", default_timeout=300).switch_page(shell.PAGES["Import"])
    app.session_state["import"] = History(
        Given({name: text.encode() for name, text in files.items()})
    )
    return app.run()


def words_of(app):
    assert not app.exception
    return " ".join(element.proto.body for element in app.get("html"))


def test_the_page_keeps_every_runs_warnings_and_one_bad_file_hides_no_other():
    files = {"bad": "nonsense", "runs": multi_dataset(), "short": as_dataset(short_counts())}
    app = import_page(files | {"model": as_model()})
    assert "“bad” is left out" in words_of(app)
    assert re.search("<b>short:</b>[^<]*do not determine", words_of(app))
    assert "An estimate has no error bars" in words_of(app)
    next(button for button in app.button if button.label == "Reverse").click().run()
    assert app.session_state["import"].now.order == ("model", "short", "runs: fri", "runs: mon")
    assert re.search(r"went from [^(]*\(model\) to [^(]*\(runs: mon\)", words_of(app))
    app.selectbox(key="shown run").set_value("short").run()
    assert "determine no gate" in words_of(app)


def test_the_error_budget_shows_the_users_own_misread_one():
    app = AppTest.from_file(SITE / "app.py", default_timeout=300).switch_page(shell.PAGES["Orbits"])
    scenario = Scenario(preset_target("xy"), noise={"readout_1_as_0": 0.1})
    app.query_params.update(view="budget", s=scenario_to_link(scenario))
    assert "10.0% when it should be 1" in words_of(app.run())
