"""The chip's scene, its made-up errors and its link."""

import re
from dataclasses import replace

import numpy as np
import pytest

from fogi_core import FogiError
from fogi_core.scenarios import CHIP_MODELS, MAX_CHIP_GAUGE, ChipScene, chip_from_link
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.chip_errors import chip_errors
from fogi_ui.state.subjects import subject_of
from tests.ui.stage.scenes import rows_of, spec_of, swept

CHIPS = [("line", 2, "0-1"), ("ring", 5, "0"), ("grid", 9, "4"), ("heavy-hex", 20, "4")]


def signed(formula, labels):
    """The coefficients in a typeset formula."""
    factors = re.findall(r"(−?)\s*([\d.]*)\s*<i>", formula)
    values = [float(size or 1) * (-1 if sign else 1) for sign, size in factors]
    return dict(zip(labels, values, strict=True))


@pytest.mark.parametrize("model", CHIP_MODELS)
@pytest.mark.parametrize(("layout", "qubits", "on"), CHIPS)
def test_error_passes_from_readout_to_preparation_and_every_total_holds(layout, qubits, on, model):
    shown = scene_data(setting := ChipScene(layout, qubits, model, on))
    numbers, k = swept(shown, shown["sliders"][0]["table"]), shown["sliders"][0]["notches"]
    cards = [strip["cards"][0]["bars"] for strip in spec_of(shown, "flips")["strips"]]
    assert len(cards) == 1 + sum(setting.gauged in link for link in setting.chip.links)
    for bars in cards:
        # X and Y both flip the qubit, so each bar moves by twice the gauge.
        slopes = [np.polyfit(k, numbers[:, bar["at"]], 1)[0] for bar in bars]
        assert slopes == pytest.approx([2, -2], rel=1e-5)
        assert min(numbers[:, bar["at"]].min() for bar in bars) >= 0
    rows = rows_of(shown, "fogi")
    assert np.ptp(numbers[:, [row["at"] for row in rows]], axis=0).max() < 1e-9
    errors = chip_errors(setting)
    assert len(rows) == len(cards) - 1
    # What is green must hold under every gauge of the model, and not just under the one on show.
    totals = [{label: 1 for bar in bars for label in bar["rates"]} for bars in cards]
    for terms in (*totals, *(signed(row["formula"], row["rates"]) for row in rows)):
        for direction in errors.basis.gauge_directions:
            assert sum(x * direction.shifts.get(label, 0) for label, x in terms.items()) == 0
    moved = errors.in_gauge(replace(setting, gauge=MAX_CHIP_GAUGE))
    assert errors.basis.values(moved) == pytest.approx(errors.basis.values(errors.errors))


def test_the_link_holds_the_whole_setting():
    setting = ChipScene("ring", 7, "crosstalk-free", "2-3", -2.5e-4)
    assert chip_from_link(setting.link) == setting
    assert chip_from_link({"qubits": "4", "s": "another page's"}) == ChipScene(qubits=4)


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ({"qubits": "many"}, "whole number"),
        ({"qubits": "1000"}, "2 to 150"),
        ({"layout": "torus"}, "no layout"),
        ({"layout": "ring", "qubits": "2"}, "at least 3"),
        ({"model": "best"}, "no model"),
        ({"on": "0-7"}, "no qubit or link"),
        ({"gauge": "1"}, "must lie between"),
    ],
)
def test_a_wrong_link_names_its_cause(link, cause):
    with pytest.raises(FogiError, match=cause):
        chip_from_link(link)


def test_the_gauge_stays_with_its_qubit():
    moved = subject_of(ChipScene(on="5")).after({"type": "move", "id": "gauge", "value": "0.0005"})
    assert subject_of(moved).after({"type": "choose", "id": "5-6"}).gauge == 0.0005
    assert subject_of(moved).after({"type": "choose", "id": "6"}).gauge == 0
    assert moved.changed(qubits=20) == replace(moved, qubits=20)
    assert moved.changed(qubits=4) == ChipScene(qubits=4)
