"""Figures' data and LaTeX tables, as a script gets them. The browser's tests draw the figures."""

import csv
import re
import shutil
import subprocess
import sys
from dataclasses import replace

import numpy as np
import plotly.graph_objects as go
import pytest
from streamlit.testing.v1 import AppTest

from fogi_core import (
    FogiError,
    Gate,
    Scenario,
    Target,
    View,
    analyze,
    experiment_circuits,
    fit_counts,
    preset_target,
    random_errors,
    sample_counts,
)
from fogi_core.notation import latex_text
from fogi_core.scenarios import PANELS
from fogi_ui import latex_table, save_figure
from fogi_ui.parts import charts
from fogi_ui.paths import SITE
from fogi_ui.stage.panels import panel_class
from fogi_ui.state.examples import examples
from fogi_ui.state.history import History

XY = preset_target("xy")
TILT = Scenario(XY, noise={"tilt_X_deg(Gy)": 2})


@pytest.fixture
def data(tmp_path):
    def rows(source, name, **options):
        text = save_figure(source, name, tmp_path / "data.csv", **options).read_text("utf-8-sig")
        return list(csv.DictReader(text.splitlines()))

    return rows


@pytest.fixture(scope="module")
def fit():
    return fit_counts(sample_counts(TILT.gate_set, experiment_circuits(TILT.ideal), 10_000, seed=0))


def numbers(row):
    return [float(x) for x in row.values() if re.fullmatch(r"-?\d[\d.e-]*", x)]


def body(latex):
    lines = latex.partition(r"\endfoot")[2].splitlines()
    return [line.removesuffix(r" \\").split(" & ") for line in lines if " & " in line]


def test_every_picture_has_data():
    assert all(panel_class(x).is_figure() for x in PANELS if panel_class(x).place == "picture")


def test_the_balls_axes_are_in_the_present_gauge_and_not_magnified(data):
    turned = replace(TILT, gauge={"h_Z": np.radians(1)}, view=View(magnification=10))
    gx, gy = data(turned, "device")[:2]
    assert numbers(gx) == pytest.approx([np.cos(np.radians(2)), np.sin(np.radians(2)), 0, 90, 2])
    assert numbers(gy) == pytest.approx([0, 1, 0, 90, 0], abs=1e-6)


def test_the_shares_along_an_orbit_add_up_to_the_tilt(data):
    rows = data(TILT, "Orbits/orbit?layer=fixing")
    assert list(rows[0]) == ["part", "Gx's share (degrees)", "Gy's share (degrees)"]
    assert [sum(numbers(row)) for row in rows] == pytest.approx([2] * len(rows))
    assert numbers(rows[-1]) == pytest.approx([1, 1])


def test_an_over_rotation_adds_up_along_the_path(data):
    rows = data(Scenario(XY, noise={"over_rotation_deg(Gx)": 1.5}), "path")[:4]
    assert [float(row["along the axis (degrees)"]) for row in rows] == pytest.approx(
        [0, 1.5, 3, 4.5]
    )


def test_a_flip_about_y_squeezes_the_cut_along_z(data):
    for row in data(Scenario(XY, rates={"s_Y(Gx)": 0.001}), "section")[:72]:
        assert row["directions"] == "Y and Z"
        y, z, *image = numbers(row)
        assert image == pytest.approx([y, z * np.exp(-0.002)], abs=1e-9)


def test_a_fits_chart_has_its_intervals_in_degrees(data, fit):
    name = "Axis misalignment of Gx and Gy"
    (row,) = [row for row in data(fit, "Import/values") if row["name"] == name]
    i = fit.scenario.basis.position(name)
    expected = np.degrees([fit.values[i], 1.96 * fit.standard_errors[i]])
    assert numbers(row) == pytest.approx(expected, rel=1e-3)


def test_a_charts_words_are_no_formulas(data):
    figure = go.Figure(go.Bar(x=["=1+1", "@A1"], y=np.array([-1.0, 2.0]), name="+x"))
    chart = charts.as_text(figure.update_layout(xaxis_title="-A2"))
    rows = data(Scenario(XY, view=View(chart=chart)), "chart")
    assert rows[0] == {"series": "'+x", "'-A2": "'=1+1", "y": "-1"}


def test_a_table_has_units_a_caption_and_no_column_of_zeros():
    latex = latex_table(TILT)
    assert r"Property & Formula & Value \\" in latex
    assert re.search(r"\\caption\{.*Angles are in degrees.*\}\\label\{tab:fogi\}", latex)
    assert {name: value for name, _, value in body(latex)}["Axis misalignment of Gx and Gy"] == (
        r"$2.00^\circ$"
    )
    assert "Value & Drift" in latex_table(replace(TILT, gauge={"h_X": 0.05}))


def test_a_table_holds_the_rows_on_show_in_their_order():
    app = AppTest.from_file(SITE / "app.py", default_timeout=300)
    app.session_state["history"] = History(examples()["Always-on ZZ"])
    app.session_state["choices"] = {"filter by Order": 1}
    app.query_params["all"] = "1"
    page = "".join(element.proto.body for element in app.run().get("html"))
    on_show = [latex_text(name) for name in re.findall(r"<tr><td>(.*?) <", page)]
    table = app.session_state["results"].now["fogi-table"].result
    assert [row[0] for row in body(table.latex())] == on_show
    assert 0 < len(on_show) < 100 < len(table.csv().splitlines())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((TILT, "device", "a.png"), "must end in .svg, .pdf or .csv"),
        ((TILT, "Orbits/nothing", "a.csv"), "Orbits/budget"),
        ((TILT, "Import/values", "a.csv"), "no view"),
        ((TILT, "cycles", "a.csv"), "for two qubits"),
        ((TILT, "Measure/design", "a.csv"), "shows no figure"),
        ((TILT, "Orbits/orbit?layer=fix", "a.csv"), "layer"),
        ((TILT, "Measure/recipe?property=Tilt", "a.csv"), "Tilt"),
        ((XY, "device", "a.csv"), "Expected a Scenario"),
    ],
)
def test_a_refusal_names_its_cause(arguments, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    main = sys.modules["__main__"]
    with pytest.raises(FogiError, match=cause):
        save_figure(*arguments)
    assert not list(tmp_path.iterdir())
    assert sys.modules["__main__"] is main


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed")
def test_tables_compile_and_fit_the_page(fit, tmp_path):
    target = Target([Gate("G_a:0/a_rather_long_name", axis="X + 2 Z", angle="1"), Gate("G.b", "H")])
    odd = Scenario(target, rates=random_errors(target.gate_set, 0), gauge={"h_X": 0.01})
    tables = [latex_table(source) for source in (odd, fit, analyze(TILT.gate_set))]
    tables += [latex_table(odd, f"Structure/{view}") for view in ("action", "frames")]
    tables += [latex_table(TILT, "Measure/recipe"), latex_table(examples()["Always-on ZZ"])]
    words = latex_text("[a] _ & % # $ ^ ~ \\ { } < é ñ Ω λ ß 中 \x00 T₁ −1.5×10⁻⁵° ≈ 0")
    start = r"\documentclass{article}\usepackage{array, booktabs, longtable}\begin{document}"
    (tmp_path / "a.tex").write_text("\n".join([start, words, "", *tables, r"\end{document}"]))
    command = ["pdflatex", "-interaction=nonstopmode", "a.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout
    assert r"Overfull \hbox" not in done.stdout
