"""`fogi noise`, in each of its forms."""

import csv
import json

import numpy as np
import pytest

from fogi_ui.commands.main import main
from tests.core.noise_files.fixtures import GHZ, ibm


@pytest.fixture
def printed(tmp_path, capsys):
    def run(text, *flags):
        (path := tmp_path / "noise").write_text(text)
        main(["noise", str(path), *flags])
        return capsys.readouterr().out

    return run


def test_json_and_csv_hold_every_value_and_range_and_the_costs(printed):
    found = json.loads(printed(GHZ, "--json"))
    assert found["cost"]["as_read"] == pytest.approx((0.98 * 0.96) ** -3 * (1 - 0.0032) ** -3.75)
    assert found["cost"]["cheapest"] <= found["cost"]["as_read"]
    rows = list(csv.DictReader(printed(GHZ, "--csv").splitlines()))
    values = [float(row["value"]) for row in rows if row["kind"] == "property"]
    assert values == [p["value"] for p in found["properties"]]
    assert len(values) == found["counts"]["rates"] - found["counts"]["gauge_directions"]
    ranges = {x["name"]: [float(x["least"]), float(x["greatest"])] for x in rows if x["least"]}
    assert ranges == found["ranges"]
    assert ranges["s_X2(rho)"][0] < -np.log(0.98) / 2 < ranges["s_X2(rho)"][1]


def test_the_text_shows_the_largest_and_says_how_many_are_left(printed):
    short, full = (printed(json.dumps(ibm()), *flags) for flags in ([], ["--all"]))
    assert "Note: A calibration gives one total" in short
    assert short.count("more, which --all") == 2
    assert "--all" not in full
    assert "γ" not in full


def test_it_says_when_no_gauge_is_physical_and_refuses_a_bad_file(printed):
    assert "There is no physical gauge" in printed("X 0\nPAULI_CHANNEL_1(0.1, 0.1, 0) 0\nM 0")
    with pytest.raises(SystemExit, match="fogi: Line 2: Qubit 0 is used again"):
        printed("M 0\nH 0")
