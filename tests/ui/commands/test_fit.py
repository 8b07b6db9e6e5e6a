import csv
import json

import pytest

from fogi_core import fit_counts, scenario_from_json
from fogi_ui.commands.main import main
from tests.core.counts.fixtures import COUNTS, DRIFTING, as_dataset, drawn


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "counts.txt").write_text(as_dataset())
    return str(path)


def test_its_json_is_that_of_analyze_and_more(file, tmp_path, capsys):
    main(["fit", file, "--json", "--target", "xy", "--save", saved := str(tmp_path / "s.json")])
    fitted, fit = json.loads(capsys.readouterr().out), fit_counts(COUNTS)
    main(["analyze", saved, "--json"])
    analysed = json.loads(capsys.readouterr().out)
    assert set(fitted) >= {*analysed, "deviance", "degrees_of_freedom", "n_sigma"}
    assert set(fitted["properties"][0]) == {*analysed["properties"][0], "standard_error"}
    assert [p["standard_error"] for p in fitted["properties"]] == pytest.approx(fit.standard_errors)
    assert scenario_from_json((tmp_path / "s.json").read_bytes()).rates


def test_its_other_forms_and_an_undetermined_value(file, capsys):
    main(["fit", file, "--simplify"])
    assert "The counts need" in capsys.readouterr().out
    main(["fit", file, "--target", "xyi", "--json"])
    assert None in [p["standard_error"] for p in json.loads(capsys.readouterr().out)["properties"]]
    main(["fit", file, "--target", "xyi", "--latex"])
    assert r"\infty" in capsys.readouterr().out
    main(["fit", file, "--csv"])
    assert "standard_error" in next(csv.reader(capsys.readouterr().out.splitlines()))
    with pytest.raises(SystemExit, match="Use fogi fit"):
        main(["analyze", file])


def test_a_doubt_leads_the_report_and_its_advice_works(tmp_path, capsys):
    (path := tmp_path / "drift.txt").write_text(as_dataset(drawn(DRIFTING)))
    main(["fit", str(path)])
    lines = capsys.readouterr().out.splitlines()
    assert lines[2].startswith("Warning: The fit is poor")
    flags = lines[3].removeprefix("To refit, add ").rstrip(".").split()
    main(["fit", str(path), *flags, "--json"])
    assert json.loads(capsys.readouterr().out)["cause"] is None
    main(["fit", str(path), *flags, "--ideal", "Gx"])
    assert "To refit, leave out --ideal." in capsys.readouterr().out
